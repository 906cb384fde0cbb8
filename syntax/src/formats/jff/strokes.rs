//! What each stroke of a drawing does to a file of version 4 to 7.

use nerode_automata::StateId;
use nerode_automata::behaviour::OutputKind;
use quick_xml::escape::escape;

use super::editor::{Editor, free_id, number, point_in, state_elements};
use super::label::{Label, is_suspicious, spelled_out};
use super::pen::{self, Ends, Moves, Pen, Symbol, Taken, spelled_state, unfit_symbol};
use super::read::key;
use super::write::{END, HEAD, SPELLING, state_around_name, transition};
use super::xml::{Document, Element};
use crate::drawing::Point;
use crate::reading::ReadText;
use crate::reading::stroke::Stroke;
use crate::text::{Refusal, Span, TextEdit};

pub(super) fn edits(source: &ReadText, stroke: &Stroke) -> Result<Vec<TextEdit>, Refusal> {
    let text = source.text();
    let Some(document) = Document::of(text) else { return first_edits(source, stroke) };
    let states = state_elements(source, &document);
    let mut pen = Seven { source, document: &document, editor: Editor::new(text, &document), states };
    match (stroke, stroke.handover(&source.machine)) {
        (_, Some(handover)) => pen.hand_over(&handover)?,
        (Stroke::SetOutput { state, output }, None) => {
            pen.set_output(pen::find_state(source, state)?, output)?
        }
        _ => return pen::draw(source, stroke, pen),
    }
    Ok(pen.finish())
}

/// A blank file gets its skeleton with its first state.
fn first_edits(source: &ReadText, stroke: &Stroke) -> Result<Vec<TextEdit>, Refusal> {
    let Stroke::AddState { name, position } = stroke else { return Ok(Vec::new()) };
    let state = state_element("0", &spelled_state(name)?, *position, "");
    let lines: String = state.split_inclusive('\n').flat_map(|line| ["\t\t", line]).collect();
    Ok(vec![TextEdit::replace(source.whole(), [HEAD, &lines, END].concat())])
}

fn spelled_symbol(name: &str) -> Result<String, Refusal> {
    let spelled = (SPELLING.symbol)(name).ok_or_else(|| unfit_symbol(name))?;
    Ok(if is_suspicious(name) { spelled_out(name) } else { spelled })
}

fn labels(symbols: &[Symbol]) -> Result<Vec<String>, Refusal> {
    symbols.iter().map(|symbol| symbol.as_deref().map_or(Ok(String::new()), spelled_symbol)).collect()
}

fn state_element(id: &str, spelled: &str, position: Point, marks: &str) -> String {
    let (before, behind) = state_around_name(id, (position.x, position.y), marks);
    [&before, spelled, &behind].concat()
}

/// A label for each run of neighbouring characters.
fn runs(characters: &[char]) -> Result<Vec<String>, Refusal> {
    let label = |run: &[char]| match run {
        [first, .., last] => Ok(escape(format!("[{first}-{last}]")).into_owned()),
        _ => spelled_symbol(&String::from_iter(run)),
    };
    characters.chunk_by(|&character, &next| u32::from(character) + 1 == u32::from(next)).map(label).collect()
}

pub(super) struct Seven<'d, 'a> {
    pub source: &'d ReadText,
    pub document: &'d Document<'a>,
    pub editor: Editor<'d, 'a>,
    /// For each state, its element.
    pub states: Vec<usize>,
}

impl<'d, 'a> Seven<'d, 'a> {
    fn element(&self, state: StateId) -> &'d Element<'a> {
        &self.document.elements[self.states[state.index()]]
    }

    /// The last element with this tag, or else the comment that JFLAP writes above those.
    fn end_of_list(&self, tag: &str) -> Option<Span> {
        let heading = format!("<!--The list of {tag}s.-->");
        let comment = || self.document.comments.iter().copied().find(|&it| self.source.text()[it] == heading);
        self.document.tagged(tag).last().map(|(_, last)| last.whole).or_else(comment)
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

    pub fn transitions(&self, from: StateId, labels: &[String], to: StateId) -> String {
        let mut lines = String::new();
        let labels: Vec<&str> = labels.iter().map(String::as_str).collect();
        transition(&mut lines, &escape(self.id(from)), &labels, &escape(self.id(to)));
        lines
    }

    /// The `<controlx>` and `<controly>` of a transition that someone has bent.
    fn control(&self, transition: usize) -> Option<[&'d Element<'a>; 2]> {
        Some([self.document.child(transition, "controlx")?, self.document.child(transition, "controly")?])
    }

    /// For a transition that is taken whole. `heir` is the label that it gets instead, if one is left.
    pub fn take_whole(&mut self, transition: usize, fate: Taken, heir: Option<String>) {
        let document = self.document;
        match (fate, heir) {
            (Taken::LedTo(target), _) => {
                if let Some(head) = document.child(transition, "to") {
                    let id = escape(self.id(target)).into_owned();
                    self.editor.fill(head, &id);
                }
                // The bend was for another way.
                for axis in self.control(transition).into_iter().flatten() {
                    self.editor.cut(axis);
                }
            }
            (_, Some(label)) => match document.child(transition, "read") {
                Some(read) => self.editor.fill(read, &label),
                None => self.editor.append(transition, &format!("<read>{label}</read>")),
            },
            (_, None) => self.editor.cut(&document.elements[transition]),
        }
    }

    /// Whether the `<from>` or `<to>` of a transition, as `tag` says, is `state`.
    pub fn ends_at(&self, transition: usize, tag: &str, state: StateId) -> bool {
        self.document.child(transition, tag).is_some_and(|it| key(&it.text) == key(self.id(state)))
    }

    fn add_labelled(&mut self, ends: Ends, labels: &[String]) {
        self.add_transitions(&self.transitions(ends.from, labels, ends.to));
    }

    pub fn add_transitions(&mut self, lines: &str) {
        if let Some(last) = self.end_of_list("transition").or_else(|| self.end_of_list("state")) {
            self.editor.insert_behind(last, lines);
        }
    }
}

impl Pen for Seven<'_, '_> {
    fn id(&self, state: StateId) -> &str {
        self.element(state).id.as_ref().map_or("", |(id, _)| id.trim())
    }

