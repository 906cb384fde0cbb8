//! What each stroke of a drawing does to a file of version 4 to 7.

use nerode_automata::StateId;
use quick_xml::escape::escape;

use super::editor::{Editor, free_id, state_elements};
use super::label::{Label, is_suspicious, spelled_out};
use super::read::key;
use super::write::{END, HEAD, SPELLING, state_around_name, transition};
use super::xml::{Document, Element};
use crate::drawing::Point;
use crate::reading::ReadText;
use crate::reading::stroke::{Stroke, Transitions, removal};
use crate::text::display::code;
use crate::text::{Refusal, Span, TextEdit};

pub(super) fn edits(source: &ReadText, stroke: &Stroke) -> Result<Vec<TextEdit>, Refusal> {
    let text = source.text();
    let Some(document) = Document::of(text) else { return first_edits(source, stroke) };
    let states = state_elements(source, &document);
    let mut pen = Pen { source, document: &document, editor: Editor::new(text, &document), states };
    let mut removals = Vec::new();
    match stroke {
        Stroke::AddState { name, position } => pen.add_state(name, *position)?,
        Stroke::Rename { state, name } => {
            let state = shown(source, state)?;
            pen.rename(state, name)?;
            pen.name_namesakes(state)?;
        }
        Stroke::SetAccepting { state, accepts } => pen.mark(shown(source, state)?, "final", *accepts),
        Stroke::MoveStart { state } => pen.start_only(Some(shown(source, state)?)),
        Stroke::SetStart { state, starts: true } => pen.start_only(Some(sole_start(source, state)?)),
        Stroke::SetStart { state, starts: false } => pen.stop_starting(shown(source, state)?),
        Stroke::RemoveState { state } => {
            let state = shown(source, state)?;
            removals = source.map.rewrite(source, &removal(&source.machine, state))?;
            pen.name_namesakes(state)?;
            if is_start(source, state) {
                pen.unmark_starts_besides(Some(state));
            }
        }
        Stroke::Add(transitions) => pen.add(transitions)?,
        Stroke::Remove(transitions) => pen.take(transitions, None)?,
        Stroke::Redirect { transitions, target } => pen.take(transitions, Some(shown(source, target)?))?,
        Stroke::DeclareNfa | Stroke::DropAlphabet => {}
        Stroke::Place(places) | Stroke::Unplace(places) => {
            for (state, point) in places {
                pen.editor.place(pen.states[shown(source, state)?.index()], *point);
            }
        }
    }
    Ok([removals, pen.editor.finish()].concat())
}

/// A blank file gets its skeleton with its first state.
fn first_edits(source: &ReadText, stroke: &Stroke) -> Result<Vec<TextEdit>, Refusal> {
    let Stroke::AddState { name, position } = stroke else { return Ok(Vec::new()) };
    let state = state_element("0", name, *position)?;
    let lines: String = state.split_inclusive('\n').flat_map(|line| ["\t\t", line]).collect();
    Ok(vec![TextEdit::replace(source.whole(), [HEAD, &lines, END].concat())])
}

pub(super) fn shown(source: &ReadText, name: &str) -> Result<StateId, Refusal> {
    let state = source.machine.find_state(name).filter(|&state| source.is_shown(state));
    state.ok_or_else(|| Refusal(format!("there is no state {}", code(name))))
}

pub(super) fn is_start(source: &ReadText, state: StateId) -> bool {
    source.machine.automaton.starts().contains(&state)
}

/// The state `name`, unless another one starts.
pub(super) fn sole_start(source: &ReadText, name: &str) -> Result<StateId, Refusal> {
    let state = shown(source, name)?;
    match source.machine.automaton.starts().iter().find(|&&start| start != state) {
        Some(&other) => {
            let other = code(source.machine.state(other));
            Err(Refusal(format!("JFLAP has one start state, and that is {other}")))
        }
        None => Ok(state),
    }
}

