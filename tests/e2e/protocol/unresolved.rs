//! Code actions for a client that cannot resolve them.

use serde_json::{Value, json};

use crate::support::{Client, apply};

const URI: &str = "file:///a.nfa";

fn actions(client: &mut Client, text: &str) -> Vec<Value> {
    client.open(URI, text);
    let end = json!({"line": text.lines().count(), "character": 0});
    let params = json!({
        "textDocument": {"uri": URI},
        "range": {"start": {"line": 0, "character": 0}, "end": end},
        "context": {"diagnostics": []},
    });
    serde_json::from_value(client.result("textDocument/codeAction", params)).unwrap()
}

fn titled(actions: &[Value], start: &str) -> Value {
    actions.iter().find(|action| action["title"].as_str().unwrap().starts_with(start)).expect(start).clone()
}

fn start(can_disable: bool, can_apply: bool) -> Client {
    Client::start_with(json!({"capabilities": {
        "textDocument": {"codeAction": {"disabledSupport": can_disable}},
        "workspace": {"applyEdit": can_apply},
    }}))
}

/// Each edge has a symbol of its own, so its table grows with the square of its size.
fn sparse(states: usize) -> String {
    let edges: String = (0..states).map(|state| format!("q{state} s{state} -> q{}\n", state + 1)).collect();
    format!("kind: dfa\nstart: q0\naccept: q{states}\n{edges}")
}

/// Its subset automaton has two to the power of `length` states.
fn explosive(length: usize) -> String {
    let chain: String = (1..length).map(|state| format!("q{state} a b -> q{}\n", state + 1)).collect();
    format!("start: q0\naccept: q{length}\nq0 a b -> q0\nq0 a -> q1\n{chain}")
}

#[test]
fn the_list_stays_small_however_large_the_edits() {
    let long = "n".repeat(20_000);
    let into_twin: String = (0..2_000).map(|symbol| format!("p s{symbol} -> q\n")).collect();
    let twins = format!("kind: dfa\nstart: p\naccept: {long} q\np a -> {long}\n{into_twin}");
    let cases = [
        (sparse(3_000), "Convert to table"),
        (sparse(3_000), "Add a trap"),
        (explosive(16), "Determinize"),
        (twins, "Replace with quotient"),
    ];
    for (text, title) in cases {
        for can_apply in [true, false] {
            let actions = actions(&mut start(true, can_apply), &text);
            assert!(json!(actions).to_string().len() < 600_000, "{title}");
            let action = titled(&actions, title);
            assert_eq!(action["command"]["command"], "nerode.applyAction", "{title}");
            assert_eq!(action["disabled"].is_null(), can_apply, "{title}");
        }
    }
}

#[test]
fn a_large_edit_comes_when_its_action_is_chosen() {
    let mut client = Client::start();
    let text = sparse(400);
    let action = titled(&actions(&mut client, &text), "Convert to table");
    assert_eq!(client.result("codeAction/resolve", action.clone()), action);
    client.ask("workspace/executeCommand", action["command"].clone());
    let request = client.wait(|message| message["method"] == "workspace/applyEdit");
    let table = apply(&text, &request["params"]["edit"]["documentChanges"][0]["edits"]);
    let header = table.lines().find(|line| line.contains("s0")).unwrap();
    assert_eq!(header.split_whitespace().count(), 400);
}

#[test]
fn a_refused_action_is_listed_and_gives_its_reason() {
    let reason =
        "The construction passes the limit of 2 states; the setting `nerode.limits.maxStates` raises it.";
    for (can_disable, can_apply) in [(true, true), (false, true), (false, false)] {
        let mut client = start(can_disable, can_apply);
        client.notify("workspace/didChangeConfiguration", json!({"settings": {"limits": {"maxStates": 2}}}));
        let action = titled(&actions(&mut client, &explosive(3)), "Determinize");
        assert_eq!(action["disabled"], if can_disable { json!({"reason": reason}) } else { Value::Null });
        assert_eq!(
            client.request("workspace/executeCommand", action["command"].clone())["error"]["message"],
            reason
        );
    }
}
