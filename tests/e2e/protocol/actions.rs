use serde_json::{Value, json};

use crate::support::{Client, apply, example};

const URI: &str = "file:///homework/six.dfa";

fn titles(actions: &[Value]) -> Vec<(&str, &str)> {
    actions
        .iter()
        .map(|action| (action["title"].as_str().unwrap(), action["kind"].as_str().unwrap()))
        .collect()
}

#[test]
fn the_quotient_is_resolved_applied_and_leaves_no_warning() {
    let mut client = Client::start_resolving();
    let text = example("six-to-four.dfa");
    let warnings = client.open(URI, &text);
    assert_eq!(
        warnings[0]["data"],
        json!({"state": "2", "representative": "1", "access": ["b"], "representative_access": ["a"]})
    );
    assert_eq!(
        warnings[0]["relatedInformation"][0]["location"]["range"]["start"],
        json!({"line": 4, "character": 4})
    );
    let actions = client.code_actions(URI, &warnings[0]["range"]);
    let expected = [
        ("Replace with quotient automaton (6 → 4 states)", "quickfix"),
        ("Merge `2` into `1`", "quickfix"),
        ("Convert to edges", "refactor.rewrite"),
    ];
    assert_eq!(titles(&actions), expected);
    assert_eq!((&actions[0]["edit"], &actions[0]["diagnostics"]), (&Value::Null, &json!([warnings[0]])));
    let resolved = client.result("codeAction/resolve", actions[0].clone());
    let quotient = apply(&text, &resolved["edit"]["documentChanges"][0]["edits"]);
    assert!(quotient.ends_with("->  0   1  1\n  * 1   3  3\n    3   5  5\n  * 5   5  5\n"));
    client.change(URI, 2, json!([{"text": quotient}]));
    assert_eq!(client.next_diagnostics(URI, 2), [] as [Value; 0]);
}

#[test]
fn a_stale_action_is_refused() {
    let mut client = Client::start_resolving();
    let text = example("six-to-four.dfa");
    let range = client.open(URI, &text)[0]["range"].clone();
    let action = client.code_actions(URI, &range).remove(0);
    client.change(URI, 2, json!([{"text": format!("\n{text}")}]));
    assert_eq!(client.request("codeAction/resolve", action.clone())["error"]["code"], -32801);
    client.notify("textDocument/didClose", json!({"textDocument": {"uri": URI}}));
    assert_eq!(client.request("codeAction/resolve", action.clone())["error"]["code"], -32801);
    // Version 1 again, of another text.
    client.open(URI, &example("eight-to-five.dfa"));
    assert_eq!(client.request("codeAction/resolve", action)["error"]["code"], -32801);
}

#[test]
fn the_reason_for_a_refusal_is_also_shown() {
    let mut client = Client::start_resolving();
    client.notify("workspace/didChangeConfiguration", json!({"settings": {"limits": {"maxStates": 2}}}));
    let range = client.open(URI, &example("contains-aba.nfa"))[0]["range"].clone();
    let action = client.code_actions(URI, &range).remove(0);
    let refuse = |client: &mut Client| {
        client.ask("codeAction/resolve", action.clone());
        let mut messages = [Value::Null, Value::Null];
        client.wait(|message| {
            if message["method"] == "window/showMessage" {
                messages[0] = message["params"]["message"].clone();
            } else if message["error"].is_object() {
                messages[1] = message["error"]["message"].clone();
            }
            messages.iter().all(Value::is_string)
        });
        messages
    };
    let past_limit =
        "The construction passes the limit of 2 states; the setting `nerode.limits.maxStates` raises it.";
    assert_eq!(refuse(&mut client), [past_limit; 2]);
    client.change(URI, 2, json!([]));
    assert_eq!(refuse(&mut client), ["The file has changed since this action was offered."; 2]);
}

#[test]
fn without_resolve_edits_come_at_once_with_their_version_and_in_utf16() {
    let text = "start: 😀\r\naccept: é😀 é\r\n😀 a -> é😀\r\n😀 b -> é # 😀\r\n";
    let mut client = Client::start();
    let warning =
        client.open(URI, text).into_iter().find(|found| found["code"] == "equivalent-states").unwrap();
    assert_eq!(
        warning["range"],
        json!({"start": {"line": 1, "character": 12}, "end": {"line": 1, "character": 13}})
    );
    let change = &client.code_actions(URI, &warning["range"])[0]["edit"]["documentChanges"][0];
    assert_eq!(change["textDocument"], json!({"uri": URI, "version": 1}));
    assert_eq!(
        apply(text, &change["edits"]),
        "start: 😀\r\naccept: é😀\r\n😀 a -> é😀\r\n😀 b -> é😀 # 😀\r\n"
    );
}

#[test]
fn nothing_is_fixed_on_save() {
    let mut client = Client::start();
    let range = client.open(URI, &example("six-to-four.dfa"))[0]["range"].clone();
    let mut only = |kind: &str| {
        let params = json!({"textDocument": {"uri": URI}, "range": range, "context": {"diagnostics": [], "only": [kind]}});
        client.result("textDocument/codeAction", params).as_array().unwrap().len()
    };
    assert_eq!([only("source.fixAll"), only("source"), only("refactor"), only("quickfix")], [0, 0, 1, 2]);
}

#[test]
fn a_large_quotient_comes_as_one_edit() {
    let rows: String = (0..3000).map(|row| format!("* q{row} q{}\n# {row}\n", (row + 1) % 3000)).collect();
    let mut client = Client::start_resolving();
    let text = format!("a\n-> {rows}");
    let found = client.open(URI, &text);
    assert_eq!(
        (found.len(), &found[500]["code"], &found[500]["data"]["count"]),
        (501, &json!("truncated"), &json!(2499))
    );
    let action = client.code_actions(URI, &found[0]["range"]).remove(0);
    let edits = client.result("codeAction/resolve", action)["edit"]["documentChanges"][0]["edits"].take();
    let comments: String = (0..3000).map(|row| format!("# {row}\n")).collect();
    assert_eq!(
        (edits.as_array().unwrap().len(), apply(&text, &edits)),
        (1, format!("a\n-> * q0 q0\n{comments}"))
    );
}
