//! Changing one transition, or whether one state accepts.

use nerode_automata::repair::Repair;
use nerode_automata::{StateId, SymbolId};

use super::edge_style::{EdgeStyle, Place, place_for_new};
use super::states::{declare_alphabet, edit_list};
use super::{Columns, Removals};
use crate::formats::native::line::{Key, Line, Shape};
use crate::formats::native::spelling::name;
use crate::formats::native::terms::SymbolTerm;
use crate::formats::native::token::Token;
use crate::formats::native::{Layout, Notation, write};
use crate::model::Machine;
use crate::reading::ReadText;
use crate::text::quoting::quoted;
use crate::text::{Span, TextEdit, line_start};

pub(in crate::formats::native) fn edits(
    layout: &Layout,
    source: &ReadText,
    repair: Repair,
    repaired: &Machine,
) -> Option<Vec<TextEdit>> {
    let editor = Editor { layout, source, text: source.text(), machine: repaired, state: repair.state() };
    match (repair, layout.notation) {
        (Repair::Transition { symbol, .. }, Notation::Table) => editor.cell(symbol),
        (Repair::Transition { symbol, old, new, .. }, Notation::Edges) => Some(editor.edge(symbol, old, new)),
        (Repair::Acceptance { accepts: true, .. }, _) => editor.mark(Key::Accept),
        (Repair::Acceptance { accepts: false, .. }, _) => Some(editor.unmark(Key::Accept)),
    }
}

pub(in crate::formats::native) fn place(
    layout: &Layout,
    source: &ReadText,
    state: StateId,
    symbol: SymbolId,
    target: Option<StateId>,
) -> Option<Span> {
    let editor = Editor { layout, source, text: source.text(), machine: &source.machine, state };
    // A list of differences asks for hundreds of places, so each search begins where the state is defined.
    let definition = source.definitions.get(state.index()).map_or(0, |span| span.start as usize);
    let near = if layout.script.is_none() { line_start(editor.text, definition) } else { 0 };
    if layout.notation == Notation::Table {
        let column = editor.column_of(symbol)?;
        let cell = editor.with_row_from(near, |row| Some(row.cells().0.get(column)?.span))?;
        return Some(cell).filter(|cell| !cell.range().is_empty());
    }
    let edge_from = |start: usize| {
        let mut lines = layout.lines_from(editor.text, start);
        while let Some(line) = lines.next() {
            if editor.has_edge(&line, symbol, target?) {
                return Some(line.content(editor.text));
            }
        }
        None
    };
    edge_from(near).or_else(|| edge_from(0))
}

pub(super) struct Editor<'a> {
    pub layout: &'a Layout,
    pub source: &'a ReadText,
    pub text: &'a str,
    /// It has the names of the text, and any new symbol.
    pub machine: &'a Machine,
    /// The one that changes.
    pub state: StateId,
}

