//! Finds and reads one student's answer to one question. Whatever is wrong with its file costs only that answer.

use std::fs;
use std::io::Read;
use std::path::Path;

use nerode_automata::Budget;
use nerode_ide::reports::grade::{Answer, Requirement, Verdict, judge};
use nerode_syntax::display::{code, list};
use nerode_syntax::encoding::decode;
use nerode_syntax::{ReadOptions, SHARED_ENDINGS, Source, formats_with_ending};

use super::assignment::Assignment;
use super::listing::{File, Listing};
use crate::disk::{explain, index_among};

/// A JFLAP file of some thousand states.
const MOST_BYTES: u64 = 1 << 20;
/// More files of the answer's name than this are not read to tell which is the automaton.
const MOST_CANDIDATES: usize = 12;
const MOST_FILES_NAMED: usize = 4;

/// Why a file gives no automaton: a verdict, and a sentence.
type Trouble = (Verdict, String);

struct Search<'a> {
    assignment: &'a Assignment,
    question: usize,
    listing: &'a Listing,
}

struct Candidate<'a> {
    file: &'a File,
    /// Whether it is meant as an automaton, and not as a picture or notes beside one.
    is_meant: bool,
    source: Result<Source, Trouble>,
}

pub fn answer(
    assignment: &Assignment,
    question: usize,
    listing: &Listing,
    is_shown: bool,
    budget: &Budget,
) -> Answer {
    let search = Search { assignment, question, listing };
    let files = search.files();
    let chosen = match search.choose(&files) {
        Ok(chosen) => chosen,
        Err((verdict, reason)) => return Answer::unjudged(verdict, reason),
    };
    let mut answer = match chosen.source {
        Ok(source) => judge(&assignment.questions[question], &source, is_shown, budget),
        Err((verdict, reason)) => Answer::unjudged(verdict, reason),
    };
    answer.file = Some(chosen.file.name.clone());
    let others: Vec<&File> = files.into_iter().filter(|file| file.name != chosen.file.name).collect();
    if !others.is_empty() {
        answer.remarks.push(format!("Passed over, as no automaton: {}.", names(&others)));
    }
    answer
}

fn names(files: &[&File]) -> String {
    list(files.iter().map(|file| code(&file.name)), MOST_FILES_NAMED)
}

impl<'a> Search<'a> {
    /// Those that have the answer's name. A link and its target are one.
    fn files(&self) -> Vec<&'a File> {
        let mut files: Vec<&File> = Vec::new();
        for file in self.listing.files.iter().filter(|file| self.assignment.is_answer(self.question, file)) {
            if file.place.is_err() || files.iter().all(|earlier| earlier.place != file.place) {
                files.push(file);
            }
        }
        files
    }

    fn choose(&self, files: &[&'a File]) -> Result<Candidate<'a>, Trouble> {
        let doubled = |files: &[&File]| {
            (Verdict::Doubled, format!("More than one file could be the answer: {}.", names(files)))
        };
        if files.len() > MOST_CANDIDATES {
            return Err(doubled(files));
        }
        let mut best: Option<Candidate> = None;
        let mut meant = Vec::new();
        for &file in files {
            let candidate = self.candidate(file, files.len() == 1);
            if candidate.is_meant {
                meant.push(file);
            }
            if candidate.is_meant || best.is_none() {
                best = Some(candidate);
            }
        }
        if meant.len() > 1 {
            return Err(doubled(&meant));
        }
        best.ok_or_else(|| self.listing.obstacle.clone().unwrap_or_else(|| self.missing()))
    }

    fn missing(&self) -> Trouble {
        let mut reason =
            format!("No file is named {}.", code(&self.assignment.sought[self.question].pattern.shown));
        let unclaimed: Vec<&File> =
            self.listing.files.iter().filter(|it| !self.assignment.is_any_answer(it)).collect();
        if !unclaimed.is_empty() {
            reason += &format!(" The folder also has {}.", names(&unclaimed));
        }
        (Verdict::Missing, reason)
    }

    fn candidate(&self, file: &'a File, is_alone: bool) -> Candidate<'a> {
        let ending = ending_of(&file.folded);
        let is_for_automata =
            is_read(&ending) && (!SHARED_ENDINGS.contains(&ending.as_str()) || ending == "regex");
        let place = file.place.as_deref().map_err(|&why| (Verdict::Broken, why.into()));
        let source = place.and_then(text_at).and_then(|text| self.read(text, &ending, is_alone));
        let holds_one = match &source {
            // Only under a known ending can a reader tell a broken automaton from any other text.
            Ok(source) if is_read(&ending) || ending == "txt" => source.is_automaton,
            Ok(source) => !source.problems.hide_the_automaton(),
            Err((verdict, _)) => *verdict == Verdict::Doubled,
        };
        Candidate { file, is_meant: is_for_automata || holds_one, source }
    }

    fn read(&self, text: String, ending: &str, is_alone: bool) -> Result<Source, Trouble> {
        let question = &self.assignment.questions[self.question];
        let sought = &self.assignment.sought[self.question];
        let alphabet = question.language.alphabet();
        let number = sought.pattern.number;
        let options = ReadOptions {
            ending: ending.into(),
            plus: sought.plus,
            beside: Some(alphabet.clone()),
            is_beside_an_automaton: true,
            needs_language: true,
            most_automata: Some(number.unwrap_or(0).max(2)),
            ..ReadOptions::default()
        };
        let mut sources = Source::read_all(text, options);
        let index = index_among(sources.len(), number).map_err(|why| match number {
            Some(_) => (Verdict::Missing, format!("The file {why}.")),
            None => (Verdict::Doubled, "The file holds more than one automaton.".into()),
        })?;
        let source = sources.swap_remove(index);
        if !source.problems.hide_the_automaton() || !["txt", ""].contains(&ending) {
            return Ok(source);
        }
        // Nearly any line is an expression, so the question must speak for it: by its alphabet, or by asking for one.
        let options = ReadOptions { ending: "regex".into(), ..source.options().clone() };
        let expression = Source::read(source.text().into(), options);
        let fits =
            expression.is_sound() && expression.machine.symbols.iter().all(|it| alphabet.find(it).is_some());
        let is_asked_for = is_alone && question.requirement == Some(Requirement::Regex);
        Ok(if fits || is_asked_for { expression } else { source })
    }
}

fn is_read(ending: &str) -> bool {
    formats_with_ending(ending).any(|format| format.is_readable())
}

/// Notepad and some browsers add `.txt` to the ending that was meant.
fn ending_of(name: &str) -> String {
    let ending = |name: &str| ReadOptions::for_file(name.rsplit('/').next().unwrap_or(name)).ending;
    name.strip_suffix(".txt").map(ending).filter(|inner| is_read(inner)).unwrap_or_else(|| ending(name))
}

fn text_at(path: &Path) -> Result<String, Trouble> {
    let broken = |why: String| (Verdict::Broken, format!("The file cannot be read: {why}."));
    let mut bytes = Vec::new();
    let read = fs::File::open(path).and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes));
    if read.map_err(|error| broken(explain(&error)))? as u64 > MOST_BYTES {
        return Err((Verdict::Huge, "The file is larger than the limit of 1 MiB for an answer.".into()));
    }
    let (text, _) = decode(bytes).map_err(|refusal| broken(refusal.0))?;
    if text.trim().is_empty() {
        return Err((Verdict::Broken, "The file is empty.".into()));
    }
    Ok(text)
}
