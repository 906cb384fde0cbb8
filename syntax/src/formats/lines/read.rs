//! From the layout that fits to the automaton.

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
use super::triples::{Facts, Triple, is_surely_epsilon, may_be_epsilon};
use super::{FORMAT, explain, write};
use crate::model::suspicion::Origin;
use crate::model::{Code, Problem};
use crate::reading::machine_builder::Role as Standing;
use crate::reading::source_map::{Kind, Recorder};
use crate::reading::{Named, ReadOptions, Reading};
use crate::text::Span;
use crate::text::display::{code, number};
use crate::text::notation::{is_name_of_epsilon, is_stand_in_for_epsilon};

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";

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

    fn alphabet(&mut self) {
        let rows = &self.fit.rows;
        let mut used: Vec<u32> = self.facts.symbols.iter().copied().collect();
        used.sort_unstable();
        let used: Vec<&str> = used.iter().map(|&id| rows.names[id as usize]).collect();
        let listed = self.layout.alphabet(rows, &self.facts.symbols);
        let promised = self.layout.number(rows, Role::SymbolCount);
        // A count alone stands for the first letters, if the transitions keep to those.
        let letters = promised.and_then(|count| LETTERS.get(..count)).filter(|letters| {
            let is_letter = |name: &&str| name.len() == 1 && letters.contains(name);
            listed.is_empty()
                && used.iter().any(is_letter)
                && used.iter().all(|it| is_letter(it) || may_be_epsilon(it))
        });
        let declared = self.members(Role::Epsilon).first().map(|token| token.name);
        let is_left_out = |name: &str| match letters {
            Some(letters) => !letters.contains(name),
            None if self.layout.has(Role::Symbols) => !listed.contains(&name),
            None => is_name_of_epsilon(name) || promised.is_some_and(|count| count < used.len()),
        };
        let is_epsilon = |name: &&str| {
            is_surely_epsilon(name) || Some(*name) == declared || (may_be_epsilon(name) && is_left_out(name))
        };
        self.epsilons = used.iter().copied().filter(is_epsilon).collect();
        for letter in letters.unwrap_or_default().split_inclusive(|_| true) {
            let symbol = self.recorder.implied_symbol(letter, self.place(Role::SymbolCount), true);
            self.recorder.out.settle(symbol.unwrap_or(SymbolId::EPSILON));
        }
        let tokens = self.members(Role::Symbols);
        for (index, &name) in listed.iter().enumerate() {
            if is_surely_epsilon(name) || Some(name) == declared {
                continue;
            }
            let token = tokens.get(index).filter(|token| token.name == name);
            let span = token.map_or(self.recorder.span(name), |token| token.span);
            let symbol = self.recorder.symbol(name, span, true);
            if let Some(symbol) =
                symbol.filter(|_| token.is_some_and(Token::is_quoted) || write::is_plain_symbol(name))
            {
                self.recorder.out.settle(symbol);
            }
        }
        self.recorder.alphabet = self.layout.has(Role::Symbols).then_some("the alphabet");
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
            if listed.has_mark("S") {
                self.recorder.out.start(state);
            }
            if listed.has_mark("F") {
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

    fn check_counts(&mut self) {
        for (role, list) in Role::PAIRS {
            let Some(promised) = self.layout.number(&self.fit.rows, role) else { continue };
            let found = match list {
                Role::Edges if promised != self.facts.edges.len() => self.facts.row_count,
                Role::Edges | Role::Words => continue,
                _ if self.layout.has(list) => self.layout.length(&self.fit.rows, list, self.facts),
                _ => continue,
            };
            if found != promised {
                let message =
                    || format!("This is read as {}, but there are {}.", role.title(), number(found));
                self.recorder.error(self.place(role), message);
            }
        }
    }

    fn token_of(&self, id: u32) -> Option<&'r Token<'a>> {
        self.fit.rows.tokens.iter().find(|token| token.id == id)
    }

    fn assume_starts(&mut self) {
        if self.recorder.out.has_start() || self.layout.has(Role::Starts) {
            return;
        }
        let assumed = self.judge().assumed_starts(self.layout);
        let Some(first) = assumed.first().and_then(|&id| self.token_of(id)) else { return };
        for &id in &assumed {
            let state = self.recorder.out.state(self.judge().name(id), first.span, Standing::Mention);
            self.recorder.out.start(state);
        }
        let name = code(first.name);
        let problem = if self.layout.has(Role::StartCount) {
            let message = format!(
                "This is read as the number of start states, which are counted from {name} on. A label such as \
                 `start` before it makes it a state's name."
            );
            Problem::new(Code::AssumedStart, self.place(Role::StartCount), message)
        } else {
            let message = format!("No line names the start, so the first state, {name}, is taken for it.");
            Problem::new(Code::AssumedStart, first.span, message)
        };
        self.recorder.out.problems.push(problem);
    }

    fn doubts(&mut self) {
        let rows = &self.fit.rows;
        if !self.layout.has_accepting() {
            let below = self.place(Role::Starts);
            self.recorder.lacks_accepting_part("final:", "final:", below);
        }
        if let Some(rival) = self.fit.rival(self.facts) {
            self.recorder.out.problems.push(explain::doubt(self.fit, self.layout, rival));
        }
        // The usual stand-ins for ε are doubted in every format. These are so only here.
        let is_odd = |name: &str| {
            may_be_epsilon(name) && !is_stand_in_for_epsilon(name) && !self.epsilons.contains(&name)
        };
        let mut signs = self
            .facts
            .symbols
            .iter()
            .filter(|&&id| !rows.names[id as usize].chars().all(char::is_alphanumeric));
        let lone_sign = signs.next().filter(|_| signs.next().is_none() && !self.layout.has(Role::Symbols));
        if let Some(token) =
            lone_sign.and_then(|&id| self.token_of(id)).filter(|it| is_odd(it.name) && !it.is_quoted())
        {
            let symbol = self.recorder.out.symbol(token.name, token.span);
            self.recorder.out.settle(symbol.unwrap_or(SymbolId::EPSILON));
            let message =
                format!("{} is read as one symbol, but it may mean ε, the empty word.", code(token.name));
            self.recorder.out.problems.push(Problem::new(Code::AmbiguousSymbol, token.span, message));
        }
    }
}
