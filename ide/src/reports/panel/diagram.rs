//! The states and arrows to draw: all of them, or in a large automaton those near one state.

use std::collections::{HashMap, HashSet};

use nerode_automata::StateId;
use nerode_automata::behaviour::OutputKind;
use nerode_syntax::drawing::outputs::{self, Label};
use nerode_syntax::word::Words;
use nerode_syntax::{Machine, Refusal, Source};

use super::REPLY_ROOM;
use super::drawing::{Drawing, is_drawn_as_dfa};
use super::label::{label, typed};
use super::replies::{Arrow, Diagram, Kind, NerodeClass, State};
use super::responses;
use crate::analysis::classes::Class;
use crate::analysis::{Analysis, Facts};
use crate::constructions::minimization;
use crate::reports::explain::classes_of;

const MOST_STATES: usize = 300;
const MOST_ARROWS: usize = 900;

/// `around` is the middle of a neighbourhood. Without it, or if there is no such state, that is the start.
pub fn diagram<'a>(
    analysis: &'a Analysis,
    facts: Facts<'a>,
    around: Option<&str>,
    is_quotient: bool,
) -> Result<Diagram<'a>, Refusal> {
    if !is_quotient {
        return as_understood(analysis, around);
    }
    let around = around.and_then(|name| facts.machine.find_state(name));
    let classes = classes_of(facts)?;
    let rewrite = minimization::quotient(facts, classes, false);
    let kept: Vec<StateId> = classes.dfa.states().filter(|&state| rewrite.keeps(state)).collect();
    let around = around.and_then(|state| kept.binary_search(&classes.representative(state)?).ok());
    let machine = &rewrite.apply(facts.machine);
    let subject = Subject {
        source: &analysis.source,
        facts: Some(facts),
        machine,
        originals: Some(&kept),
        written: kept.len(),
    };
    subject.diagram(around.map(|index| StateId(index as u32)))
}

/// The file's automaton, or as much of it as was understood. While it has errors, nothing is claimed of any state.
pub(super) fn as_understood<'a>(
    analysis: &'a Analysis,
    around: Option<&str>,
) -> Result<Diagram<'a>, Refusal> {
    let source = &*analysis.source;
    let machine = &source.machine;
    let subject = Subject {
        source,
        facts: analysis.facts(),
        machine,
        originals: None,
        written: source.definitions.len(),
    };
    subject.diagram(around.and_then(|name| machine.find_state(name)))
}

fn kind_of(machine: &Machine) -> Kind {
    match machine.output_kind() {
        Some(OutputKind::Mealy) => Kind::Mealy,
        Some(OutputKind::Moore) => Kind::Moore,
        None if is_drawn_as_dfa(&machine.automaton) => Kind::Dfa,
        None => Kind::Nfa,
    }
}

/// What a diagram is of.
struct Subject<'a, 'quotient> {
    source: &'a Source,
    facts: Option<Facts<'a>>,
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
        let centre = around
            .or(machine.automaton.starts().first().copied())
            .or(states.first().copied())
            .filter(|_| !fits);
        if let Some(centre) = centre {
            states = drawing.neighbourhood(centre);
        }
        let arrows = drawing.arrows_among(&states);
        let mut room = REPLY_ROOM;
        let ends = arrows.keys().flat_map(|&(from, to)| [from, to]);
        room.take_names(states.iter().copied().chain(ends).map(|state| machine.state(state)))?;
        let representatives = states.iter().filter_map(|&state| self.representative(state));
        room.take_names(representatives.map(|state| self.source.machine.state(state)))?;
        room.take_names(states.iter().filter_map(|&state| machine.output(state, None)))?;
        let kind = kind_of(machine);
        let spelling = Words::new(&machine.symbols);
        let edges = arrows.into_iter().map(|((from, to), words)| {
            let (Label { shown, whole }, symbols) = if kind == Kind::Mealy {
                let groups = outputs::groups(machine, from, words.concat());
                (outputs::label(machine, &groups), responses::typed(machine, &groups))
            } else {
                (Label { shown: label(machine, spelling, &words), whole: None }, typed(machine, &words))
            };
            Arrow { from: self.name(from), to: self.name(to), label: shown, whole_label: whole, symbols }
        });
        let classes = self.classes(&states);
        let describe = |&state: &StateId| {
            let original = self.original(state);
            let class = self.representative(state).and_then(|representative| classes.get(&representative));
            State {
                name: self.name(state),
                start: machine.automaton.starts().binary_search(&state).is_ok(),
                accepting: machine.automaton.is_accepting(state),
                output: self.source.machine.output(original, None),
                reachable: facts.is_none_or(|facts| facts.is_reachable(original)),
                dead: facts.is_some_and(|facts| facts.is_dead(original)),
                ghost: !self.source.defines(original),
                helper: state.index() >= self.written,
                continues: drawing.targets(state).any(|target| states.binary_search(&target).is_err()),
                class: class.cloned(),
            }
        };
        Ok(Diagram {
            total: self.written,
            needed: facts.and_then(|facts| Some(minimization::quotient_size(facts, facts.classes()?))),
            around: centre.map(|state| self.name(state)),
            states: states.iter().map(describe).collect(),
            edges: edges.collect(),
            kind,
        })
    }

    fn original(&self, state: StateId) -> StateId {
        self.originals.map_or(state, |originals| originals[state.index()])
    }

    /// It is borrowed from the file's automaton, which outlives the quotient.
    fn name(&self, state: StateId) -> &'a str {
        self.source.machine.state(self.original(state))
    }

    fn representative(&self, state: StateId) -> Option<StateId> {
        let facts = self.facts?;
        let state = Some(self.original(state)).filter(|&state| facts.is_reachable(state))?;
        facts.classes()?.representative(state)
    }

    /// The classes of these states, by representative. A class is called by its first word, as in a hover.
    fn classes(&self, states: &[StateId]) -> HashMap<StateId, NerodeClass<'a>> {
        let Some(facts) = self.facts else { return HashMap::new() };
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
