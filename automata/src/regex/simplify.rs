//! Constructors that apply the identities of Kleene algebra which make an expression shorter.
//!
//! A part is compared with a bounded number of its neighbours, never with all the others.

use super::{Node, Regex};

/// The rules that compare parts with each other look no further than this, which keeps them linear.
const WINDOW: usize = 16;

fn factors(regex: &Regex) -> &[Regex] {
    match regex.node() {
        Node::Concat(parts) => parts,
        _ => std::slice::from_ref(regex),
    }
}

fn starred(regex: &Regex) -> Option<&Regex> {
    match regex.node() {
        Node::Repeat { body, min: 0, max: None } => Some(body),
        _ => None,
    }
}

fn optional(regex: &Regex) -> Option<&Regex> {
    match regex.node() {
        Node::Repeat { body, min: 0, max: Some(1) } => Some(body),
        _ => None,
    }
}

/// The `r*` of `r r*` or `r* r`.
fn once_or_more(regex: &Regex) -> Option<&Regex> {
    let repeats =
        |(star, rest): &(&Regex, &[Regex])| starred(star).is_some_and(|body| factors(body) == *rest);
    let parts = factors(regex);
    parts.split_last().filter(repeats).or(parts.split_first().filter(repeats)).map(|(star, _)| star)
}

fn is_nothing(regex: &Regex) -> bool {
    matches!(regex.node(), Node::Symbols(symbols) if symbols.is_empty())
}

pub(super) fn concat<'a>(parts: impl IntoIterator<Item = &'a Regex>) -> Regex {
    let mut joined: Vec<Regex> = Vec::new();
    for part in parts.into_iter().flat_map(factors) {
        if is_nothing(part) {
            return part.clone();
        }
        let mut part = part.clone();
        while let Some(fused) = joined.last().and_then(|last| fuse(last, &part)) {
            joined.pop();
            part = fused;
        }
        joined.push(part);
    }
    if joined.len() == 1 { joined.remove(0) } else { Regex::new(Node::Concat(joined)) }
}

/// One factor that stands for two neighbours.
fn fuse(left: &Regex, right: &Regex) -> Option<Regex> {
    let absorbs = |star: &Regex, other: &Regex| {
        let inner = starred(other).or(optional(other));
        starred(star).zip(inner).is_some_and(|(body, inner)| plainly_includes(body, inner))
    };
    if absorbs(left, right) {
        return Some(left.clone());
    }
    if absorbs(right, left) {
        return Some(right.clone());
    }
    // r*(s r*)* = (r|s)* = (r* s)* r*
    let first = starred(left)?;
    let second = starred(right)?;
    if let Some((_, rest)) = factors(second).split_last().filter(|(last, _)| *last == left) {
        return Some(star(&union(first, &concat(rest))));
    }
    let (_, rest) = factors(first).split_first().filter(|(head, _)| *head == right)?;
    Some(star(&union(second, &concat(rest))))
}

/// Inclusion where it shows in the spelling.
fn plainly_includes(large: &Regex, small: &Regex) -> bool {
    match (large.node(), small.node()) {
        _ if large == small => true,
        (Node::Symbols(large), Node::Symbols(small)) => {
            small.iter().all(|symbol| large.binary_search(symbol).is_ok())
        }
        (Node::Union(parts), _) => parts.iter().take(WINDOW).any(|part| plainly_includes(part, small)),
        (Node::Repeat { body, min: 0, max: None }, _) => {
            plainly_includes(body, small) || once_or_more(small) == Some(large)
        }
        _ => false,
    }
}

pub(super) fn union(left: &Regex, right: &Regex) -> Regex {
    let mut choice = Choice::default();
    choice.add_all(left, |choice, part| choice.parts.push(part));
    choice.add_all(right, Choice::merge);
    choice.finish()
}

#[derive(Default)]
struct Choice {
    parts: Vec<Regex>,
    has_epsilon: bool,
}

