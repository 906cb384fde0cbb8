//! Reading. States are told apart by their ids, and are numbered in the order of the set of states.

use foldhash::HashMap;
use nerode_automata::{StateId, SymbolId};

use super::FORMAT;
use super::edit::{Arrow, Bend, DrawingMap, Drawn};
use crate::formats::jff::read::{key, parsed};
use crate::formats::jff::xml::{Document, with_return};
use crate::model::suspicion::Origin;
use crate::model::{Code, Names, Problem};
use crate::reading::machine_builder::Role;
use crate::reading::source_map::{Kind, Recorder};
use crate::reading::{Named, ReadOptions, Reading, refused};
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
    let mut reader = Reader {
        recorder: Recorder::new(text),
        document: &document,
        names: Names::default(),
        by_id: HashMap::default(),
        map: DrawingMap::default(),
    };
    reader.remarks();
    reader.alphabet();
    reader.states();
    reader.chosen("start_state");
    reader.chosen("final_states");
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

/// A state as the recorder knows it, and its place in the set of states.
#[derive(Clone, Copy)]
struct Known {
    recorded: StateId,
    place: StateId,
}

struct Reader<'d, 'a> {
    recorder: Recorder<'a>,
    document: &'d Document<'a>,
    names: Names,
    by_id: HashMap<String, Known>,
    map: DrawingMap,
}

impl<'d> Reader<'d, '_> {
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

    fn remarks(&mut self) {
        let map = &mut self.recorder.map;
        map.comments.clone_from(&self.document.comments);
        let words =
            map.comments.iter().map(|it| &self.recorder.text[it.start as usize + 4..it.end as usize - 3]);
        map.remarks.extend(words.map(String::from));
        // Notes and the labels of states.
        let values =
            self.document.elements.iter().filter(|it| it.tag == "value" && !it.text.trim().is_empty());
        map.remarks.extend(values.map(|value| value.text.to_string()));
    }

    fn alphabet(&mut self) {
        for member in self.members("input_alph") {
            let element = &self.document.elements[member];
            if !element.text.trim().is_empty() {
                self.recorder.symbol(&element.text, element.content, true);
            }
        }
    }

    fn states(&mut self) {
        for member in self.members("state_set") {
            let Some(id) = self.document.child(member, "id") else {
                let span = self.recorder.span(self.document.elements[member].tag);
                self.recorder.error(span, || "This state has no `<id>`.".into());
                continue;
            };
            let number = key(&id.text);
            if self.by_id.contains_key(&*number) {
                let message = format!("Another state has the id {} already.", code(&number));
                self.recorder.out.problems.add(Code::DuplicateState, id.content, message);
                continue;
            }
            let given = self.document.child(member, "name").filter(|name| !name.text.trim().is_empty());
            let wanted = given.map_or_else(|| format!("q{number}"), |name| name.text.to_string());
            let is_taken = self.names.find(&wanted).is_some();
            let place = self.names.push_unused(&if is_taken { format!("{wanted}_{number}") } else { wanted });
            let span = given.unwrap_or(id).content;
            let recorded = self.recorder.out.state(self.names.get(place), span, Role::Listed);
            let whole = self.whole(member);
            self.recorder.entry(recorded, id.content, whole);
            self.recorder.close(Kind::Declaration, whole);
            if given.is_some() {
                self.recorder.mention(Named::State(recorded), span);
            }
            self.by_id.insert(number.into(), Known { recorded, place: StateId(place) });
            let name = given.map_or(Span::default(), |name| name.content);
            self.map.states.push(Drawn { whole, id: id.content, name, point: None });
        }
    }

    /// The state whose id stands in the child `tag` of an element, and where.
    fn state(&mut self, parent: usize, tag: &str) -> Option<(Known, Span)> {
        let Some(id) = self.document.child(parent, tag) else {
            let span = self.recorder.span(self.document.elements[parent].tag);
            self.recorder.error(span, || format!("This element has no `<{tag}>`."));
            return None;
        };
        let known = self.by_id.get(&*key(&id.text)).copied();
        if known.is_none() {
            let message = || format!("No state has the id {}.", code(id.text.trim()));
            self.recorder
                .out
                .problems
                .report(Code::UndefinedState, |it| Problem::new(it, id.whole, message()));
        }
        Some((known?, id.content))
    }

    fn chosen(&mut self, set: &str) {
        for member in self.members(set) {
            let is_blank = self.document.children(member).next().is_none();
            let Some((state, span)) = (if is_blank { None } else { self.state(member, "id") }) else {
                continue;
            };
            let whole = self.whole(member);
            self.recorder.entry(state.recorded, span, whole);
            self.recorder.close(Kind::Declaration, whole);
            if set == "start_state" {
                self.recorder.out.start(state.recorded);
            } else {
                self.recorder.out.accept(state.recorded);
            }
        }
    }

    fn transition(&mut self, index: usize) {
        let document = self.document;
        let child = |tag| document.child_indices(index).find(|&child| document.elements[child].tag == tag);
        let (Some(from), Some(to), Some(input)) =
            (child("from"), child("to"), document.child(index, "input"))
        else {
            let span = self.recorder.span(document.elements[index].tag);
            return self.recorder.error(span, || "A transition needs `<from>`, `<to>` and `<input>`.".into());
        };
        let (Some((source, from_id)), Some((target, to_id))) = (self.state(from, "id"), self.state(to, "id"))
        else {
            return;
        };
        self.recorder.entry(source.recorded, from_id, from_id);
        self.recorder.arrow();
        self.recorder.entry(target.recorded, to_id, to_id);
        let whole = self.whole(index);
        let names = self.symbols_in(&input.text);
        if let [only] = names[..] {
            let symbol = self.recorder.symbol(only, input.content, true);
            self.recorder.close_edges(symbol.as_slice(), whole);
        } else {
            let symbols =
                names.iter().filter_map(|name| self.recorder.implied_symbol(name, input.content, true));
            let word: Vec<SymbolId> = symbols.collect();
            let name = short(self.names.get(source.place.0)).into_owned();
            self.recorder.path((source.recorded, &name), &word, Some(target.recorded), &mut self.names);
            self.recorder.close_edges(&[], whole);
            self.doubt_word(&input.text, &names, input.content);
        }
        let target_name = document.child(to, "name").map(|name| name.content);
        self.map.arrows.push(Arrow { source: source.place, target: target.place, target_name, whole });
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

    fn drawing(&mut self) {
        let document = self.document;
        for (index, element) in document.elements.iter().enumerate() {
            let state = |tag| {
                let id = document.child(index, tag)?;
                Some((self.by_id.get(&*key(&id.text))?.place, id.content))
            };
            match (element.tag, state("state"), state("from").zip(state("to"))) {
                ("state_point", Some((state, _)), _) => {
                    let point =
                        document.child_indices(index).find(|&it| document.elements[it].tag == "point");
                    let number = |axis| {
                        document
                            .child(point?, axis)?
                            .text
                            .trim()
                            .parse()
                            .ok()
                            .filter(|it: &f64| it.is_finite())
                    };
                    let place = number("x").zip(number("y")).unwrap_or_default();
                    self.map.states[state.index()].point = Some((self.whole(index), place));
                }
                ("control_point", _, Some(((source, _), (target, target_id)))) => {
                    let whole = self.whole(index);
                    self.map.bends.push(Bend { source, target, target_id, whole });
                }
                _ => {}
            }
        }
    }
}
