//! One version of an open document. It never changes: an edit makes a new one, and cancels this.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use nerode_ide::Analysis;
use nerode_syntax::{EDGES, ReadOptions, SHARED_ENDINGS};
use ropey::Rope;
use tokio::sync::SetOnce;
use tower_lsp::lsp_types::{TextDocumentItem, Url};

use super::cancellation::Requests;
use super::client_files::ClientFiles;
use super::uri;
use crate::references::{Automata, References, read_automata, real_path};

pub struct Document {
    pub uri: Url,
    /// One for every spelling of a file's URI, so that `c%3A` and `C:` are the same file.
    pub real_path: Option<PathBuf>,
    pub version: i32,
    pub rope: Rope,
    options: ReadOptions,
    automata: Arc<OnceLock<Automata>>,
    /// Those about this text, however often it is analysed.
    pub requests: Arc<Requests>,
    pub is_cancelled: Arc<AtomicBool>,
    /// Set along with `is_cancelled`, for those who wait.
    pub has_given_way: SetOnce<()>,
    /// One for each automaton. `None` inside if that work was cancelled or failed.
    pub analyses: SetOnce<Option<Arc<[Analysis]>>>,
    /// Shared by all versions, so that a burst of edits runs one analysis at a time and not a thousand.
    pub turn: Arc<tokio::sync::Mutex<()>>,
    /// The files on the disk that its assertions have asked for.
    pub references: References,
    pub client_files: ClientFiles,
}

pub fn read_options(file_name: &str, language_id: String) -> ReadOptions {
    let mut options = ReadOptions::for_file(file_name);
    // An unsaved file has only its language to go by.
    let is_declared_ours =
        EDGES.endings().contains(&language_id.as_str()) && SHARED_ENDINGS.contains(&options.ending.as_str());
    let names_a_kind = ["nfa", "mealy", "moore"].contains(&language_id.as_str());
    if names_a_kind || options.ending.is_empty() || is_declared_ours {
        options.ending = if language_id == "plaintext" { "txt".into() } else { language_id };
    }
    options
}

impl Document {
    pub fn open(item: TextDocumentItem) -> Self {
        let options = read_options(&uri::file_name(&item.uri), item.language_id);
        let path = uri::file_path(&item.uri);
        Self {
            real_path: path.as_deref().map(real_path),
            uri: item.uri,
            version: item.version,
            rope: Rope::from_str(&item.text),
            options,
            automata: Arc::default(),
            requests: Arc::default(),
            is_cancelled: Arc::default(),
            has_given_way: SetOnce::new(),
            analyses: SetOnce::new(),
            turn: Arc::default(),
            references: References::of(path),
            client_files: ClientFiles::default(),
        }
    }

    /// The same text, to be analysed again because the settings or another file have changed.
    pub fn again(&self) -> Self {
        Self {
            uri: self.uri.clone(),
            real_path: self.real_path.clone(),
            version: self.version,
            rope: self.rope.clone(),
            options: self.options.clone(),
            automata: self.automata.clone(),
            requests: self.requests.clone(),
            is_cancelled: Arc::default(),
            has_given_way: SetOnce::new(),
            analyses: SetOnce::new(),
            turn: self.turn.clone(),
            references: References::of(uri::file_path(&self.uri)),
            client_files: self.client_files.for_next_version(),
        }
    }

    pub fn successor(&self, version: i32, rope: Rope) -> Self {
        Self { version, rope, automata: Arc::default(), requests: Arc::default(), ..self.again() }
    }

    pub fn has_text_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.automata, &other.automata)
    }

    /// Stops the analysis, and the requests too unless `next` has the same text.
    pub fn give_way_to(&self, next: Option<&Self>) {
        self.is_cancelled.store(true, Ordering::Relaxed);
        let _ = self.has_given_way.set(());
        if !next.is_some_and(|next| next.has_text_of(self)) {
            self.requests.cancel_all();
        }
    }

    pub fn is_current(&self) -> bool {
        !self.is_cancelled.load(Ordering::Relaxed)
    }

    /// Read once, for its own analysis and for the files that name it.
    pub fn automata(&self) -> Automata {
        self.automata.get_or_init(|| read_automata(String::from(&self.rope), self.options.clone())).clone()
    }
}
