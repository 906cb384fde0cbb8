//! `nerode classes`.

use clap::Args;
use nerode_automata::textbook::observation::observe;
use nerode_ide::reports::observations::{machine, observations};

use super::destination::WriteArguments;
use super::oracle::{Oracle, OracleArguments};
use super::terminal::{self, ReportArguments};
use super::{Failure, Outcome};

#[derive(Args)]
pub struct Arguments {
    /// A shell command. It is started once, reads a word a line, and answers each with a line: 1 or 0
    #[arg(long, value_name = "CMD")]
    oracle: String,
    /// The symbols, as in "a b" or "0-9"
    #[arg(long, value_name = "SYMBOLS")]
    alphabet: String,
    /// The longest word that may stand for a class
    #[arg(long, value_name = "N", default_value_t = 6, value_parser = clap::value_parser!(u16).range(..=1000))]
    depth: u16,
    #[command(flatten)]
    report: ReportArguments,
    #[command(flatten)]
    write: WriteArguments,
    #[command(flatten)]
    asking: OracleArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let symbols = nerode_syntax::alphabet(&arguments.alphabet)?;
    let depth = arguments.depth.into();
    if symbols.is_empty() {
        return Err(Failure("the alphabet has no symbol".into()));
    }
    let mut oracle = Oracle::start(&arguments.oracle, &symbols, &arguments.asking, "--depth")?;
    let found = observe(symbols.len(), depth, |words| oracle.ask(words))?;
    let report = observations(&found, &symbols, depth, oracle.finish()?);
    let write = &arguments.write;
    match machine(&found, &symbols).filter(|_| write.output.is_some() || write.to.is_some()) {
        // With `--to` alone, the automaton is the whole output.
        Some(machine) if write.output.is_none() => return write.write_machine(&machine, None).map(|()| true),
        Some(machine) => write.write_machine(&machine, None)?,
        None if write.output.is_some() => {
            terminal::note("the table did not close, so no automaton is written")
        }
        None => {}
    }
    arguments.report.print(&report, &[]).map(|()| true)
}
