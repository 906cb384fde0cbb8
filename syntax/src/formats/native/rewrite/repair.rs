//! Changing one transition, or whether one state accepts.

use nerode_automata::repair::Repair;
use nerode_automata::{StateId, SymbolId};

use super::edge_style::{EdgeStyle, Place, place_for_new};
use super::row_style::RowStyle;
use super::states::{declare_alphabet, edit_list};
use super::trap::append_cells;
use super::{Columns, insert_below};
use crate::formats::native::line::{Key, Line, Shape};
use crate::formats::native::spelling::name;
use crate::formats::native::terms::{StateTerm, SymbolTerm};
use crate::formats::native::token::Token;
use crate::formats::native::{Layout, Notation, write};
use crate::model::Machine;
use crate::reading::ReadText;
use crate::text::{Span, TextEdit};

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
        (Repair::Acceptance { accepts: true, .. }, _) => editor.accept(),
        (Repair::Acceptance { accepts: false, .. }, _) => Some(editor.reject()),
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
    if layout.notation == Notation::Table {
        let column = editor.column_of(symbol)?;
        let cell = editor.with_row(|row| Some(row.cells().0.get(column)?.span))?;
        return Some(cell).filter(|cell| !cell.range().is_empty());
    }
    let mut lines = layout.lines(editor.text);
    while let Some(line) = lines.next() {
        if editor.has_edge(&line, symbol, target?) {
            return Some(line.content(editor.text));
        }
    }
    None
}

struct Editor<'a> {
    layout: &'a Layout,
    source: &'a ReadText,
    text: &'a str,
    /// It has the names of the text, and any new symbol.
    machine: &'a Machine,
    /// The one that changes.
    state: StateId,
}

