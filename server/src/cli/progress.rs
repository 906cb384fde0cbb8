//! A spinner on standard error for a step that takes more than a second, if that is a terminal.

use std::io::IsTerminal;
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::sync::{Mutex, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use nerode_syntax::display::number;

const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);
const BAR_WIDTH: usize = 24;

/// One for the process, as there is one standard error.
static SPINNER: Mutex<Option<(Sender<String>, JoinHandle<()>)>> = Mutex::new(None);

/// Names what the command is doing now.
pub fn step(doing: impl Into<String>) {
    if !std::io::stderr().is_terminal() {
        return;
    }
    let mut spinner = SPINNER.lock().unwrap_or_else(PoisonError::into_inner);
    let (steps, _) = spinner.get_or_insert_with(|| {
        let (sender, steps) = channel();
        let spin = move || {
            let began = Instant::now();
            let mut doing = String::new();
            let mut bar = None;
            loop {
                match steps.recv_timeout(TICK) {
                    Ok(step) => doing = step,
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => break,
                }
                if began.elapsed() >= PATIENCE {
                    let bar = bar.get_or_insert_with(|| {
                        ProgressBar::new_spinner().with_style(ProgressStyle::default_spinner())
                    });
                    bar.set_message(format!("{doing} ({} s)", began.elapsed().as_secs()));
                    bar.tick();
                }
            }
            if let Some(bar) = bar {
                bar.finish_and_clear();
            }
        };
        (sender, std::thread::spawn(spin))
    });
    let _ = steps.send(doing.into());
}

/// [`step`], with a bar for work whose end is known.
pub fn advance(doing: &str, done: usize, total: usize) {
    let filled = BAR_WIDTH * done / total.max(1);
    let bar = "█".repeat(filled) + &"░".repeat(BAR_WIDTH - filled);
    step(format!("{doing} {bar} {} of {}", number(done), number(total)));
}

/// Wipes the spinner, so that output can follow.
pub fn stop() {
    if let Some((steps, thread)) = SPINNER.lock().unwrap_or_else(PoisonError::into_inner).take() {
        drop(steps);
        let _ = thread.join();
    }
}
