use expect_test::expect;
use nerode_syntax::apply_edits;
use serde_json::{Value, json};

use super::{Gesture, Outcome};
use crate::features::testing::analyse;

const DFA: &str = "start: p\naccept: q r\np a -> q\np b -> r # two\nq a -> q\nr a -> r\n";

/// The text afterwards, or what is said instead.
fn after(text: &str, gesture: Value) -> String {
    let gesture: Gesture = serde_json::from_value(gesture).unwrap();
    match gesture.outcome(&analyse(text)) {
        Ok(Outcome::Edits { edits, .. }) => apply_edits(text, &edits),
        Ok(Outcome::Conflict { message, .. } | Outcome::Distinct { message, .. }) => message,
        Err(refusal) => refusal.0,
    }
}

fn connect(from: &str, symbols: &str, to: &str) -> Value {
    json!({"type": "connect", "from": from, "to": to, "symbols": symbols})
}

#[test]
fn a_drawing_from_nothing_gives_the_text_that_one_would_type() {
    let state = json!({"type": "addState", "x": 0, "y": 0});
    let mut gestures = vec![state.clone(), state.clone(), state];
    let arrows = [
        ("q0", "0", "q1"),
        ("q1", "1", "q2"),
        ("q0", "1", "q0"),
        ("q1", "0", "q1"),
        ("q2", "0", "q1"),
        ("q2", "1", "q0"),
    ];
    gestures.extend(arrows.map(|(from, symbols, to)| connect(from, symbols, to)));
    gestures.push(json!({"type": "setAccepting", "state": "q2", "accepting": true}));
    expect![[r#"
        start: q0
        accept: q2

        q0 0 -> q1
        q0 1 -> q0
        q1 0 -> q1
        q1 1 -> q2
        q2 0 -> q1
        q2 1 -> q0
    "#]]
    .assert_eq(&gestures.into_iter().fold(String::new(), |text, gesture| after(&text, gesture)));
}

#[test]
fn a_new_state_is_named_like_the_others() {
    for (text, name) in [
        ("start: s1\ns1 a -> s2\n", "s3"),
        ("start: A\nA a -> C\n", "D"),
        ("start: 0\n", "1"),
        ("start: even\n", "q0"),
    ] {
        let outcome = Gesture::AddState { x: 0.0, y: 0.0 }.outcome(&analyse(text));
        assert!(matches!(outcome, Ok(Outcome::Edits { state: Some(state), .. }) if state == name), "{text}");
    }
}

#[test]
fn a_second_arrow_on_one_symbol_asks_first() {
    let mut gesture = connect("p", "a, c", "p");
    assert_eq!(after(DFA, gesture.clone()), "`p` already goes to `q` on `a`.");
    assert_eq!(after("p a -> q\n", gesture.clone()), "`p` already goes to `q` on `a`.");
    assert_eq!(after(DFA, connect("p", "ε", "q")), "A DFA has no ε moves.");
    gesture["resolution"] = json!("redirect");
    expect![[r#"
        start: p
        accept: q r
        p a -> p
        p b -> r # two
        p c -> p
        q a -> q
        r a -> r
    "#]]
    .assert_eq(&after(DFA, gesture.clone()));
    gesture["resolution"] = json!("nfa");
    expect![[r#"
        kind: nfa
        start: p
        accept: q r
        p a   -> q
        p a c -> p
        p b   -> r  # two
        q a   -> q
        r a   -> r
    "#]]
    .assert_eq(&after(DFA, gesture));
}

#[test]
fn a_label_is_a_list_of_symbols() {
    let relabel =
        |symbols| after(DFA, json!({"type": "relabel", "from": "p", "to": "r", "symbols": symbols}));
    assert_eq!(relabel("b"), DFA);
    assert!(relabel("c \"#\"").contains("\"#\""));
    for typed in ["", "a # b", "a -> q", "\"open"] {
        assert!(!relabel(typed).starts_with("start:"), "{typed}");
    }
}

#[test]
fn dropping_a_state_on_another_merges_them_or_tells_them_apart() {
    let merge = |state, into| after(DFA, json!({"type": "merge", "state": state, "into": into}));
    assert_eq!(merge("p", "q"), "`p` and `q` are not equivalent: ε is accepted only from `q`.");
    assert_eq!(merge("q", "r"), "start: p\naccept: r\np a -> r\np b -> r # two\nr a -> r\n");
    let cycle = "start: p\naccept: p q\np a -> q\nq a -> p\n";
    assert_eq!(
        after(cycle, json!({"type": "merge", "state": "p", "into": "q"})),
        "start: p\naccept: p\np a -> p\n"
    );
}
