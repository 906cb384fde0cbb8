//! A test suite that no faulty machine passes unless it has many more states: the HSI method.
//!
//! Each test is the first word of a class, up to `extra_states` + 1 further symbols, and one of the words that
//! identify the class so reached. The tests are gathered in a trie, whose size the budget limits.

mod identifiers;

use std::collections::VecDeque;

use self::identifiers::Identifiers;
use crate::access::WordTree;
use crate::behaviour::{Behaviour, Place};
use crate::budget::{Budget, Stopped};
use crate::classes::Classes;
use crate::ids::{ClassId, NONE, SymbolId, Word};

pub struct Suite {
    /// Shortest first, and then in the order of the symbols.
    pub words: Vec<Word>,
    /// The states of the minimal machine, without the dead state that a partial acceptor leaves out.
    pub states: usize,
}

impl Suite {
    /// A machine of the same kind with at most [`Suite::states`] + `extra_states` states, complete or not, shows the
    /// same on all the words only if it is equivalent.
    pub fn new(behaviour: Behaviour, extra_states: usize, budget: &Budget) -> Result<Self, Stopped> {
        let classes = Classes::of(behaviour, budget)?;
        let mut trie = Trie::new(budget);
        let basis = Basis::new(behaviour, &classes, &mut trie)?;
        let identifiers = Identifiers::new(behaviour, &basis.places, budget)?;
        let reached = basis.nodes.iter().zip(&basis.places);
        let mut pending: Vec<_> = reached.map(|(&node, &place)| (node, place, 0)).collect();
        while let Some((node, place, depth)) = pending.pop() {
            trie.is_test[node as usize] = true;
            if place.is_none() && behaviour.outputs.is_some() {
                continue;
            }
            for word in identifiers.of(basis.index_of_class[class_of(&classes, place).index()] as usize) {
                trie.add_test(behaviour, node, place, word)?;
            }
            if depth > extra_states {
                continue;
            }
            for symbol in behaviour.dfa.symbols() {
                let child = trie.child(node, symbol)?;
                // The first word of a class is extended in its own turn.
                if child as usize >= basis.nodes.len() {
                    pending.push((child, behaviour.step(place, symbol).1, depth + 1));
                }
            }
        }
        // Outputs show all along a word, so a test that begins another adds nothing.
        let words = trie.words(behaviour.outputs.is_none())?;
        Ok(Self { words, states: basis.states })
    }
}

fn class_of(classes: &Classes, place: Place) -> ClassId {
    place.map_or(ClassId::DEAD, |state| classes.class_of(state))
}

/// The first word of each class.
struct Basis {
    /// Where each word leads. An acceptor's dead class comes last if no word is in it: an implementation can still
    /// have it, by lacking a transition.
    places: Vec<Place>,
    nodes: Vec<u32>,
    index_of_class: Vec<u32>,
    states: usize,
}

impl Basis {
    fn new(behaviour: Behaviour, classes: &Classes, trie: &mut Trie) -> Result<Self, Stopped> {
        let start = Some(behaviour.dfa.start());
        let mut places = vec![start];
        let mut nodes = vec![0];
        let mut index_of_class = vec![NONE; classes.count()];
        index_of_class[class_of(classes, start).index()] = 0;
        let is_acceptor = behaviour.outputs.is_none();
        let mut is_partial = false;
        let mut head = 0;
        while let Some(&place) = places.get(head) {
            trie.spend(behaviour.dfa.symbol_count())?;
            for symbol in behaviour.dfa.symbols() {
                let target = behaviour.step(place, symbol).1;
                is_partial |= target.is_none();
                let index = &mut index_of_class[class_of(classes, target).index()];
                if *index == NONE && (is_acceptor || target.is_some()) {
                    *index = places.len() as u32;
                    places.push(target);
                    nodes.push(trie.child(nodes[head], symbol)?);
                }
            }
            head += 1;
        }
        let states = (places.len() - usize::from(is_acceptor && is_partial)).max(1);
        let dead = &mut index_of_class[ClassId::DEAD.index()];
        if is_acceptor && *dead == NONE {
            *dead = places.len() as u32;
            places.push(None);
        }
        Ok(Self { places, nodes, index_of_class, states })
    }
}

struct Trie<'a> {
    tree: WordTree,
    children: foldhash::HashMap<(u32, SymbolId), u32>,
    is_test: Vec<bool>,
    steps: usize,
    budget: &'a Budget,
}

impl<'a> Trie<'a> {
    fn new(budget: &'a Budget) -> Self {
        Self {
            tree: WordTree::with_capacity(0),
            children: Default::default(),
            is_test: vec![false],
            steps: 0,
            budget,
        }
    }

    fn spend(&mut self, steps: usize) -> Result<(), Stopped> {
        self.steps += steps;
        self.budget.check_size(self.is_test.len(), self.steps)
    }

    fn child(&mut self, node: u32, symbol: SymbolId) -> Result<u32, Stopped> {
        self.spend(1)?;
        let child = self.children.entry((node, symbol)).or_insert_with(|| {
            self.is_test.push(false);
            self.tree.extend(node, symbol)
        });
        Ok(*child)
    }

    fn add_test(
        &mut self,
        behaviour: Behaviour,
        mut node: u32,
        mut place: Place,
        word: &Word,
    ) -> Result<(), Stopped> {
        for &symbol in word {
            if place.is_none() && behaviour.outputs.is_some() {
                break;
            }
            node = self.child(node, symbol)?;
            place = behaviour.step(place, symbol).1;
        }
        self.is_test[node as usize] = true;
        Ok(())
    }

    fn words(self, keeps_prefixes: bool) -> Result<Vec<Word>, Stopped> {
        let mut edges: Vec<_> = self.children.into_iter().collect();
        edges.sort_unstable();
        let mut words = Vec::new();
        let mut symbols = 0;
        let mut queue = VecDeque::from([0]);
        while let Some(node) = queue.pop_front() {
            let from = edges.partition_point(|&((parent, _), _)| parent < node);
            let waiting = queue.len();
            queue.extend(edges[from..].iter().take_while(|edge| edge.0.0 == node).map(|edge| edge.1));
            let is_leaf = queue.len() == waiting;
            if self.is_test[node as usize] && (is_leaf || keeps_prefixes) {
                let word = self.tree.word(node);
                symbols += word.len();
                self.budget.check_size(0, symbols)?;
                words.push(word);
            }
        }
        Ok(words)
    }
}
