//! Reading. States are told apart by their ids, and are numbered in the order of the set of states.

use nerode_automata::{StateId, SymbolId};

use super::FORMAT;
use super::edit::{Arrow, Bend, DrawingMap, Drawn};
use crate::formats::jff::editor::point_in;
use crate::formats::jff::read::parsed;
use crate::formats::jff::roster::{self, Roster};
use crate::formats::jff::xml::{Document, Element, with_return};
use crate::model::suspicion::Origin;
use crate::model::{Code, Problem};
use crate::reading::machine_builder::MachineBuilder;
use crate::reading::source_map::{Kind, Recorder};
use crate::reading::{ReadOptions, Reading, refused};
use crate::text::Span;
use crate::text::display::{code, short};

/// A longer symbol is found only as a whole label.
const LONGEST_SYMBOL_IN_A_WORD: usize = 32;

pub(super) fn read(text: &str, options: &ReadOptions) -> Reading {
    let document = match parsed(text, FORMAT, options) {
        Ok(document) => document,
        Err(refusal) => return *refusal,
    };
    if let Some((span, message)) = other_machine(&document) {
        return refused(FORMAT, Code::Unsupported, span, &message);
    }
    let recorder = roster::recorder(text, &document);
    let mut reader =
        Reader { recorder, document: &document, roster: Roster::default(), map: DrawingMap::default() };
    reader.notes();
    reader.alphabet();
    reader.states();
    reader.chosen("start_state", |out, state| out.start(state));
    reader.chosen("final_states", |out, state| out.accept(state));
    for transition in reader.members("transition_set") {
        if !reader.recorder.out.is_past_limit() {
            reader.transition(transition);
        }
    }
    reader.drawing();
    let (built, lists) = reader.recorder.into_parts("In JFLAP, right-click a state and choose Initial.");
    Reading::new(FORMAT, built, DrawingMap { lists, ..reader.map }).with_origin(Origin::Generated)
}

fn other_machine(document: &Document) -> Option<(Span, String)> {
    let mut kinds = document.elements.iter().filter_map(|element| element.kind.as_ref());
    let is_wrapper = |kind: &str| ["editor_panel", "transition_graph", "block_tm_graph"].contains(&kind);
    let Some((kind, span)) = kinds.find(|(kind, _)| !is_wrapper(kind)) else {
        return Some((document.elements[0].whole, "This JFLAP file holds no automaton.".into()));
    };
    let machines = match &**kind {
        "fsa" => return None,
        "pda" => "Pushdown automata".into(),
        "turing" | "block_tm" => "Turing machines".into(),
        "mealy_machine" => "Mealy machines".into(),
        "moore_machine" => "Moore machines".into(),
        "grammar" => "JFLAP grammars".into(),
        "regex" => "JFLAP 8's regular expression files".into(),
        "lsystem" => "L-systems".into(),
        other => format!("JFLAP files of the type {}", code(other)),
    };
    Some((*span, format!("{machines} are not supported: only JFLAP's finite automata are.")))
}

struct Reader<'d, 'a> {
    recorder: Recorder<'a>,
    document: &'d Document<'a>,
    roster: Roster,
    map: DrawingMap,
}

impl<'d, 'a> Reader<'d, 'a> {
    /// The elements in the sets of this type.
    fn members(&self, set: &str) -> Vec<usize> {
        let elements = self.document.elements.iter().enumerate();
        let sets = elements.filter(|(_, it)| it.kind.as_ref().is_some_and(|(kind, _)| kind == set));
        sets.flat_map(|(index, _)| self.document.child_indices(index)).collect()
    }

    /// An element with the `&#13;` that JFLAP writes behind it on Windows.
    fn whole(&self, element: usize) -> Span {
        with_return(self.recorder.text, self.document.elements[element].whole)
    }

    /// Notes and the labels of states.
    fn notes(&mut self) {
        let values = self.document.tagged("value").map(|(_, value)| &value.text);
        self.recorder.map.remarks.extend(values.filter(|it| !it.trim().is_empty()).map(|it| it.to_string()));
    }

    fn alphabet(&mut self) {
        for member in self.members("input_alph") {
            let element = &self.document.elements[member];
            if !element.text.trim().is_empty() {
                self.recorder.symbol(&element.text, element.content, true);
            }
        }
    }

    /// The `<id>` in an element. That there is none is reported.
    fn id(&mut self, parent: usize) -> Option<&'d Element<'a>> {
        let id = self.document.child(parent, "id");
        if id.is_none() {
            let tag = self.document.elements[parent].tag;
            self.recorder.error(self.recorder.span(tag), || format!("This `<{tag}>` has no `<id>`."));
        }
        id
    }

    fn states(&mut self) {
        for member in self.members("state_set") {
            let Some(id) = self.id(member) else { continue };
            let name = self.document.child(member, "name").filter(|name| !name.text.trim().is_empty());
            let given = name.map(|name| (&*name.text, name.content));
            let whole = self.whole(member);
            if self.roster.declare(&mut self.recorder, (&id.text, id.content), given, whole).is_some() {
                let name = name.map_or(Span::default(), |name| name.content);
                self.map.states.push(Drawn { whole, id: id.content, name, point: None });
            }
        }
    }

