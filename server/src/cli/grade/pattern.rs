//! Which files of a student's folder are named as the answer to a question.

use globset::{GlobBuilder, GlobMatcher};

use super::listing::File;
use crate::disk::split_number;

pub struct Pattern {
    /// As a message gives it.
    pub shown: String,
    /// Which of a document's automata is the answer.
    pub number: Option<usize>,
    /// The question's, in lower case.
    name: String,
    kind: Kind,
}

enum Kind {
    /// The question's name, with any endings or none.
    Name,
    /// In lower case.
    Glob(GlobMatcher),
}

impl Pattern {
    pub fn of_name(name: &str) -> Result<Self, String> {
        if name.contains(['/', '\\']) || name.starts_with('.') {
            return Err("no answer's file can have this name; say with `file` what it is called".into());
        }
        Ok(Self { shown: format!("{name}.*"), number: None, name: name.to_lowercase(), kind: Kind::Name })
    }

    pub fn written(written: &str, name: &str) -> Result<Self, String> {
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
        Ok(Self { shown: glob.into(), number, name: name.to_lowercase(), kind: Kind::Glob(matcher) })
    }

    pub fn matches(&self, file: &File) -> bool {
        match &self.kind {
            Kind::Name => {
                let rest = file.last_part().strip_prefix(&self.name);
                rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
            }
            Kind::Glob(matcher) => matcher.is_match(&file.folded),
        }
    }

    /// Whether `file` is in a folder that is named after the question, and the teacher gave no pattern.
    pub fn matches_folder_of(&self, file: &File) -> bool {
        matches!(self.kind, Kind::Name) && file.folded.rsplit('/').skip(1).any(|folder| folder == self.name)
    }

    /// Whether `file` is named like another version of the answer: `q1 (1).jff`, `q1-1.jff`, `final_q1.jff`.
    pub fn resembles(&self, file: &File) -> bool {
        if self.before_the_name(&file.folded).is_some() {
            return true;
        }
        let Kind::Glob(matcher) = &self.kind else { return false };
        let (stem, ending) = file.folded.rsplit_once('.').unwrap_or((&file.folded, ""));
        let mut cuts = stem.match_indices([' ', '-', '_', '(', '.']);
        cuts.any(|(cut, _)| matcher.is_match(format!("{}.{ending}", &stem[..cut])))
    }

    /// What stands before the question's name in `text`, which is in lower case. `q10` and `faq1` do not have `q1`.
    pub fn before_the_name<'t>(&self, text: &'t str) -> Option<&'t str> {
        let goes_on: fn(char) -> bool =
            if self.name.ends_with(char::is_numeric) { char::is_numeric } else { char::is_alphabetic };
        let stands_apart = |&start: &usize| {
            !text[..start].ends_with(char::is_alphanumeric)
                && !text[start + self.name.len()..].starts_with(goes_on)
        };
        let start = text.match_indices(&self.name).map(|(start, _)| start).find(stands_apart)?;
        Some(&text[..start])
    }

    /// Whether a file that both match is this one's alone.
    pub fn outranks(&self, other: &Self) -> bool {
        matches!((&self.kind, &other.kind), (Kind::Name, Kind::Name)) && self.name.len() > other.name.len()
    }
}
