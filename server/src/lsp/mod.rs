//! The language server. Only this module names tower-lsp, and only [`convert`] turns offsets into positions.

mod backend;
mod cancellation;
mod capabilities;
mod code_actions;
mod commands;
mod completion;
mod convert;
mod custom;
mod dispatch;
mod document;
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
mod ticket;
mod trust;
mod uri;

use std::process::ExitCode;

/// Serves on standard input and output until the editor says `exit`, or is gone.
pub fn serve() -> ExitCode {
    tracing_subscriber::fmt()
        .with_writer(std::io::stderr)
        .with_max_level(tracing::Level::WARN)
        .with_target(false)
        .init();
    match tokio::runtime::Builder::new_current_thread().enable_time().build() {
        Ok(runtime) => {
            let code = runtime.block_on(dispatch::run());
            // An analysis may still be running, and nobody wants its result.
            runtime.shutdown_background();
            code
        }
        Err(error) => {
            tracing::error!("cannot start: {error}");
            ExitCode::from(2)
        }
    }
}
