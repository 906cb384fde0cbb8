//! Standard output and standard error. A closed pipe ends the output quietly, and changes no exit status.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use clap::builder::styling::{AnsiColor, Style};
use clap::{Args, ValueEnum};
use serde::Serialize;

use super::doubts::Doubt;
use super::{Failure, progress};
use crate::disk::explain;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum ReportFormat {
    Text,
    Json,
}

#[derive(Args)]
pub struct ReportArguments {
    /// Text for a person, or JSON for a program
    #[arg(long, value_enum, default_value = "text")]
    format: ReportFormat,
}

#[derive(Serialize)]
pub(super) struct WithDoubts<'a, T> {
    #[serde(flatten)]
    pub report: &'a T,
    pub doubts: &'a [Doubt],
}

impl ReportArguments {
    pub fn is_json(&self) -> bool {
        self.format == ReportFormat::Json
    }

    /// `doubts` are those of the operands, which standard error has had already.
    pub(super) fn print(&self, report: &(impl Display + Serialize), doubts: &[Doubt]) -> Result<(), Failure> {
        if self.is_json() { print_json(&WithDoubts { report, doubts }) } else { print_line(report) }
    }
}

fn print_to(stream: impl Write, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    progress::stop();
    let mut buffered = BufWriter::with_capacity(1 << 16, stream);
    match write(&mut buffered).and_then(|()| buffered.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure(format!("cannot write the output: {}", explain(&error))))
        }
        _ => Ok(()),
    }
}

pub(super) fn print_bytes(bytes: &[u8]) -> Result<(), Failure> {
    print_to(io::stdout().lock(), |out| out.write_all(bytes))
}

/// Colours in `text` reach only a terminal that wants them.
pub(super) fn print_line(text: &(impl Display + ?Sized)) -> Result<(), Failure> {
    print_to(anstream::stdout().lock(), |out| out.write_all(format!("{text}\n").as_bytes()))
}

pub(super) fn print_json(value: &impl Serialize) -> Result<(), Failure> {
    print_to(io::stdout().lock(), |out| {
        serde_json::to_writer(BufWriter::with_capacity(1 << 16, &mut *out), value)?;
        writeln!(out)
    })
}

/// If standard error is gone there is nobody left to tell.
pub(super) fn tell(text: &str) {
    progress::stop();
    let _ = writeln!(anstream::stderr(), "{text}");
}

fn tell_as(label: &str, color: AnsiColor, text: &str) {
    let style = Style::new().bold().fg_color(Some(color.into()));
    tell(&format!("{style}{label}:{style:#} {text}"));
}

pub(super) fn error(failure: &Failure) {
    tell_as("error", AnsiColor::BrightRed, &failure.0);
}

pub(super) fn doubt(text: &str) {
    tell_as("doubt", AnsiColor::BrightYellow, text);
}

pub(super) fn note(text: &str) {
    tell_as("note", AnsiColor::BrightGreen, text);
}
