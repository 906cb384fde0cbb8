//! The rows of transitions, and what they show of the states and the symbols.

use std::cell::OnceCell;

use foldhash::{HashMap, HashSet};

use super::rows::{Rows, Token};
use super::shared::Borrowed;
use super::tokens::{is_nothing, is_number};
use crate::text::notation::{is_epsilon, is_name_of_epsilon, is_stand_in_for_epsilon, lone_character};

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
    /// Some row has a word and a lone character as its symbols. The word more likely belongs to a sentence.
    pub has_word_among_symbols: bool,
    /// The rows are like `p -> q on a`.
    pub points_at_targets: bool,
    /// Some row is like `(p, a) -> q`.
    pub points_at_last_names: bool,
    /// Some transitions are written with one source, or one target, for all of them.
    pub shares_lines: bool,
    successors: OnceCell<HashMap<u32, Vec<u32>>>,
}

impl Facts {
    /// `None` if a row has several symbols and several targets past all reason, or if the rows do not go together.
    pub fn of(rows: &Rows, body: &[usize], order: Order) -> Option<Self> {
        const MOST_EDGES_A_TOKEN: usize = 64;
        if rows.stray_among_arrows(body).is_some() {
            return None;
        }
        let mut facts = Self { row_count: body.len(), ..Self::default() };
        let mut moves = HashSet::default();
        for &row in body {
            let Triple { source, symbols, targets } = order.triple(rows, row);
            if symbols.len().min(targets.len()) > MOST_EDGES_A_TOKEN {
                return None;
            }
            facts.has_word_among_symbols |= mixes_words_and_characters(symbols);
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
        let mut all = body.iter().map(|&row| &rows.rows[row]);
        facts.points_at_targets = all.clone().any(|row| row.points_at_target);
        facts.points_at_last_names = body.iter().any(|&row| {
            rows.rows[row].arrow > Some(1) && !rows.rows[row].points_at_target && rows.has_arrow(row)
        });
        facts.shares_lines = all.clone().any(|row| row.borrowed.is_some());
        let most_columns = if facts.points_at_targets { 4 } else { 3 };
        facts.has_more_columns = body.len() > 1
            && body.iter().all(|row| width(row) > most_columns && width(row) == width(&body[0]));
        let mixes_orders =
            facts.points_at_targets && all.clone().any(|row| !row.points_at_target && row.arrow != Some(1));
        // A Turing machine's `A 0 B 1 R` looks like all the moves of `A`, but `A` has further lines.
        let lines = all.clone().filter(|row| row.borrowed.is_none()).count();
        let repeats_a_state =
            lines > facts.sources.len() && all.any(|row| row.borrowed == Some(Borrowed::Source));
        (!mixes_orders && !repeats_a_state).then_some(facts)
    }

    /// Whether no word leads from `starts` to half of the states, or more.
    pub fn cuts_off_most(&self, starts: &HashSet<u32>) -> bool {
        let successors = self.successors.get_or_init(|| {
            let mut successors: HashMap<u32, Vec<u32>> = HashMap::default();
            for &[source, _, target] in &self.edges {
                successors.entry(source).or_default().push(target);
            }
            successors
        });
        let mut reached = starts.clone();
        let mut open = Vec::from_iter(starts.iter().copied());
        while let Some(state) = open.pop() {
            open.extend(
                successors.get(&state).into_iter().flatten().filter(|&&target| reached.insert(target)),
            );
        }
        2 * reached.len() <= self.states.len()
    }
}

fn mixes_words_and_characters(symbols: &[Token]) -> bool {
    let is_word = |token: &Token| {
        lone_character(token.name).is_none() && !is_number(token.name) && !may_be_epsilon(token.name)
    };
    symbols.len() > 1
        && symbols.iter().any(|token| is_word(token) && !token.is_quoted())
        && symbols.iter().any(|token| !is_word(token) && !may_be_epsilon(token.name))
}
