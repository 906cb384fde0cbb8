//! The pumping lemma on a language: its minimal DFA, its least length, and the game against an oracle.

use serde_json::{Value, json};

use crate::support::{Run, has_tool, nerode};

fn play(oracle: &str, word: &str, length: &str, more: &[&str]) -> Run {
    let oracle = format!("python3 oracles/{oracle}.py");
    nerode(&[&["pump", "--oracle", &oracle, word, "--length", length], more].concat(), "")
}

#[test]
fn an_expression_is_pumped_in_its_minimal_dfa() {
    let split = nerode(&["pump", "re:0001*", "0001", "--format", "json"], "").json();
    assert_eq!(json!([split["x"], split["y"], split["state"]]), json!([["0", "0", "0"], ["1"], "[000]"]));
    assert!(nerode(&["pump", "re:0001*", "000"], "").refusal().contains("with 4 live states"));
}

#[test]
fn the_least_pumping_lengths_are_the_textbooks() {
    let cases =
        [("0001*", 4), ("0*1*", 1), ("001|0*1*", 1), ("10(11*0)*0", 4), ("(01)*", 2), ("1011", 5), ("ε", 1)];
    for (pattern, length) in cases {
        let found = nerode(&["pump", &format!("re:{pattern}"), "--format", "json"], "").json();
        assert_eq!(found["pumping_length"], length, "{pattern}");
    }
    assert!(
        nerode(&["pump", "re:(a{900})*", "--max-states", "9000"], "").refusal().contains("`--max-states`")
    );
}

#[test]
fn the_game_is_won_only_if_every_split_fails() {
    if !has_tool("python3") {
        return;
    }
    let won = play("a_n_b_n", "aabb", "2", &["--format", "json"]).json();
    let splits = json!([
        {"x": [], "y": ["a"], "z": ["a", "b", "b"], "i": 0},
        {"x": [], "y": ["a", "a"], "z": ["b", "b"], "i": 0},
        {"x": ["a"], "y": ["a"], "z": ["b", "b"], "i": 0},
    ]);
    assert_eq!(json!([won["refuted"], won["splits"]]), json!([true, splits]));
    assert_eq!(play("prime_length", "aaaaaaa", "7", &["--format", "json"]).json()["refuted"], true);
    let lost = play("equal_counts", "abab", "2", &["--format", "json"]).json();
    assert_eq!([&lost["refuted"], &lost["splits"][1]["i"]], [&json!(false), &Value::Null]);
    let text = play("equal_counts", "abab", "2", &[]).ok();
    assert!(text.contains("nothing is shown") && !text.contains("no DFA"), "{text}");
}

#[test]
fn the_game_needs_a_long_word_of_the_language() {
    if !has_tool("python3") {
        return;
    }
    assert!(play("a_n_b_n", "aab", "2", &[]).refusal().contains("the oracle rejects \"aab\""));
    assert!(play("a_n_b_n", "ab", "3", &[]).refusal().contains("at least 3 symbols"));
    assert!(play("a_n_b_n", "", "1", &[]).refusal().contains("at least 1 symbol"));
    assert!(play("a_n_b_n", &"a".repeat(5000), "5000", &[]).refusal().contains("limit of 32 MiB"));
    assert!(play("equal_counts", "abab", "2", &["--max-queries", "5"]).refusal().contains("`--max-i`"));
}

#[test]
fn an_expressions_states_are_never_named() {
    assert!(
        nerode(&["pump", "re:a*b*", "b"], "").ok().contains("y leads from a position in the expression back")
    );
    assert!(nerode(&["pump", "re:(a|b)*abb", "ab"], "").refusal().ends_with("\"ab\" is rejected\n"));
}
