//! Finding and editing states, by reading the lines again.

use nerode_automata::{StateId, SymbolId};

use super::line::{Line, lines, state_name, symbol_name};
use super::manner::Manner;
use super::{doubts, write};
use crate::model::{Machine, Rewrite};
use crate::reading::symbol_doubts::{Meant, respell_mentions};
use crate::reading::{Mention, Named, ReadText, SourceMap, Written};
use crate::text::{Refusal, Span, TextEdit, line_break, line_start};

pub(super) struct AttMap;

fn state_at(source: &ReadText, span: Span) -> Option<StateId> {
    source.machine.find_state(state_name(&source.text()[span]))
}

impl SourceMap for AttMap {
    fn mentions(&self, source: &ReadText, within: Span, visit: &mut dyn FnMut(Mention)) {
        let text = source.text();
        let start = line_start(text, (within.start as usize).min(text.len()));
        for line in lines(text, start).take_while(|line| line.whole.start <= within.end) {
            let states =
                line.states().iter().filter_map(|&span| Some((Named::State(state_at(source, span)?), span)));
            let symbols =
                line.columns().iter().skip(2).take(2).filter(|&&span| text[span] == text[line.columns()[2]]);
            let symbols = symbols.filter_map(|&span| {
                Some((Named::Symbol(source.machine.find_symbol(&symbol_name(&text[span]))?), span))
            });
            for (named, span) in states.chain(symbols) {
                visit(Mention { named, span });
            }
        }
    }

    fn rewrite(&self, source: &ReadText, rewrite: &Rewrite) -> Result<Vec<TextEdit>, Refusal> {
        let text = source.text();
        let start = source.machine.automaton.starts()[0];
        // The first line names the start. If that line goes, the start's first remaining line moves up.
        let mut edits = Vec::new();
        let mut is_start_named = false;
        let mut is_other_first = false;
        for line in lines(text, 0) {
            let Some((owner, retarget)) = fate(source, rewrite, &line) else {
                edits.push(TextEdit::delete(line.whole));
                continue;
            };
            if owner == start && !is_start_named && is_other_first {
                let moved = crate::text::apply_edits(&text[..line.whole.end as usize], retarget.as_slice());
                let moved = moved[line.whole.start as usize..].trim_end_matches(['\n', '\r']).to_owned();
                edits.extend([TextEdit::insert(0, moved + line_break(text)), TextEdit::delete(line.whole)]);
            } else {
                edits.extend(retarget);
            }
            is_start_named |= owner == start;
            is_other_first = true;
        }
        if !is_start_named && (is_other_first || source.machine.state(start) != "0") {
            edits.push(TextEdit::insert(
                0,
                format!("{}\tInfinity{}", source.machine.state(start), line_break(text)),
            ));
        }
        Ok(edits)
    }

    fn respell(&self, source: &ReadText, symbol: SymbolId, meant: Meant) -> Option<Vec<TextEdit>> {
        let Meant::Epsilon = meant else { return None };
        let epsilon = Manner::of(source.text(), &source.machine).epsilon;
        respell_mentions(source, symbol, |_| Some(epsilon.into()))
    }

    fn ignored_traits(&self, source: &ReadText) -> Option<Vec<u64>> {
        doubts::ignored_traits(source)
    }

    fn write_alike(&self, source: &ReadText, machine: &Machine) -> Option<Result<Written, Refusal>> {
        Some(write::write(machine, &Manner::of(source.text(), machine)))
    }
}

/// The state that a line belongs to and the edit to its target, if the line stays.
fn fate(source: &ReadText, rewrite: &Rewrite, line: &Line) -> Option<(StateId, Option<TextEdit>)> {
    let owner = state_at(source, line.states()[0]).filter(|&state| rewrite.keeps(state))?;
    let Some(&span) = line.states().get(1) else { return Some((owner, None)) };
    let old = state_at(source, span)?;
    let new = rewrite.target(owner, old)?;
    Some((owner, (new != old).then(|| TextEdit::replace(span, source.machine.state(new)))))
}
