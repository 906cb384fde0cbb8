//! What a student's folder holds. Nothing outside it is ever opened.

use std::collections::VecDeque;
use std::ffi::OsStr;
use std::fs::{self, DirEntry};
use std::io;
use std::path::{Path, PathBuf};

use nerode_ide::reports::grade::Verdict;
use nerode_syntax::display::{code, number};

use crate::disk::explain;

/// With those of its subfolders. It bounds their depth too.
const MOST_ENTRIES: usize = 2_000;
const BACKUP_ENDINGS: [&str; 6] = ["~", ".bak", ".orig", ".swp", ".swo", ".tmp"];
/// What systems and archivers leave behind.
const LITTER: [&str; 3] = ["__macosx", "thumbs.db", "desktop.ini"];

#[derive(Default)]
pub struct Listing {
    /// The shallowest first, and then by name.
    pub files: Vec<File>,
    /// Why there may be more, as the verdict and the reason for an answer that is not found.
    pub obstacle: Option<(Verdict, String)>,
}

pub struct File {
    /// Within the student's folder, with `/` between its parts.
    pub name: String,
    /// The same in lower case.
    pub folded: String,
    /// Where it really is, or why it is not to be opened.
    pub place: Result<PathBuf, &'static str>,
}

/// Bytes that are no UTF-8 are spelled out, so that different names stay different.
pub fn text_of(name: &OsStr) -> String {
    let mut text = String::new();
    for chunk in name.as_encoded_bytes().utf8_chunks() {
        text += chunk.valid();
        text += &chunk.invalid().escape_ascii().to_string();
    }
    text
}

/// The first `most` entries whose names are wanted, by name.
pub fn entries(
    folder: &Path,
    most: usize,
    is_wanted: fn(&str) -> bool,
) -> io::Result<Vec<(String, DirEntry)>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = text_of(&entry.file_name());
        if is_wanted(&name) {
            found.push((name, entry));
        }
        if found.len() == most {
            break;
        }
    }
    found.sort_by_cached_key(|(name, _)| (name.to_lowercase(), name.clone()));
    Ok(found)
}

pub fn is_left_by_a_system(name: &str) -> bool {
    LITTER.contains(&name.to_lowercase().as_str())
}

/// Whether nobody meant to hand it in.
pub fn is_litter(name: &str) -> bool {
    let name = name.to_lowercase();
    let is_autosaved = name.starts_with("~$") || (name.starts_with('#') && name.ends_with('#'));
    let is_backup = BACKUP_ENDINGS.iter().any(|ending| name.ends_with(ending));
    name.starts_with('.') || is_autosaved || is_backup || is_left_by_a_system(&name)
}

impl Listing {
    /// `root` has its links resolved.
    pub fn of(root: &Path) -> Self {
        let mut listing = Self::default();
        let mut room = MOST_ENTRIES;
        let mut folders = VecDeque::from([(String::new(), root.to_owned())]);
        while let Some((prefix, folder)) = folders.pop_front() {
            let found = match entries(&folder, room + 1, |name| !is_litter(name)) {
                Ok(found) if found.len() <= room => found,
                Ok(_) => {
                    let reason = format!("The folder has more than {} files.", number(MOST_ENTRIES));
                    return Self { obstacle: Some((Verdict::Huge, reason)), ..listing };
                }
                Err(error) => {
                    let which = if prefix.is_empty() { "The folder".into() } else { code(&prefix) };
                    listing.obstacle =
                        Some((Verdict::Broken, format!("{which} cannot be read: {}.", explain(&error))));
                    continue;
                }
            };
            room -= found.len();
            for (name, entry) in found {
                let name = format!("{prefix}{name}");
                if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    folders.push_back((name + "/", entry.path()));
                } else {
                    listing.files.push(File {
                        folded: name.to_lowercase(),
                        name,
                        place: place_of(&entry, root),
                    });
                }
            }
        }
        listing
    }

    pub fn unread(reason: &str) -> Self {
        Self { files: Vec::new(), obstacle: Some((Verdict::Broken, reason.into())) }
    }
}

fn place_of(entry: &DirEntry, root: &Path) -> Result<PathBuf, &'static str> {
    match entry.file_type() {
        Ok(kind) if kind.is_file() => Ok(entry.path()),
        Ok(kind) if kind.is_symlink() => {
            let target = entry.path().canonicalize().ok().filter(|it| it.starts_with(root) && it.is_file());
            // One sentence for every case, so that a link cannot find out what exists elsewhere.
            target.ok_or("It is a link that leads to no file in the student's folder, and is not followed.")
        }
        // Opening a pipe would wait for ever.
        _ => Err("It is not an ordinary file."),
    }
}

impl File {
    /// Without its folders, and in lower case.
    pub fn last_part(&self) -> &str {
        self.folded.rsplit('/').next().unwrap_or_default()
    }

    pub fn is_nested(&self) -> bool {
        self.name.contains('/')
    }
}
