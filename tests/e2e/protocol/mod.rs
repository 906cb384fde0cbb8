//! The server stays in step with its editor, whatever that sends.

mod actions;
mod lifecycle;
mod references;
mod sync;
