//! How a graph's labels list their symbols. Each tool has its own way, which shows in all the labels together.

use std::borrow::Cow;

use foldhash::HashSet;

use super::graph::{Graph, distinct_labels};
use super::label::{
    LONGEST_LABEL_JUDGED, drawn, escaped, is_old_epsilon, parted_at_commas, without_entities,
};
use super::meaning::Meaning;
use super::tool::Tool;
use super::tool_lists::{self, Piece};
use crate::text::Span;
use crate::text::notation::{self, lone_character};
use crate::text::ranges::{self, Range};

/// A part of a label.
#[derive(Debug, PartialEq)]
pub(super) enum Term<'a> {
    Epsilon,
    /// A name as it stands, which may be meant otherwise.
    Bare(Cow<'a, str>),
    /// A name that is declared or quoted.
    Settled(Cow<'a, str>),
    Range(Range),
    /// foma's `@` or HFST's `??`: any symbol outside the alphabet.
    Wildcard(&'a str),
    /// By those tools, an input with an output or a weight.
    Pair(Cow<'a, str>),
    /// One of their flag diacritics.
    Flag(Cow<'a, str>),
}

impl Term<'_> {
    pub fn name(&self) -> Option<&str> {
        match self {
            Self::Bare(name) | Self::Settled(name) | Self::Pair(name) | Self::Flag(name) => Some(name),
            Self::Epsilon | Self::Range(_) | Self::Wildcard(_) => None,
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Listing {
    /// With commas, sets, tuples and ranges.
    #[default]
    Free,
    /// Parted at every comma.
    Verbatim,
    /// Each symbol is one letter or digit, and is followed by a space.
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
    quotes_characters: bool,
    /// Whether a number is the code of a character, as Ragel writes those that it does not quote.
    has_codes: bool,
    tool: Tool,
    /// What stands between two symbols, if any label has two.
    separator: Option<&'static str>,
}

impl Convention {
    pub fn of(text: &str, graph: &Graph, meaning: &Meaning) -> Self {
        let mut convention = Self { tool: meaning.tool, ..Self::default() };
        for &list in &graph.declared_symbols {
            let list = drawn(&text[list]);
            convention
                .declared
                .extend(parted_at_commas(&list).map(|name| without_entities(name).into_owned()));
        }
        let labels: Vec<Cow<str>> = distinct_labels(meaning.edges(false))
            .into_iter()
            .filter(|(label, _)| label.range().len() <= LONGEST_LABEL_JUDGED)
            .map(|(label, _)| drawn(&text[label]))
            .filter(|label| !label.trim().is_empty())
            .collect();
        for label in labels.iter().filter(|label| !is_word(label) && !meaning.tool.has_listed(label)) {
            convention.observe(label.trim());
        }
        let are_all = |test: fn(&str) -> bool| !labels.is_empty() && labels.iter().all(|label| test(label));
        convention.has_codes =
            convention.quotes_characters && (meaning.tool == Tool::Ragel || are_in_ragels_hand(&labels));
        match meaning.tool {
            Tool::FirstRelease => convention.listing = Listing::Verbatim,
            Tool::Foma | Tool::Hfst => {}
            _ if are_all(is_spaced_list) => convention.listing = Listing::Spaces,
            _ => convention.doubles = are_all(is_doubled),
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

    pub fn tool(&self) -> Tool {
        self.tool
    }

    pub fn is_declared(&self, spelled: &str) -> bool {
        !self.declared.is_empty() && self.declared.contains(&*without_entities(spelled.trim()))
    }

    /// The parts of a [`drawn`] label. A name that needed no decoding is a slice of it.
    pub fn terms<'a>(&self, label: &'a str) -> Vec<Term<'a>> {
        if self.tool.has_listed(label) {
            return tool_lists::pieces(self.tool, label).into_iter().map(|it| self.tool_term(it)).collect();
        }
        let whole = label.trim();
        if is_word(label) || self.is_declared(whole) {
            return vec![self.term(whole)];
        }
        match self.listing {
            Listing::Verbatim => parted_at_commas(whole).map(|piece| self.term(piece)).collect(),
            Listing::Spaces => whole.split_whitespace().map(|piece| self.term(piece)).collect(),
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
                terms.push(Term::Range(if self.has_codes { range.as_characters() } else { range }));
            } else if let Some(class) = ranges::class(piece) {
                terms.extend(class.into_iter().map(Term::Range));
            } else {
                terms.push(self.term(piece));
            }
        }
        terms
    }

    /// A program means what it prints, so its symbols are settled.
    fn tool_term<'a>(&self, piece: &'a str) -> Term<'a> {
        match tool_lists::meaning(self.tool, piece) {
            _ if self.is_declared(piece) => Term::Settled(without_entities(piece)),
            Piece::Symbol(name) if is_old_epsilon(name) => Term::Epsilon,
            Piece::Symbol(name) => Term::Settled(without_entities(name)),
            Piece::Epsilon => Term::Epsilon,
            Piece::Wildcard => Term::Wildcard(piece),
            Piece::Pair => Term::Pair(piece.into()),
            Piece::Flag => Term::Flag(piece.into()),
        }
    }

    fn term<'a>(&self, piece: &'a str) -> Term<'a> {
        if self.is_declared(piece) {
            return Term::Settled(without_entities(piece));
        }
        let piece = if self.doubles { undoubled(piece).unwrap_or(piece) } else { piece };
        let name = without_entities(piece);
        if self.is_declared(piece) {
            return Term::Settled(name);
        }
        if is_old_epsilon(&name) || (self.listing != Listing::Verbatim && notation::is_epsilon(&name)) {
            return Term::Epsilon;
        }
        // AALpy has an edge for each input, so a space parts nothing.
        if self.tool == Tool::Aalpy && !self.has_lists() && is_phrase(piece) {
            return Term::Settled(name);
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
            .or_else(|| if self.has_codes { by_ragel() } else { None })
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

    pub fn epsilon(&self) -> &'static str {
        if self.doubles { "ε:ε" } else { "ε" }
    }

    /// The piece of `label` that spells `name`, which is a slice of it.
    pub fn piece_of(&self, name: Span, label: Span, text: &str) -> Span {
        let twice = Span { end: name.end + 1 + name.range().len() as u32, ..name };
        let is_twice =
            self.doubles && twice.end <= label.end && text.get(twice.range()).and_then(undoubled).is_some();
        if is_twice { twice } else { name }
    }

    /// Whether a label may have several symbols. AALpy and LearnLib would take such a list for one.
    pub fn has_lists(&self) -> bool {
        match self.tool {
            Tool::Foma => true,
            // A long list would look as if HFST had cut it.
            Tool::Hfst => false,
            _ => self.listing == Listing::Spaces || self.separator.is_some(),
        }
    }

    /// One label for symbols that are [spelled](Self::spell) already, without its quotes.
    pub fn label(&self, symbols: &[&str]) -> String {
        match (self.tool, self.listing) {
            (Tool::Hfst, _) => symbols.join(", ") + " ",
            (Tool::Foma, _) | (_, Listing::Spaces) => {
                symbols.iter().flat_map(|symbol| [symbol, " "]).collect()
            }
            _ => symbols.join(self.separator.unwrap_or(", ")),
        }
    }
}

/// Whether labels without Ragel's header are still its own: they have its `SP`, and no name or digit stands bare.
fn are_in_ragels_hand(labels: &[Cow<str>]) -> bool {
    let mut pieces = labels.iter().flat_map(|label| ranges::pieces(label));
    let is_code = |end: &str| end.len() > 1 && end.parse::<u8>().is_ok_and(|code| !code.is_ascii_graphic());
    let is_end = |end: &str| end == "SP" || ranges::quoted_character(end).is_some() || is_code(end);
    pieces.clone().any(|piece| piece == "SP") && pieces.all(|piece| piece.split("..").all(is_end))
}

fn is_spaced_list(label: &str) -> bool {
    let is_letter = |piece: &str| lone_character(piece).is_some_and(char::is_alphanumeric);
    label.strip_suffix(' ').is_some_and(|list| list.split(' ').all(is_letter))
}

fn is_doubled(label: &str) -> bool {
    parted_at_commas(label).all(|piece| undoubled(piece).is_some())
}

fn is_phrase(piece: &str) -> bool {
    piece.contains(' ') && piece.split(' ').all(|word| is_word(word) && word != "or")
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
