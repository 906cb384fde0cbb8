use serde_json::{Value, json};

use super::{TEXT, URI, document, opened, range, with};
use crate::support::Client;

fn push(client: &mut Client, settings: Value) {
    client.notify("workspace/didChangeConfiguration", json!({"settings": settings}));
}

fn severity(name: &str) -> Value {
    json!({"diagnostics": {"severity": {"equivalent-states": name}}})
}

/// That of the warning about `ü`, in the next diagnostics.
fn next_severity(client: &mut Client) -> Option<Value> {
    let diagnostics = client.next_diagnostics(URI, 1);
    diagnostics
        .iter()
        .find(|found| found["code"] == "equivalent-states")
        .map(|found| found["severity"].clone())
}

fn answer_pull(client: &mut Client, settings: Value) {
    client.settings = settings;
    let request = client.wait(|message| message["method"] == "workspace/configuration");
    assert_eq!(request["params"]["items"], json!([{"section": "nerode"}]));
}

#[test]
fn a_pushed_severity_applies_at_once() {
    let mut client = opened(json!({}));
    for (name, expected) in [
        ("error", Some(1)),
        ("information", Some(3)),
        ("hint", Some(4)),
        ("off", None),
        ("nonsense", Some(2)),
    ] {
        push(&mut client, json!({"nerode": severity(name)}));
        assert_eq!(next_severity(&mut client), expected.map(Value::from), "{name}");
    }
}

#[test]
fn a_pulled_severity_applies_at_once() {
    let mut client = Client::start_with(json!({"capabilities": {"workspace": {"configuration": true}}}));
    client.wait(|message| message["method"] == "workspace/configuration");
    client.open(URI, TEXT);
    for (name, expected) in [("error", Some(json!(1))), ("off", None)] {
        push(&mut client, Value::Null);
        answer_pull(&mut client, severity(name));
        assert_eq!(next_severity(&mut client), expected);
    }
}

#[test]
fn the_lens_and_the_hints_are_turned_off_and_on() {
    let refreshes = json!({"refreshSupport": true});
    let mut client = opened(json!({"workspace": {"codeLens": refreshes, "inlayHint": refreshes}}));
    for (has_lens, has_hints) in [(false, true), (true, false)] {
        push(
            &mut client,
            json!({"nerode": {"codeLens": {"enabled": has_lens}, "inlayHints": {"enabled": has_hints}}}),
        );
        let mut awaited = vec!["workspace/codeLens/refresh", "workspace/inlayHint/refresh"];
        client.wait(|message| {
            awaited.retain(|method| message["method"] != *method);
            awaited.is_empty()
        });
        assert_eq!(shows_lens_and_hints(&mut client), [has_lens, has_hints]);
    }
}

fn shows_lens_and_hints(client: &mut Client) -> [bool; 2] {
    let lenses = client.result("textDocument/codeLens", document());
    let hints = client.result("textDocument/inlayHint", with(document(), "range", range(5, 0, 8)));
    [lenses != json!([]), hints != json!([])]
}

#[test]
fn what_holds_none_of_our_settings_resets_nothing() {
    let mut client = Client::start_with(json!({
        "capabilities": {"workspace": {"configuration": true}},
        "initializationOptions": {"codeLens": {"enabled": false}},
    }));
    answer_pull(&mut client, json!({}));
    client.open(URI, TEXT);
    assert_eq!(shows_lens_and_hints(&mut client), [false, true]);
    push(&mut client, json!({"nerode": {"inlayHints": {"enabled": false}}}));
    let others = [
        json!({}),
        json!([]),
        json!({"nerode": {}}),
        json!({"nerode": null}),
        json!({"python": {"codeLens": {"enabled": true}}}),
        json!({"diagnostics": {"enable": true}, "inlayHints": {"typeHints": true}}),
    ];
    for settings in others {
        push(&mut client, settings.clone());
        answer_pull(&mut client, settings.clone());
        assert_eq!(shows_lens_and_hints(&mut client), [false, false], "{settings}");
    }
    // A setting that is no longer given goes back to what it was at the start.
    push(&mut client, json!({"nerode": {"limits": {"maxStates": 9}}}));
    assert_eq!(shows_lens_and_hints(&mut client), [false, true]);
}

#[test]
fn the_hint_at_a_mistake_and_its_fix_can_be_turned_off() {
    let text = "a b\n-> p q p\nq q r\n* r q r\nassert language (a|b)*ab\n";
    for enabled in [true, false] {
        let mut client =
            Client::start_with(json!({"initializationOptions": {"mistakeHints": {"enabled": enabled}}}));
        let found = client.open("file:///a.dfa", text);
        assert_eq!(found.iter().any(|it| it["code"] == "probable-mistake"), enabled);
        let place = json!({"line": 3, "character": 0});
        let params = json!({"textDocument": {"uri": "file:///a.dfa"}, "range": {"start": place, "end": place}, "context": {"diagnostics": []}});
        let actions = client.result("textDocument/codeAction", params).to_string();
        assert_eq!(actions.contains("On `b`, make `r` go to `p`"), enabled, "{actions}");
    }
}
