//! The teacher's own files. A whole class is held to a reference, so one that is read with any doubt is refused.

use std::path::{Path, PathBuf};

use nerode_ide::limits::Limits;
use nerode_ide::reports::grade::Coordinates;
use nerode_syntax::display::code;
use nerode_syntax::expression::{self, Context, Plus};
use nerode_syntax::{Code, Machine, Names, Problem, ReadOptions, Severity, Source, Span};

use crate::cli::destination::is_same_file;
use crate::cli::operand::{file_and_number, label_of};
use crate::disk;

pub struct HandedOut {
    /// The assignment file's.
    folder: PathBuf,
    /// The assignment, its references and its starter files, with links resolved.
    files: Vec<PathBuf>,
    /// Where those have states.
    pub coordinates: Coordinates,
    limits: Limits,
}

pub struct Reference {
    pub machine: Machine,
    /// The question's `plus`, if the reference has a `+` that needed it.
    pub settled_by: Option<Plus>,
}

struct Reading {
    machine: Machine,
    has_wildcard: bool,
    /// Each with its place and its words.
    doubts: Vec<(Code, String)>,
}

impl HandedOut {
    pub fn beside(assignment: &Path, limits: &Limits) -> Self {
        Self {
            folder: assignment.parent().unwrap_or(Path::new("")).into(),
            files: Vec::from_iter(assignment.canonicalize()),
            coordinates: Coordinates::default(),
            limits: limits.clone(),
        }
    }

    /// Whether `path`, whose links are resolved, is one of these files or a folder around one.
    pub fn lies_at(&self, path: &Path) -> bool {
        self.files.iter().any(|file| file.starts_with(path))
    }

    pub fn includes(&self, path: &Path) -> bool {
        self.files.iter().any(|file| is_same_file(file, path))
    }

    /// It may be unfinished, and so have errors.
    pub fn add_starter(&mut self, written: &str) -> Result<(), String> {
        self.add_file(written, &Names::default(), None).map(drop)
    }

    /// `None` if the reference cannot be read without an alphabet.
    pub fn symbols_written_in(&mut self, written: &str) -> Option<Names> {
        self.read(written, &Names::default(), None).ok().map(|reading| reading.machine.symbols)
    }

    /// `plus` settles a `+` about which the reader has a doubt, and changes no other.
    pub fn add_reference(
        &mut self,
        written: &str,
        added: &Names,
        plus: Option<Plus>,
    ) -> Result<Reference, String> {
        let two_ways = |how: &str| format!("the reference can be read in two ways: {how}");
        let mut reading = self.read(written, added, None)?;
        let mut settled_by = None;
        // This fails for "union" if a `+` can only be a repeat.
        if plus.is_some()
            && let Ok(told) = self.read(written, added, plus)
        {
            if reading.doubts.iter().any(|(code, _)| *code == Code::AmbiguousPlus) {
                reading = told;
                settled_by = plus;
            } else if told.machine != reading.machine {
                return Err(two_ways(
                    "beside `|`, a `+` is one or more, but `plus` says union; write `|` or `{1,}` in its place",
                ));
            }
        }
        match reading.doubts.first() {
            Some((Code::AmbiguousPlus, doubt)) if plus.is_none() => Err(two_ways(&format!(
                "{doubt} Or settle it, for the answers too, with `plus = \"union\"` or `plus = \"repeat\"`."
            ))),
            Some((_, doubt)) => Err(two_ways(doubt)),
            None if reading.has_wildcard && added.is_empty() => {
                Err("the reference has `Σ`, `.` or `[^…]`, whose meaning depends on the alphabet; \
                 give the question one, as in `alphabet = \"0 1\"`"
                    .into())
            }
            None => Ok(Reference { machine: reading.machine, settled_by }),
        }
    }

    fn read(&mut self, written: &str, added: &Names, plus: Option<Plus>) -> Result<Reading, String> {
        if let Some(pattern) = written.strip_prefix("re:") {
            return of_expression(pattern, added, plus, &self.limits);
        }
        match self.add_file(written, added, plus) {
            Ok(source) => of_source(written, source),
            Err(why)
                if is_like_an_expression(written)
                    && !file_and_number(&self.folder.join(written)).0.exists() =>
            {
                Err(format!("{why}; for an expression, write {}", code(&format!("re:{written}"))))
            }
            Err(why) => Err(why),
        }
    }

    fn add_file(&mut self, written: &str, added: &Names, plus: Option<Plus>) -> Result<Source, String> {
        let operand = self.folder.join(written);
        let (path, number) = file_and_number(&operand);
        let label = label_of(path);
        let (text, _) = disk::read_text(path).map_err(|why| format!("cannot read {label}: {why}"))?;
        let alphabet = Some(added.clone()).filter(|added| !added.is_empty());
        let budget = Some(self.limits.budget.clone());
        let mut sources =
            Source::read_all(text, ReadOptions { plus, alphabet, budget, ..disk::options_for(path) });
        let index = disk::index_among(sources.len(), number).map_err(|why| format!("{label} {why}"))?;
        let source = sources.swap_remove(index);
        self.files.extend(path.canonicalize());
        self.coordinates.add(Coordinates::of(&source.sketch()));
        Ok(source)
    }
}

fn is_like_an_expression(written: &str) -> bool {
    written.contains(['*', '|', '+', '?', '[', '{', '∪', 'Σ']) || !written.contains(['.', '/'])
}

fn of_source(written: &str, source: Source) -> Result<Reading, String> {
    let placed =
        |problem: &Problem| format!("{written}:{}: {}", source.line_number(problem.span), problem.message);
    if !source.is_sound() {
        let errors = source.problems.listed().iter().filter(|it| it.code.severity() == Severity::Error);
        let first = errors.min_by_key(|error| error.span.start).map(placed);
        return Err(format!("the reference has an error: {}", first.unwrap_or(written.into())));
    }
    let doubts = source.doubts().map(|doubt| (doubt.code, placed(doubt))).collect();
    Ok(Reading { has_wildcard: source.has_wildcard(), machine: source.into_machine(), doubts })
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
    let doubts = parsed.doubts.into_iter().map(|doubt| (doubt.code, doubt.message)).collect();
    Ok(Reading { machine: Machine::numbered(nfa.into(), symbols), has_wildcard: parsed.has_wildcard, doubts })
}
