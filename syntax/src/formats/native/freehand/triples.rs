//! A list of transitions: its titles, the lines that are none, and the order within its triples.

use super::statements::Parsed;
use super::titles::{MOST_TITLES, is_caption, is_heading, is_title};
use super::transitions::{is_bare_triple, is_triple};
use super::vocabulary::{NameSet, Vocabulary, names};
use super::{Script, Statement, labels, other_machines, tuple, unsigned};
use crate::formats::native::Notation;
use crate::formats::native::line::{Key, Shape};
use crate::formats::native::spelling::name;
use crate::model::{Code, Problem};
use crate::text::display::{code, short};
use crate::text::{Span, TextEdit};

pub(super) fn script(text: &str, mut parsed: Parsed) -> Script {
    unsigned::read_parts(text, &mut parsed.statements);
    set_titles_aside(text, &mut parsed.statements);
    let known = Vocabulary::of(text, &parsed.statements);
    tuple::settle_start(text, &mut parsed, &known);
    let Parsed { mut statements, mut problems, .. } = parsed;
    if let Some(refusal) = statements.iter().find_map(|it| other_machines::refusal(text, it, &known)) {
        for statement in statements.iter_mut().filter(|it| it.line.is_edge() || it.line.shape == Shape::Row) {
            statement.set_aside(Shape::Unread);
        }
        return Script {
            notation: Notation::Edges,
            statements,
            header: None,
            grid: None,
            problems: vec![refusal],
        };
    }
    let edges = statements.iter().filter(|it| matches!(it.line.shape, Shape::Edge { .. })).count();
    let bare_triples = statements.iter().filter(|it| is_bare_triple(text, it)).count();
    for statement in statements.iter_mut().filter(|it| is_bare_triple(text, it)) {
        let [source, middle] = [0, 1].map(|at| name(text, statement.tokens[at]));
        let lacks_a_colon = labels::of_words(&source).is_some()
            && (known.states.contains(&middle)
                || middle.starts_with("state")
                || !known.targets.contains(&source) && !known.starts.contains(&source));
        // Among edges with arrows, three words are one that is half typed.
        if lacks_a_colon || 2 * bare_triples <= edges {
            statement.line.shape = Shape::Row;
            statement.tokens.remove(2);
        }
    }
    problems.extend(order(text, &statements, &known));
    problems.extend(super::usual_start::assumed(text, &statements));
    problems.extend(statements.iter().find_map(|statement| flags_as_list(text, statement)));
    let is_model =
        |it: &&Statement| matches!(it.line.shape, Shape::Edge { .. }) && it.line.statement.is_some();
    let model =
        statements.iter().find(is_model).map(|model| short(&text[model.line.content(text)]).to_string());
    for statement in &mut statements {
        known.settle_lists(text, statement);
        if let Some(model) = model.as_ref().filter(|_| statement.line.shape == Shape::Row) {
            let span = statement.line.content(text);
            problems.push(Problem::new(Code::Syntax, span, complaint(&text[span], model)));
            statement.set_aside(Shape::Unread);
        }
    }
    Script { notation: Notation::Edges, statements, header: None, grid: None, problems }
}

/// `final: 0 0 1` has a flag for each state, and does not list the states `0` and `1`.
fn flags_as_list(text: &str, statement: &Statement) -> Option<Problem> {
    let is_accepting = matches!(statement.line.shape, Shape::Directive { key: Some(Key::Accept), .. });
    let tokens = &statement.tokens;
    if !is_accepting
        || tokens.len() < 3
        || !tokens.iter().all(|token| ["0", "1"].contains(&&text[token.span]))
    {
        return None;
    }
    let message = "Expected the names of the accepting states, found a flag for each state.";
    Some(Problem::new(Code::Syntax, statement.line.content(text), message))
}

fn complaint(line: &str, model: &str) -> String {
    let count = |marks: [char; 3]| line.matches(marks).count();
    if count(['(', '[', '{']) != count([')', ']', '}']) {
        return "The brackets on this line do not pair up.".into();
    }
    format!(
        "Expected a transition like {}, or a part such as `start = q0` or `F = {{q1}}`. A remark starts with `#`.",
        code(model)
    )
}

/// Titles stand above the first transition.
fn set_titles_aside(text: &str, statements: &mut [Statement]) {
    let may_be_title = |it: &Statement| {
        matches!(it.line.shape, Shape::Row | Shape::Directive { key: None, .. }) || is_bare_triple(text, it)
    };
    let mut judged = 0;
    for index in 0..statements.len() {
        let statement = &statements[index];
        let mut is_a_title = false;
        if may_be_title(statement) && !statement.line.is_shared {
            judged += 1;
            let known = Vocabulary::of(text, statements[..index].iter().chain(&statements[index + 1..]));
            let line = &text[statement.line.content(text)];
            let is_header = statement.tokens.len() > 2
                && is_heading(line)
                && !known.states.contains(&name(text, statement.tokens[0]));
            is_a_title = !known.sources.is_empty()
                && (is_header || (is_title(line, &known) && !may_be_header(text, &statements[index..])));
        }
        if is_a_title {
            let names_columns = is_heading(&text[statement.line.content(text)]);
            statements[index].set_aside(if names_columns { Shape::Frame } else { Shape::Title });
        } else if matches!(statement.line.shape, Shape::Edge { .. }) {
            return;
        }
        if judged == MOST_TITLES {
            return;
        }
    }
}