impl Editor<'_> {
    pub(super) fn spelled(&self, state: StateId) -> &str {
        &self.text[self.source.definitions[state.index()]]
    }

    pub(super) fn symbols(&self, tokens: &[Token]) -> Vec<SymbolId> {
        let mut symbols = Vec::new();
        for &token in tokens {
            self.layout.each_symbol(self.text, token, &mut |term, _| {
                match term {
                    SymbolTerm::Name(name) => symbols.extend(self.machine.find_symbol(name)),
                    SymbolTerm::Epsilon => symbols.push(SymbolId::EPSILON),
                    SymbolTerm::BackwardRange | SymbolTerm::EmptySet => {}
                }
                true
            });
        }
        symbols
    }

    pub(super) fn states(&self, tokens: &[Token]) -> Vec<StateId> {
        let mut states = Vec::new();
        for &token in tokens {
            self.layout
                .each_state(self.text, token, &mut |name, _| states.extend(self.machine.find_state(name)));
        }
        states
    }

    pub(super) fn is_own(&self, line: &Line) -> bool {
        self.layout
            .parts(line)
            .0
            .is_some_and(|first| name(self.text, first) == self.machine.state(self.state))
    }

    fn has_edge(&self, line: &Line, symbol: SymbolId, target: StateId) -> bool {
        let (_, symbols, targets) = self.layout.parts(line);
        self.is_own(line) && self.symbols(symbols).contains(&symbol) && self.states(targets).contains(&target)
    }

    pub(super) fn column_of(&self, symbol: SymbolId) -> Option<usize> {
        self.layout.columns().iter().position(|&column| self.symbols(&[column]).contains(&symbol))
    }

    pub(super) fn with_row<T>(&self, use_row: impl Fn(&Line) -> Option<T>) -> Option<T> {
        self.with_row_from(0, use_row)
    }

    fn with_row_from<T>(&self, start: usize, use_row: impl Fn(&Line) -> Option<T>) -> Option<T> {
        let mut lines = self.layout.rows(self.text, start);
        while let Some(line) = lines.next() {
            if self.is_own(&line) {
                return use_row(&line);
            }
        }
        None
    }

    fn cell(&self, symbol: SymbolId) -> Option<Vec<TextEdit>> {
        let has_no_other = |&column: &usize| self.symbols(&self.layout.columns()[column..=column]).len() == 1;
        let Some(column) = self.column_of(symbol).filter(has_no_other) else {
            return self.new_column(symbol, &write::symbol_list(self.machine, [symbol].into_iter()));
        };
        Some(vec![self.write_cell(column, symbol)?])
    }

    /// Puts the targets on `symbol` into the state's cell in `column`.
    pub(super) fn write_cell(&self, column: usize, symbol: SymbolId) -> Option<TextEdit> {
        let cell = self.targets(self.state, symbol);
        self.with_row(|row| {
            let span = row.cells().0.get(column)?.span;
            Some(Columns::new(self.text, row).replace_cell(self.layout, span, &cell))
        })
    }

    pub(super) fn targets(&self, state: StateId, symbol: SymbolId) -> String {
        let edges = self.machine.automaton.edges_on(state, symbol);
        let targets: Vec<&str> = edges.iter().map(|edge| self.spelled(edge.target)).collect();
        match targets[..] {
            [] => "-".into(),
            [only] => only.into(),
            _ => {
                // A cell can hold a name of several words without quotes, but a set cannot.
                let member = |name: &&str| {
                    let is_phrase = name.contains(' ') && name.starts_with(char::is_alphanumeric);
                    if is_phrase { quoted(name) } else { (*name).to_owned() }
                };
                let mut set = format!("{{{}}}", targets.iter().map(member).collect::<Vec<_>>().join(","));
                // A set must not spell a state's name.
                while self.machine.find_state(&set).is_some() {
                    set.insert(set.len() - 1, ',');
                }
                set
            }
        }
    }

    fn edge(&self, symbol: SymbolId, old: Option<StateId>, new: Option<StateId>) -> Vec<TextEdit> {
        if let Some(old) = old {
            return self.move_edges(&[symbol], old, new);
        }
        let style = EdgeStyle::of(self.layout, self.text);
        self.insert(&style, self.place_for_a_transition(), &[symbol], new.as_slice())
    }

    /// Leads the transitions to `old` on the symbols `moved`, which are in order, to `new` or nowhere.
    pub(super) fn move_edges(&self, moved: &[SymbolId], old: StateId, new: Option<StateId>) -> Vec<TextEdit> {
        let style = EdgeStyle::of(self.layout, self.text);
        let fate = |target| if target == old { new } else { Some(target) };
        let mut edits = Vec::new();
        let mut removals = Removals::default();
        let used: foldhash::HashSet<SymbolId> =
            self.machine.automaton.all_edges().map(|edge| edge.1).collect();
        let is_lost = |symbol: &SymbolId| *symbol != SymbolId::EPSILON && !used.contains(symbol);
        if moved.iter().any(is_lost) && !self.layout.has_closed_alphabet {
            edits.push(declare_alphabet(self.text, self.machine));
        }
        let mut lines = self.layout.lines(self.text);
        while let Some(line) = lines.next() {
            let (_, symbols, targets) = self.layout.parts(&line);
            if !self.is_own(&line) || !self.states(targets).contains(&old) {
                continue;
            }
            let (leaving, others): (Vec<_>, Vec<_>) =
                self.symbols(symbols).into_iter().partition(|symbol| moved.binary_search(symbol).is_ok());
            if leaving.is_empty() {
                continue;
            }
            if others.is_empty() && new.is_none() && self.states(targets) == [old] {
                removals.remove(self.text, &line);
                continue;
            }
            if others.is_empty() {
                edits.extend(edit_list(self.layout, self.source, &line, targets, &fate));
                continue;
            }
            // The symbols leave the line, for one of their own.
            let list = symbols[0].span.to(symbols[symbols.len() - 1].span);
            let rest = style.symbol_list(self.machine, &others);
            edits.push(Columns::new(self.text, &line).replace(list, &rest));
            let targets: Vec<StateId> = self.states(targets).into_iter().filter_map(fate).collect();
            if !targets.is_empty() {
                edits.extend(self.insert(&style, Place::of(self.text, &line), &leaving, &targets));
            }
        }
        edits.extend(removals.finish(self.layout, self.text));
        edits
    }

    /// The state's last edge, or else the last edge or directive of all.
    fn place_for_a_transition(&self) -> Place {
        let has_edges = !self.source.machine.automaton.edges(self.state).is_empty();
        place_for_new(self.layout, self.text, |line| match line.shape {
            Shape::Edge { .. } => !has_edges || self.is_own(line),
            Shape::Directive { .. } => !has_edges && self.layout.script.is_none(),
            _ => false,
        })
    }

    /// The state's transitions on `symbols` to `targets`, behind the one at `place`.
    fn insert(
        &self,
        style: &EdgeStyle,
        place: Place,
        symbols: &[SymbolId],
        targets: &[StateId],
    ) -> Vec<TextEdit> {
        let targets: Vec<&str> = targets.iter().map(|&target| self.spelled(target)).collect();
        style.insert(place, &style.transitions(self.machine, self.spelled(self.state), symbols, &targets))
    }
}
