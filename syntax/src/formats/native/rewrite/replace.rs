//! Putting another automaton, or the same one in the other notation, in the place of a file's own.

use nerode_automata::StateId;
use nerode_automata::behaviour::OutputKind;

use super::{delete_line, insert_below, restyle};
use crate::formats::native::line::{Key, Shape};
use crate::formats::native::spelling::name;
use crate::formats::native::write::{Preamble, Printer};
use crate::formats::native::{Layout, Notation};
use crate::model::Machine;
use crate::reading::ReadText;
use crate::text::{Refusal, Span, TextEdit, line_break};

/// Where the states are the same, each one's new lines stand where its old ones began, so that comments
/// stay with their states. Otherwise the new automaton stands where the old one began.
pub(in crate::formats::native) fn edits(
    layout: &Layout,
    source: &ReadText,
    machine: &Machine,
    notation: Notation,
) -> Result<Vec<TextEdit>, Refusal> {
    let text = source.text();
    let printer = Printer::new(machine, notation)?;
    if let Some(edits) = restyle::edits(layout, source, &printer, machine, notation) {
        return Ok(edits);
    }
    let has_same_states = machine.states == source.machine.states;
    let is_nfa = machine.automaton.as_dfa().is_none();
    let is_same_kind = is_nfa == (source.is_sound() && source.machine.automaton.as_dfa().is_none())
        && machine.output_kind() == layout.output_kind();
    let needed = printer.preamble_needed();
    let mut preamble = Preamble { kind: needed.kind || restyle::ending_gives_a_kind(source), ..needed };
    // A `/` in a list means something else in an acceptor, and a Moore machine's `states:` has its outputs.
    let are_lists_alike = machine.outputs.is_some() == layout.outputs.is_some();
    let has_state_outputs = [machine.output_kind(), layout.output_kind()].contains(&Some(OutputKind::Moore));
    // For each state, where its lines go and the comments that were behind its old ones.
    let mut homes: Vec<Option<(u32, String)>> = vec![None; machine.states.len()];
    let mut edits = Vec::new();
    let mut first = None;
    let mut first_body = None;
    let mut last = 0;
    let mut lines = layout.lines(text);
    while let Some(line) = lines.next() {
        let has_entries = !line.tokens.is_empty();
        match line.shape {
            Shape::Blank | Shape::Assertion { .. } | Shape::Directive { key: Some(Key::Allow), .. } => {
                continue;
            }
            Shape::Directive { key: Some(Key::Alphabet), .. }
                if has_entries && are_lists_alike && machine.symbols == source.machine.symbols =>
            {
                preamble.alphabet = false;
                continue;
            }
            Shape::Directive { key: Some(Key::Kind), .. } if is_same_kind => {
                preamble.kind = false;
                continue;
            }
            Shape::Directive { key: Some(Key::States), .. }
                if has_entries
                    && has_same_states
                    && are_lists_alike
                    && !has_state_outputs
                    && layout.set_like_names.is_empty() =>
            {
                preamble.states = false;
                continue;
            }
            Shape::Row | Shape::Edge { .. } => _ = first_body.get_or_insert(line.span.start),
            _ => {}
        }
        first.get_or_insert(line.span.start);
        last = line.next;
        let owner = layout
            .parts(&line)
            .0
            .filter(|_| has_same_states)
            .and_then(|token| machine.find_state(&name(text, token)));
        match owner {
            Some(state) => {
                let (_, comments) = homes[state.index()].get_or_insert((line.span.start, String::new()));
                comments.extend(
                    line.comment
                        .iter()
                        .flat_map(|&comment| ["  ", super::missing_marker(text, comment), &text[comment]]),
                );
                edits.push(delete_line(&line));
            }
            // The indentation belonged to the old layout.
            None => edits.push(TextEdit::replace(
                Span { start: line.span.start, end: line.comment.map_or(line.next, |comment| comment.start) },
                line.comment.map_or("", |comment| super::missing_marker(text, comment)),
            )),
        }
    }
    let first = first.unwrap_or(0);
    let rest_at = if has_same_states { last } else { first_body.unwrap_or(last) };
    let has_new_edges = layout.notation == Notation::Table
        && notation == Notation::Edges
        && machine.automaton.edge_count() > 0;
    let gap = if has_new_edges { "\n" } else { "" };
    let mut insertions =
        vec![(first, printer.directives(preamble) + gap), (first_body.unwrap_or(rest_at), printer.header())];
    let mut rest = String::new();
    for (home, state) in homes.into_iter().zip((0..).map(StateId)) {
        match home {
            Some((offset, comments)) => {
                insertions.push((offset, lines_with_comments(&printer, state, &comments)))
            }
            None => printer.state(state, &mut rest),
        }
    }
    insertions.push((rest_at, rest));
    // A last line that stays, or keeps its comment, may lack a line break to go behind.
    let is_unended = !text.ends_with(['\n', '\r'])
        && edits.last().is_none_or(|edit| (edit.span.end as usize) < text.len());
    for (offset, lines) in insertions.into_iter().filter(|(_, lines)| !lines.is_empty()) {
        edits.push(if is_unended && offset as usize == text.len() {
            insert_below(text, offset, &lines)
        } else {
            TextEdit::insert(offset, lines.replace('\n', line_break(text)))
        });
    }
    Ok(edits)
}

fn lines_with_comments(printer: &Printer, state: StateId, comments: &str) -> String {
    let mut lines = String::new();
    printer.state(state, &mut lines);
    match lines.find('\n') {
        Some(end) => lines.insert_str(end, comments),
        None if !comments.is_empty() => lines = format!("{}\n", comments.trim_start()),
        None => {}
    }
    lines
}