/// Whether the first of `statements` may be the header of a table with two columns, whose rows look like triples.
fn may_be_header(text: &str, statements: &[Statement]) -> bool {
    let first = &statements[0];
    let line = &text[first.line.content(text)];
    let words: Vec<&str> = line.split([' ', '\t', ',', ';', '|']).filter(|word| !word.is_empty()).collect();
    let has_two_columns = words.len() == 2 || (words.len() > 2 && is_heading(words[0]));
    let mut below = statements[1..].iter().filter(|it| !matches!(it.line.shape, Shape::Blank | Shape::Rule));
    has_two_columns && !is_caption(line) && below.next().is_some_and(|next| is_bare_triple(text, next))
}

/// Triples are read as source, symbol, target. That is an error if only the other order fits, and in doubt if both do.
fn order(text: &str, statements: &[Statement], known: &Vocabulary) -> Option<Problem> {
    let triples: Vec<&Statement> = statements.iter().filter(|it| is_triple(it)).collect();
    let column =
        |at: usize| triples.iter().flat_map(|it| names(text, &it.tokens[at..=at])).collect::<NameSet>();
    let middle = column(1);
    let last = column(3);
    let is_within = |column: &NameSet, listed: &NameSet| listed.is_empty() || column.is_subset(listed);
    let is_declared = |symbols: &NameSet, targets: &NameSet| {
        is_within(symbols, &known.listed_symbols) && is_within(targets, &known.listed_states)
    };
    let has_states = |column: &NameSet| !column.is_disjoint(&known.states);
    if !has_states(&middle) || !is_declared(&last, &middle) {
        return None;
    }
    let is_complete = |at: usize, symbols: &NameSet| {
        let pair = |it: &&Statement| (name(text, it.tokens[0]), name(text, it.tokens[at]));
        let pairs: foldhash::HashSet<_> = triples.iter().map(pair).collect();
        pairs.len() == triples.len() && pairs.len() == known.sources.len().saturating_mul(symbols.len())
    };
    let differs = |it: &&&Statement| name(text, it.tokens[1]) != name(text, it.tokens[3]);
    let is_telling = |it: &&&Statement| known.states.contains(&name(text, it.tokens[1]));
    let example = triples.iter().filter(differs).find(is_telling).or(triples.iter().find(differs))?;
    let span = example.line.content(text);
    let [symbol, target] = [1, 3].map(|at| code(&text[example.tokens[at].span]));
    let is_symbol_last =
        !is_declared(&middle, &last) || (!has_states(&last) && middle.is_subset(&known.states));
    if is_symbol_last {
        let message = format!(
            "A triple is source, symbol, target, but here {symbol} is a state and {target} a symbol."
        );
        return Some(
            Problem::new(Code::Syntax, span, message)
                .with_edits("Put the symbols in the middle", swapped(text, &triples)),
        );
    }
    let is_one_declared = !known.listed_symbols.is_empty() && known.listed_symbols.is_disjoint(&known.states);
    if is_one_declared || (is_complete(1, &middle) && !is_complete(3, &last)) {
        return None;
    }
    let message = format!(
        "This is read as going to {target} on {symbol}, but it may mean going to {symbol} on {target}."
    );
    let arrows = triples.iter().map(|it| with_arrow(text, it));
    let doubt = Problem::new(Code::AmbiguousText, span, message)
        .with_edits("Keep the symbols in the middle, and write arrows", arrows.collect());
    let swapped_arrows = triples.iter().map(|it| {
        let [source, target, symbol] = [0, 1, 3].map(|at| &text[it.tokens[at].span]);
        TextEdit::replace(it.line.content(text), format!("{source} {symbol} -> {target}"))
    });
    Some(doubt.with_edits("Take the last column for the symbols, and write arrows", swapped_arrows.collect()))
}

fn with_arrow(text: &str, triple: &Statement) -> TextEdit {
    let [source, symbol, target] = [0, 1, 3].map(|at| &text[triple.tokens[at].span]);
    TextEdit::replace(triple.line.content(text), format!("{source} {symbol} -> {target}"))
}

fn swapped(text: &str, triples: &[&Statement]) -> Vec<TextEdit> {
    let swap =
        |one: Span, other: Span| [TextEdit::replace(one, &text[other]), TextEdit::replace(other, &text[one])];
    triples.iter().flat_map(|it| swap(it.tokens[1].span, it.tokens[3].span)).collect()
}
