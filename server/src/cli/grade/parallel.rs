//! Many small jobs on every core, with their results in order.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::thread;

use crate::cli::progress;

/// Each may be holding an answer that explodes.
const MOST_THREADS: usize = 8;
/// As for a main thread, for which the readers' limits on nesting are set.
const STACK_BYTES: usize = 8 << 20;

/// What `job` gives for each index below `total`, or `None` where it panics.
pub fn map<T: Send>(doing: &str, total: usize, job: impl Fn(usize) -> T + Sync) -> Vec<Option<T>> {
    let results: Mutex<Vec<Option<T>>> = Mutex::new((0..total).map(|_| None).collect());
    let next = AtomicUsize::new(0);
    let done = AtomicUsize::new(0);
    let work = || {
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            if index >= total {
                break;
            }
            let result = catch_unwind(AssertUnwindSafe(|| job(index))).ok();
            results.lock().unwrap_or_else(PoisonError::into_inner)[index] = result;
            progress::advance(doing, done.fetch_add(1, Ordering::Relaxed) + 1, total);
        }
    };
    progress::advance(doing, 0, total);
    let threads = thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS).min(total);
    thread::scope(|scope| {
        for _ in 1..threads {
            // If no thread can be had, this one does it all.
            let _ = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        }
        work();
    });
    results.into_inner().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_panic_costs_one_result_and_the_rest_keep_their_order() {
        let results = super::map("Dividing", 5, |index| 12 / index.abs_diff(2));
        assert_eq!(results, [Some(6), Some(12), None, Some(12), Some(6)]);
    }
}