pub(super) fn spelled_state(name: &str) -> Result<String, Refusal> {
    (SPELLING.state)(name).ok_or_else(|| Refusal(format!("JFLAP cannot hold the name {}", code(name))))
}

pub(super) fn unfit_symbol(name: &str) -> Refusal {
    let why = if name.chars().count() > 1 { ": it reads a label a character at a time" } else { "" };
    Refusal(format!("JFLAP cannot hold the symbol {}{why}", code(name)))
}

fn spelled_symbol(name: &str) -> Result<String, Refusal> {
    let spelled = (SPELLING.symbol)(name).ok_or_else(|| unfit_symbol(name))?;
    Ok(if is_suspicious(name) { spelled_out(name) } else { spelled })
}

fn state_element(id: &str, name: &str, position: Point) -> Result<String, Refusal> {
    let (before, behind) = state_around_name(id, (position.x, position.y), "");
    Ok([before, spelled_state(name)?, behind].concat())
}

/// A label for each run of neighbouring characters.
fn runs(characters: &[char]) -> Result<Vec<String>, Refusal> {
    let label = |run: &[char]| match run {
        [first, .., last] => Ok(escape(format!("[{first}-{last}]")).into_owned()),
        _ => spelled_symbol(&String::from_iter(run)),
    };
    characters.chunk_by(|&character, &next| u32::from(character) + 1 == u32::from(next)).map(label).collect()
}

struct Pen<'d, 'a> {
    source: &'d ReadText,
    document: &'d Document<'a>,
    editor: Editor<'d, 'a>,
    /// For each state, its element.
    states: Vec<usize>,
}

impl<'d, 'a> Pen<'d, 'a> {
    fn element(&self, state: StateId) -> &'d Element<'a> {
        &self.document.elements[self.states[state.index()]]
    }

