//! Words, sorted by the suffixes that tell them apart, and what that shows.

use std::fmt;

use nerode_automata::Word;
use nerode_automata::residuals::Separation;
use nerode_syntax::Refusal;
use nerode_syntax::display::{count, number};
use nerode_syntax::word::Words;
use serde::Serialize;

use super::WORD_ROOM;
use super::asked::Searched;
use crate::markup::Markup;

/// All the pairs of twelve classes.
const MOST_PAIRS_SHOWN: usize = 66;

/// How two words or more are related.
#[derive(Debug, Serialize)]
pub struct Relation<'a> {
    words: Vec<Vec<&'a str>>,
    /// Whether all are. Null if an oracle told none apart.
    equivalent: Option<bool>,
    /// That of the first separation.
    suffix: Option<Vec<&'a str>>,
    /// Whether no two are equivalent. Null if an oracle left some together.
    distinguishable: Option<bool>,
    /// The words, in the groups that no suffix was found to part.
    classes: Vec<Vec<Vec<&'a str>>>,
    /// One for the first words of each two groups.
    separations: Vec<NamedSeparation<'a>>,
    /// Null for an automaton, where nothing is left open.
    searched: Option<Searched>,
    #[serde(skip)]
    text: String,
}

#[derive(Debug, Serialize)]
struct NamedSeparation<'a> {
    /// Places in `words`, as is `accepted_after`.
    pair: [usize; 2],
    suffix: Vec<&'a str>,
    accepted_after: usize,
}

impl fmt::Display for Relation<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

pub(super) struct Grouping<'a> {
    words: Words<'a>,
    given: Vec<Word>,
    /// Places in `given`.
    groups: Vec<Vec<usize>>,
    separations: Vec<([usize; 2], Separation)>,
}

impl<'a> Grouping<'a> {
    /// `separate` takes the places of an earlier word and a later one.
    pub(super) fn new(
        words: Words<'a>,
        given: Vec<Word>,
        mut separate: impl FnMut(usize, usize) -> Result<Option<Separation>, Refusal>,
    ) -> Result<Self, Refusal> {
        let mut room = WORD_ROOM;
        let mut groups: Vec<Vec<usize>> = Vec::new();
        let mut separations = Vec::new();
        for later in 0..given.len() {
            let mut found = Vec::new();
            let mut room_left = room;
            for group in &groups {
                let Some(separation) = separate(group[0], later)? else { break };
                room_left.take(words.bytes(&separation.word) + 3 * separation.word.len())?;
                found.push(([group[0], later], separation));
            }
            // The first group that gave no separation is the word's own.
            if let Some(group) = groups.get_mut(found.len()) {
                group.push(later);
                continue;
            }
            groups.push(vec![later]);
            separations.extend(found);
            room = room_left;
        }
        separations.sort_by_key(|(pair, _)| *pair);
        Ok(Self { words, given, groups, separations })
    }

    pub(super) fn is_one_class(&self) -> bool {
        self.groups.len() == 1
    }

    fn are_all_apart(&self) -> bool {
        self.groups.len() == self.given.len()
    }

