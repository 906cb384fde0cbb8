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
    let mut sizes = vec![client.resident_kilobytes()];
    // A leak shows in every round. A worker thread that a busy machine makes the server start shows in one.
    let has_steady_round = (0..3).any(|round| {
        (0..100).for_each(|number| visit(&mut client, 10 + 100 * round + number));
        sizes.push(client.resident_kilobytes());
        // Keeping only the text of each version would be 20 MB.
        sizes[round + 1] < sizes[round] + 1024
    });
    assert!(has_steady_round, "{sizes:?} kB");
}
