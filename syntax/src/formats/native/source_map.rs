//! The source map of our own language is its [`Layout`], with which any line can be read again.

use nerode_automata::repair::Repair;
use nerode_automata::{StateId, SymbolId};

use super::freehand::titles_as_comments;
use super::occurrences::Sort;
use super::outputs::asserted;
use super::positions::Positions;
use super::{Layout, rewrite};
use crate::drawing::Sketch;
use crate::model::{Machine, Rewrite};
use crate::reading::editing::Editing;
use crate::reading::stroke::Stroke;
use crate::reading::symbol_doubts::{Meant, respell_mentions};
use crate::reading::{Mention, Named, ReadText, SourceMap};
use crate::text::notation::is_dash;
use crate::text::{Refusal, Span, TextEdit, quoting};

impl Layout {
    /// Several symbols in the place of one are a set where a transition has one place for them.
    fn respelled(&self, text: &str, edit: &TextEdit) -> TextEdit {
        let is_list = edit.text.contains(' ') && !edit.text.starts_with('"');
        if self.script.is_some() && is_list {
            return TextEdit::replace(edit.span, format!("{{{}}}", edit.text));
        }
        self.replace_in_cell(text, edit.span, &edit.text)
    }
}

impl SourceMap for Layout {
    fn mentions(&self, source: &ReadText, within: Span, visit: &mut dyn FnMut(Mention)) {
        let mut asserted = asserted::mentions(source, within).into_iter().peekable();
        self.occurrences(source.text(), within, |sort, name, span| {
            while let Some(above) = asserted.next_if(|mention| mention.span.start < span.start) {
                visit(above);
            }
            // Looking a name up costs more than finding it, and a line can be very long.
            if !span.touches(within) {
                return;
            }
            let named = match sort {
                Sort::State => {
                    source.machine.find_state(name).filter(|&state| self.is_defined(state)).map(Named::State)
                }
                Sort::Symbol => source.machine.find_symbol(name).map(Named::Symbol),
            };
            if let Some(named) = named {
                visit(Mention { named, span });
            }
        });
        for below in asserted {
            visit(below);
        }
    }

    fn rewrite(&self, source: &ReadText, rewrite: &Rewrite) -> Result<Vec<TextEdit>, Refusal> {
        let machine = &source.machine;
        let stays = |name: &&str| machine.find_state(name).is_some_and(|state| rewrite.keeps(state));
        let mut edits = rewrite::states::edits(self, source, rewrite);
        edits.extend(Positions::of(source.text(), machine).follow(|name| Some(name).filter(stays)));
        if let Some(script) = self.script.as_ref().filter(|_| self.header.is_none())
            && machine.automaton.all_edges().all(|(from, _, to)| rewrite.target(from, to).is_none())
        {
            edits.extend(titles_as_comments(source.text(), script));
        }
        Ok(edits)
    }

    fn add_trap(&self, source: &ReadText, trap: &str) -> Result<Vec<TextEdit>, Refusal> {
        rewrite::trap::edits(self, source, trap)
    }

    fn can_add_trap(&self) -> bool {
        self.outputs.is_none()
    }

    fn respell(&self, source: &ReadText, symbol: SymbolId, meant: Meant) -> Option<Vec<TextEdit>> {
        let spelled = match meant {
            Meant::Itself => quoting::quoted(source.machine.symbol(symbol)),
            Meant::Epsilon if self.outputs.is_some() => return None,
            Meant::Epsilon => "ε".into(),
            // In a header, the others have their columns already.
            Meant::Symbols(names)
                if self.header.is_some()
                    && (names.len() != 1 || source.machine.find_symbol(names[0]).is_some()) =>
            {
                return None;
            }
            Meant::Symbols(names) => {
                names.iter().map(|name| quoting::symbol(name)).collect::<Vec<_>>().join(" ")
            }
        };
        // In `p-e->q` the tail is part of the first word, which ends before a quote or a second symbol.
        let is_in_first_word = |span: Span| {
            let before = &source.text()[..span.start as usize];
            let name = before.trim_end_matches(is_dash);
            name.len() < before.len() && !name.ends_with(char::is_whitespace)
        };
        let edits = respell_mentions(source, symbol, |span| {
            (spelled == "ε" || !is_in_first_word(span)).then(|| spelled.clone())
        })?;
        let outside_words = edits.iter().filter(|edit| !asserted::holds(source, edit.span));
        Some(outside_words.map(|edit| self.respelled(source.text(), edit)).collect())
    }

    fn sketch(&self, source: &ReadText) -> Sketch {
        Positions::of(source.text(), &source.machine).sketch()
    }

    fn can_draw(&self) -> bool {
        true
    }

    fn stroke(&self, source: &ReadText, stroke: &Stroke) -> Result<Vec<TextEdit>, Refusal> {
        rewrite::stroke::edits(self, source, stroke)
    }

    fn stroke_afresh(&self, source: &ReadText, stroke: &Stroke) -> Option<Vec<TextEdit>> {
        rewrite::stroke::afresh(self, source, stroke).ok()
    }

    fn place_of_transition(
        &self,
        source: &ReadText,
        state: StateId,
        symbol: SymbolId,
        target: Option<StateId>,
    ) -> Option<Span> {
        rewrite::repair::place(self, source, state, symbol, target)
    }

    fn repair(&self, source: &ReadText, repair: Repair, repaired: &Machine) -> Option<Vec<TextEdit>> {
        rewrite::repair::edits(self, source, repair, repaired)
    }

    fn editing(&self) -> Option<&dyn Editing> {
        Some(self)
    }
}
