//! Where a path really leads, and whether an assertion may go there.

use std::path::{Component, Path, PathBuf, Prefix};

/// Absolute, and without links and `..` as far as its folders exist. So a file keeps its real path when it is
/// deleted, alone or with its folder.
pub fn real_path(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    if let Ok(real) = path.canonicalize() {
        return real;
    }
    // From the root down, so that the work ends at the first part that is missing, however many follow.
    let mut parts = path.components();
    let mut existing = PathBuf::new();
    for part in parts.by_ref() {
        existing.push(part);
        if matches!(part, Component::Prefix(_)) {
            continue;
        }
        match existing.canonicalize() {
            Ok(real) => existing = real,
            Err(_) => break,
        }
    }
    existing.extend(parts);
    existing
}

/// The files that assertions may name.
#[derive(Clone, Debug, Default)]
pub enum Reach {
    #[default]
    Anywhere,
    /// Only those in these folders, which are real paths.
    Within(Vec<PathBuf>),
}

impl Reach {
    /// Whether looking for the file can do no harm. On Windows, even looking for `\\host\share` logs the user in there.
    pub(super) fn may_look_for(&self, written: &Path) -> bool {
        let is_remote = |part| match part {
            Component::Prefix(prefix) => !matches!(prefix.kind(), Prefix::Disk(_) | Prefix::VerbatimDisk(_)),
            _ => false,
        };
        matches!(self, Self::Anywhere) || !(written.components().any(is_remote) || takes_a_detour(written))
    }

    pub(super) fn covers(&self, real_path: &Path) -> bool {
        let Self::Within(folders) = self else { return true };
        // A `..` is left only behind a missing folder, where nobody can say where it leads.
        let is_settled = !real_path.components().any(|part| part == Component::ParentDir);
        // So is a link to nothing. Calling that missing would tell which files outside exist.
        let is_dangling = real_path.ancestors().any(Path::is_symlink);
        is_settled && !is_dangling && folders.iter().any(|folder| real_path.starts_with(folder))
    }
}

/// Whether a path may pass through a folder outside, as `../other/../ours/a.dfa` does. That it leads anywhere
/// would tell that the folder exists.
fn takes_a_detour(written: &Path) -> bool {
    let mut depth = 0usize;
    let mut has_left = written.has_root();
    for part in written.components() {
        match part {
            Component::ParentDir if depth == 0 => has_left = true,
            Component::ParentDir if has_left => return true,
            Component::ParentDir => depth -= 1,
            Component::CurDir => {}
            _ => depth += 1,
        }
    }
    false
}
