//! Header lines, then triples.

use crate::reading::{Dialect, Format};
use crate::text::Refusal;

pub(crate) const FORMAT: Format =
    Format::of(&Dialect::new("lines", &["dfa", "nfa"], |_| Err(Refusal("it is not written yet".into()))));
