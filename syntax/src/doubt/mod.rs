//! Doubts: what a reader says when a text is open to two readings, or holds more than an automaton can.
//!
//! A doubt is a [`Problem`](crate::Problem) whose code [says so](crate::Code::is_doubt). A reader raises those
//! that only its format has. Those about symbols are the same everywhere: [`suspicion`] finds them once the
//! automaton is read, and [`symbols`] words them. [`guard`] refuses the edits that a doubt makes unsafe.

pub(crate) mod alphabet;
mod guard;
pub(crate) mod suspicion;
pub(crate) mod symbols;

pub use self::guard::Change;
