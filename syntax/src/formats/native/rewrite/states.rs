//! Merging and removing states.

use std::borrow::Cow;

use nerode_automata::behaviour::OutputKind;
use nerode_automata::{StateId, SymbolId};

use super::{Columns, Removals, clear_line, delete_line, moore};
use crate::formats::native::line::{Key, Line, Shape};
use crate::formats::native::read::first_statement;
use crate::formats::native::spelling::{name, without_spaces};
use crate::formats::native::terms::{StateTerm, SymbolTerm};
use crate::formats::native::token::{Kind, Token};
use crate::formats::native::{Layout, Notation, write};
use crate::model::{Fate, Machine, Rewrite};
use crate::reading::ReadText;
use crate::text::quoting::quoted;
use crate::text::{Span, TextEdit, apply_edits, line_break};

pub(in crate::formats::native) fn edits(
    layout: &Layout,
    source: &ReadText,
    rewrite: &Rewrite,
) -> Vec<TextEdit> {
    let mut editor = Editor::new(layout, source, rewrite);
    editor.keep_alphabet();
    let mut lines = layout.lines(source.text());
    if layout.output_kind() == Some(OutputKind::Moore) {
        let rescue = moore::rescue(layout, source, rewrite);
        editor.edits.extend(rescue.listing);
        editor.suffixes = rescue.suffixes;
    }
    let changed = few_changed_names(layout, source, rewrite).filter(|_| editor.suffixes.is_empty());
    while let Some(line) = lines.next() {
        let stays = |changed: &foldhash::HashSet<&str>| {
            let is_kept = |token: &Token| {
                !matches!(token.kind, Kind::Braced | Kind::Run)
                    && !changed.contains(&*name(source.text(), *token))
            };
            line.tokens.iter().all(is_kept)
        };
        if !changed.as_ref().is_some_and(stays) {
            editor.line(&line);
        }
    }
    editor.move_comments();
    editor.finish()
}

/// The edits that give each state among the `tokens` of a line its `fate`. The line goes if none is left.
pub(super) fn edit_list(
    layout: &Layout,
    source: &ReadText,
    line: &Line,
    tokens: &[Token],
    fate: &dyn Fn(StateId) -> Option<StateId>,
) -> Vec<TextEdit> {
    let rewrite = &source.shown_states().map(|_| Fate::Kept).collect();
    let mut editor = Editor::new(layout, source, rewrite);
    editor.list_or_line(line, tokens, fate);
    editor.finish()
}

/// The states that do not stay as they are, if they are the minority. A line without them needs no edit, and a
/// small set says so without the cache miss that looking a name up among a million costs.
fn few_changed_names<'a>(
    layout: &Layout,
    source: &'a ReadText,
    rewrite: &Rewrite,
) -> Option<foldhash::HashSet<&'a str>> {
    let changed = source.shown_states().filter(|&state| rewrite.fate(state) != Fate::Kept);
    // A set-like name can need quotes on a line where nothing else changes.
    let is_worthwhile =
        layout.set_like_names.is_empty() && changed.clone().count() * 2 < source.definitions.len();
    is_worthwhile.then(|| changed.map(|state| source.machine.state(state)).collect())
}

enum Change<'a> {
    Same,
    To(Cow<'a, str>),
    Gone,
}

/// The comment on a line of a merged state.
struct Orphan {
    /// The surviving state, and for an edge its first symbol.
    heir: (StateId, Option<SymbolId>),
    comment: Span,
    if_moved: TextEdit,
    otherwise: TextEdit,
}

struct Editor<'a> {
    text: &'a str,
    layout: &'a Layout,
    source: &'a ReadText,
    rewrite: &'a Rewrite,
    edits: Vec<TextEdit>,
    orphans: Vec<Orphan>,
    removals: Removals,
    /// By the start of a name, the output to be written behind it.
    suffixes: foldhash::HashMap<u32, String>,
}

impl<'a> Editor<'a> {
    fn new(layout: &'a Layout, source: &'a ReadText, rewrite: &'a Rewrite) -> Self {
        let text = source.text();
        Self {
            text,
            layout,
            source,
            rewrite,
            edits: Vec::new(),
            orphans: Vec::new(),
            removals: Removals::default(),
            suffixes: foldhash::HashMap::default(),
        }
    }

    fn finish(mut self) -> Vec<TextEdit> {
        self.edits.extend(self.removals.finish(self.layout, self.text));
        self.edits
    }

    fn state(&self, token: Token) -> Option<StateId> {
        self.source.machine.find_state(&name(self.text, token))
    }

