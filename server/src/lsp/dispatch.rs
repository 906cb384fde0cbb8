//! Drives tower-lsp's service, in place of its own loop.
//!
//! That loop interleaves handlers, so edits can overtake each other; runs only four at a time; dies of a
//! panic; and ignores `exit`. Here each handler runs up to its first `.await` before the next message is
//! read, and the rest of it on a task of its own.

use std::panic::AssertUnwindSafe;
use std::time::Duration;

use futures::{FutureExt, SinkExt, StreamExt};
use tokio::sync::mpsc::Receiver;
use tokio::task::JoinSet;
use tower_lsp::jsonrpc::{Error, Response};
use tower_service::Service;

use super::messages::Incoming;
use super::outbox::Outbox;
use super::workers::Workers;
use super::{backend, parent};

/// How long answers that are under way get, once the editor has said `exit`.
pub const LAST_WORDS: Duration = Duration::from_millis(500);

/// Ends on `exit`, or when the editor is gone, and says whether `shutdown` came first.
pub async fn run(mut inbox: Receiver<Incoming>, outbox: Outbox, workers: Workers) -> bool {
    let (mut service, socket) = backend::service(outbox.clone(), workers.clone());
    let (to_client, mut from_client) = socket.split();
    let forward = outbox.clone();
    tokio::spawn(to_client.map(move |request| forward.request(request)).count());
    let mut handlers = JoinSet::new();
    let mut has_shut_down = false;
    let mut editor = None;
    loop {
        let message = tokio::select! {
            message = inbox.recv() => message,
            Some(_) = handlers.join_next() => continue,
            () = parent::ended(editor) => None,
        };
        let request = match message {
            Some(Incoming::Request(request)) if request.method() != "exit" => request,
            Some(Incoming::Response(response)) => {
                // tower-lsp panics on the answer to a request whose sender is gone.
                let _ = AssertUnwindSafe(from_client.send(response)).catch_unwind().await;
                continue;
            }
            Some(Incoming::Rejected(response)) => {
                outbox.respond(response);
                continue;
            }
            _ => break,
        };
        let id = request.id().cloned();
        let method = request.method().to_owned();
        if method == "initialize" {
            editor = editor.or(request.params().and_then(|params| parent::find(&params["processId"])));
        }
        if futures::future::poll_fn(|context| service.poll_ready(context)).await.is_err() {
            break;
        }
        let call = AssertUnwindSafe(service.call(request)).catch_unwind();
        let outbox = outbox.clone();
        let mut handler = Box::pin(async move {
            let response = call.await.map(|answer| answer.ok().flatten()).unwrap_or_else(|_| {
                tracing::error!("a handler panicked");
                id.map(|id| Response::from_error(id, Error::internal_error()))
            });
            let is_ok = response.as_ref().is_some_and(Response::is_ok);
            if let Some(response) = response {
                outbox.respond(response);
            }
            is_ok
        });
        if method == "initialize" || method == "shutdown" {
            has_shut_down |= handler.await && method == "shutdown";
        } else if handler.as_mut().now_or_never().is_none() {
            handlers.spawn(handler);
        }
    }
    if workers.have_a_clock() {
        let _ = tokio::time::timeout(LAST_WORDS, handlers.join_all()).await;
    }
    has_shut_down
}