    fn id(&self, state: StateId) -> &'d str {
        self.element(state).id.as_ref().map_or("", |(id, _)| id.trim())
    }

    /// The last element with this tag, or else the comment that JFLAP writes above those.
    fn end_of_list(&self, tag: &str) -> Option<Span> {
        let heading = format!("<!--The list of {tag}s.-->");
        let comment = || self.document.comments.iter().copied().find(|&it| self.source.text()[it] == heading);
        self.document.tagged(tag).last().map(|(_, last)| last.whole).or_else(comment)
    }

    fn add_state(&mut self, name: &str, position: Point) -> Result<(), Refusal> {
        let elements = self.document.elements.iter();
        let ids = elements.clone().filter_map(|it| it.id.as_ref()).map(|(id, _)| &**id);
        // A transition may name a state that is gone.
        let ends = elements.filter(|it| ["from", "to"].contains(&it.tag)).map(|it| &*it.text);
        let lines = state_element(&free_id(ids.chain(ends)), name, position)?;
        match self.end_of_list("state") {
            Some(last) => self.editor.insert_behind(last, &lines),
            None => self.editor.append(self.document.child_index(0, "automaton").unwrap_or(0), &lines),
        }
        Ok(())
    }

    fn rename(&mut self, state: StateId, name: &str) -> Result<(), Refusal> {
        let name = spelled_state(name)?;
        let element = self.element(state);
        match (&element.name, self.document.child(self.states[state.index()], "name"), &element.id) {
            (Some((_, span)), ..) => self.editor.replace(*span, &name),
            (None, Some(child), _) => self.editor.fill(child, &name),
            (None, None, Some((_, id))) => {
                self.editor.replace(Span::empty_at(id.end + 1), &format!(" name=\"{name}\""));
            }
            (None, None, None) => {}
        }
        Ok(())
    }

    /// Writes down the names that were made up to tell other states from `state`, since they would shift.
    fn name_namesakes(&mut self, state: StateId) -> Result<(), Refusal> {
        let machine = &self.source.machine;
        for other in self.source.shown_states() {
            let name = machine.state(other);
            let is_made_up = name == format!("{}_{}", machine.state(state), key(self.id(other)));
            if is_made_up {
                self.rename(other, name)?;
            }
        }
        Ok(())
    }

    fn mark(&mut self, state: StateId, tag: &str, is_set: bool) {
        let parent = self.states[state.index()];
        let children = || self.document.children(parent);
        if !is_set {
            for mark in children().filter(|child| child.tag == tag) {
                self.editor.cut(mark);
            }
        } else if self.document.child(parent, tag).is_none() {
            // JFLAP writes `<final/>` last.
            match children().filter(|child| child.tag != "final").last() {
                Some(last) => self.editor.insert_behind(last.whole, &format!("<{tag}/>")),
                None => self.editor.append(parent, &format!("<{tag}/>")),
            }
        }
    }

    /// Of several marks only one counts, and another would as soon as that one went.
    fn unmark_starts_besides(&mut self, spared: Option<StateId>) {
        for state in self.source.shown_states().filter(|&state| Some(state) != spared) {
            self.mark(state, "initial", false);
        }
    }

    fn start_only(&mut self, start: Option<StateId>) {
        self.unmark_starts_besides(start);
        if let Some(start) = start {
            self.mark(start, "initial", true);
        }
    }

    fn stop_starting(&mut self, state: StateId) {
        if is_start(self.source, state) {
            self.start_only(None);
        }
    }

    fn transitions(&self, from: StateId, labels: &[String], to: StateId) -> String {
        let mut lines = String::new();
        let labels: Vec<&str> = labels.iter().map(String::as_str).collect();
        transition(&mut lines, &escape(self.id(from)), &labels, &escape(self.id(to)));
        lines
    }

    fn add(&mut self, Transitions { from, to, symbols }: &Transitions) -> Result<(), Refusal> {
        let label = |symbol: &Option<String>| symbol.as_deref().map_or(Ok(String::new()), spelled_symbol);
        let labels: Vec<String> = symbols.iter().map(label).collect::<Result<_, _>>()?;
        let lines = self.transitions(shown(self.source, from)?, &labels, shown(self.source, to)?);
        if let Some(last) = self.end_of_list("transition").or_else(|| self.end_of_list("state")) {
            self.editor.insert_behind(last, &lines);
        }
        Ok(())
    }

    /// Takes transitions off an arrow, and leads them to `target` if there is one.
    fn take(&mut self, transitions: &Transitions, target: Option<StateId>) -> Result<(), Refusal> {
        let document = self.document;
        let from = shown(self.source, &transitions.from)?;
        let to = shown(self.source, &transitions.to)?;
        let taken: foldhash::HashSet<&str> =
            transitions.symbols.iter().map(|symbol| symbol.as_deref().unwrap_or_default()).collect();
        for (index, element) in document.tagged("transition") {
            let end =
                |tag, state| document.child(index, tag).filter(|it| key(&it.text) == key(self.id(state)));
            let (Some(_), Some(head)) = (end("from", from), end("to", to)) else { continue };
            let read = document.child(index, "read");
            let label = read.map_or("", |read| &read.text);
            let (leaving, staying): (Vec<char>, Vec<char>) = match Label::of(label) {
                Label::Range(first, last) => (first..=last).partition(|it| taken.contains(&*it.to_string())),
                _ => Default::default(),
            };
            if leaving.is_empty() && !taken.contains(label) {
                continue;
            }
            let kept = if leaving.is_empty() { Vec::new() } else { runs(&staying)? };
            match (read.zip(kept.split_first()), target) {
                (Some((read, (first, others))), _) => {
                    self.editor.fill(read, first);
                    let mut lines = self.transitions(from, others, to);
                    if let Some(target) = target {
                        lines += &self.transitions(from, &runs(&leaving)?, target);
                    }
                    self.editor.insert_behind(element.whole, &lines);
                }
                (None, Some(target)) => self.editor.fill(head, &escape(self.id(target))),
                (None, None) => self.editor.cut(element),
            }
        }
        Ok(())
    }
}
