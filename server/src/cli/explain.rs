//! `nerode explain`.

use std::path::PathBuf;

use clap::Args;
use nerode_ide::Facts;
use nerode_ide::reports::{explain, marking, partition};

use super::doubts::Doubt;
use super::operand::{Operand, ReadArguments, facts};
use super::terminal::{self, ReportArguments};
use super::{Failure, Outcome};

/// The table is quadratic and its words are long, so the flag that raises its limit has one too.
const MOST_TABLE_STATES: i64 = 500;

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "FILE")]
    automaton: PathBuf,
    /// A state to describe
    #[arg(value_name = "P")]
    first: Option<String>,
    /// A state to tell apart from P
    #[arg(value_name = "Q")]
    second: Option<String>,
    /// Judge this partition of the states, its blocks parted by `|`
    #[arg(long, value_name = "BLOCKS", conflicts_with = "first")]
    partition: Option<String>,
    /// The most states that a marking table may have
    #[arg(long, value_name = "N", default_value_t = marking::MAX_STATES as u16, value_parser = clap::value_parser!(u16).range(..=MOST_TABLE_STATES))]
    max_table_states: u16,
    #[command(flatten)]
    report: ReportArguments,
    #[command(flatten)]
    read: ReadArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let Operand { mut source, doubts, .. } = arguments.read.read_sound(&arguments.automaton)?;
    // An NFA's own states can be described, but only those of its subset automaton can be compared.
    let names_own_state = arguments.second.is_none()
        && arguments
            .first
            .as_ref()
            .and_then(|name| source.machine.find_state(name))
            .is_some_and(|state| source.is_shown(state));
    if source.machine.automaton.as_dfa().is_none() && !names_own_state {
        terminal::note(
            "this is an NFA, so what follows is about its subset automaton, as `nerode op determinize` prints it",
        );
        source = explain::subset_source(&source, &arguments.read.limits())?;
    }
    let analysis = arguments.read.analysis_of(source)?;
    let facts = facts(&analysis)?;
    let report = &arguments.report;
    match (&arguments.partition, &arguments.first, &arguments.second) {
        (Some(blocks), ..) => report.print(&partition::partition(facts, blocks)?, &doubts)?,
        (_, Some(first), Some(second)) => report.print(&explain::pair(facts, first, second)?, &doubts)?,
        (_, Some(state), None) => report.print(&explain::state(&analysis, facts, state)?, &doubts)?,
        (_, None, _) => return print_marking(arguments, facts, &doubts),
    }
    Ok(true)
}

fn print_marking(arguments: &Arguments, facts: Facts, doubts: &[Doubt]) -> Outcome {
    marking::check_state_count(facts, arguments.max_table_states.into()).map_err(|refusal| {
        Failure(format!("{refusal}; `--max-table-states` raises it, and `nerode explain FILE P Q` has none"))
    })?;
    let marking = marking::Marking::new(facts, arguments.read.limits())?;
    marking.check_room(arguments.report.is_json())?;
    arguments.report.print(&marking, doubts)?;
    Ok(true)
}
