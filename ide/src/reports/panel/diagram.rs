//! The states and arrows to draw: all of them, or in a large automaton those near one state.

use std::collections::{HashMap, HashSet};

use nerode_automata::StateId;
use nerode_syntax::{Machine, Refusal};

use super::REPLY_ROOM;
use super::drawing::Drawing;
use super::label::label;
use super::replies::{Arrow, Diagram, Kind, NerodeClass, State};
use crate::analysis::classes::Class;
use crate::analysis::{Analysis, Facts};
use crate::constructions::minimization;
use crate::reports::explain::classes_of;

const MOST_STATES: usize = 300;
const MOST_ARROWS: usize = 900;

/// `around` is the middle of a neighbourhood. Without it, or if there is no such state, that is the start.
pub fn diagram<'a>(
    analysis: &Analysis,
    facts: Facts<'a>,
    around: Option<&str>,
    is_quotient: bool,
) -> Result<Diagram<'a>, Refusal> {
    let around = around.and_then(|name| facts.machine.find_state(name));
    if !is_quotient {
        let written = analysis.source.shown_states().len();
        return Subject { facts, machine: facts.machine, originals: None, written }.diagram(around);
    }
    let classes = classes_of(facts)?;
    let rewrite = minimization::quotient(facts, classes, false);
    let kept: Vec<StateId> = classes.dfa.states().filter(|&state| rewrite.keeps(state)).collect();
    let around = around.and_then(|state| kept.binary_search(&classes.representative(state)?).ok());
    let machine = &rewrite.apply(facts.machine);
    let subject = Subject { facts, machine, originals: Some(&kept), written: kept.len() };
    subject.diagram(around.map(|index| StateId(index as u32)))
}

/// What a diagram is of.
struct Subject<'a, 'quotient> {
    facts: Facts<'a>,
    /// The file's automaton, or its quotient.
    machine: &'quotient Machine,
    /// For each state of a quotient, the file's state of that name.
    originals: Option<&'quotient [StateId]>,
    written: usize,
}

impl<'a> Subject<'a, '_> {
    fn diagram(&self, around: Option<StateId>) -> Result<Diagram<'a>, Refusal> {
        let facts = self.facts;
        let machine = self.machine;
        let drawing = Drawing { automaton: &machine.automaton, written: self.written };
        let mut states: Vec<StateId> = drawing.states().take(MOST_STATES + 1).collect();
        let fits = states.len() <= MOST_STATES && drawing.arrows_among(&states).len() <= MOST_ARROWS;
        let around = around.filter(|&state| drawing.has(state));
        let centre = around.or(machine.automaton.starts().first().copied()).filter(|_| !fits);
        if let Some(centre) = centre {
            states = drawing.neighbourhood(centre);
        }
        let arrows = drawing.arrows_among(&states);
        let mut room = REPLY_ROOM;
        let ends = arrows.keys().flat_map(|&(from, to)| [from, to]);
        room.take_names(states.iter().copied().chain(ends).map(|state| machine.state(state)))?;
        let representatives = states.iter().filter_map(|&state| self.representative(state));
        room.take_names(representatives.map(|state| facts.machine.state(state)))?;
        let edges = arrows.into_iter().map(|((from, to), words)| {
            let label = label(machine, facts.words, &words);
            Arrow { from: self.name(from), to: self.name(to), label }
        });
        let classes = self.classes(&states);
        let describe = |&state: &StateId| {
            let original = self.original(state);
            let class = self.representative(state).and_then(|representative| classes.get(&representative));
            State {
                name: self.name(state),
                start: machine.automaton.starts().binary_search(&state).is_ok(),
                accepting: machine.automaton.is_accepting(state),
                reachable: facts.is_reachable(original),
                dead: facts.is_dead(original),
                helper: state.index() >= self.written,
                continues: drawing.targets(state).any(|target| states.binary_search(&target).is_err()),
                class: class.cloned(),
            }
        };
        Ok(Diagram {
            kind: if facts.classes().is_some() { Kind::Dfa } else { Kind::Nfa },
            total: self.written,
            needed: facts.classes().map(|classes| minimization::quotient_size(facts, classes)),
            around: centre.map(|state| self.name(state)),
            states: states.iter().map(describe).collect(),
            edges: edges.collect(),
        })
    }

    fn original(&self, state: StateId) -> StateId {
        self.originals.map_or(state, |originals| originals[state.index()])
    }

    /// It is borrowed from the file's automaton, which outlives the quotient.
    fn name(&self, state: StateId) -> &'a str {
        self.facts.machine.state(self.original(state))
    }

    fn representative(&self, state: StateId) -> Option<StateId> {
        let state = Some(self.original(state)).filter(|&state| self.facts.is_reachable(state))?;
        self.facts.classes()?.representative(state)
    }

    /// The classes of these states, by representative. A class is called by its first word, as in a hover.
    fn classes(&self, states: &[StateId]) -> HashMap<StateId, NerodeClass<'a>> {
        let facts = self.facts;
        let Some(classes) = facts.classes() else { return HashMap::new() };
        let wanted: HashSet<_> = states.iter().filter_map(|&state| self.representative(state)).collect();
        let describe = |class: Class| {
            let representative =
                classes.representative_of(class.id).filter(|state| wanted.contains(state))?;
            let described = NerodeClass {
                representative: facts.machine.state(representative),
                size: classes.members(representative).len(),
                label: format!("[{}]", classes.first_word(class)?.bare(facts.words)),
            };
            Some((representative, described))
        };
        classes.in_order().filter_map(describe).collect()
    }
}
