use expect_test::expect;
use nerode_automata::SymbolId;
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

#[test]
fn a_mistyped_symbol_goes_with_its_label_unless_it_is_declared() {
    let relabel = json!({"type": "relabel", "from": "p", "to": "p", "symbols": "0"});
    assert_eq!(after("start: p\n\np 01 -> p\n", relabel.clone()), "start: p\n\np 0 -> p\n");
    assert!(after("alphabet: 01\nstart: p\np 01 -> p\n", relabel).starts_with("alphabet: 01 0\n"));
}

#[test]
fn no_merge_in_a_small_nfa_changes_its_language() {
    let names = ["p", "q", "r"];
    let mut merges = 0;
    for seed in 0u64..400 {
        // Each transition is there if two bits of a scrambled number are set.
        let bits = (seed + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut text = format!(
            "kind: nfa\nstates: p q r\nalphabet: a\nstart: p\naccept: {}\n",
            names[seed as usize % 3]
        );
        for index in (0..18).filter(|index| (bits >> (20 + 2 * index)) & 3 == 3) {
            text += &format!("{} {} -> {}\n", names[index % 3], ["a", "ε"][index / 9], names[index / 3 % 3]);
        }
        let verdicts = |text: &str| {
            let analysis = analyse(text);
            (0..10)
                .map(|length| analysis.machine().automaton.accepts(&vec![SymbolId(0); length]))
                .collect::<Vec<_>>()
        };
        for (state, into) in [("p", "q"), ("q", "r"), ("r", "q"), ("r", "p")] {
            let merged = after(&text, json!({"type": "merge", "state": state, "into": into}));
            if merged.starts_with("kind:") {
                merges += 1;
                assert_eq!(verdicts(&merged), verdicts(&text), "{state} into {into} of\n{text}");
            }
        }
    }
    assert!(merges > 100, "{merges}");
}

#[test]
fn a_labelled_node_is_renamed_by_its_label_and_a_new_one_is_labelled_alike() {
    let graph = "digraph {\n__start0 -> 0;\n0 [label=\"q0\", shape=doublecircle];\n}\n";
    assert_eq!(
        after(graph, json!({"type": "rename", "state": "0", "name": "even"})),
        graph.replace("q0", "even")
    );
    let add = json!({"type": "addState", "x": 0, "y": 0});
    assert!(after(graph, add.clone()).contains("\n1 [label=\"q1\"];"));
    let added = after("digraph {\n__start0 -> é0;\né0 [label=\"é0\", shape=doublecircle];\n}\n", add.clone());
    assert!(added.contains("\n\"é1\" [label=\"é1\"];"), "{added}");
    assert!(
        after("digraph {\n__start0 -> __state3;\n__state3 [shape=doublecircle];\n}\n", add).contains("\nq0;")
    );
}

#[test]
fn a_jflap_label_that_was_meant_as_a_list_becomes_one_without_a_conflict() {
    let file = |labels: &[&str]| {
        let transition =
            |label| format!("<transition><from>0</from><to>0</to><read>{label}</read></transition>");
        let transitions: String = labels.iter().map(transition).collect();
        format!("<structure><type>fa</type><state id=\"0\" name=\"p\"/>{transitions}</structure>")
    };
    let relabel = json!({"type": "relabel", "from": "p", "to": "p", "symbols": "0, 1"});
    assert_eq!(after(&file(&["0,1"]), relabel), file(&["0", "1"]));
}

#[test]
fn making_the_start_a_start_makes_no_nfa() {
    assert_eq!(after(DFA, json!({"type": "setStart", "state": "p", "start": true})), DFA);
}
