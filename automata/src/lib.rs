//! Finite automata on integer ids: Myhill–Nerode classes, quotients and shortest witnesses.
//!
//! States and symbols are numbers from zero; names, text and I/O are the caller's business. A missing
//! transition rejects. Memory follows the transitions, never states × symbols, and nothing recurses over
//! an automaton. Wherever a word is returned it is a shortest one, and the first of those in symbol order.
//!
//! ```
//! use nerode_automata::{Classes, Dfa, NfaBuilder, Separator, StateId, SymbolId};
//!
//! // Words of odd length, counted modulo four.
//! let a = SymbolId(0);
//! let mut builder = NfaBuilder::new();
//! for state in 0..4 {
//!     builder.add_edge(StateId(state), a, StateId((state + 1) % 4));
//! }
//! builder.add_start(StateId(0));
//! builder.add_accepting(StateId(1));
//! builder.add_accepting(StateId(3));
//! let dfa = Dfa::try_from(builder.build(4, 1)).expect("one start, one target a symbol");
//!
//! assert!(Classes::new(&dfa).equivalent(StateId(1), StateId(3)));
//! assert_eq!(Separator::new(&dfa).word(StateId(0), StateId(1)), Some(vec![]));
//! assert_eq!(dfa.minimize().state_count(), 2);
//! ```
//!
//! Constructions that can grow take a [`Budget`], and stop at its limit.
//!
//! ```
//! use nerode_automata::{AccessWords, Budget, Dfa, NfaBuilder, StateId, Stopped, SymbolId};
//!
//! // The words whose length is a multiple of `length`.
//! let multiples = |length: u32| {
//!     let mut builder = NfaBuilder::new();
//!     (0..length).for_each(|at| builder.add_edge(StateId(at), SymbolId(0), StateId((at + 1) % length)));
//!     builder.add_start(StateId(0));
//!     builder.add_accepting(StateId(0));
//!     Dfa::try_from(builder.build(length as usize, 1)).expect("it is deterministic")
//! };
//! let both = multiples(4).intersection(&multiples(6), &Budget::default())?;
//!
//! assert_eq!(both.counterexample(&multiples(12)), None);
//! assert_eq!(both.counterexample(&multiples(24)), Some(vec![SymbolId(0); 12]));
//! assert_eq!(AccessWords::new(&both).length(StateId(11)), Some(11));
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
mod groups;
mod ids;
mod nfa;
mod operations;
mod quotient;
mod refine;
mod runner;
mod separator;
mod subsets;
mod suffixes;

#[doc(hidden)]
pub mod graph;
#[doc(hidden)]
pub mod regex;
#[doc(hidden)]
pub mod textbook;
#[doc(hidden)]
pub mod words;

pub use access::AccessWords;
#[doc(hidden)]
pub use access::Heads;
pub use budget::{Budget, Stopped};
pub use builder::NfaBuilder;
pub use classes::Classes;
pub use dfa::Dfa;
pub use ids::{ClassId, StateId, SymbolId, Word};
pub use nfa::{Edge, Nfa};
#[doc(hidden)]
pub use runner::{RunEnd, Runner};
pub use separator::Separator;
pub use subsets::Subsets;
pub use suffixes::AcceptedSuffixes;
