//! Everything that the server sends, in order. A thread of its own writes it, so that a slow reader holds
//! nothing up.

use std::io::{self, Write};
use std::sync::mpsc::{Sender, channel};
use std::time::Duration;

use serde::Serialize;
use tower_lsp::jsonrpc::{Request, Response};
use tower_lsp::lsp_types::notification::{Notification, PublishDiagnostics};
use tower_lsp::lsp_types::{Diagnostic, PublishDiagnosticsParams, Url};

use super::uri;

#[derive(Serialize)]
#[serde(untagged)]
enum Outgoing {
    Request(Request),
    Response(Response),
    /// Not a `Request`, which would first be built as a JSON tree: that takes longer than finding them.
    Diagnostics {
        jsonrpc: &'static str,
        method: &'static str,
        params: PublishDiagnosticsParams,
    },
    /// Signals when everything before it is written.
    #[serde(skip)]
    Flush(Sender<()>),
}

/// If standard output is closed, messages are dropped: the end of the input follows.
#[derive(Clone)]
pub struct Outbox(Sender<Outgoing>);

impl Outbox {
    pub fn open() -> Self {
        let (sender, messages) = channel();
        std::thread::spawn(move || messages.into_iter().try_for_each(write));
        Self(sender)
    }

    pub fn request(&self, request: Request) {
        let _ = self.0.send(Outgoing::Request(request));
    }

    pub fn respond(&self, response: Response) {
        let _ = self.0.send(Outgoing::Response(response));
    }

    pub fn publish(&self, uri: Url, diagnostics: Vec<Diagnostic>, version: Option<i32>) {
        let params = PublishDiagnosticsParams { uri, diagnostics, version };
        let _ =
            self.0.send(Outgoing::Diagnostics { jsonrpc: "2.0", method: PublishDiagnostics::METHOD, params });
    }

    pub fn flush(&self, patience: Duration) {
        let (flushed, wait) = channel();
        let _ = self.0.send(Outgoing::Flush(flushed));
        let _ = wait.recv_timeout(patience);
    }
}

fn write(message: Outgoing) -> io::Result<()> {
    let body = match &message {
        Outgoing::Flush(flushed) => return flushed.send(()).map_err(io::Error::other),
        _ if uri::has_wrapped() => {
            let mut value = serde_json::to_value(&message)?;
            uri::restore(&mut value);
            serde_json::to_vec(&value)?
        }
        _ => serde_json::to_vec(&message)?,
    };
    let mut out = io::stdout().lock();
    write!(out, "Content-Length: {}\r\n\r\n", body.len())?;
    out.write_all(&body)?;
    out.flush()
}
