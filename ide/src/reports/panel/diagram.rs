//! The states and arrows to draw: all of them, or in a large automaton those near one state.

use std::collections::{BTreeMap, HashMap, HashSet};

use nerode_automata::{Edge, Nfa, StateId, Word, graph};
use nerode_syntax::{Machine, Refusal};
use serde_json::{Value, json};

use super::REPLY_ROOM;
use super::label::label;
use crate::analysis::classes::Class;
use crate::analysis::{Analysis, Facts};
use crate::constructions::minimization;
use crate::reports::explain::classes_of;

const MOST_STATES: usize = 300;
const MOST_ARROWS: usize = 900;
/// A neighbourhood is laid out again at each move of the cursor, and should be legible without zooming.
const MOST_NEIGHBOURS: usize = 20;
const MOST_ARROWS_AMONG_NEIGHBOURS: usize = 60;

/// An automaton whose helper states, which spell out a long label, are folded into their arrows.
#[derive(Clone, Copy)]
pub(super) struct Drawing<'a> {
    pub automaton: &'a Nfa,
    /// States from this one on are helpers.
    pub written: usize,
}

impl Drawing<'_> {
    /// A grammar's rule that names no variable ends in a helper, and its arrow needs somewhere to point.
    pub fn has(self, state: StateId) -> bool {
        state.index() < self.written || self.automaton.edges(state).is_empty()
    }

    /// The transitions that are drawn as one with `first`. A helper has just one.
    fn chain(self, first: Edge) -> impl Iterator<Item = Edge> {
        let next = move |edge: &Edge| (!self.has(edge.target)).then(|| self.automaton.edges(edge.target)[0]);
        std::iter::successors(Some(first), next)
    }

    pub fn end(self, first: Edge) -> StateId {
        self.chain(first).last().unwrap_or(first).target
    }

    fn targets(self, state: StateId) -> impl Iterator<Item = StateId> {
        self.automaton.edges(state).iter().map(move |&edge| self.end(edge))
    }

    fn states(self) -> impl Iterator<Item = StateId> + Clone {
        self.automaton.states().filter(move |&state| self.has(state))
    }

    fn arrows_among(self, states: &[StateId]) -> BTreeMap<(StateId, StateId), Vec<Word>> {
        let is_included: HashSet<_> = states.iter().collect();
        let mut arrows: BTreeMap<_, Vec<Word>> = BTreeMap::new();
        for &source in states {
            for &edge in self.automaton.edges(source) {
                let target = self.end(edge);
                if is_included.contains(&target) {
                    let word = self.chain(edge).map(|edge| edge.symbol).collect();
                    arrows.entry((source, target)).or_default().push(word);
                }
            }
        }
        arrows
    }

    /// The states nearest to `centre`, along arrows in either direction.
    fn neighbourhood(self, centre: StateId) -> Vec<StateId> {
        let incoming = graph::incoming(self.automaton);
        let origin = |state| {
            let before = |helper: &StateId| incoming.get(helper.index()).first().map(|entry| entry.source);
            std::iter::successors(Some(state), before).find(|&state| self.has(state))
        };
        let mut found = vec![centre];
        let mut head = 0;
        while let Some(&state) = found.get(head).filter(|_| found.len() < MOST_NEIGHBOURS) {
            head += 1;
            let sources = incoming.get(state.index()).iter().filter_map(|entry| origin(entry.source));
            for neighbour in self.targets(state).chain(sources) {
                if found.len() < MOST_NEIGHBOURS && !found.contains(&neighbour) {
                    found.push(neighbour);
                }
            }
        }
        while self.arrows_among(&found).len() > MOST_ARROWS_AMONG_NEIGHBOURS {
            found.pop();
        }
        found.sort_unstable();
        found
    }
}

/// `around` is the middle of a neighbourhood. Without it, or if there is no such state, that is the start.
pub fn diagram(
    analysis: &Analysis,
    facts: Facts,
    around: Option<&str>,
    is_quotient: bool,
) -> Result<Value, Refusal> {
    let around = around.and_then(|name| facts.machine.find_state(name));
    if !is_quotient {
        let written = analysis.source.shown_states().len();
        return Page { facts, machine: facts.machine, originals: None, written }.json(around);
    }
    let classes = classes_of(facts)?;
    let rewrite = minimization::quotient(facts, classes, false);
    let kept: Vec<StateId> = classes.dfa.states().filter(|&state| rewrite.keeps(state)).collect();
    let around = around.and_then(|state| kept.binary_search(&classes.representative(state)?).ok());
    let machine = &rewrite.apply(facts.machine);
    let page = Page { facts, machine, originals: Some(&kept), written: kept.len() };
    page.json(around.map(|index| StateId(index as u32)))
}

struct Page<'a> {
    facts: Facts<'a>,
    /// The file's automaton, or its quotient.
    machine: &'a Machine,
    /// For each state of a quotient, the file's state of that name.
    originals: Option<&'a [StateId]>,
    written: usize,
}

impl Page<'_> {
    fn json(&self, around: Option<StateId>) -> Result<Value, Refusal> {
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
            json!({"from": machine.state(from), "to": machine.state(to), "label": label})
        });
        let classes = self.classes(&states);
        let describe = |&state: &StateId| {
            let original = self.original(state);
            let class = self.representative(state).and_then(|representative| classes.get(&representative));
            json!({
                "name": machine.state(state),
                "start": machine.automaton.starts().binary_search(&state).is_ok(),
                "accepting": machine.automaton.is_accepting(state),
                "reachable": facts.is_reachable(original),
                "dead": facts.is_dead(original),
                "helper": state.index() >= self.written,
                "continues": drawing.targets(state).any(|target| states.binary_search(&target).is_err()),
                "class": class,
            })
        };
        Ok(json!({
            "kind": if facts.classes().is_some() { "dfa" } else { "nfa" },
            "total": self.written,
            "needed": facts.classes().map(|classes| minimization::quotient_size(facts, classes)),
            "around": centre.map(|state| machine.state(state)),
            "states": states.iter().map(describe).collect::<Vec<_>>(),
            "edges": edges.collect::<Vec<_>>(),
        }))
    }

    fn original(&self, state: StateId) -> StateId {
        self.originals.map_or(state, |originals| originals[state.index()])
    }

    fn representative(&self, state: StateId) -> Option<StateId> {
        let state = Some(self.original(state)).filter(|&state| self.facts.is_reachable(state))?;
        self.facts.classes()?.representative(state)
    }

    /// The classes of these states, by representative. A class is called by its first word, as in a hover.
    fn classes(&self, states: &[StateId]) -> HashMap<StateId, Value> {
        let (facts, Some(classes)) = (self.facts, self.facts.classes()) else { return HashMap::new() };
        let wanted: HashSet<_> = states.iter().filter_map(|&state| self.representative(state)).collect();
        let describe = |class: Class| {
            let representative =
                classes.representative_of(class.id).filter(|state| wanted.contains(state))?;
            let described = json!({
                "representative": facts.machine.state(representative),
                "size": classes.members(representative).len(),
                "label": format!("[{}]", classes.first_word(class)?.bare(facts.words)),
            });
            Some((representative, described))
        };
        classes.in_order().filter_map(describe).collect()
    }
}