impl Choice {
    fn add_all(&mut self, regex: &Regex, add: fn(&mut Self, Regex)) {
        match regex.node() {
            Node::Union(parts) => parts.iter().for_each(|part| add(self, part.clone())),
            Node::Concat(parts) if parts.is_empty() => self.has_epsilon = true,
            Node::Repeat { body, min: 0, max: Some(1) } => {
                self.has_epsilon = true;
                self.add_all(body, add);
            }
            _ if is_nothing(regex) => {}
            _ => add(self, regex.clone()),
        }
    }

    fn merge(&mut self, part: Regex) {
        let mut near = (0..self.parts.len()).rev().take(WINDOW);
        match near.find_map(|index| Some((index, either(&self.parts[index], &part)?))) {
            Some((index, merged)) => {
                self.parts.remove(index);
                self.add_all(&merged, Self::merge);
            }
            None => self.parts.push(part),
        }
    }

    fn finish(mut self) -> Regex {
        if self.has_epsilon {
            // ε | r r* = r*
            if let Some(part) = self.parts.iter_mut().find(|part| once_or_more(part).is_some()) {
                *part = once_or_more(part).unwrap_or(part).clone();
            }
        }
        self.parts.sort_by_key(Regex::size);
        let whole = match self.parts.len() {
            0 if self.has_epsilon => return Regex::epsilon(),
            0 => return Regex::nothing(),
            1 => self.parts.remove(0),
            _ => Regex::new(Node::Union(self.parts)),
        };
        if self.has_epsilon && !whole.is_nullable() {
            return Regex::new(Node::Repeat { body: whole, min: 0, max: Some(1) });
        }
        whole
    }
}

/// One alternative that stands for two.
fn either(left: &Regex, right: &Regex) -> Option<Regex> {
    if plainly_includes(left, right) {
        return Some(left.clone());
    }
    if plainly_includes(right, left) {
        return Some(right.clone());
    }
    if let (Node::Symbols(left), Node::Symbols(right)) = (left.node(), right.node()) {
        let mut symbols = [left.as_slice(), right].concat();
        symbols.sort();
        symbols.dedup();
        return Some(Regex::new(Node::Symbols(symbols)));
    }
    // p r s | p t s = p (r|t) s
    let left = factors(left);
    let right = factors(right);
    let prefix = left.iter().zip(right).take_while(|(left, right)| left == right).count();
    let (head, left) = left.split_at(prefix);
    let right = &right[prefix..];
    let suffix = left.iter().rev().zip(right.iter().rev()).take_while(|(left, right)| left == right).count();
    let (left, tail) = left.split_at(left.len() - suffix);
    if prefix + suffix == 0 {
        return None;
    }
    let middle = union(&concat(left), &concat(&right[..right.len() - suffix]));
    Some(concat(head.iter().chain([&middle]).chain(tail)))
}

pub(super) fn star(regex: &Regex) -> Regex {
    let body = under_star(regex);
    if is_nothing(&body) { Regex::epsilon() } else { Regex::new(Node::Repeat { body, min: 0, max: None }) }
}

/// Drops what a star around the expression makes needless: (r* | s?)* = (r* s*)* = (r|s)*.
fn under_star(regex: &Regex) -> Regex {
    let any_of =
        |parts: &[Regex]| parts.iter().fold(Regex::nothing(), |all, part| union(&all, &under_star(part)));
    match regex.node() {
        Node::Repeat { body, min: 0, .. } => under_star(body),
        Node::Union(parts) if parts.len() <= WINDOW => any_of(parts),
        Node::Concat(parts) if parts.len() <= WINDOW && regex.is_nullable() => any_of(parts),
        _ => once_or_more(regex).unwrap_or(regex).clone().unstarred(),
    }
}

impl Regex {
    fn unstarred(self) -> Self {
        starred(&self).cloned().unwrap_or(self)
    }

    /// The expression for the words read backwards.
    pub(super) fn reversed(&self) -> Self {
        Self::new(match self.node() {
            Node::Symbols(_) => return self.clone(),
            Node::Concat(parts) => Node::Concat(parts.iter().rev().map(Self::reversed).collect()),
            Node::Union(parts) => Node::Union(parts.iter().map(Self::reversed).collect()),
            Node::Repeat { body, min, max } => Node::Repeat { body: body.reversed(), min: *min, max: *max },
        })
    }
}
