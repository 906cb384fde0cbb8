//! Finds and reads the files that assertions name, for the editor and the command line alike.
//!
//! Whoever wrote the assertion chose the path, and a counterexample quotes the file. So a file counts only if
//! it is recognisably an automaton, and no reason for a refusal holds any of its text.

mod library;
mod paths;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use nerode_syntax::{Format, ReadOptions, Source, formats_with_ending};

pub use self::library::Library;
use self::library::Stamp;
pub use self::paths::{Reach, real_path};
use crate::disk;

/// No system's usual limit is higher. Following a path costs the square of its length.
const LONGEST_PATH_BYTES: usize = 4096;
const OUT_OF_REACH: &str = "it lies outside the workspace, which is not trusted";
const UNSAVED: &str = "this file is not saved, so a relative path has no folder to start from";

/// Those of one text. Only a document has more than one.
pub type Automata = Arc<[Arc<Source>]>;

pub fn read_automata(text: String, options: ReadOptions) -> Automata {
    Source::read_all(text, options).into_iter().map(Arc::new).collect()
}

/// What a path leads to.
pub struct Found {
    pub automata: Automata,
    /// That of the file itself.
    pub ending: String,
}

/// The automaton at `written`, wherever `find` looks for files. It is given no path for the text's own file.
pub fn resolve(
    written: &str,
    find: impl Fn(Option<&str>) -> Result<Found, String>,
) -> Result<Arc<Source>, String> {
    if written.len() > LONGEST_PATH_BYTES {
        return Err("its path is too long".into());
    }
    // A file's own name may end in `#2`.
    let literal = find(Some(written)).and_then(|found| found.choose(None));
    match disk::split_number(written) {
        Some((path, number)) if literal.is_err() => {
            find(Some(path).filter(|path| !path.is_empty()))?.choose(Some(number))
        }
        _ => literal,
    }
}

/// The paths that [`resolve`] may look for.
pub fn paths_meant_by(written: &str) -> Vec<&str> {
    if written.len() > LONGEST_PATH_BYTES {
        return Vec::new();
    }
    match disk::split_number(written) {
        Some((path, _)) if !path.is_empty() => vec![written, path],
        _ => vec![written],
    }
}

impl Found {
    fn choose(self, number: Option<usize>) -> Result<Arc<Source>, String> {
        let index = disk::index_among(self.automata.len(), number).map_err(|why| format!("it {why}"))?;
        let source = self.automata[index].clone();
        if !source.is_recognizable(&self.ending) {
            return Err(
                "it is not recognisably an automaton; if it is one, give it its format's ending".into()
            );
        }
        Ok(source)
    }
}

/// The way to the files on the disk.
pub struct Resolver<'a> {
    pub library: &'a Library,
    pub reach: &'a Reach,
    /// The editor's buffer for a real path, which counts in place of the file.
    pub open_buffer: &'a dyn Fn(&Path) -> Option<Automata>,
}

/// The files that one text has named so far.
pub struct References {
    /// The text's own file, as it was opened. `None` if it was never saved.
    own_path: Option<PathBuf>,
    /// By the path as written.
    targets: Mutex<HashMap<String, Target>>,
}

/// Where a written path led, and what was there.
#[derive(Clone, PartialEq, Eq)]
struct Target {
    real_path: PathBuf,
    stamp: Result<Stamp, String>,
}

impl Target {
    fn at(path: &Path) -> Self {
        let real_path = real_path(path);
        Self { stamp: Stamp::of(&real_path), real_path }
    }
}

impl Resolver<'_> {
    /// The automaton at `written`. An error completes "cannot be compared:".
    pub fn read(&self, references: &References, written: &str) -> Result<Arc<Source>, String> {
        let own_name = references.own_path.as_deref().and_then(|path| path.file_name()?.to_str());
        resolve(written, |path| self.find(references, path.or(own_name).unwrap_or_default()))
    }

    fn find(&self, references: &References, written: &str) -> Result<Found, String> {
        if !self.reach.may_look_for(Path::new(written)) {
            return Err(OUT_OF_REACH.into());
        }
        let path = references.note(written).ok_or(UNSAVED)?;
        if !self.reach.covers(&path) {
            return Err(OUT_OF_REACH.into());
        }
        // A link can be given any name, so only the ending of the file itself vouches for it.
        let ending = disk::options_for(&path).ending;
        let automata = match (self.open_buffer)(&path) {
            Some(buffer) => buffer,
            None => self.library.read(&path, read_options(Path::new(written), &path))?,
        };
        Ok(Found { automata, ending })
    }
}

/// A link into a store of nameless files still says, by its own ending, that it holds an NFA.
fn read_options(written: &Path, real_path: &Path) -> ReadOptions {
    let options = disk::options_for(real_path);
    if formats_with_ending(&options.ending).any(Format::is_readable) {
        options
    } else {
        disk::options_for(written)
    }
}

impl References {
    pub fn of(own_path: Option<PathBuf>) -> Self {
        Self { own_path, targets: Mutex::default() }
    }

    pub fn real_paths(&self) -> Vec<PathBuf> {
        self.targets().values().map(|target| target.real_path.clone()).collect()
    }

    /// Whether a path now leads to something else. An editor that reports a folder or a link does not name
    /// the files behind it.
    pub fn have_changed(&self) -> bool {
        let targets = self.targets().clone();
        targets.iter().any(|(written, target)| self.locate(Path::new(written)).as_ref() != Some(target))
    }

    /// The real path of `written`. It is noted before the file is read, so no change can fall in between.
    fn note(&self, written: &str) -> Option<PathBuf> {
        if let Some(known) = self.targets().get(written) {
            return Some(known.real_path.clone());
        }
        let target = self.locate(Path::new(written))?;
        self.targets().insert(written.into(), target.clone());
        Some(target.real_path)
    }

    /// Beside the text's own file. If that was opened through a link and nothing is there, beside the link.
    fn locate(&self, written: &Path) -> Option<Target> {
        let Some(own_path) = &self.own_path else {
            return written.is_absolute().then(|| Target::at(written));
        };
        let beside = |file: &Path| Target::at(&file.parent().unwrap_or(file).join(written));
        let beside_file = beside(&real_path(own_path));
        if beside_file.stamp.is_ok() {
            return Some(beside_file);
        }
        let beside_link = beside(own_path);
        Some(if beside_link.stamp.is_ok() { beside_link } else { beside_file })
    }

    fn targets(&self) -> MutexGuard<'_, HashMap<String, Target>> {
        self.targets.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