    /// The state that an element names, its place in the set of states, and where its id stands.
    fn state(&mut self, parent: usize) -> Option<(StateId, u32, Span)> {
        let id = self.id(parent)?;
        let (state, place) = self.roster.resolve(&mut self.recorder, id)?;
        Some((state, place, id.content))
    }

    fn chosen(&mut self, set: &str, choose: fn(&mut MachineBuilder, StateId)) {
        for member in self.members(set) {
            // A file without a start has an empty element in its place.
            if self.document.children(member).next().is_none() {
                continue;
            }
            let Some((state, _, span)) = self.state(member) else { continue };
            let whole = self.whole(member);
            self.recorder.entry(state, span, whole);
            self.recorder.close(Kind::Declaration, whole);
            choose(&mut self.recorder.out, state);
        }
    }

    fn transition(&mut self, index: usize) {
        let document = self.document;
        let [Some(from), Some(to), Some(input)] =
            ["from", "to", "input"].map(|it| document.child_index(index, it))
        else {
            let span = self.recorder.span(document.elements[index].tag);
            return self.recorder.error(span, || "A transition needs `<from>`, `<to>` and `<input>`.".into());
        };
        let (Some((source, source_place, from_id)), Some((target, target_place, to_id))) =
            (self.state(from), self.state(to))
        else {
            return;
        };
        self.recorder.entry(source, from_id, from_id);
        self.recorder.arrow();
        self.recorder.entry(target, to_id, to_id);
        let whole = self.whole(index);
        let input = &document.elements[input];
        let names = self.symbols_in(&input.text);
        if let [only] = names[..] {
            let symbol = self.recorder.symbol(only, input.content, true);
            self.recorder.close_edges(symbol.as_slice(), whole);
        } else {
            let symbols =
                names.iter().filter_map(|name| self.recorder.implied_symbol(name, input.content, true));
            let word: Vec<SymbolId> = symbols.collect();
            let name = short(self.roster.names.get(source_place)).into_owned();
            self.recorder.path((source, &name), &word, Some(target), &mut self.roster.names);
            self.recorder.close_edges(&[], whole);
            self.doubt_word(&input.text, &names, input.content);
        }
        // `<name/>` has no place for another name.
        let target_name = document.child(to, "name").filter(|it| !it.text.is_empty()).map(|it| it.content);
        let [source, target] = [source_place, target_place].map(StateId);
        self.map.arrows.push(Arrow { source, target, target_name, whole });
    }

    /// Spaces part the symbols of a label, and between them the longest of the alphabet comes first.
    fn symbols_in(&self, label: &'d str) -> Vec<&'d str> {
        let alphabet = self.recorder.out.symbols();
        let mut names = Vec::new();
        for mut rest in label.split_whitespace() {
            while let Some(first) = rest.chars().next() {
                let lengths = (1..=rest.len().min(LONGEST_SYMBOL_IN_A_WORD)).rev();
                let is_symbol =
                    |&length: &usize| rest.get(..length).is_some_and(|it| alphabet.find(it).is_some());
                let whole = Some(rest.len()).filter(|&length| length == label.len());
                let (name, behind) = rest
                    .split_at(whole.into_iter().chain(lengths).find(is_symbol).unwrap_or(first.len_utf8()));
                names.push(name);
                rest = behind;
            }
        }
        names
    }

    fn doubt_word(&mut self, label: &str, names: &[&str], span: Span) {
        let is_operator =
            |name: &&str| [",", "|", "+", "*", "(", "[", ".", "-", "/", ";", "∪"].contains(name);
        let names_epsilon = crate::text::notation::is_name_of_epsilon(label);
        if names_epsilon || (names.iter().any(is_operator) && label.contains(char::is_alphanumeric)) {
            self.recorder.out.problems.report(Code::SuspiciousLabel, |kind| {
                let meant =
                    if names_epsilon { "the empty word" } else { "a choice, a range or an expression" };
                let message = format!(
                    "JFLAP reads {} as {} symbols in a row, not as {meant}.",
                    code(label),
                    names.len()
                );
                Problem::new(kind, span, message)
            });
        }
    }

    /// The place in the set of states of the one whose id is the child `tag` of an element, and where that stands.
    fn drawn_state(&self, parent: usize, tag: &str) -> Option<(StateId, Span)> {
        let id = self.document.child(parent, tag)?;
        let (_, place) = self.roster.find(&id.text)?;
        Some((StateId(place), id.content))
    }

    fn drawing(&mut self) {
        let document = self.document;
        for (index, _) in document.tagged("state_point") {
            let Some((state, _)) = self.drawn_state(index, "state") else { continue };
            let point = document.child_index(index, "point").and_then(|point| point_in(document, point));
            let place = point.map_or((0.0, 0.0), |point| (point.x, point.y));
            self.map.states[state.index()].point = Some((self.whole(index), place));
        }
        for (index, _) in document.tagged("control_point") {
            if let Some((source, _)) = self.drawn_state(index, "from")
                && let Some((target, target_id)) = self.drawn_state(index, "to")
            {
                self.map.bends.push(Bend { source, target, target_id, whole: self.whole(index) });
            }
        }
    }
}
