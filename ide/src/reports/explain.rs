//! One state, or why two states do or do not merge.

use nerode_automata::{StateId, SymbolId, words};
use nerode_syntax::display::{code, short};
use nerode_syntax::{Refusal, Source};
use serde_json::json;

use super::run::path;
use super::{Report, check_room_for_word, find_shown_state, find_state, names};
use crate::analysis::classes::ClassFacts;
use crate::analysis::limits::Limits;
use crate::analysis::witness::Witness;
use crate::analysis::{Analysis, Facts};
use crate::features::diagnostics::reason_for_equivalence;
use crate::features::hover::describe;
use crate::markup::Markup;

/// A longer word is printed whole, but not walked.
const LONGEST_WALK: usize = 40;
const MOST_SYMBOLS_EXPLAINED: usize = 64;

pub fn classes_of(facts: Facts) -> Result<ClassFacts, Refusal> {
    facts.classes().ok_or_else(|| {
        Refusal(
            "this is an NFA, whose states have no Nerode classes; `nerode op determinize` gives its DFA"
                .into(),
        )
    })
}

/// The subset automaton as a file of its own.
pub fn subset_source(source: &Source, limits: &Limits) -> Result<Source, Refusal> {
    Source::of(&limits.run(|budget| source.determinized(budget))?)
}

/// The state's hover, and the words that a hover would cut short.
pub fn state(analysis: &Analysis, facts: Facts, name: &str) -> Result<Report, Refusal> {
    let machine = facts.machine;
    let state = find_shown_state(machine, analysis.source.shown_states().len(), name)?;
    let mut text = describe(analysis, state, Markup::Plain);
    let access = facts.access_word(state);
    let accepts = match facts.classes() {
        Some(classes) => words::first_accepted(classes.dfa, state, 1).pop(),
        None => nerode_automata::AcceptedSuffixes::new(facts.automaton())
            .word(facts.automaton(), &[state])
            .map(Iterator::collect),
    };
    access.iter().chain(&accepts).try_for_each(|word| check_room_for_word(facts.words, word))?;
    for (heading, word) in [("First reached by", &access), ("First accepted from here", &accepts)] {
        if let Some(word) = word.as_ref().filter(|word| Witness::of(word).bare(facts.words).ends_with('…'))
        {
            text += &format!("\n\n{heading}, in full: {}", facts.words.bare(word));
        }
    }
    let class = facts.classes().filter(|_| facts.is_reachable(state));
    let json = json!({
        "state": name,
        "accepting": facts.automaton().is_accepting(state),
        "reachable": facts.is_reachable(state),
        "dead": facts.is_dead(state),
        "access": access.map(|word| facts.words.names(&word)),
        "accepts": accepts.map(|word| facts.words.names(&word)),
        "class": class.map(|classes| names(machine, classes.members(state))),
        "representative": class.and_then(|classes| classes.representative(state)).map(|state| machine.state(state)),
    });
    Ok(Report { text, json })
}

pub fn pair(facts: Facts, first: &str, second: &str) -> Result<Report, Refusal> {
    let machine = facts.machine;
    let classes = classes_of(facts)?;
    let pair = [find_state(machine, first)?, find_state(machine, second)?];
    let first = code(first);
    let second = code(second);
    let separation = classes.separation(pair[0], pair[1]);
    let mut text = match &separation {
        None => {
            let reason = reason_for_equivalence(facts, classes, pair[0], pair[1], MOST_SYMBOLS_EXPLAINED);
            format!("{first} and {second} are equivalent: no suffix tells them apart.\n{reason}")
        }
        Some((word, accepter)) => {
            check_room_for_word(facts.words, word)?;
            let (yes, no) = if *accepter == pair[0] { (&first, &second) } else { (&second, &first) };
            let claim = format!(
                "{first} and {second} are not equivalent: {} is accepted from {yes}, but not from {no}.",
                facts.words.quoted(word)
            );
            let walks: Vec<_> = pair
                .iter()
                .filter(|_| word.len() <= LONGEST_WALK)
                .map(|&state| walk(facts, classes, state, word))
                .collect();
            format!("{claim}\n{}", Markup::Plain.table(&walks)).trim_end().to_owned()
        }
    };
    for state in pair.into_iter().filter(|&state| !facts.is_reachable(state)).take(if pair[0] == pair[1] {
        1
    } else {
        2
    }) {
        text += &format!("\n{} is unreachable, so the quotient drops it.", code(machine.state(state)));
    }
    let json = json!({
        "equivalent": separation.is_none(),
        "word": separation.as_ref().map(|(word, _)| facts.words.names(word)),
        "accepted_from": separation.map(|(_, accepter)| machine.state(accepter)),
    });
    Ok(Report { text, json })
}

/// A row with the path and its verdict.
fn walk(facts: Facts, classes: ClassFacts, from: StateId, word: &[SymbolId]) -> Vec<String> {
    let mut states = vec![from];
    while let Some(next) =
        word.get(states.len() - 1).and_then(|&symbol| classes.dfa.next(states[states.len() - 1], symbol))
    {
        states.push(next);
    }
    let verdict = match word.get(states.len() - 1) {
        Some(&symbol) => format!("no transition on {}", code(facts.machine.symbol(symbol))),
        None if classes.dfa.is_accepting(states[word.len()]) => "accepts".into(),
        None => "rejects".into(),
    };
    let places = states.iter().map(|&state| short(facts.machine.state(state)).into_owned());
    vec![format!("  {}", path(places, &facts.words.names(word))), verdict]
}
