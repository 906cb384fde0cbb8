//! Places for the states of a new drawing.

use std::collections::VecDeque;

use nerode_automata::Nfa;

/// A column and a row for each state. The column is its distance from a start; the states that no word reaches
/// follow in further columns.
pub fn grid(automaton: &Nfa) -> Vec<(usize, usize)> {
    let mut places = vec![None; automaton.state_count()];
    let mut heights: Vec<usize> = Vec::new();
    let mut queue: VecDeque<_> = automaton.starts().iter().map(|&start| (start, 0)).collect();
    let mut others = automaton.states();
    let mut first_spare = None;
    while let Some((state, column)) =
        queue.pop_front().or_else(|| Some((others.next()?, *first_spare.get_or_insert(heights.len()))))
    {
        if places[state.index()].is_none() {
            heights.resize(heights.len().max(column + 1), 0);
            places[state.index()] = Some((column, heights[column]));
            heights[column] += 1;
            queue.extend(automaton.edges(state).iter().map(|edge| (edge.target, column + 1)));
        }
    }
    places.into_iter().flatten().collect()
}
