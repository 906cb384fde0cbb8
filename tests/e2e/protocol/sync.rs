use serde_json::{Value, json};

use crate::support::{Client, at, example, nerode};

const URI: &str = "untitled:Untitled-1";

fn edit(start: (u64, u64), end: (u64, u64), text: &str) -> Value {
    let position = |(line, character)| json!({"line": line, "character": character});
    json!([{"range": {"start": position(start), "end": position(end)}, "text": text}])
}

fn messages(diagnostics: &[Value]) -> Vec<&str> {
    diagnostics.iter().map(|found| found["message"].as_str().unwrap()).collect()
}

#[test]
fn a_thousand_edits_in_a_burst_apply_in_order() {
    let mut client = Client::start();
    let mut rows: Vec<String> = (0..40)
        .map(|row| format!("{} q{row:02} q00 q00", ["->", "* ", "  "][(row > 0) as usize * (1 + row % 2)]))
        .collect();
    client.open(URI, &format!("a b\n{}", rows.join("\n")));
    let mut seed = 7u64;
    for version in 2..=1001 {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        let row = (seed >> 20) % 40;
        let column = 8 + 4 * (seed >> 40 & 1);
        let target = format!("{:02}", (seed >> 44) % 40);
        rows[row as usize].replace_range(column as usize..column as usize + 2, &target);
        client.change(URI, version, edit((row + 1, column), (row + 1, column + 2), &target));
    }
    let found = client.next_diagnostics(URI, 1001);
    let fresh = nerode(&["check", "-", "--format", "json"], &format!("a b\n{}", rows.join("\n"))).json();
    assert!(!found.is_empty());
    assert_eq!(messages(&found), messages(fresh["files"][0]["diagnostics"].as_array().unwrap()));
    let versions: Vec<i64> =
        client.received.iter().filter_map(|message| message["params"]["version"].as_i64()).collect();
    assert!(versions.is_sorted_by(|earlier, later| earlier < later), "{versions:?}");
}

#[test]
fn positions_past_the_end_are_at_the_end() {
    let mut client = Client::start();
    client.open(URI, "start: p\r\naccept: p\r\np a -> p");
    client.change(URI, 2, edit((1, 500), (1, 1 << 53), " q"));
    client.change(URI, 3, edit((99, 0), (99, 7), "\r\nq a -> q"));
    assert_eq!(
        messages(&client.next_diagnostics(URI, 3)),
        ["No word reaches `q`: it is entered only from itself. From `q`, ε would be accepted."]
    );
    assert_eq!(
        client.result("textDocument/hover", at(URI, 99, 99))["range"]["start"],
        json!({"line": 3, "character": 7})
    );
}

#[test]
fn a_lone_surrogate_takes_one_column() {
    let mut client = Client::start();
    let text = r#"start: p\naccept: \ud83d \ud83d\ude00 p\np a -> p"#;
    let params = format!(
        r#"{{"textDocument": {{"uri": "{URI}", "languageId": "dfa", "version": 1, "text": "{text}"}}}}"#
    );
    client.send_frame(
        format!(r#"{{"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {params}}}"#).as_bytes(),
    );
    let found = client.next_diagnostics(URI, 1);
    let places: Vec<_> =
        found.iter().map(|found| (&found["data"]["state"], &found["range"]["start"]["character"])).collect();
    assert_eq!(places, [(&json!("\u{fffd}"), &json!(8)), (&json!("😀"), &json!(10))]);
}

#[test]
fn uris_come_back_as_they_were_sent() {
    let mut client = Client::start_resolving();
    let uris = [
        "file:///c%3A/Users/a.dfa",
        "file:///C:/Users/a.dfa",
        "file:///home/my files/[1] é.dfa",
        "file:///home/a/../b%20%5B1%5D.dfa",
        "file://SERVER/share/a.dfa",
        "vscode-remote://wsl%2BUbuntu/home/a.dfa",
        "untitled:Untitled 1",
        "no scheme at all",
        "nerode-verbatim:x",
    ];
    for uri in uris {
        let found = client.open(uri, &example("six-to-four.dfa"));
        assert_eq!(found[0]["relatedInformation"][0]["location"]["uri"], uri);
        let action = client.code_actions(uri, &found[0]["range"]).remove(0);
        assert_eq!(
            client.result("codeAction/resolve", action)["edit"]["documentChanges"][0]["textDocument"]["uri"],
            uri
        );
    }
}

#[test]
fn closing_clears_the_diagnostics_and_later_messages_do_nothing() {
    let mut client = Client::start();
    client.open(URI, &example("six-to-four.dfa"));
    client.notify("textDocument/didClose", json!({"textDocument": {"uri": URI}}));
    client.wait(|message| message["params"]["diagnostics"] == json!([]));
    client.change(URI, 2, edit((0, 0), (0, 0), "x"));
    assert_eq!(client.result("textDocument/hover", at(URI, 3, 4)), Value::Null);
    assert_eq!(client.code_actions(URI, &edit((3, 4), (3, 4), "")[0]["range"]), [] as [Value; 0]);
    assert_eq!(client.published[URI]["diagnostics"], json!([]));
}

#[test]
fn a_change_that_cannot_be_read_withdraws_the_claims() {
    let mut client = Client::start();
    client.open(URI, &example("six-to-four.dfa"));
    client.change(URI, 2, json!([{"range": "somewhere", "text": "x"}]));
    let message = client.wait(|message| message["method"] == "window/showMessage");
    assert!(message["params"]["message"].as_str().unwrap().contains("Close it and open it again"));
    assert_eq!(client.published[URI]["diagnostics"], json!([]));
}

#[test]
fn a_name_makes_no_link_in_a_message() {
    let mut client = Client::start();
    client.change("file:///%5Bclick%5D(x).dfa", 2, json!("unreadable"));
    let message = client.wait(|message| message["method"] == "window/showMessage");
    assert!(message["params"]["message"].as_str().unwrap().contains("[click] (x).dfa"), "{message}");
}

#[test]
fn the_ending_or_the_language_makes_an_nfa() {
    let mut client = Client::start();
    let text = example("contains-aba.nfa");
    assert_eq!(client.open("file:///a.dfa", &text)[0]["data"], json!({"state": "s", "symbol": "a"}));
    assert_eq!(client.open("file:///a.nfa", &text), [] as [Value; 0]);
    client.notify(
        "textDocument/didOpen",
        json!({"textDocument": {"uri": URI, "languageId": "nfa", "version": 1, "text": text}}),
    );
    assert_eq!(client.next_diagnostics(URI, 1), [] as [Value; 0]);
}
