//! URIs go back to the editor exactly as they came.
//!
//! `Url` rewrites some (a space, `..`, a capital in the host) and refuses others. Such a URI travels through
//! tower-lsp inside one of our own scheme, and is unwrapped on the way out.

use std::borrow::Cow;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::Value;
use tower_lsp::lsp_types::Url;

const WRAPPER: &str = "nerode-verbatim:";

/// Until a URI is wrapped, no message need be searched for one.
static HAS_WRAPPED: AtomicBool = AtomicBool::new(false);

pub fn protect(spelled: &mut String) {
    if spelled.starts_with(WRAPPER) || !Url::parse(spelled).is_ok_and(|url| url.as_str() == spelled) {
        *spelled = format!("{WRAPPER}{}", utf8_percent_encode(spelled, NON_ALPHANUMERIC));
        HAS_WRAPPED.store(true, Ordering::Relaxed);
    }
}

pub fn has_wrapped() -> bool {
    HAS_WRAPPED.load(Ordering::Relaxed)
}

/// The URI as the editor spells it.
pub fn original(spelled: &str) -> Cow<'_, str> {
    spelled
        .strip_prefix(WRAPPER)
        .map_or(spelled.into(), |wrapped| percent_decode_str(wrapped).decode_utf8_lossy())
}

/// Unwraps every URI in an outgoing message.
pub fn restore(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(restore),
        Value::Object(fields) => {
            for (key, field) in fields {
                match (key.as_str(), &mut *field) {
                    ("uri", Value::String(spelled)) => *spelled = original(spelled).into_owned(),
                    ("changes", Value::Object(by_uri)) => {
                        *by_uri = std::mem::take(by_uri)
                            .into_iter()
                            .map(|(uri, edits)| (original(&uri).into_owned(), edits))
                            .collect();
                    }
                    _ => restore(field),
                }
            }
        }
        _ => {}
    }
}

#[cfg(not(target_family = "wasm"))]
pub fn file_path(uri: &Url) -> Option<PathBuf> {
    let url = Url::parse(&original(uri.as_str())).ok().filter(|url| url.scheme() == "file")?;
    url.to_file_path().ok()
}

/// There is no disk.
#[cfg(target_family = "wasm")]
pub fn file_path(_: &Url) -> Option<PathBuf> {
    None
}

/// The last part of the path, whatever the scheme.
pub fn file_name(uri: &Url) -> String {
    let spelled = original(uri.as_str());
    let path = spelled.split(['?', '#']).next().unwrap_or_default();
    percent_decode_str(path.rsplit(['/', ':']).next().unwrap_or_default()).decode_utf8_lossy().into_owned()
}
