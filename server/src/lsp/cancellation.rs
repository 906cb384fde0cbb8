//! Stops the work of a request that nobody waits for any more.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The flags of the requests that are being worked on, for one text.
#[derive(Default)]
pub struct Requests(Mutex<Vec<Arc<AtomicBool>>>);

/// Raises its flag when it is dropped, which is what `$/cancelRequest` does to a handler.
pub struct Running<'a> {
    requests: &'a Requests,
    pub is_cancelled: Arc<AtomicBool>,
}

impl Requests {
    pub fn start(&self) -> Running<'_> {
        let is_cancelled = Arc::<AtomicBool>::default();
        self.flags().push(is_cancelled.clone());
        Running { requests: self, is_cancelled }
    }

    pub fn cancel_all(&self) {
        for flag in self.flags().iter() {
            flag.store(true, Ordering::Relaxed);
        }
    }

    fn flags(&self) -> MutexGuard<'_, Vec<Arc<AtomicBool>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Running<'_> {
    fn drop(&mut self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
        self.requests.flags().retain(|flag| !Arc::ptr_eq(flag, &self.is_cancelled));
    }
}
