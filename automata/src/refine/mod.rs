//! The ways to find which states are equivalent. In all of them block 0 holds the dead states, together
//! with the imagined state that every missing transition leads to.

pub(crate) mod layered;
mod partition;
