//! A client gets what it has declared, and nothing else.

use serde_json::{Value, json};

use crate::support::{Client, apply, at};

const URI: &str = "file:///flawed.dfa";
const TEXT: &str = "# two\n# lines\nstart: p\naccept: q r\np a -> q\np b -> r\nlost a -> p\n";

fn opened(capabilities: Value) -> Client {
    let mut client = Client::declaring(capabilities);
    client.open(URI, TEXT);
    client
}

fn with_feature(feature: &str, declared: Value) -> Client {
    opened(json!({"textDocument": {feature: declared}}))
}

fn document() -> Value {
    json!({"textDocument": {"uri": URI}})
}

fn actions(client: &mut Client) -> Vec<Value> {
    client
        .code_actions(URI, &json!({"start": {"line": 0, "character": 0}, "end": {"line": 7, "character": 0}}))
}

fn keys(object: &Value) -> Vec<&str> {
    let mut keys: Vec<&str> = object.as_object().unwrap().keys().map(String::as_str).collect();
    keys.sort_unstable();
    keys
}

#[test]
fn each_optional_part_of_a_diagnostic_is_sent_only_if_declared() {
    let cases = [
        (json!({}), None),
        (json!({"relatedInformation": false, "tagSupport": {"valueSet": [2]}}), None),
        (json!({"relatedInformation": true}), Some("relatedInformation")),
        (json!({"tagSupport": {"valueSet": [1]}}), Some("tags")),
        (json!({"dataSupport": true}), Some("data")),
        (json!({"versionSupport": true}), Some("version")),
    ];
    for (declared, expected) in cases {
        let published = with_feature("publishDiagnostics", declared).published[URI].to_string();
        for part in ["relatedInformation", "tags", "data", "version"] {
            assert_eq!(published.contains(&format!("\"{part}\":")), expected == Some(part), "{published}");
        }
    }
}

#[test]
fn a_code_action_has_the_shape_that_the_client_takes() {
    let literals = json!({"codeActionKind": {"valueSet": []}});
    let edit = json!({"properties": ["edit"]});
    let cases = [
        (json!({}), vec!["arguments", "command", "title"]),
        (json!({"codeActionLiteralSupport": literals}), vec!["edit", "kind", "title"]),
        (
            json!({"codeActionLiteralSupport": literals, "resolveSupport": edit}),
            vec!["edit", "kind", "title"],
        ),
        (
            json!({"codeActionLiteralSupport": literals, "resolveSupport": edit, "dataSupport": true}),
            vec!["data", "kind", "title"],
        ),
    ];
    for (declared, expected) in cases {
        let mut client = with_feature("codeAction", declared.clone());
        assert_eq!(keys(actions(&mut client).last().unwrap()), expected, "{declared}");
        assert_eq!(client.server_capabilities["codeActionProvider"] == true, declared == json!({}));
    }
}

#[test]
fn a_bare_command_sends_a_plain_edit_and_only_to_a_client_that_applies_edits() {
    let mut client = opened(json!({"workspace": {"applyEdit": true}}));
    let quotient = actions(&mut client).remove(0);
    client.ask("workspace/executeCommand", quotient.clone());
    let edit = client.wait(|message| message["method"] == "workspace/applyEdit")["params"]["edit"].take();
    assert_eq!(keys(&edit), ["changes"]);
    assert_eq!(
        apply(TEXT, &edit["changes"][URI]),
        "# two\n# lines\nstart: p\naccept: q\np a -> q\np b -> q\n"
    );

    let refusal = opened(json!({})).request("workspace/executeCommand", quotient)["error"].take();
    assert_eq!(
        refusal["message"],
        "This editor takes no edit from a command: it lacks `workspace/applyEdit`."
    );
}

#[test]
fn an_edit_has_a_version_only_if_declared() {
    let cases = [
        (Value::Null, "changes"),
        (json!({"resourceOperations": ["create"]}), "changes"),
        (json!({"documentChanges": true}), "documentChanges"),
    ];
    for (declared, expected) in cases {
        let mut params = at(URI, 4, 0);
        params["newName"] = "s".into();
        let mut client = opened(json!({"workspace": {"workspaceEdit": declared}}));
        assert_eq!(keys(&client.result("textDocument/rename", params)), [expected]);
        assert_eq!(client.server_capabilities["renameProvider"], true);
    }
}

#[test]
fn a_symbol_is_completed_as_a_kind_that_the_client_knows() {
    for (declared, kind) in [(json!({}), 12), (json!({"completionItemKind": {"valueSet": [12, 21]}}), 21)] {
        let list = with_feature("completion", declared).result("textDocument/completion", at(URI, 4, 2));
        assert_eq!(list["items"][0]["kind"], kind);
    }
}

#[test]
fn folds_keep_to_the_declared_kinds_and_number() {
    let folds =
        |declared| with_feature("foldingRange", declared).result("textDocument/foldingRange", document());
    assert_eq!(
        folds(json!({"foldingRangeKind": {"valueSet": ["comment"]}})),
        json!([{"startLine": 0, "endLine": 1, "kind": "comment"}, {"startLine": 4, "endLine": 5}])
    );
    assert_eq!(
        folds(json!({"foldingRangeKind": {"valueSet": ["region"]}, "rangeLimit": 1})),
        json!([{"startLine": 0, "endLine": 1}])
    );
}

#[test]
fn tokens_keep_to_the_declared_types_modifiers_and_requests() {
    let declared = json!({"tokenTypes": ["type", "class"], "tokenModifiers": [], "requests": {"full": true}});
    let mut client = with_feature("semanticTokens", declared);
    assert_eq!(
        client.server_capabilities["semanticTokensProvider"]["legend"],
        json!({"tokenTypes": ["type"], "tokenModifiers": []})
    );
    let tokens = client.result("textDocument/semanticTokens/full", document());
    assert_eq!(tokens["data"], json!([4, 0, 1, 0, 0, 1, 0, 1, 0, 0, 1, 0, 4, 0, 0]));

    let by_range = with_feature("semanticTokens", json!({"requests": {"range": true}}));
    assert_eq!(keys(&by_range.server_capabilities["semanticTokensProvider"]), ["legend", "range"]);
}

#[test]
fn a_client_that_declares_nothing_or_nonsense_is_served_and_asked_nothing() {
    let nonsense =
        json!({"workspace": [], "window": 3, "textDocument": {"semanticTokens": {}, "codeAction": []}});
    for capabilities in [json!({}), json!([]), Value::Null, nonsense] {
        let mut client = opened(capabilities);
        for settings in [Value::Null, json!({"nerode": {"codeLens": {"enabled": false}}})] {
            client.notify("workspace/didChangeConfiguration", json!({"settings": settings}));
        }
        assert!(!client.next_diagnostics(URI, 1).is_empty());
        client.result("shutdown", Value::Null);
        let is_diagnostics = |message: &Value| message["method"] == "textDocument/publishDiagnostics";
        assert!(client.received.iter().all(is_diagnostics), "{:?}", client.received);
    }
}
