//! How near a language is to a reference, by counting the words on which the two differ.
//!
//! The share is 1 − min(1, the mean over n = 0…k of dₙ / max(rₙ, 1)), where the two differ on dₙ words of length n,
//! the reference has rₙ, and k is twice the states of its minimal complete DFA. Paths are counted length by length,
//! with O(k · m) additions of big integers, and no word is listed.

use num_bigint::BigUint;

use crate::budget::Budget;
use crate::dfa::Dfa;

/// In additions of 64 bits. An answer gets more, since its difference from the reference is larger than that is.
const MOST_WORK_FOR_A_REFERENCE: u128 = 1_000_000_000;
const MOST_WORK_FOR_AN_ANSWER: u128 = 4 * MOST_WORK_FOR_A_REFERENCE;
/// What an addition costs besides its digits.
const WORK_PER_ADDITION: u128 = 8;

/// What is needed of a reference.
pub struct Density {
    /// max(rₙ, 1), for n = 0…k.
    sizes: Vec<BigUint>,
}

/// An exact quotient, not in its lowest terms.
#[derive(Clone, Debug)]
pub struct Fraction {
    numerator: BigUint,
    denominator: BigUint,
}

impl Density {
    /// `None` if the counting would take more than about a second.
    pub fn of(reference: &Dfa, budget: &Budget) -> Option<Self> {
        let minimal = reference.minimize();
        let lengths = 2 * minimal.complete(budget).ok()?.state_count() + 1;
        let counts = counts_by_length(&minimal, lengths, MOST_WORK_FOR_A_REFERENCE)?;
        Some(Self { sizes: counts.into_iter().map(|count| count.max(1u8.into())).collect() })
    }

    /// `misjudged` accepts the words on which a language differs from the reference, whatever their symbols.
    /// `None` if the counting would take more than a few seconds.
    pub fn share(&self, misjudged: &Dfa) -> Option<Fraction> {
        let lengths = self.sizes.len();
        let counts = counts_by_length(&misjudged.minimize(), lengths, MOST_WORK_FOR_AN_ANSWER)?;
        let term = |(numerator, size): (BigUint, &BigUint)| Fraction { numerator, denominator: size.clone() };
        let total = sum(counts.into_iter().zip(&self.sizes).map(term).collect());
        let denominator = total.denominator * lengths;
        let lost = total.numerator.min(denominator.clone());
        Some(Fraction { numerator: &denominator - lost, denominator })
    }
}

impl Fraction {
    /// This share of `whole`, to the nearest integer. A half goes up.
    pub fn of(&self, whole: u64) -> u64 {
        let nearest = (&self.numerator * whole * 2u8 + &self.denominator) / (&self.denominator * 2u8);
        nearest.try_into().expect("a share is at most one")
    }

    fn plus(&self, other: &Self) -> Self {
        Self {
            numerator: &self.numerator * &other.denominator + &other.numerator * &self.denominator,
            denominator: &self.denominator * &other.denominator,
        }
    }
}

/// Adds in pairs, so that the long multiplications are few and between numbers of like size.
fn sum(mut terms: Vec<Fraction>) -> Fraction {
    terms.retain(|term| term.numerator != BigUint::ZERO);
    while terms.len() > 1 {
        let add =
            |pair: &[Fraction]| pair.get(1).map_or_else(|| pair[0].clone(), |other| pair[0].plus(other));
        terms = terms.chunks(2).map(add).collect();
    }
    terms.pop().unwrap_or(Fraction { numerator: BigUint::ZERO, denominator: 1u8.into() })
}

/// How many words of each of the first `lengths` lengths are accepted.
fn counts_by_length(dfa: &Dfa, lengths: usize, most_work: u128) -> Option<Vec<BigUint>> {
    if work(dfa, lengths) > most_work {
        return None;
    }
    // For each state, the words of the present length that are accepted from it.
    let mut from: Vec<BigUint> = dfa.states().map(|state| dfa.is_accepting(state).into()).collect();
    let mut longer = from.clone();
    let mut counts = Vec::with_capacity(lengths);
    for _ in 0..lengths {
        counts.push(from[dfa.start().index()].clone());
        for (state, count) in dfa.states().zip(&mut longer) {
            // Unlike an assignment, this keeps the memory.
            count.clone_from(&BigUint::ZERO);
            for edge in dfa.edges(state) {
                *count += &from[edge.target.index()];
            }
        }
        std::mem::swap(&mut from, &mut longer);
    }
    Some(counts)
}

/// An upper bound, known beforehand, so that a refusal is quick.
fn work(dfa: &Dfa, lengths: usize) -> u128 {
    let widest = dfa.states().map(|state| dfa.edges(state).len()).max().unwrap_or(0);
    let bits_per_symbol = u128::from(widest.next_power_of_two().ilog2());
    let mean_digits = lengths as u128 * bits_per_symbol / 2 / 64;
    let additions = lengths as u128 * (dfa.state_count() + dfa.edge_count()) as u128;
    additions * (mean_digits + WORK_PER_ADDITION)
}
