//! Judges a proposed partition of the states as a Myhill–Nerode relation.

mod blocks;

use std::fmt;

use nerode_automata::textbook::congruence::{Verdict, judge};
use nerode_automata::{StateId, SymbolId};
use nerode_syntax::Refusal;
use nerode_syntax::display::{code, list};
use serde::Serialize;

use self::blocks::blocks;
use super::explain::classes_of;
use super::{STATELESS_CLASS, check_room_for_word};
use crate::analysis::Facts;
use crate::analysis::classes::ClassFacts;
use crate::markup::Markup;

/// Four questions about a partition, and the reason for each no.
#[derive(Debug, Serialize)]
pub struct Judgement<'a> {
    /// Whether each symbol leads the states of one block into one block.
    right_congruence: bool,
    /// Whether the states of a block all accept, or all reject.
    refines_acceptance: bool,
    /// Whether the blocks are the Nerode classes.
    coarsest: bool,
    /// Whether the states of a block accept the same words.
    weak_nerode: bool,
    counterexamples: Counterexamples<'a>,
    /// The states in the blocks that no word reaches. Only `weak_nerode` counts them.
    unreachable: Vec<&'a str>,
    #[serde(skip)]
    has_stateless_class: bool,
}

/// Null where the answer is yes.
#[derive(Debug, Serialize)]
struct Counterexamples<'a> {
    right_congruence: Option<Counterexample<'a>>,
    refines_acceptance: Option<Counterexample<'a>>,
    coarsest: Option<Counterexample<'a>>,
    weak_nerode: Option<Counterexample<'a>>,
}

#[derive(Debug, Serialize)]
struct Counterexample<'a> {
    states: [&'a str; 2],
    /// The first word that reaches each.
    words: [Option<Vec<&'a str>>; 2],
    /// Against a congruence: the symbol that leads them into different blocks.
    #[serde(skip_serializing_if = "Option::is_none")]
    symbol: Option<&'a str>,
    /// Where `symbol` leads each, with null for no transition.
    #[serde(skip_serializing_if = "Option::is_none")]
    targets: Option<[Option<&'a str>; 2]>,
    /// Against a partition that is too coarse: the suffix that tells them apart.
    #[serde(skip_serializing_if = "Option::is_none")]
    suffix: Option<Vec<&'a str>>,
    #[serde(skip)]
    why: String,
}

/// The answer gives the words of its counterexamples whole.
fn check_room(facts: Facts, classes: ClassFacts, verdict: &Verdict) -> Result<(), Refusal> {
    let not_congruent = verdict.not_congruent.map(|(first, second, _)| (first, second));
    let pairs = [not_congruent, verdict.mixes_acceptance, verdict.too_coarse.or(verdict.too_fine)];
    let states = pairs.into_iter().flatten().flat_map(|(first, second)| [first, second]);
    let suffix = verdict.too_coarse.and_then(|(first, second)| classes.separation(first, second));
    let words = states.filter_map(|state| facts.access_word(state)).chain(suffix.map(|(word, _)| word));
    check_room_for_word(facts.words, &words.flatten().collect::<Vec<_>>())
}

pub fn partition<'a>(facts: Facts<'a>, spelled: &str) -> Result<Judgement<'a>, Refusal> {
    facts.machine.require_language("judging a partition")?;
    let classes = classes_of(facts)?;
    let blocks = blocks(facts, spelled)?;
    // A Myhill–Nerode relation is on words, so it says nothing of a state that none reaches.
    let mut reached = blocks.clone();
    reached.retain_mut(|block| {
        block.retain(|&state| facts.is_reachable(state));
        !block.is_empty()
    });
    let verdict = judge(classes.dfa, classes.raw(), &reached);
    check_room(facts, classes, &verdict)?;
    let critic = Critic { facts, classes };
    let class = |state: StateId| classes.raw().class_of(state);
    let mut neighbours = blocks.iter().flat_map(|block| block.windows(2)).map(|pair| (pair[0], pair[1]));
    let differing =
        verdict.too_coarse.or_else(|| neighbours.find(|&(first, second)| class(first) != class(second)));
    let unreached = blocks.iter().flatten().filter(|&&state| !facts.is_reachable(state));
    let too_coarse = verdict
        .too_coarse
        .and_then(|pair| critic.not_weak(pair))
        .map(|found| Counterexample { why: format!("it is too coarse to qualify: {}", found.why), ..found });
    let counterexamples = Counterexamples {
        right_congruence: verdict.not_congruent.map(|found| critic.not_congruent(found)),
        refines_acceptance: verdict.mixes_acceptance.map(|pair| critic.mixes_acceptance(pair)),
        coarsest: too_coarse.or_else(|| verdict.too_fine.map(|pair| critic.too_fine(pair))),
        weak_nerode: differing.and_then(|pair| critic.not_weak(pair)),
    };
    Ok(Judgement {
        right_congruence: counterexamples.right_congruence.is_none(),
        refines_acceptance: counterexamples.refines_acceptance.is_none(),
        coarsest: counterexamples.coarsest.is_none(),
        weak_nerode: counterexamples.weak_nerode.is_none(),
        counterexamples,
        unreachable: unreached.map(|&state| facts.machine.state(state)).collect(),
        has_stateless_class: classes.has_stateless_class(),
    })
}

