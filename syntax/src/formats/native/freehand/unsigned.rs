//! Parts that are given without a colon or an `=`: `Start q0`, `Final states q1 q2`.

use super::cursor::terms;
use super::labels::{self, Label};
use super::transitions::is_bare_triple;
use super::vocabulary::{Vocabulary, names};
use super::{Statement, titles};
use crate::formats::native::line::{Key, Shape};
use crate::text::Span;

const MOST_WORDS_IN_A_LABEL: usize = 3;

/// Makes directives of such lines, in a text where they can be nothing else: each transition has its brackets.
/// A text in which no part has its sign is header lines and triples, which are another format.
pub(super) fn read_parts(text: &str, statements: &mut [Statement]) {
    let is_signed = |it: &Statement| matches!(it.line.shape, Shape::Directive { key: Some(_), .. });
    let is_bracketed = |it: &&Statement| {
        let before_source =
            Span { end: it.tokens.first().map_or(0, |it| it.span.start), ..it.line.content(text) };
        it.line.is_edge() && text[before_source].contains('(')
    };
    if !statements.iter().any(is_signed) {
        return;
    }
    let known = Vocabulary::of(text, statements.iter().filter(|it| is_signed(it) || is_bracketed(it)));
    let mut parts = Vec::new();
    for (index, statement) in statements.iter().enumerate() {
        let may_be_part = statement.line.shape == Shape::Row || is_bare_triple(text, statement);
        let content = statement.line.content(text);
        match part(text, content, &known).filter(|_| may_be_part && !statement.line.is_shared) {
            Some(part) => parts.push((index, part)),
            None if statement.line.is_edge() && !is_bracketed(&statement) => return,
            None => {}
        }
    }
    for (index, part) in parts {
        let statement = &mut statements[index];
        statement.set_aside(part.line.shape);
        statement.line.statement = part.line.statement;
        statement.tokens = part.tokens;
    }
}

/// The directive that `line` is, if it has a label and then only names.
fn part(text: &str, line: Span, known: &Vocabulary) -> Option<Statement> {
    let mut tokens = terms(text, line)?;
    let label_of = |count: usize| {
        let word = tokens.first()?.span.to(tokens.get(count - 1)?.span);
        // The words of a label may be followed by its letter, which here is more likely a state.
        let ends_with_a_word = labels::of_letter(&text[tokens[count - 1].span]).is_none();
        match labels::of_words(&text[word]).filter(|_| ends_with_a_word)? {
            Label::List(key) => Some((key, word, count)),
            Label::Transitions => None,
        }
    };
    let (key, word, count) = (1..=MOST_WORDS_IN_A_LABEL).rev().find_map(label_of)?;
    tokens.drain(..count);
    let is_name = |name: &str| match key {
        Key::Alphabet => known.symbols.contains(name) || name.chars().count() == 1,
        _ => known.states.contains(name) || known.targets.contains(name) || titles::is_like_a_state(name),
    };
    let is_list = |name: &str| name.starts_with('{');
    let is_a_state = known.sources.contains(&text[word]) || known.targets.contains(&text[word]);
    let are_names = names(text, &tokens).iter().all(|name| is_name(name) || is_list(name));
    let is_part = are_names && !is_a_state && (key == Key::Accept || !tokens.is_empty());
    is_part.then(|| Statement::new(Shape::Directive { key: Some(key), word }, line, tokens))
}
