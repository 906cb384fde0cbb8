//! Reading TeX: its comments and groups, a document's own macros, and what a piece of it prints.

mod macros;
mod plain;
mod scan;
mod signs;

pub(crate) use self::macros::{Macros, definition_end};
pub(crate) use self::plain::{Plain, boxed, is_boxed, plain, unboxed};
pub(crate) use self::scan::{Cursor, command_at, parts, without_comments};
