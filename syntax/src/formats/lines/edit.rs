//! Edits in place, after which the counts are right and numbered states have no gaps.

use nerode_automata::{StateId, SymbolId};

use super::detect;
use super::labels::Role;
use super::manner::Manner;
use super::read::read;
use super::write::{self, SPELLING};
use crate::formats::native::is_directive;
use crate::model::{Machine, Names, Rewrite};
use crate::reading::source_map::{Additions, ListMap};
use crate::reading::symbol_doubts::Meant;
use crate::reading::{Mention, ReadOptions, ReadText, SourceMap, Written};
use crate::text::scan::first_lines;
use crate::text::{Refusal, Span, TextEdit, apply_edits, line_break, line_start, tidy_edits};

pub(super) struct LinesMap {
    pub lists: ListMap,
    pub manner: Manner,
}

impl LinesMap {
    /// Makes the counts those of `machine`. `rows` is the number of its transitions' lines, if that is to be set.
    pub fn counts(&self, machine: &Machine, rows: Option<usize>) -> Vec<TextEdit> {
        let automaton = &machine.automaton;
        let count = |role| match role {
            Role::StateCount => Some(automaton.state_count()),
            Role::StartCount => Some(automaton.starts().len()),
            Role::AcceptingCount => Some(automaton.accepting_states().count()),
            Role::EdgeCount if self.manner.counted_rows.is_some() => rows,
            Role::EdgeCount => Some(automaton.edge_count()),
            _ => None,
        };
        let places = self.manner.places.iter();
        places
            .filter_map(|place| Some(TextEdit::replace(place.span, count(place.role)?.to_string())))
            .collect()
    }

    fn written_anew(&self, source: &ReadText, machine: &Machine) -> Result<Vec<TextEdit>, Refusal> {
        let written = write::in_its_layout(self, source, machine)
            .ok_or_else(|| Refusal("the result cannot be written in the layout that this file has".into()))?;
        Ok(in_the_place_of(source, &written))
    }

    fn rewritten_in_place(&self, source: &ReadText, rewrite: &Rewrite, after: &Machine) -> Vec<TextEdit> {
        let text = source.text();
        let renamed = self.manner.renamed(&after.states);
        let mut spellings = self.lists.spellings(source);
        if let Some(renamed) = &renamed {
            let kept = source.machine.automaton.states().filter(|&state| rewrite.keeps(state));
            for (StateId(id), name) in kept.zip(renamed.iter()) {
                spellings[id as usize] = name;
            }
        }
        let mut edits = self.lists.rewrite_as(source, rewrite, &spellings, renamed.is_some());
        edits.extend(self.counts(after, None));
        let accepting =
            self.manner.place(Role::Accepting).filter(|it| it.is_bare && !it.span.range().is_empty());
        if let Some(place) = accepting.filter(|_| after.automaton.accepting_states().next().is_none()) {
            // The line that goes must leave an empty one.
            let start = line_start(text, place.span.start as usize) as u32;
            if edits.iter().any(|edit| edit.span.start == start) {
                edits.push(TextEdit::insert(start, line_break(text)));
            }
        }
        without_idle(edits, text)
    }
}

fn in_the_place_of(source: &ReadText, written: &Written) -> Vec<TextEdit> {
    vec![TextEdit::replace(source.whole(), written.text.replace('\n', line_break(source.text())))]
}

/// Whether the edited text is still in this format, or has only the directives of our own language.
fn is_readable(text: &str, edits: &[TextEdit]) -> bool {
    let Some(edits) = tidy_edits(edits.to_vec()) else { return false };
    let new = apply_edits(text, &edits);
    first_lines(&new, &["#"]).all(is_directive)
        || (detect::recognizes(&new, false)
            && read(&new, &ReadOptions::default()).built.problems.listed().is_empty())
}

fn without_idle(mut edits: Vec<TextEdit>, text: &str) -> Vec<TextEdit> {
    edits.retain(|edit| text[edit.span] != edit.text);
    edits
}

impl SourceMap for LinesMap {
    fn mentions(&self, source: &ReadText, within: Span, visit: &mut dyn FnMut(Mention)) {
        self.lists.mentions(source, within, visit);
    }

    fn rewrite(&self, source: &ReadText, rewrite: &Rewrite) -> Result<Vec<TextEdit>, Refusal> {
        let after = rewrite.apply(&source.machine);
        let edits = if self.manner.is_written_anew {
            self.written_anew(source, &after).ok()
        } else {
            Some(self.rewritten_in_place(source, rewrite, &after))
        };
        // The transitions show what the other lines are. Where too few are left for that, labels must.
        let has_transitions = after.automaton.edge_count() > 0;
        if let Some(edits) = edits.filter(|edits| has_transitions || is_readable(source.text(), edits)) {
            return Ok(edits);
        }
        let states = self.manner.renamed(&after.states).unwrap_or_else(|| after.states.clone());
        let written = write::with_labels(self, &Machine { states, ..after })?;
        Ok(in_the_place_of(source, &written))
    }

    fn add_trap(&self, source: &ReadText, trap: &str) -> Result<Vec<TextEdit>, Refusal> {
        let after = source.machine.with_trap(trap);
        if self.manner.is_written_anew {
            after.check_room_for_transitions()?;
            return self.written_anew(source, &after);
        }
        let is_new = source.machine.find_state(trap).is_none();
        let renamed = self.manner.renamed(&after.states).filter(|_| is_new);
        let name = renamed.as_ref().and_then(|names| names.iter().last()).unwrap_or(trap);
        let list = self.manner.place(Role::States);
        let declaration = list.map(|list| match list.separator.contains(['\n', '\r']) {
            true => (list.span.end, "\n".into(), String::new()),
            false => (list.span.end, list.separator.clone(), String::new()),
        });
        let additions = Additions { spelling: &SPELLING, declaration, id: None, below: self.manner.body.end };
        let symbols = self.symbols(source)?;
        let print = |text: &mut String, source: &str, symbols: &[&str], target: &str| {
            let moves: Vec<_> = symbols.iter().map(|&symbol| [symbol, target]).collect();
            self.manner.print_moves(text, source, &moves);
        };
        let mut edits = self.lists.trap_edits(source, name, &additions, &symbols, &print);
        let added = after.automaton.edge_count() - source.machine.automaton.edge_count();
        edits.extend(self.counts(&after, self.manner.counted_rows.map(|rows| rows + added)));
        Ok(without_idle(edits, source.text()))
    }

    fn can_add_trap(&self) -> bool {
        true
    }

    fn renamed(&self, names: &Names) -> Option<Names> {
        self.manner.renamed(names)
    }

    fn remarks(&self) -> &[String] {
        self.lists.remarks()
    }

    fn respell(&self, source: &ReadText, symbol: SymbolId, meant: Meant) -> Option<Vec<TextEdit>> {
        self.lists.respell(source, symbol, meant)
    }

    fn write_alike(&self, source: &ReadText, machine: &Machine) -> Option<Result<Written, Refusal>> {
        Some(write::write_alike(self, source, machine))
    }
}
