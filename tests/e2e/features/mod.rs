//! The protocol's language features, through the real server.

mod hover;
