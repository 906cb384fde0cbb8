use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

use super::BINARY;

/// Only a hang should reach this.
const PATIENCE: Duration = Duration::from_secs(60);

/// A protocol client that shares no code with the server.
pub struct Client {
    pub process: Child,
    inbox: Receiver<Value>,
    last_id: i64,
    gets_versions: bool,
    /// The last `publishDiagnostics` for each URI.
    pub published: HashMap<String, Value>,
    /// Every request and notification that the server has sent.
    pub received: Vec<Value>,
    pub server_capabilities: Value,
    /// What the server gets when it asks for its settings.
    pub settings: Value,
}

impl Client {
    /// The server, not yet initialized.
    pub fn spawn() -> Self {
        let mut command = Command::new(BINARY);
        command.args(["lsp", "--stdio"]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut process = command.spawn().unwrap();
        let mut out = BufReader::new(process.stdout.take().unwrap());
        let (sender, inbox) = channel();
        std::thread::spawn(move || {
            loop {
                let mut header = String::new();
                out.read_line(&mut header).ok()?;
                let mut body =
                    vec![0; header.strip_prefix("Content-Length: ")?.trim().parse::<usize>().unwrap() + 2];
                out.read_exact(&mut body).ok()?;
                if sender.send(serde_json::from_slice(&body).unwrap()).is_err() {
                    return Some(());
                }
            }
        });
        Self {
            process,
            inbox,
            last_id: 0,
            gets_versions: false,
            published: HashMap::new(),
            received: Vec::new(),
            server_capabilities: Value::Null,
            settings: Value::Null,
        }
    }

    /// A client that takes versions, Markdown and edits, but does not resolve code actions.
    pub fn start() -> Self {
        Self::start_with(json!({}))
    }

    /// A client that resolves code actions, as VS Code does.
    pub fn start_resolving() -> Self {
        let code_action = json!({"dataSupport": true, "resolveSupport": {"properties": ["edit"]}});
        Self::start_with(json!({"capabilities": {"textDocument": {"codeAction": code_action}}}))
    }

    /// The client of [`Client::start`], with more in its `initialize` request.
    pub fn start_with(more: Value) -> Self {
        let mut initialize = json!({"capabilities": {
            "workspace": {"applyEdit": true, "workspaceEdit": {"documentChanges": true}},
            "textDocument": {
                "publishDiagnostics": {"relatedInformation": true, "versionSupport": true, "dataSupport": true},
                "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
                "hover": {"contentFormat": ["markdown", "plaintext"]},
            },
        }});
        merge(&mut initialize, &more);
        Self::initialized(initialize)
    }

    /// A client that declares just this.
    pub fn declaring(capabilities: Value) -> Self {
        Self::initialized(json!({"capabilities": capabilities}))
    }

    fn initialized(initialize: Value) -> Self {
        let mut client = Self::spawn();
        client.gets_versions =
            initialize["capabilities"]["textDocument"]["publishDiagnostics"]["versionSupport"] == true;
        client.server_capabilities = client.result("initialize", initialize)["capabilities"].take();
        client.notify("initialized", json!({}));
        client
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.process.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send_frame(&mut self, body: &[u8]) {
        self.send_bytes(&[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat());
    }

    pub fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        self.send_frame(message.to_string().as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({"method": method, "params": params}));
    }

    /// Sends a request without waiting, and returns its id.
    pub fn ask(&mut self, method: &str, params: Value) -> i64 {
        self.last_id += 1;
        self.send(json!({"id": self.last_id, "method": method, "params": params}));
        self.last_id
    }

    /// The next message that passes the test. The server's requests are answered on the way, but for files.
    pub fn wait(&mut self, mut is_wanted: impl FnMut(&Value) -> bool) -> Value {
        loop {
            let message = self.inbox.recv_timeout(PATIENCE).expect("the server is silent or gone");
            if message["method"] == "textDocument/publishDiagnostics" {
                self.published
                    .insert(message["params"]["uri"].as_str().unwrap().into(), message["params"].clone());
            }
            if message["method"].is_string() {
                self.received.push(message.clone());
                if !message["id"].is_null() && message["method"] != "nerode/readFile" {
                    let settings =
                        (message["method"] == "workspace/configuration").then_some([&self.settings]);
                    self.send(json!({"id": message["id"], "result": settings}));
                }
            }
            if is_wanted(&message) {
                return message;
            }
        }
    }

    /// The whole response.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.ask(method, params);
        self.wait(|message| message["id"] == id && message["method"].is_null())
    }

    #[track_caller]
    pub fn result(&mut self, method: &str, params: Value) -> Value {
        let mut response = self.request(method, params);
        assert!(response["error"].is_null(), "{response}");
        response["result"].take()
    }

    /// Opens version 1, and returns its diagnostics.
    pub fn open(&mut self, uri: &str, text: &str) -> Vec<Value> {
        self.notify(
            "textDocument/didOpen",
            json!({"textDocument": {"uri": uri, "languageId": "dfa", "version": 1, "text": text}}),
        );
        self.next_diagnostics(uri, 1)
    }

    pub fn change(&mut self, uri: &str, version: i64, changes: Value) {
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": {"uri": uri, "version": version}, "contentChanges": changes}),
        );
    }

