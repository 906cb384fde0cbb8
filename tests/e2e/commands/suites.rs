//! `nerode tests`.

use serde_json::json;

use crate::support::nerode;

/// Each with a mutant.
const MACHINES: [(&str, &str, &str); 8] = [
    ("kind: mealy\nalphabet: a\nstart: p\np a / \"\" -> q\n", "p a / \"\" -> q\n", ""),
    ("kind: mealy\na\n-> p q/0\nq q/1\n", "q/0\nq q/1", "q/0111\nq q/\"\""),
    ("kind: mealy\na b \"a b\"\n-> p q/0 p/0 p/1\nq p/1 p/0 p/0\n", "p/1 p/0 p/0", "p/1 q/0 p/0"),
    ("a b\n-> p q p\nq q r\n* r q p\n", "r q p", "r q r"),
    ("kind: mealy\n0 1\n-> a a/0 b/0\nb a/1 -\n", "a/1 -", "a/1 b/0"),
    ("kind: moore\ncoin push\n-> p/shut q p\nq/open q p\n", "open q p", "open q q"),
    ("kind: mealy\n\"a b\" c\n-> p q/\"x y\" p/\"\"\nq p/\"∅\" -\n", "p/\"∅\"", "-"),
    ("kind: mealy\na b\n-> p q/\"\" p/x\nq p/x q/\"\"\n", "q/\"\" p/x", "q/x p/\"\""),
];

#[test]
fn the_assertions_hold_in_the_file_and_fail_in_a_mutant() {
    for (text, old, new) in MACHINES {
        let suite = nerode(&["tests", "-", "--extra-states", "1"], text).ok();
        let fails = |text: &str| nerode(&["check", "-"], &format!("{text}{suite}")).out.contains("error[");
        assert!(!fails(text), "{text}{suite}");
        assert!(fails(&text.replace(old, new)), "{text}{suite}");
    }
}

#[test]
fn json_and_csv_have_the_same_tests() {
    let text = "kind: mealy\nstart: p\np \"=1\" / \"a,b\" -> p\np go / ok -> q\n";
    let suite = nerode(&["tests", "-", "--format", "json"], text).json();
    assert_eq!([&suite["kind"], &suite["states"]], [&json!("mealy"), &json!(2)]);
    assert_eq!(suite["tests"][0], json!({"word": ["=1", "=1"], "accepted": null, "outputs": ["a,b", "a,b"]}));
    let csv = nerode(&["tests", "-", "--format", "csv"], text).ok();
    assert_eq!(csv, "word,outputs\n'=1 =1,\"a,b a,b\"\ngo =1,ok ∅\ngo go,ok ∅\n");
}

#[test]
fn a_suite_past_the_limit_is_refused() {
    let refusal =
        nerode(&["tests", "re:(a|b)*ab", "--extra-states", "40", "--max-states", "1000"], "").refusal();
    assert!(refusal.contains("the suite cannot be made") && refusal.contains("`--max-states`"), "{refusal}");
}
