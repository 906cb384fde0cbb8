//! From the elements to an automaton. States are told apart by their ids; their names may repeat or be absent.

use std::borrow::Cow;

use foldhash::HashMap;
use nerode_automata::behaviour::OutputKind;
use nerode_automata::{StateId, SymbolId};

use super::label::{self, Label, Places};
use super::roster::{self, Roster};
use super::write::{SPELLING, state_around_name};
use super::xml::{Document, Element, with_return};
use super::{FORMAT, ignored, outputs, sketch, strokes};
use crate::model::suspicion::Origin;
use crate::model::{Code, Names, Problem};
use crate::reading::source_map::{Additions, Recorder};
use crate::reading::{Format, ReadOptions, Reading, refused};
use crate::text::display::{code, short};
use crate::text::{Span, TextEdit};

const MOST_STARTS_OFFERED: usize = 4;

/// The elements of a file of any version, or its refusal in the name of `format`.
pub(super) fn parsed<'a>(
    text: &'a str,
    format: Format,
    options: &ReadOptions,
) -> Result<Document<'a>, Box<Reading>> {
    let mut document = Document::default();
    let outcome = document.parse(text);
    let root = document.elements.first();
    if root.is_some_and(|root| root.tag != "structure") || (root.is_none() && outcome.is_ok()) {
        let span = root.map_or(Span::default(), |root| Span::of(root.tag, text));
        let message = "This XML is not a JFLAP file: its root is not `<structure>`.";
        return Err(
            Reading { is_automaton: false, ..refused(format, Code::Unsupported, span, message) }.into()
        );
    }
    if let Err(problem) = outcome {
        let is_automaton = root.is_some() || options.ending == "jff";
        return Err(Reading {
            is_automaton,
            ..refused(format, problem.code, problem.span, &problem.message)
        }
        .into());
    }
    Ok(document)
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Reading {
    if text.trim().is_empty() {
        return drawable(Recorder::new(text));
    }
    let document = match parsed(text, FORMAT, options) {
        Ok(document) => document,
        Err(refusal) => return *refusal,
    };
    if document.child(0, "type").is_some_and(|kind| kind.text.trim() == "re") {
        return super::expression::read_document(text, &document, options);
    }
    if let Some((span, message)) = other_machine(text, &document) {
        return refused(FORMAT, Code::Unsupported, span, &message);
    }
    let kind = outputs::kind(&document);
    let mut reader = Reader {
        recorder: roster::recorder(text, &document),
        document: &document,
        roster: Roster::default(),
        kind,
        inputs: Names::default(),
        state_outputs: HashMap::default(),
    };
    if let Some(kind) = kind {
        reader.recorder.out.declare_outputs(kind);
        reader.inputs = document.tagged("read").map(|(_, read)| &*read.text).collect();
    }
    reader.notes();
    reader.states();
    for (index, element) in document.tagged("transition") {
        if !reader.recorder.out.is_past_limit() {
            reader.transition(index, element);
        }
    }
    ignored::doubt(&document, kind, &mut reader.recorder.out.problems);
    if kind.is_some() {
        reader.recorder.map.spell = Some(outputs::spell);
        return drawable(reader.recorder);
    }
    reader.recorder.map.additions = reader.additions();
    reader.recorder.map.spell = Some(label::spell);
    drawable(reader.recorder)
}

fn drawable(mut recorder: Recorder) -> Reading {
    recorder.map.stroke = Some(strokes::edits);
    recorder.map.sketch = Some(sketch::sketch);
    recorder.finish(FORMAT, "In JFLAP, right-click a state and choose Initial.").with_origin(Origin::Typed)
}

fn other_machine(text: &str, document: &Document) -> Option<(Span, String)> {
    let Some(kind) = document.child(0, "type") else {
        let message = "This file has no `<type>`.";
        return Some((Span::of(document.elements[0].tag, text), message.into()));
    };
    let machines = match kind.text.trim() {
        "fa" | "mealy" | "moore" => return None,
        "pda" => "Pushdown automata".into(),
        "turing" | "turingbb" => "Turing machines".into(),
        "grammar" => "JFLAP grammars".into(),
        "lsystem" => "L-systems".into(),
        other => format!("JFLAP files of the type {}", code(other)),
    };
    Some((
        kind.whole,
        format!("{machines} are not supported: only JFLAP's finite automata, Mealy and Moore machines are."),
    ))
}

