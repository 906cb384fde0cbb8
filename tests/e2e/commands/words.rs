//! Nerode's relation on words, and the relations between states that a course asks about.

use serde_json::{Value, json};

use crate::support::{has_tool, nerode};

fn report(arguments: &[&str]) -> Value {
    nerode(&[arguments, &["--format", "json"]].concat(), "").json()
}

fn answer(arguments: &[&str]) -> Value {
    let found = report(&[&["explain"], arguments].concat());
    json!([found["equivalent"], found["suffix"]])
}

#[test]
fn two_words_are_equivalent_or_have_a_suffix() {
    assert_eq!(answer(&["six-to-four.dfa", "--words", "ab", "aa"]), json!([true, null]));
    assert_eq!(answer(&["six-to-four.dfa", "--words", "", "aa"]), json!([false, ["a", "a"]]));
    assert_eq!(answer(&["contains-aba.nfa", "--words", "ε", "a"]), json!([false, ["b", "a"]]));
    assert_eq!(answer(&["partial-finite.dfa", "--words", "y", "xx"]), json!([true, null]));
    assert_eq!(answer(&["partial-finite.dfa", "--words", "y", "xy"]), json!([false, ["x"]]));
    assert_eq!(answer(&["turnstile.dfa", "--words", "coin push", "coin"]), json!([false, []]));
    assert_eq!(answer(&["re:(ab)*", "--words", "ab", ""]), json!([true, null]));
}

#[test]
fn a_short_suffix_needs_no_subset_automaton() {
    let large = ["re:(a|b)*a(a|b){30}|bbc", "--max-states", "1000", "--words"];
    assert_eq!(answer(&[&large[..], &["a", "b"]].concat()), json!([false, ["b", "c"]]));
    assert!(nerode(&[&["explain"], &large[..], &["a"]].concat(), "").refusal().contains("`--max-states`"));
}

#[test]
fn one_word_has_a_class_and_a_residual() {
    let expected = json!({"word": ["x"], "accepted": true, "states": ["B"], "class": [["x"]],
        "residual": [[], ["y", "x"]], "expression": "(yx)?", "doubts": []});
    assert_eq!(report(&["explain", "partial-finite.dfa", "--words", "x"]), expected);
    let stuck = report(&["explain", "partial-finite.dfa", "--words", "xx"]);
    assert_eq!(json!([stuck["states"], stuck["class"][0], stuck["residual"]]), json!([[], ["y"], []]));
}

#[test]
fn more_words_fall_in_classes() {
    let found = report(&["explain", "six-to-four.dfa", "--words", "a", "aa", "b"]);
    assert_eq!(found["classes"], json!([[["a"], ["b"]], [["a", "a"]]]));
    assert_eq!(found["distinguishable"], false);
    assert_eq!(found["separations"], json!([{"pair": [0, 1], "suffix": [], "accepted_after": 0}]));
}

#[test]
fn mistaken_words_are_refused_with_a_reason() {
    let refusal =
        |arguments: &[&str]| nerode(&[&["explain", "six-to-four.dfa"], arguments].concat(), "").refusal();
    assert!(refusal(&["ab", "aa"]).contains("`--words`"));
    assert!(!refusal(&["1", "9"]).contains("`--words`"));
    assert!(refusal(&["--words", "a", "c"]).contains("`c` is not in the alphabet"));
    assert!(refusal(&[&["--words"][..], &["a"; 101]].concat()).contains("limit of 100"));
}

#[test]
fn an_oracle_separates_words_and_never_equates_them() {
    if !has_tool("python3") {
        return;
    }
    let oracle = ["--oracle", "python3 oracles/a_n_b_n.py", "--alphabet", "a b", "--words"];
    let ask = |words: &[&str]| answer(&[&oracle[..], words].concat());
    assert_eq!(ask(&["a", "aa"]), json!([false, ["b"]]));
    assert_eq!(ask(&["ab", "aabb"]), json!([null, null]));
    assert_eq!(ask(&[&"a".repeat(20), &"a".repeat(21)]), json!([false, vec!["b"; 20]]));
    let text = nerode(&[&["explain"], &oracle[..], &["ab", "aabb"]].concat(), "").ok();
    assert!(!text.contains("equivalent") && text.contains("up to 11 symbols over {a, b}"), "{text}");
    let one = report(&[&["explain"], &oracle[..], &["aab"]].concat());
    assert_eq!(one["residual"], json!([["b"]]));
}

