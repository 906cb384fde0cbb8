//! Judges a proposed partition of the states as a Myhill–Nerode relation.

use nerode_automata::StateId;
use nerode_automata::textbook::congruence::{Verdict, judge};
use nerode_syntax::display::{code, list};
use nerode_syntax::{Refusal, partition_blocks};
use serde_json::{Value, json};

use super::explain::classes_of;
use super::{Report, STATELESS_CLASS, check_room_for_word, find_state, names};
use crate::analysis::Facts;
use crate::analysis::classes::ClassFacts;
use crate::markup::Markup;

/// The blocks of `spelled` that have a reachable state: the relation is on words, and no word reaches the rest.
fn blocks(facts: Facts, spelled: &str) -> Result<Vec<Vec<StateId>>, Refusal> {
    let machine = facts.machine;
    let mut is_placed = vec![false; machine.states.len()];
    let mut blocks = Vec::new();
    for block in partition_blocks(spelled, &machine.states)? {
        let mut states = Vec::new();
        for name in block {
            let state = find_state(machine, &name)?;
            if std::mem::replace(&mut is_placed[state.index()], true) {
                return Err(Refusal(format!("the partition has {} twice", code(&name))));
            }
            states.extend(facts.is_reachable(state).then_some(state));
        }
        blocks.extend((!states.is_empty()).then_some(states));
    }
    let left_out: Vec<StateId> = facts
        .automaton()
        .states()
        .filter(|&state| facts.is_reachable(state) && !is_placed[state.index()])
        .collect();
    match left_out.as_slice() {
        [] => Ok(blocks),
        _ => Err(Refusal(format!(
            "the partition leaves out {}",
            list(left_out.iter().map(|&state| code(machine.state(state))), 8)
        ))),
    }
}

/// The answer gives the words of its counterexamples whole.
fn check_room(facts: Facts, classes: ClassFacts, verdict: &Verdict) -> Result<(), Refusal> {
    let not_congruent = verdict.not_congruent.map(|(first, second, _)| (first, second));
    let pairs = [not_congruent, verdict.mixes_acceptance, verdict.too_coarse.or(verdict.too_fine)];
    let states = pairs.into_iter().flatten().flat_map(|(first, second)| [first, second]);
    let suffix = verdict.too_coarse.and_then(|(first, second)| classes.separation(first, second));
    let words = states.filter_map(|state| facts.access_word(state)).chain(suffix.map(|(word, _)| word));
    check_room_for_word(facts.words, &words.flatten().collect::<Vec<_>>())
}

pub fn partition(facts: Facts, spelled: &str) -> Result<Report, Refusal> {
    let machine = facts.machine;
    let classes = classes_of(facts)?;
    let verdict = judge(classes.dfa, classes.raw(), &blocks(facts, spelled)?);
    check_room(facts, classes, &verdict)?;
    let name = |state| code(machine.state(state));
    let reached = |state| {
        format!(
            "{} (after {})",
            name(state),
            facts.access(state).map(|word| word.quoted(facts.words)).unwrap_or_default()
        )
    };
    let pair_json = |first, second| {
        let words =
            [first, second].map(|state| facts.access_word(state).map(|word| facts.words.names(&word)));
        json!({"states": names(machine, &[first, second]), "words": words})
    };
    let congruence = verdict.not_congruent.map(|(first, second, symbol)| {
        let targets = [first, second].map(|state| classes.dfa.next(state, symbol));
        let moves = match targets {
            [Some(one), Some(other)] => format!("they go to {} and {}, which do not", name(one), name(other)),
            [one, other] => format!(
                "one goes to {} and the other has no transition",
                one.or(other).map(name).unwrap_or_default()
            ),
        };
        let mut json = pair_json(first, second);
        json["symbol"] = machine.symbol(symbol).into();
        json["targets"] = json!(targets.map(|target| target.map(|state| machine.state(state))));
        (
            format!(
                "{} and {} share a block, but on {} {moves}",
                reached(first),
                reached(second),
                code(machine.symbol(symbol))
            ),
            json,
        )
    });
    let acceptance = verdict.mixes_acceptance.map(|(yes, no)| {
        (
            format!("{} accepts and {} rejects, but they share a block", reached(yes), reached(no)),
            pair_json(yes, no),
        )
    });
    let too_coarse = verdict.too_coarse.and_then(|(first, second)| {
        let (word, accepter) = classes.separation(first, second)?;
        let mut json = pair_json(first, second);
        json["suffix"] = facts.words.names(&word).into();
        let why = format!("{} is accepted only from {}", facts.words.quoted(&word), name(accepter));
        Some((
            format!(
                "it is too coarse to qualify: {} and {} share a block, but {why}",
                name(first),
                name(second)
            ),
            json,
        ))
    });
    let too_fine = verdict.too_fine.map(|(first, second)| {
        (
            format!(
                "{} and {} are in different blocks, but no suffix tells them apart",
                reached(first),
                reached(second)
            ),
            pair_json(first, second),
        )
    });
    let answers = [
        ("A right congruence?", "right_congruence", congruence),
        ("Refines acceptance?", "refines_acceptance", acceptance),
        ("The coarsest such?", "coarsest", too_coarse.or(too_fine)),
    ];
    let conclusion = match answers.each_ref().map(|(.., objection)| objection.is_none()) {
        [true, true, true] if classes.has_stateless_class() => {
            &format!("The Nerode classes are these{STATELESS_CLASS}.")
        }
        [true, true, true] => "These are the Nerode classes.",
        [true, true, false] => {
            "This is a Myhill–Nerode relation, but not the coarsest: it has more blocks than it needs."
        }
        _ => "This is not a Myhill–Nerode relation.",
    };
    let mut rows = Vec::new();
    let mut json = json!({});
    let mut counterexamples = json!({});
    for (question, key, objection) in answers {
        json[key] = objection.is_none().into();
        let (answer, counterexample) =
            objection.map_or(("Yes.".into(), Value::Null), |(why, json)| (format!("No: {why}."), json));
        rows.push(vec![question.into(), answer]);
        counterexamples[key] = counterexample;
    }
    json["counterexamples"] = counterexamples;
    Ok(Report { text: format!("{}\n{conclusion}", Markup::Plain.table(&rows)), json })
}
