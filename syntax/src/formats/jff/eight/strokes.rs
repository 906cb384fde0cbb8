//! What each stroke of a drawing does to a file of JFLAP 8, and what such a file says of its drawing.

use nerode_automata::StateId;
use quick_xml::escape::escape;

use super::write::{self, SPELLING};
use crate::drawing::{Point, Sketch};
use crate::formats::jff::editor::{Editor, free_id, point_in, state_elements};
use crate::formats::jff::pen::{self, Ends, Moves, Pen, Symbol, Taken, unfit_symbol};
use crate::formats::jff::read::key;
use crate::formats::jff::sketch::note;
use crate::formats::jff::xml::Document;
use crate::reading::ReadText;
use crate::reading::stroke::Stroke;
use crate::text::{Refusal, TextEdit};

/// Notes and the labels of states.
pub(super) fn with_notes(source: &ReadText, positions: Vec<Option<Point>>) -> Sketch {
    let Some(document) = Document::of(source.text()) else { return Sketch::default() };
    let note_at = |index: usize| {
        let point = document.child_index(index, "point")?;
        note(&document, index, "value", point_in(&document, point))
    };
    Sketch { positions, notes: (0..document.elements.len()).filter_map(note_at).collect() }
}

pub(super) fn edits(source: &ReadText, stroke: &Stroke) -> Result<Vec<TextEdit>, Refusal> {
    let text = source.text();
    let Some(document) = Document::of(text) else { return Ok(Vec::new()) };
    let states = state_elements(source, &document);
    let points = document.tagged("state_point").filter_map(|(index, _)| {
        Some((key(&document.child(index, "state")?.text).into_owned(), document.child_index(index, "point")?))
    });
    let editor = Editor::new(text, &document);
    pen::draw(source, stroke, Eight { source, document: &document, editor, states, points: points.collect() })
}

struct Eight<'d, 'a> {
    source: &'d ReadText,
    document: &'d Document<'a>,
    editor: Editor<'d, 'a>,
    /// For each state, its element in the set of states.
    states: Vec<usize>,
    /// The `<point>` of each id.
    points: foldhash::HashMap<String, usize>,
}

