//! What the commands and the panel say of words, and of an NFA's states, against a search through the words.

use nerode_syntax::Refusal;
use proptest::prelude::*;
use serde::Serialize;
use serde_json::Value;

use super::masks::{Masks, dfas, nfas};
use crate::analysis::limits::Limits;
use crate::features::testing::{analyse, seeded};
use crate::reports::marking::{Marking, Scope};
use crate::reports::panel::Input;
use crate::reports::pump::{Origin, pump};
use crate::reports::relation::asked::Inquiry;
use crate::reports::{explain, panel, partition, relation};

fn json(report: Result<impl Serialize, Refusal>) -> Value {
    serde_json::to_value(report.unwrap()).unwrap()
}

fn joined(word: &Value) -> Option<String> {
    Some(word.as_array()?.iter().map(|symbol| symbol.as_str().unwrap()).collect())
}

fn with_words(automata: impl Strategy<Value = Masks>) -> impl Strategy<Value = (Masks, Vec<String>)> {
    (automata, prop::collection::vec("[abc]{0,6}", 2..6)).prop_map(|(masks, mut words)| {
        for word in &mut words {
            word.retain(|letter| masks.symbols().contains(&letter));
        }
        (masks, words)
    })
}

fn accepts(masks: &Masks, word: &str) -> bool {
    masks.accepts(masks.after(1 << masks.start, word))
}

fn suffix(masks: &Masks, first: &str, second: &str) -> Option<String> {
    masks.separator(masks.after(1 << masks.start, first), masks.after(1 << masks.start, second))
}

