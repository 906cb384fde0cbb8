//! The states of a file of any version. They are told apart by their ids; their names may repeat or be absent.

use foldhash::HashMap;
use nerode_automata::StateId;

use super::read::key;
use super::xml::{Document, Element};
use crate::model::{Code, Names, Problem};
use crate::reading::Named;
use crate::reading::machine_builder::Role;
use crate::reading::source_map::{Kind, Recorder};
use crate::text::Span;
use crate::text::display::code;

/// A text of the file, and its place.
type Placed<'t> = (&'t str, Span);

#[derive(Default)]
pub(super) struct Roster {
    /// Those of the states come first, in the file's order.
    pub names: Names,
    /// Each state as the recorder knows it, and its place among `names`.
    by_id: HashMap<String, (StateId, u32)>,
}

/// A recorder that has the file's comments.
pub(super) fn recorder<'a>(text: &'a str, document: &Document<'a>) -> Recorder<'a> {
    let mut recorder = Recorder::new(text);
    recorder.map.comments.clone_from(&document.comments);
    recorder.map.remarks.extend(document.remarks(text).map(String::from));
    recorder
}

impl Roster {
    /// Records the state that `whole` declares, unless its id is taken.
    pub fn declare(
        &mut self,
        recorder: &mut Recorder,
        (id, id_span): Placed,
        name: Option<Placed>,
        whole: Span,
    ) -> Option<(StateId, u32)> {
        let number = key(id);
        if self.by_id.contains_key(&*number) {
            let message = || format!("Another state has the id {} already.", code(id.trim()));
            recorder.out.problems.report(Code::DuplicateState, |it| Problem::new(it, id_span, message()));
            return None;
        }
        let wanted = name.map_or_else(|| format!("q{number}"), |(name, _)| name.to_owned());
        let is_taken = self.names.find(&wanted).is_some();
        let place = self.names.push_unused(&if is_taken { format!("{wanted}_{number}") } else { wanted });
        let name_span = name.map(|(_, span)| span);
        let state = recorder.out.state(self.names.get(place), name_span.unwrap_or(id_span), Role::Listed);
        recorder.entry(state, id_span, whole);
        recorder.close(Kind::Declaration, whole);
        if let Some(span) = name_span {
            recorder.mention(Named::State(state), span);
        }
        self.by_id.insert(number.into(), (state, place));
        Some((state, place))
    }

    pub fn find(&self, id: &str) -> Option<(StateId, u32)> {
        self.by_id.get(&*key(id)).copied()
    }

    /// The state whose id `element` holds. That there is none is reported.
    pub fn resolve(&self, recorder: &mut Recorder, element: &Element) -> Option<(StateId, u32)> {
        let found = self.find(&element.text);
        if found.is_none() {
            let message = || format!("No state has the id {}.", code(element.text.trim()));
            recorder
                .out
                .problems
                .report(Code::UndefinedState, |it| Problem::new(it, element.whole, message()));
        }
        found
    }
}
