//! What a text says, whatever its format: a machine with names, its assertions, and its problems and doubts.

mod assertion;
pub(crate) mod lookalikes;
mod machine;
mod names;
mod outputs;
mod problem;
mod rewrite;
mod room;
pub(crate) mod suspicion;
pub mod word;

pub use self::assertion::{Assertion, Claim, Spelled};
pub use self::machine::{Automaton, Machine};
pub use self::names::Names;
pub use self::outputs::{Outputs, kind_keyword, kind_noun};
pub use self::problem::{Code, Fix, Problem, Problems, Severity, Subject};
pub use self::rewrite::{Fate, Rewrite};
pub use self::room::Room;
