//! Work that nobody waits for stops. Its memory shows that: run to its limit, it would take gigabytes.
#![cfg(target_os = "linux")]

use serde_json::{Value, json};

use crate::support::Client;

const URI: &str = "file:///explosive.nfa";
const KILOBYTES_WHEN_UNDER_WAY: u64 = 20_000;
const KILOBYTES_WHEN_NOT_STOPPED: u64 = 600_000;

/// A client whose request to determinize is being worked on, and that request's id.
fn determinizing() -> (Client, i64) {
    let mut client =
        Client::start_with(json!({"initializationOptions": {"limits": {"maxStates": 30_000_000}}}));
    let chain: String = (1..30).map(|state| format!("q{state} a b -> q{}\n", state + 1)).collect();
    client.open(URI, &format!("start: q0\naccept: q30\nq0 a b -> q0\nq0 a -> q1\n{chain}"));
    let before = client.resident_kilobytes();
    let ticket = json!({"uri": URI, "version": 1, "action": "determinize"});
    let id = client.ask("codeAction/resolve", json!({"title": "Determinize", "data": ticket}));
    wait_until(|| client.resident_kilobytes() > before + KILOBYTES_WHEN_UNDER_WAY);
    (client, id)
}

fn wait_until(mut holds: impl FnMut() -> bool) {
    let pause = std::time::Duration::from_millis(5);
    let patiently = |_| {
        std::thread::sleep(pause);
        holds()
    };
    assert!((0..20_000).any(patiently), "it never came to that");
}

fn is_idle(client: &Client) -> bool {
    let threads = std::fs::read_dir(format!("/proc/{}/task", client.process.id())).unwrap();
    let mut statuses =
        threads.filter_map(|thread| std::fs::read_to_string(thread.ok()?.path().join("status")).ok());
    statuses.all(|status| status.contains("(sleeping)"))
}

/// The code of the error that answers the request, once the server has come to rest.
fn outcome(mut client: Client, id: i64) -> Value {
    wait_until(|| {
        assert!(client.measure("status", "VmHWM:") < KILOBYTES_WHEN_NOT_STOPPED, "the work goes on");
        is_idle(&client)
    });
    client.wait(|message| message["id"] == id && message["method"].is_null())["error"]["code"].take()
}

#[test]
fn cancelling_a_request_stops_its_construction() {
    let (mut client, id) = determinizing();
    client.notify("$/cancelRequest", json!({"id": id}));
    assert_eq!(outcome(client, id), -32800);
}

#[test]
fn an_edit_stops_it_even_after_a_change_of_settings() {
    let (mut client, id) = determinizing();
    client.notify("workspace/didChangeConfiguration", json!({"settings": {"codeLens": {"enabled": false}}}));
    client.next_diagnostics(URI, 1);
    client.change(URI, 2, json!([]));
    assert_eq!(outcome(client, id), -32801);
}

#[test]
fn closing_the_document_stops_it() {
    let (mut client, id) = determinizing();
    client.notify("textDocument/didClose", json!({"textDocument": {"uri": URI}}));
    assert_eq!(outcome(client, id), -32801);
}
