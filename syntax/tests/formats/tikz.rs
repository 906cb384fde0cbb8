//! TikZ pictures.
