//! From a frame to a message that tower-lsp will take, mending what clients are known to send.

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Id, Request, Response};
use tower_lsp::lsp_types::{DidChangeTextDocumentParams, InitializeParams};

use super::frames::{Frame, MAX_MESSAGE_BYTES};
use super::uri;

/// Our own notification, for a document whose change was lost. Its params are `uri` and `why`.
pub const LOST_TRACK: &str = "nerode/internal/lostTrack";

pub enum Incoming {
    Request(Request),
    Response(Response),
    /// An answer to send straight back.
    Rejected(Response),
}

pub fn decode(frame: Frame) -> Vec<Incoming> {
    let rejected = |id, error| Incoming::Rejected(Response::from_error(id, error));
    match frame {
        Frame::Body(body) => {
            match serde_json::from_slice(&body).or_else(|_| serde_json::from_str(&mended(&body))) {
                Ok(message) => vec![classify(message)],
                Err(error) => {
                    tracing::warn!("a message is not JSON: {error}");
                    let lost = lost_track_of(&body, "a change to it was not JSON");
                    [rejected(Id::Null, Error::parse_error())].into_iter().chain(lost).collect()
                }
            }
        }
        Frame::TooLarge(start) => {
            let why = format!("a message passes the limit of {} MiB", MAX_MESSAGE_BYTES >> 20);
            tracing::warn!("{why}");
            let id = glimpse(&start, "id").and_then(|id| serde_json::from_value(id).ok()).unwrap_or(Id::Null);
            let lost = lost_track_of(&start, &why);
            [rejected(id, Error { message: why.into(), ..Error::invalid_request() })]
                .into_iter()
                .chain(lost)
                .collect()
        }
        Frame::Malformed => {
            let message = "a frame has no Content-Length that can be read".into();
            vec![rejected(Id::Null, Error { message, ..Error::parse_error() })]
        }
    }
}

fn classify(mut message: Value) -> Incoming {
    let id = message.get("id").and_then(|id| Id::deserialize(id).ok());
    let invalid = |id: Option<Id>| {
        Incoming::Rejected(Response::from_error(id.unwrap_or(Id::Null), Error::invalid_request()))
    };
    let Some(method) = message.get("method") else {
        return serde_json::from_value(message).map_or_else(|_| invalid(None), Incoming::Response);
    };
    let Some(method) = method.as_str().map(str::to_owned) else { return invalid(id) };
    // We know no such request, and tower-lsp would leave it without an answer.
    if let Some(id) = id.as_ref().filter(|_| method.starts_with("$/")) {
        return Incoming::Rejected(Response::from_error(id.clone(), Error::method_not_found()));
    }
    // tower-lsp refuses params on the two methods that take none, even `null`.
    let mut params = message
        .get_mut("params")
        .map(Value::take)
        .filter(|params| !params.is_null() && method != "shutdown" && method != "exit");
    params.iter_mut().for_each(normalize);
    if method == "initialize" {
        params.iter_mut().for_each(wrap_capabilities);
    }
    if let Some(params) = params.as_ref().filter(|_| method == "textDocument/didChange")
        && let Err(error) = DidChangeTextDocumentParams::deserialize(params)
    {
        return lost_track(
            &params["textDocument"]["uri"],
            &format!("a change to it could not be read ({error})"),
        );
    }
    let mut request = Request::build(method);
    if let Some(id) = id {
        request = request.id(id);
    }
    if let Some(params) = params {
        request = request.params(params);
    }
    Incoming::Request(request.finish())
}

/// tower-lsp refuses to start over one capability that it cannot read, so all travel where it reads nothing.
fn wrap_capabilities(params: &mut Value) {
    if let Some(capabilities) = params.get_mut("capabilities") {
        *capabilities = json!({"experimental": capabilities.take()});
    }
}

/// The capabilities as the client sent them.
pub fn declared_capabilities(params: &InitializeParams) -> &Value {
    params.capabilities.experimental.as_ref().unwrap_or(&Value::Null)
}

/// Protects URIs, and clamps positions: some clients say "the end" with a number past `u32`. The JSON parser
/// has bounded the depth.
fn normalize(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(normalize),
        Value::Object(fields) => {
            for (key, field) in fields {
                match (key.as_str(), &mut *field) {
                    ("uri" | "rootUri", Value::String(spelled)) => uri::protect(spelled),
                    ("line" | "character", Value::Number(number)) => {
                        *field = (number.as_f64().unwrap_or(0.0) as u32).into()
                    }
                    _ => normalize(field),
                }
            }
        }
        _ => {}
    }
}

fn lost_track(uri: &Value, why: &str) -> Incoming {
    Incoming::Request(Request::build(LOST_TRACK).params(json!({"uri": uri, "why": why})).finish())
}

/// If an unreadable message was a change or an opening, our copy of that document is now wrong.
fn lost_track_of(body: &[u8], why: &str) -> Option<Incoming> {
    let method = glimpse(body, "method")?;
    let mut about = json!({"uri": glimpse(body, "uri")?});
    normalize(&mut about);
    (method == "textDocument/didChange" || method == "textDocument/didOpen")
        .then(|| lost_track(&about["uri"], why))
}

/// The value behind the first `"key":` in what may be only the start of a message.
fn glimpse(body: &[u8], key: &str) -> Option<Value> {
    let text = String::from_utf8_lossy(body);
    let value = text.split_once(&format!("\"{key}\""))?.1.trim_start().strip_prefix(':')?;
    Value::deserialize(&mut serde_json::Deserializer::from_str(value)).ok()
}

/// The body with each lone surrogate, escaped or raw, as U+FFFD. Both are one UTF-16 unit, so the editor's
/// columns stay ours.
fn mended(body: &[u8]) -> String {
    let unit = |at: usize| {
        let digits = body.get(at..at + 6)?.strip_prefix(b"\\u")?;
        u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
    };
    let mut mended = Vec::with_capacity(body.len());
    let mut at = 0;
    while at < body.len() {
        let (length, is_lone) = match (&body[at..], unit(at)) {
            (_, Some(0xd800..0xdc00)) if matches!(unit(at + 6), Some(0xdc00..0xe000)) => (12, false),
            (_, Some(0xd800..0xe000)) => (6, true),
            ([0xed, 0xa0..0xc0, _, ..], _) => (3, true),
            ([b'\\', _, ..], _) => (2, false),
            _ => (1, false),
        };
        mended.extend(if is_lone { "\u{fffd}".as_bytes() } else { &body[at..at + length] });
        at += length;
    }
    String::from_utf8_lossy(&mended).into_owned()
}