    fn line(&mut self, line: &Line) {
        let (first, symbols, states) = self.layout.parts(line);
        let Some(owner) = first.and_then(|first| self.state(first)) else {
            if matches!(line.shape, Shape::Directive { .. }) && !states.is_empty() {
                self.list_or_line(line, states, &|state| self.rewrite.keeps(state).then_some(state));
            }
            return;
        };
        if let Some(first) = first
            && let Some(suffix) = self.suffixes.get(&first.span.start)
        {
            let named = [&self.text[first.span], suffix].concat();
            self.edits.push(Columns::new(self.text, line).replace(first.span, &named));
        }
        let fate_of_target = |target| self.rewrite.target(owner, target);
        match (self.rewrite.fate(owner), line.comment) {
            (Fate::MergedInto(heir), Some(comment)) => self.orphans.push(Orphan {
                heir: (heir, self.symbols(symbols).first().copied()),
                comment,
                if_moved: delete_line(line),
                otherwise: clear_line(self.text, line),
            }),
            (Fate::MergedInto(_) | Fate::Removed, _) => self.removals.remove(self.text, line),
            _ if line.shape == Shape::Row => {
                let mut columns = Columns::new(self.text, line);
                for &cell in states {
                    let whole = line.extent(cell);
                    match self.change_with_suffix(cell, &fate_of_target) {
                        Change::Same => {}
                        Change::To(new) => {
                            let before = &self.text[Span { end: cell.span.start, ..whole }];
                            let behind = &self.text[Span { start: cell.span.end, ..whole }];
                            let new = [before, &new, behind].concat();
                            self.edits.push(columns.replace_cell(self.layout, whole, &new));
                        }
                        Change::Gone => {
                            self.edits.push(columns.replace_cell(self.layout, whole, "-"));
                            let in_a_block = line.output_of(cell).filter(|output| output.mark.is_none());
                            self.edits
                                .extend(in_a_block.map(|output| columns.replace(output.token.span, "-")));
                        }
                    }
                }
            }
            _ => self.list_or_line(line, states, &fate_of_target),
        }
    }

    /// Edits a list of states, or takes the line away if none of them is left.
    fn list_or_line(&mut self, line: &Line, tokens: &[Token], fate: &dyn Fn(StateId) -> Option<StateId>) {
        let mut columns = Columns::new(self.text, line);
        match self
            .list(tokens, &|token| line.extent(token), fate, &mut |span, new| columns.replace(span, new))
        {
            Some(edits) => self.edits.extend(edits),
            // A five-tuple keeps its parts.
            None if line.statement.is_some() && !line.is_edge() => {
                let list = tokens[0].span.to(tokens[tokens.len() - 1].span);
                self.edits.push(TextEdit::replace(list, "{}"));
            }
            None => self.removals.remove(self.text, line),
        }
    }

    /// The edits to a list, in order, or `None` if all of it goes. An entry goes with the separator behind
    /// it, or at the end of the list with the one before it.
    fn list(
        &self,
        tokens: &[Token],
        extent: &dyn Fn(Token) -> Span,
        fate: &dyn Fn(StateId) -> Option<StateId>,
        replace: &mut dyn FnMut(Span, &str) -> TextEdit,
    ) -> Option<Vec<TextEdit>> {
        let mut edits = Vec::new();
        let mut last_kept = None;
        let mut gone = None::<Span>;
        let state = |token: &Token| self.state(*token).filter(|_| tokens.len() > 1);
        let mut listed: foldhash::HashSet<StateId> =
            tokens.iter().filter_map(state).filter(|&it| fate(it) == Some(it)).collect();
        for &token in tokens {
            let heir = state(&token).and_then(|old| fate(old).filter(|&new| new != old));
            let would_repeat = heir.is_some_and(|heir| !listed.insert(heir));
            let change = if would_repeat { Change::Gone } else { self.change_with_suffix(token, fate) };
            if matches!(change, Change::Gone) {
                gone = Some(gone.unwrap_or(token.span).to(extent(token)));
                continue;
            }
            edits.extend(
                gone.take().map(|gone| TextEdit::delete(Span { start: gone.start, end: token.span.start })),
            );
            last_kept = Some(extent(token));
            if let Change::To(new) = change {
                let is_alone = tokens.len() == 1;
                edits.push(if is_alone {
                    let whole = extent(token);
                    replace(whole, &(new + &self.text[Span { start: token.span.end, ..whole }]))
                } else {
                    TextEdit::replace(token.span, new)
                });
            }
        }
        if let Some(gone) = gone {
            edits.push(TextEdit::delete(Span { start: last_kept?.end, end: gone.end }));
        }
        Some(edits)
    }

