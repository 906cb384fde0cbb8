//! Known answers.

use serde_json::{Value, json};

use crate::support::{Folder, example, has_tool, nerode, root};

fn info(text: &str) -> Value {
    nerode(&["info", "-", "--format", "json"], text).json()
}

#[test]
fn every_example_has_its_expected_answers_and_so_has_its_quotient() {
    let table = std::fs::read_to_string(root().join("tests/expected.tsv")).unwrap();
    for row in table.lines().skip(1) {
        let (name, expected) = row.split_once('\t').unwrap();
        let folder = Folder::with(&[(name, &example(name))]);
        let found = folder.nerode(&["info", name, "--format", "json"]).json();
        let length = |key: &str| found[key].as_array().map_or(-1, |list| list.len() as i64);
        let kind = found["kind"].as_str().unwrap();
        let live = &found["minimal_live"];
        let complete = &found["minimal_complete"];
        let states = &found["states"];
        let symbols = &found["symbols"];
        let shortest = length("shortest_accepted");
        assert_eq!(
            format!("{kind}\t{states}\t{symbols}\t{}\t{live}\t{complete}\t{shortest}", length("unreachable")),
            expected,
            "{name}"
        );
        for (flag, size) in [("--trim", live.as_u64().max(Some(1))), ("--complete", complete.as_u64())] {
            let quotient = folder.nerode(&["minimize", name, flag]).ok();
            assert_eq!(info(&quotient)["states"].as_u64(), size, "{name} {flag}");
            nerode(&["equiv", name, "-"], &quotient).ok();
        }
    }
}

#[test]
fn the_marking_table_marks_each_pair_in_its_pass() {
    let table = nerode(&["explain", "six-to-four.dfa", "--format", "json"], "").json();
    let pairs = |pass: usize| {
        table["passes"][pass]["marks"]
            .as_array()
            .unwrap()
            .iter()
            .map(|mark| mark["pair"].clone())
            .collect::<Value>()
    };
    assert_eq!(pairs(1), json!([["1", "5"], ["2", "5"]]));
    assert_eq!(pairs(2), json!([["0", "3"], ["0", "4"]]));
    assert_eq!(
        table["passes"][2]["marks"][0],
        json!({"pair": ["0", "3"], "symbol": "a", "goes_to": ["1", "5"], "word": ["a", "a"], "accepted_from": "3"})
    );
}

#[test]
fn contains_aba_determinizes_to_six_states_and_minimizes_to_four() {
    assert_eq!(info(&nerode(&["op", "determinize", "contains-aba.nfa"], "").ok())["states"], 6);
    assert_eq!(info(&nerode(&["minimize", "contains-aba.nfa"], "").ok())["states"], 4);
}

#[test]
fn the_inverse_image_of_the_textbook_is_ba_star() {
    let inverse = nerode(&["op", "unmap", "re:(00|1)*", "--with", "a=01,b=10"], "").ok();
    assert_eq!(nerode(&["convert", "-", "--to", "regex"], &inverse).ok(), "(ba)*\n");
}

#[test]
fn equal_languages_have_equal_canonical_bytes() {
    for flags in [&["--canonical"][..], &["--canonical", "--complete"]] {
        let canonical = |operand| nerode(&[&["minimize", operand], flags].concat(), "").ok();
        assert_eq!(canonical("contains-aba.nfa"), canonical("contains-aba-subsets.dfa"));
        assert_eq!(canonical("contains-aba.nfa"), canonical("re:(b|a)*aba(a|b)*"));
        assert_eq!(canonical("dead-cycle.dfa"), canonical("re:y|x"));
    }
}