impl Editor<'_> {
    fn spelled(&self, state: StateId) -> &str {
        &self.text[self.source.definitions[state.index()]]
    }

    fn symbols(&self, tokens: &[Token]) -> Vec<SymbolId> {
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

    fn states(&self, tokens: &[Token]) -> Vec<StateId> {
        let mut states = Vec::new();
        for &token in tokens {
            self.layout
                .each_state(self.text, token, &mut |name, _| states.extend(self.machine.find_state(name)));
        }
        states
    }

    fn is_own(&self, line: &Line) -> bool {
        self.layout
            .parts(line)
            .0
            .is_some_and(|first| name(self.text, first) == self.machine.state(self.state))
    }

    fn has_edge(&self, line: &Line, symbol: SymbolId, target: StateId) -> bool {
        let (_, symbols, targets) = self.layout.parts(line);
        self.is_own(line) && self.symbols(symbols).contains(&symbol) && self.states(targets).contains(&target)
    }

    fn column_of(&self, symbol: SymbolId) -> Option<usize> {
        self.layout.columns().iter().position(|&column| self.symbols(&[column]).contains(&symbol))
    }

    fn with_row<T>(&self, use_row: impl Fn(&Line) -> Option<T>) -> Option<T> {
        let mut lines = self.layout.rows(self.text, 0);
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
            return self.new_column(symbol);
        };
        let cell = self.targets(self.state, symbol);
        self.with_row(|row| {
            let span = row.cells().0.get(column)?.span;
            Some(vec![Columns::new(self.text, row).replace_cell(self.layout, span, &cell)])
        })
    }

    fn targets(&self, state: StateId, symbol: SymbolId) -> String {
        let edges = self.machine.automaton.edges_on(state, symbol);
        let targets: Vec<&str> = edges.iter().map(|edge| self.spelled(edge.target)).collect();
        match targets[..] {
            [] => "-".into(),
            [only] => only.into(),
            _ => format!("{{{}}}", targets.join(",")),
        }
    }

    /// Gives the symbol a column to itself, behind the others.
    fn new_column(&self, symbol: SymbolId) -> Option<Vec<TextEdit>> {
        if self.layout.script.is_some() {
            return None;
        }
        let columns = self.layout.columns();
        let mut edits = Vec::new();
        if let Some(shared) = self.column_of(symbol) {
            let mut others = self.symbols(&columns[shared..=shared]);
            others.retain(|&other| other != symbol);
            let list = write::symbol_list(self.machine, others.into_iter());
            let is_one_term = !list.contains(' ');
            edits.push(TextEdit::replace(
                columns[shared].span,
                if is_one_term { list } else { format!("{{{list}}}") },
            ));
        }
        let mut lines = self.layout.rows(self.text, 0);
        while let Some(line) = lines.next() {
            let (cells, added) = match line.shape {
                _ if self.layout.is_header(&line) => {
                    (columns, write::symbol_list(self.machine, [symbol].into_iter()))
                }
                Shape::Row => {
                    let state = self.machine.find_state(&name(self.text, *line.tokens.first()?))?;
                    (line.cells().0.get(..columns.len())?, self.targets(state, symbol))
                }
                Shape::Rule if self.text[line.content(self.text)].ends_with('|') => {
                    edits.push(TextEdit::insert(line.content(self.text).end, "---|"));
                    continue;
                }
                _ => continue,
            };
            edits.extend(append_cells(self.text, &line, cells, [added.into()].into_iter()));
        }
        Some(edits)
    }

    fn edge(&self, symbol: SymbolId, old: Option<StateId>, new: Option<StateId>) -> Vec<TextEdit> {
        let style = EdgeStyle::of(self.layout, self.text);
        let Some(old) = old else {
            return self.insert(&style, self.place_for_a_transition(), symbol, new.as_slice());
        };
        let fate = |target| if target == old { new } else { Some(target) };
        let mut edits = Vec::new();
        let is_used =
            symbol == SymbolId::EPSILON || self.machine.automaton.all_edges().any(|edge| edge.1 == symbol);
        if !is_used && !self.layout.has_closed_alphabet {
            edits.push(declare_alphabet(self.text, self.machine));
        }
        let mut lines = self.layout.lines(self.text);
        while let Some(line) = lines.next() {
            if !self.has_edge(&line, symbol, old) {
                continue;
            }
            let (_, symbols, targets) = self.layout.parts(&line);
            let mut others = self.symbols(symbols);
            others.retain(|&other| other != symbol);
            if others.is_empty() {
                edits.extend(edit_list(self.layout, self.source, &line, targets, &fate));
                continue;
            }
            // The symbol leaves the line, for one of its own.
            let list = symbols[0].span.to(symbols[symbols.len() - 1].span);
            let rest = style.symbol_list(self.machine, &others);
            edits.push(Columns::new(self.text, &line).replace(list, &rest));
            let targets: Vec<StateId> = self.states(targets).into_iter().filter_map(fate).collect();
            if !targets.is_empty() {
                edits.extend(self.insert(&style, Place::of(self.text, &line), symbol, &targets));
            }
        }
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

    /// The state's transitions on `symbol` to `targets`, behind the one at `place`.
    fn insert(
        &self,
        style: &EdgeStyle,
        place: Place,
        symbol: SymbolId,
        targets: &[StateId],
    ) -> Vec<TextEdit> {
        let targets: Vec<&str> = targets.iter().map(|&target| self.spelled(target)).collect();
        style.insert(place, &style.transitions(self.machine, self.spelled(self.state), &[symbol], &targets))
    }

    /// Writes the state's row again with its new marks, where those are words or columns.
    fn marked_row(&self, accepts: bool) -> Option<Vec<TextEdit>> {
        let style = RowStyle::of(self.layout, self.text)?;
        self.with_row(|row| {
            let targets = vec![String::new(); self.layout.columns().len()];
            let written =
                |accepts| style.row(self.spelled(self.state), row.markers.start.is_some(), accepts, &targets);
            let changes = written(accepts).into_iter().zip(written(!accepts)).zip(self.layout.cells_of(row)?);
            let mut columns = Columns::new(self.text, row);
            Some(
                changes
                    .filter(|((new, old), _)| new != old)
                    .map(|((new, _), &cell)| columns.replace(cell, &new))
                    .collect(),
            )
        })
    }

    fn accept(&self) -> Option<Vec<TextEdit>> {
        let spelled = self.spelled(self.state);
        let mut below_start = None;
        let mut in_list = None;
        let mut lines = self.layout.lines(self.text);
        while let Some(line) = lines.next() {
            match line.shape {
                Shape::Directive { key: Some(Key::Accept), .. } => {
                    in_list = Some(self.append(&line, spelled))
                }
                Shape::Directive { key: Some(Key::Start), .. } => {
                    let directive = write::directive(Key::Accept, spelled.into());
                    below_start = Some(insert_below(self.text, line.span.start, &directive));
                }
                _ => {}
            }
        }
        if in_list.is_none() && self.layout.script.is_some() && self.layout.notation == Notation::Table {
            return self.marked_row(true);
        }
        in_list.or_else(|| self.star()).or(below_start).map(|edit| vec![edit])
    }

    fn append(&self, list: &Line, spelled: &str) -> TextEdit {
        let content = list.content(self.text);
        let Some(&last) = list.tokens.last() else {
            return TextEdit::insert(content.end, format!(" {spelled}"));
        };
        let separator = if self.text[content].contains(',') { ", " } else { " " };
        match self.layout.state_term(self.text, last) {
            StateTerm::Nothing if list.statement.is_some() => {
                TextEdit::replace(last.span, format!("{{{spelled}}}"))
            }
            StateTerm::Nothing => TextEdit::replace(last.span, spelled),
            StateTerm::Name => TextEdit::insert(last.span.end, format!("{separator}{spelled}")),
            StateTerm::Set(members) => match members.last() {
                Some(member) => TextEdit::insert(member.span.end, format!(", {spelled}")),
                None => TextEdit::insert(last.span.start + 1, spelled),
            },
        }
    }

    /// The mark before a row's name, in the room that a padded table has for it.
    fn star(&self) -> Option<TextEdit> {
        if self.layout.notation != Notation::Table {
            return None;
        }
        self.with_row(|row| {
            let name = row.tokens.first()?.span.start;
            let before = &self.text[Span { start: row.span.start, end: name }];
            let room = if before.ends_with("  ") { 2 } else { 0 };
            Some(TextEdit::replace(Span { start: name - room, end: name }, "* "))
        })
    }

    fn reject(&self) -> Vec<TextEdit> {
        let mut edits = Vec::new();
        let mut lines = self.layout.lines(self.text);
        while let Some(line) = lines.next() {
            if matches!(line.shape, Shape::Directive { key: Some(Key::Accept), .. }) {
                let fate = |state| (state != self.state).then_some(state);
                edits.extend(edit_list(self.layout, self.source, &line, line.tokens, &fate));
            } else if self.layout.script.is_some() && line.markers.accept.is_some() && self.is_own(&line) {
                edits.extend(self.marked_row(false).unwrap_or_default());
            } else if let Some(star) = line.markers.accept.filter(|_| self.is_own(&line)) {
                let is_padded = self.text[line.span].contains(' ');
                edits.push(TextEdit::replace(star, if is_padded { " " } else { "" }));
            }
        }
        edits
    }
}
