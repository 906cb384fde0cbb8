//! Keeps the files that assertions name, so that each is read once for as long as it stays the same.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::SystemTime;

use nerode_syntax::ReadOptions;

use super::{Automata, read_automata};
use crate::disk;

/// Before the texts that are kept would pass this, all are dropped.
const MOST_BYTES_KEPT: u64 = 128 << 20;

/// Tells one state of a regular file from another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Stamp {
    bytes: u64,
    modified: Option<SystemTime>,
    /// The inode and its time of change, which a copy that keeps a file's times cannot keep.
    #[cfg(unix)]
    inode: (u64, i64, i64),
}

impl Stamp {
    pub(super) fn of(path: &Path) -> Result<Self, String> {
        #[cfg(unix)]
        use std::os::unix::fs::MetadataExt;

        let metadata = path.metadata().map_err(|error| disk::explain(&error))?;
        // A pipe or a device could block for ever.
        if !metadata.is_file() {
            return Err("it is not a regular file".into());
        }
        Ok(Self {
            bytes: metadata.len(),
            modified: metadata.modified().ok(),
            #[cfg(unix)]
            inode: (metadata.ino(), metadata.ctime(), metadata.ctime_nsec()),
        })
    }
}

struct Entry {
    stamp: Stamp,
    ending: String,
    /// Filled outside the library's lock, so that a large file holds up only those who want it.
    content: OnceLock<Result<Automata, String>>,
}

#[derive(Default)]
pub struct Library(Mutex<Shelf>);

#[derive(Default)]
struct Shelf {
    /// By real path.
    entries: HashMap<PathBuf, Arc<Entry>>,
    bytes: u64,
}

impl Library {
    pub(super) fn read(&self, path: &Path, options: ReadOptions) -> Result<Automata, String> {
        let stamp = Stamp::of(path)?;
        let entry = self.shelf().entry(path, stamp, &options.ending);
        let read = || {
            // The kernel's own files pass for empty regular ones, and some of them block too.
            let text = if stamp.bytes == 0 { String::new() } else { disk::read_text(path)?.0 };
            Ok(read_automata(text, options))
        };
        entry.content.get_or_init(read).clone()
    }

    /// Drops the files whose real paths are not wanted.
    pub fn retain(&self, is_wanted: impl Fn(&Path) -> bool) {
        let mut shelf = self.shelf();
        shelf.entries.retain(|path, _| is_wanted(path));
        shelf.bytes = shelf.entries.values().map(|entry| entry.stamp.bytes).sum();
    }

    fn shelf(&self) -> MutexGuard<'_, Shelf> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Shelf {
    fn entry(&mut self, path: &Path, stamp: Stamp, ending: &str) -> Arc<Entry> {
        if let Some(kept) = self.entries.get(path) {
            if kept.stamp == stamp && kept.ending == ending {
                return kept.clone();
            }
            self.bytes -= kept.stamp.bytes;
        }
        if self.bytes.saturating_add(stamp.bytes) > MOST_BYTES_KEPT {
            *self = Self::default();
        }
        let entry = Arc::new(Entry { stamp, ending: ending.into(), content: OnceLock::new() });
        self.bytes += stamp.bytes;
        self.entries.insert(path.into(), entry.clone());
        entry
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_read_once_until_it_changes_or_is_dropped() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.dfa");
        let library = Library::default();
        let read = || library.read(&path, disk::options_for(&path)).unwrap();

        std::fs::write(&path, "start: p\n").unwrap();
        let first = read();
        assert!(Arc::ptr_eq(&first, &read()));

        std::fs::write(&path, "start: other\n").unwrap();
        let second = read();
        assert_eq!(second[0].text(), "start: other\n");

        library.retain(|_| false);
        assert!(!Arc::ptr_eq(&second, &read()));
    }
}
