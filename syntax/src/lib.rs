//! Text to automata and back.
