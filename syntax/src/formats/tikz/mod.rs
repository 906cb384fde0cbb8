//! A picture for TikZ's `automata` library.

pub(crate) mod write;

use crate::drawing::Sketch;
use crate::reading::{Comments, Dialect, Format};

pub(crate) const FORMAT: Format = Format::of(&Dialect {
    comments: Comments::Marked("% "),
    ..Dialect::new("tikz", &["tex", "tikz"], |machine| write::write(machine, &Sketch::default()))
});
