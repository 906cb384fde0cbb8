//! A file that may be the answer to a question, and what reading it gives.

use std::fs;
use std::io::Read;
use std::path::Path;

use nerode_automata::Budget;
use nerode_ide::reports::grade::{Question, Requirement, Verdict};
use nerode_syntax::display::code;
use nerode_syntax::encoding::decode;
use nerode_syntax::expression::{self, Context};
use nerode_syntax::{Names, ReadOptions, SHARED_ENDINGS, Source, Span, formats_with_ending};

use super::assignment::Sought;
use super::listing::File;
use crate::disk::{explain, index_among};

/// A JFLAP file of some thousand states.
const MOST_BYTES: u64 = 1 << 20;
/// These can pass for text, and would then get an error about their first line.
const PICTURE_ENDINGS: [&str; 14] =
    ["pdf", "ps", "eps", "svg", "rtf", "png", "jpg", "jpeg", "gif", "heic", "webp", "doc", "docx", "zip"];
const DOCUMENT_ENDINGS: [&str; 4] = ["md", "markdown", "tex", "latex"];
const MOST_PIECES_TRIED: usize = 100;
const LONGEST_PIECE_TRIED: usize = 300;

/// Why a file gives no automaton: a verdict, and a sentence.
pub type Trouble = (Verdict, String);

pub struct Reader<'a> {
    pub question: &'a Question,
    pub sought: &'a Sought,
    pub budget: &'a Budget,
}

pub struct Candidate<'a> {
    pub file: &'a File,
    /// Whether it is meant as an automaton, and not as a picture or notes beside one.
    pub is_meant: bool,
    pub source: Result<Source, Trouble>,
}

impl Candidate<'_> {
    pub fn is_whole(&self) -> bool {
        self.source.as_ref().is_ok_and(|source| !source.problems.hide_the_automaton())
    }
}

impl Reader<'_> {
    pub fn candidate<'f>(&self, file: &'f File, is_alone: bool) -> Candidate<'f> {
        let ending = ending_of(file);
        let is_for_automata =
            is_read(&ending) && (!SHARED_ENDINGS.contains(&ending.as_str()) || ending == "regex");
        let place = file.place.as_deref().map_err(|&why| (Verdict::Broken, why.into()));
        let mut source = place.and_then(text_at).and_then(|text| self.read(text, &ending, is_alone));
        let holds_one = match &source {
            // Only under a known ending can a reader tell a broken automaton from any other text.
            Ok(source) if is_read(&ending) || ending == "txt" => source.is_automaton,
            Ok(source) => !source.problems.hide_the_automaton(),
            Err((verdict, _)) => *verdict == Verdict::Doubled,
        };
        let is_no_text = source.is_err() || PICTURE_ENDINGS.contains(&ending.as_str());
        if !holds_one && !has_readable_ending(file) && is_no_text && file.place.is_ok() {
            let reason = format!(
                "{} is no format that is read. Hand in the answer's own file, such as a `.jff`, `.dfa` or `.regex` file.",
                code(&format!(".{ending}"))
            );
            source = Err((Verdict::Broken, reason));
        }
        Candidate { file, is_meant: is_for_automata || holds_one, source }
    }

    /// What to do, if `source` is a document that gives no automaton and seems to have an expression.
    pub fn hint_for(&self, source: &Source) -> Option<String> {
        if !source.problems.hide_the_automaton()
            || !DOCUMENT_ENDINGS.contains(&source.options().ending.as_str())
        {
            return None;
        }
        let has_operator =
            |piece: &&str| piece.len() <= LONGEST_PIECE_TRIED && piece.contains(['*', '|', '+', '∪', '\\']);
        let is_expression = |piece: &str| {
            let mut symbols = Names::default();
            let parsed =
                expression::parse(piece, Span::new(0, piece.len()), &mut symbols, Context::default());
            parsed.is_ok() && !symbols.is_empty() && self.has_all(&symbols)
        };
        let pieces = source.text().split(['\n', '$', '`', '=', ':']).filter(has_operator);
        let is_likely = self.asks_for_an_expression() || pieces.take(MOST_PIECES_TRIED).any(is_expression);
        is_likely.then(|| "An expression is read from a file of its own, with the ending `.regex`.".into())
    }

    fn read(&self, text: String, ending: &str, is_alone: bool) -> Result<Source, Trouble> {
        let number = self.sought.pattern.number;
        let options = ReadOptions {
            ending: ending.into(),
            plus: self.sought.plus,
            beside: Some(self.question.language.alphabet().clone()),
            is_beside_an_automaton: true,
            needs_language: true,
            most_automata: Some(number.unwrap_or(0).max(2)),
            budget: Some(self.budget.clone()),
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
        let fits = expression.is_sound() && self.has_all(&expression.machine.symbols);
        Ok(if fits || (is_alone && self.asks_for_an_expression()) { expression } else { source })
    }

    fn has_all(&self, symbols: &Names) -> bool {
        symbols.iter().all(|name| self.question.language.alphabet().find(name).is_some())
    }

    fn asks_for_an_expression(&self) -> bool {
        self.question.requirement == Some(Requirement::Regex)
    }
}

fn is_read(ending: &str) -> bool {
    formats_with_ending(ending).any(|format| format.is_readable())
}

/// Whether an answer could be in a file of this name.
pub fn has_readable_ending(file: &File) -> bool {
    let ending = ending_of(file);
    is_read(&ending) || ["txt", ""].contains(&ending.as_str())
}

/// Notepad and some browsers add `.txt` to the ending that was meant.
pub fn ending_of(file: &File) -> String {
    let name = file.last_part();
    let ending = |name: &str| ReadOptions::for_file(name).ending;
    name.strip_suffix(".txt").map(ending).filter(|inner| is_read(inner)).unwrap_or_else(|| ending(name))
}

/// Whether they are one file, or have the same bytes.
pub fn are_copies(first: &File, second: &File) -> bool {
    let (Ok(first), Ok(second)) = (&first.place, &second.place) else { return false };
    let size = |path: &Path| fs::metadata(path).ok().map(|it| it.len());
    let have_same_bytes =
        || matches!((bytes_at(first), bytes_at(second)), (Ok(ours), Ok(theirs)) if ours == theirs);
    first == second || (size(first) == size(second) && have_same_bytes())
}

fn unreadable(why: &str) -> Trouble {
    (Verdict::Broken, format!("The file cannot be read: {why}."))
}

fn bytes_at(path: &Path) -> Result<Vec<u8>, Trouble> {
    let mut bytes = Vec::new();
    let read = fs::File::open(path).and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes));
    if read.map_err(|error| unreadable(&explain(&error)))? as u64 > MOST_BYTES {
        return Err((Verdict::Huge, "The file is larger than the limit of 1 MiB for an answer.".into()));
    }
    Ok(bytes)
}

fn text_at(path: &Path) -> Result<String, Trouble> {
    let (text, _) = decode(bytes_at(path)?).map_err(|refusal| unreadable(&refusal.0))?;
    if text.trim().is_empty() {
        return Err((Verdict::Broken, "The file is empty.".into()));
    }
    Ok(text)
}
