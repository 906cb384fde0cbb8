//! From a name to its definition and its other mentions, and the list of states. These work in every format.

#[cfg(test)]
mod tests;

use nerode_automata::StateId;
use nerode_syntax::display::short;
use nerode_syntax::quoting::quoted;
use nerode_syntax::{Named, Span};

use crate::analysis::Analysis;

const MOST_REFERENCES: usize = 10_000;
const MOST_OUTLINED: usize = 5_000;
/// Highlights are asked for at every move of the cursor, so they reach this many bytes to either side.
const HIGHLIGHT_REACH: u32 = 32 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reference {
    pub span: Span,
    pub is_definition: bool,
}

/// A symbol is defined by its first mention.
pub fn definition(analysis: &Analysis, cursor: u32) -> Option<Span> {
    let mention = analysis.source.mention_at(cursor)?;
    match mention.named {
        Named::State(state) => analysis.source.definitions.get(state.index()).copied(),
        Named::Symbol(_) => {
            let before = Span { start: 0, end: mention.span.end };
            mentions(analysis, cursor, before).first().map(|first| first.span)
        }
    }
}

pub fn references(analysis: &Analysis, cursor: u32) -> Vec<Reference> {
    mentions(analysis, cursor, analysis.source.whole())
}

pub fn highlights(analysis: &Analysis, cursor: u32) -> Vec<Reference> {
    let text = analysis.source.text();
    let start = char_start(text, cursor.saturating_sub(HIGHLIGHT_REACH));
    mentions(analysis, cursor, Span { start, end: char_start(text, cursor + HIGHLIGHT_REACH) })
}

/// The start of the character at `offset`, or the end of the text.
pub(crate) fn char_start(text: &str, offset: u32) -> u32 {
    (0..=offset.min(text.len() as u32)).rev().find(|&at| text.is_char_boundary(at as usize)).unwrap_or(0)
}

/// The mentions within `reach` of the name under the cursor. A range stands for all its symbols.
fn mentions(analysis: &Analysis, cursor: u32, reach: Span) -> Vec<Reference> {
    let source = &analysis.source;
    let mut found = Vec::<Reference>::new();
    let Some(here) = source.mention_at(cursor) else { return found };
    let mut is_here = vec![false; source.machine.symbols.len()];
    source.mentions(here.span, |mention| match (mention.named, here.named) {
        (Named::Symbol(symbol), Named::Symbol(_)) if mention.span == here.span => {
            if let Some(mark) = is_here.get_mut(symbol.index()) {
                *mark = true;
            }
        }
        _ => {}
    });
    source.mentions(reach, |mention| {
        let is_definition = match mention.named {
            Named::State(state) if mention.named == here.named => {
                source.definitions.get(state.index()) == Some(&mention.span)
            }
            Named::Symbol(symbol) if is_here.get(symbol.index()) == Some(&true) => {
                reach.start == 0 && found.is_empty()
            }
            _ => return,
        };
        if found.len() < MOST_REFERENCES && found.last().is_none_or(|last| last.span != mention.span) {
            found.push(Reference { span: mention.span, is_definition });
        }
    });
    found
}

/// A state in the outline.
pub struct Entry {
    pub name: String,
    /// Whether it starts and accepts.
    pub detail: &'static str,
    pub definition: Span,
    /// The line of the definition, if no other state is defined there.
    pub extent: Span,
}

pub fn outline(analysis: &Analysis) -> Vec<Entry> {
    let source = &analysis.source;
    let automaton = &analysis.machine().automaton;
    let mut line = None;
    let entry = |state: StateId| {
        let name = source.machine.state(state);
        let definition = analysis.definition(state);
        let line = line_of(analysis, definition, &mut line);
        Entry {
            // Editors refuse a name that shows as nothing.
            name: if name.trim().is_empty() { quoted(&short(name)) } else { short(name).into() },
            detail: match (automaton.starts().binary_search(&state).is_ok(), automaton.is_accepting(state)) {
                (true, true) => "start, accepting",
                (true, false) => "start",
                (false, true) => "accepting",
                (false, false) => "",
            },
            definition,
            extent: if analysis.states_defined_in(line).nth(1).is_none() { line } else { definition },
        }
    };
    source.shown_states().filter(|&state| source.defines(state)).take(MOST_OUTLINED).map(entry).collect()
}

/// The lines of `span`. `last` is the answer before, which saves searching a long line once for each name.
pub(super) fn line_of(analysis: &Analysis, span: Span, last: &mut Option<Span>) -> Span {
    let known = last.filter(|line| line.start <= span.start && span.end <= line.end);
    *last.insert(known.unwrap_or_else(|| span.whole_lines(analysis.source.text())))
}
