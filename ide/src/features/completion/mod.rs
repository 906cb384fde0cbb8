//! The names and words that fit at a cursor and start with what is typed there.

#[cfg(test)]
mod tests;

use nerode_automata::{StateId, SymbolId};
use nerode_syntax::display::short;
use nerode_syntax::editing::{Expected, Slot};
use nerode_syntax::{Named, Span};

use crate::analysis::Analysis;

/// Past this, the editor is told to ask again as the typing goes on.
const MOST_ITEMS: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    State,
    Symbol,
    Keyword,
}

pub struct Item {
    pub label: String,
    pub kind: Kind,
    pub detail: String,
    pub inserted: String,
    /// What the editor matches the typing against.
    pub filter: String,
}

pub struct Completions {
    /// What an item replaces.
    pub span: Span,
    /// The best first.
    pub items: Vec<Item>,
    pub is_incomplete: bool,
}

pub fn completions(analysis: &Analysis, cursor: u32) -> Option<Completions> {
    let slot = analysis.source.slot(cursor)?;
    let mut items = match slot.expected {
        Expected::State | Expected::StateWithoutRow => states(analysis, &slot),
        Expected::Symbol | Expected::SymbolOrEpsilon => symbols(analysis, &slot, cursor),
        Expected::Output => outputs(analysis, &slot),
        Expected::Word => Vec::new(),
    };
    let is_incomplete = items.len() > MOST_ITEMS;
    items.truncate(MOST_ITEMS);
    items.extend(slot.words.iter().filter(|word| fits(word.text, &slot)).map(|word| Item {
        label: word.text.into(),
        kind: Kind::Keyword,
        detail: word.meaning.into(),
        inserted: [word.text, if word.takes_more { " " } else { "" }].concat(),
        filter: word.text.into(),
    }));
    // A list of only what stands there already would swallow the Enter that ends the line.
    let is_done = matches!(&items[..], [only] if only.inserted == analysis.source.text()[slot.span]);
    (!items.is_empty() && !is_done).then_some(Completions { span: slot.span, items, is_incomplete })
}

fn fits(name: &str, slot: &Slot) -> bool {
    name.as_bytes()
        .get(..slot.typed.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(slot.typed.as_bytes()))
}

/// The ids of the wanted names that fit: the one that is typed in full, then up to one more than are shown.
fn best<'a>(names: impl Iterator<Item = &'a str>, slot: &Slot, is_wanted: impl Fn(u32) -> bool) -> Vec<u32> {
    let mut ids = Vec::new();
    for (name, id) in names.zip(0..) {
        if name == slot.typed && is_wanted(id) {
            ids.insert(0, id);
        } else if ids.len() <= MOST_ITEMS && fits(name, slot) && is_wanted(id) {
            ids.push(id);
        }
    }
    ids
}

fn named(slot: &Slot, name: &str, kind: Kind, spelled: &str, detail: &str) -> Item {
    let label = short(spelled).into();
    let filter = slot.as_typed(name);
    Item { label, kind, detail: detail.into(), inserted: spelled.into(), filter }
}

fn states(analysis: &Analysis, slot: &Slot) -> Vec<Item> {
    let machine = analysis.machine();
    let is_wanted = |id| {
        let is_defined = analysis.source.defines(StateId(id));
        // The half-typed name is a state too, but only because it stands here.
        let is_being_typed = analysis.source.definitions.get(id as usize) == Some(&slot.span);
        is_defined == (slot.expected == Expected::State) && !is_being_typed
    };
    let item = |state: StateId| {
        let is_start = machine.automaton.starts().binary_search(&state).is_ok();
        let detail = match (is_start, machine.automaton.is_accepting(state)) {
            _ if slot.expected == Expected::StateWithoutRow => "has no row yet",
            (true, true) => "start state, accepting",
            (true, false) => "start state",
            (false, true) => "accepting state",
            (false, false) => "state",
        };
        let name = machine.state(state);
        named(slot, name, Kind::State, &analysis.source.spell_state(name), detail)
    };
    best(machine.states.iter(), slot, is_wanted).into_iter().map(StateId).map(item).collect()
}

fn symbols(analysis: &Analysis, slot: &Slot, cursor: u32) -> Vec<Item> {
    let machine = analysis.machine();
    // Where use makes a symbol, so does the half-typed name.
    let is_only_here = |symbol: &SymbolId| {
        let is_declared_elsewhere =
            slot.expected == Expected::SymbolOrEpsilon && analysis.source.has_closed_alphabet();
        !is_declared_elsewhere
            && machine.automaton.all_edges().filter(|edge| edge.1 == *symbol).nth(1).is_none()
    };
    let being_typed = match analysis.source.mention_at(cursor).map(|mention| mention.named) {
        Some(Named::Symbol(symbol)) if !slot.typed.is_empty() => Some(symbol).filter(is_only_here),
        _ => None,
    };
    let ids = best(machine.symbols.iter(), slot, |id| Some(SymbolId(id)) != being_typed);
    let item = |name| named(slot, name, Kind::Symbol, &analysis.source.spell_symbol(name), "symbol");
    let mut items: Vec<Item> = ids.into_iter().map(|id| machine.symbols.get(id)).map(item).collect();
    let is_nfa = machine.automaton.as_dfa().is_none() && machine.outputs.is_none();
    if slot.expected == Expected::SymbolOrEpsilon && is_nfa && fits("eps", slot) {
        items.push(named(slot, "eps", Kind::Keyword, "ε", "a move that reads nothing"));
    }
    items
}

fn outputs(analysis: &Analysis, slot: &Slot) -> Vec<Item> {
    let Some(outputs) = &analysis.machine().outputs else { return Vec::new() };
    // The half-typed name is an output too, and so is the empty one while a line lacks its own.
    let is_only_here = |id: u32| outputs.table.all().iter().filter(|output| output.0 == id).nth(1).is_none();
    let is_wanted = |id| match outputs.names.get(id) {
        "" => false,
        name => name != slot.typed || !is_only_here(id),
    };
    let item = |name| named(slot, name, Kind::Symbol, &analysis.source.spell_output(name), "output");
    best(outputs.names.iter(), slot, is_wanted)
        .into_iter()
        .map(|id| outputs.names.get(id))
        .map(item)
        .collect()
}
