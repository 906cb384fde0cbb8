//! The Myhill–Nerode classes of a DFA, or of a machine with outputs.
//!
//! They are classes of words. A class's members are the reachable states that its words lead to. The words that
//! run into a missing transition lead to none: they are in the dead class, which so may have no member. A
//! machine with outputs has no such class: it does not take those words at all.

use std::sync::OnceLock;

use nerode_automata::behaviour::Behaviour;
use nerode_automata::graph::Groups;
use nerode_automata::words::FirstWords;
use nerode_automata::{Budget, ClassId, Classes, Dfa, Separator, StateId, Stopped, Word};

use super::facts::{Facts, WORDS_KEPT};
use super::observed::{Observed, Observer};
use super::witness::Witness;

const NO_MEMBER: StateId = StateId(u32::MAX);

/// The stored part of [`ClassFacts`].
pub(super) struct Partition {
    pub classes: Classes,
    /// [`NO_MEMBER`] for a class that no word reaches.
    representatives: Vec<StateId>,
    reachable_classes: usize,
    members: OnceLock<Groups<StateId>>,
    first_stuck: OnceLock<Option<Stuck>>,
    separator: OnceLock<Separator>,
    first_words: OnceLock<FirstWords>,
}

/// The first word that runs into a missing transition.
struct Stuck {
    word: Word,
    /// How many states are reached by earlier words.
    rank: usize,
}

impl Partition {
    pub fn new(dfa: &Dfa, classes: Classes, is_reachable: &[bool]) -> Self {
        let mut representatives = vec![NO_MEMBER; classes.count()];
        // States are numbered in the order of their definitions, so going backwards leaves the first defined.
        for state in dfa.states().rev().filter(|state| is_reachable[state.index()]).chain([dfa.start()]) {
            representatives[classes.class_of(state).index()] = state;
        }
        let reachable_classes = representatives.iter().filter(|&&state| state != NO_MEMBER).count();
        Self {
            classes,
            representatives,
            reachable_classes,
            members: OnceLock::new(),
            first_stuck: OnceLock::new(),
            separator: OnceLock::new(),
            first_words: OnceLock::new(),
        }
    }
}

/// A class, and where its first word leads.
#[derive(Clone, Copy, Debug)]
pub struct Class {
    pub id: ClassId,
    /// `None` if that word runs into a missing transition.
    pub first_reached: Option<StateId>,
}

#[derive(Clone, Copy)]
pub struct ClassFacts<'a> {
    pub dfa: &'a Dfa,
    pub behaviour: Behaviour<'a>,
    partition: &'a Partition,
    facts: Facts<'a>,
}

impl<'a> ClassFacts<'a> {
    pub(super) fn new(facts: Facts<'a>, behaviour: Behaviour<'a>, partition: &'a Partition) -> Self {
        Self { dfa: behaviour.dfa, behaviour, partition, facts }
    }

