//! The server stays in step with its editor, whatever that sends.

mod actions;
mod cancelling;
mod capabilities;
mod client_files;
mod diff;
mod documents;
mod drawing;
mod lifecycle;
mod panel;
mod privacy;
mod references;
mod sync;
mod unresolved;
