//! The JSON of `nerode check`.

use std::mem;

use nerode_ide::features::diagnostics::Diagnostic;
use serde::Serialize;
use serde_json::Value;

use super::{Findings, Range};
use crate::cli::doubts::Doubt;

#[derive(Default, Serialize)]
pub struct Checked {
    pub files: Vec<CheckedFile>,
}

#[derive(Serialize)]
pub struct CheckedFile {
    /// As it was given, or found in a folder.
    path: String,
    diagnostics: Vec<Finding>,
    doubts: Vec<Doubt>,
}

#[derive(Serialize)]
struct Finding {
    code: &'static str,
    severity: &'static str,
    message: String,
    range: Range,
    /// An object whose keys depend on the code, or null.
    data: Value,
    /// The other places that it is about.
    related: Vec<Related>,
}

#[derive(Serialize)]
struct Related {
    message: String,
    range: Range,
}

impl Findings<'_> {
    pub fn into_json(mut self, path: String, doubts: Vec<Doubt>) -> CheckedFile {
        let diagnostics = mem::take(&mut self.diagnostics);
        let diagnostics = diagnostics.into_iter().map(|found| self.finding(found)).collect();
        CheckedFile { path, diagnostics, doubts }
    }

    fn finding(&self, found: Diagnostic) -> Finding {
        let related = |(span, message)| Related { message, range: self.range(span) };
        Finding {
            code: found.code.name(),
            severity: found.severity.name(),
            message: found.message,
            range: self.range(found.span),
            data: found.data,
            related: found.related.into_iter().map(related).collect(),
        }
    }
}
