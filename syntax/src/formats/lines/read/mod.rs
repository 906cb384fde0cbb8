//! From the layout that fits to the automaton.

mod alphabet;
mod doubts;

use foldhash::HashSet;
use nerode_automata::SymbolId;

use super::cost::Judge;
use super::edit::LinesMap;
use super::fit::Fit;
use super::labels::Role;
use super::layout::Layout;
use super::manner::Manner;
use super::rows::Token;
use super::shared::Borrowed;
use super::triples::{Facts, Triple};
use super::{FORMAT, explain, write};
use crate::model::suspicion::Origin;
use crate::reading::machine_builder::Role as Standing;
use crate::reading::source_map::{Kind, Recorder};
use crate::reading::{Named, ReadOptions, Reading};
use crate::text::Span;

pub(super) fn read(text: &str, _: &ReadOptions) -> Reading {
    let fit = Fit::of(text);
    if let Some(refusal) = explain::refusal(&fit) {
        return refusal;
    }
    let layout = &fit.layouts[0].1;
    let facts = fit.facts(layout);
    let mut reader =
        Reader { recorder: Recorder::new(text), fit: &fit, layout, facts: &facts, epsilons: Vec::new() };
    reader.remarks();
    reader.alphabet();
    reader.states();
    reader.chosen(Role::Starts);
    reader.chosen(Role::Accepting);
    reader.transitions();
    reader.flags();
    reader.unused_numbers();
    reader.check_counts();
    reader.assume_starts();
    reader.doubts();
    let manner = Manner::of(&fit, layout, &facts, reader.epsilons.first().copied());
    reader.recorder.map.spell = Some(write::spell);
    let (built, lists) = reader.recorder.into_parts("Name it, as in `start q0`.");
    Reading::new(FORMAT, built, LinesMap { lists, manner }).with_origin(Origin::Typed)
}

/// Records a transition that no edit can cut out alone. A name that several share is mentioned once.
fn record_shared(
    recorder: &mut Recorder,
    borrowed: Option<Borrowed>,
    source: &Token,
    symbols: &[SymbolId],
    targets: &[Token],
) {
    let from = recorder.out.state(source.name, source.span, Standing::Source);
    if borrowed != Some(Borrowed::Source) {
        recorder.mention(Named::State(from), source.span);
    }
    for target in targets {
        let to = recorder.out.state(target.name, target.span, Standing::Mention);
        if borrowed != Some(Borrowed::Targets) {
            recorder.mention(Named::State(to), target.span);
        }
        for &symbol in symbols {
            recorder.out.edge(from, symbol, to);
        }
    }
}

struct Reader<'r, 'a> {
    recorder: Recorder<'a>,
    fit: &'r Fit<'a>,
    layout: &'r Layout,
    facts: &'r Facts,
    /// How the transitions spell ε.
    epsilons: Vec<&'a str>,
}

impl<'r, 'a> Reader<'r, 'a> {
    fn judge(&self) -> Judge<'r, 'a> {
        Judge { rows: &self.fit.rows, facts: self.facts }
    }

    fn members(&self, role: Role) -> &'r [Token<'a>] {
        self.layout.members(&self.fit.rows, role)
    }

    fn place(&self, role: Role) -> Span {
        self.layout.part(role).map_or(Span::default(), |part| explain::span_of(self.fit, part))
    }

    fn remarks(&mut self) {
        for comment in &self.fit.rows.comments {
            self.recorder.comment(comment, comment.trim_start_matches(['#', '/', '%', ';']));
        }
        if !self.members(Role::Words).is_empty() {
            self.recorder.map.remarks.push(self.recorder.text[self.place(Role::Words)].into());
        }
    }

    /// Closes the statement of a list's row, if the token at `index` is its last.
    fn close_row(&mut self, index: usize) {
        let row = self.fit.rows.row_of(index);
        if row.tokens.end == index + 1 {
            let goes_with_its_marks = self.layout.has_marks() && row.label.is_none();
            self.recorder.close(if goes_with_its_marks { Kind::Declaration } else { Kind::List }, row.span);
        }
    }

    fn states(&mut self) {
        for listed in self.layout.listed(&self.fit.rows) {
            let token = listed.token;
            let state = self.recorder.spelled_state(token.name, token.span, token.span, Standing::Listed);
            if listed.is_marked_as(Role::Starts) {
                self.recorder.out.start(state);
            }
            if listed.is_marked_as(Role::Accepting) {
                self.recorder.out.accept(state);
            }
            self.close_row(listed.index + listed.marks.len());
        }
        self.recorder.state_list = self.layout.has(Role::States).then_some("the list of states");
    }

    fn chosen(&mut self, role: Role) {
        let first = self.layout.part(role).map_or(0, |part| part.tokens.start);
        for (token, index) in self.members(role).iter().zip(first..) {
            let state = self.recorder.spelled_state(token.name, token.span, token.span, Standing::Mention);
            if role == Role::Starts {
                self.recorder.out.start(state);
            } else {
                self.recorder.out.accept(state);
            }
            self.close_row(index);
        }
        self.recorder.close(Kind::List, self.place(role));
    }

    fn transitions(&mut self) {
        let body = self.fit.body(self.layout);
        let recorder = &mut self.recorder;
        for &row in body {
            let Triple { source, symbols, targets } = self.layout.order.triple(&self.fit.rows, row);
            let mut ids = Vec::new();
            for token in symbols {
                let is_epsilon = self.epsilons.contains(&token.name);
                let symbol = if is_epsilon {
                    Some(SymbolId::EPSILON)
                } else {
                    recorder.symbol(token.name, token.span, false)
                };
                if let Some(symbol) = symbol.filter(|_| token.is_quoted()) {
                    recorder.out.settle(symbol);
                }
                ids.extend(symbol);
            }
            if self.facts.shares_lines {
                record_shared(recorder, self.fit.rows.rows[row].borrowed, source, &ids, targets);
                continue;
            }
            let state = recorder.spelled_state(source.name, source.span, source.span, Standing::Source);
            recorder.arrow();
            for target in targets {
                recorder.spelled_state(target.name, target.span, target.span, Standing::Mention);
            }
            let span = self.fit.rows.rows[row].span;
            if targets.is_empty() {
                // The row stays as long as its source does.
                recorder.entry(state, Span::empty_at(span.end), Span::empty_at(span.end));
                ids.clear();
            }
            recorder.close_edges(&ids, span);
        }
        if self.layout.number(&self.fit.rows, Role::EdgeCount) == Some(body.len()) {
            let span = self.place(Role::EdgeCount);
            self.recorder.count(span, body.len());
        }
    }

    fn flags(&mut self) {
        let span = self.place(Role::Flags);
        for &id in &self.layout.flagged {
            let state = self.recorder.out.state(self.judge().name(id), span, Standing::Mention);
            self.recorder.out.accept(state);
        }
    }

    /// The states that only the count shows.
    fn unused_numbers(&mut self) {
        let Some(numbering) = self.judge().numbering(self.layout) else { return };
        let rows = &self.fit.rows;
        let named: HashSet<&str> =
            self.judge().named_states(self.layout).iter().map(|&id| rows.names[id as usize]).collect();
        let span = self.place(Role::StateCount);
        for index in 0..self.layout.number(rows, Role::StateCount).unwrap_or(0) {
            let name = numbering.name(index);
            if !named.contains(name.as_str()) {
                self.recorder.out.state(&name, span, Standing::Listed);
            }
        }
    }
}