impl<'d> Eight<'d, '_> {
    fn text_of(&self, parent: usize, tag: &str) -> &'d str {
        self.document.child(parent, tag).map_or("", |child| &child.text)
    }

    /// Its name and id, as they are written.
    fn spelled(&self, state: StateId) -> (String, String) {
        (escape(self.text_of(self.states[state.index()], "name")).into(), escape(self.id(state)).into())
    }

    /// Whether the child `tag` of `parent` has the id of `state`.
    fn names(&self, parent: usize, tag: &str, state: StateId) -> bool {
        key(self.text_of(parent, tag)) == key(self.id(state))
    }

    /// Whether the `<from>` or `<to>` of a transition is `state`.
    fn ends_at(&self, transition: usize, tag: &str, state: StateId) -> bool {
        self.document.child_index(transition, tag).is_some_and(|end| self.names(end, "id", state))
    }

    fn set(&self, kind: &str) -> Option<usize> {
        self.document.elements.iter().position(|it| it.kind.as_ref().is_some_and(|(found, _)| found == kind))
    }

    fn members(&self, kind: &str) -> Vec<usize> {
        self.set(kind).into_iter().flat_map(|set| self.document.child_indices(set)).collect()
    }

    fn add_to_set(&mut self, kind: &str, lines: &str) {
        match (self.set(kind), self.set("fsa")) {
            (Some(set), _) => self.editor.append(set, lines),
            (None, Some(sets)) if !lines.is_empty() => {
                self.editor.append(sets, &write::structure(kind, lines))
            }
            _ => {}
        }
    }

    /// A file without a drawing has no such map.
    fn add_to_map(&mut self, tag: &str, lines: &str) {
        if let Some((map, _)) = self.document.tagged(tag).next() {
            self.editor.append(map, lines);
        }
    }

    fn join(&mut self, set: &str, state: StateId) {
        let (name, id) = self.spelled(state);
        self.add_to_set(set, &write::state("state", &name, &id));
    }

    fn leave(&mut self, set: &str, state: StateId) {
        for member in self.members(set) {
            if self.names(member, "id", state) {
                self.editor.cut(&self.document.elements[member]);
            }
        }
    }

    /// Gives an element the name and the id of `state`.
    fn point_at(&mut self, parent: usize, state: StateId) {
        let (name, id) = self.spelled(state);
        let mut missing = String::new();
        for (tag, content) in [("name", name), ("id", id)] {
            match self.document.child(parent, tag) {
                Some(old) => self.editor.fill(old, &content),
                None => missing += &format!("<{tag}>{content}</{tag}>\n"),
            }
        }
        self.editor.append(parent, &missing);
    }

    fn bend(&self, from: StateId, to: StateId) -> Option<usize> {
        let mut bends = self.document.tagged("control_point").map(|(index, _)| index);
        bends.find(|&bend| self.names(bend, "from", from) && self.names(bend, "to", to))
    }

    /// The control point that the edges between two states need, unless they have one.
    fn new_bend(&self, from: StateId, to: StateId) -> String {
        if self.bend(from, to).is_some() {
            return String::new();
        }
        let end = |state: StateId| {
            let point = self.centre(&key(self.id(state)));
            (self.id(state), point.map_or((0.0, 0.0), |point| (point.x, point.y)))
        };
        write::control_point(end(from), end(to))
    }

    fn centre(&self, key: &str) -> Option<Point> {
        point_in(self.document, *self.points.get(key)?)
    }

    /// The label of each symbol. Those that are new join the alphabet.
    fn admit(&mut self, symbols: &[Symbol]) -> Result<Vec<String>, Refusal> {
        let mut labels = Vec::new();
        let mut new = String::new();
        for symbol in symbols {
            labels.push(match symbol {
                None => String::new(),
                Some(name) if self.source.machine.find_symbol(name).is_some() => escape(name).into(),
                Some(name) => {
                    let label = (SPELLING.symbol)(name).ok_or_else(|| unfit_symbol(name))?;
                    new += &format!("<symbol>{label}</symbol>\n");
                    label
                }
            });
        }
        self.add_to_set("input_alph", &new);
        Ok(labels)
    }

    fn add_labelled(&mut self, ends: Ends, labels: &[String]) {
        let [tail, head] = [ends.from, ends.to].map(|state| self.spelled(state));
        let lines =
            labels.iter().map(|label| write::transition((&tail.0, &tail.1), label, (&head.0, &head.1)));
        self.add_to_set("transition_set", &lines.collect::<String>());
    }
}

impl Pen for Eight<'_, '_> {
    fn id(&self, state: StateId) -> &str {
        self.text_of(self.states[state.index()], "id").trim()
    }

    fn add_state(&mut self, spelled: &str, position: Point) {
        let ids = self.document.elements.iter().filter(|it| ["id", "state"].contains(&it.tag));
        let id = free_id(ids.map(|it| &*it.text));
        self.add_to_set("state_set", &write::state("state", spelled, &id));
        self.add_to_map("state_point_map", &write::state_point(&id, (position.x, position.y)));
    }

    fn rename(&mut self, names: &[(StateId, String)], removed: Option<StateId>) {
        let by_key: foldhash::HashMap<String, &String> =
            names.iter().map(|(state, name)| (key(self.id(*state)).into(), name)).collect();
        let mut uses = ["state_set", "start_state", "final_states"].map(|set| self.members(set)).concat();
        for transition in self.members("transition_set") {
            let goes = |gone| self.ends_at(transition, "from", gone) || self.ends_at(transition, "to", gone);
            if !removed.is_some_and(goes) {
                uses.extend(self.document.child_indices(transition));
            }
        }
        for place in uses {
            let Some(name) = by_key.get(&*key(self.text_of(place, "id"))) else { continue };
            match self.document.child(place, "name") {
                Some(old) => self.editor.fill(old, name),
                None => self.editor.append(place, &format!("<name>{name}</name>")),
            }
        }
    }

