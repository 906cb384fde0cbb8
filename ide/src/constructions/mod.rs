//! New automata from old ones, shared by the code actions and the commands.

pub mod closure_ops;
pub mod minimization;
pub mod output_kinds;
pub(crate) mod trap;
