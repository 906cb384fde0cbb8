//! The edits for one stroke of a drawing.
//!
//! A stroke may take several steps, such as a row, a column and then a cell, so a [`Pen`] reads the text again after
//! each. Where a notation cannot hold the result, as a table cannot without a row, the automaton is printed afresh
//! among its comments.

mod edges;
mod listing;
mod moore;
mod pen;
mod responses;
mod states;
mod table;

use nerode_automata::SymbolId;

use self::pen::Pen;
use super::{directives, restyle};
use crate::formats::native::line::Key;
use crate::formats::native::occurrences::Sort;
use crate::formats::native::positions::Positions;
use crate::formats::native::write::{Preamble, Printer};
use crate::formats::native::{Layout, Notation};
use crate::model::{Code, Machine};
use crate::reading::ReadText;
use crate::reading::handover::Handover;
use crate::reading::stroke::{Stroke, Transitions};
use crate::text::display::is_unprintable;
use crate::text::{Refusal, TextEdit};

pub(in crate::formats::native) fn edits(
    layout: &Layout,
    source: &ReadText,
    stroke: &Stroke,
) -> Result<Vec<TextEdit>, Refusal> {
    check_names(stroke)?;
    let expected = stroke.apply(&source.machine).ok_or_else(no_such_state)?;
    let positions = Positions::of(source.text(), &source.machine);
    match stroke {
        Stroke::Place(placed) if placed.iter().any(|(name, _)| expected.find_state(name).is_none()) => {
            return Err(no_such_state());
        }
        Stroke::Place(placed) => return Ok(positions.place(placed)),
        Stroke::Unplace(_) => return Ok(positions.write(&[])),
        Stroke::Caption { .. } => return Err(Refusal("a state has only its name here".into())),
        _ => {}
    }
    let attempt = |quotes_names| {
        let mut pen = Pen::new(layout, source, quotes_names);
        pen.draw(stroke, &expected)?;
        pen.finish(source, &expected)
    };
    let best = match attempt(false) {
        Some(sure) if !sure.raises_doubt => Some(sure),
        doubted => attempt(true).filter(|quoted| !quoted.raises_doubt || doubted.is_none()).or(doubted),
    };
    match best {
        Some(drawn) => Ok(drawn.edits),
        None => afresh(layout, source, stroke),
    }
}

fn no_such_state() -> Refusal {
    Refusal("there is no such state".into())
}

fn check_names(stroke: &Stroke) -> Result<(), Refusal> {
    let names: Vec<&String> = match stroke {
        Stroke::AddState { name, .. } | Stroke::Rename { name, .. } => vec![name],
        Stroke::Respond { responses, .. } => responses.iter().map(|response| &response.input).collect(),
        Stroke::Add(Transitions { symbols, .. }) | Stroke::Relabel { symbols, .. } => {
            symbols.iter().flatten().collect()
        }
        _ => Vec::new(),
    };
    if names.iter().any(|name| name.is_empty() || name.contains(is_unprintable)) {
        return Err(Refusal(
            "a name cannot be empty, or hold a line break or another control character".into(),
        ));
    }
    Ok(())
}

