//! An automaton named on the command line: a path, `FILE#2`, `-`, or `re:PATTERN`.

use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use nerode_ide::features::diagnostics::Diagnostic;
use nerode_ide::limits::{Limits, MAX_STATES};
use nerode_ide::{Analysis, Facts};
use nerode_syntax::display::{count, printable};
use nerode_syntax::encoding::Encoding;
use nerode_syntax::expression::{Context, Plus};
use nerode_syntax::{Code, FORMATS, Format, ReadOptions, Severity, Source, format_named};

use super::doubts::{self, Doubt};
use super::expression::Expression;
use super::findings::Findings;
use super::{Failure, progress, terminal};
use crate::disk;

/// A command that cannot go on shows this many errors; `nerode check` shows the rest.
const MOST_ERRORS_SHOWN: usize = 5;

pub fn format_parser(is_wanted: fn(Format) -> bool) -> impl TypedValueParser<Value = Format> {
    let names = FORMATS.iter().filter(|&&format| is_wanted(format)).map(|format| format.name());
    PossibleValuesParser::new(names).try_map(|name| format_named(&name).ok_or("no such format"))
}

fn plus_parser() -> impl TypedValueParser<Value = Plus> {
    PossibleValuesParser::new(["union", "repeat"])
        .map(|name| if name == "union" { Plus::Union } else { Plus::Repeat })
}

fn answer_parser() -> impl TypedValueParser<Value = bool> {
    PossibleValuesParser::new(["yes", "no"]).map(|answer| answer == "yes")
}

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub struct ReadArguments {
    /// The input's format, if it is not to be detected
    #[arg(long, value_name = "FORMAT", value_parser = format_parser(Format::is_readable))]
    from: Option<Format>,
    /// Symbols that an expression has besides its own, or an oracle's, as in "a b" or "0-9"
    #[arg(long, value_name = "SYMBOLS")]
    pub(super) alphabet: Option<String>,
    /// What `+` means in an expression, if that is not to be guessed
    #[arg(long, value_name = "MEANING", value_parser = plus_parser())]
    pub(super) plus: Option<Plus>,
    /// Whether a CS 241 file is a Moore machine that puts out its token kinds [default: if it has a `?` state]
    #[arg(long, value_name = "ANSWER", value_parser = answer_parser())]
    token_kinds: Option<bool>,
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
    pub doubts: Vec<Doubt>,
    pub expression: Option<Expression>,
}

fn pattern_of(operand: &Path) -> Option<&str> {
    operand.to_str()?.strip_prefix("re:")
}

/// A file whose own name ends in `#2` is that file.
pub fn file_and_number(operand: &Path) -> (&Path, Option<usize>) {
    match operand.to_str().and_then(disk::split_number).filter(|_| !operand.exists()) {
        Some((file, number)) => (Path::new(file), Some(number)),
        None => (operand, None),
    }
}

pub fn label_of(path: &Path) -> String {
    printable(&path.to_string_lossy()).into_owned()
}

impl ReadArguments {
    pub fn limits(&self) -> Limits {
        Limits::on_command_line(self.max_states)
    }

    /// The operand, with whatever errors its text has. Its doubts are for the caller to tell.
    pub(super) fn read(&self, operand: &Path) -> Result<Operand, Failure> {
        let mut all = self.read_each(operand)?;
        let index = disk::index_among(all.len(), None);
        Ok(all.swap_remove(index.map_err(|why| Failure(format!("{} {why}", label_of(operand))))?))
    }

    /// [`ReadArguments::read`] for each automaton of a document, or for the one that `FILE#2` names.
    pub(super) fn read_each(&self, operand: &Path) -> Result<Vec<Operand>, Failure> {
        if let Some(pattern) = pattern_of(operand) {
            return Ok(vec![self.expression(pattern, Context::default())?]);
        }
        let (file, number) = file_and_number(operand);
        let label = label_of(file);
        let path = Some(file.to_owned()).filter(|path| path != Path::new("-"));
        if path.is_some() {
            progress::step(format!("Reading {label}"));
        }
        let text =
            path.as_deref().map_or_else(|| disk::read_stream(std::io::stdin().lock(), 0), disk::read_text);
        let (text, encoding) = text.map_err(|why| Failure(format!("cannot read {label}: {why}")))?;
        let options = ReadOptions {
            format: self.from,
            plus: self.plus,
            token_kinds: self.token_kinds,
            alphabet: self.added_symbols()?,
            ..disk::options_for(file)
        };
        let mut sources = Source::read_all(text, options);
        if encoding.is_guessed() && (sources[0].is_automaton || sources[0].is_sound()) {
            terminal::note(&format!(
                "{label} is not UTF-8, and is read as Windows-1252; if it has ε or other letters beyond that, save it as UTF-8"
            ));
        }
        if number.is_some() {
            let index =
                disk::index_among(sources.len(), number).map_err(|why| Failure(format!("{label} {why}")))?;
            sources = vec![sources.swap_remove(index)];
        }
        progress::step(format!("Working on {label}"));
        let operand = |source: Source| Operand {
            label: if number.is_some() { label_of(operand) } else { label.clone() },
            path: path.clone(),
            doubts: doubts::of(&file.to_string_lossy(), source.text(), source.doubts()),
            source,
            encoding,
            expression: None,
        };
        Ok(sources.into_iter().map(operand).collect())
    }

