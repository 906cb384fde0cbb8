//! The name and the output in the label of a Moore machine's state.

use super::graph::{Node, Shape};
use super::label::{drawn, output_name, without_entities};
use super::meaning::Meaning;

/// What a record's label takes for structure, unless a backslash stands before it.
pub(super) const RECORD_MARKS: [char; 5] = ['|', '{', '}', '<', '>'];

const MOST_SHARED_BYTES: usize = 16 << 20;

pub(super) struct Fields {
    pub name: String,
    pub output: String,
}

/// The mark that parts name and output in the label of every state.
pub(super) fn separator(text: &str, meaning: &Meaning) -> Option<char> {
    // Many nodes may share one long label, which then names none of them.
    let bytes: usize = meaning.states().filter_map(|node| node.caption).map(|it| it.range().len()).sum();
    if bytes > text.len() + MOST_SHARED_BYTES {
        return None;
    }
    let first = meaning.states().next()?;
    let caption = drawn(&text[first.caption?]);
    let slash_leads = caption.chars().find(|mark| matches!(mark, '|' | '/')) == Some('/');
    let marks = if slash_leads && !is_record(first) { ['/', '|'] } else { ['|', '/'] };
    marks.into_iter().find(|&mark| meaning.states().all(|node| fields(text, node, mark).is_some()))
}

pub(super) fn fields(text: &str, node: &Node, separator: char) -> Option<Fields> {
    let caption = drawn(&text[node.caption?]);
    let caption = caption.trim();
    let in_braces = caption.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let caption = in_braces.filter(|_| separator == '|').unwrap_or(caption);
    let is_escaped = |at: usize| is_record(node) && caption[..at].ends_with('\\');
    let (at, _) = caption.match_indices(separator).find(|&(at, _)| !is_escaped(at))?;
    let words = |field: &str| if is_record(node) { in_a_record(field.trim()) } else { field.into() };
    let name = without_entities(words(&caption[..at]).trim()).into_owned();
    let output = output_name(words(&caption[at + 1..]).trim()).into_owned();
    Some(Fields { name, output })
}

pub(super) fn is_record(node: &Node) -> bool {
    node.look.shape == Some(Shape::Record)
}

/// The words of a field, without its port and its escapes.
fn in_a_record(field: &str) -> String {
    let behind_port = field.strip_prefix('<').and_then(|rest| rest.split_once('>'));
    let mut words = behind_port.map_or(field, |(_, words)| words).to_owned();
    if words.contains('\\') {
        for mark in RECORD_MARKS.into_iter().chain([' ']) {
            words = words.replace(&format!("\\{mark}"), &mark.to_string());
        }
    }
    words
}
