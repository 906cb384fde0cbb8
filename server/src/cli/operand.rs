//! An automaton named on the command line: a path, `-`, or `re:PATTERN`.

use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use nerode_syntax::display::{count, printable, short};
use nerode_syntax::encoding::Encoding;
use nerode_syntax::{
    Automaton, Code, Format, Machine, Names, ReadOptions, Severity, Source, Span, native, regex,
};

use super::findings::Findings;
use super::{Failure, progress, terminal};
use crate::disk;
use crate::ide::diagnostics::Diagnostic;
use crate::ide::limits::{Limits, MAX_STATES};
use crate::ide::{Analysis, Facts};

/// A command that cannot go on shows this many errors; `nerode check` shows the rest.
const MOST_ERRORS_SHOWN: usize = 5;

pub fn format_parser(is_wanted: fn(Format) -> bool) -> impl TypedValueParser<Value = Format> {
    let names = Format::ALL.iter().filter(|&&format| is_wanted(format)).map(|format| format.name());
    PossibleValuesParser::new(names).try_map(|name| Format::named(&name).ok_or("no such format"))
}

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub struct ReadArguments {
    /// The input's format, if it is not to be detected
    #[arg(long, value_name = "FORMAT", value_parser = format_parser(Format::is_readable))]
    from: Option<Format>,
    /// Symbols that a `re:` operand has besides its own, as in "a b" or "0-9"
    #[arg(long, value_name = "SYMBOLS")]
    alphabet: Option<String>,
    /// The most states that a subset, product or {m,n} construction may make
    #[arg(long, value_name = "N", default_value_t = MAX_STATES)]
    max_states: usize,
}

pub struct Operand {
    /// Safe to print.
    pub label: String,
    /// `None` for standard input and for an expression.
    pub path: Option<PathBuf>,
    pub source: Source,
    pub encoding: Encoding,
    pub is_expression: bool,
    /// Whether it is an expression whose `.` means only its own symbols.
    pub has_narrow_wildcard: bool,
}

pub fn label_of(path: &Path) -> String {
    printable(&path.to_string_lossy()).into_owned()
}

impl ReadArguments {
    pub fn limits(&self) -> Limits {
        Limits::on_command_line(self.max_states)
    }

    /// The operand, with whatever errors its text has.
    pub(super) fn read(&self, operand: &Path) -> Result<Operand, Failure> {
        if let Some(pattern) = operand.to_str().and_then(|text| text.strip_prefix("re:")) {
            return self.expression(pattern);
        }
        let (label, path) =
            (label_of(operand), Some(operand.to_owned()).filter(|path| path != Path::new("-")));
        if path.is_some() {
            progress::step(format!("Reading {label}"));
        }
        let text =
            path.as_deref().map_or_else(|| disk::read_stream(std::io::stdin().lock(), 0), disk::read_text);
        let (text, encoding) = text.map_err(|why| Failure(format!("cannot read {label}: {why}")))?;
        if encoding.is_guessed() {
            terminal::note(&format!(
                "{label} is not UTF-8, and is read as Windows-1252; if it has ε or other letters beyond that, save it as UTF-8"
            ));
        }
        let source = Source::read(text, ReadOptions { format: self.from, ..disk::options_for(operand) });
        progress::step(format!("Working on {label}"));
        Ok(Operand { label, path, source, encoding, is_expression: false, has_narrow_wildcard: false })
    }

    /// The operand, if its automaton can be worked with.
    pub(super) fn read_sound(&self, operand: &Path) -> Result<Operand, Failure> {
        let operand = self.read(operand)?;
        operand.require(operand.source.is_sound())?;
        Ok(operand)
    }

    pub(super) fn analyse(&self, operand: &Path) -> Result<Analysis, Failure> {
        self.analysis_of(self.read_sound(operand)?.source)
    }

    pub(super) fn analysis_of(&self, source: Source) -> Result<Analysis, Failure> {
        Analysis::new(source, self.limits()).map_err(|stopped| Failure(stopped.to_string()))
    }

    /// An expression stands for the edge list of its NFA.
    fn expression(&self, pattern: &str) -> Result<Operand, Failure> {
        let label = format!("re:{}", short(pattern));
        let mut symbols =
            self.alphabet.as_deref().map(native::alphabet).transpose()?.unwrap_or_else(Names::default);
        let parsed = regex::parse(pattern, Span::new(0, pattern.len()), &mut symbols).map_err(|problem| {
            terminal::tell(&Findings::new("expression", pattern, vec![(&*problem).into()]).drawn());
            let column = pattern[..problem.span.start as usize].chars().count() + 1;
            Failure(format!("the expression has an error at column {column}"))
        })?;
        if let Some(note) = &parsed.note {
            terminal::note(&format!("{} [{}]", note.message, Code::AmbiguousPlus.name()));
        }
        progress::step(format!("Working on {label}"));
        let nfa = self.limits().run(|budget| parsed.regex.to_nfa(symbols.len(), budget))?;
        let text = Format::Edges.write(&Machine::numbered(Automaton::from(nfa), symbols))?.text;
        Ok(Operand {
            label,
            path: None,
            source: Source::read(text, ReadOptions { format: Some(Format::Edges), ..ReadOptions::default() }),
            encoding: Encoding::default(),
            is_expression: true,
            has_narrow_wildcard: parsed.has_wildcard && self.alphabet.is_none(),
        })
    }
}

/// The facts of an analysis whose source was sound.
pub(super) fn facts(analysis: &Analysis) -> Result<Facts<'_>, Failure> {
    analysis.facts().ok_or_else(|| Failure("the automaton has errors".into()))
}

impl Operand {
    /// The reader's errors, in the order of the text.
    pub fn errors(&self) -> Vec<Diagnostic> {
        let problems =
            self.source.problems.listed().iter().filter(|problem| problem.code.severity() == Severity::Error);
        let mut errors: Vec<Diagnostic> = problems.map(Into::into).collect();
        errors.sort_by_key(|error| error.span.start);
        errors
    }

    /// Unless `is_usable`, shows the first errors and fails.
    pub(super) fn require(&self, is_usable: bool) -> Result<(), Failure> {
        if is_usable {
            return Ok(());
        }
        let errors = self.errors().into_iter().take(MOST_ERRORS_SHOWN).collect();
        terminal::tell(&Findings::new(&self.label, self.source.text(), errors).drawn());
        let codes = Code::ALL.iter().filter(|code| code.severity() == Severity::Error);
        let total = codes.map(|&code| self.source.problems.count(code)).sum();
        Err(Failure(format!("{} has {}", self.label, count(total, "error"))))
    }

    /// Says so if this is an expression whose `.` lacks symbols that `other` has.
    pub fn note_narrow_wildcard(&self, other: &Operand) {
        let own = &self.source.machine;
        if self.has_narrow_wildcard && own.alphabet_with(&other.source.machine).len() > own.symbols.len() {
            terminal::note(&format!(
                "in {}, `.` stands only for the expression's own symbols; `--alphabet` adds others",
                self.label
            ));
        }
    }
}
