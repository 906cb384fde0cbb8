//! The open documents and the settings. Every change here is made without an `.await`, so changes apply in
//! the order in which they came. No map guard leaves a method.

use std::path::Path;
use std::sync::{Arc, OnceLock, PoisonError, RwLock};

use dashmap::DashMap;
use serde_json::Value;
use tower_lsp::Client;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{DidChangeTextDocumentParams, TextDocumentItem, Url};

use super::document::Document;
use super::outbox::Outbox;
use super::settings::Settings;
use super::{convert, publish};
use crate::ide::Analysis;

pub struct Session {
    pub client: Client,
    pub outbox: Outbox,
    documents: DashMap<Url, Arc<Document>>,
    /// As JSON, since most questions about them go four optional fields deep.
    capabilities: OnceLock<Value>,
    settings: RwLock<Arc<Settings>>,
}

/// What a request reads: one version of a document, analysed.
pub struct Snapshot {
    pub session: Arc<Session>,
    pub document: Arc<Document>,
    pub analysis: Arc<Analysis>,
}

impl Session {
    pub fn new(client: Client, outbox: Outbox) -> Self {
        Self {
            client,
            outbox,
            documents: DashMap::new(),
            capabilities: OnceLock::new(),
            settings: RwLock::default(),
        }
    }

    pub fn set_capabilities(&self, capabilities: Value) {
        let _ = self.capabilities.set(capabilities);
    }

    /// The client's capability at a JSON pointer, or null.
    pub fn capability(&self, pointer: &str) -> &Value {
        self.capabilities.get().and_then(|all| all.pointer(pointer)).unwrap_or(&Value::Null)
    }

    pub fn supports(&self, pointer: &str) -> bool {
        self.capability(pointer) == true
    }

    pub fn settings(&self) -> Arc<Settings> {
        self.settings.read().unwrap_or_else(PoisonError::into_inner).clone()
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

    pub fn document(&self, uri: &Url) -> Option<Arc<Document>> {
        self.documents.get(uri).map(|entry| entry.clone())
    }

    pub fn documents_where(&self, is_wanted: impl Fn(&Document) -> bool) -> Vec<Arc<Document>> {
        self.documents.iter().filter(|entry| is_wanted(entry)).map(|entry| entry.clone()).collect()
    }

    pub fn open(self: &Arc<Self>, item: TextDocumentItem) {
        let document = self.put(Document::open(item));
        self.file_changed(document.path.as_deref(), Some(&document.uri));
    }

    pub fn change(self: &Arc<Self>, params: &DidChangeTextDocumentParams) {
        let Some(old) = self.document(&params.text_document.uri) else { return };
        let mut rope = old.rope.clone();
        params.content_changes.iter().for_each(|change| convert::apply_change(&mut rope, change));
        self.put(old.successor(params.text_document.version, rope));
        self.file_changed(old.path.as_deref(), Some(&old.uri));
    }

    pub fn close(self: &Arc<Self>, uri: &Url) {
        if let Some((_, document)) = self.documents.remove(uri) {
            document.cancel();
            self.outbox.publish(uri.clone(), Vec::new(), None);
            self.file_changed(document.path.as_deref(), None);
        }
    }

    /// Checks again the documents whose assertions name this file, other than `except`.
    pub fn file_changed(self: &Arc<Self>, path: Option<&Path>, except: Option<&Url>) {
        if let Some(path) = path {
            self.check_again(|document| Some(&document.uri) != except && document.refers_to(path));
        }
    }

    fn check_again(self: &Arc<Self>, is_affected: impl Fn(&Document) -> bool) {
        for old in self.documents_where(is_affected) {
            self.put(old.successor(old.version, old.rope.clone()));
        }
    }

    fn put(self: &Arc<Self>, document: Document) -> Arc<Document> {
        let document = Arc::new(document);
        self.documents.insert(document.uri.clone(), document.clone()).inspect(|old| old.cancel());
        tokio::spawn(publish::analyse(self.clone(), document.clone()));
        document
    }

    /// Runs `feature` off the main thread, on the version that is current when this is first polled. There is
    /// no answer for a document that is not open or holds no automaton.
    pub async fn read<T: Send + 'static>(
        self: &Arc<Self>,
        uri: &Url,
        feature: impl FnOnce(&Snapshot) -> Result<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        let Some(mut document) = self.document(uri) else { return Ok(None) };
        let analysis = loop {
            if let Some(analysis) = document.analysis.wait().await.clone() {
                break analysis;
            }
            // A change of settings cancels an analysis too, but leaves the request as good as before.
            let is_same_text =
                |next: &Arc<Document>| next.version == document.version && !document.is_current();
            document = self.document(uri).filter(is_same_text).ok_or_else(Error::content_modified)?;
        };
        if !analysis.source.is_automaton {
            return Ok(None);
        }
        let snapshot = Snapshot { session: self.clone(), document, analysis };
        tokio::task::spawn_blocking(move || feature(&snapshot)).await.unwrap_or_else(|panic| {
            tracing::error!("a request failed: {panic}");
            Err(Error {
                message: "Nerode failed on this request; its log has the cause.".into(),
                ..Error::internal_error()
            })
        })
    }
}
