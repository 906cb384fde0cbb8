//! Whether one DFA's states refine another's: the state that a word reaches in the first decides where it leads
//! in the second. One search of both automata in step, O(n + m).

use crate::dfa::{Dfa, accepts_at, row, zip_rows};
use crate::ids::StateId;
use crate::textbook::marking::Place;

/// The map from the reachable states of `fine` onto those of `coarse` that keeps the start, the transitions and
/// acceptance, breadth first. A dead state may map to where the missing transitions of `coarse` lead.
pub fn homomorphism(fine: &Dfa, coarse: &Dfa) -> Option<Vec<(StateId, Place)>> {
    let mut images: Vec<Option<Place>> = vec![None; fine.state_count()];
    images[fine.start().index()] = Some(Some(coarse.start()));
    let mut pairs = vec![(fine.start(), Some(coarse.start()))];
    let mut head = 0;
    while let Some(&(state, image)) = pairs.get(head) {
        head += 1;
        if fine.is_accepting(state) != accepts_at(coarse, image) {
            return None;
        }
        for (_, target, target_image) in zip_rows(fine.edges(state), row(coarse, image)) {
            let target = target?;
            match images[target.index()] {
                Some(known) if known == target_image => {}
                Some(_) => return None,
                None => {
                    images[target.index()] = Some(target_image);
                    pairs.push((target, target_image));
                }
            }
        }
    }
    Some(pairs)
}
