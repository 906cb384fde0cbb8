//! Where the names of a text stand, and the edits that change its automaton.
//!
//! Most readers tell a [`Recorder`] their lists of states and their edges. It builds a [`ListMap`], which is
//! enough to find names in the text and to edit it.

mod cuts;
mod list_map;
mod recorder;

use nerode_automata::repair::Repair;
use nerode_automata::{StateId, SymbolId};

pub(crate) use self::cuts::Cuts;
pub(crate) use self::list_map::{Additions, Kind, ListMap};
pub(crate) use self::recorder::Recorder;
use super::editing::Editing;
use super::stroke::Stroke;
use super::symbol_doubts::Meant;
use super::{ReadText, Written};
use crate::drawing::Sketch;
use crate::model::{Machine, Names, Rewrite};
use crate::text::{Refusal, Span, TextEdit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Named {
    State(StateId),
    Symbol(SymbolId),
}

/// A place where a name stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mention {
    pub named: Named,
    pub span: Span,
}

/// What a format remembers of a text, so as to find names in it and to edit it.
///
/// Edits may come in any order. They are asked for only if no error hides the automaton.
pub(crate) trait SourceMap: Send + Sync {
    /// Visits, in order, at least the mentions that touch `within`.
    fn mentions(&self, source: &ReadText, within: Span, visit: &mut dyn FnMut(Mention));

    fn rewrite(&self, source: &ReadText, rewrite: &Rewrite) -> Result<Vec<TextEdit>, Refusal>;

    /// Leads every missing transition to `trap`, as [`Machine::with_trap`] does.
    fn add_trap(&self, source: &ReadText, _trap: &str) -> Result<Vec<TextEdit>, Refusal> {
        Err(source.no_trap_in_place())
    }

    fn can_add_trap(&self) -> bool {
        false
    }

    /// What the text calls the states `names` after an edit in place, if it must number them anew.
    fn renamed(&self, _names: &Names) -> Option<Names> {
        None
    }

    /// What a person wrote for people to read, without its markers: comments, notes and captions.
    fn remarks(&self) -> &[String] {
        &[]
    }

    /// The edits, in order and apart, that spell out one reading of a doubtful symbol, if the format can.
    fn respell(&self, _source: &ReadText, _symbol: SymbolId, _meant: Meant) -> Option<Vec<TextEdit>> {
        None
    }

    /// For each state, a number that is the same for two states if the text says the same of them besides the
    /// automaton: weights, or a token's kind. `None` if it says nothing besides.
    fn ignored_traits(&self, _source: &ReadText) -> Option<Vec<u64>> {
        None
    }

    /// Whether the text has a `.` or the like, whose meaning depends on the alphabet.
    fn has_wildcard(&self) -> bool {
        false
    }

    /// Whether the text says outright that no state accepts.
    fn says_none_accepts(&self) -> bool {
        false
    }

    /// Prints `machine` as the tool that wrote this text would, where that differs from the format's own way.
    fn write_alike(&self, _source: &ReadText, _machine: &Machine) -> Option<Result<Written, Refusal>> {
        None
    }

    /// The few edits that make `repaired` of this automaton. `None` if it takes more than a few.
    fn repair(&self, _source: &ReadText, _repair: Repair, _repaired: &Machine) -> Option<Vec<TextEdit>> {
        None
    }

    /// Where the transition from `state` on `symbol` to `target` is written, or would be.
    fn place_of_transition(
        &self,
        _source: &ReadText,
        _state: StateId,
        _symbol: SymbolId,
        _target: Option<StateId>,
    ) -> Option<Span> {
        None
    }

    /// The positions and notes that the text has.
    fn sketch(&self, _source: &ReadText) -> Sketch {
        Sketch::default()
    }

    /// For each of `states`, the words that the text draws in the place of its name, if any.
    fn captions(&self, _source: &ReadText, states: &[StateId]) -> Vec<Option<String>> {
        vec![None; states.len()]
    }

    /// Whether [`SourceMap::stroke`] edits this text, which may have errors, or hold nothing yet.
    fn can_draw(&self) -> bool {
        false
    }

    fn stroke(&self, source: &ReadText, _stroke: &Stroke) -> Result<Vec<TextEdit>, Refusal> {
        Err(not_by_drawing(source))
    }

    /// Larger edits for a stroke whose small ones leave a text that another format claims.
    fn stroke_afresh(&self, _source: &ReadText, _stroke: &Stroke) -> Option<Vec<TextEdit>> {
        None
    }

    /// For a format that people type.
    fn editing(&self) -> Option<&dyn Editing> {
        None
    }
}

fn not_by_drawing(source: &ReadText) -> Refusal {
    Refusal(format!("the {} format cannot be edited by drawing", source.format.name()))
}

/// The map of a text in which nothing was understood.
pub(super) struct Unmapped;

impl SourceMap for Unmapped {
    fn mentions(&self, _: &ReadText, _: Span, _: &mut dyn FnMut(Mention)) {}

    fn rewrite(&self, _: &ReadText, _: &Rewrite) -> Result<Vec<TextEdit>, Refusal> {
        Err(Refusal("there is no automaton to edit".into()))
    }
}
