//! Drawing Mealy and Moore machines, in each format that takes it.

use std::collections::BTreeMap;

use expect_test::expect;
use nerode_syntax::quoting::quoted;
use nerode_syntax::{ReadOptions, Source, apply_edits, format_named, print};
use proptest::prelude::*;
use serde_json::{Value, json};

use super::{Gesture, Outcome};
use crate::analysis::Analysis;
use crate::analysis::limits::Limits;
use crate::features::testing::seeded;
use crate::reports::panel::diagram::as_understood;
use crate::reports::panel::responses::typed_output;

fn analyse(file: &str, text: &str) -> Analysis {
    Analysis::new(Source::read(text.into(), ReadOptions::for_file(file)), Limits::default()).unwrap()
}

/// The text afterwards, or what is said instead.
fn attempt(file: &str, text: &str, gesture: &Value) -> Result<String, String> {
    let gesture: Gesture = serde_json::from_value(gesture.clone()).unwrap();
    match gesture.outcome(&analyse(file, text)) {
        Ok(Outcome::Edits { edits, .. }) => Ok(apply_edits(text, &edits)),
        Ok(Outcome::Conflict { message, .. } | Outcome::Distinct { message, .. }) => Err(message),
        Err(refusal) => Err(refusal.0),
    }
}

fn after(file: &str, text: &str, gestures: &[Value]) -> String {
    gestures.iter().fold(text.into(), |text, gesture| attempt(file, &text, gesture).unwrap())
}

fn arrow(kind: &str, from: &str, symbols: &str, to: &str) -> Value {
    json!({"type": kind, "from": from, "to": to, "symbols": symbols})
}

fn add_state() -> Value {
    json!({"type": "addState", "x": 0, "y": 0})
}

fn set_output(state: &str, output: &str) -> Value {
    json!({"type": "setOutput", "state": state, "output": output})
}

fn redirect(from: &str, to: &str, target: &str) -> Value {
    json!({"type": "redirect", "from": from, "to": to, "target": target})
}

