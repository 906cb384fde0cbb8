//! Chooses between the language server and the other commands, which know nothing of each other.

use std::process::ExitCode;

use nerode::cli::{self, Invocation};

fn main() -> ExitCode {
    match cli::parse() {
        Invocation::Lsp => nerode::lsp::serve(),
        Invocation::Command(command) => command.run(),
    }
}
