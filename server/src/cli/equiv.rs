//! `nerode equiv`: two automata, or a reference against many.

use std::path::{Path, PathBuf};

use clap::Args;
use nerode_ide::reports::compare::{Comparison, Question, compare};
use nerode_syntax::display::{count, number};
use serde_json::{Value, json};

use super::findings::Findings;
use super::folders::{self, Search};
use super::operand::{Operand, ReadArguments, label_of};
use super::terminal::{self, ReportArguments, WithDoubts};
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
            let [first, second] = arguments.read.read_pair(&arguments.first, second)?;
            let comparison = arguments.compare(&first, &second)?;
            arguments.report.print(&comparison, &[&first.doubts[..], &second.doubts].concat())?;
            Ok(comparison.holds())
        }
        _ => grade(arguments, &arguments.read.read_sound(&arguments.first)?),
    }
}

impl Arguments {
    fn compare<'a>(&self, first: &'a Operand, second: &'a Operand) -> Result<Comparison<'a>, Failure> {
        let sides = [first, second].map(|side| (side.label.as_str(), &side.source.machine));
        let question = Question {
            asks_subset: self.subset,
            has_wildcard: first.has_wildcard() || second.has_wildcard(),
        };
        Ok(compare(sides, question, &self.read.limits())?)
    }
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
        let (holds, verdict, details) =
            found.and_then(|found| judge(arguments, reference, &found.path)).unwrap_or_else(|failure| {
                (
                    false,
                    format!("error: {}", failure.0),
                    json!({"equivalent": null, "error": failure.0, "doubts": []}),
                )
            });
        passed += usize::from(holds);
        if arguments.report.is_json() {
            let mut entry = serde_json::Map::from_iter([("path".into(), path.to_string_lossy().into())]);
            entry.extend(details.as_object().cloned().unwrap_or_default());
            entries.push(entry);
        } else {
            terminal::print_line(&format!("{}: {verdict}", label_of(&path)))?;
        }
    }
    if arguments.report.is_json() {
        terminal::print_json(&json!({"files": entries, "doubts": reference.doubts}))?;
    } else {
        // On standard error, so that the output stays one line a file.
        terminal::tell(&format!("{} of {} passed.", number(passed), count(total, "file")));
    }
    Ok(passed == total)
}

fn judge(arguments: &Arguments, reference: &Operand, path: &Path) -> Result<(bool, String, Value), Failure> {
    let operand = arguments.read.read(path)?;
    if !operand.source.is_sound() {
        let first = operand.errors().into_iter().take(1).collect();
        return Err(Failure(Findings::new(&operand.label, operand.source.text(), first).by_line()));
    }
    let new_reference = arguments.read.beside(reference, &operand)?;
    let operand = arguments.read.beside(&operand, reference)?.unwrap_or(operand);
    operand.tell_doubts();
    let comparison = arguments.compare(new_reference.as_ref().unwrap_or(reference), &operand)?;
    let details = WithDoubts { report: &comparison, doubts: &operand.doubts };
    let json = if arguments.report.is_json() { json!(details) } else { Value::Null };
    Ok((comparison.holds(), comparison.verdict(), json))
}
