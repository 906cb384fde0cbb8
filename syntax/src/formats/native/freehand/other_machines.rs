//! The transitions of pushdown automata, Turing machines and transducers, which look much like ours.

use super::Statement;
use super::cursor::{inside, terms};
use super::labels::is_function;
use super::vocabulary::Vocabulary;
use crate::formats::native::line::Shape;
use crate::formats::native::spelling::name;
use crate::formats::native::token::{Kind, Token};
use crate::model::{Code, Problem};
use crate::text::display::code;
use crate::text::{Span, TextEdit};

/// The refusal of `statement`, if it says more than a state, a symbol and a target.
pub(super) fn refusal(text: &str, statement: &Statement, known: &Vocabulary) -> Option<Problem> {
    let span = statement.line.content(text);
    let what = match statement.line.shape {
        Shape::Edge { arrow } if statement.line.statement.is_some() => {
            let members = |token: &Token| match token.kind {
                Kind::Braced => terms(text, inside(token.span)).unwrap_or_default(),
                _ => vec![*token],
            };
            let mut targets = statement.tokens[arrow + 1..].iter().flat_map(members);
            let target = targets.find(|&target| is_state_and_more(text, target, known))?;
            let parts = (target.kind == Kind::Tuple).then(|| terms(text, inside(target.span))).flatten();
            if parts.is_some_and(|parts| parts.iter().all(|&part| known.states.contains(&name(text, part)))) {
                let set = TextEdit::replace(target.span, format!("{{{}}}", &text[inside(target.span)]));
                let problem = Problem::new(Code::Syntax, target.span, "Several targets stand in braces.");
                return Some(problem.with_fix("Write the targets as a set", set));
            }
            if target.kind == Kind::Word {
                let message = format!(
                    "{} is a state and an output. A Mealy machine is written with `kind: mealy`, as a table or as edges such as `p a / x -> q`.",
                    code(&text[target.span])
                );
                return Some(Problem::new(Code::Unsupported, span, message));
            }
            format!("{} is a state and something else", code(&text[target.span]))
        }
        _ if has_three_arguments(text, span) => "this transition has a third argument".into(),
        _ => return None,
    };
    let message = format!(
        "Machines with a stack or a tape are not supported, and outputs take `kind: mealy` and edges such as `p a / x -> q`: {what}."
    );
    Some(Problem::new(Code::Unsupported, span, message))
}

/// `(q1, x, R)` or `q1/0`, where `q1` is a state and the whole is not known as one.
fn is_state_and_more(text: &str, target: Token, known: &Vocabulary) -> bool {
    let whole = name(text, target);
    let state = match target.kind {
        Kind::Tuple => whole[1..].split_once(','),
        Kind::Word => whole.split_once('/'),
        _ => None,
    };
    state.is_some_and(|(state, _)| known.states.contains(state)) && !known.states.contains(&whole)
}

fn has_three_arguments(text: &str, line: Span) -> bool {
    let Some((function, rest)) = text[line].split_once('(') else { return false };
    let Some((arguments, value)) = rest.split_once(')') else { return false };
    let is_pair = value.trim_start_matches([' ', '=', '{']).starts_with('(');
    is_function(function.trim()) && arguments.matches(',').count() == 2 && is_pair
}
