//! Bounds on constructions that can grow exponentially, and cancellation.
//!
//! A construction counts its own states, entries and steps, and shows them to the budget as it goes. A check
//! is O(1), and reads no clock, so a limit gives the same answer on every machine.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicI64, Ordering};

/// How large a construction may grow, and a flag that ends it early.
#[derive(Clone, Debug)]
pub struct Budget {
    max_states: usize,
    cancelled: Option<Arc<AtomicBool>>,
    /// The steps left to all the computations that share this budget. Below zero, it is overdrawn.
    shared_steps: Option<Arc<AtomicI64>>,
}

/// Why a computation gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// The result would have more than this many states.
    #[error("the construction passes the limit of {0} states")]
    TooManyStates(usize),
    /// The states are within this limit, but need far more transitions, members or work than it allows for.
    #[error("the construction needs more transitions or larger subsets than the limit of {0} states allows")]
    TooLarge(usize),
    /// The budget's flag was raised.
    #[error("cancelled")]
    Cancelled,
}

/// A limit on states alone bounds neither memory nor time, so each state brings an allowance of both.
const ENTRIES_PER_STATE: usize = 32;
const STEPS_PER_STATE: usize = 512;
/// More than one construction may take, so that one alone meets its own limits first.
const SHARED_STEPS_PER_STATE: i64 = 1024;
/// A small limit on states is not meant to forbid a large alphabet.
const FEWEST_STATES_ALLOWED_FOR: usize = 100_000;
/// Keeps every id and offset within `u32`.
const MOST_STATES: usize = u32::MAX as usize / (2 * ENTRIES_PER_STATE);

impl Budget {
    /// Allows constructions of up to `max_states` states (at most 67 million).
    pub fn new(max_states: usize) -> Self {
        Self { max_states: max_states.min(MOST_STATES), cancelled: None, shared_steps: None }
    }

    /// Allows about this many transitions and members of subsets, if that is some millions.
    #[doc(hidden)]
    pub fn for_entries(entries: usize) -> Self {
        Self::new(entries / ENTRIES_PER_STATE)
    }

    /// Also stops soon after `flag` becomes true.
    #[must_use]
    pub fn cancelled_by(self, flag: Arc<AtomicBool>) -> Self {
        Self { cancelled: Some(flag), ..self }
    }

    /// The same flag, with another limit.
    #[doc(hidden)]
    #[must_use]
    pub fn with_max_states(&self, max_states: usize) -> Self {
        Self { cancelled: self.cancelled.clone(), ..Self::new(max_states) }
    }

    /// Also bounds the work of all the computations that are given the result, taken together.
    #[doc(hidden)]
    #[must_use]
    pub fn shared(self) -> Self {
        let steps = self.states_allowed_for() as i64 * SHARED_STEPS_PER_STATE;
        Self { shared_steps: Some(Arc::new(AtomicI64::new(steps))), ..self }
    }

    /// The same limit and flag, for work that is not to count against the others'.
    #[doc(hidden)]
    #[must_use]
    pub fn unshared(&self) -> Self {
        self.with_max_states(self.max_states)
    }

    /// Adds to the work that a shared budget allows.
    #[doc(hidden)]
    pub fn grant(&self, steps: usize) {
        if let Some(left) = &self.shared_steps {
            left.fetch_add(steps as i64, Ordering::Relaxed);
        }
    }

    /// Counts work against a shared budget, and fails once the flag is raised. Callers weigh what they do, so
    /// that a step takes about a nanosecond.
    #[doc(hidden)]
    #[inline]
    pub fn spend(&self, steps: usize) -> Result<(), Stopped> {
        self.check_cancelled()?;
        let Some(left) = &self.shared_steps else { return Ok(()) };
        let before = left.fetch_sub(steps as i64, Ordering::Relaxed);
        if before < steps as i64 { Err(Stopped::TooLarge(self.max_states)) } else { Ok(()) }
    }

    /// Fails once the flag is raised.
    #[doc(hidden)]
    #[inline]
    pub fn check_cancelled(&self) -> Result<(), Stopped> {
        match &self.cancelled {
            Some(flag) if flag.load(Ordering::Relaxed) => Err(Stopped::Cancelled),
            _ => Ok(()),
        }
    }

    /// `entries` counts what is stored beside the states: transitions and the members of subsets.
    #[doc(hidden)]
    pub fn check_size(&self, states: usize, entries: usize) -> Result<(), Stopped> {
        if states > self.max_states {
            return Err(Stopped::TooManyStates(self.max_states));
        }
        self.check_allowance(entries, ENTRIES_PER_STATE)
    }

    pub(crate) fn check_steps(&self, steps: usize) -> Result<(), Stopped> {
        self.check_allowance(steps, STEPS_PER_STATE)
    }

    fn check_allowance(&self, used: usize, per_state: usize) -> Result<(), Stopped> {
        if used / per_state > self.states_allowed_for() {
            return Err(Stopped::TooLarge(self.max_states));
        }
        self.check_cancelled()
    }

    fn states_allowed_for(&self) -> usize {
        self.max_states.max(FEWEST_STATES_ALLOWED_FOR)
    }
}

impl Default for Budget {
    /// Two million states, and no flag.
    fn default() -> Self {
        Self::new(2_000_000)
    }
}

/// Runs a computation that only a flag can stop, without one.
pub(crate) fn uncancelled<T>(compute: impl FnOnce(&Budget) -> Result<T, Stopped>) -> T {
    compute(&Budget::default()).expect("the budget has no flag")
}
