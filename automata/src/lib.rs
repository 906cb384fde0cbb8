//! Finite automata on integer ids.
