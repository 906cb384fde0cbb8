//! Finds one student's answer to one question. Whatever is wrong with its file costs only that answer.

use nerode_automata::Budget;
use nerode_ide::reports::grade::{Answer, Verdict, judge};
use nerode_syntax::display::{code, list};

use super::assignment::Assignment;
use super::candidate::{Candidate, Reader, Trouble, are_copies, ending_of, has_readable_ending};
use super::listing::{File, Listing};

/// More files of the answer's name than this are not read to tell which is the automaton.
const MOST_CANDIDATES: usize = 12;
const MOST_FILES_NAMED: usize = 4;

struct Search<'a> {
    listing: &'a Listing,
    reader: Reader<'a>,
    /// The files that have the answer's name.
    named: Vec<&'a File>,
    /// Those that have no answer's name.
    unclaimed: Vec<&'a File>,
}

pub fn answer(
    assignment: &Assignment,
    question: usize,
    listing: &Listing,
    is_shown: bool,
    budget: &Budget,
) -> Answer {
    let search = Search {
        listing,
        reader: Reader {
            question: &assignment.questions[question],
            sought: &assignment.sought[question],
            budget,
        },
        named: distinct(listing.files.iter().filter(|file| assignment.is_answer(question, file))),
        unclaimed: listing.files.iter().filter(|file| !assignment.is_any_answer(file)).collect(),
    };
    let chosen = match search.find() {
        Ok(chosen) => chosen,
        Err((verdict, reason)) => return Answer::unjudged(verdict, reason),
    };
    let mut answer = match chosen.source {
        Ok(source) => {
            let mut answer = judge(search.reader.question, &source, is_shown, budget);
            answer.remarks.extend(search.reader.hint_for(&source));
            answer
        }
        Err((verdict, reason)) => Answer::unjudged(verdict, reason),
    };
    answer.file = Some(chosen.file.name.clone());
    search.account_for_the_others(chosen.file, &mut answer);
    answer
}

fn names(files: &[&File]) -> String {
    list(files.iter().map(|file| code(&file.name)), MOST_FILES_NAMED)
}

/// Without the copies that would be read alike, as long as few enough are left for that to matter.
fn distinct<'a>(files: impl Iterator<Item = &'a File>) -> Vec<&'a File> {
    let mut kept: Vec<&File> = Vec::new();
    for file in files {
        let is_alike = |earlier: &&File| ending_of(earlier) == ending_of(file) && are_copies(earlier, file);
        if kept.len() > MOST_CANDIDATES || !kept.iter().any(is_alike) {
            kept.push(file);
        }
    }
    kept
}

impl<'a> Search<'a> {
    fn find(&self) -> Result<Candidate<'a>, Trouble> {
        let named = match self.choose(&self.named)? {
            Some(candidate) if candidate.is_meant => return Ok(candidate),
            other => other,
        };
        let pattern = &self.reader.sought.pattern;
        let in_its_folder = distinct(
            self.unclaimed
                .iter()
                .copied()
                .filter(|file| pattern.matches_folder_of(file) && has_readable_ending(file)),
        );
        let found = self.choose(&in_its_folder)?.filter(|candidate| candidate.is_meant).or(named);
        found.ok_or_else(|| self.listing.obstacle.clone().unwrap_or_else(|| self.missing()))
    }

    /// The one of `files` that is meant as an automaton, or else the nearest to being one.
    fn choose(&self, files: &[&'a File]) -> Result<Option<Candidate<'a>>, Trouble> {
        let doubled = |files: &[&File]| {
            (Verdict::Doubled, format!("More than one file could be the answer: {}.", names(files)))
        };
        if files.len() > MOST_CANDIDATES {
            return Err(doubled(files));
        }
        let rank = |it: &Candidate| (it.is_meant, it.is_whole(), has_readable_ending(it.file));
        let mut best: Option<Candidate> = None;
        let mut meant: Vec<&File> = Vec::new();
        for &file in files {
            let candidate = self.reader.candidate(file, files.len() == 1);
            if candidate.is_meant && !meant.iter().any(|earlier| are_copies(earlier, file)) {
                meant.push(file);
            }
            if best.as_ref().is_none_or(|best| rank(&candidate) > rank(best)) {
                best = Some(candidate);
            }
        }
        if meant.len() > 1 { Err(doubled(&meant)) } else { Ok(best) }
    }

    fn missing(&self) -> Trouble {
        let mut reason = format!("No file is named {}.", code(&self.reader.sought.pattern.shown));
        if !self.unclaimed.is_empty() {
            reason += &format!(" The folder also has {}.", names(&self.unclaimed));
        }
        (Verdict::Missing, reason)
    }

    /// Says what was passed over for `chosen`, and what of it might have been the answer.
    fn account_for_the_others(&self, chosen: &File, answer: &mut Answer) {
        let is_another = |file: &&File| file.name != chosen.name && !are_copies(file, chosen);
        let (unread, pictures): (Vec<&File>, Vec<&File>) =
            self.named.iter().copied().filter(is_another).partition(|file| has_readable_ending(file));
        if !pictures.is_empty() {
            answer.remarks.push(format!("Passed over, as no automaton: {}.", names(&pictures)));
        }
        if !unread.is_empty() {
            answer
                .rivals
                .push(format!("Passed over, since no automaton could be read there: {}.", names(&unread)));
        }
        let is_a_version =
            |file: &&File| has_readable_ending(file) && self.reader.sought.pattern.resembles(file);
        let versions: Vec<&File> =
            self.unclaimed.iter().copied().filter(is_a_version).filter(is_another).collect();
        if !versions.is_empty() {
            answer.rivals.push(format!("Not graded, but named like the answer: {}.", names(&versions)));
        }
        if let Some((_, reason)) = &self.listing.obstacle {
            answer.rivals.push(format!("Not every file was seen. {reason}"));
        }
    }
}
