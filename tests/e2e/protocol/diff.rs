//! An open document against another text.

use serde_json::{Value, json};

use crate::support::{Client, Folder};

const URI: &str = "untitled:new.dfa";
/// Words that end in "ab".
const OLD: &str = "start: p\naccept: r\np a -> q\np b -> p\nq a -> q\nq b -> r\nr a -> q\nr b -> p\n";

fn ask(uri: &str, text: &str, mut params: Value) -> Value {
    let mut client = Client::start();
    client.open(uri, text);
    params["textDocument"] = json!({"uri": uri});
    client.request("nerode/diff", params)
}

fn diff(name: &str, other: &str, own: &str) -> Value {
    let mut response = ask(URI, own, json!({"other": {"name": name, "text": other}}));
    assert!(response["error"].is_null(), "{response}");
    response["result"].take()
}

fn column(rows: &Value, key: &str) -> Value {
    rows.as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

fn listed(reply: &Value) -> Vec<&Value> {
    let groups = reply["groups"].as_array().unwrap();
    groups.iter().flat_map(|group| group["differences"].as_array().unwrap()).collect()
}

fn lines(difference: &Value) -> Value {
    json!([0, 1].map(|side| &difference["ranges"][side]["start"]["line"]))
}

fn path(difference: &Value, side: usize) -> Value {
    column(&difference["walk"]["runs"][side]["steps"], "states")
}

/// Each state has a transition on `b` to the last, which accepts.
fn comb(length: usize, has_teeth: bool) -> String {
    let mut text = String::from("start: q0\naccept: end\nalphabet: a b\n");
    for at in 0..length {
        text += &format!("q{at} a -> q{}\n", at + 1);
        if has_teeth {
            text += &format!("q{at} b -> end\n");
        }
    }
    text + &format!("q{length} a -> end\n")
}

#[test]
fn a_difference_has_its_word_both_paths_what_they_show_and_both_lines() {
    let reply = diff("old.dfa", OLD, &format!("# é😀\n{}", OLD.replace("r b -> p", "r b -> r")));
    assert_eq!(reply["summary"], "1 difference between old.dfa and new.dfa.");
    let [difference] = listed(&reply)[..] else { panic!("{reply}") };
    assert_eq!(json!([difference["text"], difference["outputs"]]), json!(["abb", [false, true]]));
    assert_eq!(path(difference, 0), json!([["p"], ["q"], ["r"], ["p"]]));
    assert_eq!(path(difference, 1), json!([["p"], ["q"], ["r"], ["r"]]));
    assert_eq!(difference["walk"]["shown"][0], json!(["rejects", "rejects", "accepts", "rejects"]));
    assert_eq!(difference["walk"]["shown"][1], json!(["rejects", "rejects", "accepts", "accepts"]));
    assert_eq!(lines(difference), json!([7, 8]));
    let first_definitions = [0, 1].map(|side| &reply["sides"][side]["definitions"][0]["start"]["line"]);
    assert_eq!(first_definitions[0].as_u64().unwrap() + 1, first_definitions[1].as_u64().unwrap());
}

#[test]
fn two_versions_are_laid_out_alike() {
    let reply = diff("old.dfa", OLD, &format!("{OLD}r c -> s\ns c -> p\n"));
    let places = |side: usize| {
        let shapes = &reply["sides"][side]["picture"]["shapes"];
        [0, 1, 2].map(|state| json!([shapes[state]["x"], shapes[state]["y"]]))
    };
    assert!(places(0)[0][0].is_number());
    assert_eq!(places(0), places(1));
}

#[test]
fn the_words_are_those_of_the_command() {
    let nfa = "start: s\naccept: u\ns a b -> s\ns b -> t\nt b -> u\n";
    let folder = Folder::with(&[("a.nfa", nfa), ("new.dfa", OLD)]);
    let command = folder.nerode(&["diff", "--format", "json", "a.nfa", "new.dfa"]).json();
    let reply = diff("a.nfa", nfa, OLD);
    let words: Value = listed(&reply).iter().map(|it| it["walk"]["runs"][0]["word"].clone()).collect();
    assert_eq!(words, json!([["a", "b"], ["b", "b"]]));
    assert_eq!(words, column(&command["differences"], "word"));
}

#[test]
fn an_expression_ranges_over_the_other_symbols_and_names_the_states_that_are_drawn() {
    assert_eq!(diff("a.regex", ".*ab\n", &format!("{OLD}p c -> p\nq c -> p\nr c -> p\n"))["count"], 0);
    let reply = diff("a.regex", "a*b\n", "start: p\naccept: q\np a -> p\np b -> q\nq b -> q\n");
    let difference = listed(&reply)[0];
    let before = path(difference, 0)[1][0].clone();
    assert_eq!(difference["states"][0], format!("{{{}}}", before.as_str().unwrap()));
    assert_eq!(lines(difference), json!([0, 4]));
}

#[test]
fn an_nfa_is_walked_as_it_is_drawn_and_has_lines() {
    let reply = diff("a.nfa", "start: s\naccept: u\ns a b -> s\ns b -> t\nt b -> u\n", OLD);
    let difference = listed(&reply).into_iter().find(|difference| difference["text"] == "bb").unwrap();
    assert_eq!(path(difference, 0), json!([["s"], ["s", "t"], ["u", "s", "t"]]));
    assert_eq!(lines(difference), json!([4, 3]));
}

#[test]
fn a_side_with_errors_is_drawn_but_not_compared() {
    let reply = diff("old.dfa", &format!("{OLD}r a ->\n"), OLD);
    assert_eq!(json!([reply["summary"], reply["count"]]), json!(["Not compared: old.dfa has errors.", null]));
    assert_eq!(reply["sides"][0]["error"]["range"]["start"]["line"], 8);
    assert_eq!(column(&reply["sides"][0]["picture"]["diagram"]["states"], "name"), json!(["p", "q", "r"]));
    assert_eq!(reply["sides"][1]["error"], Value::Null);
}

#[test]
fn a_text_without_an_automaton_is_refused() {
    let response = ask(URI, OLD, json!({"other": {"name": "notes.md", "text": "# Notes\n"}}));
    assert_eq!(response["error"]["message"], "There is no automaton in notes.md.");
}

#[test]
fn the_other_text_tells_its_doubts() {
    let reply =
        diff("old.dot", "digraph { p -> q [label=a]; q -> p [label=b]; q [shape=doublecircle] }", OLD);
    let message = reply["sides"][0]["doubts"][0]["message"].as_str().unwrap();
    assert!(message.contains("start"), "{message}");
}

#[test]
fn each_side_names_one_automaton_of_its_document() {
    let document = format!("```dfa\nstart: p\naccept: p\n```\n\n```dfa\n{OLD}```\n");
    let other = json!({"name": "a.md", "text": document, "automaton": 7});
    let reply = &ask(URI, OLD, json!({"other": other, "labels": ["before", "now"]}))["result"];
    assert_eq!(reply["summary"], "No difference: before #2 and now accept the same words.");
    assert_eq!(column(&reply["sides"], "automata"), json!([2, 1]));
}

#[test]
fn large_machines_get_the_first_differences_and_any_of_them_is_walked_when_asked() {
    let other = json!({"name": "old.dfa", "text": comb(900, true)});
    let own = comb(900, false);
    let reply = &ask(URI, &own, json!({"other": other}))["result"];
    assert_eq!(json!([reply["count"], listed(reply).len()]), json!([900, 200]));
    assert_eq!(reply["sides"][0]["picture"]["diagram"]["around"], "q0");
    assert!(listed(reply)[0]["walk"].is_object() && listed(reply)[199]["walk"].is_null());
    let reply = &ask(URI, &own, json!({"other": other, "walk": 199}))["result"];
    assert_eq!(path(listed(reply)[199], 0)[200], json!(["end"]));
}

#[test]
fn a_word_too_long_to_walk_is_listed_with_its_lines() {
    let reply = diff("old.dfa", &comb(1500, false), &comb(1501, false));
    let difference = listed(&reply)[0];
    assert_eq!(json!([difference["length"], difference["walk"]]), json!([1501, null]));
    assert_eq!(lines(difference), json!([1503, 1503]));
}

const TURNSTILE: &str = "digraph {\n__start0 -> locked\nlocked -> open [label=\"coin/ok\"]\n\
                         locked -> locked [label=\"push/no\"]\nopen -> locked [label=\"push/turn\"]\n";

#[test]
fn mealy_machines_show_their_outputs_and_a_missing_transition() {
    let other = json!({"name": "old.dot", "text": format!("{TURNSTILE}}}\n")});
    let own = format!("{TURNSTILE}open -> open [label=\"coin/refund\"]\n}}\n");
    let reply = &ask("untitled:new.dot", &own, json!({"other": other}))["result"];
    let [difference] = listed(reply)[..] else { panic!("{reply}") };
    assert_eq!(json!([difference["text"], difference["outputs"]]), json!(["coin coin", [null, "refund"]]));
    assert_eq!(difference["walk"]["shown"], json!([[null, "ok", "∅"], [null, "ok", "refund"]]));
    assert_eq!(path(difference, 0), json!([["locked"], ["open"]]));
    assert_eq!(path(difference, 1), json!([["locked"], ["open"], ["open"]]));
    assert_eq!(lines(difference)[1], 5);
}

#[test]
fn a_machine_with_outputs_and_an_acceptor_are_drawn_but_not_compared() {
    let reply = diff("old.dot", &format!("{TURNSTILE}}}\n"), OLD);
    assert_eq!(
        reply["summary"],
        "Not compared: old.dot is a Mealy machine, and new.dfa has a language but no outputs."
    );
    assert!(reply["sides"][0]["picture"].is_object() && reply["sides"][1]["picture"].is_object());
}

#[test]
fn a_moore_machine_shows_its_start_also_beside_a_mealy_machine() {
    let other = json!({"name": "Untitled-1", "language": "moore", "text": "a\n-> p/low q\nq/high p\n"});
    let own = "kind: mealy\nstart: s\ns a / high -> s\n";
    let reply = &ask(URI, own, json!({"other": other}))["result"];
    let [difference] = listed(reply)[..] else { panic!("{reply}") };
    assert_eq!(difference["walk"]["shown"], json!([["low", "high", "low"], [null, "high", "high"]]));
    assert_eq!(lines(difference), json!([2, 2]));
}