/// Each separation's suffix is accepted after the word that it names, and not after the other.
fn check_separations(masks: &Masks, words: &[String], report: &Value) {
    let classes = report["classes"].as_array().unwrap().len();
    let separations = report["separations"].as_array().unwrap();
    assert_eq!(separations.len(), classes * (classes - 1) / 2);
    for separation in separations {
        let suffix = joined(&separation["suffix"]).unwrap();
        for index in separation["pair"].as_array().unwrap() {
            let word = &words[index.as_u64().unwrap() as usize];
            assert_eq!(accepts(masks, &format!("{word}{suffix}")), *index == separation["accepted_after"]);
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn words_share_a_class_just_if_no_suffix_parts_them((masks, words) in with_words(prop_oneof![nfas(), dfas()])) {
        let analysis = analyse(&masks.text());
        let facts = analysis.facts().unwrap();
        let mut classes: Vec<Vec<String>> = Vec::new();
        for word in &words {
            match classes.iter_mut().find(|class| suffix(&masks, &class[0], word).is_none()) {
                Some(class) => class.push(word.clone()),
                None => classes.push(vec![word.clone()]),
            }
        }
        let report = json(relation::relation(&analysis, facts, &words));
        let spell = |class: &Value| Vec::from_iter(class.as_array().unwrap().iter().filter_map(joined));
        prop_assert_eq!(&Vec::from_iter(report["classes"].as_array().unwrap().iter().map(spell)), &classes);
        prop_assert_eq!(&report["distinguishable"], classes.len() == words.len());
        check_separations(&masks, &words, &report);

        let expected = suffix(&masks, &words[0], &words[1]);
        let inputs = [0, 1].map(|index| Input::Spelled(words[index].clone()));
        let in_panel = json(panel::word_comparison(&analysis, facts, inputs));
        for pair in [json(relation::relation(&analysis, facts, &words[..2])), in_panel] {
            prop_assert_eq!(&pair["equivalent"], expected.is_none());
            prop_assert_eq!(&joined(&pair["suffix"]), &expected);
        }
    }

    #[test]
    fn an_oracle_proves_words_apart_and_never_equivalent((masks, words) in with_words(dfas())) {
        let analysis = analyse(&masks.text());
        let machine = analysis.machine();
        let inquiry = Inquiry::new(&machine.symbols, &words, Some(1)).unwrap();
        let found = inquiry.relation(|asked| Ok(asked.iter().map(|word| machine.automaton.accepts(word)).collect()));
        let text = found.as_ref().unwrap().to_string();
        prop_assert!(!text.replace("not equivalent", "").contains("equivalent"), "{text}");
        let report = json(found);
        prop_assert!(report["equivalent"] != true && report["distinguishable"] != false);
        check_separations(&masks, &words, &report);
    }

    #[test]
    fn two_states_of_an_nfa_are_parted_by_the_first_word_that_can(masks in nfas(), pair in [0..5usize, 0..5usize]) {
        let analysis = analyse(&masks.text());
        let facts = analysis.facts().unwrap();
        let pair = pair.map(|state| state % masks.targets.len());
        let [first, second] = pair.map(|state| format!("q{state}"));
        let expected = masks.separator(1 << pair[0], 1 << pair[1]);
        let report = json(explain::nfa_pair(&analysis, facts, [&first, &second]));
        prop_assert_eq!(&joined(&report["word"]), &expected);
        let in_panel = json(panel::comparison(&analysis, facts, [&first, &second]));
        prop_assert_eq!(&joined(&in_panel["runs"][0]["word"]), &expected);
        if let Some(word) = expected {
            let accepter = if masks.accepts(masks.after(1 << pair[0], &word)) { first } else { second };
            prop_assert_eq!(&report["accepted_from"], &accepter);
        }
    }

    #[test]
    fn a_partition_is_weak_just_if_its_blocks_accept_alike(masks in dfas(), split in any::<u16>()) {
        let analysis = analyse(&masks.text());
        let reachable = masks.first_words([1 << masks.start], 1).iter().fold(0, |all, (_, [end])| all | end);
        let blocks = [reachable & split, reachable & !split].map(|block| masks.members(block));
        let spell = |block: &Vec<usize>| block.iter().map(|state| format!("q{state} ")).collect::<String>();
        let spelled: Vec<String> = blocks.iter().filter(|block| !block.is_empty()).map(spell).collect();
        let is_alike = |block: &Vec<usize>| block.iter().all(|state| masks.separator(1 << block[0], 1 << state).is_none());
        let report = json(partition::partition(analysis.facts().unwrap(), &spelled.join("| ")));
        prop_assert_eq!(&report["weak_nerode"], blocks.iter().all(is_alike));
    }

    #[test]
    fn the_table_of_all_states_groups_those_that_accept_alike(masks in dfas()) {
        let analysis = analyse(&masks.text());
        let table = json(Marking::over(analysis.facts().unwrap(), Scope::All, Limits::default()));
        let mut blocks: Vec<Vec<usize>> = Vec::new();
        for state in 0..masks.targets.len() {
            match blocks.iter_mut().find(|block| masks.separator(1 << block[0], 1 << state).is_none()) {
                Some(block) => block.push(state),
                None => blocks.push(vec![state]),
            }
        }
        let names = |block: &Vec<usize>| Value::from_iter(block.iter().map(|state| format!("q{state}")));
        prop_assert_eq!(&table["classes"], &Value::from_iter(blocks.iter().map(names)));
    }

    #[test]
    fn an_nfa_pumps_every_word_as_long_as_its_classes_are_many((masks, words) in with_words(nfas())) {
        let analysis = analyse(&masks.text());
        let mut classes = Vec::new();
        for (_, [end]) in masks.first_words([1 << masks.start], 1) {
            if classes.iter().chain([&0]).all(|&known| masks.separator(known, end).is_some()) {
                classes.push(end);
            }
        }
        for word in words.iter().filter(|word| word.len() >= classes.len() && accepts(&masks, word)) {
            let split = json(pump(&analysis.source, Origin::File, word, 0, Limits::default()));
            let [x, y, z] = ["x", "y", "z"].map(|part| joined(&split[part]).unwrap());
            prop_assert!(!y.is_empty() && x.len() + y.len() <= classes.len());
            prop_assert_eq!(&[&*x, &y, &z].concat(), word);
            prop_assert!((0..8).all(|power| accepts(&masks, &[&*x, &y.repeat(power), &z].concat())));
        }
    }
}
