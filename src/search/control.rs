//! Stopping a search and reading its progress, from any thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// The whole starting box, in the units of `Shared::settled`.
const WHOLE: f64 = (1u64 << 62) as f64;

/// Quick steps between two looks at the clock. The slowest takes under 10 µs.
const STEPS_PER_LOOK: usize = 128;

/// A handle on one running search. Clones share it.
#[derive(Clone, Debug, Default)]
pub struct Control {
    shared: Arc<Shared>,
    deadline: Option<Instant>,
}

#[derive(Debug, Default)]
struct Shared {
    stopped: AtomicBool,
    boxes: AtomicU64,
    accepted: AtomicU64,
    settled: AtomicU64,
    /// About how many boxes will be accepted, or 0 if that is not known.
    expected: AtomicU64,
    /// How often the search may still ask before it is stopped, if not 0.
    #[cfg(test)]
    looks_left: AtomicU64,
}

/// Why a search ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    Stopped,
    TimeLimit,
    BoxLimit,
    SolutionLimit,
}

impl Halt {
    /// The reason given for the boxes left unresolved.
    pub fn reason(self) -> &'static str {
        match self {
            Self::Stopped => "stopped",
            Self::TimeLimit => "time limit",
            Self::BoxLimit => "box limit",
            Self::SolutionLimit => "solution limit",
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Progress {
    pub boxes: u64,
    pub accepted: u64,
    /// From 0 to 1: the share of the recursion tree, or of the solutions expected, that is finished.
    pub fraction: f64,
}

impl Control {
    /// A handle with no time limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// The same handle, with a limit that counts from now.
    #[must_use]
    pub fn with_time_limit(self, limit: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(limit), ..self }
    }

    /// Ends the search soon. Its result is then partial, and still true.
    pub fn stop(&self) {
        self.shared.stopped.store(true, Relaxed);
    }

    /// A handle that stops by itself when it is asked for this time, counting from 1.
    #[cfg(test)]
    pub(crate) fn stopping_at_look(look: u64) -> Self {
        let control = Self::new();
        control.shared.looks_left.store(look, Relaxed);
        control
    }

    pub(crate) fn halted(&self) -> Option<Halt> {
        #[cfg(test)]
        if self.shared.looks_left.try_update(Relaxed, Relaxed, |left| left.checked_sub(1)) == Ok(1) {
            self.stop();
        }
        if self.shared.stopped.load(Relaxed) {
            return Some(Halt::Stopped);
        }
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline).then_some(Halt::TimeLimit)
    }

    /// `None` once the search must end, so that `?` abandons work that is half done.
    pub(crate) fn proceed(&self) -> Option<()> {
        self.halted().is_none().then_some(())
    }

    /// The same, for a loop whose steps are too quick to look at the clock in each.
    #[inline]
    pub(crate) fn proceed_at(&self, step: usize) -> Option<()> {
        if (step + 1).is_multiple_of(STEPS_PER_LOOK) { self.proceed() } else { Some(()) }
    }

    pub(crate) fn progress(&self) -> Progress {
        let Shared { boxes, accepted, settled, expected, .. } = &*self.shared;
        let [boxes, accepted, settled, expected] =
            [boxes, accepted, settled, expected].map(|count| count.load(Relaxed));
        let mut fraction = (settled as f64 / WHOLE).min(1.0);
        // Empty corners settle much of the tree at once, so solutions found are the better measure.
        if expected > 0 && fraction < 1.0 {
            fraction = fraction.min(accepted as f64 / expected as f64);
        }
        Progress { boxes, accepted, fraction }
    }

    pub(crate) fn expect_accepted(&self, boxes: u64) {
        self.shared.expected.store(boxes, Relaxed);
    }

    pub(super) fn restart_fraction(&self) {
        self.shared.settled.store(0, Relaxed);
    }

    pub(super) fn advance(&self, by: Progress) {
        self.shared.boxes.fetch_add(by.boxes, Relaxed);
        self.shared.accepted.fetch_add(by.accepted, Relaxed);
        self.shared.settled.fetch_add((by.fraction * WHOLE) as u64, Relaxed);
    }
}
