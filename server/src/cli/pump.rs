//! `nerode pump`.

use std::ffi::OsString;
use std::path::Path;

use clap::Args;
use nerode_ide::reports::pump::game::game;
use nerode_ide::reports::pump::least::least;
use nerode_ide::reports::pump::{Origin, pump};

use super::operand::ReadArguments;
use super::oracle::{self, Oracle, OracleArguments};
use super::terminal::ReportArguments;
use super::{Failure, Outcome};

#[derive(Args)]
pub struct Arguments {
    /// The automaton. With --oracle there is none, and the word comes first
    // Not a path, which could not be the empty word.
    #[arg(value_name = "FILE", required_unless_present = "oracle")]
    first: Option<OsString>,
    /// An accepted word. Without one, the answer is the least pumping length
    #[arg(conflicts_with = "oracle")]
    word: Option<String>,
    /// Find the first loop after this many symbols
    #[arg(long, value_name = "N", default_value_t = 0, requires = "word", conflicts_with = "oracle")]
    at: usize,
    /// Play the pumping game against a shell command, which reads a word a line and answers each with 1 or 0
    #[arg(long, value_name = "CMD", requires = "length")]
    oracle: Option<String>,
    /// The pumping length to refute
    #[arg(long, value_name = "N", requires = "oracle", conflicts_with = "word", value_parser = clap::value_parser!(u32).range(1..))]
    length: Option<u32>,
    /// The highest i to try [default: one more than the word's length, from 16 to 1000]
    #[arg(long, value_name = "N", requires = "oracle", conflicts_with = "word")]
    max_i: Option<u16>,
    #[command(flatten)]
    report: ReportArguments,
    #[command(flatten)]
    read: ReadArguments,
    #[command(flatten)]
    asking: OracleArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    if let Some((command, length)) = arguments.oracle.as_ref().zip(arguments.length) {
        return play(arguments, command, length as usize);
    }
    let operand =
        arguments.read.read_acceptor(Path::new(&arguments.first.clone().unwrap_or_default()), "pump")?;
    let limits = arguments.read.limits();
    let origin = if operand.has_made_up_states() { Origin::Expression } else { Origin::File };
    let report = &arguments.report;
    match &arguments.word {
        Some(word) => {
            report.print(&pump(&operand.source, origin, word, arguments.at, limits)?, &operand.doubts)?
        }
        None => report.print(&least(&operand.source.machine, limits)?, &operand.doubts)?,
    }
    Ok(true)
}

fn play(arguments: &Arguments, command: &str, length: usize) -> Outcome {
    let word = arguments.first.as_ref().ok_or_else(|| Failure("name the word to play the game on".into()))?;
    let word = word.to_str().ok_or_else(|| Failure("the word is not UTF-8".into()))?;
    let symbols = oracle::symbols(arguments.read.alphabet.as_deref(), &[word.into()])?;
    let mut oracle = Oracle::start(command, &symbols, &arguments.asking, "--max-i")?;
    let report = game(&symbols, word, length, arguments.max_i.map(usize::from), |words| oracle.ask(words))?;
    oracle.finish()?;
    arguments.report.print(&report, &[])?;
    Ok(true)
}
