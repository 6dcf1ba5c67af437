//! A value that is computed off the UI thread, and again whenever its key changes.

use std::time::Instant;

use egui::Context;

use super::job::{GRACE, Job};
use crate::search::Control;

pub struct Cached<Key, Value: Send + 'static> {
    /// The last one asked for.
    key: Option<Key>,
    state: Freshness,
    value: Option<Value>,
    /// With each value it says whether that took too long to wait for.
    job: Option<Job<(Value, bool)>>,
    was_slow: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Freshness {
    /// No work has begun for the key. Any job is for an older one.
    Outdated,
    Awaited,
    Current,
}

impl<Key, Value: Send> Default for Cached<Key, Value> {
    fn default() -> Self {
        Self { key: None, state: Freshness::Awaited, value: None, job: None, was_slow: false }
    }
}

impl<Key: PartialEq, Value: Send> Cached<Key, Value> {
    /// Call once a frame. `key` must tell apart all that `work` depends on. Returns whether a value arrived.
    pub fn refresh(
        &mut self,
        ctx: &Context,
        key: Key,
        work: impl FnOnce(&Control) -> Value + Send + 'static,
    ) -> bool {
        self.stream(ctx, key, |control, deliver| deliver(work(control)))
    }

    /// The same, for work that delivers any number of ever better values.
    ///
    /// When the key changes, older work is told to stop. Its first value is still waited for, or nothing
    /// would show during a drag.
    pub fn stream(
        &mut self,
        ctx: &Context,
        key: Key,
        work: impl FnOnce(&Control, &dyn Fn(Value)) + Send + 'static,
    ) -> bool {
        if self.key.as_ref() != Some(&key) {
            self.stop();
            if self.state == Freshness::Current {
                self.job = None;
            }
            self.key = Some(key);
            self.state = Freshness::Outdated;
        }
        let mut has_arrived = self.collect();
        if self.state == Freshness::Outdated && (self.job.is_none() || has_arrived) {
            let job = Job::stream(ctx, |control, outbox| {
                let start = Instant::now();
                work(control, &|value| outbox.send((value, start.elapsed() > GRACE)));
            });
            self.job = Some(job.unhurried(self.was_slow));
            self.state = Freshness::Awaited;
            has_arrived |= self.collect();
        }
        has_arrived
    }

    fn collect(&mut self) -> bool {
        let Some(job) = &mut self.job else { return false };
        let newest = std::iter::from_fn(|| job.poll()).last();
        let has_arrived = newest.is_some();
        if let Some((value, was_slow)) = newest {
            self.value = Some(value);
            self.was_slow = was_slow;
            if self.state == Freshness::Awaited {
                self.state = Freshness::Current;
            }
        }
        if !job.is_running() {
            self.job = None;
            // Work that ended without a value is not tried again for the same key.
            if self.state == Freshness::Awaited {
                self.value = None;
            }
        }
        has_arrived
    }

    /// The last value, whatever its key.
    pub fn latest(&self) -> Option<&Value> {
        self.value.as_ref()
    }

    /// The value for the last key.
    pub fn current(&self) -> Option<&Value> {
        if self.state == Freshness::Current { self.latest() } else { None }
    }

    pub fn is_busy(&self) -> bool {
        self.job.is_some()
    }

    /// Tells the work to stop, and keeps what it has delivered.
    pub fn stop(&self) {
        if let Some(job) = &self.job {
            job.control().stop();
        }
    }
}

#[test]
fn work_is_done_once_for_a_key_and_older_work_is_stopped() {
    let ctx = Context::default();
    let mut cached = Cached::default();
    let endless = |control: &Control| {
        while control.halted().is_none() {
            std::thread::yield_now();
        }
        "stopped"
    };
    assert!(!cached.refresh(&ctx, 1, endless) && cached.is_busy());
    while cached.is_busy() {
        cached.refresh(&ctx, 2, |_| "second");
    }
    assert_eq!(cached.current(), Some(&"second"));
    assert!(!cached.refresh(&ctx, 2, |_| "again") && !cached.is_busy());
    cached.refresh(&ctx, 3, endless);
    assert_eq!((cached.latest(), cached.current()), (Some(&"second"), None));
}
