//! The files that assertions name, as the client gives them: for a document that is not on this server's disk.
//!
//! The client knows where a path leads, and whether the workspace may go there. It is asked once for each version,
//! before any feature runs, and sends a file again only if that has changed.

use std::collections::{BTreeSet, HashMap};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use nerode_ide::Analysis;
use nerode_syntax::encoding::decode;
use nerode_syntax::{Claim, ReadOptions, Source};
use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types::request::Request;
use tower_lsp::lsp_types::{TextDocumentIdentifier, Url};

use super::document::Document;
use super::session::Session;
use super::uri;
use super::workers::Unfinished;
use crate::references::{self, Automata, Found, read_automata};

/// Each costs a request after each edit.
const MOST_FILES: usize = 200;

enum ReadFile {}

impl Request for ReadFile {
    type Params = ReadFileParams;
    type Result = FileContent;
    const METHOD: &'static str = "nerode/readFile";
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct ReadFileParams {
    #[cfg_attr(test, ts(type = "{ uri: string }"))]
    text_document: TextDocumentIdentifier,
    /// As the assertion has it.
    path: String,
    /// That of the content which the server has.
    stamp: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct FileContent {
    uri: String,
    /// It changes whenever the file does.
    stamp: String,
    /// The file's bytes, or null if the server has them.
    base64: Option<String>,
}

struct File {
    uri: Url,
    stamp: String,
    base64: String,
    automata: OnceLock<Result<Automata, String>>,
}

/// By the path as written.
type Files = HashMap<String, Result<Arc<File>, String>>;

/// Those of one version of a document.
#[derive(Default)]
pub struct ClientFiles {
    earlier: Arc<Files>,
    has_asked: AtomicBool,
    fetched: OnceLock<Arc<Files>>,
    /// A stamp can miss a change, so one that is reported voids them all.
    is_outdated: AtomicBool,
}

impl ClientFiles {
    pub fn for_next_version(&self) -> Self {
        if self.is_outdated.load(Ordering::Relaxed) {
            return Self::default();
        }
        Self { earlier: self.fetched.get().unwrap_or(&self.earlier).clone(), ..Self::default() }
    }

    /// Whether one of them may be the file at `uri`, or lie in that folder.
    pub fn may_be_at(&self, uri: &Url) -> bool {
        // Letter case makes no difference on some systems, and a false match costs only another look.
        let folded = |uri: &Url| uri::original(uri.as_str()).to_lowercase();
        let Some(files) = self.fetched.get() else { return self.has_asked.load(Ordering::Relaxed) };
        files.values().flatten().any(|file| folded(&file.uri).starts_with(&folded(uri)))
    }

    /// Whether the document must be checked again. Where a path was refused, any change may be there.
    pub fn note_changes(&self, changed: &[Url]) -> bool {
        if changed.iter().any(|uri| self.may_be_at(uri)) {
            self.is_outdated.store(true, Ordering::Relaxed);
            return true;
        }
        self.fetched.get().is_some_and(|files| files.values().any(Result::is_err))
    }
}

pub async fn fetch(session: &Session, document: &Document, analyses: &[Analysis]) -> Result<(), Unfinished> {
    let own = &document.client_files;
    let mut files = Files::new();
    for path in named_paths(analyses).into_iter().take(MOST_FILES) {
        own.has_asked.store(true, Ordering::Relaxed);
        let known = own.earlier.get(path).and_then(|file| file.as_ref().ok());
        let file = tokio::select! {
            biased;
            _ = document.has_given_way.wait() => return Err(Unfinished::Dropped),
            file = ask(session, document, path, known) => file,
        };
        files.insert(path.into(), file);
    }
    let _ = own.fetched.set(Arc::new(files));
    Ok(())
}

fn named_paths(analyses: &[Analysis]) -> BTreeSet<&str> {
    let mut paths = BTreeSet::new();
    for assertion in analyses.iter().flat_map(|analysis| &analysis.source.assertions) {
        if let Claim::Equivalent(written) = &assertion.claim {
            paths.extend(references::paths_meant_by(&written.text));
        }
    }
    paths
}

async fn ask(
    session: &Session,
    document: &Document,
    path: &str,
    known: Option<&Arc<File>>,
) -> Result<Arc<File>, String> {
    let params = ReadFileParams {
        text_document: TextDocumentIdentifier::new(document.uri.clone()),
        path: path.into(),
        stamp: known.map(|file| file.stamp.clone()),
    };
    // On a task of its own, since tower-lsp panics on a reply that nobody waits for.
    let client = session.client.clone();
    let request = tokio::spawn(async move { client.send_request::<ReadFile>(params).await });
    let answer = request.await.map_err(|panic| panic.to_string())?;
    let FileContent { uri: mut spelled, stamp, base64 } = answer.map_err(|error| error.message)?;
    let Some(base64) = base64 else {
        return known.cloned().ok_or_else(|| "the editor did not send it".into());
    };
    uri::protect(&mut spelled);
    let uri = Url::parse(&spelled).map_err(|error| error.to_string())?;
    Ok(Arc::new(File { uri, stamp, base64, automata: OnceLock::new() }))
}

/// The automaton at `written`. An error completes "cannot be compared:".
pub fn read(session: &Session, document: &Document, written: &str) -> Result<Arc<Source>, String> {
    references::resolve(written, |path| {
        let Some(path) = path else {
            return Ok(Found { automata: document.automata(), ending: options_for(&document.uri).ending });
        };
        let fetched = document.client_files.fetched.get().and_then(|files| files.get(path));
        let file =
            fetched.ok_or_else(|| format!("only {MOST_FILES} files are read for one document"))?.clone()?;
        let automata = match session.document(&file.uri) {
            Some(buffer) => buffer.automata(),
            None => file.automata.get_or_init(|| file.read()).clone()?,
        };
        Ok(Found { automata, ending: options_for(&file.uri).ending })
    })
}

impl File {
    fn read(&self) -> Result<Automata, String> {
        let bytes =
            BASE64_STANDARD.decode(&self.base64).map_err(|_| "the editor did not send it as Base64")?;
        let (text, _) = decode(bytes).map_err(|refusal| refusal.0)?;
        Ok(read_automata(text, options_for(&self.uri)))
    }
}

fn options_for(uri: &Url) -> ReadOptions {
    ReadOptions::for_file(&uri::file_name(uri))
}
