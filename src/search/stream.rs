//! The live view of a search. Results never depend on it: a batch that finds no room is dropped.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crossbeam_channel::Sender;
use smallvec::SmallVec;

use super::Verdict;

/// One evaluated box. Its children are pending until their own events arrive, in any order.
#[derive(Clone, Debug)]
pub struct Event<Cell> {
    pub cell: Cell,
    pub level: u32,
    pub verdict: Verdict,
    pub children: SmallVec<[Cell; 4]>,
}

#[derive(Clone, Debug)]
pub struct Batch<Cell> {
    /// The stamp of the run, so that a viewer can ignore stale batches.
    pub run: u64,
    pub events: Vec<Event<Cell>>,
}

type Filter<Cell> = Box<dyn Fn(&Cell) -> bool + Send + Sync>;

pub struct Watch<Cell> {
    run: u64,
    sender: Sender<Batch<Cell>>,
    wanted: Filter<Cell>,
    dropped: AtomicU64,
}

impl<Cell> Watch<Cell> {
    /// Boxes that are not `wanted`, and all their descendants, are only counted.
    pub fn new(
        run: u64,
        sender: Sender<Batch<Cell>>,
        wanted: impl Fn(&Cell) -> bool + Send + Sync + 'static,
    ) -> Self {
        Self { run, sender, wanted: Box::new(wanted), dropped: AtomicU64::new(0) }
    }

    /// How many wanted events found the channel full or closed.
    pub fn dropped(&self) -> u64 {
        self.dropped.load(Relaxed)
    }

    pub(super) fn wants(&self, cell: &Cell) -> bool {
        (self.wanted)(cell)
    }

    pub(super) fn send(&self, events: Vec<Event<Cell>>) {
        let count = events.len() as u64;
        if count > 0 && self.sender.try_send(Batch { run: self.run, events }).is_err() {
            self.dropped.fetch_add(count, Relaxed);
        }
    }
}
