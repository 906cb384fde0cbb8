//! The rows of transitions, and what they show of the states and the symbols.

use foldhash::HashSet;

use super::rows::{Rows, Token};
use super::tokens::{is_nothing, is_number};
use crate::text::notation::{is_epsilon, is_name_of_epsilon, is_stand_in_for_epsilon};

/// What stands behind the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    SymbolThenTargets,
    SymbolsThenTarget,
    TargetThenSymbols,
}

pub(super) struct Triple<'r, 'a> {
    pub source: &'r Token<'a>,
    pub symbols: &'r [Token<'a>],
    pub targets: &'r [Token<'a>],
}

impl Order {
    pub const ALL: [Self; 3] = [Self::SymbolThenTargets, Self::SymbolsThenTarget, Self::TargetThenSymbols];

    /// The parts of a row that has three tokens or more.
    pub fn triple<'r, 'a>(self, rows: &'r Rows<'a>, row: usize) -> Triple<'r, 'a> {
        let tokens = rows.row_tokens(row);
        let arrow = rows.rows[row].arrow.filter(|arrow| (2..tokens.len()).contains(arrow));
        let usual = if self == Self::SymbolsThenTarget { tokens.len() - 1 } else { 2 };
        let (left, right) = tokens[1..].split_at(arrow.unwrap_or(usual) - 1);
        let (symbols, targets) = if self == Self::TargetThenSymbols { (right, left) } else { (left, right) };
        let leads_nowhere = matches!(targets, [only] if is_nothing(only.name));
        Triple { source: &tokens[0], symbols, targets: if leads_nowhere { &[] } else { targets } }
    }
}

/// Whether `name` means ε in a file whose alphabet lacks it.
pub(super) fn may_be_epsilon(name: &str) -> bool {
    is_surely_epsilon(name)
        || is_name_of_epsilon(name)
        || is_stand_in_for_epsilon(name)
        || ["*", "#", ".", "-", "-1", "?"].contains(&name)
}

pub(super) fn is_surely_epsilon(name: &str) -> bool {
    name.is_empty() || is_epsilon(name)
}

/// `q12` as `q` and 12.
pub(super) fn numbered(name: &str) -> Option<(&str, usize)> {
    let prefix = name.trim_end_matches(|it: char| it.is_ascii_digit());
    let digits = &name[prefix.len()..];
    let number: u32 = digits.parse().ok().filter(|_| digits == "0" || !digits.starts_with('0'))?;
    Some((prefix, number as usize))
}

/// Names are given by their ids.
#[derive(Default)]
pub(super) struct Facts {
    pub states: HashSet<u32>,
    pub sources: HashSet<u32>,
    pub symbols: HashSet<u32>,
    pub edges: HashSet<[u32; 3]>,
    pub first_source: Option<u32>,
    pub row_count: usize,
    pub is_deterministic: bool,
    /// All states and symbols are numbers.
    pub is_numeric: bool,
    /// Some name is a state and a symbol.
    pub has_overlap: bool,
    /// Some target is a source.
    pub is_connected: bool,
    pub has_wide_row: bool,
    /// Every row has the same four or more columns, as a machine with outputs or a stack has.
    pub has_more_columns: bool,
}

impl Facts {
    /// `None` if a row has several symbols and several targets past all reason.
    pub fn of(rows: &Rows, body: &[usize], order: Order) -> Option<Self> {
        const MOST_EDGES_A_TOKEN: usize = 64;
        let mut facts = Self { row_count: body.len(), ..Self::default() };
        let mut moves = HashSet::default();
        for &row in body {
            let Triple { source, symbols, targets } = order.triple(rows, row);
            if symbols.len().min(targets.len()) > MOST_EDGES_A_TOKEN {
                return None;
            }
            facts.first_source.get_or_insert(source.id);
            facts.sources.insert(source.id);
            facts.states.extend(targets.iter().map(|target| target.id));
            for symbol in symbols {
                facts.symbols.insert(symbol.id);
                moves.extend(targets.first().map(|_| [source.id, symbol.id]));
                facts.edges.extend(targets.iter().map(|target| [source.id, symbol.id, target.id]));
            }
        }
        facts.is_connected = !facts.states.is_disjoint(&facts.sources);
        facts.states.extend(&facts.sources);
        facts.is_deterministic = moves.len() == facts.edges.len();
        let is_numeral = |&id: &u32| is_number(rows.names[id as usize]);
        let is_numeral_or_epsilon = |id: &u32| is_numeral(id) || may_be_epsilon(rows.names[*id as usize]);
        facts.is_numeric =
            facts.states.iter().all(is_numeral) && facts.symbols.iter().all(is_numeral_or_epsilon);
        facts.has_overlap = !facts.states.is_disjoint(&facts.symbols);
        let width = |&row: &usize| rows.rows[row].tokens.len();
        facts.has_wide_row = body.iter().any(|row| width(row) > 3);
        facts.has_more_columns =
            facts.has_wide_row && body.len() > 1 && body.iter().all(|row| width(row) == width(&body[0]));
        Some(facts)
    }
}
