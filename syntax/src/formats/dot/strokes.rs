//! What each stroke of a drawing does to a graph.

use super::additions::plain_state_attributes;
use super::draft::Draft;
use super::graph::{Look, Shape, Statement};
use super::kind::MachineKind;
use super::label::drawn;
use super::lex::is_plain_id;
use super::start::Start;
use super::write::{LABELLED_STATE, SPELLING};
use crate::drawing::Point;
use crate::reading::ReadText;
use crate::reading::stroke::{Stroke, removal};
use crate::text::display::code;
use crate::text::{Refusal, TextEdit};

const ACCEPTING_KEYS: [&str; 3] = ["accepting", "final", "is_final"];

pub(super) fn edits(source: &ReadText, kind: MachineKind, stroke: &Stroke) -> Result<Vec<TextEdit>, Refusal> {
    let mut draft = Draft::of(source.text().into(), kind)?;
    let mut starts = draft.starts();
    let old_start = draft.map.start;
    let had_accepting = draft.has_accepting();
    let handover = stroke.handover(&source.machine).filter(|_| kind == MachineKind::Mealy);
    if let Some(handover) = &handover {
        draft.hand_over(handover)?;
    }
    match stroke {
        _ if handover.is_some() => {}
        Stroke::SetOutput { state, output } => draft.set_output(draft.node(state)?, output)?,
        Stroke::Respond { .. } => return Err(Refusal("this graph's arrows have no outputs".into())),
        Stroke::AddState { name, position } => draft.add_state(name, *position)?,
        Stroke::Rename { state, name } => {
            draft.rename(state, name)?;
            for start in starts.iter_mut().filter(|start| *start == state) {
                start.clone_from(name);
            }
        }
        Stroke::Caption { state, caption } => draft.retitle(draft.node(state)?, caption)?,
        Stroke::SetAccepting { state, accepts: true } => draft.accept(draft.node(state)?)?,
        Stroke::SetAccepting { state, accepts: false } => draft.reject(draft.node(state)?)?,
        Stroke::MoveStart { state } => {
            starts = vec![state.clone()];
            draft.mark_starts(&starts)?;
        }
        Stroke::SetStart { state, starts: is_start } => {
            starts.retain(|start| start != state);
            starts.extend(is_start.then(|| state.clone()));
            draft.mark_starts(&starts)?;
        }
        Stroke::RemoveState { state } => {
            if starts.contains(state) {
                starts.retain(|start| start != state);
                draft.mark_starts(&starts)?;
            }
            let rewrite = removal(&draft.machine, draft.state(state)?);
            draft.apply(draft.map.rewritten(&draft.text, &rewrite)?)?;
        }
        Stroke::Add(transitions) => draft.add(transitions)?,
        Stroke::Remove(transitions) => draft.remove(transitions)?,
        Stroke::Relabel { transitions, symbols } => draft.relabel(transitions, symbols)?,
        Stroke::Redirect { transitions, target } => draft.redirect(transitions, target)?,
        Stroke::DeclareNfa | Stroke::DropAlphabet => {}
        Stroke::Place(places) => draft.place(places)?,
        Stroke::Unplace(_) => draft.apply(draft.map.unplaced(&draft.text))?,
    }
    if kind == MachineKind::Acceptor {
        draft.say_whether_any_accepts(had_accepting)?;
    } else {
        draft.keep_kind()?;
    }
    let is_guess = |start| matches!(start, Some(Start::Root(_) | Start::First(_)));
    let has_become_a_guess = is_guess(draft.map.start) && !is_guess(old_start);
    if has_become_a_guess || !draft.is_automaton || !draft.has_starts(&starts) {
        draft.mark_starts(&starts)?;
    }
    if !draft.is_automaton {
        draft.point_at(&starts)?;
    }
    Ok(draft.edits)
}

impl Draft {
    fn has_accepting(&self) -> bool {
        self.machine.automaton.accepting_states().next().is_some()
    }

    /// Without an accepting state, a graph would raise a doubt, or be no automaton at all.
    fn say_whether_any_accepts(&mut self, had_accepting: bool) -> Result<(), Refusal> {
        if self.has_accepting() && !had_accepting {
            self.apply(self.map.without_setting(&self.text, "accepting"))
        } else if !self.has_accepting()
            && (had_accepting || !self.is_automaton)
            && !self.map.graph.says_none_accepts
        {
            self.apply(vec![self.map.add_setting(&self.text, "accepting=none")])
        } else {
            Ok(())
        }
    }

    fn look(&self, node: usize) -> Look {
        self.map.graph.nodes[node].look
    }

    /// In the way that the other accepting states are marked.
    fn accept(&mut self, node: usize) -> Result<(), Refusal> {
        let own = self.look(node);
        if own.is_accepting() {
            return Ok(());
        }
        let usual =
            self.state_nodes().map(|it| self.look(it)).find(|it| it.is_accepting()).unwrap_or_default();
        if usual.is_marked_accepting == Some(true) || own.is_marked_accepting.is_some() {
            self.set_on_node(node, self.usual_key(&ACCEPTING_KEYS), "true")?;
        }
        if usual.has_two_outlines == Some(true) || own.has_two_outlines.is_some() {
            self.set_on_node(node, "peripheries", "2")
        } else if usual.shape == Some(Shape::DoubleCircle) || !self.look(node).is_accepting() {
            self.set_on_node(node, "shape", "doublecircle")
        } else {
            Ok(())
        }
    }

