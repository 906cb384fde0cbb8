use serde_json::{Value, json};

use crate::support::{Client, at, example};

const URI: &str = "untitled:Untitled-1";

fn opened() -> Client {
    let mut client = Client::start();
    client.open(URI, &example("six-to-four.dfa"));
    client
}

#[track_caller]
fn assert_alive(client: &mut Client) {
    assert!(client.result("textDocument/hover", at(URI, 3, 4))["contents"].is_object());
}

/// Standard input stays open, which `Child::wait` would close.
fn exit_code(client: &mut Client) -> Option<i32> {
    let _input = client.process.stdin.take();
    client.process.wait().unwrap().code()
}

#[test]
fn exit_is_zero_only_after_shutdown() {
    let mut client = opened();
    assert_eq!(client.result("shutdown", Value::Null), Value::Null);
    assert_eq!(client.request("textDocument/hover", at(URI, 3, 4))["error"]["code"], -32600);
    client.notify("exit", Value::Null);
    assert_eq!(exit_code(&mut client), Some(0));

    let mut client = opened();
    client.notify("exit", Value::Null);
    assert_eq!(exit_code(&mut client), Some(1));
}

#[test]
fn the_end_of_input_ends_the_server() {
    let mut client = opened();
    client.send_bytes(b"Content-Length: 100\r\n\r\n{");
    assert_eq!(client.process.wait().unwrap().code(), Some(1));
}

#[cfg(unix)]
#[test]
fn the_server_does_not_outlive_its_editor() {
    let mut editor = std::process::Command::new("sleep").arg("600").spawn().unwrap();
    let mut client = Client::start_with(json!({"processId": editor.id(), "capabilities": {}}));
    editor.kill().and_then(|()| editor.wait()).unwrap();
    assert_eq!(exit_code(&mut client), Some(1));
}

#[test]
fn a_request_before_initialize_is_refused() {
    assert_eq!(Client::spawn().request("textDocument/hover", at(URI, 0, 0))["error"]["code"], -32002);
}

#[test]
fn malformed_frames_get_errors_and_end_nothing() {
    let mut client = opened();
    let deep = "[".repeat(100_000);
    let bodies: [(&[u8], i64); 6] = [
        (b"{nonsense", -32700),
        (b"", -32700),
        (b"\xff\xfe", -32700),
        (deep.as_bytes(), -32700),
        (b"[1]", -32600),
        (br#"{"id":7,"method":3}"#, -32600),
    ];
    for (body, code) in bodies {
        client.send_frame(body);
        assert_eq!(client.wait(|message| message["error"].is_object())["error"]["code"], code);
        assert_alive(&mut client);
    }
    for bytes in [
        &b"Content-Length: many\r\n\r\n{}"[..],
        b"Content-Type: text\r\n\r\n",
        b"Content-Length: 3\r\n\r\n{\"short\": 1}",
    ] {
        client.send_bytes(bytes);
        assert_eq!(client.wait(|message| message["error"].is_object())["error"]["code"], -32700);
        assert_alive(&mut client);
    }
    client.send(json!({"id": 4711, "result": null}));
    assert_eq!(client.request("no/such/method", json!({}))["error"]["code"], -32601);
    assert_eq!(client.request("textDocument/hover", json!({"position": 3}))["error"]["code"], -32602);
    assert_alive(&mut client);
}

#[test]
fn an_optional_request_is_answered_and_an_optional_notification_is_not() {
    let mut client = opened();
    for method in ["$/unknown", "$/cancelRequest", "$/setTrace"] {
        client.notify(method, json!({"id": 4711, "value": "off"}));
        let id = client.ask(method, json!({"id": 4711, "value": "off"}));
        let answer = client.wait(|message| message["method"].is_null());
        assert_eq!((&answer["id"], &answer["error"]["code"]), (&json!(id), &json!(-32601)));
    }
}

#[test]
fn a_message_past_the_limit_is_refused_and_skipped() {
    let mut client = opened();
    let start = br#"{"id": 99, "method": "x", "params": ""#;
    let length = (128 << 20) + 1;
    client.send_bytes(&[format!("Content-Length: {length}\r\n\r\n").as_bytes(), start].concat());
    let refusal = client.wait(|message| message["error"].is_object());
    assert_eq!(
        (&refusal["id"], &refusal["error"]["message"]),
        (&json!(99), &json!("a message passes the limit of 128 MiB"))
    );
    client.send_bytes(&vec![b'x'; length - start.len()]);
    assert_alive(&mut client);
}

#[test]
fn every_cancelled_request_gets_one_answer() {
    let mut client = opened();
    let mut waiting: Vec<Value> = (0..200)
        .map(|_| {
            let id = client.ask("textDocument/hover", at(URI, 3, 4));
            client.notify("$/cancelRequest", json!({"id": id}));
            id.into()
        })
        .collect();
    while !waiting.is_empty() {
        let answer = client.wait(|message| message["method"].is_null());
        assert!(answer["result"].is_object() || answer["error"]["code"] == -32800, "{answer}");
        waiting.remove(waiting.iter().position(|id| *id == answer["id"]).unwrap());
    }
    assert_alive(&mut client);
}

#[cfg(debug_assertions)]
#[test]
fn a_panic_in_a_feature_is_an_error_reply_and_a_log_line() {
    let mut client = opened();
    assert_eq!(client.request("nerode/internal/panic", json!({"uri": URI}))["error"]["code"], -32603);
    assert_alive(&mut client);
    client.process.wait().unwrap();
    let log = std::io::read_to_string(client.process.stderr.take().unwrap()).unwrap();
    assert!(log.contains("ERROR a request failed"), "{log}");
}