#[cfg(unix)]
#[test]
fn an_oracles_symbols_are_those_of_the_words() {
    let oracle = r#"while read word; do [ "$word" = "coin push" ] && echo 1 || echo 0; done"#;
    assert_eq!(answer(&["--oracle", oracle, "--words", "coin", "push coin"]), json!([false, ["push"]]));
}

#[test]
fn an_nfas_own_states_are_compared_and_so_are_its_subsets() {
    let found = report(&["explain", "contains-aba.nfa", "s", "t"]);
    assert_eq!(json!([found["word"], found["accepted_from"]]), json!([["b", "a"], "t"]));
    assert_eq!(report(&["explain", "contains-aba.nfa", "{s,v}", "{s,t,v}"])["equivalent"], true);
}

#[test]
fn a_state_has_its_own_words_where_its_class_has_more() {
    assert_eq!(report(&["explain", "six-to-four.dfa", "2"])["reached_by"], json!([["b"]]));
    assert_eq!(report(&["explain", "six-to-four.dfa", "0"])["reached_by"], Value::Null);
}

#[test]
fn a_refinement_has_its_map_from_either_side() {
    let three = "a\n-> r0 r1\n* r1 r2\nr2 r0\n";
    let map = json!({"0": "r0", "1": "r1", "2": "r2", "3": "r0", "4": "r1", "5": "r2"});
    let six = "length-one-mod-three.dfa";
    for (sides, from) in [([six, "-"], "first"), (["-", six], "second")] {
        let found = nerode(&["equiv", sides[0], sides[1], "--format", "json"], three).json();
        assert_eq!(found["homomorphism"], json!({"from": from, "map": map}));
    }
    // The same language, with a tail in place of a longer cycle.
    let tailed = "a\n-> t r1\n* r1 r2\nr2 r0\nr0 r1\n";
    let found = nerode(&["equiv", six, "-", "--format", "json"], tailed).json();
    assert_eq!(json!([found["equivalent"], found["homomorphism"]]), json!([true, null]));
}

#[test]
fn a_weak_nerode_relation_need_not_be_a_congruence() {
    let found = report(&["explain", "six-to-four.dfa", "--partition", "0 | 1 2 | 3 | 4 | 5"]);
    assert_eq!([&found["right_congruence"], &found["weak_nerode"]], [false, true]);
}

#[test]
fn the_marking_table_can_have_all_states() {
    let has_pair = |flags: &[&str]| {
        let table = report(&[&["explain", "eight-to-five.dfa"], flags].concat());
        table["unmarked"].as_array().unwrap().contains(&json!(["D", "F"]))
    };
    assert!(has_pair(&["--all"]) && !has_pair(&[]));
    let refusal = nerode(&["explain", "eight-to-five.dfa", "--all", "--max-table-states", "7"], "").refusal();
    assert!(refusal.contains("8 states pass"), "{refusal}");
}

#[test]
fn an_unreachable_state_counts_for_a_weak_nerode_relation_alone() {
    let arguments = ["explain", "eight-to-five.dfa", "--partition", "A E | B H | C D | F | G"];
    let found = report(&arguments);
    assert_eq!(
        json!([found["coarsest"], found["weak_nerode"], found["unreachable"]]),
        json!([true, false, ["D"]])
    );
    assert!(
        nerode(&arguments, "").ok().ends_with("No word reaches `D`, which only the last question counts.\n")
    );
}

#[test]
fn an_oracles_shortest_suffix_is_claimed_only_for_the_symbols_that_were_tried() {
    if has_tool("python3") {
        let found = nerode(
            &["explain", "--oracle", "python3 oracles/a_n_b_n.py", "--words", "a", "aa", "--alphabet", "a b"],
            "",
        );
        assert!(found.ok().contains("no shorter one over {a, b} does"));
    }
}
