//! `nerode explain`.

use std::path::PathBuf;

use clap::Args;
use nerode_ide::Facts;
use nerode_ide::reports::marking::Scope;
use nerode_ide::reports::relation::asked::Inquiry;
use nerode_ide::reports::{explain, marking, partition, relation};
use nerode_syntax::Refusal;

use super::doubts::Doubt;
use super::operand::{Operand, ReadArguments, facts};
use super::oracle::{self, Oracle, OracleArguments};
use super::terminal::{self, ReportArguments};
use super::{Failure, Outcome};

/// The table is quadratic and its words are long, so the flag that raises its limit has one too.
const MOST_TABLE_STATES: i64 = 500;

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "FILE", required_unless_present_any = ["oracle", "words"])]
    automaton: Option<PathBuf>,
    /// A state to describe
    #[arg(value_name = "P")]
    first: Option<String>,
    /// A state to tell apart from P
    #[arg(value_name = "Q")]
    second: Option<String>,
    /// Judge this partition of the states, its blocks parted by `|`
    #[arg(long, value_name = "BLOCKS", conflicts_with = "first")]
    partition: Option<String>,
    /// Give one word's class, or say which of several words are equivalent: `aab`, "coin push", or ""
    #[arg(long, value_name = "WORD", num_args = 1.., conflicts_with_all = ["first", "partition"])]
    words: Vec<String>,
    /// In place of FILE, a shell command that reads a word a line and answers each with 1 or 0
    #[arg(long, value_name = "CMD", requires = "words", conflicts_with_all = ["automaton", "partition", "all"])]
    oracle: Option<String>,
    /// Ask the oracle about every suffix of up to N symbols [default: as many as make 4,096 suffixes]
    #[arg(long, value_name = "N", conflicts_with = "automaton", value_parser = clap::value_parser!(u16).range(..=1000))]
    depth: Option<u16>,
    /// Include the unreachable states in the marking table
    #[arg(long, conflicts_with_all = ["first", "partition", "words"])]
    all: bool,
    /// The most states that a marking table may have
    #[arg(long, value_name = "N", default_value_t = marking::MAX_STATES as u16, value_parser = clap::value_parser!(u16).range(..=MOST_TABLE_STATES))]
    max_table_states: u16,
    #[command(flatten)]
    report: ReportArguments,
    #[command(flatten)]
    read: ReadArguments,
    #[command(flatten)]
    asking: OracleArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let Some(automaton) = &arguments.automaton else { return ask_oracle(arguments) };
    let needs_language = arguments.partition.is_some() || !arguments.words.is_empty();
    let Operand { mut source, doubts, .. } =
        arguments.read.read_sound(automaton)?.with_language_if(needs_language);
    let named: Vec<&String> = arguments.first.iter().chain(&arguments.second).collect();
    let is_own = |name: &&String| source.machine.find_state(name).is_some_and(|state| source.is_shown(state));
    // Only an NFA's own states and its words can be explained without its subset automaton.
    let needs_dfa = arguments.words.is_empty() && (named.is_empty() || !named.iter().all(is_own));
    if source.machine.automaton.as_dfa().is_none() && needs_dfa {
        terminal::note(
            "this is an NFA, so what follows is about its subset automaton, as `nerode op determinize` prints it",
        );
        source = explain::subset_source(&source, &arguments.read.limits())?;
    }
    let analysis = arguments.read.analysis_of(source)?;
    let facts = facts(&analysis)?;
    let report = &arguments.report;
    let with_hint = |refusal| point_to_words(facts, &named, refusal);
    match (&arguments.partition, arguments.words.as_slice(), named.as_slice()) {
        (Some(blocks), ..) => report.print(&partition::partition(facts, blocks)?, &doubts)?,
        (_, [word], _) => report.print(&relation::word(&analysis, facts, word)?, &doubts)?,
        (_, words @ [_, ..], _) => report.print(&relation::relation(&analysis, facts, words)?, &doubts)?,
        (.., [first, second]) if facts.classes().is_none() => {
            report.print(&explain::nfa_pair(&analysis, facts, [first, second])?, &doubts)?
        }
        (.., [first, second]) => {
            report.print(&explain::pair(facts, first, second).map_err(with_hint)?, &doubts)?
        }
        (.., [state]) => {
            report.print(&explain::state(&analysis, facts, state).map_err(with_hint)?, &doubts)?
        }
        _ => return print_marking(arguments, facts, &doubts),
    }
    Ok(true)
}

/// Adds a hint where what was given as states are words.
fn point_to_words(facts: Facts, names: &[&String], refusal: Refusal) -> Failure {
    let are_states = names.iter().all(|name| facts.machine.find_state(name).is_some());
    let are_words = names.iter().all(|name| facts.words.read(name).is_ok());
    if are_states || !are_words {
        return refusal.into();
    }
    let lead = if refusal.0.ends_with('?') { " To" } else { "; to" };
    Failure(format!("{refusal}{lead} ask about words, put `--words` before them"))
}

fn ask_oracle(arguments: &Arguments) -> Outcome {
    let no_language =
        || Failure("put FILE before `--words`, which takes all that follows it, or give `--oracle`".into());
    let command = arguments.oracle.as_ref().ok_or_else(no_language)?;
    let symbols = oracle::symbols(arguments.read.alphabet.as_deref(), &arguments.words)?;
    if symbols.is_empty() {
        return Err(Failure("the words have no symbol to make suffixes of; give `--alphabet`".into()));
    }
    let inquiry = Inquiry::new(&symbols, &arguments.words, arguments.depth.map(usize::from))?;
    let mut oracle = Oracle::start(command, &symbols, &arguments.asking, "--depth")?;
    if arguments.words.len() == 1 {
        let report = inquiry.word(|words| oracle.ask(words))?;
        oracle.finish()?;
        arguments.report.print(&report, &[])?;
    } else {
        let report = inquiry.relation(|words| oracle.ask(words))?;
        oracle.finish()?;
        arguments.report.print(&report, &[])?;
    }
    Ok(true)
}

fn print_marking(arguments: &Arguments, facts: Facts, doubts: &[Doubt]) -> Outcome {
    let scope = if arguments.all { Scope::All } else { Scope::Reachable };
    marking::check_state_count(facts, scope, arguments.max_table_states.into()).map_err(|refusal| {
        Failure(format!("{refusal}; `--max-table-states` raises it, and `nerode explain FILE P Q` has none"))
    })?;
    let marking = marking::Marking::over(facts, scope, arguments.read.limits())?;
    marking.check_room(arguments.report.is_json())?;
    arguments.report.print(&marking, doubts)?;
    Ok(true)
}
