//! Drawing in our own language.
