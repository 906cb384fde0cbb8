//! A long session leaves nothing behind.
#![cfg(target_os = "linux")]

use serde_json::json;

use crate::support::{Client, at};

/// Opens a new document, edits it a hundred times and closes it.
fn visit(client: &mut Client, number: usize) {
    let uri = format!("untitled:{number}");
    let rows: String = (1..10)
        .map(|row| format!("{} q{row} q{} q0 # {}\n", ["*", " "][row % 2], (row + 1) % 10, "x".repeat(200)))
        .collect();
    client.open(&uri, &format!("a b\n-> q0 q1 q0\n{rows}"));
    for version in 2..102 {
        let position = |character| json!({"line": 2 + version % 9, "character": character});
        client.change(&uri, version, json!([{"range": {"start": position(9), "end": position(10)}, "text": (version * 7 % 10).to_string()}]));
        client.next_diagnostics(&uri, version);
    }
    assert!(client.result("textDocument/hover", at(&uri, 1, 3)).is_object());
    client.notify("textDocument/didClose", json!({"textDocument": {"uri": uri}}));
    client.received.clear();
}

#[test]
fn ten_thousand_edits_do_not_grow_the_server() {
    let mut client = Client::start();
    (0..10).for_each(|number| visit(&mut client, number));
    let before = client.resident_kilobytes();
    (10..110).for_each(|number| visit(&mut client, number));
    let after = client.resident_kilobytes();
    println!("{before} kB before, {after} kB after");
    // Keeping only the text of each version would be 20 MB. The margin is for a worker thread more or less.
    assert!(after < before + 1024, "{before} kB before, {after} kB after");
}
