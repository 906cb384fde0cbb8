//! Finite automata on integer ids: Myhill–Nerode classes, quotients and shortest witnesses.
//!
//! States and symbols are numbers from zero; names, text and I/O are the caller's business. A missing
//! transition rejects. Memory follows the transitions, never states × symbols, and nothing recurses over
//! an automaton. Wherever a word is returned it is a shortest one, and the first of those in symbol order.
//! Costs are given for n states and m transitions.
//!
//! | To | Use |
//! |---|---|
//! | Make an automaton | [`NfaBuilder`], then [`Dfa::try_from`] or [`Nfa::determinize`] |
//! | Run a word | [`Nfa::accepts`], [`Dfa::walk`] |
//! | Find a word | [`Nfa::is_empty`], [`Nfa::shortest_accepted`], [`AccessWords`], [`AcceptedSuffixes`] |
//! | Make it smaller | [`Nfa::trim`], [`Dfa::minimize`] |
//! | Compare states | [`Classes`], [`Separator`] |
//! | Compare automata | [`Dfa::counterexample`], [`Dfa::is_subset`], [`Dfa::subset_counterexample`], [`Dfa::isomorphism`] |
//! | Combine languages | [`Dfa::union`], [`Dfa::intersection`], [`Dfa::difference`], [`Dfa::symmetric_difference`], [`Nfa::concatenation`] |
//! | Change a language | [`Dfa::complement`], [`Nfa::star`], [`Nfa::reversal`], [`Nfa::image`], [`Dfa::inverse_image`] |
//!
//! # Building, running and determinizing
//!
//! An [`Nfa`] may have several starts, several targets for a symbol, and ε moves. A [`Dfa`] is one that is known
//! to have none of those, and it has all the methods of an `Nfa` too.
//!
//! ```
//! use nerode_automata::{Budget, NfaBuilder, StateId, SymbolId};
//!
//! // The words that end in `ab`. No word reaches `lost`.
//! let [p, q, r, lost] = [0, 1, 2, 3].map(StateId);
//! let [a, b] = [0, 1].map(SymbolId);
//! let mut builder = NfaBuilder::new();
//! builder.add_start(p);
//! builder.add_accepting(r);
//! for (source, symbol, target) in [(p, a, p), (p, b, p), (p, a, q), (q, b, r), (lost, a, r)] {
//!     builder.add_edge(source, symbol, target);
//! }
//! let nfa = builder.try_build(4, 2)?;
//!
//! assert!(nfa.accepts(&[b, a, b]));
//! assert_eq!(nfa.shortest_accepted(), Some(vec![a, b]));
//! assert_eq!(nfa.trim().state_count(), 3);
//!
//! let (dfa, subsets) = nfa.determinize(&Budget::default())?;
//! let end = dfa.walk(dfa.start(), &[a, b]).expect("no transition is missing");
//! assert_eq!(subsets.members(end), [p, r]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Minimizing, with reasons
//!
//! [`Classes`] says which states accept the same words. For any other two, a [`Separator`] gives a word that
//! only one of them accepts.
//!
//! ```
//! use nerode_automata::{AccessWords, Classes, Dfa, NfaBuilder, Separator, StateId, SymbolId};
//!
//! // The words whose length is a multiple of three, counted modulo six.
//! let a = SymbolId(0);
//! let mut builder = NfaBuilder::new();
//! for state in 0..6 {
//!     builder.add_edge(StateId(state), a, StateId((state + 1) % 6));
//! }
//! builder.add_start(StateId(0));
//! builder.add_accepting(StateId(0));
//! builder.add_accepting(StateId(3));
//! let dfa = Dfa::try_from(builder.build(6, 1)).expect("one start, one target a symbol");
//!
//! assert!(Classes::new(&dfa).equivalent(StateId(1), StateId(4)));
//! assert_eq!(Separator::new(&dfa).word(StateId(1), StateId(2)), Some(vec![a]));
//! assert_eq!(AccessWords::new(&dfa).word(StateId(4)), Some(vec![a; 4]));
//! assert_eq!(dfa.minimize().state_count(), 3);
//! ```
//!
//! # Combining and comparing, within a budget
//!
//! Whatever can grow far beyond its input takes a [`Budget`], and returns [`Stopped`] at its limit. Another thread
//! can end the work early through [`Budget::cancelled_by`].
//!
//! ```
//! use nerode_automata::{Budget, Dfa, NfaBuilder, StateId, Stopped, SymbolId};
//!
//! // The words whose length is a multiple of `length`.
//! let a = SymbolId(0);
//! let multiples = |length: u32| {
//!     let mut builder = NfaBuilder::new();
//!     for state in 0..length {
//!         builder.add_edge(StateId(state), a, StateId((state + 1) % length));
//!     }
//!     builder.add_start(StateId(0));
//!     builder.add_accepting(StateId(0));
//!     Dfa::try_from(builder.build(length as usize, 1)).expect("it is deterministic")
//! };
//! let budget = Budget::default();
//! let both = multiples(4).intersection(&multiples(6), &budget)?;
//!
//! // Equal languages have no counterexample.
//! assert_eq!(both.counterexample(&multiples(12)), None);
//! assert_eq!(both.counterexample(&multiples(24)), Some(vec![a; 12]));
//!
//! assert!(both.is_subset(&multiples(3), &budget)?);
//! assert_eq!(multiples(3).subset_counterexample(&both, &budget)?, Some(vec![a; 3]));
//! assert!(both.difference(&multiples(2), &budget)?.is_empty());
//!
//! assert_eq!(multiples(4).union(&multiples(6), &Budget::new(10)), Err(Stopped::TooManyStates(10)));
//! # Ok::<(), Stopped>(())
//! ```
//!
//! Modules that this documentation does not list serve the `nerode` binary and may change in any release.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod access;
mod budget;
mod builder;
mod classes;
mod compare;
mod determinize;
mod dfa;
mod emptiness;
mod enumerate;
mod epsilon;
mod groups;
mod ids;
mod inclusion;
mod merging;
mod nfa;
mod operations;
mod quotient;
mod refine;
mod runner;
mod separator;
mod subsets;
mod suffixes;
mod trim;

/// Runs the README's example with the others.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[doc(hidden)]
pub mod behaviour;
#[doc(hidden)]
pub mod density;
#[doc(hidden)]
pub mod differences;
#[doc(hidden)]
pub mod graph;
#[doc(hidden)]
pub mod regex;
#[doc(hidden)]
pub mod repair;
#[doc(hidden)]
pub mod residuals;
#[doc(hidden)]
pub mod suite;
#[doc(hidden)]
pub mod textbook;
#[doc(hidden)]
pub mod words;

pub use access::AccessWords;
#[doc(hidden)]
pub use access::Heads;
pub use budget::{Budget, Stopped};
pub use builder::{BuildError, NfaBuilder};
pub use classes::Classes;
pub use dfa::Dfa;
pub use ids::{ClassId, StateId, SymbolId, Word};
pub use nfa::{Edge, Nfa};
#[doc(hidden)]
pub use runner::{RunEnd, Runner};
pub use separator::Separator;
pub use subsets::Subsets;
pub use suffixes::AcceptedSuffixes;
