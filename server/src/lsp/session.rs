//! The open documents and the settings. Every change here is made without an `.await`, so changes apply in
//! the order in which they came. No map guard leaves a method.

use std::collections::HashSet;
use std::path::Path;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock, PoisonError, RwLock};

use dashmap::DashMap;
use nerode_ide::features::diagnostics::Files;
use serde_json::Value;
use tower_lsp::Client;
use tower_lsp::lsp_types::{
    DidChangeTextDocumentParams, InitializeParams, MessageType, TextDocumentItem, Url,
    WorkspaceFoldersChangeEvent,
};

use super::capabilities::Capabilities;
use super::document::Document;
use super::outbox::Outbox;
use super::settings::Settings;
use super::workers::Workers;
use super::{client_files, convert, messages, publish, trust, uri};
use crate::references::{Library, Reach, Resolver, real_path};

pub struct Session {
    pub client: Client,
    pub outbox: Outbox,
    pub workers: Workers,
    pub library: Library,
    documents: DashMap<Url, Arc<Document>>,
    capabilities: OnceLock<Capabilities>,
    /// Those of `initializationOptions`, which hold wherever later ones say nothing.
    first_settings: OnceLock<Settings>,
    settings: RwLock<Arc<Settings>>,
    reach: RwLock<Reach>,
}

impl Session {
    pub fn new(client: Client, outbox: Outbox, workers: Workers) -> Self {
        Self {
            client,
            outbox,
            workers,
            library: Library::default(),
            documents: DashMap::new(),
            capabilities: OnceLock::new(),
            first_settings: OnceLock::new(),
            settings: RwLock::default(),
            reach: RwLock::default(),
        }
    }

    pub fn initialize(&self, params: &InitializeParams) {
        let _ = self.capabilities.set(Capabilities::read(messages::declared_capabilities(params)));
        let options = params.initialization_options.as_ref();
        let settings = options.and_then(|options| Settings::default().overridden_by(options));
        let settings = self.first_settings.get_or_init(|| settings.unwrap_or_default());
        *self.settings.write().unwrap_or_else(PoisonError::into_inner) = Arc::new(settings.clone());
        *self.reach.write().unwrap_or_else(PoisonError::into_inner) = trust::reach(params);
    }

    pub fn capabilities(&self) -> &Capabilities {
        self.capabilities.get_or_init(|| Capabilities::read(&Value::Null))
    }

    /// Whether the files that the assertions of `document` name come through the client, and not from the disk.
    pub fn asks_for_files(&self, document: &Document) -> bool {
        document.real_path.is_none() && self.capabilities().reads_files
    }

    /// Runs `work` with the way to the files that the assertions of `document` name.
    pub fn with_files<T>(&self, document: &Document, work: impl FnOnce(Files) -> T) -> T {
        if self.asks_for_files(document) {
            return work(&|path| client_files::read(self, document, path));
        }
        let open_buffer = |path: &Path| {
            let open = self.documents_where(|open| open.real_path.as_deref() == Some(path));
            open.first().map(|open| open.automata())
        };
        let resolver = Resolver { library: &self.library, reach: &self.reach(), open_buffer: &open_buffer };
        work(&|path| resolver.read(&document.references, path))
    }

    pub fn settings(&self) -> Arc<Settings> {
        self.settings.read().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// The settings that `value` makes, if it holds any of ours.
    pub fn settings_from(&self, value: &Value) -> Option<Settings> {
        self.first_settings.get()?.overridden_by(value)
    }

    /// Whether they differ from those before.
    pub fn set_settings(self: &Arc<Self>, settings: Settings) -> bool {
        let has_changed = *self.settings() != settings;
        if has_changed {
            *self.settings.write().unwrap_or_else(PoisonError::into_inner) = Arc::new(settings);
            self.check_again(|_| true);
        }
        has_changed
    }

    pub fn reach(&self) -> Reach {
        self.reach.read().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub fn change_folders(self: &Arc<Self>, change: &WorkspaceFoldersChangeEvent) {
        trust::change_folders(&mut self.reach.write().unwrap_or_else(PoisonError::into_inner), change);
        self.check_again(|_| true);
    }

    /// Shows a message. It may quote a name, and editors make a link that runs a command of `[text](target)`.
    pub async fn tell(&self, kind: MessageType, message: &str) {
        self.client.show_message(kind, message.replace("](", "] (")).await;
    }

    pub fn document(&self, uri: &Url) -> Option<Arc<Document>> {
        self.documents.get(uri).map(|entry| entry.clone())
    }

    pub fn documents_where(&self, is_wanted: impl Fn(&Document) -> bool) -> Vec<Arc<Document>> {
        self.documents.iter().filter(|entry| is_wanted(entry)).map(|entry| entry.clone()).collect()
    }

    pub fn open(self: &Arc<Self>, item: TextDocumentItem) {
        let document = self.put(Document::open(item));
        self.buffer_changed(&document);
    }

    pub fn change(self: &Arc<Self>, params: &DidChangeTextDocumentParams) {
        let Some(old) = self.document(&params.text_document.uri) else { return };
        let mut rope = old.rope.clone();
        for change in &params.content_changes {
            convert::apply_change(&mut rope, change);
        }
        self.put(old.successor(params.text_document.version, rope));
        self.buffer_changed(&old);
    }

    pub fn close(self: &Arc<Self>, uri: &Url) {
        let Some((_, document)) = self.documents.remove(uri) else { return };
        document.give_way_to(None);
        self.outbox.publish(uri.clone(), Vec::new(), None);
        let named: HashSet<PathBuf> =
            self.documents.iter().flat_map(|open| open.references.real_paths()).collect();
        self.library.retain(|path| named.contains(path));
        self.buffer_changed(&document);
    }

    /// Checks again the other documents whose assertions name this one.
    fn buffer_changed(self: &Arc<Self>, changed: &Document) {
        let is_named_by = |other: &Document| match &changed.real_path {
            Some(path) if other.references.real_paths().contains(path) => true,
            _ => other.client_files.may_be_at(&changed.uri),
        };
        self.check_again(|other| other.uri != changed.uri && is_named_by(other));
    }

    /// Checks again the documents whose assertions may now find something else.
    pub fn files_changed(self: &Arc<Self>, uris: &[Url]) {
        let changed: HashSet<PathBuf> =
            uris.iter().filter_map(uri::file_path).map(|path| real_path(&path)).collect();
        self.library.retain(|path| !changed.contains(path));
        self.check_again(|Document { references, client_files, .. }| {
            references.real_paths().iter().any(|path| changed.contains(path))
                || references.have_changed()
                || client_files.note_changes(uris)
        });
    }

    fn check_again(self: &Arc<Self>, is_affected: impl Fn(&Document) -> bool) {
        for old in self.documents_where(is_affected) {
            self.put(old.again());
        }
    }

    fn put(self: &Arc<Self>, document: Document) -> Arc<Document> {
        let document = Arc::new(document);
        if let Some(old) = self.documents.insert(document.uri.clone(), document.clone()) {
            old.give_way_to(Some(&document));
        }
        tokio::spawn(publish::analyse(self.clone(), document.clone()));
        document
    }
}
