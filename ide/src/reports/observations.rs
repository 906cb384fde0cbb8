//! The classes found by asking a program, and what they do and do not show.

use std::fmt;

use nerode_automata::Word;
use nerode_automata::textbook::observation::Observations;
use nerode_syntax::display::{count, number};
use nerode_syntax::word::Words;
use nerode_syntax::{Automaton, Machine, Names, TABLE, print};
use serde::Serialize;

use super::cut;
use crate::constructions::closure_ops::bytes_for_names;
use crate::markup::Markup;

const MOST_ROWS: usize = 40;
const MOST_COLUMNS: usize = 14;

/// What the oracle's answers show of its language.
#[derive(Debug, Serialize)]
pub struct ObservedClasses<'a> {
    /// The number of classes found, so the fewest states that a DFA can have.
    at_least: usize,
    /// Whether each symbol leads from each class to one that was found.
    closed: bool,
    /// Each class's first word.
    representatives: Vec<Vec<&'a str>>,
    /// The suffixes that tell the classes apart.
    separators: Vec<Vec<&'a str>>,
    /// The number of classes at each depth.
    counts: Vec<usize>,
    words_asked: usize,
    /// The text of a table, if it is closed.
    automaton: Option<String>,
    #[serde(skip)]
    text: String,
}

impl fmt::Display for ObservedClasses<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

/// The automaton of a closed table, its states named after their first words.
pub fn machine(found: &Observations, symbols: &Names) -> Option<Machine> {
    let automaton = Automaton::Dfa(found.automaton.clone()?);
    let words = Words::new(symbols);
    let labels = found.representatives.iter().map(|word| format!("[{}]", words.bare(word)));
    let states = Names::described(labels, bytes_for_names(found.representatives.len()));
    Some(Machine::acceptor(automaton, states, symbols.clone()))
}

pub fn observations<'a>(
    found: &Observations,
    symbols: &'a Names,
    depth: usize,
    asked: usize,
) -> ObservedClasses<'a> {
    let words = Words::new(symbols);
    let classes = found.representatives.len();
    let counts: Vec<usize> = (0..=depth)
        .map(|length| found.representatives.partition_point(|word| word.len() <= length))
        .collect();
    let automaton =
        machine(found, symbols).and_then(|machine| print(&machine, TABLE).ok()).map(|written| written.text);
    let by_depth = [("Depth", (0..=depth).collect()), ("Classes", counts.clone())].map(
        |(label, values): (_, Vec<usize>)| {
            [label.into()].into_iter().chain(values.into_iter().map(number)).collect()
        },
    );
    let conclusion = match &automaton {
        Some(table) => format!(
            "The table closes at {}. This automaton agrees with the oracle on the {} asked; a longer word could still differ.\n\n{}",
            count(classes, "class"),
            count(asked, "word"),
            table.trim_end()
        ),
        None => format!(
            "The count is still growing at depth {depth}: any DFA for this language needs at least {}, a dead state included.\n\
             That does not settle whether the language is regular. A greater --depth may close the table.",
            count(classes, "state")
        ),
    };
    let text = [table(found, words), Markup::Plain.table(&by_depth), conclusion].join("\n\n");
    let names = |list: &[Word]| list.iter().map(|word| words.names(word)).collect::<Vec<_>>();
    ObservedClasses {
        at_least: classes,
        closed: found.automaton.is_some(),
        representatives: names(&found.representatives),
        separators: names(&found.separators),
        counts,
        words_asked: asked,
        automaton,
        text,
    }
}

fn table(found: &Observations, words: Words) -> String {
    let height = found.representatives.len();
    let width = found.separators.len();
    if height > MOST_ROWS || width > MOST_COLUMNS {
        let listed = |list: &[Word]| cut(list.iter().map(|word| words.quoted(word)), MOST_ROWS, " ");
        return format!(
            "Representatives: {}\nSuffixes that separate them: {}",
            listed(&found.representatives),
            listed(&found.separators)
        );
    }
    let mut rows = vec![
        [String::new()]
            .into_iter()
            .chain(found.separators.iter().map(|suffix| words.bare(suffix)))
            .collect::<Vec<_>>(),
    ];
    for (word, answers) in found.representatives.iter().zip(&found.answers) {
        let cells = answers.iter().map(|&answer| if answer { "1" } else { "0" }.into());
        rows.push([format!("  [{}]", words.bare(word))].into_iter().chain(cells).collect());
    }
    format!(
        "Each class's first word, and whether it is in the language with each suffix behind it:\n{}",
        Markup::Plain.table(&rows)
    )
}