    /// Where words that no suffix was found to part are equivalent.
    pub(super) fn decided(self, reason: Option<String>) -> Relation<'a> {
        let total = self.given.len();
        let mut text = match self.separations.first() {
            None if total == 2 => format!("{} are equivalent: no suffix tells them apart.", self.both()),
            None => format!("The {total} words are all equivalent: no suffix tells any two apart."),
            Some((_, separation)) if total == 2 => self.apart(separation, ", and no shorter one does"),
            Some(_) if self.are_all_apart() => self.all_apart(),
            Some(_) => self.with_groups(&format!(
                "The {total} words are not pairwise distinguishable. They fall in {}:",
                count(self.groups.len(), "class")
            )),
        };
        if let Some(reason) = reason {
            text += &format!("\n{reason}");
        }
        self.report(text, None)
    }

    /// Where only a separation is proof.
    pub(super) fn observed(self, searched: Searched) -> Relation<'a> {
        let total = self.given.len();
        let open = format!("{}\nThat proves nothing: another suffix may tell them apart.", searched.sentence);
        let text = match self.separations.first() {
            None if total == 2 => format!("No suffix was found that tells {} apart.\n{open}", self.both()),
            None => format!("No suffix was found that tells any two of the {total} words apart.\n{open}"),
            Some((_, separation)) if total == 2 => {
                // The language may have symbols that the oracle was never asked about.
                let none_shorter = format!(", and no shorter one over {} does", searched.alphabet_in_braces);
                let is_shortest = separation.word.len() <= searched.depth + 1;
                self.apart(separation, if is_shortest { &none_shorter } else { ", and a shorter one may" })
            }
            Some(_) if self.are_all_apart() => self.all_apart(),
            Some(_) => {
                let groups = self.with_groups(&format!(
                    "The {total} words fall in at least {}. No suffix was found for those on one line:",
                    count(self.groups.len(), "class")
                ));
                format!("{groups}\n\n{}\nAnother suffix may part the words on one line.", searched.sentence)
            }
        };
        self.report(text, Some(searched))
    }

    fn report(self, text: String, searched: Option<Searched>) -> Relation<'a> {
        let name = |&index: &usize| self.words.names(&self.given[index]);
        let named = |(pair, separation): &([usize; 2], Separation)| NamedSeparation {
            pair: *pair,
            suffix: self.words.names(&separation.word),
            accepted_after: pair[separation.accepter],
        };
        let is_decided = searched.is_none();
        Relation {
            words: self.given.iter().map(|word| self.words.names(word)).collect(),
            equivalent: (is_decided || !self.is_one_class()).then_some(self.is_one_class()),
            suffix: self.separations.first().map(|(_, separation)| self.words.names(&separation.word)),
            distinguishable: (is_decided || self.are_all_apart()).then_some(self.are_all_apart()),
            classes: self.groups.iter().map(|group| group.iter().map(name).collect()).collect(),
            separations: self.separations.iter().map(named).collect(),
            searched,
            text,
        }
    }

    fn shown(&self, index: usize) -> String {
        self.words.in_message(&self.given[index])
    }

    fn both(&self) -> String {
        format!("{} and {}", self.shown(0), self.shown(1))
    }

    /// `of_shorter_ones` is a clause about the suffixes that are shorter.
    fn apart(&self, separation: &Separation, of_shorter_ones: &str) -> String {
        let row = |index: usize| {
            let whole = [&self.given[index][..], &separation.word].concat();
            let verdict = if index == separation.accepter { "accepted" } else { "rejected" };
            vec![format!("  {}", self.words.in_message(&whole)), verdict.into()]
        };
        let shortest = if separation.word.is_empty() { "" } else { of_shorter_ones };
        format!(
            "{} are not equivalent: the suffix {} tells them apart{shortest}.\n{}",
            self.both(),
            self.words.quoted(&separation.word),
            Markup::Plain.table(&[row(0), row(1)])
        )
    }

    fn all_apart(&self) -> String {
        let total = self.given.len();
        format!(
            "The {total} words are pairwise distinguishable, so any DFA for this language needs at least {total} \
             states, a dead state included.\n\n{}",
            self.pairs()
        )
    }

    fn with_groups(&self, heading: &str) -> String {
        let line = |group: &Vec<usize>| {
            let shown: Vec<String> = group.iter().map(|&index| self.shown(index)).collect();
            format!("  {}", shown.join(", "))
        };
        let lines: Vec<String> = self.groups.iter().map(line).collect();
        format!("{heading}\n{}\n\n{}", lines.join("\n"), self.pairs())
    }

    fn pairs(&self) -> String {
        let mut rows =
            vec![["Word", "differs from", "on suffix", "accepted after"].map(String::from).to_vec()];
        for (pair, separation) in self.separations.iter().take(MOST_PAIRS_SHOWN) {
            let suffix = self.words.in_message(&separation.word);
            rows.push(vec![
                self.shown(pair[0]),
                self.shown(pair[1]),
                suffix,
                self.shown(pair[separation.accepter]),
            ]);
        }
        let mut text = Markup::Plain.table(&rows);
        if self.separations.len() > MOST_PAIRS_SHOWN {
            text += &format!(
                "\n… and {} more, which the JSON has",
                number(self.separations.len() - MOST_PAIRS_SHOWN)
            );
        }
        text
    }
}