    /// The operand, if its automaton can be worked with, after telling its doubts.
    pub(super) fn read_sound(&self, operand: &Path) -> Result<Operand, Failure> {
        let operand = self.read(operand)?;
        operand.require(operand.source.is_sound())?;
        operand.tell_doubts();
        Ok(operand)
    }

    /// [`ReadArguments::read_sound`] for `command`, which needs a language.
    pub(super) fn read_acceptor(&self, operand: &Path, command: &str) -> Result<Operand, Failure> {
        self.read_sound(operand)?.into_acceptor(command)
    }

    /// Two operands that can be worked with, each as it reads beside the other.
    pub(super) fn read_pair(&self, first: &Path, second: &Path) -> Result<[Operand; 2], Failure> {
        let read_sound = |operand| {
            let operand = self.read(operand)?;
            operand.require(operand.source.is_sound())?;
            Ok::<_, Failure>(operand)
        };
        let pair = match (pattern_of(first), pattern_of(second)) {
            (None, None) => self.each_beside_the_other([read_sound(first)?, read_sound(second)?])?,
            (Some(pattern), None) => {
                let file = read_sound(second)?;
                let expression = self.expression_beside(pattern, &file)?;
                let file = self.beside(&file, &expression)?.unwrap_or(file);
                [expression, file]
            }
            (None, Some(pattern)) => {
                let file = read_sound(first)?;
                let expression = self.expression_beside(pattern, &file)?;
                [self.beside(&file, &expression)?.unwrap_or(file), expression]
            }
            (Some(_), Some(pattern)) => {
                let first = read_sound(first)?;
                let second = self.expression_beside(pattern, &first)?;
                [self.beside(&first, &second)?.unwrap_or(first), second]
            }
        };
        pair.iter().for_each(Operand::tell_doubts);
        Ok(pair)
    }

    pub(super) fn analysis_of(&self, source: Source) -> Result<Analysis, Failure> {
        Analysis::new(source, self.limits()).map_err(|stopped| Failure(stopped.to_string()))
    }
}

/// The facts of an analysis whose source was sound.
pub(super) fn facts(analysis: &Analysis) -> Result<Facts<'_>, Failure> {
    analysis.facts().ok_or_else(|| Failure("the automaton has errors".into()))
}

impl Operand {
    /// The label without the number of `FILE#2`, to stand before a line and a column.
    pub fn file_label(&self) -> String {
        self.path.as_deref().map_or_else(|| self.label.clone(), label_of)
    }

    /// The same operand, read in another way.
    pub(super) fn reread(&self, source: Source) -> Self {
        let path = self.path.as_ref().map_or("-".into(), |path| path.to_string_lossy());
        Self {
            label: self.label.clone(),
            path: self.path.clone(),
            doubts: doubts::of(&path, source.text(), source.doubts()),
            source,
            encoding: self.encoding,
            expression: None,
        }
    }

    /// A scanner as an acceptor, for what needs a language. `None` for any other operand.
    pub(super) fn scanner_as_acceptor(&self) -> Option<Self> {
        let source = self.source.with_language()?;
        terminal::note(&format!("{} is read as an acceptor here, without its kinds of token", self.label));
        Some(self.reread(source))
    }

    /// [`Operand::scanner_as_acceptor`] if `needs_language`, where that applies.
    pub(super) fn with_language_if(self, needs_language: bool) -> Self {
        if needs_language { self.scanner_as_acceptor().unwrap_or(self) } else { self }
    }

    /// Refuses a machine that has outputs and no language for `command`.
    pub(super) fn into_acceptor(mut self, command: &str) -> Result<Self, Failure> {
        self = self.with_language_if(true);
        let refusal = self.source.machine.require_language(&format!("`{command}`"));
        refusal.map_err(|why| Failure(format!("{}: {why}", self.label)))?;
        Ok(self)
    }

    pub fn is_expression(&self) -> bool {
        self.expression.is_some()
    }

    /// Whether it is an expression, on the command line or in a file.
    pub fn has_made_up_states(&self) -> bool {
        self.is_expression() || self.source.format.keeps_only_the_language()
    }

    /// Leaves the automaton as a text of its own, to be edited or printed. Returns the document that it stood in.
    pub fn cut_out(&mut self) -> Option<Source> {
        let alone = self.source.cut_out()?;
        Some(std::mem::replace(&mut self.source, alone))
    }

    pub fn has_wildcard(&self) -> bool {
        self.source.has_wildcard()
            || self.expression.as_ref().is_some_and(|expression| expression.has_wildcard)
    }

    pub fn tell_doubts(&self) {
        doubts::tell(&self.file_label(), &self.doubts, !self.is_expression());
        // It leaves no doubt about the machine, but bears on what is called minimal.
        let mut problems =
            self.source.problems.listed().iter().filter(|it| !self.source.allowed.contains(&it.code));
        if let Some(problem) = problems.find(|problem| problem.code == Code::DontCare) {
            let line = self.source.line_number(problem.span);
            terminal::note(&format!(
                "{}:{line}: {} [{}]",
                self.file_label(),
                problem.message,
                problem.code.name()
            ));
        }
    }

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
        // A guess may be the cause of the errors.
        self.tell_doubts();
        let errors = self.errors().into_iter().take(MOST_ERRORS_SHOWN).collect();
        terminal::tell(&Findings::new(&self.file_label(), self.source.text(), errors).drawn());
        let codes = Code::ALL.iter().filter(|code| code.severity() == Severity::Error);
        let total: usize = codes.map(|&code| self.source.problems.count(code)).sum();
        Err(Failure(format!("{} has {}", self.label, count(total, "error"))))
    }
}
