//! `nerode equiv`: two automata, or a reference against many.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use clap::Args;
use nerode_ide::reports::compare::{Comparison, Question, compare};
use nerode_syntax::Code;
use nerode_syntax::display::{count, number};
use serde::Serialize;
use serde_json::Value;

use super::doubts::Doubt;
use super::findings::Findings;
use super::folders::{self, Search};
use super::operand::{Operand, ReadArguments, label_of};
use super::terminal::{self, ReportArguments};
use super::{Failure, Outcome};

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "A")]
    first: PathBuf,
    /// An automaton; or several, or a folder, to get a line for each
    #[arg(required = true, value_name = "B")]
    others: Vec<PathBuf>,
    /// Ask only whether B accepts every word that A does
    #[arg(long)]
    subset: bool,
    #[command(flatten)]
    report: ReportArguments,
    #[command(flatten)]
    read: ReadArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    match arguments.others.as_slice() {
        [second] if !second.is_dir() => {
            let [first, second] = arguments
                .read
                .read_pair(&arguments.first, second)?
                .map(|it| it.with_language_if(arguments.subset));
            let comparison = arguments.compare(&first, &second)?;
            arguments.report.print(&comparison, &[&first.doubts[..], &second.doubts].concat())?;
            Ok(comparison.holds())
        }
        _ => {
            grade(arguments, &arguments.read.read_sound(&arguments.first)?.with_language_if(arguments.subset))
        }
    }
}

impl Arguments {
    fn compare<'a>(&self, first: &'a Operand, second: &'a Operand) -> Result<Comparison<'a>, Failure> {
        let sides = [first, second].map(|side| (side.label.as_str(), &side.source.machine));
        // An expression has no states to name, and a line of a folder's report no room for them.
        let has_room = self.report.is_json() || matches!(&self.others[..], [only] if !only.is_dir());
        let is_wanted = !self.subset && !second.source.allowed.contains(&Code::ProbableMistake);
        let seeks_mistake = has_room && is_wanted && !second.has_made_up_states();
        let question = Question {
            written_states: seeks_mistake.then_some(second.source.definitions.len()),
            asks_subset: self.subset,
            has_wildcard: first.has_wildcard() || second.has_wildcard(),
        };
        Ok(compare(sides, question, &self.read.limits())?)
    }

    fn entry(
        &self,
        path: &Path,
        answer: &impl Serialize,
        doubts: &[Doubt],
    ) -> Result<Option<Value>, Failure> {
        if !self.report.is_json() {
            return Ok(None);
        }
        let entry = FileEntry { path: path.to_string_lossy(), answer, doubts };
        serde_json::to_value(entry).map(Some).map_err(|error| Failure(error.to_string()))
    }
}

/// The JSON for several files.
#[derive(Serialize)]
struct Grades<'a> {
    /// Each is a [`FileEntry`]. That borrows from its automaton, which is dropped before the next is read.
    files: Vec<Value>,
    /// Those of the reference.
    doubts: &'a [Doubt],
}

#[derive(Serialize)]
struct FileEntry<'a, T> {
    path: Cow<'a, str>,
    /// A [`Comparison`], or [`Unjudged`].
    #[serde(flatten)]
    answer: &'a T,
    doubts: &'a [Doubt],
}

#[derive(Serialize)]
struct Unjudged<'a> {
    /// Null: neither yes nor no.
    equivalent: (),
    error: &'a str,
}

/// How one file did.
struct Grade {
    holds: bool,
    verdict: String,
    /// Only if JSON is asked for.
    entry: Option<Value>,
}

/// A file that cannot be judged gets its line like any other, and counts as a no.
fn grade(arguments: &Arguments, reference: &Operand) -> Outcome {
    let files = folders::expand(&arguments.others, Search::Everything);
    if files.is_empty() {
        return Err(Failure("there is no file to compare".into()));
    }
    // Otherwise the reference's own fault would be laid on every file.
    arguments.read.limits().run(|budget| reference.source.machine.automaton.deterministic(budget))?;
    let total = files.len();
    let mut passed = 0;
    let mut entries = Vec::new();
    for found in files {
        let path = found.as_ref().map_or(Path::new("?"), |found| &found.path).to_owned();
        let grade = match found.and_then(|found| judge(arguments, reference, &found.path)) {
            Ok(grade) => grade,
            Err(Failure(error)) => Grade {
                holds: false,
                verdict: format!("error: {error}"),
                entry: arguments.entry(&path, &Unjudged { equivalent: (), error: &error }, &[])?,
            },
        };
        passed += usize::from(grade.holds);
        match grade.entry {
            Some(entry) => entries.push(entry),
            None => terminal::print_line(&format!("{}: {}", label_of(&path), grade.verdict))?,
        }
    }
    if arguments.report.is_json() {
        terminal::print_json(&Grades { files: entries, doubts: &reference.doubts })?;
    } else {
        // On standard error, so that the output stays one line a file.
        terminal::tell(&format!("{} of {} passed.", number(passed), count(total, "file")));
    }
    Ok(passed == total)
}

fn judge(arguments: &Arguments, reference: &Operand, path: &Path) -> Result<Grade, Failure> {
    let operand = arguments.read.read(path)?;
    if !operand.source.is_sound() {
        let first = operand.errors().into_iter().take(1).collect();
        return Err(Failure(Findings::new(&operand.file_label(), operand.source.text(), first).by_line()));
    }
    let new_reference = arguments.read.beside(reference, &operand)?;
    let operand = arguments.read.beside(&operand, reference)?.unwrap_or(operand);
    operand.tell_doubts();
    let comparison = arguments.compare(new_reference.as_ref().unwrap_or(reference), &operand)?;
    let entry = arguments.entry(path, &comparison, &operand.doubts)?;
    Ok(Grade { holds: comparison.holds(), verdict: comparison.verdict(), entry })
}