    /// Over all states, reachable or not.
    pub fn raw(&self) -> &'a Classes {
        &self.partition.classes
    }

    /// The number of classes that have a member.
    pub fn count(&self) -> usize {
        self.partition.reachable_classes
    }

    /// Whether the dead class has a member.
    pub fn has_dead_class(&self) -> bool {
        self.representative_of(ClassId::DEAD).is_some()
    }

    /// Whether the dead class has words, but no member.
    pub fn has_stateless_class(&self) -> bool {
        !self.facts.has_outputs() && !self.facts.is_complete() && !self.has_dead_class()
    }

    /// The number of the language's classes, with or without a member.
    pub fn index(&self) -> usize {
        self.count() + usize::from(self.has_stateless_class())
    }

    /// The start if it is equivalent to `state`, else the first defined member that is. An unreachable state
    /// may have none.
    #[inline]
    pub fn representative(&self, state: StateId) -> Option<StateId> {
        self.representative_of(self.raw().class_of(state))
    }

    #[inline]
    pub fn representative_of(&self, class: ClassId) -> Option<StateId> {
        Some(self.partition.representatives[class.index()]).filter(|&found| found != NO_MEMBER)
    }

    /// The reachable states that are equivalent to `state`, in the order of their definitions.
    pub fn members(&self, state: StateId) -> &'a [StateId] {
        let members = self.partition.members.get_or_init(|| {
            let reachable = self.dfa.states().filter(|&state| self.facts.is_reachable(state));
            Groups::new(
                self.raw().count(),
                reachable.map(|state| (self.raw().class_of(state).index(), state)),
            )
        });
        members.get(self.raw().class_of(state).index())
    }

    fn first_stuck(&self) -> Option<&'a Stuck> {
        let find = || {
            let (state, symbol) =
                self.facts.first_missing_transition().filter(|_| !self.facts.has_outputs())?;
            let mut word = self.facts.access_word(state)?;
            word.push(symbol);
            let is_earlier = |&state: &StateId| {
                self.facts
                    .access_word(state)
                    .is_some_and(|access| (access.len(), &access) < (word.len(), &word))
            };
            let rank = self.facts.reachable().partition_point(is_earlier);
            Some(Stuck { word, rank })
        };
        self.partition.first_stuck.get_or_init(find).as_ref()
    }

    /// All the language's classes, in the order of their first words.
    pub fn in_order(&self) -> impl Iterator<Item = Class> + use<'a> {
        let classes = self.raw();
        let stuck = self.first_stuck();
        let (earlier, later) = self.facts.reachable().split_at(stuck.map_or(0, |stuck| stuck.rank));
        let of_state = |&state: &StateId| Class { id: classes.class_of(state), first_reached: Some(state) };
        let of_stuck = stuck.map(|_| Class { id: ClassId::DEAD, first_reached: None });
        let mut is_seen = vec![false; classes.count()];
        let is_first = move |class: &Class| !std::mem::replace(&mut is_seen[class.id.index()], true);
        earlier.iter().map(of_state).chain(of_stuck).chain(later.iter().map(of_state)).filter(is_first)
    }

    /// The word that a class is called by.
    pub fn first_word(&self, class: Class) -> Option<Witness> {
        match class.first_reached {
            Some(state) => self.facts.access(state),
            None => self.first_stuck().map(|stuck| Witness::of(&stuck.word)),
        }
    }

    /// The first [`WORDS_KEPT`] words in the class of `state`.
    pub fn first_words(&self, state: StateId) -> Vec<Word> {
        self.first_words_of(self.raw().class_of(state))
    }

    pub fn first_words_of(&self, class: ClassId) -> Vec<Word> {
        self.all_first_words().of(class.index())
    }

    /// The first [`WORDS_KEPT`] words that reach `state` itself, if it is reachable and its class has others.
    pub fn own_words(&self, state: StateId) -> Option<Vec<Word>> {
        let has_stuck_words = self.facts.is_dead(state) && !self.facts.is_complete();
        let has_others = self.facts.is_reachable(state) && (has_stuck_words || self.members(state).len() > 1);
        has_others.then(|| self.all_first_words().reaching(self.raw().class_of(state).index(), state))
    }

    fn all_first_words(&self) -> &'a FirstWords {
        let class_of =
            |end: Option<StateId>| end.map_or(ClassId::DEAD, |end| self.raw().class_of(end)).index();
        self.partition
            .first_words
            .get_or_init(|| FirstWords::new(self.dfa, WORDS_KEPT, self.raw().count(), class_of))
    }

    /// Does the long part of [`ClassFacts::distinction`] beforehand, where it can be cancelled.
    pub fn prepare_separations(&self, budget: &Budget) -> Result<(), Stopped> {
        if self.partition.separator.get().is_none() {
            let separator = Separator::of(self.behaviour, budget)?;
            self.partition.separator.get_or_init(|| separator);
        }
        Ok(())
    }

    /// The first word that tells the two apart, and what it shows last from each.
    pub fn distinction(&self, pair: [StateId; 2]) -> Option<(Word, [Observed<'a>; 2])> {
        if self.raw().equivalent(pair[0], pair[1]) {
            return None;
        }
        self.prepare_separations(&Budget::default()).ok()?;
        let word = self.partition.separator.get()?.word_between(self.behaviour, Some(pair[0]), Some(pair[1]));
        let [first, second] = pair.map(|state| self.behaviour.after(Some(state), &word));
        let observed =
            [first?, second?].map(|observation| Observer::of(self.facts.machine).name(observation));
        Some((word, observed))
    }

    /// In an acceptor: that word, and the one of the two that accepts it.
    pub fn separation(&self, first: StateId, second: StateId) -> Option<(Word, StateId)> {
        let (word, observed) = self.distinction([first, second])?;
        Some((word, if observed[0] == Observed::Verdict(true) { first } else { second }))
    }
}

/// The first `most` of `members`, whose last gives way to `representative` if that is not among them.
pub fn shortened_class<T: Copy + PartialEq>(members: &[T], representative: T, most: usize) -> Vec<T> {
    let mut shown = members[..members.len().min(most)].to_vec();
    if !shown.contains(&representative) && members[shown.len()..].contains(&representative) {
        shown.pop();
        shown.push(representative);
    }
    shown
}
