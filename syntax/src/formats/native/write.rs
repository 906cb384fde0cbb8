//! An automaton printed afresh, as a table or as edges.

use std::borrow::Cow;

use nerode_automata::behaviour::OutputKind;
use nerode_automata::{Edge, StateId, SymbolId};
use unicode_width::UnicodeWidthStr;

use super::line::{KEYS, Key};
use super::{Notation, spelling};
use crate::model::suspicion::{Origin, Standing, suspects};
use crate::model::{Machine, Room, kind_keyword};
use crate::reading::Written;
use crate::text::display::{code, number};
use crate::text::{Refusal, quoting};

/// A longer name sticks out, so that it does not pad every other line.
pub(super) const WIDEST_COLUMN: usize = 32;
const MOST_CELLS: usize = 100_000_000;
/// Shorter runs read better spelled out.
const SHORTEST_RANGE: usize = 5;

pub(super) fn write(machine: &Machine, notation: Notation) -> Result<Written, Refusal> {
    let printer = Printer::new(machine, notation)?;
    let mut text = printer.directives(printer.preamble_needed());
    if notation == Notation::Edges && machine.automaton.edge_count() > 0 {
        text.push('\n');
    }
    text += &printer.body();
    Ok(text.into())
}

/// Which directives to print, besides `start:` and `accept:`.
#[derive(Clone, Copy)]
pub(super) struct Preamble {
    pub kind: bool,
    pub alphabet: bool,
    pub states: bool,
}

pub(super) struct Printer<'a> {
    machine: &'a Machine,
    notation: Notation,
    spellings: Vec<Cow<'a, str>>,
    /// Of the outputs, by their ids.
    output_spellings: Vec<Cow<'a, str>>,
    /// A table's columns, ε last if it is used.
    columns: Vec<SymbolId>,
    /// Of the names, then of each column or of an edge's symbols and of its output.
    widths: Vec<usize>,
}

impl<'a> Printer<'a> {
    pub fn new(machine: &'a Machine, notation: Notation) -> Result<Self, Refusal> {
        if machine.automaton.starts().is_empty() {
            return Err(Refusal("the automaton has no start state".into()));
        }
        Self::of_draft(machine, notation)
    }

    /// For an automaton that may have no start yet.
    pub fn of_draft(machine: &'a Machine, notation: Notation) -> Result<Self, Refusal> {
        let automaton = &machine.automaton;
        let is_table = notation == Notation::Table;
        let mut names = machine.states.iter().chain(machine.symbols.iter());
        if let Some(name) = names.find(|name| name.is_empty() || name.contains(['\n', '\r'])) {
            return Err(Refusal(format!(
                "a name cannot be empty or have a line break, as {} does",
                code(name)
            )));
        }
        let outputs = || machine.outputs.iter().flat_map(|outputs| outputs.names.iter());
        if let Some(name) = outputs().find(|name| name.contains(['\n', '\r'])) {
            return Err(Refusal(format!("an output cannot have a line break, as {} does", code(name))));
        }
        let mut columns: Vec<SymbolId> = automaton.symbols().filter(|_| is_table).collect();
        if is_table && automaton.all_edges().any(|(_, symbol, _)| symbol == SymbolId::EPSILON) {
            columns.push(SymbolId::EPSILON);
        }
        if is_table && columns.is_empty() {
            return Err(Refusal("a table needs at least one symbol; write edges instead".into()));
        }
        if columns.len().saturating_mul(machine.states.len()) > MOST_CELLS {
            return Err(Refusal(format!(
                "the table passes the limit of {} cells; write edges instead",
                number(MOST_CELLS)
            )));
        }
        let spell = |state: StateId| {
            let name = machine.state(state);
            let is_source = is_table || !automaton.edges(state).is_empty();
            let spelled = if is_source { spelling::source_state(name) } else { quoting::state(name) };
            if machine.outputs.is_some() { spelling::beside_outputs(name, spelled) } else { spelled }
        };
        let spellings = automaton.states().map(spell).collect();
        let output_spellings = outputs().map(spelling::output).collect();
        let mut printer =
            Self { machine, notation, spellings, output_spellings, columns, widths: Vec::new() };
        printer.widths = printer.measure()?;
        Ok(printer)
    }

    /// The widths of the columns, unless the text has no room.
    fn measure(&self) -> Result<Vec<usize>, Refusal> {
        let mut widths = vec![0; self.columns.len().max(2) + 1];
        let mut room = Room::for_machine(self.machine);
        let mut lines = 0usize;
        for (name, width) in self.column_names().zip(&mut widths[1..]) {
            *width = 1;
            fit(width, &name, &mut room)?;
        }
        for state in self.machine.automaton.states() {
            let name = &self.spellings[state.index()];
            if self.notation == Notation::Table {
                lines += 1;
                fit(&mut widths[0], &self.with_output(state, state, None), &mut room)?;
                for (cell, width) in self.cells(state).zip(&mut widths[1..]) {
                    fit(width, &cell, &mut room)?;
                }
            } else {
                for Bundle { symbols, output, target } in self.bundles(state) {
                    lines += 1;
                    fit(&mut widths[2], output.unwrap_or(""), &mut room)?;
                    fit(&mut widths[0], name, &mut room)?;
                    fit(&mut widths[1], &symbols, &mut room)?;
                    room.take(self.spellings[target.index()].len())?;
                }
            }
            let padded_line: usize = widths.iter().map(|width| width + 2).sum();
            room.check(lines.saturating_mul(padded_line))?;
        }
        Ok(widths)
    }

