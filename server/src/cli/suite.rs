//! `nerode tests`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use nerode_ide::reports::suite::tests;

use super::Outcome;
use super::operand::{Operand, ReadArguments};
use super::terminal::{self, WithDoubts};

#[derive(Clone, Copy, ValueEnum)]
enum SuiteFormat {
    /// Lines to put at the end of an automaton's file
    #[value(alias = "text")]
    Assertions,
    Json,
    Csv,
}

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "FILE")]
    automaton: PathBuf,
    /// Catch faulty implementations with up to K more states than the minimal machine has
    #[arg(long, value_name = "K", default_value_t = 0)]
    extra_states: u16,
    /// How the tests are written
    #[arg(long, value_enum, default_value = "assertions")]
    format: SuiteFormat,
    #[command(flatten)]
    read: ReadArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let Operand { source, doubts, .. } = arguments.read.read_sound(&arguments.automaton)?;
    let limits = arguments.read.limits();
    let machine = match source.machine.automaton.as_dfa() {
        Some(_) => source.into_machine(),
        None => limits.run(|budget| source.determinized(budget))?,
    };
    let tests = tests(&machine, arguments.extra_states.into(), &limits)?;
    match arguments.format {
        SuiteFormat::Assertions => terminal::print_bytes(tests.assertions()?.as_bytes())?,
        SuiteFormat::Json => terminal::print_json(&WithDoubts { report: &tests, doubts: &doubts })?,
        SuiteFormat::Csv => {
            terminal::print_bytes(tests.csv().as_bytes())?;
            terminal::note(&tests.promise());
        }
    }
    Ok(true)
}
