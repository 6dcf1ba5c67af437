//! Work off the UI thread.
//!
//! Each job has a channel of its own, so a stale result cannot arrive, and a rayon pool of its own, so
//! a long search cannot starve a picture.

use std::cell::Cell;
use std::ops::Deref;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

use egui::Context;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::lock::locked;
use crate::search::Control;

/// For this long after its start, polling waits for a job. Quick work then shows in the same frame.
pub const GRACE: Duration = Duration::from_micros(1500);

/// All the waits of one frame take no longer than this together.
const GRACE_A_FRAME: Duration = Duration::from_millis(3);

thread_local! {
    /// What is left of that.
    static PATIENCE: Cell<Duration> = const { Cell::new(GRACE_A_FRAME) };
}

pub fn begin_frame() {
    PATIENCE.set(GRACE_A_FRAME);
}

static IDLE_POOLS: Mutex<Vec<ThreadPool>> = Mutex::new(Vec::new());

/// Dropping a job stops it.
pub struct Job<T: Send + 'static> {
    control: Control,
    /// Not a crossbeam channel: a wait on one first yields the core, which costs the UI thread several
    /// time slices while a search fills the machine.
    results: Heavy<Receiver<T>>,
    started: Instant,
    grace: Duration,
    running: bool,
}

/// Hands a job's results to the window, and wakes it.
pub struct Outbox<T> {
    sender: Sender<T>,
    ctx: Context,
}

impl<T> Outbox<T> {
    pub fn send(&self, result: T) {
        // Nobody listens to a job that was dropped, and that is no error.
        if self.sender.send(result).is_ok() {
            self.ctx.request_repaint();
        }
    }
}

impl<T: Send + 'static> Job<T> {
    /// A job with one result.
    pub fn spawn(ctx: &Context, work: impl FnOnce(&Control) -> T + Send + 'static) -> Self {
        Self::stream(ctx, |control, outbox| outbox.send(work(control)))
    }

    /// A job with any number of results.
    pub fn stream(ctx: &Context, work: impl FnOnce(&Control, &Outbox<T>) + Send + 'static) -> Self {
        let control = Control::new();
        let (sender, results) = channel();
        let theirs = control.clone();
        let ctx = ctx.clone();
        // If no thread can be had, the sender is dropped and the job ends without a result.
        let _ = std::thread::Builder::new().spawn(move || {
            on_spare_pool(|| work(&theirs, &Outbox { sender, ctx: ctx.clone() }));
            ctx.request_repaint();
        });
        Self { control, results: Heavy::new(results), started: Instant::now(), grace: GRACE, running: true }
    }

    /// For work that is known to be slow: polling never waits for it.
    #[must_use]
    pub fn unhurried(mut self, unhurried: bool) -> Self {
        self.grace = if unhurried { Duration::ZERO } else { GRACE };
        self
    }

    /// The next result, if one is ready.
    pub fn poll(&mut self) -> Option<T> {
        let start = Instant::now();
        let result =
            self.results.recv_timeout(self.grace.saturating_sub(self.started.elapsed()).min(PATIENCE.get()));
        PATIENCE.set(PATIENCE.get().saturating_sub(start.elapsed()));
        self.running &= !matches!(result, Err(RecvTimeoutError::Disconnected));
        result.ok()
    }

    /// False once polling has found that no more results will come.
    pub fn is_running(&self) -> bool {
        self.running
    }

    pub fn control(&self) -> &Control {
        &self.control
    }

    pub fn age(&self) -> Duration {
        self.started.elapsed()
    }
}

impl<T: Send + 'static> Drop for Job<T> {
    fn drop(&mut self) {
        self.control.stop();
    }
}

/// The result of a job with one result, which empties the slot when it ends.
pub fn finished<T: Send + 'static>(slot: &mut Option<Job<T>>) -> Option<T> {
    let result = slot.as_mut()?.poll();
    slot.take_if(|job| result.is_some() || !job.is_running());
    result
}

fn on_spare_pool(work: impl FnOnce() + Send) {
    let idle = || locked(&IDLE_POOLS);
    let spare = idle().pop();
    match spare.or_else(|| ThreadPoolBuilder::new().build().ok()) {
        Some(pool) => {
            pool.install(work);
            idle().push(pool);
        }
        None => work(),
    }
}

/// A value that is freed on another thread, since freeing a million cycles takes longer than a frame.
pub struct Heavy<T: Send + 'static>(Option<T>);

impl<T: Send + 'static> Heavy<T> {
    pub fn new(value: T) -> Self {
        Self(Some(value))
    }
}

impl<T: Send + 'static> Deref for Heavy<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_ref().expect("only `drop` takes the value")
    }
}

impl<T: Send + 'static> Drop for Heavy<T> {
    fn drop(&mut self) {
        static BIN: LazyLock<Sender<Box<dyn Send>>> = LazyLock::new(|| {
            let (bin, rubbish) = channel();
            let _ = std::thread::Builder::new().spawn(move || rubbish.iter().for_each(drop));
            bin
        });
        // Without that thread the value comes back in the error, and is freed here.
        let _ = BIN.send(Box::new(self.0.take()));
    }
}

/// Blocks until a short job has ended.
pub fn awaited<T: Send + 'static>(slot: &mut Option<Job<T>>) -> Option<T> {
    let mut result = None;
    while slot.is_some() {
        std::thread::yield_now();
        result = finished(slot);
    }
    result
}
