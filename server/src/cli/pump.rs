//! `nerode pump`.

use std::path::PathBuf;

use clap::Args;
use nerode_ide::reports::pump::pump;

use super::Outcome;
use super::operand::{Operand, ReadArguments};
use super::terminal::ReportArguments;

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "FILE")]
    automaton: PathBuf,
    /// An accepted word
    word: String,
    /// Find the first loop after this many symbols
    #[arg(long, value_name = "N", default_value_t = 0)]
    at: usize,
    #[command(flatten)]
    report: ReportArguments,
    #[command(flatten)]
    read: ReadArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let Operand { source, doubts, .. } = arguments.read.read_sound(&arguments.automaton)?;
    let split = pump(&source, &arguments.word, arguments.at, arguments.read.limits())?;
    arguments.report.print(&split, &doubts)?;
    Ok(true)
}
