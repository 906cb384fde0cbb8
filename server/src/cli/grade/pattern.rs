//! Which files of a student's folder are named as the answer to a question.

use globset::{GlobBuilder, GlobMatcher};

use super::listing::File;
use crate::disk::split_number;

pub struct Pattern {
    /// As a message gives it.
    pub shown: String,
    /// Which of a document's automata is the answer.
    pub number: Option<usize>,
    kind: Kind,
}

/// Both are in lower case.
enum Kind {
    /// With any endings, or none.
    Name(String),
    Glob(GlobMatcher),
}

impl Pattern {
    pub fn of_name(name: &str) -> Result<Self, String> {
        if name.contains(['/', '\\']) || name.starts_with('.') {
            return Err("no answer's file can have this name; say with `file` what it is called".into());
        }
        Ok(Self { shown: format!("{name}.*"), number: None, kind: Kind::Name(name.to_lowercase()) })
    }

    pub fn written(written: &str) -> Result<Self, String> {
        let numbered = split_number(written);
        let glob = numbered.map_or(written, |(glob, _)| glob).trim_start_matches("./");
        let number = numbered.map(|(_, number)| number);
        if number == Some(0) {
            return Err("a document's automata are counted from `#1`".into());
        }
        if glob.starts_with('/') || glob.split('/').any(|part| part == "..") {
            return Err("`file` cannot lead out of a student's folder".into());
        }
        let at_any_depth = format!("**/{}", glob.to_lowercase());
        let built = GlobBuilder::new(&at_any_depth).literal_separator(true).build();
        let matcher =
            built.map_err(|error| format!("`file` is no pattern: {}", error.kind()))?.compile_matcher();
        Ok(Self { shown: glob.into(), number, kind: Kind::Glob(matcher) })
    }

    pub fn matches(&self, file: &File) -> bool {
        match &self.kind {
            Kind::Name(name) => {
                let file_name = file.folded.rsplit('/').next().unwrap_or_default();
                file_name.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
            }
            Kind::Glob(matcher) => matcher.is_match(&file.folded),
        }
    }

    /// Whether a file that both match is this one's alone.
    pub fn outranks(&self, other: &Self) -> bool {
        matches!((&self.kind, &other.kind), (Kind::Name(ours), Kind::Name(theirs)) if ours.len() > theirs.len())
    }
}
