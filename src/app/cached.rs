//! A value that is computed off the UI thread, and again whenever its key changes.

use egui::Context;

use super::job::{Job, finished};
use crate::search::Control;

pub struct Cached<Key, Value: Send + 'static> {
    /// The key is None if the work was told to stop, so that the value may be partial.
    ready: Option<(Option<Key>, Value)>,
    job: Option<Job<Value>>,
    working_on: Option<Key>,
    outdated: bool,
}

impl<Key, Value: Send> Default for Cached<Key, Value> {
    fn default() -> Self {
        Self { ready: None, job: None, working_on: None, outdated: false }
    }
}

impl<Key: PartialEq + Clone, Value: Send> Cached<Key, Value> {
    /// Call once a frame. Older work is told to stop but is waited for, so that work too quick to
    /// heed that still shows during a drag.
    pub fn refresh(
        &mut self,
        ctx: &Context,
        key: Key,
        work: impl FnOnce(&Control) -> Value + Send + 'static,
    ) {
        if self.working_on.take_if(|old| *old != key).is_some() {
            self.job.iter().for_each(|job| job.control().stop());
        }
        self.collect(&key);
        if self.outdated && self.job.is_none() {
            (self.working_on, self.job) = (Some(key.clone()), Some(Job::spawn(ctx, work)));
            self.collect(&key);
        }
    }

    fn collect(&mut self, wanted: &Key) {
        if let Some(value) = finished(&mut self.job) {
            self.ready = Some((self.working_on.take(), value));
        }
        // Work that ended without a value is not tried again for the same key.
        let has_failed = self.job.is_none() && self.working_on.is_some();
        self.ready.take_if(|_| has_failed);
        self.outdated =
            !has_failed && self.ready.as_ref().is_none_or(|(key, _)| key.as_ref() != Some(wanted));
    }

    /// The last value, whatever its key.
    pub fn latest(&self) -> Option<&Value> {
        self.ready.as_ref().map(|(_, value)| value)
    }

    /// The value for the last key.
    pub fn current(&self) -> Option<&Value> {
        self.latest().filter(|_| !self.outdated)
    }

    pub fn is_busy(&self) -> bool {
        self.outdated
    }
}