    fn set_accepting(&mut self, state: StateId, accepts: bool) {
        if !accepts {
            self.leave("final_states", state);
        } else if !self.source.machine.automaton.is_accepting(state) {
            self.join("final_states", state);
        }
    }

    fn start_only(&mut self, state: StateId) {
        let members = self.members("start_state");
        let Some((&first, others)) = members.split_first() else { return self.join("start_state", state) };
        if !self.names(first, "id", state) {
            self.point_at(first, state);
        }
        for &other in others {
            self.editor.cut(&self.document.elements[other]);
        }
    }

    fn stop_starting(&mut self, state: StateId, is_removed: bool) {
        if !is_removed {
            self.leave("start_state", state);
        }
    }

    fn add(&mut self, ends: Ends, symbols: &[Symbol]) -> Result<(), Refusal> {
        let labels = self.admit(symbols)?;
        self.add_labelled(ends, &labels);
        self.add_to_map("control_point_map", &self.new_bend(ends.from, ends.to));
        Ok(())
    }

    fn take(&mut self, ends: Ends, symbols: &[Symbol], fate: Taken) -> Result<(), Refusal> {
        let document = self.document;
        let Ends { from, to } = ends;
        // Spaces only part the symbols of a label.
        let word = |label: &str| label.split_whitespace().collect::<String>();
        let taken: foldhash::HashSet<String> =
            symbols.iter().map(|symbol| word(symbol.as_deref().unwrap_or_default())).collect();
        let mut arrow = self.members("transition_set");
        arrow.retain(|&it| self.ends_at(it, "from", from) && self.ends_at(it, "to", to));
        let (leaving, staying): (Vec<usize>, Vec<usize>) =
            arrow.into_iter().partition(|&it| taken.contains(&word(self.text_of(it, "input"))));
        let target = match fate {
            Taken::Gone => None,
            Taken::LedTo(target) => Some(target),
            Taken::Relabelled(symbols) => {
                let mut heirs = self.admit(symbols)?.into_iter();
                for transition in leaving {
                    match heirs.next().zip(document.child(transition, "input")) {
                        Some((label, input)) => self.editor.fill(input, &label),
                        None => self.editor.cut(&document.elements[transition]),
                    }
                }
                self.add_labelled(ends, heirs.as_slice());
                return Ok(());
            }
        };
        for transition in leaving {
            match target.zip(document.child_index(transition, "to")) {
                Some((target, head)) => self.point_at(head, target),
                None => self.editor.cut(&document.elements[transition]),
            }
        }
        let new_bend = target.map(|target| self.new_bend(from, target)).unwrap_or_default();
        match self.bend(from, to).filter(|_| staying.is_empty()) {
            Some(old) if new_bend.is_empty() => self.editor.cut(&document.elements[old]),
            Some(old) => self.editor.swap(&document.elements[old], &new_bend),
            None => self.add_to_map("control_point_map", &new_bend),
        }
        Ok(())
    }

    fn place(&mut self, places: &[(StateId, Point)]) -> Result<(), Refusal> {
        let document = self.document;
        if document.tagged("state_point_map").next().is_none() {
            return Err(Refusal("this JFLAP file has no `<state_point_map>` to hold positions".into()));
        }
        let moves = Moves::of(self, places);
        for (bend, _) in document.tagged("control_point") {
            let Some(point) = document.child_index(bend, "point") else { continue };
            let ids = ["from", "to"].map(|tag| self.text_of(bend, tag));
            if let Some(new) =
                point_in(document, point).and_then(|old| moves.carry(old, ids, |key| self.centre(key)))
            {
                self.editor.place(point, new);
            }
        }
        let mut missing = String::new();
        for &(state, point) in places {
            let id = self.id(state);
            match self.points.get(&*key(id)).copied() {
                Some(old) => self.editor.place(old, point),
                None => missing += &write::state_point(&escape(id), (point.x, point.y)),
            }
        }
        self.add_to_map("state_point_map", &missing);
        Ok(())
    }

    fn finish(self) -> Vec<TextEdit> {
        self.editor.finish()
    }
}
