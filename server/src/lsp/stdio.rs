//! The server as a process, on standard input and output. A thread of its own serves each, so that a slow
//! reader holds nothing up.

use std::io::{self, BufReader, Write};
use std::process::ExitCode;

use tokio::sync::mpsc::Receiver;

use super::dispatch::{self, LAST_WORDS};
use super::frames::Frames;
use super::messages::{Incoming, decode};
use super::outbox::{Outbox, Outgoing};
use super::workers::Workers;

/// Serves until the editor says `exit`, or is gone.
pub fn serve() -> ExitCode {
    tracing_subscriber::fmt()
        .with_writer(io::stderr)
        .with_max_level(tracing::Level::WARN)
        .with_target(false)
        .init();
    let runtime = match tokio::runtime::Builder::new_current_thread().enable_time().build() {
        Ok(runtime) => runtime,
        Err(error) => {
            tracing::error!("cannot start: {error}");
            return ExitCode::from(2);
        }
    };
    let outbox = write_in_background();
    let has_shut_down =
        runtime.block_on(dispatch::run(read_in_background(), outbox.clone(), Workers::Threads));
    outbox.flush(LAST_WORDS);
    // An analysis may still be running, and nobody wants its result.
    runtime.shutdown_background();
    ExitCode::from(u8::from(!has_shut_down))
}

fn read_in_background() -> Receiver<Incoming> {
    let (sender, inbox) = tokio::sync::mpsc::channel(64);
    std::thread::spawn(move || {
        let mut frames = Frames::new(BufReader::with_capacity(1 << 16, io::stdin().lock()));
        std::iter::from_fn(|| frames.next())
            .flat_map(decode)
            .try_for_each(|message| sender.blocking_send(message).ok())
    });
    inbox
}

/// If standard output is closed, messages are dropped: the end of the input follows.
fn write_in_background() -> Outbox {
    let (outbox, messages) = Outbox::open();
    std::thread::spawn(move || messages.into_iter().try_for_each(write));
    outbox
}

fn write(message: Outgoing) -> io::Result<()> {
    let Some(body) = message.into_body() else { return Ok(()) };
    let mut out = io::stdout().lock();
    write!(out, "Content-Length: {}\r\n\r\n", body.len())?;
    out.write_all(&body)?;
    out.flush()
}
