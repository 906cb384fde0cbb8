//! `nerode run`.

use std::path::PathBuf;

use clap::Args;
use nerode_ide::reports::run::runs;

use super::Outcome;
use super::operand::{Operand, ReadArguments};
use super::terminal::ReportArguments;

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "FILE")]
    automaton: PathBuf,
    /// Words: `aab`, "coin push", or "" for the empty one
    #[arg(required = true, value_name = "WORD")]
    words: Vec<String>,
    #[command(flatten)]
    report: ReportArguments,
    #[command(flatten)]
    read: ReadArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let Operand { source, doubts, .. } = arguments.read.read_sound(&arguments.automaton)?;
    let runs = runs(&source, &arguments.words, arguments.report.is_json(), arguments.read.limits())?;
    arguments.report.print(&runs, &doubts)?;
    Ok(runs.are_all_taken())
}
