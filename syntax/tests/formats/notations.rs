//! Our own language, as people write it on paper.
