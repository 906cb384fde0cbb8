//! `nerode check`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use nerode_ide::features::diagnostics::{Severities, assertions, diagnostics_of_all};
use nerode_syntax::display::count;
use nerode_syntax::{Problems, Severity};

use super::findings::{Checked, Findings};
use super::folders::{self, Found, Search};
use super::operand::{ReadArguments, file_and_number};
use super::{Failure, Outcome, doubts, terminal};
use crate::references::{Library, Reach, References, Resolver};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Layout {
    Text,
    Concise,
    Json,
    Github,
}

#[derive(Args)]
pub struct Arguments {
    /// Files, or folders to search
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Under the source lines, one line each, for a program, or as GitHub Actions annotations
    #[arg(long, value_enum, default_value = "text")]
    format: Layout,
    /// In folders, also search the files with these endings, as in `md,tex,json`; `all` is every one that is read
    #[arg(long, value_name = "ENDINGS", value_delimiter = ',')]
    include: Vec<String>,
    #[command(flatten)]
    read: ReadArguments,
}

#[derive(Default)]
struct Tally {
    files: usize,
    errors: usize,
    warnings: usize,
    is_truncated: bool,
    json: Checked,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let mut tally = Tally::default();
    let mut failures = Vec::new();
    let library = Library::default();
    let resolver = Resolver { library: &library, reach: &Reach::Anywhere, open_buffer: &|_| None };
    let endings = folders::searched_endings(&arguments.include);
    for found in folders::expand(&arguments.paths, Search::Endings(&endings)) {
        failures.extend(found.and_then(|found| check_file(arguments, &resolver, &found, &mut tally)).err());
    }
    match arguments.format {
        Layout::Json => terminal::print_json(&tally.json)?,
        Layout::Text if tally.files > 0 || failures.is_empty() => terminal::print_line(&tally.summary())?,
        _ => {}
    }
    let Some(last) = failures.pop() else { return Ok(tally.errors + tally.warnings == 0) };
    failures.iter().for_each(terminal::error);
    Err(last)
}

fn check_file(
    arguments: &Arguments,
    resolver: &Resolver,
    found: &Found,
    tally: &mut Tally,
) -> Result<(), Failure> {
    let operands = match arguments.read.read_each(&found.path) {
        // Among other people's files, one that is no text is no automaton.
        Err(_) if found.may_be_anything() && found.path.is_file() => return Ok(()),
        operands => operands?,
    };
    if found.is_from_folder && !operands[0].source.is_automaton {
        return Ok(());
    }
    let label = operands[0].file_label();
    let path = file_and_number(&found.path).0;
    // Standard input is `-`, and so counts as a file in the current folder.
    let references = References::of(Some(path.into()));
    let mut doubts = Vec::new();
    let mut analyses = Vec::new();
    for operand in operands {
        // An expression's diagnostics are those of its automaton, which has no doubts.
        if operand.is_expression() {
            operand.tell_doubts();
            doubts = operand.doubts;
        } else if arguments.format == Layout::Json {
            let source = &operand.source;
            let in_assertions = assertions::doubts(source, source.whole(), Problems::MOST_SHOWN);
            doubts.extend(doubts::of(
                &path.to_string_lossy(),
                source.text(),
                source.doubts().chain(&in_assertions),
            ));
        }
        analyses.push(arguments.read.analysis_of(operand.source)?);
    }
    let list = diagnostics_of_all(&analyses, &Severities::new(), &|path| resolver.read(&references, path));
    tally.files += 1;
    tally.errors += list.iter().filter(|found| found.severity == Severity::Error).count();
    tally.warnings += list.iter().filter(|found| found.severity == Severity::Warning).count();
    tally.is_truncated |= list.last().is_some_and(|last| last.code == nerode_syntax::Code::Truncated);
    let is_clean = list.is_empty();
    let findings = Findings::new(&label, analyses[0].source.text(), list);
    match arguments.format {
        Layout::Json => tally.json.files.push(findings.into_json(path.to_string_lossy().into(), doubts)),
        _ if is_clean => {}
        Layout::Text => terminal::print_line(&findings.drawn())?,
        Layout::Concise => terminal::print_line(&findings.concise())?,
        Layout::Github => terminal::print_line(&findings.github())?,
    }
    Ok(())
}

impl Tally {
    fn summary(&self) -> String {
        let found = match (self.errors, self.warnings) {
            (0, 0) => "no errors or warnings".into(),
            (0, warnings) => count(warnings, "warning"),
            (errors, 0) => count(errors, "error"),
            (errors, warnings) => format!("{} and {}", count(errors, "error"), count(warnings, "warning")),
        };
        format!(
            "Checked {}: {found}{}.",
            count(self.files, "file"),
            if self.is_truncated { " shown" } else { "" }
        )
    }
}
