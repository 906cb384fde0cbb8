//! How a graph's labels list their symbols. Each tool has its own way, which shows in all the labels together.

use std::borrow::Cow;

use foldhash::HashSet;

use super::graph::Graph;
use super::label::{
    LONGEST_LABEL_JUDGED, drawn, escaped, is_old_epsilon, parted_at_commas, without_entities,
};
use super::ranges::{self, Range};
use crate::text::notation;

/// Every graph that the first release wrote starts so. Its labels are symbols between commas, and nothing else.
const FIRST_RELEASE_MARKS: [&str; 2] = [
    "digraph automaton {\n    rankdir=LR;\n    node [shape=circle];\n",
    "    __start0 [label=\"\", shape=none, width=0, height=0];",
];

/// A part of a label.
#[derive(Debug, PartialEq)]
pub(super) enum Term<'a> {
    Epsilon,
    /// A name as it stands, which may be meant otherwise.
    Bare(Cow<'a, str>),
    /// A name that is declared or quoted.
    Settled(Cow<'a, str>),
    Range(Range),
    /// foma's `@` and `?`: any symbol outside the alphabet.
    Wildcard,
}

impl Term<'_> {
    pub fn name(&self) -> Option<&str> {
        if let Self::Bare(name) | Self::Settled(name) = self { Some(name) } else { None }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Listing {
    /// With commas, sets, tuples and ranges.
    #[default]
    Free,
    /// Parted at every comma.
    Verbatim,
    /// Each symbol is followed by a space, as foma prints them.
    Spaces,
}

#[derive(Default)]
pub(super) struct Convention {
    /// By the graph's attribute `symbols`.
    declared: HashSet<String>,
    listing: Listing,
    /// Whether each symbol stands twice, as fstdraw's `a:a`.
    doubles: bool,
    /// Whether `{p,q}` is one symbol, as it must be where `{}` is one.
    has_sets_as_symbols: bool,
    /// Whether a range is seen for sure, so that one between two signs is a range too.
    has_ranges: bool,
    /// Whether characters are quoted, as by Ragel, which then writes the others as their numbers.
    quotes_characters: bool,
    /// Whether it is by foma itself, in whose labels `0` is ε.
    pub is_foma: bool,
    /// What stands between two symbols, if any label has two.
    separator: Option<&'static str>,
}

impl Convention {
    pub fn of(text: &str, graph: &Graph) -> Self {
        let mut convention = Self::default();
        for &list in &graph.declared_symbols {
            let list = drawn(&text[list]);
            convention
                .declared
                .extend(parted_at_commas(&list).map(|name| without_entities(name).into_owned()));
        }
        let labels = graph.edges.iter().filter_map(|edge| edge.look.label);
        let labels = labels
            .filter(|label| label.range().len() <= LONGEST_LABEL_JUDGED)
            .map(|label| drawn(&text[label]));
        let mut count = 0;
        let mut spaced = 0;
        let mut doubled = 0;
        for label in labels.filter(|label| !label.trim().is_empty()) {
            count += 1;
            if is_word(&label) {
                continue;
            }
            spaced += usize::from(label.trim_end_matches('\n').ends_with(' ') && !label.starts_with(' '));
            doubled += usize::from(parted_at_commas(&label).all(|piece| undoubled(piece).is_some()));
            convention.observe(label.trim());
        }
        convention.doubles = count > 0 && doubled == count;
        if is_from_the_first_release(text) {
            convention.listing = Listing::Verbatim;
            convention.doubles = false;
        } else if count > 0 && spaced == count && convention.separator != Some(", ") {
            convention.listing = Listing::Spaces;
            convention.is_foma = graph.name.is_some_and(|name| &text[name] == "A");
        }
        if graph.strict.is_some() {
            convention.separator.get_or_insert(", ");
        }
        convention
    }

    fn observe(&mut self, label: &str) {
        if self.is_declared(label) {
            return;
        }
        self.has_sets_as_symbols |= label == "{}";
        let pieces = ranges::pieces(label);
        if pieces.len() > 1 && !pieces.iter().any(|piece| piece.contains(' ')) && !label.contains(" ,") {
            self.separator.get_or_insert(if label.contains(", ") { ", " } else { "," });
        }
        for piece in pieces {
            self.quotes_characters |= ranges::quoted_character(piece).is_some();
            self.has_ranges |= piece.contains("\\u") || Range::of(piece, false).is_some();
        }
    }

    pub fn is_declared(&self, spelled: &str) -> bool {
        !self.declared.is_empty() && self.declared.contains(&*without_entities(spelled.trim()))
    }

    /// The parts of a [`drawn`] label. A name that needed no decoding is a slice of it.
    pub fn terms<'a>(&self, label: &'a str) -> Vec<Term<'a>> {
        let whole = label.trim();
        if is_word(label) || self.is_declared(whole) {
            return vec![self.term(whole)];
        }
        match self.listing {
            Listing::Verbatim => parted_at_commas(whole).map(|piece| self.term(piece)).collect(),
            Listing::Spaces => {
                let space = (self.is_foma && label.contains("  ")).then(|| Term::Settled(" ".into()));
                whole.split_whitespace().map(|piece| self.term(piece)).chain(space).collect()
            }
            Listing::Free => self.free_terms(whole),
        }
    }

    fn free_terms<'a>(&self, label: &'a str) -> Vec<Term<'a>> {
        if let Some(range) = Range::of(label, self.has_ranges) {
            return vec![Term::Range(range)];
        }
        let mut pieces = ranges::pieces(label);
        if let [only] = pieces[..]
            && let Some(members) = only.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'))
            && !self.has_sets_as_symbols
            && !members.trim().is_empty()
        {
            pieces = ranges::pieces(members);
        }
        let mut terms = Vec::new();
        for (index, &piece) in pieces.iter().enumerate() {
            if self.is_declared(piece) {
                terms.push(self.term(piece));
            } else if let Some(range) =
                Range::of(piece, self.has_ranges).or_else(|| Range::of_dots(&pieces, index))
            {
                terms.push(Term::Range(if self.quotes_characters { range.as_characters() } else { range }));
            } else if let Some(class) = ranges::class(piece) {
                terms.extend(class.into_iter().map(Term::Range));
            } else {
                terms.push(self.term(piece));
            }
        }
        terms
    }

    fn term<'a>(&self, piece: &'a str) -> Term<'a> {
        if self.is_declared(piece) {
            return Term::Settled(without_entities(piece));
        }
        let piece = if self.doubles { undoubled(piece).unwrap_or(piece) } else { piece };
        let name = without_entities(piece);
        if is_old_epsilon(&name) || (self.listing != Listing::Verbatim && notation::is_epsilon(&name)) {
            return Term::Epsilon;
        }
        match (self.listing, piece) {
            (Listing::Spaces, "0") if self.is_foma => return Term::Epsilon,
            (Listing::Spaces, "@" | "?") if self.is_foma => return Term::Wildcard,
            (Listing::Spaces, "\"0\"" | "\"?\"") => return Term::Settled(piece[1..2].into()),
            _ => {}
        }
        if let Some(character) = self.spelled_character(piece).filter(|_| self.listing == Listing::Free) {
            return Term::Settled(character.to_string().into());
        }
        // Tools write a letter beyond ASCII as a number by themselves, so that shows no intent.
        if piece.contains("&#") && name.is_ascii() { Term::Settled(name) } else { Term::Bare(name) }
    }

    fn spelled_character(&self, piece: &str) -> Option<char> {
        let by_ragel = || if piece == "SP" { Some(' ') } else { char::from_u32(piece.parse().ok()?) };
        ranges::quoted_character(piece)
            .or_else(|| ranges::numbered_character(piece))
            .or_else(|| if self.quotes_characters { by_ragel() } else { None })
    }

    /// `name` as it must stand in a quoted label of this graph.
    pub fn spell(&self, name: &str) -> Option<String> {
        let is_it = |spelled: &String| {
            let quoted = format!("\"{}\"", self.label(&[spelled]));
            let label = drawn(&quoted);
            matches!(&self.terms(&label)[..], [term] if term.name() == Some(name))
        };
        let plain = escaped(name)?;
        let mut spellings =
            [format!("'{plain}'"), plain.clone(), format!("\\\"{plain}\\\""), as_entities(name)];
        if !self.quotes_characters {
            spellings.swap(0, 1);
        }
        let twice = |spelled: String| if self.doubles { format!("{spelled}:{spelled}") } else { spelled };
        spellings.into_iter().map(twice).find(is_it)
    }

    /// Whether a label may have several symbols. AALpy and LearnLib would take such a list for one.
    pub fn has_lists(&self) -> bool {
        self.listing == Listing::Spaces || self.separator.is_some()
    }

    /// One label for symbols that are [spelled](Self::spell) already, without its quotes.
    pub fn label(&self, symbols: &[&str]) -> String {
        match self.listing {
            Listing::Spaces => symbols.iter().flat_map(|symbol| [symbol, " "]).collect(),
            _ => symbols.join(self.separator.unwrap_or(", ")),
        }
    }
}

fn is_from_the_first_release(text: &str) -> bool {
    let [head, marker] = FIRST_RELEASE_MARKS;
    let mut lines =
        crate::text::lines(text).map(|line| &text[line]).skip_while(|line| line.starts_with("//"));
    head.lines().all(|expected| lines.next() == Some(expected)) && lines.any(|line| line == marker)
}

fn is_word(label: &str) -> bool {
    label.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// The `a` of `a:a`.
fn undoubled(piece: &str) -> Option<&str> {
    let (input, rest) = piece.split_at_checked(piece.len() / 2)?;
    (!input.is_empty() && rest.strip_prefix(':') == Some(input)).then_some(input)
}

fn as_entities(name: &str) -> String {
    name.chars().map(|character| format!("&#{};", u32::from(character))).collect()
}