/// Words each fault of a [`Verdict`].
struct Critic<'a> {
    facts: Facts<'a>,
    classes: ClassFacts<'a>,
}

impl<'a> Critic<'a> {
    fn name(&self, state: StateId) -> String {
        code(self.facts.machine.state(state))
    }

    fn reached(&self, state: StateId) -> String {
        let word = self.facts.access(state).map(|word| word.quoted(self.facts.words));
        format!("{} (after {})", self.name(state), word.unwrap_or_default())
    }

    fn about(&self, states: [StateId; 2], why: String) -> Counterexample<'a> {
        let facts = self.facts;
        Counterexample {
            states: states.map(|state| facts.machine.state(state)),
            words: states.map(|state| facts.access_word(state).map(|word| facts.words.names(&word))),
            symbol: None,
            targets: None,
            suffix: None,
            why,
        }
    }

    fn not_congruent(&self, (first, second, symbol): (StateId, StateId, SymbolId)) -> Counterexample<'a> {
        let machine = self.facts.machine;
        let targets = [first, second].map(|state| self.classes.dfa.next(state, symbol));
        let moves = match targets.map(|target| target.map(|state| self.name(state))) {
            [Some(one), Some(other)] => format!("they go to {one} and {other}, which do not"),
            [one, other] => {
                format!("one goes to {} and the other has no transition", one.or(other).unwrap_or_default())
            }
        };
        let why = format!(
            "{} and {} share a block, but on {} {moves}",
            self.reached(first),
            self.reached(second),
            code(machine.symbol(symbol))
        );
        Counterexample {
            symbol: Some(machine.symbol(symbol)),
            targets: Some(targets.map(|target| target.map(|state| machine.state(state)))),
            ..self.about([first, second], why)
        }
    }

    fn mixes_acceptance(&self, (yes, no): (StateId, StateId)) -> Counterexample<'a> {
        let why =
            format!("{} accepts and {} rejects, but they share a block", self.reached(yes), self.reached(no));
        self.about([yes, no], why)
    }

    fn not_weak(&self, (first, second): (StateId, StateId)) -> Option<Counterexample<'a>> {
        let (word, accepter) = self.classes.separation(first, second)?;
        let why = format!(
            "{} and {} share a block, but {} is accepted only from {}",
            self.name(first),
            self.name(second),
            self.facts.words.quoted(&word),
            self.name(accepter)
        );
        Some(Counterexample {
            suffix: Some(self.facts.words.names(&word)),
            ..self.about([first, second], why)
        })
    }

    fn too_fine(&self, (first, second): (StateId, StateId)) -> Counterexample<'a> {
        let why = format!(
            "{} and {} are in different blocks, but no suffix tells them apart",
            self.reached(first),
            self.reached(second)
        );
        self.about([first, second], why)
    }
}

impl fmt::Display for Judgement<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let row = |question: &str, objection: &Option<Counterexample>| {
            let answer = objection.as_ref().map_or("Yes.".into(), |found| format!("No: {}.", found.why));
            vec![question.into(), answer]
        };
        let rows = [
            row("A right congruence?", &self.counterexamples.right_congruence),
            row("Refines acceptance?", &self.counterexamples.refines_acceptance),
            row("The coarsest such?", &self.counterexamples.coarsest),
            row("A weak Nerode relation?", &self.counterexamples.weak_nerode),
        ];
        let conclusion = match [self.right_congruence, self.refines_acceptance, self.coarsest] {
            [true, true, true] if self.has_stateless_class => {
                &format!("The Nerode classes are these{STATELESS_CLASS}.")
            }
            [true, true, true] => "These are the Nerode classes.",
            [true, true, false] => {
                "This is a Myhill–Nerode relation, but not the coarsest: it has more blocks than it needs."
            }
            _ if self.weak_nerode => {
                "This is not a Myhill–Nerode relation. But states that share a block accept the same words."
            }
            _ => "This is not a Myhill–Nerode relation.",
        };
        write!(formatter, "{}\n{conclusion}", Markup::Plain.table(&rows))?;
        if !self.unreachable.is_empty() {
            let names = list(self.unreachable.iter().map(|name| code(name)), 8);
            write!(formatter, "\nNo word reaches {names}, which only the last question counts.")?;
        }
        Ok(())
    }
}
