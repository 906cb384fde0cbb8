//! The protocol's language features, through the real server.

mod editing;
mod fmt;
mod hints;
mod hover;
mod navigation;
mod settings;

use serde_json::{Value, json};

use crate::support::Client;

const URI: &str = "file:///a%20b/%C3%A9.dfa";
/// `😀` is two UTF-16 units and four bytes. `é` and `ü` are equivalent.
const TEXT: &str = "start: 😀\r\naccept: é ü\r\n😀 α -> é # é\r\n😀 β->ü\r\né α -> é\r\nü α -> ü\r\n";

fn opened(capabilities: Value) -> Client {
    let mut client = Client::start_with(json!({"capabilities": capabilities}));
    client.open(URI, TEXT);
    client
}

fn document() -> Value {
    json!({"textDocument": {"uri": URI}})
}

fn with(mut params: Value, key: &str, value: Value) -> Value {
    params[key] = value;
    params
}

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({"start": {"line": line, "character": start}, "end": {"line": line, "character": end}})
}

/// The field `key` of each item.
fn each(items: &Value, key: &str) -> Value {
    items.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}
