//! The teacher's own files. A whole class is held to a reference, so one that is read with any doubt is refused.

use std::path::{Path, PathBuf};

use nerode_ide::limits::Limits;
use nerode_ide::reports::grade::Coordinates;
use nerode_syntax::expression::{self, Context, Plus};
use nerode_syntax::{Code, Machine, Names, Problem, ReadOptions, Severity, Source, Span};

use crate::cli::operand::{file_and_number, label_of};
use crate::disk;

pub struct HandedOut {
    /// The assignment file's.
    folder: PathBuf,
    /// The assignment, its references and its starter files, with links resolved.
    files: Vec<PathBuf>,
    /// Where those have states.
    pub coordinates: Coordinates,
}

struct Reading {
    machine: Machine,
    /// The first, with its place and its words.
    doubt: Option<(Code, String)>,
}

impl HandedOut {
    pub fn beside(assignment: &Path) -> Self {
        Self {
            folder: assignment.parent().unwrap_or(Path::new("")).into(),
            files: Vec::from_iter(assignment.canonicalize()),
            coordinates: Coordinates::default(),
        }
    }

    /// Whether `path`, whose links are resolved, is one of these files or a folder around one.
    pub fn lies_at(&self, path: &Path) -> bool {
        self.files.iter().any(|file| file.starts_with(path))
    }

    /// It may be unfinished, and so have errors.
    pub fn add_starter(&mut self, written: &str) -> Result<(), String> {
        self.add_file(written, &Names::default(), None).map(drop)
    }

    /// `plus` is for the answers. It settles a doubt about the reference only by agreeing with the reader's guess.
    pub fn add_reference(
        &mut self,
        written: &str,
        added: &Names,
        plus: Option<Plus>,
        limits: &Limits,
    ) -> Result<Machine, String> {
        let mut read = |plus| match written.strip_prefix("re:") {
            Some(pattern) => of_expression(pattern, added, plus, limits),
            None => of_source(written, self.add_file(written, added, plus)?),
        };
        let mut reading = read(None)?;
        if plus.is_some()
            && reading.doubt.as_ref().is_some_and(|(code, _)| *code == Code::AmbiguousPlus)
            && let Ok(settled) = read(plus)
            && settled.machine == reading.machine
        {
            reading = settled;
        }
        match reading.doubt {
            Some((_, doubt)) => Err(format!("the reference can be read in two ways: {doubt}")),
            None => Ok(reading.machine),
        }
    }

    fn add_file(&mut self, written: &str, added: &Names, plus: Option<Plus>) -> Result<Source, String> {
        let operand = self.folder.join(written);
        let (path, number) = file_and_number(&operand);
        let label = label_of(path);
        let (text, _) = disk::read_text(path).map_err(|why| format!("cannot read {label}: {why}"))?;
        let alphabet = Some(added.clone()).filter(|added| !added.is_empty());
        let mut sources = Source::read_all(text, ReadOptions { plus, alphabet, ..disk::options_for(path) });
        let index = disk::index_among(sources.len(), number).map_err(|why| format!("{label} {why}"))?;
        let source = sources.swap_remove(index);
        self.files.extend(path.canonicalize());
        self.coordinates.add(Coordinates::of(&source.sketch()));
        Ok(source)
    }
}

fn of_source(written: &str, source: Source) -> Result<Reading, String> {
    let placed =
        |problem: &Problem| format!("{written}:{}: {}", source.line_number(problem.span), problem.message);
    if !source.is_sound() {
        let errors = source.problems.listed().iter().filter(|it| it.code.severity() == Severity::Error);
        let first = errors.min_by_key(|error| error.span.start).map(placed);
        return Err(format!("the reference has an error: {}", first.unwrap_or(written.into())));
    }
    let doubt = source.doubts().next().map(|doubt| (doubt.code, placed(doubt)));
    Ok(Reading { machine: source.into_machine(), doubt })
}

fn of_expression(
    pattern: &str,
    added: &Names,
    plus: Option<Plus>,
    limits: &Limits,
) -> Result<Reading, String> {
    let mut symbols = added.clone();
    let context = Context { plus, ..Context::default() };
    let parsed = expression::parse(pattern, Span::new(0, pattern.len()), &mut symbols, context)
        .map_err(|problem| format!("the reference has an error: {}", problem.message))?;
    let nfa = limits.run(|budget| parsed.regex.to_nfa(symbols.len(), budget)).map_err(|why| why.0)?;
    let doubt = parsed.doubts.into_iter().next().map(|doubt| (doubt.code, doubt.message));
    Ok(Reading { machine: Machine::numbered(nfa.into(), symbols), doubt })
}
