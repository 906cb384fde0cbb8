//! The server stays in step with its editor, whatever that sends.

mod actions;
mod lifecycle;
mod panel;
mod references;
mod sync;
