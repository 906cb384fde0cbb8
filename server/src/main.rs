//! Chooses between the language server and the other commands, which know nothing of each other.

#[cfg(target_os = "linux")]
mod allocator;

use std::process::ExitCode;

use nerode::cli::{self, Invocation};

#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: allocator::HugePages = allocator::HugePages;

fn main() -> ExitCode {
    #[cfg(target_os = "linux")]
    allocator::HugePages::enable();
    match cli::parse() {
        Invocation::Lsp => nerode::lsp::serve(),
        Invocation::Command(command) => command.run(),
    }
}
