//! Lines with several transitions that share a name: `p: a -> q, b -> p` and `δ(p, a) = δ(p, b) = q`.

use super::tokens::{self, Split, is_number};
use super::triples::may_be_epsilon;
use crate::text::Span;
use crate::text::notation::lone_character;

/// The part of a transition that is written with another one on its line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Borrowed {
    Source,
    Targets,
}

/// One transition of such a line.
pub(super) struct Piece<'a> {
    pub text: &'a str,
    pub split: Split<'a>,
    pub borrowed: Option<Borrowed>,
}

pub(super) fn pieces<'a>(line: &'a str, names: &[&'a str], signs: &[char]) -> Option<Vec<Piece<'a>>> {
    if names.len() < 5 {
        return None;
    }
    chain(line, signs).or_else(|| moves_of_a_state(line, names))
}

fn chain<'a>(line: &'a str, signs: &[char]) -> Option<Vec<Piece<'a>>> {
    const MOST_TARGETS: usize = 64;
    let (calls, value) = line.rsplit_once('=')?;
    let targets =
        Some(tokens::split(value, signs).names).filter(|it| (1..=MOST_TARGETS).contains(&it.len()))?;
    let mut pieces = Vec::new();
    for call in calls.split('=').map(str::trim) {
        let mut split = tokens::split(call, signs);
        if split.names.len() != 2 || !call.ends_with(')') {
            return None;
        }
        split.names.extend(&targets);
        split.arrow = Some(2);
        pieces.push(Piece { text: call, split, borrowed: Some(Borrowed::Targets) });
    }
    let last = pieces.last_mut()?;
    last.text = &line[Span::of(last.text, line).start as usize..];
    last.borrowed = None;
    Some(pieces)
}

fn moves_of_a_state<'a>(line: &'a str, names: &[&'a str]) -> Option<Vec<Piece<'a>>> {
    let (&source, behind) = names.split_first()?;
    let moves = by_punctuation(line, behind).or_else(|| by_look(source, behind))?;
    let mut pieces = Vec::new();
    for (index, &(symbols, targets)) in moves.iter().enumerate() {
        let start = if index == 0 { 0 } else { Span::of(symbols[0], line).start as usize };
        let is_last = index + 1 == moves.len();
        let end = if is_last { line.len() } else { Span::of(targets.last()?, line).end as usize };
        let names = [&[source], symbols, targets].concat();
        let split = Split { names, arrow: Some(1 + symbols.len()), ..Split::default() };
        pieces.push(Piece {
            text: &line[start..end],
            split,
            borrowed: (index > 0).then_some(Borrowed::Source),
        });
    }
    Some(pieces)
}

/// Symbols, and their targets.
type Move<'n, 'a> = (&'n [&'a str], &'n [&'a str]);

/// Pairs, if one mark stands within each and another between them.
fn by_punctuation<'n, 'a>(line: &str, names: &'n [&'a str]) -> Option<Vec<Move<'n, 'a>>> {
    let gap = |pair: &[&str]| {
        line[Span::of(pair[0], line).end as usize..Span::of(pair[1], line).start as usize].trim()
    };
    let gaps: Vec<&str> = names.windows(2).map(gap).collect();
    let alternates = gaps[0] != gaps[1] && gaps.iter().enumerate().all(|(at, gap)| *gap == gaps[at % 2]);
    // In `p a,b -> q,r` the arrow parts two lists.
    let is_arrow_between = gaps[1].contains(['>', '→', '=', ':']);
    let are_pairs = names.len().is_multiple_of(2) && alternates && !is_arrow_between;
    are_pairs.then(|| names.chunks(2).map(|pair| pair.split_at(1)).collect())
}

#[derive(PartialEq, Eq)]
enum Look {
    Number,
    Capital,
    Character,
    Word,
}

fn look(name: &str) -> Look {
    match lone_character(name) {
        _ if is_number(name) => Look::Number,
        Some(letter) if letter.is_uppercase() => Look::Capital,
        Some(_) => Look::Character,
        None if may_be_epsilon(name) => Look::Character,
        None => Look::Word,
    }
}

/// Symbols and states in turn, if the states look like `source` and the symbols do not.
fn by_look<'n, 'a>(source: &str, names: &'n [&'a str]) -> Option<Vec<Move<'n, 'a>>> {
    let of_states = look(source);
    let is_state = |name: &str| look(name) == of_states;
    let runs: Vec<&[&str]> = names.chunk_by(|name, next| is_state(name) == is_state(next)).collect();
    let are_short = names.iter().all(|name| is_state(name) || look(name) != Look::Word);
    let are_moves = !is_state(names[0]) && runs.len() >= 4 && runs.len().is_multiple_of(2) && are_short;
    are_moves.then(|| runs.chunks(2).map(|pair| (pair[0], pair[1])).collect())
}
