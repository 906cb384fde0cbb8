//! The errors whose messages are for the user.

use nerode_ide::limits::sentence;
use nerode_syntax::Refusal;
use tower_lsp::jsonrpc::{Error, ErrorCode};

/// The protocol's `RequestFailed`.
const REQUEST_FAILED: i64 = -32803;

pub fn failed(message: String) -> Error {
    Error { code: ErrorCode::ServerError(REQUEST_FAILED), message: message.into(), data: None }
}

pub fn refused(refusal: Refusal) -> Error {
    failed(sentence(&refusal))
}

pub fn stale() -> Error {
    Error {
        message: "The file has changed since this action was offered.".into(),
        ..Error::content_modified()
    }
}

pub fn is_stale(error: &Error) -> bool {
    error.code == ErrorCode::ContentModified
}
