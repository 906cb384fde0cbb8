//! The built binary, from outside: as a command, and under a protocol client.

mod commands;
mod features;
mod formats;
mod layers;
mod protocol;
mod soak;
mod support;
