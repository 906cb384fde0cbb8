//! An expression as a file. Its states are made up, so nothing is said about them and no edit keeps them.

use nerode_automata::Stopped;

use super::file::{File, is_source_code};
use super::{COMMENT, SHORT, is_same_language};
use crate::expression::{self, Context, Operators, Parsed};
use crate::model::{Code, Machine, Names, Problem, Rewrite};
use crate::reading::machine_builder::MachineBuilder;
use crate::reading::{
    Comments, Format, Holds, Mention, ReadOptions, ReadText, Reading, SourceMap, Written, refused,
};
use crate::text::display::{code, number};
use crate::text::{Refusal, Span, TextEdit, apply_edits};

const ABOUT_STATES: [Code; 5] = [
    Code::UnreachableState,
    Code::DeadState,
    Code::EquivalentStates,
    Code::MissingTransition,
    Code::ProbableMistake,
];

pub(crate) struct ExpressionMap {
    pub span: Span,
    pub has_wildcard: bool,
    pub remarks: Vec<String>,
    /// The words of the comments inside `span`.
    pub displaced: Vec<String>,
    /// An expression as it stands in such a file.
    pub print: fn(&Machine) -> Result<String, Refusal>,
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Reading {
    let file = File::of(text);
    let span = file.span(text);
    let may_be_code = options.format.is_none() && options.ending == "re";
    let no_automaton =
        |span, message| Reading { is_automaton: !may_be_code, ..refused(SHORT, Code::Syntax, span, message) };
    let Some(span) = span else { return no_automaton(Span::default(), "There is no expression.") };
    if may_be_code && is_source_code(text) {
        let message = "This is source code, such as ReasonML or re2c, and no regular expression.";
        let first = Span::of(file.lines[0], text);
        return Reading { is_automaton: false, ..refused(SHORT, Code::Unsupported, first, message) };
    }
    if let Some(line) = file.second_expression {
        let message = "A file holds one expression. A line goes on with the one above it only inside parentheses, or at a `|`.";
        return no_automaton(Span::of(line, text), message);
    }
    let mut symbols = options.alphabet.clone().unwrap_or_default();
    let beside = options.beside.as_ref();
    let known = beside.filter(|_| options.is_beside_an_automaton);
    let context = Context { plus: options.plus, known, wildcard_symbols: beside };
    let mut parsed = match expression::parse(&file.without_comments(text), span, &mut symbols, context) {
        Ok(parsed) => parsed,
        Err(problem) => return refused(SHORT, problem.code, problem.span, &problem.message),
    };
    let is_a_symbol = |mark: &&str| known.is_some_and(|known| known.find(&mark[..1]).is_some());
    if let Some(mark) = file.doubtful_mark.filter(|mark| !is_a_symbol(mark)) {
        parsed.doubts.push(may_start_a_comment(text, Span::of(mark, text)));
    }
    let words = |comment: &&str| comment.trim_start_matches(['#', '/']).trim().to_owned();
    let is_inside = |comment: &&&str| span.range().contains(&(Span::of(comment, text).start as usize));
    let map = ExpressionMap {
        span,
        has_wildcard: parsed.has_wildcard,
        remarks: file.comments.iter().map(words).collect(),
        displaced: file.comments.iter().filter(is_inside).map(words).collect(),
        print: |machine| super::print(machine, Operators::All),
    };
    reading(SHORT, parsed, symbols, map, options)
}

fn may_start_a_comment(text: &str, place: Span) -> Problem {
    let mark = &text[place];
    let symbols = if mark.len() == 1 { "one symbol" } else { "symbols" };
    let message = format!("{} is read as {symbols}, but it may start a comment.", code(mark));
    let before = if text[..place.start as usize].ends_with([' ', '\t']) { "" } else { " " };
    let behind = if text[place.end as usize..].starts_with(' ') { "" } else { " " };
    let (first, rest) = mark.split_at(1);
    Problem::new(Code::AmbiguousSymbol, place, message)
        .with_fix("Start a comment with `//`", TextEdit::replace(place, format!("{before}//{behind}")))
        .with_fix(
            format!("Keep {} as a symbol", code(first)),
            TextEdit::replace(place, format!("\"{first}\"{rest}")),
        )
}

pub(crate) fn reading(
    format: Format,
    parsed: Parsed,
    symbols: Names,
    map: ExpressionMap,
    options: &ReadOptions,
) -> Reading {
    let nfa = match parsed.regex.to_nfa(symbols.len(), &options.budget.clone().unwrap_or_default()) {
        Ok(nfa) => nfa,
        Err(Stopped::TooManyStates(most) | Stopped::TooLarge(most)) => {
            let message = format!("The expression's automaton passes the limit of {} states.", number(most));
            return refused(format, Code::Limit, map.span, &message);
        }
        Err(_) => return refused(format, Code::Limit, map.span, "The expression was not read to its end."),
    };
    let mut built = MachineBuilder::new("").finish();
    built.definitions = vec![map.span; nfa.state_count()];
    built.machine = Machine::numbered(nfa.into(), symbols);
    for doubt in parsed.doubts {
        built.problems.push(doubt);
    }
    Reading { allowed: ABOUT_STATES.into(), ..Reading::new(format, built, map) }
}

impl SourceMap for ExpressionMap {
    fn mentions(&self, _: &ReadText, _: Span, _: &mut dyn FnMut(Mention)) {}

    fn rewrite(&self, _: &ReadText, _: &Rewrite) -> Result<Vec<TextEdit>, Refusal> {
        Err(Refusal("an expression has no states to edit".into()))
    }

    fn remarks(&self) -> &[String] {
        &self.remarks
    }

    fn has_wildcard(&self) -> bool {
        self.has_wildcard
    }

    /// For the same language the expression stays, unless there is a shorter one. So does one with a wildcard,
    /// which would otherwise be tied to the present alphabet.
    fn write_alike(&self, source: &ReadText, machine: &Machine) -> Option<Result<Written, Refusal>> {
        let text = source.text();
        let is_same = is_same_language(&source.machine, machine) == Some(true);
        if is_same && self.has_wildcard {
            return Some(Ok(written(text)));
        }
        let length = |expression: &str| expression.chars().filter(|it| !it.is_whitespace()).count();
        let new = (self.print)(machine);
        let is_shorter = new.as_ref().is_ok_and(|new| length(new) < length(&text[self.span]));
        if is_same && !is_shorter {
            return Some(Ok(written(text)));
        }
        let edit =
            |new: String| TextEdit::replace(self.span, Comments::above(&new, COMMENT, &self.displaced));
        Some(new.map(|new| written(&apply_edits(text, &[edit(new)]))))
    }
}

fn written(text: &str) -> Written {
    Written { holds: Holds::Checked, ..text.replace("\r\n", "\n").replace('\r', "\n").into() }
}
