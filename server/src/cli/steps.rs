//! `--steps`, and where the working and the result then go.

use std::ffi::OsString;

use clap::{Args, ValueEnum};
use nerode_ide::Markup;
use nerode_ide::reports::steps::Working;

use super::destination::WriteArguments;
use super::{Failure, terminal};
use crate::disk::options_for;

#[derive(Clone, Copy, ValueEnum)]
enum Style {
    Text,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
}

#[derive(Args)]
pub struct StepsArguments {
    /// Print the working, and then the result unless that goes to a file
    #[arg(long, value_enum, value_name = "STYLE", num_args = 0..=1, require_equals = true, default_missing_value = "text")]
    steps: Option<Style>,
}

impl StepsArguments {
    /// `None` if no working is asked for.
    pub fn markup(&self) -> Option<Markup> {
        self.steps.map(|style| match style {
            Style::Text => Markup::Plain,
            Style::Markdown => Markup::Markdown,
            Style::Latex => Markup::Latex,
        })
    }
}

/// Makes `--steps latex` into `--steps=latex`. Any other word behind `--steps` stays an operand, which clap alone
/// cannot arrange.
pub fn with_styles_attached(arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let is_style = |next: &OsString| next.to_str().is_some_and(|next| Style::from_str(next, false).is_ok());
    let mut arguments = arguments.peekable();
    let mut attached = Vec::new();
    while let Some(mut argument) = arguments.next_if(|argument| argument != "--") {
        if argument == "--steps"
            && let Some(style) = arguments.next_if(is_style)
        {
            argument.push("=");
            argument.push(style);
        }
        attached.push(argument);
    }
    attached.extend(arguments);
    attached
}

/// Standard output gets the working, which ends in `result` unless `-o` takes that.
pub(super) fn write(working: Option<Working>, result: &str, write: &WriteArguments) -> Result<(), Failure> {
    match working {
        None => write.write_text(result.as_bytes()),
        Some(working) if write.is_to_file() => {
            let ending = write.output.as_deref().map(options_for).unwrap_or_default().ending;
            if ending == "tex" || ending == "md" {
                terminal::note("`-o` takes the result alone; `> FILE` saves the working");
            }
            beside(working, || write.write_text(result.as_bytes()))
        }
        Some(working) => terminal::print_bytes(working.finish(Some(result))?.as_bytes()),
    }
}

/// Prints the working once `save` has put the result elsewhere.
pub(super) fn beside(working: Working, save: impl FnOnce() -> Result<(), Failure>) -> Result<(), Failure> {
    let text = working.finish(None)?;
    save()?;
    terminal::print_bytes(text.as_bytes())
}