impl Pen {
    /// `None` if the text's notation has no way to say it.
    fn draw(&mut self, stroke: &Stroke, expected: &Machine) -> Option<()> {
        let was_aligned = self.alignment().is_some_and(|edits| edits.is_empty());
        let has_new_state = expected.states.len() > self.source.machine.states.len();
        let was_doubtful = self.doubtful_symbols();
        if !matches!(stroke, Stroke::Rename { .. }) {
            self.hold_states(expected)?;
        }
        let handover = stroke.handover(&self.source.machine);
        if let Some(handover) = &handover {
            self.hand_over(stroke, handover)?;
        }
        match stroke {
            _ if handover.is_some() => {}
            Stroke::Respond { .. } => return None,
            Stroke::SetOutput { state, output } => self.set_output(state, output)?,
            Stroke::AddState { name, position } => {
                self.define(name)?;
                let positions = Positions::of(self.source.text(), &self.source.machine);
                if has_new_state && !positions.is_empty() {
                    self.step(positions.place(&[(name.clone(), *position)]))?;
                }
            }
            Stroke::Rename { state, name } => self.rename(state, name)?,
            Stroke::SetAccepting { state, accepts } => self.set_mark(state, Key::Accept, *accepts)?,
            Stroke::SetStart { state, starts } => self.set_mark(state, Key::Start, *starts)?,
            Stroke::MoveStart { state } => self.move_start(state)?,
            Stroke::RemoveState { state } => self.remove_state(state)?,
            Stroke::Add(transitions) => self.change_arrow(stroke, transitions, Some(&transitions.to))?,
            Stroke::Remove(transitions) => self.change_arrow(stroke, transitions, None)?,
            Stroke::Relabel { transitions, symbols } => self.relabel(stroke, transitions, symbols)?,
            Stroke::Redirect { transitions, target } => {
                self.change_arrow(stroke, transitions, Some(target))?
            }
            Stroke::DropAlphabet => self.drop_alphabet()?,
            Stroke::DeclareNfa => self.step(Vec::from_iter(declare_nfa(&self.layout, &self.source)))?,
            Stroke::Caption { .. } | Stroke::Place(_) | Stroke::Unplace(_) => {}
        }
        self.drop_own_listing(expected)?;
        let doubtful = &self.doubtful_symbols() - &was_doubtful;
        if !doubtful.is_empty() {
            self.quote(Sort::Symbol, |name| doubtful.contains(name))?;
        }
        // A target without a row goes with its last mention.
        if self.source.machine.states.len() < expected.states.len() {
            let is_left = |name| self.source.machine.find_state(name).map(|_| name);
            self.step(Positions::of(self.source.text(), expected).follow(is_left))?;
        }
        if was_aligned {
            self.step(self.alignment().unwrap_or_default())?;
        }
        Some(())
    }

    /// `target` is where the transitions lead afterwards.
    fn change_arrow(
        &mut self,
        stroke: &Stroke,
        transitions: &Transitions,
        target: Option<&str>,
    ) -> Option<()> {
        self.define(&transitions.from)?;
        if let Some(target) = target {
            self.define(target)?;
        }
        self.extend_alphabet(transitions)?;
        match self.layout.notation {
            Notation::Table => self.change_cells(stroke, transitions),
            Notation::Edges => self.change_edges(stroke, transitions, target),
        }
    }

    fn hand_over(&mut self, stroke: &Stroke, handover: &Handover) -> Option<()> {
        self.define(handover.from)?;
        if !handover.given.is_empty() {
            self.define(handover.target)?;
        }
        self.extend_alphabet(&handover.gained())?;
        match self.layout.notation {
            Notation::Table => self.hand_over_cells(stroke, handover),
            Notation::Edges => self.hand_over_edges(stroke, handover),
        }
    }

    fn relabel(&mut self, stroke: &Stroke, old: &Transitions, symbols: &[Option<String>]) -> Option<()> {
        let new = old.on(symbols);
        if self.layout.notation == Notation::Edges {
            self.define(&old.from)?;
            self.define(&old.to)?;
            self.extend_alphabet(&new)?;
            if let Some(edits) = self.relabelled_line(stroke, old, &new) {
                return self.step(edits);
            }
        }
        // New symbols go first, so that a line which is to stay is never without one.
        self.change_arrow(&Stroke::Add(new.clone()), &new, Some(&new.to))?;
        self.change_arrow(&Stroke::Remove(old.clone()), old, None)
    }

    fn drop_alphabet(&mut self) -> Option<()> {
        let text = self.source.text();
        let edit = directives::with_last(&self.layout, text, Key::Alphabet, |line| {
            Some(super::clear_line(text, line))
        });
        self.step(Vec::from_iter(edit))
    }

