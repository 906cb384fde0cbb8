//! What the panel is told about Mealy and Moore machines.

use expect_test::expect;
use serde_json::{Value, json};

use super::picture::{PictureParams, picture};
use super::{Input, comparison, export, subset_table, trace, word_comparison};
use crate::features::testing::analyse;

/// `q` and `r` are equivalent, and lack `b`.
const MEALY: &str = "kind: mealy\nstart: p\np a c / x -> q\np b / \"\" -> q\nq a / y -> r\nr a / y -> q\n";
const MOORE: &str = "kind: moore\nstates: p/0 q/1 r/1\nstart: p\np a -> q\nq a -> r\nr a -> q\n";

fn column(rows: &Value, key: &str) -> Value {
    rows.as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

fn pictured(text: &str, is_quotient: bool) -> Value {
    let params =
        PictureParams { quotient: Some(is_quotient), hide_dead: Some(true), ..PictureParams::default() };
    json!(picture(&analyse(text), &params).unwrap())
}

fn run(text: &str, word: &str) -> Value {
    let analysis = analyse(text);
    let run = json!(trace(&analysis, analysis.facts().unwrap(), Input::Spelled(word.into()), None).unwrap());
    json!([run["outcome"], column(&run["steps"], "output")])
}

fn compared(text: &str, pair: [&str; 2]) -> Value {
    let analysis = analyse(text);
    json!(comparison(&analysis, analysis.facts().unwrap(), pair).unwrap())
}

fn exported(text: &str, format: &str) -> String {
    let analysis = analyse(text);
    export(&analysis, analysis.facts().unwrap(), format, false).unwrap().text
}

#[test]
fn a_mealy_arrow_has_a_line_for_each_output() {
    let diagram = &pictured(MEALY, false)["diagram"];
    assert_eq!(diagram["kind"], "mealy");
    assert_eq!(column(&diagram["states"], "dead"), json!([false, false, false]));
    let first = json!({"from": "p", "to": "q", "label": "a, c / x\nb / ε", "symbols": "a, c / x; b / ε"});
    assert_eq!(diagram["edges"][0], first);
    assert_eq!(
        column(&pictured(MEALY, true)["diagram"]["edges"], "label"),
        json!(["a, c / x\nb / ε", "a / y"])
    );
}

#[test]
fn a_moore_state_shows_its_output() {
    assert_eq!(column(&pictured(MOORE, false)["shapes"], "output"), json!(["0", "1", "1"]));
    assert_eq!(column(&pictured(MOORE, true)["diagram"]["states"], "output"), json!(["0", "1"]));
}

#[test]
fn a_long_label_is_cut_short_and_given_whole_besides() {
    let loops =
        (0..12).map(|it| format!("p ClientMessage{it} / AlertFatalUnexpectedMessage{} -> p\n", it % 6));
    let text = format!("kind: mealy\nstart: p\n{}", loops.collect::<String>());
    let edge = &pictured(&text, false)["diagram"]["edges"][0];
    expect![[r#"
        ClientMessage0 +1 / AlertFatalU…edMessage0
        ClientMessage1 +1 / AlertFatalU…edMessage1
        ClientMessage2 +1 / AlertFatalU…edMessage2
        … 6 more"#]]
    .assert_eq(edge["label"].as_str().unwrap());
    let last = "ClientMessage5, ClientMessage11 / AlertFatalUnexpectedMessage5";
    assert_eq!(edge["whole_label"].as_str().unwrap().lines().last(), Some(last));
    assert!(exported(&text, "svg").contains(&format!("{last}</title>")));
    assert!(exported(&text, "tikz").contains("ClientMessage11 / AlertFatalUnexpectedMessage5"));
}

#[test]
fn two_outputs_of_an_arrow_are_not_cut_to_look_the_same() {
    let line = |input, cause| format!("p {input} / \"Alert Fatal ({cause}) & ConnectionClosed\" -> p\n");
    let text = format!("kind: mealy\nstart: p\n{}{}", line("a", "Bad record MAC"), line("b", "Decode error"));
    let label = &pictured(&text, false)["diagram"]["edges"][0]["label"];
    assert_eq!(label, "a / Alert…(Bad record MAC…\nb / Alert…(Decode error) …");
}

#[test]
fn pictures_on_paper_have_the_outputs() {
    let svg = exported(MOORE, "svg");
    assert!(
        svg.contains(">q/1</text>")
            && svg.contains("<title>A Moore machine with 3 states. Start: p.</title>")
    );
    assert!(exported(MOORE, "tikz").contains("{q \\nodepart{lower} 1}"));
    assert!(exported(MEALY, "tikz").contains("{a, c / x\\\\ b / $\\varepsilon$}"));
}

#[test]
fn a_run_gives_outputs_and_no_verdict() {
    assert_eq!(run(MEALY, "ba"), json!(["finished", [null, "", "y"]]));
    assert_eq!(run(MEALY, "ab"), json!(["stuck", [null, "x"]]));
    assert_eq!(run(MOORE, "aa"), json!(["finished", ["0", "1", "1"]]));
}

#[test]
fn two_states_are_compared_by_their_outputs() {
    let runs = &compared(MEALY, ["p", "q"])["runs"];
    assert_eq!(runs[0]["word"], json!(["a"]));
    assert_eq!([0, 1].map(|side| runs[side]["steps"][1]["output"].clone()), ["x", "y"]);
    assert_eq!(
        compared(MEALY, ["q", "r"])["moves"],
        json!([{"symbol": "a", "to": ["r", "q"], "output": "y"}])
    );
    assert_eq!(compared(MOORE, ["p", "q"])["runs"][0]["word"], json!([]));
    assert_eq!(compared(MOORE, ["q", "r"])["output"], "1");
}

#[test]
fn what_needs_a_language_says_so() {
    let analysis = analyse(MEALY);
    let words = ["a", "b"].map(|word| Input::Spelled(word.into()));
    let refusals = [
        word_comparison(&analysis, analysis.facts().unwrap(), words).unwrap_err(),
        subset_table(analysis.machine(), &analysis.limits).unwrap_err(),
    ];
    for refusal in refusals {
        assert!(refusal.0.ends_with("needs a language, and a Mealy machine has outputs instead"));
    }
}
