//! Writing a file so that a full disk or a kill leaves the old one whole.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::Failure;
use super::operand::label_of;
use crate::disk::explain;

const MOST_LINKS_FOLLOWED: usize = 40;

/// Writes beside the file and renames. `is_durable` also waits for the disk, for a file that has no other copy.
pub(super) fn write(path: &Path, bytes: &[u8], is_durable: bool) -> Result<(), Failure> {
    match replace(path, bytes, is_durable) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure(format!("cannot write {}: {}", label_of(path), explain(&error))))
        }
        _ => Ok(()),
    }
}

fn replace(path: &Path, bytes: &[u8], is_durable: bool) -> io::Result<()> {
    let old = match path.metadata() {
        Ok(old) if !old.is_file() => return OpenOptions::new().write(true).open(path)?.write_all(bytes),
        Ok(old) => Some(old),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let target = behind_links(path)?;
    // A rename would get round a read-only file.
    let existing = old.as_ref().map(|_| OpenOptions::new().write(true).open(&target)).transpose()?;
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
    let mut new = tempfile::Builder::new().prefix(".nerode-").make_in(folder, create)?;
    if let Some(old) = &old {
        keep_owner(new.as_file(), old);
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file_mut().write_all(bytes)?;
    if is_durable {
        new.as_file().sync_all()?;
    }
    match existing.filter(|_| old.as_ref().is_some_and(has_hard_links)) {
        Some(existing) => overwrite(existing, bytes),
        None => new.persist(&target).map(drop).map_err(|failed| failed.error),
    }
}

/// A rename would part a file from its other names, so it is overwritten, while a whole copy of the new text
/// lies beside it. The end is written first: if the disk is full, that fails before anything is changed.
fn overwrite(mut file: File, bytes: &[u8]) -> io::Result<()> {
    use io::{Seek, SeekFrom};
    let old_length = file.seek(SeekFrom::End(0))?;
    let (head, tail) = bytes.split_at(bytes.len().min(old_length as usize));
    if let Err(error) = file.write_all(tail) {
        let _ = file.set_len(old_length);
        return Err(error);
    }
    file.rewind()?;
    file.write_all(head)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}

/// Where a chain of symbolic links ends, whether or not a file is there.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS_FOLLOWED {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path = path.parent().unwrap_or(Path::new("")).join(target);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

#[cfg(unix)]
fn has_hard_links(metadata: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(metadata) > 1
}

/// Only root may give a file away, so failure is expected, and the group is then tried alone.
#[cfg(unix)]
fn keep_owner(new: &File, old: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(new, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(new, None, Some(old.gid())));
}

#[cfg(not(unix))]
fn has_hard_links(_: &Metadata) -> bool {
    false
}

#[cfg(not(unix))]
fn keep_owner(_: &File, _: &Metadata) {}
