//! What the formats have in common.
//!
//! A reader tells a [`Recorder`] its lists of states and its edges. That is enough to find names in the text
//! and to edit it. A writer gives a [`Style`], and gets a [`Page`] of spelled names.

mod cuts;
mod headings;
mod layout;
mod page;
mod recorded;
mod recorder;
mod scan;

pub(super) use self::cuts::Cuts;
pub(super) use self::layout::grid;
pub(super) use self::page::{Page, Style, line_per_symbol, word_without};
pub(super) use self::recorded::{Additions, Kind, Recorded};
pub(super) use self::recorder::Recorder;
pub(super) use self::scan::{filled_lines, first_lines, head, pieces, words};
