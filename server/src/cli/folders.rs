//! The files that the paths on a command line stand for.

use std::path::{Path, PathBuf};

use ignore::WalkBuilder;
use nerode_syntax::{FORMATS, SHARED_ENDINGS};

use super::Failure;
use super::operand::label_of;
use crate::disk::options_for;

/// A search takes any other ending only when it is asked to, so that a new format makes no old check fail.
const USUAL_ENDINGS: [&str; 11] =
    ["dfa", "nfa", "mealy", "moore", "jff", "dot", "gv", "mata", "vtf", "att", "rg"];

/// The usual endings and the `included` ones, in lower case.
pub fn searched_endings(included: &[String]) -> Vec<String> {
    let mut endings: Vec<String> = USUAL_ENDINGS.map(String::from).into();
    for ending in included.iter().map(|ending| ending.trim_start_matches(['*', '.']).to_ascii_lowercase()) {
        if ending == "all" {
            let of_formats =
                FORMATS.iter().filter(|format| format.is_readable()).flat_map(|format| format.endings());
            endings.extend(of_formats.chain(SHARED_ENDINGS).map(|&ending| ending.into()));
        } else {
            endings.push(ending);
        }
    }
    endings
}

#[derive(Clone, Copy)]
pub enum Search<'a> {
    /// Files with one of these endings, except what `.gitignore` and the like exclude.
    Endings(&'a [String]),
    /// Every file: in grading, none may be passed over in silence.
    Everything,
}

pub struct Found {
    pub path: PathBuf,
    pub is_from_folder: bool,
}

impl Found {
    /// Whether nothing but a search for a common ending, such as `.txt`, has brought it up.
    pub fn may_be_anything(&self) -> bool {
        self.is_from_folder && SHARED_ENDINGS.contains(&options_for(&self.path).ending.as_str())
    }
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

impl Search<'_> {
    fn wants(self, path: &Path) -> bool {
        let ending = options_for(path).ending;
        let is_wanted = match self {
            Self::Endings(endings) => endings.contains(&ending),
            Self::Everything => true,
        };
        // A broken link is kept, so that it is reported. A pipe is not, since reading it could block.
        is_wanted && (path.is_file() || !path.exists())
    }
}
