//! Drawing in JFLAP and DOT.
