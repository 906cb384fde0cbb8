//! One state, or why two states do or do not merge.

use std::fmt;

use nerode_automata::{StateId, SymbolId, words};
use nerode_syntax::display::code;
use nerode_syntax::{Refusal, Source};
use serde::Serialize;

use super::relation::listed;
use super::{check_room_for_word, find_shown_state, find_state, names};
use crate::analysis::classes::ClassFacts;
use crate::analysis::limits::Limits;
use crate::analysis::observed::{Observed, contrast};
use crate::analysis::residuals::separation;
use crate::analysis::runs::walk;
use crate::analysis::witness::Witness;
use crate::analysis::{Analysis, Facts};
use crate::features::diagnostics::reason_for_equivalence;
use crate::features::hover::describe;
use crate::markup::Markup;

/// A longer word is printed whole, but not walked.
const LONGEST_WALK: usize = 40;
const MOST_SYMBOLS_EXPLAINED: usize = 64;

/// What is true of one state.
#[derive(Debug, Serialize)]
pub struct StateReport<'a> {
    state: &'a str,
    /// Null in a machine with outputs.
    accepting: Option<bool>,
    /// Left out unless it is a Moore machine's.
    #[serde(skip_serializing_if = "Option::is_none")]
    output: Option<&'a str>,
    reachable: bool,
    dead: bool,
    /// The first word that reaches it.
    access: Option<Vec<&'a str>>,
    /// The first word that is accepted from it.
    accepts: Option<Vec<&'a str>>,
    /// The members of its class. Null in an NFA, and for an unreachable state.
    class: Option<Vec<&'a str>>,
    /// Its name in the quotient.
    representative: Option<&'a str>,
    /// The first words that reach it. Null unless its class has others.
    reached_by: Option<Vec<Vec<&'a str>>>,
    #[serde(skip)]
    text: String,
}

impl fmt::Display for StateReport<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

/// Whether a suffix tells two states apart.
#[derive(Debug, Serialize)]
pub struct PairReport<'a> {
    equivalent: bool,
    /// The first such suffix.
    word: Option<Vec<&'a str>>,
    /// The one of the two that accepts it.
    accepted_from: Option<&'a str>,
    /// The last that it gives from each. Left out unless the machine has outputs and the two differ.
    #[serde(skip_serializing_if = "Option::is_none")]
    outputs: Option<[Observed<'a>; 2]>,
    #[serde(skip)]
    text: String,
}

impl fmt::Display for PairReport<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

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
pub fn state<'a>(analysis: &Analysis, facts: Facts<'a>, name: &'a str) -> Result<StateReport<'a>, Refusal> {
    let machine = facts.machine;
    let state = find_shown_state(machine, analysis.source.shown_states().len(), name)?;
    let mut text = describe(analysis, state, Markup::Plain);
    let access = facts.access_word(state);
    let accepts = match facts.classes() {
        Some(_) if facts.has_outputs() => None,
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
    let own_words = class.and_then(|classes| classes.own_words(state));
    Ok(StateReport {
        state: name,
        accepting: (!facts.has_outputs()).then(|| facts.automaton().is_accepting(state)),
        output: machine.output(state, None),
        reachable: facts.is_reachable(state),
        dead: facts.is_dead(state),
        access: access.map(|word| facts.words.names(&word)),
        accepts: accepts.map(|word| facts.words.names(&word)),
        class: class.map(|classes| names(machine, classes.members(state))),
        representative: class
            .and_then(|classes| classes.representative(state))
            .map(|state| machine.state(state)),
        reached_by: own_words.map(|own| listed(facts.words, &own)).transpose()?,
        text,
    })
}

pub fn pair<'a>(facts: Facts<'a>, first: &str, second: &str) -> Result<PairReport<'a>, Refusal> {
    let machine = facts.machine;
    let classes = classes_of(facts)?;
    let pair = [find_state(machine, first)?, find_state(machine, second)?];
    let first = code(first);
    let second = code(second);
    let distinction = classes.distinction(pair);
    let mut text = match &distinction {
        None => {
            let reason = reason_for_equivalence(facts, classes, pair[0], pair[1], MOST_SYMBOLS_EXPLAINED);
            format!("{first} and {second} are equivalent: no suffix tells them apart.\n{reason}")
        }
        Some((word, observed)) => {
            check_room_for_word(facts.words, word)?;
            let what = match observed[0] {
                Observed::Verdict(true) => format!("is accepted from {first}, but not from {second}"),
                Observed::Verdict(false) => format!("is accepted from {second}, but not from {first}"),
                Observed::Output(_) => {
                    contrast(*observed, [&format!("from {first}"), &format!("from {second}")])
                }
            };
            let claim =
                format!("{first} and {second} are not equivalent: {} {what}.", facts.words.quoted(word));
            let walks: Vec<_> = pair
                .iter()
                .filter(|_| word.len() <= LONGEST_WALK)
                .map(|&state| row(facts, classes, state, word))
                .collect();
            format!("{claim}\n{}", Markup::Plain.table(&walks)).trim_end().to_owned()
        }
    };
    let distinct = if pair[0] == pair[1] { &pair[..1] } else { &pair[..] };
    for &state in distinct.iter().filter(|&&state| !facts.is_reachable(state)) {
        text += &format!("\n{} is unreachable, so the quotient drops it.", code(machine.state(state)));
    }
    let observed = distinction.as_ref().map(|&(_, observed)| observed);
    let accepter = observed.iter().flatten().position(|&shown| shown == Observed::Verdict(true));
    Ok(PairReport {
        equivalent: distinction.is_none(),
        word: distinction.as_ref().map(|(word, _)| facts.words.names(word)),
        accepted_from: accepter.map(|side| machine.state(pair[side])),
        outputs: observed.filter(|_| facts.has_outputs()),
        text,
    })
}

/// Whether two of an NFA's own states accept the same words.
pub fn nfa_pair<'a>(
    analysis: &Analysis,
    facts: Facts<'a>,
    pair: [&str; 2],
) -> Result<PairReport<'a>, Refusal> {
    let find = |name| find_shown_state(facts.machine, analysis.source.shown_states().len(), name);
    let states = [find(pair[0])?, find(pair[1])?];
    let shown = pair.map(code);
    let both = shown.join(" and ");
    let Some(found) = separation(facts, [&states[..1], &states[1..]], &analysis.limits)? else {
        let text = format!("{both} are equivalent: they accept the same words.");
        return Ok(PairReport { equivalent: true, word: None, accepted_from: None, outputs: None, text });
    };
    check_room_for_word(facts.words, &found.word)?;
    let text = format!(
        "{both} are not equivalent: {} is accepted from {}, but not from {}.",
        facts.words.quoted(&found.word),
        shown[found.accepter],
        shown[1 - found.accepter]
    );
    Ok(PairReport {
        equivalent: false,
        word: Some(facts.words.names(&found.word)),
        accepted_from: Some(facts.machine.state(states[found.accepter])),
        outputs: None,
        text,
    })
}

/// A row with the path and its verdict.
fn row(facts: Facts, classes: ClassFacts, from: StateId, word: &[SymbolId]) -> Vec<String> {
    let path = format!("  {}", walk(facts.machine, from, word));
    let mut state = from;
    for &symbol in word {
        let Some(next) = classes.dfa.next(state, symbol) else {
            return vec![path, format!("no transition on {}", code(facts.machine.symbol(symbol)))];
        };
        state = next;
    }
    let verdict = (!facts.has_outputs()).then(|| Observed::Verdict(classes.dfa.is_accepting(state)).bare());
    vec![path, verdict.unwrap_or_default()]
}