#[test]
fn a_drawing_from_nothing_gives_the_text_that_one_would_type() {
    let mealy = [
        add_state(),
        add_state(),
        arrow("connect", "q0", "coin / ok", "q1"),
        arrow("connect", "q1", "coin / back, with thanks; kick /", "q1"),
        arrow("connect", "q1", "push / on/off", "q0"),
    ];
    expect![[r#"
        kind: mealy
        start: q0

        q0 coin / ok                  -> q1
        q1 coin / "back, with thanks" -> q1
        q1 kick / ""                  -> q1
        q1 push / "on/off"            -> q0
    "#]]
    .assert_eq(&after("a.dfa", "kind: mealy\n", &mealy));
    let moore = [add_state(), add_state(), set_output("q1", "1"), arrow("connect", "q0", "a, b", "q1")];
    expect![[r#"
        start: q0
        states: q0/"" q1/1

        q0 a b -> q1
    "#]]
    .assert_eq(&after("a.moore", "", &moore));
}

#[test]
fn a_gesture_changes_only_what_it_is_about() {
    let edges = "start: p\np a b/x -> q # both\nq a/x b/y -> p\n";
    let gestures = [arrow("relabel", "p", "a / x; b / z", "q"), redirect("q", "p", "q")];
    expect![[r#"
        start: p
        p a/x -> q # both
        p b/z -> q
        q a/x b/y -> q
    "#]]
    .assert_eq(&after("a.mealy", edges, &gestures));
    let table = "     a    b\n-> p q/0  p/1 # first\n   q q/1  -\n";
    let gestures = [arrow("connect", "q", "b / 0; c / 1", "p"), add_state()];
    expect![[r#"
                a    b    c
        ->  p   q/0  p/1  -  # first
            q   q/1  p/0  p/1
            r   -    -    -
    "#]]
    .assert_eq(&after("a.mealy", table, &gestures));
    let moore = "start: p\np/0 a -> q/1\nq a -> p # back\n";
    expect![[r#"
        start: p
        p/0  a -> p/0
        q/on a -> p # back
    "#]]
    .assert_eq(&after("a.moore", moore, &[redirect("p", "q", "p"), set_output("q", "on")]));
    let gestures = [redirect("s0", "s1", "s0"), arrow("relabel", "s1", "b / v; a / z", "s0")];
    expect![[r#"
        digraph {
          // kept
          s0 [label="s0"];
          s1 [label="s1"];
          s0 -> s0 [label="a / x", color=red];
          s0 -> s0 [label="b / y"];
          s1 -> s0 [label="a / z\nb / v"];
          __start0 [label="", shape=none];
          __start0 -> s0;
        }
    "#]]
    .assert_eq(&after("a.dot", MEALY_GRAPH, &gestures));
    expect![[r#"
        digraph {
          // kept
          s0 [label="s0|0", shape=record, style=rounded];
          s1 [label="{ s1 | a&#124;b }", shape=record, style=rounded];
          s2 [label="s2|", shape=record, style=rounded];
          s0 -> s1 [label="a"];
          s1 -> s0 [label="b"];
          __start0 [label="", shape=none];
          __start0 -> s0;
        }
    "#]]
    .assert_eq(&after("a.dot", MOORE_GRAPH, &[set_output("s1", "a|b"), add_state()]));
}

#[test]
fn inputs_that_share_an_output_in_html_are_relabelled_one_by_one() {
    let graph = "digraph {\n__start0 -> p;\np -> p [label=<a | b<br />x>];\n}\n";
    let text = after("a.dot", graph, &[arrow("relabel", "p", "a / x; b / y", "p")]);
    assert!(text.contains(r#"[label="a / x\nb / y"]"#), "{text}");
}

#[test]
fn each_relabelled_line_keeps_its_comment() {
    let edges = "start: p\np a / x -> q # one\np b / y -> q # two\n";
    let text = after("a.mealy", edges, &[arrow("relabel", "p", "c / x; d / y", "q")]);
    assert!(text.ends_with("p c / x -> q # one\np d / y -> q # two\n"), "{text}");
}

#[test]
fn a_rename_makes_no_state_like_another_that_it_differs_from() {
    let rename = |state: &str, name: &str| json!({"type": "rename", "state": state, "name": name});
    let ghost = "states: p/0 q/1\nstart: p\np a -> x/5\nq a -> p\n";
    for gesture in [rename("q", "x"), rename("x", "q")] {
        assert!(attempt("a.moore", ghost, &gesture).unwrap_err().contains("different outputs"));
    }
    let graph = "digraph {\n__start0 -> a;\na [label=idle];\nb [label=busy];\na -> b [label=\"x/y\"];\n}\n";
    assert_eq!(attempt("a.dot", graph, &rename("a", "busy")).unwrap_err(), "there is a state `busy` already");
}

#[test]
fn what_such_a_machine_cannot_have_is_refused() {
    let mealy = "kind: mealy\nstart: p\np a / x -> q\nq a / y -> q\n";
    let moore = "kind: moore\nstart: p\np/0 a -> q/1\n";
    let as_nfa =
        |symbols| json!({"type": "connect", "from": "p", "to": "p", "symbols": symbols, "resolution": "nfa"});
    let cases = [
        (mealy, arrow("connect", "p", "b", "q")),
        (mealy, arrow("connect", "p", "b/0, c/1", "q")),
        (mealy, arrow("connect", "p", "b/\"0\", c/1", "q")),
        (mealy, arrow("connect", "p", "b/0; b/1", "q")),
        (mealy, arrow("connect", "p", "eps / 0", "q")),
        (mealy, arrow("connect", "p", "/ 0", "q")),
        (mealy, arrow("connect", "p", "b / \"0", "q")),
        (mealy, as_nfa("a / x")),
        (mealy, set_output("p", "x")),
        (mealy, json!({"type": "setAccepting", "state": "p", "accepting": true})),
        (mealy, json!({"type": "setStart", "state": "q", "start": true})),
        (mealy, json!({"type": "merge", "state": "q", "into": "p"})),
        (moore, as_nfa("a")),
        (moore, arrow("connect", "p", "eps", "q")),
        (moore, arrow("connect", "p", "button / beep", "q")),
        (moore, json!({"type": "merge", "state": "q", "into": "p"})),
    ];
    let refusals = cases.map(|(text, gesture)| attempt("a.dfa", text, &gesture).unwrap_err() + "\n");
    expect![[r#"
        `b` needs an output, as in `coin / ok`; `ε` is the empty one
        part several outputs with `;`, as in `a / 0; b / 1`, or put `0, c/1` in double quotes
        `"0", c/1` is not one output; part several with `;`
        `b` has two outputs
        a Mealy machine has no ε moves
        `/ 0` needs an input before the `/`
        the quote in `"0` is not closed
        `p` already goes to `q` on `a`.
        a Mealy machine has no outputs on its states
        a Mealy machine has outputs instead of accepting states
        a Mealy machine has one start, and one transition on each input
        `q` and `p` are not equivalent: "a" gives `y` from `q`, but gives `x` from `p`.
        a Moore machine has one start, and one transition on each input
        a Moore machine has no ε moves
        a Moore machine has its outputs in its states; put an input with `/` in double quotes
        `q` and `p` are not equivalent: ε gives `1` from `q`, but gives `0` from `p`.
    "#]]
    .assert_eq(&refusals.concat());
}

const MEALY_GRAPH: &str = r#"digraph {
  // kept
  s0 [label="s0"];
  s1 [label="s1"];
  s0 -> s1 [label="a / x", color=red];
  s0 -> s0 [label="b / y"];
  s1 -> s0 [label="a / x\nb / y"];
  __start0 [label="", shape=none];
  __start0 -> s0;
}
"#;

const MOORE_GRAPH: &str = r#"digraph {
  // kept
  s0 [label="s0|0", shape=record, style=rounded];
  s1 [label="{ s1 | 1 }", shape=record, style=rounded];
  s0 -> s1 [label="a"];
  s1 -> s0 [label="b"];
  __start0 [label="", shape=none];
  __start0 -> s0;
}
"#;

const MEALY_EDGES: &str = "kind: mealy\nstart: p\np a b / x -> q # kept\nq a / y -> p\n";
const MOORE_EDGES: &str = "kind: moore\nstart: p\np/0 a b -> q/1 # kept\nq a -> p\n";

/// Files as people and tools write them.
fn starting_points() -> Vec<(&'static str, String)> {
    let as_jflap =
        |text| print(&analyse("a.dfa", text).source.machine, format_named("jff").unwrap()).unwrap().text;
    let strict = MEALY_GRAPH.replace("digraph", "strict digraph");
    let slashed = "digraph {\n  kind=moore\n  i [shape=point]\n  p [label=\"p / 0\"]\n  q [label=\"q / 1\"]\n  i -> p\n  p -> q [label=\"a, b\"]\n}\n";
    let texts = [
        ("a.mealy", "# kept\n"),
        ("a.moore", "# kept\n"),
        ("a.dfa", MEALY_EDGES),
        ("a.dfa", MOORE_EDGES),
        ("a.mealy", "start: p\np a/x b/y -> q # kept\nq a -> p / y\n"),
        ("a.mealy", "start: p\np -a/x-> q # kept\n"),
        ("a.moore", "start: p/0 # kept\np a -> q/1\n"),
        ("a.moore", "states: p/0 q/1\nstart: p\np a -> q # kept\n"),
        ("a.mealy", "      a    b\n-> p  q/x  p/y # kept\n   q  -    p/x\n"),
        ("a.mealy", "      a  b  a  b\n-> p  q  p  x  y # kept\n   q  q  p  y  x\n"),
        ("a.moore", "        a  b\n-> p/0  q  p # kept\n   q/1  -  p\n"),
        ("a.moore", "      a  b  output\n-> p  q  p  0 # kept\n   q  -  p  1\n"),
        ("a.dot", MEALY_GRAPH),
        ("a.dot", MOORE_GRAPH),
        ("a.dot", &strict),
        ("a.dot", slashed),
        ("a.jff", &as_jflap(MEALY_EDGES)),
        ("a.jff", &as_jflap(MOORE_EDGES)),
    ];
    texts.map(|(file, text)| (file, text.to_owned())).into()
}

/// A machine as plain maps. An output that its kind does not have is empty.
#[derive(Clone, Debug, Default, PartialEq)]
struct Model {
    outputs: BTreeMap<String, String>,
    /// By source and input, the target and the output.
    transitions: BTreeMap<(String, String), (String, String)>,
}

impl Model {
    fn of(source: &Source) -> Self {
        let machine = &source.machine;
        let output = |state, symbol| machine.output(state, symbol).unwrap_or_default().to_owned();
        let name = |state| machine.state(state).to_owned();
        let transitions = machine.automaton.all_edges().map(|(from, symbol, to)| {
            ((name(from), machine.symbol(symbol).to_owned()), (name(to), output(from, Some(symbol))))
        });
        let outputs = machine.automaton.states().map(|state| (name(state), output(state, None)));
        Self { outputs: outputs.collect(), transitions: transitions.collect() }
    }

    fn delete_arrow(&mut self, from: &str, to: &str) {
        self.transitions.retain(|(source, _), (target, _)| source != from || target != to);
    }

    fn rename(&mut self, old: &str, new: &str) {
        let renamed = |name: String| if name == old { new.to_owned() } else { name };
        let Self { outputs, transitions } = std::mem::take(self);
        self.outputs = outputs.into_iter().map(|(state, output)| (renamed(state), output)).collect();
        for ((from, input), (to, output)) in transitions {
            self.transitions.insert((renamed(from), input), (renamed(to), output));
        }
    }

    /// Makes the change that `dice` choose, and gives its gesture. A new state is left to the caller.
    fn play(&mut self, dice: [usize; 8], is_mealy: bool) -> Value {
        const INPUTS: [&str; 6] = ["a", "b", "c", "coin", "a/b", "x y"];
        const OUTPUTS: [&str; 10] = ["x", "y", "", "0", "a, b", "on/off", "p|{q}", "ε", "1, b/2; \"c\"", "-"];
        let states: Vec<String> = self.outputs.keys().cloned().collect();
        if states.is_empty() {
            return add_state();
        }
        let [from, to, other] = [1, 2, 3].map(|die| states[dice[die] % states.len()].as_str());
        let output = |die: usize| OUTPUTS[dice[die] % OUTPUTS.len()];
        match dice[0] % 12 {
            0 => add_state(),
            1 => {
                self.outputs.remove(from);
                self.transitions.retain(|(source, _), (target, _)| source != from && target != from);
                json!({"type": "deleteState", "state": from})
            }
            2 => {
                let name = format!("n{}", dice[4]);
                self.rename(from, &name);
                json!({"type": "rename", "state": from, "name": name})
            }
            3 => {
                self.delete_arrow(from, to);
                json!({"type": "deleteArrow", "from": from, "to": to})
            }
            4 | 5 => {
                for ((source, _), (target, _)) in &mut self.transitions {
                    if source == from && target == to {
                        *target = other.into();
                    }
                }
                redirect(from, to, other)
            }
            6 => json!({"type": "moveStart", "state": from}),
            7 if !is_mealy => {
                self.outputs.insert(from.into(), output(4).into());
                set_output(from, &typed_output(output(4)))
            }
            choice => {
                let kind = if choice < 10 { "connect" } else { "relabel" };
                if kind == "relabel" {
                    self.delete_arrow(from, to);
                }
                let responses =
                    BTreeMap::from([4, 5].map(|die| (INPUTS[dice[die] % INPUTS.len()], output(die + 2))));
                let mut typed = Vec::new();
                for (input, output) in responses {
                    let behind =
                        if is_mealy { format!(" / {}", typed_output(output)) } else { String::new() };
                    typed.push(quoted(input) + &behind);
                    let output = if is_mealy { output } else { "" };
                    self.transitions.insert((from.into(), input.into()), (to.into(), output.into()));
                }
                let symbols = typed.join(if is_mealy { "; " } else { ", " });
                json!({"type": kind, "from": from, "to": to, "symbols": symbols, "resolution": "redirect"})
            }
        }
    }
}

/// A text that is printed afresh has its comments on lines of their own. One that is edited has not, unless the gesture
/// can take the comment's line away.
fn keeps_its_comment_in_place(before: &str, after: &str, gesture: &Value) -> bool {
    let line = |text: &str| text.lines().find(|line| line.contains(" # kept")).map(String::from);
    let Some(old) = line(before) else { return true };
    let source = gesture["from"].as_str().filter(|_| old.contains("->") && !old.starts_with("->"));
    let may_go = gesture["type"] == "deleteState" || source.is_some_and(|source| old.starts_with(source));
    may_go || line(after).is_some()
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn random_gestures_do_to_the_text_what_they_do_to_plain_maps(
        throws in prop::collection::vec(prop::array::uniform8(0..1_000_000usize), 1..12),
    ) {
        for (file, mut text) in starting_points() {
            let first = analyse(file, &text);
            let kind = first.machine().output_kind();
            prop_assert!(kind.is_some() && first.source.is_understood(), "{text}");
            let is_mealy = kind == Some(nerode_automata::behaviour::OutputKind::Mealy);
            let mut model = Model::of(&first.source);
            for &dice in &throws {
                let gesture = model.play(dice, is_mealy);
                let context = format!("{gesture} on\n{text}");
                let edited = attempt(file, &text, &gesture).map_err(|why| TestCaseError::fail(format!("{why}: {context}")))?;
                let analysis = analyse(file, &edited);
                let found = Model::of(&analysis.source);
                if gesture["type"] == "addState" {
                    let new = found.outputs.keys().find(|state| !model.outputs.contains_key(*state));
                    model.outputs.insert(new.unwrap().clone(), String::new());
                }
                prop_assert_eq!(&found, &model, "{}\ngives\n{}", context, edited);
                prop_assert_eq!(analysis.machine().output_kind(), kind);
                // A state's own lines go with their comments.
                prop_assert!(edited.contains("kept") == text.contains("kept") || gesture["type"] == "deleteState", "{context}");
                prop_assert!(keeps_its_comment_in_place(&text, &edited, &gesture), "{context}\ngives\n{edited}");
                for edge in as_understood(&analysis, None).unwrap().edges.iter().take(1) {
                    let same = arrow("relabel", edge.from, edge.symbols.as_deref().unwrap(), edge.to);
                    prop_assert_eq!(attempt(file, &edited, &same), Ok(edited.clone()));
                }
                text = edited;
            }
        }
    }
}