#[test]
fn the_reports_have_their_documented_json() {
    let json = |arguments: &[&str]| {
        let mut report = nerode(&[arguments, &["--format", "json"]].concat(), "").json();
        assert_eq!(report.as_object_mut().unwrap().remove("doubts"), Some(json!([])));
        report
    };
    assert_eq!(
        json(&["explain", "six-to-four.dfa", "1", "5"]),
        json!({"equivalent": false, "word": ["a"], "accepted_from": "5"})
    );
    assert_eq!(
        json(&["explain", "eight-to-five.dfa", "D", "F"]),
        json!({"equivalent": true, "word": null, "accepted_from": null})
    );
    let comparison = json(&["equiv", "six-to-four.dfa", "re:a|b|ba|(a|b){3,}"]);
    assert_eq!(
        comparison,
        json!({"equivalent": false, "word": ["b", "a"], "accepted_by": "second", "isomorphism": null, "homomorphism": null, "alphabet": ["a", "b"], "lacking_symbol": null, "repair": null})
    );
    let split = json(&["pump", "six-to-four.dfa", "aaab"]);
    assert_eq!([&split["x"], &split["y"], &split["z"]], [&json!(["a", "a", "a"]), &json!(["b"]), &json!([])]);
    let finite = json(&["info", "partial-finite.dfa"]);
    assert_eq!(
        [&finite["finite"], &finite["word_count"], &finite["complete"]],
        [&json!(true), &json!("2"), &json!(false)]
    );
    assert_eq!(json(&["info", "six-to-four.dfa"])["classes"], json!([["0"], ["1", "2"], ["3", "4"], ["5"]]));
    assert_eq!(
        json(&["run", "contains-aba.nfa", "ab"])["runs"][0]["path"],
        json!([["s"], ["s", "t"], ["s", "u"]])
    );
    let verdict = json(&["explain", "six-to-four.dfa", "--partition", "{0} {1} {2} {3,4} {5}"]);
    assert_eq!(
        [&verdict["right_congruence"], &verdict["refines_acceptance"], &verdict["coarsest"]],
        [true, true, false]
    );
}

#[test]
fn only_the_regular_oracle_closes() {
    if !has_tool("python3") {
        return;
    }
    let classes = |name: &str, alphabet| {
        let oracle = format!("python3 oracles/{name}.py");
        let found = nerode(
            &["classes", "--oracle", &oracle, "--alphabet", alphabet, "--depth", "5", "--format", "json"],
            "",
        )
        .json();
        (found["closed"].clone(), found["counts"].clone(), found["automaton"].clone())
    };
    let (closed, counts, automaton) = classes("contains_bbb", "a b");
    assert_eq!((closed, counts), (json!(true), json!([1, 2, 3, 4, 4, 4])));
    nerode(&["equiv", "contains-bbb.dfa", "-"], automaton.as_str().unwrap()).ok();
    assert_eq!(classes("a_n_b_n", "a b"), (json!(false), json!([1, 3, 5, 7, 9, 11]), Value::Null));
    assert_eq!(classes("equal_counts", "a b"), (json!(false), json!([1, 3, 5, 7, 9, 11]), Value::Null));
    assert_eq!(classes("prime_length", "a"), (json!(false), json!([1, 2, 3, 4, 5, 6]), Value::Null));
}

#[test]
fn a_loop_through_epsilon_moves_is_found() {
    let nfa = "kind: nfa\nstart: p\naccept: q\np a -> p\np ε -> q\n";
    let split = nerode(&["pump", "-", "a", "--format", "json"], nfa).json();
    assert_eq!([&split["y"], &split["state"]], [&json!(["a"]), &json!("p")]);
}

#[test]
fn the_words_that_run_into_a_missing_transition_are_a_class() {
    let a_star = "a b\n->* p p -\n";
    let stateless = ", and one without a state for the words that run into a missing transition";
    assert!(nerode(&["info", "-"], a_star).ok().contains(&format!("2: {{p}}{stateless}\n")));
    assert_eq!(info(a_star)["classes"], json!([["p"]]));
    let verdict = nerode(&["explain", "-", "--partition", "p"], a_star).ok();
    assert!(verdict.ends_with(&format!("The Nerode classes are these{stateless}.\n")), "{verdict}");
}

#[test]
fn a_shortened_class_shows_the_start() {
    let rows: String = (0..20).map(|state| format!("* q{state} q{}\n", state + 1)).collect();
    let text = nerode(&["info", "-"], &format!("a\n{rows}->* q20 q0\n")).ok();
    assert!(text.contains("q9, q10, q20, … 9 more}"), "{text}");
}

#[test]
fn a_run_through_a_long_label_shows_only_the_files_states() {
    let text = nerode(&["run", "-", "aba", "abab"], "S -> abS | a\n").out;
    let expected = [
        "\"aba\" is accepted: it ends with a rule that names no variable.",
        "  {S} -a-> … -b-> {S} -a-> …",
        "\"abab\" is rejected: it ends in `S`.",
        "  {S} -a-> … -b-> {S} -a-> … -b-> {S}",
    ];
    assert_eq!(text.lines().collect::<Vec<_>>(), expected);
}
