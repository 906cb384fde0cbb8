//! `nerode run`.

use std::path::PathBuf;

use clap::Args;

use super::Outcome;
use super::operand::ReadArguments;
use super::terminal::ReportArguments;
use crate::ide::reports::run::runs;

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
    let source = arguments.read.read_sound(&arguments.automaton)?.source;
    let runs = runs(&source, &arguments.words, arguments.report.is_json(), arguments.read.limits())?;
    arguments.report.print(&runs)?;
    Ok(runs.are_all_accepted())
}
