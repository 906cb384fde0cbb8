//! Everything that the server sends, in order.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

use serde::Serialize;
use tower_lsp::jsonrpc::{Request, Response};
use tower_lsp::lsp_types::notification::{Notification, PublishDiagnostics};
use tower_lsp::lsp_types::{Diagnostic, PublishDiagnosticsParams, Url};

use super::uri;

#[derive(Serialize)]
#[serde(untagged)]
pub enum Outgoing {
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

#[derive(Clone)]
pub struct Outbox(Sender<Outgoing>);

impl Outbox {
    pub fn open() -> (Self, Receiver<Outgoing>) {
        let (sender, messages) = channel();
        (Self(sender), messages)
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

impl Outgoing {
    /// Its JSON. A flush has none, and is signalled.
    pub fn into_body(self) -> Option<Vec<u8>> {
        if let Self::Flush(flushed) = self {
            let _ = flushed.send(());
            return None;
        }
        if !uri::has_wrapped() {
            return serde_json::to_vec(&self).ok();
        }
        let mut value = serde_json::to_value(&self).ok()?;
        uri::restore(&mut value);
        serde_json::to_vec(&value).ok()
    }
}
