//! Drives tower-lsp's service, in place of its own loop.
//!
//! That loop interleaves handlers, so edits can overtake each other; runs only four at a time; dies of a
//! panic; and ignores `exit`. Here each handler runs up to its first `.await` before the next message is
//! read, and the rest of it on a task of its own.

use std::io::{BufReader, Write};
use std::panic::AssertUnwindSafe;
use std::process::ExitCode;
use std::sync::mpsc;
use std::time::Duration;

use futures::{FutureExt, SinkExt, StreamExt};
use serde::Serialize;
use tokio::sync::mpsc::Receiver;
use tokio::task::JoinSet;
use tower_lsp::jsonrpc::{Error, Request, Response};
use tower_service::Service;

use super::frames::Frames;
use super::messages::{Incoming, decode};
use super::{backend, parent, uri};

/// How long answers that are under way get, once the editor has said `exit`.
const LAST_WORDS: Duration = Duration::from_millis(500);

#[derive(Serialize)]
#[serde(untagged)]
enum Outgoing {
    Request(Request),
    Response(Response),
    /// Signals when everything before it is written.
    #[serde(skip)]
    Flush(mpsc::Sender<()>),
}

pub async fn run() -> ExitCode {
    let (mut service, socket) = backend::service();
    let (mut to_client, mut from_client) = socket.split();
    let (mut inbox, outbox) = (read_in_background(), write_in_background());
    let forward = outbox.clone();
    tokio::spawn(async move {
        while to_client.next().await.is_some_and(|request| forward.send(Outgoing::Request(request)).is_ok()) {
        }
    });
    let (mut handlers, mut has_shut_down, mut editor) = (JoinSet::new(), false, None);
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
                let _ = outbox.send(Outgoing::Response(response));
                continue;
            }
            _ => break,
        };
        let (id, method) = (request.id().cloned(), request.method().to_owned());
        if method == "initialize" {
            editor = editor.or(request.params().and_then(|params| parent::find(&params["processId"])));
        }
        if futures::future::poll_fn(|context| service.poll_ready(context)).await.is_err() {
            break;
        }
        let (call, outbox) = (AssertUnwindSafe(service.call(request)).catch_unwind(), outbox.clone());
        let mut handler = Box::pin(async move {
            let response = call.await.map(|answer| answer.ok().flatten()).unwrap_or_else(|_| {
                tracing::error!("a handler panicked");
                id.map(|id| Response::from_error(id, Error::internal_error()))
            });
            let is_ok = response.as_ref().is_some_and(Response::is_ok);
            if let Some(response) = response {
                let _ = outbox.send(Outgoing::Response(response));
            }
            is_ok
        });
        if method == "initialize" || method == "shutdown" {
            has_shut_down |= handler.await && method == "shutdown";
        } else if handler.as_mut().now_or_never().is_none() {
            handlers.spawn(handler);
        }
    }
    let _ = tokio::time::timeout(LAST_WORDS, handlers.join_all()).await;
    let (flushed, wait) = mpsc::channel();
    let _ = outbox.send(Outgoing::Flush(flushed)).map(|()| wait.recv_timeout(LAST_WORDS));
    ExitCode::from(u8::from(!has_shut_down))
}

fn read_in_background() -> Receiver<Incoming> {
    let (sender, inbox) = tokio::sync::mpsc::channel(64);
    std::thread::spawn(move || {
        let mut frames = Frames::new(BufReader::with_capacity(1 << 16, std::io::stdin().lock()));
        std::iter::from_fn(|| frames.next())
            .flat_map(decode)
            .try_for_each(|message| sender.blocking_send(message).ok())
    });
    inbox
}

fn write_in_background() -> mpsc::Sender<Outgoing> {
    let (outbox, messages) = mpsc::channel();
    std::thread::spawn(move || {
        messages.into_iter().try_for_each(|message| {
            if let Outgoing::Flush(flushed) = message {
                return flushed.send(()).map_err(std::io::Error::other);
            }
            let body = if uri::has_wrapped() {
                let mut value = serde_json::to_value(&message)?;
                uri::restore(&mut value);
                serde_json::to_vec(&value)?
            } else {
                serde_json::to_vec(&message)?
            };
            let mut out = std::io::stdout().lock();
            write!(out, "Content-Length: {}\r\n\r\n", body.len())?;
            out.write_all(&body)?;
            out.flush()
        })
    });
    outbox
}