/// JFLAP compares ids as numbers where it can.
pub(super) fn key(id: &str) -> Cow<'_, str> {
    id.trim().parse::<i32>().map_or(id.trim().into(), |number| number.to_string().into())
}

/// A state that is marked as initial.
struct Initial {
    id: Option<i32>,
    state: StateId,
    /// Its place among the reader's names.
    name: u32,
    span: Span,
    mark: Span,
}

struct Reader<'d, 'a> {
    recorder: Recorder<'a>,
    document: &'d Document<'a>,
    roster: Roster,
    /// `None` for an acceptor, which needs neither of the fields below.
    kind: Option<OutputKind>,
    inputs: Names,
    state_outputs: HashMap<StateId, &'d str>,
}

impl Reader<'_, '_> {
    fn notes(&mut self) {
        let notes = self.document.tagged("note").filter_map(|(index, _)| self.document.child(index, "text"));
        self.recorder.map.remarks.extend(notes.map(|note| note.text.to_string()));
    }

    fn states(&mut self) {
        let document = self.document;
        let mut starts = Vec::new();
        for (index, element) in document.tagged("state") {
            let tag = self.recorder.span(element.tag);
            let Some((id, id_span)) = element.id.as_ref().filter(|(id, _)| !id.trim().is_empty()) else {
                self.recorder.error(tag, || "This state has no `id`.".into());
                continue;
            };
            let in_child = || document.child(index, "name").map(|child| (&*child.text, child.content));
            let given = element.name.as_ref().map(|(name, span)| (&**name, *span)).or_else(in_child);
            let given = given.filter(|(name, _)| !name.trim().is_empty());
            let span = given.map_or(*id_span, |(_, span)| span);
            let whole = with_return(self.recorder.text, element.whole);
            let declared = self.roster.declare(&mut self.recorder, (id, *id_span), given, whole);
            let Some((state, name)) = declared else { continue };
            if let Some(output) =
                document.child(index, "output").filter(|_| self.kind == Some(OutputKind::Moore))
            {
                self.recorder.out.output(state, None, &output.text, output.content);
                self.state_outputs.insert(state, &output.text);
            }
            for child in document.children(index) {
                match child.tag {
                    "initial" => starts.push(Initial {
                        id: id.trim().parse().ok(),
                        state,
                        name,
                        span,
                        mark: child.whole,
                    }),
                    "final" if self.kind.is_none() => self.recorder.out.accept(state),
                    "label" if !child.text.trim().is_empty() => {
                        self.recorder.map.remarks.push(format!(
                            "{}: {}",
                            short(self.roster.names.get(name)),
                            child.text
                        ));
                    }
                    _ => {}
                }
            }
        }
        self.start(&starts);
    }

    fn start(&mut self, initials: &[Initial]) {
        let Some(last) = initials.iter().max_by_key(|initial| initial.id) else { return };
        self.recorder.out.start(last.state);
        if initials.iter().all(|initial| initial.state == last.state) {
            return;
        }
        let name = |initial: &Initial| code(self.roster.names.get(initial.name));
        let message =
            format!("Several states are initial. As in JFLAP, only {}, the last by id, starts.", name(last));
        let mut doubt = Problem::new(Code::AssumedStart, last.span, message);
        for kept in initials.iter().take(MOST_STARTS_OFFERED) {
            let others = initials.iter().filter(|other| other.state != kept.state);
            let edits = others.map(|other| TextEdit::delete(other.mark)).collect();
            doubt = doubt.with_edits(format!("Make only {} initial", name(kept)), edits);
        }
        self.recorder.out.problems.push(doubt);
    }

    /// The state that a transition names in `<from>` or `<to>`, and where.
    fn end(&mut self, transition: usize, tag: &str) -> Option<(StateId, u32, Span)> {
        let Some(element) = self.document.child(transition, tag) else {
            let span = self.recorder.span(self.document.elements[transition].tag);
            self.recorder.error(span, || format!("This transition has no `<{tag}>`."));
            return None;
        };
        let span = self.recorder.span(self.recorder.text[element.content].trim());
        let (state, name) = self.roster.resolve(&mut self.recorder, element)?;
        Some((state, name, span))
    }

