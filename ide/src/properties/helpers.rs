//! Grammars with words in their rules: no answer names or counts the states that spell those out.

use nerode_automata::StateId;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::analysis::Analysis;
use crate::analysis::limits::Limits;
use crate::features::hints::inlay_hints;
use crate::features::hover::describe;
use crate::features::testing::{diagnose, seeded};
use crate::markup::Markup;
use crate::reports::{explain, info, panel, pump, run};

const VARIABLES: [&str; 3] = ["S", "T", "U"];

/// For each variable its alternatives: a word, and the variable behind it.
#[derive(Clone, Debug)]
struct Grammar(Vec<Vec<(String, Option<usize>)>>);

fn grammars() -> impl Strategy<Value = Grammar> {
    let alternative = ("[ab]{1,3}|[ab]", prop::option::weighted(0.7, 0..VARIABLES.len()));
    prop::collection::vec(prop::collection::vec(alternative, 1..6), VARIABLES.len()).prop_map(Grammar)
}

impl Grammar {
    fn analysis(&self) -> Analysis {
        let spell =
            |(word, next): &(String, Option<usize>)| format!("{word}{}", next.map_or("", |at| VARIABLES[at]));
        let rule = |(variable, alternatives): (&&str, &Vec<_>)| {
            format!("{variable} -> {}\n", alternatives.iter().map(spell).collect::<Vec<_>>().join(" | "))
        };
        let text: String = VARIABLES.iter().zip(&self.0).map(rule).collect();
        let options = nerode_syntax::ReadOptions::for_file("test.rg");
        Analysis::new(nerode_syntax::Source::read(text, options), Limits::default()).unwrap()
    }

    /// Whether `from` derives `word` with `to` behind it.
    fn derives(&self, from: usize, word: &str, to: Option<usize>) -> bool {
        let goes_on = |(read, next): &(String, Option<usize>)| match (word.strip_prefix(read), next) {
            (None, _) => false,
            (Some(rest), None) => rest.is_empty() && to.is_none(),
            (Some(rest), Some(next)) => self.derives(*next, rest, to),
        };
        (word.is_empty() && to == Some(from)) || self.0[from].iter().any(goes_on)
    }

    fn variables_after(&self, word: &str) -> Vec<&'static str> {
        (0..VARIABLES.len()).filter(|&to| self.derives(0, word, Some(to))).map(|to| VARIABLES[to]).collect()
    }
}

#[track_caller]
fn assert_names_no_helper(analysis: &Analysis, answer: &str) {
    let mut helpers = analysis.machine().states.iter().skip(VARIABLES.len());
    assert_eq!(helpers.find(|helper| answer.contains(helper)), None, "{answer}");
}

fn joined(word: &Value) -> String {
    word.as_array().unwrap().iter().map(|symbol| symbol.as_str().unwrap()).collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn what_is_said_of_the_states_names_no_helper(grammar in grammars()) {
        let analysis = grammar.analysis();
        let facts = analysis.facts().unwrap();
        let info = serde_json::to_value(info::info(&analysis, facts, true).unwrap()).unwrap();
        let mut answers = vec![info.to_string(), format!("{:?}", diagnose(&analysis))];
        answers.extend((0..3).map(|state| describe(&analysis, StateId(state), Markup::Plain)));
        answers.extend(inlay_hints(&analysis, analysis.source.whole()).into_iter().map(|hint| hint.label));
        answers.push(explain::subset_source(&analysis.source, &analysis.limits).unwrap().into_text());
        assert_names_no_helper(&analysis, &answers.join("\n"));
        for helper in analysis.machine().states.iter().skip(VARIABLES.len()) {
            let refusal = explain::state(&analysis, facts, helper).unwrap_err().0;
            assert_names_no_helper(&analysis, &refusal.replacen(helper, "", 1));
        }
        let reads = |variable: usize, symbol: &str| {
            grammar.0[variable].iter().any(|(word, next)| word == symbol && next.is_some())
        };
        let is_full = |variable| facts.machine.symbols.iter().all(|symbol| reads(variable, symbol));
        let is_complete = (0..3).filter(|&state| facts.is_reachable(StateId(state as u32))).all(is_full);
        prop_assert_eq!((&info["states"], &info["complete"]), (&json!(3), &json!(is_complete)));
    }

    #[test]
    fn a_run_and_its_loop_are_in_the_grammars_own_variables(grammar in grammars(), word in "[ab]{0,6}") {
        let analysis = grammar.analysis();
        let is_accepted = grammar.derives(0, &word, None);
        let runs = run::runs(&analysis.source, std::slice::from_ref(&word), true, Limits::default()).unwrap();
        let text = runs.to_string();
        assert_names_no_helper(&analysis, &text);
        prop_assert_eq!(text.contains("is accepted: it ends with a rule that names no variable"), is_accepted);
        let found = &serde_json::to_value(&runs).unwrap()["runs"][0];
        let input = panel::Input::Spelled(word.clone());
        let trace = json!(panel::trace(&analysis, analysis.facts().unwrap(), input, None).unwrap());
        for (read, states) in found["path"].as_array().unwrap().iter().enumerate() {
            let expected = grammar.variables_after(&word[..read]);
            prop_assert_eq!(states, &json!(expected));
            prop_assert_eq!((&trace["steps"][read]["states"], &trace["steps"][read]["count"]), (states, &json!(expected.len())));
        }
        match pump::pump(&analysis.source, pump::Origin::File, &word, 0, Limits::default()) {
            Err(refusal) => {
                assert_names_no_helper(&analysis, &refusal.0);
                prop_assert!(!refusal.0.contains("states"), "{refusal}");
            }
            // The variables' run has no loop, but the minimal DFA's has.
            Ok(split) if split.to_string().contains("minimal DFA") => {
                assert_names_no_helper(&analysis, &split.to_string());
                let pumped = &serde_json::to_value(&split).unwrap()["pumped"];
                prop_assert!(pumped.as_array().unwrap().iter().all(|word| grammar.derives(0, &joined(word), None)));
            }
            Ok(split) => {
                let json = json!(split);
                let state = VARIABLES.iter().position(|variable| json["state"] == *variable).unwrap();
                prop_assert!(grammar.derives(0, &joined(&json["x"]), Some(state)));
                prop_assert!(grammar.derives(state, &joined(&json["y"]), Some(state)));
                prop_assert!(grammar.derives(state, &joined(&json["z"]), None));
                prop_assert!(!split.to_string().contains("number of states"));
            }
        }
    }
}
