//! The language server. Only this module names tower-lsp, and only [`convert`] turns offsets into positions.

mod backend;
mod cancellation;
mod capabilities;
mod client_files;
mod code_actions;
mod commands;
mod completion;
mod convert;
mod custom;
mod dispatch;
mod document;
mod embedded;
mod errors;
pub mod for_fuzzing;
mod formatting;
mod frames;
mod hints;
mod hover;
mod messages;
mod navigation;
mod outbox;
mod parent;
mod publish;
mod rename;
mod semantic_tokens;
mod session;
mod settings;
mod snapshot;
mod stdio;
mod ticket;
mod trust;
mod uri;
mod workers;

pub use self::embedded::{Embedded, Status};
pub use self::stdio::serve;
