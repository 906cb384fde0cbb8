//! Hashes the endless sequence of states that repeating one symbol passes through, for every state, in O(n).
//!
//! The hash is the power series H(q) = h(q) + x·H(next(q)) over a prime field. On a cycle of length L that is
//! a geometric series, with the sum S / (1 − x^L), so it does not depend on how often a cycle repeats its
//! pattern. Equivalent states thus keep equal hashes, and dead ones zero.

use crate::dfa::Dfa;

const PRIME: u64 = (1 << 61) - 1;
/// A primitive root, so that x^L is 1 for no length that a cycle can have.
const X: u64 = power(37, 1_000_003);
const UNSEEN: u64 = u64::MAX;
const ON_PATH: u64 = u64::MAX - 1;

/// `left * right + addend`, in the field.
#[inline]
const fn multiply_add(left: u64, right: u64, addend: u64) -> u64 {
    let wide = left as u128 * right as u128 + addend as u128;
    let folded = (wide as u64 & PRIME) + (wide >> 61) as u64;
    if folded >= PRIME { folded - PRIME } else { folded }
}

const fn power(mut base: u64, mut exponent: u64) -> u64 {
    let mut result = 1;
    while exponent > 0 {
        if exponent % 2 == 1 {
            result = multiply_add(result, base, 0);
        }
        base = multiply_add(base, base, 0);
        exponent /= 2;
    }
    result
}

/// Replaces each hash with that of the run on the commonest symbol.
pub(super) fn hash_along(dfa: &Dfa, hashes: &mut [u32]) {
    let mut uses = vec![0u32; dfa.symbol_count()];
    dfa.0.edges.iter().for_each(|edge| uses[edge.symbol.index()] += 1);
    let Some(symbol) = dfa.symbols().max_by_key(|symbol| uses[symbol.index()]) else { return };
    let mut series = vec![UNSEEN; hashes.len()];
    let mut path = Vec::new();
    // An inverse is dear, and cycles have few distinct lengths.
    let mut factors = foldhash::HashMap::default();
    for first in dfa.states() {
        let mut next = Some(first);
        while let Some(state) = next.filter(|state| series[state.index()] == UNSEEN) {
            series[state.index()] = ON_PATH;
            path.push(state);
            next = dfa.next(state, symbol);
        }
        let mut tail = next.map_or(0, |state| series[state.index()]);
        if tail == ON_PATH {
            let cycle_start = path.iter().rposition(|&state| Some(state) == next).unwrap_or(0);
            let cycle = &path[cycle_start..];
            let once = cycle.iter().rfold(0, |sum, state| multiply_add(sum, X, hashes[state.index()].into()));
            let invert = |&length: &u64| power(PRIME + 1 - power(X, length), PRIME - 2);
            let factor = *factors.entry(cycle.len() as u64).or_insert_with_key(invert);
            tail = multiply_add(once, factor, 0);
        }
        for state in path.drain(..).rev() {
            tail = multiply_add(tail, X, hashes[state.index()].into());
            series[state.index()] = tail;
            hashes[state.index()] = (tail ^ tail >> 32) as u32;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn x_is_a_primitive_root() {
        let prime_factors = [2, 3, 5, 7, 11, 13, 31, 41, 61, 151, 331, 1321];
        assert_eq!(3 * 5 * prime_factors.iter().product::<u64>(), PRIME - 1);
        assert!(prime_factors.iter().all(|factor| power(X, (PRIME - 1) / factor) != 1));
    }
}
