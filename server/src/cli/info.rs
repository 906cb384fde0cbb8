//! `nerode info`.

use std::path::PathBuf;

use clap::Args;
use nerode_ide::reports::info::info;

use super::Outcome;
use super::operand::{Operand, ReadArguments, facts};
use super::terminal::ReportArguments;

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
    let Operand { source, doubts, .. } = arguments.read.read_sound(&arguments.automaton)?;
    let analysis = arguments.read.analysis_of(source)?;
    arguments.report.print(&info(&analysis, facts(&analysis)?, arguments.report.is_json())?, &doubts)?;
    Ok(true)
}
