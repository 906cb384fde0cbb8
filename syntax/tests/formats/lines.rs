//! Header lines, then triples.
