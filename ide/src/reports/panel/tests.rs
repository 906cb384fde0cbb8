use serde_json::{Value, json};

use super::{Input, comparison, diagram, obstacle, state_near, trace};
use crate::features::testing::{analyse, fixture};

fn drawn(text: &str, around: Option<&str>, is_quotient: bool) -> Value {
    let analysis = analyse(text);
    json!(diagram(&analysis, analysis.facts().unwrap(), around, is_quotient).unwrap())
}

fn run(text: &str, word: &str) -> Value {
    let analysis = analyse(text);
    json!(trace(&analysis, analysis.facts().unwrap(), Input::Spelled(word.into()), None).unwrap())
}

fn column(rows: &Value, key: &str) -> Value {
    rows.as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

/// A cycle on `a` whose states are all distinct.
fn ring(length: usize) -> String {
    let edges = (0..length).map(|state| format!("{state} a -> {}\n", (state + 1) % length));
    format!("start: 0\naccept: 0\n{}", edges.collect::<String>())
}

#[test]
fn the_cursor_means_the_state_under_it_or_the_first_on_its_line() {
    let cases = [("p a -> $0q\n", Some("q")), ("p $0a -> q\n", Some("p")), ("# $0p\nq a -> p\n", None)];
    for (line, expected) in cases {
        let (analysis, cursor) = fixture(&format!("start: p\n{line}"));
        assert_eq!(state_near(&analysis, cursor).map(|state| analysis.machine().state(state)), expected);
    }
}

#[test]
fn only_an_error_that_hides_the_automaton_is_an_obstacle() {
    assert!(obstacle(&analyse("start: p\np a -> p\nassert nonsense\n")).is_none());
    assert!(obstacle(&analyse("start: p\np a -> p\np a -> q\n")).is_some());
}

#[test]
fn labels_are_short_and_unmistakable() {
    let text = "kind: nfa\nstart: p\np 0-9 x y -> q\np \",\" \" \" ε -> p\nq A C E G I K M O -> q\n";
    let labels = ["ε, \" \", \",\"", "0–9, x, y", "A, C, E, G, I, K, … 2 more"];
    assert_eq!(column(&drawn(text, None, false)["edges"], "label"), json!(labels));
}

#[test]
fn past_300_states_only_a_neighbourhood_is_drawn() {
    let whole = drawn(&ring(300), Some("7"), false);
    assert_eq!((&whole["around"], whole["states"].as_array().unwrap().len()), (&Value::Null, 300));
    for is_quotient in [false, true] {
        let part = drawn(&ring(301), Some("100"), is_quotient);
        assert_eq!((&part["around"], &part["total"]), (&json!("100"), &json!(301)));
        assert_eq!(
            column(&part["states"], "name"),
            (91..=110).map(|state| state.to_string()).collect::<Value>()
        );
        assert_eq!(
            column(&part["states"], "continues"),
            (91..=110).map(|state| state == 110).collect::<Value>()
        );
    }
    assert_eq!(drawn(&ring(301), Some("gone"), false)["around"], "0");
}

#[test]
fn too_many_arrows_also_give_a_neighbourhood() {
    let edges = (0..40).flat_map(|from| (0..40).map(move |to| format!("{from} s{to} -> {to}\n")));
    let part = drawn(&format!("start: 0\n{}", edges.collect::<String>()), None, false);
    assert_eq!((&part["around"], part["edges"].as_array().unwrap().len()), (&json!("0"), 49));
}

#[test]
fn an_nfa_runs_through_sets_and_epsilon_moves() {
    let steps = &run("kind: nfa\nstart: p\naccept: r\np a -> p\np a -> q\nq ε -> r\n", "a")["steps"];
    assert_eq!(column(steps, "states"), json!([["p"], ["r", "p", "q"]]));
    assert_eq!(steps[1]["edges"], json!([["p", "p"], ["p", "q"], ["q", "r"]]));
}

#[test]
fn a_run_says_how_it_ends() {
    let text = "start: p\naccept: q\np a -> q\nq b -> p\n";
    for (word, outcome, steps) in
        [("a", "accepted", 2), ("ab", "rejected", 3), ("aab", "stuck", 2), ("axb", "unknown-symbol", 2)]
    {
        let run = run(text, word);
        assert_eq!((&run["outcome"], run["steps"].as_array().unwrap().len()), (&json!(outcome), steps));
    }
}

#[test]
fn a_separating_word_past_the_limit_is_refused_with_its_length() {
    let analysis = analyse(&ring(1500));
    let refusal = comparison(&analysis, analysis.facts().unwrap(), ["1", "2"]).unwrap_err();
    assert!(refusal.0.contains("has 1,498 symbols"), "{refusal}");
}

#[test]
fn a_label_of_several_symbols_is_one_arrow() {
    let grammar = "S -> abA | c\nA -> aS | ε\n";
    let diagram = drawn(grammar, None, false);
    assert_eq!(diagram["total"], 2);
    assert_eq!(column(&diagram["states"], "helper"), json!([false, false, true]));
    assert_eq!(column(&diagram["edges"], "label"), json!(["ab", "c", "a"]));
    let steps = &run(grammar, "ab")["steps"];
    assert_eq!(column(steps, "states"), json!([["S"], [], ["A"]]));
    assert_eq!(column(steps, "edges"), json!([[], [["S", "A"]], [["S", "A"]]]));
}

#[test]
fn an_answer_that_would_repeat_long_names_is_refused() {
    let long = "x".repeat(100_000);
    let analysis = analyse(&format!("start: {long}\n{long} a -> {long}\n"));
    let refusal =
        trace(&analysis, analysis.facts().unwrap(), Input::Spelled("a".repeat(1000)), None).unwrap_err();
    assert_eq!(refusal.0, "the answer passes the limit of 32 MiB");
    // The rows of a table name a state once for all its arrows.
    let long = "x".repeat(400_000);
    let header: String = (0..100).map(|at| format!(" s{at}")).collect();
    let cells: String = (0..100).map(|at| format!(" q{at}")).collect();
    let rows: String = (0..100).map(|at| format!("q{at}{}\n", " -".repeat(100))).collect();
    let analysis = analyse(&format!("{header}\n-> {long}{cells}\n{rows}"));
    assert_eq!(diagram(&analysis, analysis.facts().unwrap(), None, false), Err(refusal));
}

#[test]
fn an_epsilon_move_is_in_no_range() {
    let diagram = drawn("kind: nfa\nstart: p\naccept: q\np ε, ζ, η, θ -> q\n", None, false);
    assert_eq!(column(&diagram["edges"], "label"), json!(["ε, ζ, η, θ"]));
}
