//! `nerode run`.

use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use super::Outcome;
use super::operand::ReadArguments;
use super::terminal::ReportArguments;
use crate::ide::reports::{self, Report};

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
    let (mut all_accepted, mut texts, mut runs) = (true, Vec::new(), Vec::new());
    for word in &arguments.words {
        let (is_accepted, report) = reports::run::run(&source, word, &arguments.read.limits())?;
        all_accepted &= is_accepted;
        texts.push(report.text);
        runs.push(report.json);
    }
    arguments.report.print_report(&Report { text: texts.join("\n"), json: json!({"runs": runs}) })?;
    Ok(all_accepted)
}