    fn reject(&mut self, node: usize) -> Result<(), Refusal> {
        let own = self.look(node);
        if own.is_marked_accepting == Some(true) {
            self.set_on_node(node, self.usual_key(&ACCEPTING_KEYS), "false")?;
        }
        if own.has_two_outlines == Some(true) {
            self.set_on_node(node, "peripheries", "1")?;
        }
        if own.shape == Some(Shape::DoubleCircle) {
            self.set_on_node(node, "shape", "circle")?;
        }
        Ok(())
    }

    /// `name` as an id, if no other node has it and it needs no escapes.
    fn own_id(&self, name: &str) -> Option<String> {
        if self.map.graph.ids.find(name).is_some() || name.starts_with("__") || name.contains(['"', '\\']) {
            return None;
        }
        Some(if is_plain_id(name) { name.into() } else { format!("\"{name}\"") })
    }

    /// The id of a state that is to be called `name`. Where that cannot be the name, the label has to tell it.
    fn new_id(&self, name: &str) -> String {
        // AALpy needs a word for each id, but only a graph that it can load now has to stay so.
        let has_word = |node: usize| is_plain_id(self.map.graph.ids.get(node as u32));
        let needs_word = self.labels_every_state() && self.state_nodes().all(has_word);
        let own = self.own_id(name).filter(|_| is_plain_id(name) || !needs_word);
        own.unwrap_or_else(|| self.numbered_id(LABELLED_STATE))
    }

    pub fn numbered_id(&self, prefix: &str) -> String {
        let ids = &self.map.graph.ids;
        let mut candidates = (0..=ids.len()).map(|number| format!("{prefix}{number}"));
        candidates.find(|id| ids.find(id).is_none()).unwrap_or_default()
    }

    fn add_state(&mut self, name: &str, position: Point) -> Result<(), Refusal> {
        let label = self.state_label(name, None)?;
        let graph = &self.map.graph;
        let id = self.new_id(name);
        let mut attributes = Vec::new();
        if self.labels_every_state() || id.starts_with(LABELLED_STATE) || graph.last_look.label.is_some() {
            attributes.push(format!("label={label}"));
        }
        let are_round = graph.last_look.shape.is_none()
            && self.state_nodes().any(|node| self.look(node).shape == Some(Shape::Other));
        let shape = plain_state_attributes(graph.last_look).or(are_round.then_some("shape=circle"));
        attributes.extend(self.record_attributes().or(shape).map(String::from));
        let list =
            if attributes.is_empty() { String::new() } else { format!(" [{}]", attributes.join(", ")) };
        let line = format!("{id}{list}{}", self.map.semicolon(&self.text));
        let is_fitting_neighbour = |statement: &&Statement| match self.map.sides(statement)[..] {
            [[.., last]] => {
                let is_state = self.map.states[last.node as usize].is_some();
                is_state && !statement.is_nested && last.defaults == graph.last_defaults
            }
            _ => false,
        };
        let edit = match graph.statements.iter().rfind(is_fitting_neighbour) {
            Some(last) => self.map.lists.insert_below(&self.text, last.whole.end, &line),
            None => self.map.append(&self.text, &line),
        };
        let has_positions = self.map.positions(&self.text).positions.iter().any(Option::is_some);
        self.apply(vec![edit])?;
        if has_positions { self.place(&[(name.into(), position)]) } else { Ok(()) }
    }

    fn rename(&mut self, state: &str, name: &str) -> Result<(), Refusal> {
        let node = self.node(state)?;
        let label = self.state_label(name, Some(node))?;
        let graph = &self.map.graph;
        if graph.ids.get(node as u32).starts_with(LABELLED_STATE) {
            return self.set_on_node(node, "label", &label);
        }
        // A label that says more than the name is not free to tell the new one.
        let says_more = graph.nodes[node].caption.is_some_and(|it| drawn(&self.text[it]).trim() != state);
        let id = if says_more { self.own_id(name) } else { Some(self.new_id(name)) };
        let id = id.ok_or_else(|| Refusal(format!("{} cannot be the id of this node", code(name))))?;
        let shows_name = self.map.title(&self.text, node).is_some_and(|title| title.words == state);
        if shows_name {
            self.retitle(node, name)?;
        }
        let mut edits = Vec::new();
        for place in self.map.graph.uses.iter().filter(|place| place.node as usize == node) {
            let needs_quotes = self.text[place.id].starts_with('"') && !id.starts_with('"');
            edits.push(TextEdit::replace(
                place.id,
                if needs_quotes { format!("\"{id}\"") } else { id.clone() },
            ));
        }
        self.apply(edits)?;
        if id.starts_with(LABELLED_STATE) { self.set_on_node(node, "label", &label) } else { Ok(()) }
    }

    fn retitle(&mut self, node: usize, words: &str) -> Result<(), Refusal> {
        match self.map.title(&self.text, node).filter(|_| !self.shares_label(node)) {
            Some(title) => self.apply(vec![title.replaced(&self.escaped_title(words)?)]),
            None => self.set_on_node(node, "label", &self.state_label(words, Some(node))?),
        }
    }

    pub fn shares_label(&self, node: usize) -> bool {
        let nodes = &self.map.graph.nodes;
        nodes.iter().filter(|other| other.caption == nodes[node].caption).count() > 1
    }

    fn place(&mut self, places: &[(String, Point)]) -> Result<(), Refusal> {
        let places: Vec<(usize, Point)> = places
            .iter()
            .map(|(state, point)| Ok((self.node(state)?, *point)))
            .collect::<Result<_, Refusal>>()?;
        self.apply(self.map.placed(&self.text, &places))
    }
}

pub(super) fn escaped_name(name: &str) -> Result<String, Refusal> {
    (SPELLING.state)(name).ok_or_else(|| Refusal(format!("DOT cannot hold the name {}", code(name))))
}
