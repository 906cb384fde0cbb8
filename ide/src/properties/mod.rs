//! From text to claim to applied action, on seeded random files, against plain algorithms on names.

mod actions;
mod claims;
mod editing;
mod freehand;
mod helpers;
mod hovers;
mod masks;
mod mends;
mod model;
mod relations;
mod render;
