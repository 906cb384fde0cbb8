//! `nerode diff`.

use serde_json::{Value, json};

use crate::support::Folder;

fn differences(first: &str, second: &str) -> Value {
    let run = Folder::with(&[("a.dfa", first), ("b.dfa", second)])
        .nerode(&["diff", "a.dfa", "b.dfa", "--format", "json"]);
    let found = run.json()["differences"].take();
    assert_eq!(run.code, i32::from(found != json!([])));
    found
}

#[test]
fn nothing_is_listed_behind_a_difference() {
    let first = "kind: mealy\n a b\n-> p q/0 r/0\nq q/1 q/1\nr r/0 -\n";
    let second = "kind: mealy\n a b\n-> s t/9 u/0\nt t/2 t/2\nu u/0 u/5\n";
    let expected = json!([
        {"word": ["a"], "states": ["p", "s"], "outputs": ["0", "9"]},
        {"word": ["b", "b"], "states": ["r", "u"], "outputs": [null, "5"]},
    ]);
    assert_eq!(differences(first, second), expected);
    assert_eq!(differences(first, first), json!([]));
}

#[test]
fn acceptors_differ_by_their_verdicts_and_go_on_past_a_missing_transition() {
    let expected = json!([{"word": ["b", "a"], "states": [null, "t"], "outputs": [false, true]}]);
    assert_eq!(
        differences("start: p\naccept: q\np a -> q\n", "start: s\naccept: u\ns a -> u\ns b -> t\nt a -> u\n"),
        expected
    );
    let at_once = json!([{"word": [], "states": ["p", "p"], "outputs": [true, false]}]);
    assert_eq!(differences("a\n->* p p\n", "a\n-> p q\n* q q\n"), at_once);
}

#[test]
fn an_nfa_is_compared_by_its_subsets() {
    let nfa = "kind: nfa\nstart: p\naccept: q\np a -> p\np a -> q\n";
    let found = differences(nfa, "start: s\naccept: t\ns a -> t\n");
    assert_eq!(found, json!([{"word": ["a", "a"], "states": ["{p,q}", "t"], "outputs": [true, false]}]));
}

#[test]
fn the_text_groups_by_cause_and_has_the_lines_of_both() {
    let old =
        "kind: mealy\nstart: p\np go / ok -> q\np bad / alert -> p\nq go / ok -> p\nq bad / alert -> q\n";
    let new = format!("# Quiet now.\n{}", old.replace("alert", "none"));
    let run =
        Folder::with(&[("old.mealy", old), ("new.mealy", &new)]).nerode(&["diff", "old.mealy", "new.mealy"]);
    let expected = "2 differences between old.mealy and new.mealy, in 1 group.\n\n\
        `bad` gives `alert` in old.mealy, but gives `none` in new.mealy.\n  \
        \"bad\"     old.mealy:4 `p`  new.mealy:5 `p`\n  \
        \"go bad\"  old.mealy:6 `q`  new.mealy:7 `q`\n";
    assert_eq!((run.code, &*run.out), (1, expected));
}

#[test]
fn at_the_limit_the_differences_so_far_are_listed() {
    let counter = |length: usize, output: &str| {
        let steps = (0..length).map(|state| format!("q{state} a / 0 -> q{}\n", (state + 1) % length));
        format!("kind: mealy\nstart: q0\nq0 b / {output} -> q0\n{}", steps.collect::<String>())
    };
    let folder = Folder::with(&[("a.mealy", &counter(30, "x")), ("b.mealy", &counter(31, "y"))]);
    let diff = |flags: &[&str]| folder.nerode(&[&["diff", "a.mealy", "b.mealy"], flags].concat());
    assert_eq!(diff(&["--format", "json"]).json()["complete"], true);
    let cut = diff(&["--format", "json", "--max-states", "20"]);
    assert_eq!((cut.code, &cut.json()["complete"]), (1, &json!(false)));
    assert_eq!(cut.json()["differences"][0]["word"], json!(["b"]));
    assert!(
        diff(&["--max-states", "20"]).out.contains("There may be more: the construction passes the limit")
    );
}

#[test]
fn a_changed_state_is_named_with_its_own_line() {
    let old = "kind: moore\nstates: p/0 q/1\nstart: p\np a -> q\n";
    let folder = Folder::with(&[("a.moore", old), ("b.moore", &old.replace("q/1", "q/2"))]);
    let out = folder.nerode(&["diff", "a.moore", "b.moore"]).out;
    assert!(out.contains("leads to `q` at b.moore:2, and gives `2` there, but not in a.moore."), "{out}");
}

#[test]
fn a_graph_and_a_drawing_give_the_line_of_the_transition() {
    let graph = "digraph {\n__start0 -> p;\np -> p [label=\"a / x\"];\np -> p [label=\"b / y\"];\n}\n";
    let transition = |read| {
        format!(
            "<transition><from>0</from><to>0</to><read>{read}</read><transout>x</transout></transition>\n"
        )
    };
    let drawing = format!(
        "<structure><type>mealy</type>\n<state id=\"0\" name=\"s\"><initial/></state>\n\n{}{}</structure>\n",
        transition("a"),
        transition("b")
    );
    let out = Folder::with(&[("a.dot", graph), ("b.jff", &drawing)]).nerode(&["diff", "a.dot", "b.jff"]).out;
    assert!(out.contains("a.dot:4 `p`  b.jff:5 `s`"), "{out}");
}

#[test]
fn the_middle_of_a_longer_label_is_named_like_no_state() {
    let drawing = "<structure><type>fa</type><state id=\"0\" name=\"q0\"><initial/></state><state id=\"1\" name=\"q1\"><final/></state>\
        <transition><from>0</from><to>1</to><read>ab</read></transition></structure>";
    let found = differences(drawing, "start: s\naccept: u\ns a -> t\nt a -> u\n");
    assert_eq!(found[0]["states"], json!(["inside a label", "t"]));
}
