//! The working of a construction, as a textbook sets it out: one file a construction.

mod elimination;
mod minimization;
mod product;
mod subsets;
mod working;

pub use self::elimination::elimination;
pub use self::minimization::minimization;
pub use self::product::product;
pub use self::subsets::determinization;
pub(super) use self::subsets::small_subsets;
pub use self::working::Working;
use nerode_automata::{StateId, SymbolId};
use nerode_syntax::display::{number, printable};
use nerode_syntax::{Machine, Refusal, quoting};

use crate::analysis::observed::with_output;

/// Of an automaton whose table is shown. Every subset of 8 states fits.
const MOST_ROWS: usize = 256;
const MOST_SYMBOLS: usize = 128;
/// In characters, of a name and of a cell. Neither is cut short, since two might then look the same.
const LONGEST_NAME: usize = 200;
const LONGEST_CELL: usize = 2_000;

const MISSING: &str = "-";

fn check_count(found: usize, nouns: &str, most: usize) -> Result<(), Refusal> {
    if found <= most {
        return Ok(());
    }
    Err(Refusal(format!("{} {nouns} pass the limit of {} for showing steps", number(found), number(most))))
}

/// Refuses an automaton whose table nobody would read.
fn check_size(machine: &Machine) -> Result<(), Refusal> {
    check_count(machine.states.len(), "states", MOST_ROWS)?;
    check_count(machine.symbols.len(), "symbols", MOST_SYMBOLS)?;
    let lengths = machine.states.iter().chain(machine.symbols.iter()).map(|name| name.chars().count());
    check_count(lengths.max().unwrap_or(0), "characters in a name", LONGEST_NAME)
}

/// In quotes where a file needs them, so that no name is taken for a mark or for two names.
fn state(machine: &Machine, state: StateId) -> String {
    let name = machine.state(state);
    let is_set = name.starts_with('{') && name.ends_with('}');
    printable(&if is_set { name.into() } else { quoting::state(name) }).into_owned()
}

fn symbol(machine: &Machine, symbol: SymbolId) -> String {
    printable(&quoting::symbol(machine.symbol(symbol))).into_owned()
}

fn symbols(machine: &Machine) -> impl Iterator<Item = String> {
    machine.automaton.symbols().map(|id| symbol(machine, id))
}

/// What stands before a state's row.
fn marks(machine: &Machine, state: StateId) -> String {
    let start = if machine.automaton.starts().contains(&state) { "→" } else { "" };
    let accepting = if machine.automaton.is_accepting(state) { "*" } else { "" };
    [start, accepting].concat()
}

/// The row of a DFA's state: its marks, its name, and a target for each symbol.
fn row(machine: &Machine, source: StateId) -> Vec<String> {
    let mut row = vec![marks(machine, source), with_output(machine, source, None, &state(machine, source))];
    for symbol in machine.automaton.symbols() {
        let edge = machine.automaton.edges_on(source, symbol).first();
        row.push(edge.map_or(MISSING.into(), |edge| {
            with_output(machine, source, Some(symbol), &state(machine, edge.target))
        }));
    }
    row
}

/// The rows of these states of a DFA, under a header that calls them `title`.
fn transitions(machine: &Machine, title: &str, states: impl Iterator<Item = StateId>) -> Vec<Vec<String>> {
    let header = [String::new(), title.into()].into_iter().chain(symbols(machine)).collect();
    [header].into_iter().chain(states.map(|state| row(machine, state))).collect()
}

fn is_partial(machine: &Machine) -> bool {
    machine.automaton.edge_count() < machine.automaton.cell_count()
}
