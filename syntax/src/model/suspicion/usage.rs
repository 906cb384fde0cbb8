//! The evidence that the edges give about a symbol.

use nerode_automata::{Nfa, SymbolId};

/// How the edges use the symbols. It takes a pass over them, so it is found only when a name is suspect.
pub(super) struct Usage {
    /// Whether every state has one edge on each symbol. Each is then used just as a symbol is.
    pub is_total: bool,
    pub has_epsilon: bool,
    pub has_loop: Vec<bool>,
    /// Whether some state has several edges on the symbol.
    pub has_fork: Vec<bool>,
    /// For each symbol, the fewest others that stand on one arrow with it.
    pub fewest_beside: Vec<usize>,
    pub arrows_with: Vec<usize>,
    pub arrows: usize,
}

impl Usage {
    pub fn of(automaton: &Nfa, alphabet_size: usize) -> Self {
        let count = automaton.symbol_count();
        let mut usage = Self {
            is_total: automaton.is_deterministic() && automaton.state_count() > 1,
            has_epsilon: false,
            has_loop: vec![false; count],
            has_fork: vec![false; count],
            fewest_beside: vec![usize::MAX; count],
            arrows_with: vec![0; count],
            arrows: 0,
        };
        let mut edges = Vec::new();
        for state in automaton.states() {
            automaton.edges(state).clone_into(&mut edges);
            usage.is_total &= edges.len() == alphabet_size;
            for pair in edges.windows(2).filter(|pair| pair[0].symbol != SymbolId::EPSILON) {
                usage.has_fork[pair[0].symbol.index()] |= pair[0].symbol == pair[1].symbol;
            }
            edges.sort_unstable_by_key(|edge| edge.target);
            for arrow in edges.chunk_by(|edge, next| edge.target == next.target) {
                usage.arrows += 1;
                for edge in arrow {
                    if edge.symbol == SymbolId::EPSILON {
                        usage.has_epsilon = true;
                        continue;
                    }
                    let symbol = edge.symbol.index();
                    usage.has_loop[symbol] |= edge.target == state;
                    usage.fewest_beside[symbol] = usage.fewest_beside[symbol].min(arrow.len() - 1);
                    usage.arrows_with[symbol] += 1;
                }
            }
        }
        usage
    }
}
