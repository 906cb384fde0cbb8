//! The picture, its findings, and gestures in it.

use serde_json::{Value, json};

use crate::support::{Client, apply};

const URI: &str = "untitled:drawing";
const DFA: &str = "start: p\naccept: q r\np 1 0 -> q\nq 0 -> r\nr 0 -> r\nq 1 -> dead\nr 1 -> dead\n";

fn client_with(text: &str) -> Client {
    let mut client = Client::start_resolving();
    client.open(URI, text);
    client
}

fn ask(client: &mut Client, method: &str, mut params: Value) -> Value {
    params["textDocument"] = json!({"uri": URI});
    client.request(&format!("nerode/{method}"), params)
}

fn column(rows: &Value, key: &str) -> Value {
    rows.as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

#[test]
fn states_stay_where_they_were_shown_unless_the_file_places_them() {
    let mut client = client_with(&format!("{DFA}# positions: p 100,100\n"));
    let shown = json!([{"state": "p", "x": 0, "y": 0}, {"state": "q", "x": 300, "y": 100}]);
    let picture = &ask(&mut client, "picture", json!({"positions": shown, "hide_dead": true}))["result"];
    assert_eq!(column(&picture["diagram"]["states"], "name"), json!(["p", "q", "r"]));
    assert_eq!(column(&picture["shapes"], "x").as_array().unwrap()[..2], [json!(100.0), json!(300.0)]);
    assert_eq!(json!([picture["hidden"], picture["diagram"]["edges"][0]["label"]]), json!([1, "0, 1"]));
}

#[test]
fn a_hidden_state_has_a_place_to_be_written_and_a_kept_one_is_not_hidden() {
    let mut client = client_with(DFA);
    let picture = &ask(&mut client, "picture", json!({"hide_dead": true}))["result"];
    assert_eq!(column(&picture["hidden_positions"], "state"), json!(["dead"]));
    let place = &picture["hidden_positions"][0];
    for shape in picture["shapes"].as_array().unwrap() {
        let [across, down] =
            ["x", "y"].map(|axis| shape[axis].as_f64().unwrap() - place[axis].as_f64().unwrap());
        assert!(across.hypot(down) > 60.0, "{picture}");
    }
    let last = json!([{"state": "dead", "x": 700.0, "y": 50.0}]);
    let picture = &ask(&mut client, "picture", json!({"hide_dead": true, "positions": last}))["result"];
    assert_eq!(picture["hidden_positions"], last);
    let picture = &ask(&mut client, "picture", json!({"hide_dead": true, "keep": ["dead"]}))["result"];
    assert_eq!(json!([picture["hidden"], picture["hidden_positions"]]), json!([0, []]));
}

#[test]
fn a_dot_node_is_drawn_with_its_label() {
    let mut client = client_with(
        "digraph { __start0 -> p; p -> q [label=a]; q [label=\"seen one a\", shape=doublecircle] }",
    );
    let picture = &ask(&mut client, "picture", json!({}))["result"];
    assert_eq!(column(&picture["diagram"]["states"], "name"), json!(["p", "q"]));
    assert_eq!(column(&picture["shapes"], "caption"), json!([null, "seen one a"]));
    assert!(picture["shapes"][1]["stretch"].as_f64().unwrap() > 0.0);
}

#[test]
fn a_half_written_table_is_drawn_with_a_ghost_and_no_claims() {
    let mut client = client_with("  a b\n-> q0 q1 q0\nassert accepts a\n");
    let picture = &ask(&mut client, "picture", json!({}))["result"];
    assert_eq!(column(&picture["diagram"]["states"], "ghost"), json!([false, true]));
    assert_eq!(json!([picture["diagram"]["needed"], picture["read_only"]]), json!([null, null]));
    let found = &ask(&mut client, "findings", json!({}))["result"];
    assert_eq!(found["findings"][0]["state"], "q1");
    assert!(found["findings"][0]["fixes"][0]["title"].as_str().unwrap().starts_with("Add"), "{found}");
    assert_eq!(column(&found["assertions"], "verdict"), json!(["unchecked"]));
}

#[test]
fn findings_name_their_states_and_assertions_their_verdicts() {
    let mut client = client_with(&format!("{DFA}assert accepts 0\nassert rejects 10\n"));
    let found = &ask(&mut client, "findings", json!({}))["result"];
    let twin =
        found["findings"].as_array().unwrap().iter().find(|it| it["code"] == "equivalent-states").unwrap();
    assert_eq!(twin["state"], "r");
    assert_eq!(column(&found["assertions"], "verdict"), json!(["holds", "fails"]));
    assert_eq!(found["assertions"][1]["word"], json!(["1", "0"]));
}

#[test]
fn a_gesture_is_one_versioned_edit_and_a_stale_one_is_refused() {
    let mut client = client_with(DFA);
    let gesture = json!({"type": "redirect", "from": "q", "to": "dead", "target": "p"});
    let drawn = &ask(&mut client, "gesture", json!({"version": 1, "gesture": gesture}))["result"];
    let change = &drawn["edit"]["documentChanges"][0];
    assert_eq!(change["textDocument"]["version"], 1);
    assert_eq!(apply(DFA, &change["edits"]), DFA.replace("q 1 -> dead", "q 1 -> p"));
    let stale = ask(&mut client, "gesture", json!({"version": 0, "gesture": gesture}));
    assert!(stale["error"]["message"].as_str().unwrap().contains("has changed"), "{stale}");
}

#[test]
fn the_lens_keeps_its_line_whatever_is_typed() {
    let mut client = client_with(&format!("{DFA}p"));
    let top = json!({"line": 0, "character": 0});
    let texts = [DFA, "start: p\naccept: p\np a -> p\n", "start: p\np a -> p\np a", "kind: nfa\nstart: p\n"];
    for (version, text) in (2..).zip(texts) {
        let lenses = client.result("textDocument/codeLens", json!({"textDocument": {"uri": URI}}));
        assert_eq!(column(&lenses, "range"), json!([{"start": top, "end": top}]), "before {text}");
        assert_eq!(lenses[0]["command"]["command"] == "", version != 3, "before {text}");
        client.change(URI, version, json!([{"text": text}]));
        client.next_diagnostics(URI, version);
    }
}

#[test]
fn a_doubt_about_a_jflap_label_stands_on_its_arrow() {
    let mut client = client_with(
        "<structure><type>fa</type><automaton><state id=\"0\" name=\"p\"><initial/><final/></state>\
         <transition><from>0</from><to>0</to><read>0,1</read></transition></automaton></structure>",
    );
    let finding = &ask(&mut client, "findings", json!({}))["result"]["findings"][0];
    assert_eq!(json!([finding["code"], finding["arrows"]]), json!(["suspicious-label", [["p", "p"]]]));
}
