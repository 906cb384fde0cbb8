//! A picture for TikZ's `automata` library.

mod write;

use crate::reading::{Comments, Dialect, Format};

pub(crate) const FORMAT: Format = Format::of(&Dialect {
    comments: Comments::Marked("% "),
    ..Dialect::new("tikz", &["tex", "tikz"], write::write)
});