    fn add_state(&mut self, spelled: &str, position: Point) {
        let elements = self.document.elements.iter();
        let ids = elements.clone().filter_map(|it| it.id.as_ref()).map(|(id, _)| &**id);
        // A transition may name a state that is gone.
        let ends = elements.filter(|it| ["from", "to"].contains(&it.tag)).map(|it| &*it.text);
        let is_moore = self.source.machine.output_kind() == Some(OutputKind::Moore);
        let output = if is_moore { "\t<output/>\n" } else { "" };
        let lines = state_element(&free_id(ids.chain(ends)), spelled, position, output);
        match self.end_of_list("state") {
            Some(last) => self.editor.insert_behind(last, &lines),
            None => self.editor.append(self.document.child_index(0, "automaton").unwrap_or(0), &lines),
        }
    }

    fn rename(&mut self, names: &[(StateId, String)], _: Option<StateId>) {
        for (state, name) in names {
            let element = self.element(*state);
            match (&element.name, self.document.child(self.states[state.index()], "name"), &element.id) {
                (Some((_, span)), ..) => self.editor.replace(*span, name),
                (None, Some(child), _) => self.editor.fill(child, name),
                (None, None, Some((_, id))) => {
                    self.editor.replace(Span::empty_at(id.end + 1), &format!(" name=\"{name}\""));
                }
                (None, None, None) => {}
            }
        }
    }

    fn set_accepting(&mut self, state: StateId, accepts: bool) {
        self.mark(state, "final", accepts);
    }

    fn start_only(&mut self, state: StateId) {
        self.unmark_starts_besides(Some(state));
        self.mark(state, "initial", true);
    }

    fn stop_starting(&mut self, state: StateId, is_removed: bool) {
        self.unmark_starts_besides(is_removed.then_some(state));
    }

    fn add(&mut self, ends: Ends, symbols: &[Symbol]) -> Result<(), Refusal> {
        self.add_labelled(ends, &labels(symbols)?);
        Ok(())
    }

    fn take(&mut self, ends: Ends, symbols: &[Symbol], fate: Taken) -> Result<(), Refusal> {
        let document = self.document;
        let taken: foldhash::HashSet<&str> =
            symbols.iter().map(|symbol| symbol.as_deref().unwrap_or_default()).collect();
        let mut heirs =
            if let Taken::Relabelled(symbols) = fate { labels(symbols)? } else { Vec::new() }.into_iter();
        for (index, element) in document.tagged("transition") {
            if !self.ends_at(index, "from", ends.from) || !self.ends_at(index, "to", ends.to) {
                continue;
            }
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
            let Some((read, (first, others))) = read.zip(kept.split_first()) else {
                self.take_whole(index, fate, heirs.next());
                continue;
            };
            self.editor.fill(read, first);
            let mut lines = self.transitions(ends.from, others, ends.to);
            if let Taken::LedTo(target) = fate {
                lines += &self.transitions(ends.from, &runs(&leaving)?, target);
            }
            self.editor.insert_behind(element.whole, &lines);
        }
        if !heirs.as_slice().is_empty() {
            self.add_labelled(ends, heirs.as_slice());
        }
        Ok(())
    }

    fn place(&mut self, places: &[(StateId, Point)]) -> Result<(), Refusal> {
        let document = self.document;
        let moves = Moves::of(self, places);
        let centre = |state: StateId| {
            Some((key(self.id(state)).into(), point_in(document, self.states[state.index()])?))
        };
        let centres: foldhash::HashMap<String, Point> =
            self.source.shown_states().filter_map(centre).collect();
        for (index, _) in document.tagged("transition") {
            let Some([x, y]) = self.control(index) else { continue };
            let ids = ["from", "to"].map(|tag| document.child(index, tag).map_or("", |end| &end.text));
            let old = number(x).zip(number(y)).map(|(x, y)| Point::new(x, y));
            if let Some(new) = old.and_then(|old| moves.carry(old, ids, |key| centres.get(key).copied())) {
                // JFLAP cannot open a file in which these have a fraction.
                self.editor.fill(x, &(new.x.round() as i32).to_string());
                self.editor.fill(y, &(new.y.round() as i32).to_string());
            }
        }
        for &(state, point) in places {
            self.editor.place(self.states[state.index()], point);
        }
        Ok(())
    }

    fn finish(self) -> Vec<TextEdit> {
        self.editor.finish()
    }
}
