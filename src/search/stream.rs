//! The live view of a search. Results never depend on it: a batch that finds no room is dropped.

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
}

impl<Cell> Watch<Cell> {
    /// Boxes that are not `wanted`, and all their descendants, are only counted.
    pub fn new(
        run: u64,
        sender: Sender<Batch<Cell>>,
        wanted: impl Fn(&Cell) -> bool + Send + Sync + 'static,
    ) -> Self {
        Self { run, sender, wanted: Box::new(wanted) }
    }

    pub(super) fn wants(&self, cell: &Cell) -> bool {
        (self.wanted)(cell)
    }

    pub(super) fn send(&self, events: Vec<Event<Cell>>) {
        if !events.is_empty() {
            // A viewer that is behind or gone misses these boxes, which then stay pending on its screen.
            let _ = self.sender.try_send(Batch { run: self.run, events });
        }
    }
}
