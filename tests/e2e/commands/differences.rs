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
fn a_product_past_the_limit_is_refused() {
    let folder = Folder::with(&[]);
    let refusal =
        folder.nerode(&["diff", "re:((a|b){7})*", "re:(a{7}|b(a|b){6})*", "--max-states", "3"]).refusal();
    assert!(refusal.contains("`--max-states`"), "{refusal}");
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