    /// The next diagnostics that are published for this version, if this client is told versions.
    pub fn next_diagnostics(&mut self, uri: &str, version: i64) -> Vec<Value> {
        let version = if self.gets_versions { json!(version) } else { Value::Null };
        let message =
            self.wait(|message| message["params"]["uri"] == uri && message["params"]["version"] == version);
        message["params"]["diagnostics"].as_array().unwrap().clone()
    }

    pub fn code_actions(&mut self, uri: &str, range: &Value) -> Vec<Value> {
        let diagnostics =
            self.published.get(uri).map_or(json!([]), |published| published["diagnostics"].clone());
        let params =
            json!({"textDocument": {"uri": uri}, "range": range, "context": {"diagnostics": diagnostics}});
        self.result("textDocument/codeAction", params).as_array().cloned().unwrap_or_default()
    }
}

#[cfg(target_os = "linux")]
impl Client {
    /// A number from one of the server's files in `/proc`, such as `RssAnon:` in `status`.
    pub fn measure(&self, file: &str, key: &str) -> u64 {
        let text = std::fs::read_to_string(format!("/proc/{}/{file}", self.process.id())).unwrap();
        text.split(key).nth(1).unwrap().split_whitespace().next().unwrap().parse().unwrap()
    }

    pub fn resident_kilobytes(&self) -> u64 {
        self.measure("status", "RssAnon:")
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

fn merge(base: &mut Value, more: &Value) {
    match more.as_object() {
        Some(fields) if base.is_object() => {
            for (key, field) in fields {
                merge(&mut base[key], field);
            }
        }
        _ => *base = more.clone(),
    }
}

/// The params of a request about one position.
pub fn at(uri: &str, line: u32, character: u32) -> Value {
    json!({"textDocument": {"uri": uri}, "position": {"line": line, "character": character}})
}

/// Applies the protocol's text edits as an editor does, on UTF-16 units.
pub fn apply(text: &str, edits: &Value) -> String {
    let mut units: Vec<u16> = text.encode_utf16().collect();
    let ends_line = |at: &usize| units[*at] == 10 || (units[*at] == 13 && units.get(at + 1) != Some(&10));
    let starts: Vec<usize> =
        [0].into_iter().chain((0..units.len()).filter(ends_line).map(|at| at + 1)).collect();
    let offset = |position: &Value| {
        starts[position["line"].as_u64().unwrap() as usize] + position["character"].as_u64().unwrap() as usize
    };
    for edit in edits.as_array().unwrap().iter().rev() {
        units.splice(
            offset(&edit["range"]["start"])..offset(&edit["range"]["end"]),
            edit["newText"].as_str().unwrap().encode_utf16(),
        );
    }
    String::from_utf16(&units).unwrap()
}
