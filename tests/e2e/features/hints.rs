use serde_json::{Value, json};

use super::{TEXT, URI, document, opened, range, with};
use crate::support::{Client, apply};

const QUOTIENT: &str = "start: 😀\r\naccept: é\r\n😀 α -> é # é\r\n😀 β->é\r\né α -> é\r\n";

fn command(ticket: Value) -> Value {
    json!({"command": "nerode.applyAction", "arguments": [ticket]})
}

/// The text once the server has had its edit applied.
fn executed(client: &mut Client, command: Value) -> String {
    client.ask("workspace/executeCommand", command);
    let request =
        client.wait(|message| message["method"] == "workspace/applyEdit" || message["error"].is_object());
    apply(TEXT, &request["params"]["edit"]["documentChanges"][0]["edits"])
}

#[test]
fn the_lens_applies_the_quotient() {
    let mut client = opened(json!({"workspace": {"applyEdit": true}}));
    let command = client.result("textDocument/codeLens", document())[0]["command"].take();
    assert_eq!(command["title"], "3 states, 2 needed: replace with quotient");
    assert_eq!(client.server_capabilities["executeCommandProvider"]["commands"], json!([command["command"]]));
    assert_eq!(executed(&mut client, command), QUOTIENT);
    // This client never says that it has applied an edit.
    let warning = client.wait(|message| message["method"] == "window/showMessage");
    assert_eq!(warning["params"]["message"], "The editor did not apply the edit.");
}

#[test]
fn a_client_may_write_the_ticket_itself() {
    let ticket = json!({"uri": URI, "version": 1, "action": "quotient"});
    assert_eq!(executed(&mut opened(json!({})), command(ticket)), QUOTIENT);
}

#[test]
fn a_stale_or_malformed_ticket_is_refused() {
    let mut client = opened(json!({}));
    let of_lens = client.result("textDocument/codeLens", document())[0]["command"].take();
    client.notify("textDocument/didClose", document());
    client.open(URI, &format!("# another text of version 1\r\n{TEXT}"));
    let of_other_version = command(json!({"uri": URI, "version": 0, "action": "quotient"}));
    for stale in [of_lens, of_other_version] {
        assert_eq!(
            client.request("workspace/executeCommand", stale)["error"],
            json!({"code": -32803, "message": "The file has changed since this action was offered."})
        );
    }
    for malformed in [command(json!({"uri": URI})), json!({"command": "nerode.other"})] {
        assert_eq!(client.request("workspace/executeCommand", malformed)["error"]["code"], -32602);
    }
    assert!(client.received.iter().all(|message| message["method"] != "workspace/applyEdit"));
}

#[test]
fn an_inlay_hint_stands_before_the_line_break() {
    let hints =
        opened(json!({})).result("textDocument/inlayHint", with(document(), "range", range(5, 0, 99)));
    assert_eq!(
        hints,
        json!([{"position": {"line": 5, "character": 8}, "label": "ü ∈ [α], via β", "paddingLeft": true}])
    );
}
