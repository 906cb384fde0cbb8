//! What is written at a state besides its name. It may be an output or a kind of token, which merging would lose.

use super::edit::DotMap;
use super::kind::MachineKind;
use super::label::{LONGEST_LABEL_JUDGED, drawn};
use crate::text::Span;

impl DotMap {
    /// The `out` of a node's caption `id/out` or `id|out`, unless that is read as a Moore machine's.
    pub fn output_of(&self, text: &str, node: usize) -> Option<String> {
        if matches!(self.kind, MachineKind::Moore(_)) {
            return None;
        }
        let caption = self.graph.nodes[node].caption.filter(is_short)?;
        let caption = drawn(&text[caption]);
        let (name, output) = caption.trim_matches(['{', '}']).split_once(['/', '|'])?;
        // A circuit may have outputs both on its edges and in its states.
        let is_named = name.trim() == self.graph.ids.get(node as u32) || self.kind == MachineKind::Mealy;
        // `p/q` is also what people call a merged state.
        let is_node = |word: &str| self.graph.ids.find(word.trim()).is_some();
        let is_output = is_named && !(is_node(name) && is_node(output));
        is_output.then(|| output.trim().into())
    }

    /// The lines of a node's caption below the first and its `xlabel`, with the place of one of them.
    pub fn tag_of(&self, text: &str, node: usize) -> Option<(String, Span)> {
        let node = &self.graph.nodes[node];
        let holds_the_output = matches!(self.kind, MachineKind::Moore(_));
        let below = node.caption.filter(|it| is_short(it) && !holds_the_output).and_then(|span| {
            let caption = drawn(&text[span]);
            // A long set of states is wrapped behind a comma.
            let (_, rest) =
                caption.trim().split_once('\n').filter(|(name, _)| !name.trim().ends_with(','))?;
            Some((rest.trim().to_owned(), span))
        });
        let beside = node.look.side_label.filter(is_short).map(|it| (drawn(&text[it]).trim().to_owned(), it));
        let tags = below.into_iter().chain(beside).filter(|(tag, _)| !tag.is_empty() && !is_a_mark(tag));
        tags.reduce(|(below, span), (beside, _)| (format!("{below}\n{beside}"), span))
    }
}

fn is_short(label: &Span) -> bool {
    label.range().len() <= LONGEST_LABEL_JUDGED
}

/// Whether a tag only repeats what the drawing shows.
fn is_a_mark(tag: &str) -> bool {
    let word = tag.trim_matches(['(', ')']).to_lowercase();
    ["accept", "accepting", "final", "start", "initial"].contains(&word.as_str())
}
