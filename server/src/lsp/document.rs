//! One version of an open document. It never changes: an edit makes a new one, and cancels this.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use nerode_syntax::{ReadOptions, Source};
use ropey::Rope;
use tokio::sync::SetOnce;
use tower_lsp::lsp_types::{TextDocumentItem, Url};

use super::uri;
use crate::ide::Analysis;

pub struct Document {
    pub uri: Url,
    pub path: Option<PathBuf>,
    pub version: i32,
    pub rope: Rope,
    options: ReadOptions,
    pub is_cancelled: Arc<AtomicBool>,
    /// `None` inside if the analysis was cancelled or failed.
    pub analysis: SetOnce<Option<Arc<Analysis>>>,
    /// Shared by all versions, so that a burst of edits runs one analysis at a time and not a thousand.
    pub turn: Arc<tokio::sync::Mutex<()>>,
    /// The files that its assertions have asked for.
    references: Mutex<Vec<PathBuf>>,
}

impl Document {
    pub fn open(item: TextDocumentItem) -> Self {
        let mut options = ReadOptions::for_file(&uri::file_name(&item.uri));
        // An unsaved file has only its language to go by.
        if item.language_id == "nfa" || options.ending.is_empty() {
            options.ending = item.language_id;
        }
        Self {
            path: uri::file_path(&item.uri),
            uri: item.uri,
            version: item.version,
            rope: Rope::from_str(&item.text),
            options,
            is_cancelled: Arc::default(),
            analysis: SetOnce::new(),
            turn: Arc::default(),
            references: Mutex::default(),
        }
    }

    pub fn successor(&self, version: i32, rope: Rope) -> Self {
        Self {
            uri: self.uri.clone(),
            path: self.path.clone(),
            version,
            rope,
            options: self.options.clone(),
            is_cancelled: Arc::default(),
            analysis: SetOnce::new(),
            turn: self.turn.clone(),
            references: Mutex::default(),
        }
    }

    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    pub fn is_current(&self) -> bool {
        !self.is_cancelled.load(Ordering::Relaxed)
    }

    pub fn read(&self) -> Source {
        Source::read(String::from(&self.rope), self.options.clone())
    }

    pub fn add_reference(&self, path: PathBuf) {
        self.references.lock().unwrap_or_else(PoisonError::into_inner).push(path);
    }

    pub fn refers_to(&self, path: &Path) -> bool {
        self.references
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .iter()
            .any(|reference| reference == path)
    }
}
