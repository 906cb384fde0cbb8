//! The least p for which the pumping lemma holds of a language (Sipser, exercise 1.55).
//!
//! Take a prefix u of p symbols. Each split of it as x y v leads x yⁱ v to a set of states, and that split pumps
//! u z just if all of the set accept z. So p fails if some z is accepted after u, but by none of those sets as a
//! whole; a breadth-first search looks for that z. A prefix fails only if its own prefixes do, so a depth-first
//! search through those that fail finds the longest. Both searches can take exponential time, hence the budget.

use std::collections::VecDeque;

use crate::access::WordTree;
use crate::budget::{Budget, Stopped};
use crate::dfa::Dfa;
use crate::graph;
use crate::ids::{StateId, SymbolId, Word};

/// What following one transition costs a shared budget, and what making a set does.
const STEPS_PER_MOVE: usize = 8;
const STEPS_PER_SET: usize = 128;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PumpingLength {
    /// At least 1.
    pub length: usize,
    /// An accepted word that shows that one less will not do. `None` if the length is 1.
    pub witness: Option<Word>,
}

/// `minimal` must be as [`Dfa::minimize`] gives it. Only a shared budget bounds the time.
pub fn least_pumping_length(minimal: &Dfa, budget: &Budget) -> Result<PumpingLength, Stopped> {
    if let Some(longest) = longest_word(minimal) {
        let length = longest.len() + 1;
        return Ok(PumpingLength { length, witness: Some(longest).filter(|word| !word.is_empty()) });
    }
    let search = Search { dfa: minimal, budget };
    let mut least = PumpingLength { length: 1, witness: None };
    let mut prefix = Word::new();
    let mut path = vec![Frame { place: Pumped { state: minimal.start(), sets: Vec::new() }, edges_tried: 0 }];
    // The number of states is always a pumping length.
    while least.length < minimal.state_count()
        && let Some(frame) = path.last_mut()
    {
        let Some(edge) = minimal.edges(frame.place.state).get(frame.edges_tried) else {
            path.pop();
            prefix.pop();
            continue;
        };
        frame.edges_tried += 1;
        prefix.push(edge.symbol);
        let place = search.extend(&path, &prefix, edge.target)?;
        let Some(rest) = search.unpumped_rest(&place)? else {
            prefix.pop();
            continue;
        };
        if prefix.len() >= least.length {
            least = PumpingLength { length: prefix.len() + 1, witness: Some([&prefix[..], &rest].concat()) };
        }
        path.push(Frame { place, edges_tried: 0 });
        budget.check_size(0, path.iter().map(|frame| frame.place.size()).sum())?;
    }
    Ok(least)
}

/// Of a finite language, none of whose words can be pumped. The empty language gives the empty word.
fn longest_word(minimal: &Dfa) -> Option<Word> {
    let order = graph::topological_order(minimal);
    if order.len() < minimal.state_count() {
        return None;
    }
    let mut heights = vec![0; minimal.state_count()];
    for &state in order.iter().rev() {
        let below = minimal.edges(state).iter().map(|edge| heights[edge.target.index()] + 1);
        heights[state.index()] = below.max().unwrap_or(0);
    }
    let mut word = Word::new();
    let mut state = minimal.start();
    while let Some(edge) =
        minimal.edges(state).iter().find(|edge| heights[edge.target.index()] + 1 == heights[state.index()])
    {
        word.push(edge.symbol);
        state = edge.target;
    }
    Some(word)
}

/// Where a word leads, and for each split that may still pump it, where else its pumped forms lead.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Pumped {
    state: StateId,
    sets: Vec<Vec<StateId>>,
}

impl Pumped {
    /// In a normal form, so that a search knows a place that it has met.
    fn new(state: StateId, mut sets: Vec<Vec<StateId>>) -> Self {
        for set in &mut sets {
            set.retain(|&member| member != state);
            set.sort_unstable();
            set.dedup();
        }
        sets.sort_unstable();
        sets.dedup();
        Self { state, sets }
    }

    /// Whether some split pumps the word whatever follows.
    fn always_pumps(&self) -> bool {
        self.sets.first().is_some_and(Vec::is_empty)
    }

    /// In entries of a budget. A set's own memory is that of about ten members.
    fn size(&self) -> usize {
        self.sets.iter().map(|set| set.len() + 10).sum()
    }
}

struct Frame {
    place: Pumped,
    edges_tried: usize,
}

struct Search<'a> {
    dfa: &'a Dfa,
    budget: &'a Budget,
}

impl Search<'_> {
    /// A set that loses a member to a missing transition pumps nothing any more.
    fn step(&self, place: &Pumped, symbol: SymbolId) -> Result<Vec<Vec<StateId>>, Stopped> {
        self.budget.spend(STEPS_PER_SET + 2 * STEPS_PER_MOVE * place.size())?;
        let step_all = |set: &Vec<StateId>| set.iter().map(|&member| self.dfa.next(member, symbol)).collect();
        Ok(place.sets.iter().filter_map(step_all).collect())
    }

    /// The place of `prefix`, which leads to `state`. `path` has that of each shorter prefix.
    fn extend(&self, path: &[Frame], prefix: &[SymbolId], state: StateId) -> Result<Pumped, Stopped> {
        let last = prefix.len() - 1;
        let mut sets = self.step(&path[last].place, prefix[last])?;
        for (from, frame) in path.iter().enumerate() {
            sets.extend(self.orbit(frame.place.state, &prefix[from..])?);
        }
        Ok(Pumped::new(state, sets))
    }

    /// The states that the powers of `word` lead to, unless one runs into a missing transition.
    fn orbit(&self, from: StateId, word: &[SymbolId]) -> Result<Option<Vec<StateId>>, Stopped> {
        self.budget.spend(STEPS_PER_SET)?;
        let mut seen = foldhash::HashSet::default();
        let mut state = from;
        while seen.insert(state) {
            self.budget.spend(STEPS_PER_MOVE * (word.len() + 4))?;
            let Some(next) = self.dfa.walk(state, word) else { return Ok(None) };
            state = next;
        }
        Ok(Some(seen.into_iter().collect()))
    }

    /// The first continuation that is accepted, and that no split pumps.
    fn unpumped_rest(&self, start: &Pumped) -> Result<Option<Word>, Stopped> {
        let accepts = |state: &StateId| self.dfa.is_accepting(*state);
        let mut tree = WordTree::with_capacity(0);
        let mut seen = foldhash::HashSet::from_iter([start.clone()]);
        let mut queue = VecDeque::from([(start.clone(), 0)]);
        let mut entries = 0;
        while let Some((place, node)) = queue.pop_front() {
            if place.always_pumps() {
                continue;
            }
            if accepts(&place.state) && !place.sets.iter().any(|set| set.iter().all(accepts)) {
                return Ok(Some(tree.word(node)));
            }
            for edge in self.dfa.edges(place.state) {
                let next = Pumped::new(edge.target, self.step(&place, edge.symbol)?);
                if seen.insert(next.clone()) {
                    entries += 2 * next.size();
                    self.budget.check_size(seen.len(), entries)?;
                    queue.push_back((next, tree.extend(node, edge.symbol)));
                }
            }
        }
        Ok(None)
    }
}