    /// What the automaton needs, so as to read back the same and without a doubt.
    pub fn preamble_needed(&self) -> Preamble {
        let automaton = &self.machine.automaton;
        let is_table = self.notation == Notation::Table;
        let mut is_named: Vec<bool> = automaton.states().map(|state| automaton.is_accepting(state)).collect();
        for start in automaton.starts() {
            is_named[start.index()] = true;
        }
        let mut symbols_met = 0;
        let mut is_in_order = true;
        for state in automaton.states().filter(|_| !is_table) {
            for edge in self.in_bundles(state) {
                is_named[state.index()] = true;
                is_named[edge.target.index()] = true;
                is_in_order &= edge.symbol.index() <= symbols_met || edge.symbol == SymbolId::EPSILON;
                symbols_met += usize::from(edge.symbol.index() == symbols_met);
            }
        }
        let would_lose_symbols = !is_table && (!is_in_order || symbols_met < automaton.symbol_count());
        Preamble {
            kind: automaton.as_dfa().is_none() || self.machine.outputs.is_some(),
            alphabet: would_lose_symbols
                || !suspects(self.machine, Origin::Typed, |_| Standing::Bare).is_empty(),
            // That is where the edges of a Moore machine have their outputs.
            states: !is_table
                && (is_named.contains(&false) || self.machine.output_kind() == Some(OutputKind::Moore)),
        }
    }

    pub fn directives(&self, preamble: Preamble) -> String {
        let automaton = &self.machine.automaton;
        let names = |states: &mut dyn Iterator<Item = StateId>| {
            states.map(|state| &*self.spellings[state.index()]).collect::<Vec<_>>().join(" ")
        };
        let is_edges = self.notation == Notation::Edges;
        let acceptor = if automaton.as_dfa().is_some() { "dfa" } else { "nfa" };
        let with_outputs = || {
            automaton.states().map(|state| self.with_output(state, state, None)).collect::<Vec<_>>().join(" ")
        };
        let lines = [
            preamble
                .kind
                .then(|| (Key::Kind, self.machine.output_kind().map_or(acceptor, kind_keyword).into())),
            preamble.alphabet.then(|| (Key::Alphabet, symbol_list(self.machine, automaton.symbols()))),
            preamble.states.then(|| (Key::States, with_outputs())),
            is_edges.then(|| (Key::Start, names(&mut automaton.starts().iter().copied()))),
            (is_edges && self.machine.outputs.is_none())
                .then(|| (Key::Accept, names(&mut automaton.accepting_states()))),
        ];
        lines.into_iter().flatten().map(|(key, list)| directive(key, list)).collect()
    }

    pub fn spelled(&self, state: StateId) -> &str {
        &self.spellings[state.index()]
    }

    fn output(&self, state: StateId, symbol: Option<SymbolId>) -> Option<&str> {
        let output = self.machine.outputs.as_ref()?.table.get(&self.machine.automaton, state, symbol)?;
        Some(&self.output_spellings[output.0 as usize])
    }