    fn extend_alphabet(&mut self, transitions: &Transitions) -> Option<()> {
        for symbol in transitions.symbols.iter().flatten() {
            if self.source.machine.find_symbol(symbol).is_none() && self.has_entries(Key::Alphabet) {
                let spelled = self.spell_symbol(symbol);
                self.step(vec![directives::extend(
                    &self.layout,
                    self.source.text(),
                    Key::Alphabet,
                    &spelled,
                )?])?;
            }
        }
        Some(())
    }
}

/// In order, and each once.
fn symbol_ids(machine: &Machine, transitions: &Transitions) -> Option<Vec<SymbolId>> {
    let id = |symbol: &Option<String>| {
        symbol.as_ref().map_or(Some(SymbolId::EPSILON), |it| machine.find_symbol(it))
    };
    let mut ids = transitions.symbols.iter().map(id).collect::<Option<Vec<_>>>()?;
    ids.sort_unstable();
    ids.dedup();
    Some(ids)
}

fn declare_nfa(layout: &Layout, source: &ReadText) -> Option<TextEdit> {
    let text = source.text();
    match directives::with_last(layout, text, Key::Kind, |line| Some(line.tokens.first()?.span)) {
        Some(kind) if text[kind].eq_ignore_ascii_case("nfa") => None,
        Some(kind) => Some(TextEdit::replace(kind, "nfa")),
        None if ["nfa", "csv", "tsv"].contains(&source.options().ending.as_str()) => None,
        None => Some(directives::add(layout, source, Key::Kind, "nfa")),
    }
}

/// The automaton after `stroke`, in the plain notation, among the comments and assertions.
pub(in crate::formats::native) fn afresh(
    layout: &Layout,
    source: &ReadText,
    stroke: &Stroke,
) -> Result<Vec<TextEdit>, Refusal> {
    let expected = &stroke.apply(&source.machine).ok_or_else(no_such_state)?;
    let text = source.text();
    let is_table =
        layout.notation == Notation::Table && !expected.states.is_empty() && !expected.symbols.is_empty();
    let printer = Printer::of_draft(expected, if is_table { Notation::Table } else { Notation::Edges })?;
    let automaton = &source.machine.automaton;
    let has_choice = |state| {
        let edges = automaton.edges(state);
        edges.iter().any(|edge| edge.symbol == SymbolId::EPSILON)
            || edges.windows(2).any(|pair| pair[0].symbol == pair[1].symbol)
    };
    let is_nfa = automaton.starts().len() > 1 || automaton.states().any(has_choice);
    let was_allowed = is_nfa && source.problems.count(Code::Nondeterministic) == 0;
    let declares = *stroke == Stroke::DeclareNfa;
    let has_kind = directives::with_last(layout, text, Key::Kind, |_| Some(())).is_some();
    let kind = declares || (was_allowed && !has_kind && declare_nfa(layout, source).is_some());
    let preamble = printer.directives(Preamble { kind, ..printer.preamble_needed() });
    let filled = preamble.split_inclusive('\n').filter(|line| line.contains(' '));
    let mut printed: String = filled.collect();
    if !is_table && !printed.is_empty() && expected.automaton.edge_count() > 0 {
        printed.push('\n');
    }
    printed += &printer.body();
    let kept: &[Key] = if declares { &[Key::Allow] } else { &[Key::Allow, Key::Kind] };
    let mut edits = restyle::afresh(layout, text, &printed, kept);
    let positions = Positions::of(text, &source.machine);
    edits.extend(match stroke {
        Stroke::Rename { state, name } => positions.renamed(state, name),
        Stroke::AddState { name, position }
            if !positions.is_empty() && source.machine.find_state(name).is_none() =>
        {
            Positions::of(text, expected).place(&[(name.clone(), *position)])
        }
        Stroke::Place(placed) => positions.place(placed),
        Stroke::Unplace(_) => positions.write(&[]),
        _ => positions.follow(|name| expected.find_state(name).map(|_| name)),
    });
    Ok(edits)
}