    fn change_with_suffix(&self, token: Token, fate: &dyn Fn(StateId) -> Option<StateId>) -> Change<'a> {
        match (self.change(token, fate), self.suffixes.get(&token.span.start)) {
            (Change::Same, Some(suffix)) => Change::To([&self.text[token.span], suffix].concat().into()),
            (Change::To(new), Some(suffix)) => Change::To((new.into_owned() + suffix).into()),
            (change, _) => change,
        }
    }

    fn change(&self, token: Token, fate: &dyn Fn(StateId) -> Option<StateId>) -> Change<'a> {
        match self.layout.state_term(self.text, token) {
            StateTerm::Nothing => Change::Same,
            StateTerm::Name => match self.state(token).map(|state| (state, fate(state))) {
                Some((_, None)) => Change::Gone,
                Some((_, Some(new))) if self.would_become_a_set(new) => {
                    Change::To(quoted(self.source.machine.state(new)).into())
                }
                Some((old, Some(new))) if old != new => {
                    Change::To(self.text[self.source.definitions[new.index()]].into())
                }
                _ => Change::Same,
            },
            StateTerm::Set(members) => {
                match self.list(&members, &|member| member.span, fate, &mut |span, new| {
                    TextEdit::replace(span, new)
                }) {
                    None => Change::Gone,
                    Some(edits) if edits.is_empty() => Change::Same,
                    Some(edits) => Change::To(self.edited_set(token, edits).into()),
                }
            }
        }
    }

    fn edited_set(&self, set: Token, mut edits: Vec<TextEdit>) -> String {
        for edit in &mut edits {
            edit.span = Span { start: edit.span.start - set.span.start, end: edit.span.end - set.span.start };
        }
        let mut edited = apply_edits(&self.text[set.span], &edits);
        // What is left of the set must not spell a state's name.
        while self.layout.set_like_names.contains(&without_spaces(&edited)) {
            edited.insert(edited.len() - 1, ',');
        }
        edited
    }

    /// `{s,t}` is a name only while some edge leaves it.
    fn would_become_a_set(&self, state: StateId) -> bool {
        self.layout.notation == Notation::Edges
            && !self.layout.set_like_names.is_empty()
            && self.layout.set_like_names.contains(self.source.machine.state(state))
            && self
                .source
                .machine
                .automaton
                .edges(state)
                .iter()
                .all(|edge| self.rewrite.target(state, edge.target).is_none())
    }

    fn symbols(&self, tokens: &[Token]) -> Vec<SymbolId> {
        let mut symbols = Vec::new();
        for &token in tokens {
            self.layout.each_symbol(self.text, token, &mut |term, _| {
                if let SymbolTerm::Name(name) = term {
                    symbols.extend(self.source.machine.find_symbol(name));
                }
                true
            });
        }
        symbols
    }

    /// A comment behind a merged row moves to the surviving row, and one behind an edge to the survivor's
    /// edge on that symbol. Where there is none, it stays on its own line.
    fn move_comments(&mut self) {
        let mut waiting: foldhash::HashMap<_, Vec<Orphan>> = foldhash::HashMap::default();
        for orphan in self.orphans.drain(..) {
            waiting.entry(orphan.heir).or_default().push(orphan);
        }
        let mut lines = self.layout.lines(self.text);
        while let Some(line) = lines.next().filter(|_| !waiting.is_empty()) {
            let (first, symbols, _) = self.layout.parts(&line);
            let owner = first.filter(|_| !line.is_shared).and_then(|first| self.state(first));
            let Some(owner) = owner else { continue };
            let survives = |&symbol: &SymbolId| {
                let edges = self.source.machine.automaton.edges_on(owner, symbol);
                edges.iter().any(|edge| self.rewrite.target(owner, edge.target).is_some())
            };
            let keys: Vec<_> = self.symbols(symbols).into_iter().filter(survives).map(Some).collect();
            let keys = if line.shape == Shape::Row { vec![None] } else { keys };
            for orphan in keys.into_iter().filter_map(|symbol| waiting.remove(&(owner, symbol))).flatten() {
                let moved =
                    ["  ", super::missing_marker(self.text, orphan.comment), &self.text[orphan.comment]];
                self.edits.push(TextEdit::insert(line.span.end, moved.concat()));
                self.edits.push(orphan.if_moved);
            }
        }
        self.edits.extend(waiting.into_values().flatten().map(|orphan| orphan.otherwise));
    }

    /// Among edges a symbol exists by being used, so one whose last edge goes must be declared.
    fn keep_alphabet(&mut self) {
        if self.layout.has_closed_alphabet {
            return;
        }
        let machine = &self.source.machine;
        let mut is_used = vec![false; machine.symbols.len()];
        for (source, symbol, target) in machine.automaton.all_edges() {
            if symbol != SymbolId::EPSILON && self.rewrite.target(source, target).is_some() {
                is_used[symbol.index()] = true;
            }
        }
        if is_used.contains(&false) {
            self.edits.push(declare_alphabet(self.text, machine));
        }
    }
}

pub(super) fn declare_alphabet(text: &str, machine: &Machine) -> TextEdit {
    let line = write::directive(Key::Alphabet, write::symbol_list(machine, machine.automaton.symbols()));
    TextEdit::insert(first_statement(text), line.replace('\n', line_break(text)))
}
