//! Just enough of an editor to time the server.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::Instant;

use serde_json::{Value, json};

use crate::shell::Result;

pub struct Client {
    process: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
}

impl Client {
    pub fn start(nerode: &Path) -> Result<Self> {
        let mut process =
            Command::new(nerode).arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let (input, output) =
            process.stdin.take().zip(process.stdout.take()).ok_or("the server has no pipes")?;
        let mut client = Self { process, input, output: BufReader::new(output) };
        let code_action = json!({
            "codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix", "refactor"]}},
            "resolveSupport": {"properties": ["edit"]},
            "dataSupport": true,
        });
        let text_document = json!({
            "codeAction": code_action,
            "publishDiagnostics": {"versionSupport": true, "relatedInformation": true, "dataSupport": true},
            "hover": {"contentFormat": ["markdown"]},
        });
        client.request("initialize", json!({"capabilities": {"textDocument": text_document}}))?;
        client.notify("initialized", json!({}))?;
        Ok(client)
    }

    fn send(&mut self, message: &Value) -> Result {
        let body = message.to_string();
        Ok(self.input.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())?)
    }

    pub fn notify(&mut self, method: &str, params: Value) -> Result {
        self.send(&json!({"jsonrpc": "2.0", "method": method, "params": params}))
    }

    fn wait(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Result<Value> {
        loop {
            let mut header = String::new();
            self.output.read_line(&mut header)?;
            let length: usize =
                header.strip_prefix("Content-Length:").ok_or("the server ended")?.trim().parse()?;
            let mut body = vec![0; length + "\r\n".len()];
            self.output.read_exact(&mut body)?;
            let message = serde_json::from_slice(&body)?;
            if is_wanted(&message) {
                return Ok(message);
            }
        }
    }

    /// The result, and the seconds that it took.
    pub fn request(&mut self, method: &str, params: Value) -> Result<(Value, f64)> {
        let began = Instant::now();
        self.send(&json!({"jsonrpc": "2.0", "id": 1, "method": method, "params": params}))?;
        match self.wait(|message| message["method"].is_null())?["result"].take() {
            Value::Null => Err(format!("{method} had no result").into()),
            result => Ok((result, began.elapsed().as_secs_f64())),
        }
    }

    pub fn open(&mut self, uri: &str, text: &str) -> Result {
        self.notify(
            "textDocument/didOpen",
            json!({"textDocument": {"uri": uri, "languageId": "dfa", "version": 1, "text": text}}),
        )?;
        self.await_diagnostics(uri, 1)
    }

    pub fn await_diagnostics(&mut self, uri: &str, version: usize) -> Result {
        self.wait(|message| message["params"]["uri"] == uri && message["params"]["version"] == version)
            .map(drop)
    }

    pub fn peak_megabytes(&self) -> Result<f64> {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.process.id()))?;
        let peak = status.split("VmHWM:").nth(1).and_then(|rest| rest.split_whitespace().next());
        Ok(peak.ok_or("the system does not report peak memory")?.parse::<f64>()? / 1024.0)
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}
