//! `nerode diff`.

use std::path::PathBuf;

use clap::Args;
use nerode_ide::reports::diff::{Side, diff};

use super::Outcome;
use super::operand::ReadArguments;
use super::terminal::ReportArguments;

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "A")]
    first: PathBuf,
    #[arg(value_name = "B")]
    second: PathBuf,
    #[command(flatten)]
    report: ReportArguments,
    #[command(flatten)]
    read: ReadArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let operands = arguments.read.read_pair(&arguments.first, &arguments.second)?;
    let limits = arguments.read.limits();
    // Two automata of one document differ only by their numbers.
    let is_one_file = operands[0].file_label() == operands[1].file_label();
    let labels = operands
        .each_ref()
        .map(|operand| if is_one_file { operand.label.clone() } else { operand.file_label() });
    let side = |index: usize| {
        let operand = &operands[index];
        Side::new(&labels[index], &operand.source, operand.has_made_up_states(), &limits)
    };
    let sides = [side(0)?, side(1)?];
    let diff = diff(&sides, &limits)?;
    if arguments.report.is_json() {
        diff.check_room()?;
    }
    arguments.report.print(&diff, &[&operands[0].doubts[..], &operands[1].doubts].concat())?;
    Ok(diff.count() == 0)
}
