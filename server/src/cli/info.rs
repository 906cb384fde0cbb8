//! `nerode info`.

use std::path::PathBuf;

use clap::Args;

use super::Outcome;
use super::operand::{ReadArguments, facts};
use super::terminal::ReportArguments;
use crate::ide::reports::info::info;

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "FILE")]
    automaton: PathBuf,
    #[command(flatten)]
    report: ReportArguments,
    #[command(flatten)]
    read: ReadArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let analysis = arguments.read.analyse(&arguments.automaton)?;
    arguments.report.print(&info(&analysis, facts(&analysis)?, arguments.report.is_json())?)?;
    Ok(true)
}
