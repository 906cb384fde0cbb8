//! Two words compared: each is walked through the diagram, with the suffix that tells them apart behind it.

use nerode_automata::Word;
use nerode_syntax::Refusal;

use super::replies::WordComparison;
use super::trace::{Input, too_long, walk_word};
use crate::analysis::residuals::{not_in_alphabet, separation, states_after};
use crate::analysis::witness::LONGEST_IN_DATA;
use crate::analysis::{Analysis, Facts};

pub fn word_comparison<'a>(
    analysis: &'a Analysis,
    facts: Facts<'a>,
    [first, second]: [Input; 2],
) -> Result<WordComparison<'a>, Refusal> {
    facts.machine.require_language("comparing words")?;
    let mut limits = analysis.limits.clone();
    limits.budget = limits.budget.shared();
    let words = [read(facts, first)?, read(facts, second)?];
    let ends = [states_after(facts, &words[0], &limits)?, states_after(facts, &words[1], &limits)?];
    let found = separation(facts, [&ends[0], &ends[1]], &limits)?;
    let suffix = found.as_ref().map_or(&[][..], |found| &found.word);
    let run = |word: &Word| {
        let whole = [word, suffix].concat();
        if whole.len() > LONGEST_IN_DATA {
            let what =
                if suffix.is_empty() { "a word" } else { "with the suffix that separates them, a word" };
            return Err(Refusal(format!(
                "{what} {}; `nerode explain --words` takes it",
                too_long(whole.len())
            )));
        }
        walk_word(analysis, facts.automaton().starts(), &whole)
    };
    let runs = [run(&words[0])?, run(&words[1])?];
    Ok(WordComparison {
        equivalent: found.is_none(),
        suffix: found.map(|found| facts.words.names(&found.word)),
        runs,
    })
}

fn read(facts: Facts, input: Input) -> Result<Word, Refusal> {
    let symbol = |piece: &String| facts.machine.find_symbol(piece).ok_or_else(|| not_in_alphabet(piece));
    input.pieces(facts).iter().map(symbol).collect()
}
