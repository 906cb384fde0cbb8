//! The words that a node's label draws in the place of its id. They are no part of the automaton, but a picture shows them.

use nerode_automata::StateId;

use super::edit::DotMap;
use super::graph::Shape;
use super::kind::MachineKind;
use super::label::{LONGEST_LABEL_JUDGED, drawn, without_entities};
use super::write::LABELLED_STATE;
use crate::reading::ReadText;
use crate::text::display::is_unprintable;
use crate::text::{Span, TextEdit};

/// A label's first line, without an output behind it.
pub(super) struct Title {
    pub words: String,
    /// What to replace. That is all of the label, unless it is in quotes.
    span: Span,
    is_in_quotes: bool,
}

impl Title {
    /// Leaves the rest of the label. `escaped` is as it stands between quotes.
    pub fn replaced(&self, escaped: &str) -> TextEdit {
        TextEdit::replace(
            self.span,
            if self.is_in_quotes { escaped.into() } else { format!("\"{escaped}\"") },
        )
    }
}

impl DotMap {
    /// `None` if the label is blank, is the state's name, or cannot be parted into a title and the rest.
    pub fn title(&self, text: &str, node: usize) -> Option<Title> {
        if self.graph.ids.get(node as u32).starts_with(LABELLED_STATE) {
            return None;
        }
        let label = self.graph.nodes[node].caption.filter(|it| it.range().len() <= LONGEST_LABEL_JUDGED)?;
        let spelled = &text[label];
        let separator = if let MachineKind::Moore(separator) = self.kind { Some(separator) } else { None };
        let has_output = separator.is_some() || self.output_of(text, node).is_some();
        let inside = spelled.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let Some(inside) = inside else {
            let words = words_of(spelled).filter(|_| !has_output)?;
            return Some(Title { words, span: label, is_in_quotes: false });
        };
        let mut head = first_line(inside);
        if let Some(separator) = separator {
            head = head.split(separator).next()?.trim_start().trim_start_matches('{').trim();
            // A record's ports and escapes are no words.
            if head.starts_with('<') || head.contains('\\') {
                return None;
            }
        } else if has_output {
            head = head.split(['/', '|']).next()?.trim_start_matches('{').trim();
        } else if self.graph.nodes[node].look.shape == Some(Shape::Record) && head.contains(['|', '{', '<']) {
            return None;
        }
        Some(Title {
            words: words_of(&format!("\"{head}\""))?,
            span: Span::of(head, text),
            is_in_quotes: true,
        })
    }

    pub fn captions_of(&self, source: &ReadText, states: &[StateId]) -> Vec<Option<String>> {
        let indices: foldhash::HashMap<StateId, usize> = states.iter().copied().zip(0..).collect();
        let mut captions = vec![None; states.len()];
        for (node, state) in self.states.iter().enumerate() {
            let Some(&index) = state.and_then(|state| indices.get(&state)) else { continue };
            let words = self.title(source.text(), node).map(|title| title.words);
            captions[index] = words.filter(|words| words != source.machine.state(states[index]));
        }
        captions
    }
}

/// Up to a line break, spelled in either way.
fn first_line(inside: &str) -> &str {
    let mut characters = inside.char_indices();
    while let Some((at, character)) = characters.next() {
        let is_break = match character {
            '\\' => matches!(characters.next(), Some((_, 'n' | 'l' | 'r'))),
            _ => matches!(character, '\n' | '\r'),
        };
        if is_break {
            return &inside[..at];
        }
    }
    inside
}

/// `None` unless they make one line. Graphviz puts the id in the place of `\N`.
fn words_of(spelled: &str) -> Option<String> {
    let words = without_entities(drawn(spelled).trim()).into_owned();
    (!words.is_empty() && !words.contains(is_unprintable) && !words.contains("\\N")).then_some(words)
}