    /// The name of `named`, with any output that `state` has on `symbol`, or without one by itself.
    #[inline]
    fn with_output(&self, named: StateId, state: StateId, symbol: Option<SymbolId>) -> Cow<'_, str> {
        match self.output(state, symbol) {
            Some(output) => [self.spelled(named), "/", output].concat().into(),
            None => self.spelled(named).into(),
        }
    }

    pub fn column_names(&self) -> impl Iterator<Item = Cow<'a, str>> {
        self.columns.iter().map(|&symbol| spelled_symbol(self.machine, symbol))
    }

    /// Empty for edges.
    pub fn header(&self) -> String {
        let mut text = String::new();
        if self.notation == Notation::Table {
            push_row(&mut text, "", "", self.column_names(), &self.widths);
        }
        text
    }

    /// All but the directives.
    pub fn body(&self) -> String {
        let mut text = self.header();
        for state in self.machine.automaton.states() {
            self.state(state, &mut text);
        }
        text
    }

    /// Appends a state's row, or its edges.
    pub fn state(&self, state: StateId, text: &mut String) {
        let automaton = &self.machine.automaton;
        let name = &self.spellings[state.index()];
        if self.notation == Notation::Table {
            let marks =
                markers(automaton.starts().binary_search(&state).is_ok(), automaton.is_accepting(state));
            return push_row(
                text,
                marks,
                &self.with_output(state, state, None),
                self.cells(state),
                &self.widths,
            );
        }
        for Bundle { symbols, output, target } in self.bundles(state) {
            push_padded(text, name, self.widths[0] + 1);
            push_padded(text, &symbols, self.widths[1] + 1);
            if let Some(output) = output {
                text.push_str("/ ");
                push_padded(text, output, self.widths[2] + 1);
            }
            text.extend(["-> ", &self.spellings[target.index()], "\n"]);
        }
    }

    pub fn cells(&self, state: StateId) -> impl Iterator<Item = Cow<'_, str>> {
        self.columns.iter().map(move |&symbol| match self.machine.automaton.edges_on(state, symbol) {
            [] => "-".into(),
            [edge] => self.with_output(edge.target, state, Some(symbol)),
            edges => {
                let members: Vec<&str> =
                    edges.iter().map(|edge| &*self.spellings[edge.target.index()]).collect();
                let mut set = format!("{{{}}}", members.join(","));
                // A set must not spell a state's name.
                while self.machine.find_state(&set).is_some() {
                    set.insert(set.len() - 1, ',');
                }
                set.into()
            }
        })
    }

    /// What the edges on one line share.
    #[inline]
    fn effect(&self, state: StateId, edge: &Edge) -> (StateId, Option<&str>) {
        (edge.target, self.output(state, Some(edge.symbol)))
    }

    /// Edges with one target and output side by side, in the order of their first symbols.
    fn in_bundles(&self, state: StateId) -> Vec<Edge> {
        let mut sorted = self.machine.automaton.edges(state).to_vec();
        sorted.sort_by_key(|edge| self.effect(state, edge));
        let mut bundles: Vec<&[Edge]> =
            sorted.chunk_by(|left, right| self.effect(state, left) == self.effect(state, right)).collect();
        bundles.sort_by_key(|bundle| bundle[0]);
        bundles.concat()
    }

    fn bundles(&self, state: StateId) -> Vec<Bundle<'_>> {
        let bundle = |same: &[Edge]| {
            let (target, output) = self.effect(state, &same[0]);
            Bundle { symbols: symbol_list(self.machine, same.iter().map(|edge| edge.symbol)), output, target }
        };
        self.in_bundles(state)
            .chunk_by(|left, right| self.effect(state, left) == self.effect(state, right))
            .map(bundle)
            .collect()
    }
}

/// One line of edges.
struct Bundle<'a> {
    symbols: String,
    output: Option<&'a str>,
    target: StateId,
}

/// Widens a column for `text`. What is too long for that takes room of its own.
#[inline]
fn fit(width: &mut usize, text: &str, room: &mut Room) -> Result<(), Refusal> {
    if text.len() > *width && text.width() <= WIDEST_COLUMN {
        *width = text.width().max(*width);
    }
    room.take(text.len().saturating_sub(*width))
}

pub(super) fn markers(is_start: bool, is_accepting: bool) -> &'static str {
    match (is_start, is_accepting) {
        (true, true) => "->*",
        (true, false) => "->",
        (false, true) => "  *",
        (false, false) => "",
    }
}

/// `widths` has that of the names, and then one for each cell.
pub(super) fn push_row<S: AsRef<str>>(
    text: &mut String,
    markers: &str,
    name: &str,
    cells: impl Iterator<Item = S>,
    widths: &[usize],
) {
    push_padded(text, markers, 4);
    push_padded(text, name, widths[0] + 3);
    for (cell, width) in cells.zip(&widths[1..]) {
        push_padded(text, cell.as_ref(), width + 2);
    }
    text.truncate(text.trim_end_matches(' ').len());
    text.push('\n');
}

/// Appends `part`, and spaces up to `width`: at least one.
pub(super) fn push_padded(text: &mut String, part: &str, width: usize) {
    text.push_str(part);
    text.extend(std::iter::repeat_n(' ', width.saturating_sub(part.width()).max(1)));
}

pub(super) fn directive(key: Key, list: String) -> String {
    let word = KEYS.iter().find(|(_, known)| *known == key).map_or("", |(word, _)| word);
    if list.is_empty() { format!("{word}:\n") } else { format!("{word}: {list}\n") }
}

fn spelled_symbol(machine: &Machine, symbol: SymbolId) -> Cow<'_, str> {
    match symbol {
        SymbolId::EPSILON => "ε".into(),
        _ if machine.outputs.is_some() => spelling::input(machine.symbol(symbol)),
        _ => quoting::symbol(machine.symbol(symbol)),
    }
}

/// Symbols parted by spaces, with long runs of letters or digits as ranges.
pub(super) fn symbol_list(machine: &Machine, symbols: impl Iterator<Item = SymbolId>) -> String {
    let names: Vec<Cow<str>> = symbols.map(|symbol| spelled_symbol(machine, symbol)).collect();
    let follows = |left: &Cow<str>, right: &Cow<str>| match (left.as_bytes(), right.as_bytes()) {
        ([left], [right]) => {
            left.is_ascii_alphanumeric() && right.is_ascii_alphanumeric() && left + 1 == *right
        }
        _ => false,
    };
    let runs = names.chunk_by(follows).map(|run| match run {
        [first, .., last] if run.len() >= SHORTEST_RANGE => format!("{first}-{last}"),
        _ => run.join(" "),
    });
    runs.collect::<Vec<_>>().join(" ")
}
