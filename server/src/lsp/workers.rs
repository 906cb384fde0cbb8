//! Where analyses and features run, so that they hold up no message.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;

/// Does the work, unless that was cancelled.
pub type Job = Box<dyn FnOnce() -> Delivery + Send>;
/// Hands a job's result to the handler that waits for it.
pub type Delivery = Box<dyn FnOnce()>;

#[derive(Clone)]
pub enum Workers {
    Threads,
    /// There is one thread and no clock. Whoever embeds the server runs the jobs, between messages.
    Queue(Sender<Job>),
}

pub enum Unfinished {
    /// It was cancelled before its turn.
    Dropped,
    Panicked(String),
}

impl Workers {
    pub async fn run<T: Send + 'static>(
        &self,
        is_cancelled: &Arc<AtomicBool>,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, Unfinished> {
        let Self::Queue(queue) = self else {
            let thread = tokio::task::spawn_blocking(work);
            return thread.await.map_err(|panic| Unfinished::Panicked(panic.to_string()));
        };
        let (sender, result) = tokio::sync::oneshot::channel();
        let is_cancelled = is_cancelled.clone();
        let _ = queue.send(Box::new(move || {
            let outcome =
                if is_cancelled.load(Ordering::Relaxed) { Err(Unfinished::Dropped) } else { Ok(work()) };
            Box::new(move || drop(sender.send(outcome)))
        }));
        result.await.unwrap_or(Err(Unfinished::Dropped))
    }

    pub fn have_a_clock(&self) -> bool {
        matches!(self, Self::Threads)
    }
}
