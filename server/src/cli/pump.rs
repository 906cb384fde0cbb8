//! `nerode pump`.

use std::path::PathBuf;

use clap::Args;

use super::Outcome;
use super::operand::ReadArguments;
use super::terminal::ReportArguments;
use crate::ide::reports::pump::pump;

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
    let source = arguments.read.read_sound(&arguments.automaton)?.source;
    arguments.report.print_report(&pump(&source, &arguments.word, arguments.at, arguments.read.limits())?)?;
    Ok(true)
}
