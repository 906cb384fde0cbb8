//! A reference means what its author meant, or nothing is graded.

use super::{RIGHT, class_for, with_reference};
use crate::support::Run;

fn run(reference: &str, options: &str) -> Run {
    let folder = class_for(reference, options, &[("s/q1.dfa", RIGHT)]);
    folder.write("any.regex", "Σ*1\n");
    folder.nerode(&["grade", "a.toml", "class"])
}

#[test]
fn a_wildcard_needs_an_alphabet() {
    for reference in ["re:Σ*1", "re:.*1", "re:[^1]*1", "any.regex"] {
        let refusal = run(reference, "").refusal();
        assert!(refusal.starts_with("error: a.toml:4: ") && refusal.contains("`alphabet = "), "{refusal}");
    }
    for alphabet in ["'0 1'", "['0', '1']", "[0, 1]"] {
        let score = |text| {
            with_reference("re:Σ*1", &format!("alphabet = {alphabet}"), "q1.regex", text)["score"].take()
        };
        assert_eq!([score("(0|1)*1"), score("1*1")], [10, 0], "{alphabet}");
    }
}

#[test]
fn symbols_that_are_run_together_are_refused() {
    let cases = [
        ("re:(0|1)*", "'01'", "0 1"),
        ("re:(0|1)*", "['01']", "0 1"),
        ("re:Σ*1", "'01'", "0 1"),
        ("re:Σ*", "'xz'", "x z"),
        ("re:a*", "'a 012'", "0 1 2"),
        ("secret.dfa", "'abc'", "a b c"),
    ];
    for (reference, alphabet, cure) in cases {
        let refusal = run(reference, &format!("alphabet = {alphabet}")).refusal();
        assert!(
            refusal.starts_with("error: a.toml:5: ") && refusal.contains(&format!("write `\"{cure}\"`")),
            "{refusal}"
        );
    }
    for alphabet in ["[]", "['a b']", "['']", "[true]"] {
        assert!(
            run("re:a", &format!("alphabet = {alphabet}")).refusal().contains("`alphabet` must be an array")
        );
    }
    for (reference, alphabet) in
        [("re:\"open\"*", "'close'"), ("re:\"01\"*", "'01'"), ("re:a*", "['end']"), ("re:a*", "'a end'")]
    {
        assert_eq!(run(reference, &format!("alphabet = {alphabet}")).code, 1, "{alphabet}");
    }
}

#[test]
fn plus_settles_a_doubtful_reference_both_ways_and_says_so() {
    assert!(run("re:(ab)+c", "").refusal().contains("`plus = \"union\"` or `plus = \"repeat\"`"));
    for (plus, meaning, right) in [("union", "union", "ab|c"), ("repeat", "one or more", "ab(ab)*c")] {
        let options = format!("plus = '{plus}'");
        assert_eq!(with_reference("re:(ab)+c", &options, "q1.regex", right)["score"], 10);
        assert!(
            run("re:(ab)+c", &options).err.contains(&format!("the reference's `+` is read as {meaning}"))
        );
        assert!(!run("re:(b*a)+", &options).err.contains("`+`"));
    }
    assert!(run("re:a+b|c", "plus = 'union'").refusal().contains("but `plus` says union"));
}

#[test]
fn the_teacher_is_told_where_density_pays_for_nothing() {
    let notes = |reference| run(reference, "partial = 'density'").err;
    assert!(
        notes("re:ab|ba")
            .contains("in `q1`, \"density\" gives 9.09 of 10 points to an answer that accepts nothing")
    );
    assert_eq!(with_reference("re:ab|ba", "partial = 'density'", "q1.regex", "∅")["score"], 9.09);
    // The first gives just a third.
    for reference in ["re:(a|b)*aba(a|b)*", "secret.dfa", "re:∅"] {
        assert!(!notes(reference).contains("density"), "{reference}");
    }
}

#[test]
fn an_expression_in_the_place_of_a_path_is_pointed_to_its_prefix() {
    assert!(run("(0|1)*", "").refusal().contains("for an expression, write `re:(0|1)*`"));
    assert!(!run("keys/q1 (1).dfa", "").refusal().contains("re:"));
}