    fn transition(&mut self, index: usize, element: &Element) {
        let (Some((source, name, from)), Some((target, _, to))) =
            (self.end(index, "from"), self.end(index, "to"))
        else {
            return;
        };
        let (label, span) =
            self.document.child(index, "read").map_or(("", to), |read| (&read.text, read.content));
        let text = self.recorder.text;
        let recorder = &mut self.recorder;
        recorder.entry(source, from, from);
        recorder.arrow();
        recorder.entry(target, to, to);
        if self.kind.is_some() {
            return self.with_output(index, (source, target), label, span);
        }
        let choices = match Label::of(label) {
            Label::Broken => {
                let message =
                    || format!("JFLAP cannot run {}: `[` starts a range such as `[0-9]`.", code(label));
                return recorder.error(span, message);
            }
            Label::Range(first, last) => recorder.range((first, last), span, true),
            Label::Word if label.chars().count() == 1 => Vec::from_iter(recorder.symbol(label, span, true)),
            Label::Word => {
                let characters = label.split_inclusive(|_| true);
                let word: Vec<SymbolId> =
                    characters.filter_map(|it| recorder.implied_symbol(it, span, true)).collect();
                for &symbol in &word {
                    recorder.out.settle(symbol);
                }
                let name = short(self.roster.names.get(name)).into_owned();
                recorder.path((source, &name), &word, Some(target), &mut self.roster.names);
                Vec::new()
            }
        };
        recorder.close_edges(&choices, with_return(text, element.whole));
        let is_spelled_out = label.len() == 1 && text[span].starts_with("&#");
        let is_suspicious = !is_spelled_out && label::is_suspicious(label);
        // A label that has a doubt of its own gets no second one as a symbol.
        if is_spelled_out || is_suspicious {
            for &symbol in &choices {
                recorder.out.settle(symbol);
            }
        }
        if is_suspicious {
            let places = Places { whole: element.whole, from, to, label: span };
            recorder.out.problems.report(Code::SuspiciousLabel, |_| label::warning(text, label, &places));
        }
    }

    /// Closes a transition of a Mealy or Moore machine, whose `label` stands at `span`.
    fn with_output(&mut self, index: usize, (source, target): (StateId, StateId), label: &str, span: Span) {
        let recorder = &mut self.recorder;
        let whole = self.document.elements[index].whole;
        if label.is_empty() {
            let message = "This transition reads nothing, but a machine with outputs must be deterministic.";
            recorder.out.problems.add(Code::Nondeterministic, whole, message);
        }
        let symbol = if label.is_empty() { None } else { recorder.symbol(label, span, true) };
        recorder.close_edges(symbol.as_slice(), with_return(recorder.text, whole));
        let Some(symbol) = symbol else { return };
        if outputs::is_spelled_out(label, &recorder.text[span]) {
            recorder.out.settle(symbol);
        } else if outputs::may_be_several(label, &self.inputs) {
            recorder.out.settle(symbol);
            outputs::doubt_several(label, span, &mut recorder.out.problems);
        }
        let written = self.document.child(index, "transout");
        let (output, place) = written.map_or(("", span), |it| (&it.text, it.content));
        if self.kind == Some(OutputKind::Mealy) {
            recorder.out.output(source, Some(symbol), output, place);
        } else {
            let of_target = self.state_outputs.get(&target).copied().unwrap_or_default();
            outputs::doubt_repeat(output, place, of_target, &mut recorder.out.problems);
        }
    }

    /// A new state goes below all others in the drawing.
    fn additions(&self) -> Option<Additions> {
        let document = self.document;
        let last = |tag| self.document.tagged(tag).last().map(|(_, it)| it.whole.end);
        let coordinates = |axis| {
            let elements = document.tagged("state").filter_map(move |(index, _)| document.child(index, axis));
            elements.filter_map(|it| it.text.trim().parse::<f64>().ok()).filter(|it| it.is_finite())
        };
        let x = coordinates("x").reduce(f64::min);
        let y = coordinates("y").reduce(f64::max);
        let id = (0..).map(|id: usize| id.to_string()).find(|id| self.roster.find(id).is_none())?;
        let (before, behind) = state_around_name(&id, (x.unwrap_or(80.0), y.unwrap_or(0.0) + 120.0), "");
        Some(Additions {
            spelling: &SPELLING,
            declaration: Some((last("state")?, format!("\n{before}"), behind)),
            id: Some(id),
            below: last("transition").max(last("state"))?,
        })
    }
}
