//! `nerode fmt`.

use std::path::PathBuf;

use clap::Args;
use nerode_ide::features::formatting::format;
use nerode_syntax::{Code, EDGES, apply_edits};

use super::folders::{self, Found, Search};
use super::operand::{Operand, ReadArguments};
use super::{Failure, Outcome, atomic, terminal};

#[derive(Args)]
pub struct Arguments {
    /// Files to rewrite, folders to search, or `-` to go from standard input to standard output
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Change nothing: list the files that would change, and exit with 1 if there are any
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    read: ReadArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let mut has_changes = false;
    let mut last_failure = None;
    let endings: Vec<String> = EDGES.endings().iter().map(|&ending| ending.into()).collect();
    for found in folders::expand(&arguments.paths, Search::Endings(&endings)) {
        match found.and_then(|found| format_file(arguments, &found)) {
            Ok(is_changed) => has_changes |= is_changed,
            Err(failure) => {
                if let Some(earlier) = last_failure.replace(failure) {
                    terminal::error(&earlier);
                }
            }
        }
    }
    last_failure.map_or(Ok(!(arguments.check && has_changes)), Err)
}

/// Whether the file changes.
fn format_file(arguments: &Arguments, found: &Found) -> Result<bool, Failure> {
    let mut operands = arguments.read.read_each(&found.path)?;
    let label = operands[0].label.clone();
    if operands[0].is_expression() {
        return Err(Failure(format!("{label} is an expression, and only files are formatted")));
    }
    let mut edits = Vec::new();
    for operand in &operands {
        operand.tell_doubts();
        let aligned = format(&operand.source, operand.source.whole());
        edits.extend(aligned.map_err(|why| Failure(format!("cannot format {label}: {why}")))?);
    }
    let mut aligned =
        operands.iter().map(|operand| &operand.source).filter(|source| source.can_align()).peekable();
    if aligned.peek().is_none() {
        if !found.is_from_folder {
            terminal::note(&format!("{label} is left as it is: only tables and edge lists are formatted"));
        }
    } else if aligned.any(|source| source.problems.count(Code::Syntax) > 0) {
        terminal::note(&format!("{label} has lines that cannot be read; they are left as they are"));
    }
    let Operand { path, source, encoding, .. } = operands.swap_remove(0);
    let formatted = || encoding.encode(apply_edits(source.text(), &edits));
    match path {
        None if !arguments.check => terminal::print_bytes(&formatted()?)?,
        _ if edits.is_empty() => {}
        Some(path) if !arguments.check => {
            atomic::write(&path, &formatted()?, true)?;
            terminal::tell(&format!("Formatted {label}"));
        }
        _ => terminal::print_line(&format!("Would format {label}"))?,
    }
    Ok(!edits.is_empty())
}
