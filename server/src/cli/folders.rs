//! The files that the paths on a command line stand for.

use std::path::{Path, PathBuf};

use ignore::WalkBuilder;
use nerode_syntax::{Format, formats_with_ending};

use super::Failure;
use super::operand::label_of;
use crate::disk::options_for;

#[derive(Clone, Copy)]
pub enum Search {
    /// Files with the ending of a format that passes the test, except what `.gitignore` and the like exclude.
    Endings(fn(Format) -> bool),
    /// Every file: in grading, none may be passed over in silence.
    Everything,
}

pub struct Found {
    pub path: PathBuf,
    pub is_from_folder: bool,
}

/// Each path, or for a folder its files, sorted. Hidden files are skipped, and links to folders not followed.
pub(super) fn expand(paths: &[PathBuf], search: Search) -> Vec<Result<Found, Failure>> {
    let mut found = Vec::new();
    for path in paths {
        if !path.is_dir() {
            found.push(Ok(Found { path: path.clone(), is_from_folder: false }));
            continue;
        }
        let mut walk = WalkBuilder::new(path);
        walk.standard_filters(matches!(search, Search::Endings(_))).hidden(true).sort_by_file_path(Path::cmp);
        for entry in walk.build() {
            match entry.map(ignore::DirEntry::into_path) {
                Ok(path) if search.wants(&path) => found.push(Ok(Found { path, is_from_folder: true })),
                Ok(_) => {}
                Err(error) => found.push(Err(Failure(format!(
                    "cannot search {}: {}",
                    label_of(path),
                    label_of(error.to_string().as_ref())
                )))),
            }
        }
    }
    found
}

impl Search {
    fn wants(self, path: &Path) -> bool {
        let ending = options_for(path).ending;
        let is_wanted = match self {
            Self::Endings(test) => formats_with_ending(&ending).any(test),
            Self::Everything => true,
        };
        // A broken link is kept, so that it is reported. A pipe is not, since reading it could block.
        is_wanted && (path.is_file() || !path.exists())
    }
}
