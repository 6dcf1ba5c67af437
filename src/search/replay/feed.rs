//! A viewer's end of a running search's stream.

use std::sync::Mutex;

use crate::lock::locked;
use crate::number::Rect;
use crate::search::Watch;
use crate::search::replay::{Census, Lens, Live, Piece};

/// Batches that may wait in the channel. Beyond that the search drops them rather than slow down.
const BACKLOG: usize = 1024;

pub struct Feed {
    stamp: u64,
    lens: Lens,
    live: Mutex<Option<Live>>,
    /// Apart from the tree, so that the UI thread never waits while that is being drawn.
    census: Mutex<Option<Census>>,
}

impl Feed {
    /// Boxes that `lens` does not resolve are only counted.
    pub fn new(stamp: u64, lens: Lens) -> Self {
        Self { stamp, lens, live: Mutex::default(), census: Mutex::default() }
    }

    /// Runs `search`, collecting its events on a thread outside its pool. `shadow` projects a box.
    pub fn watch<Cell: Send, R>(
        &self,
        root: &Cell,
        shadow: impl Fn(&Cell) -> Rect + Copy + Send + Sync + 'static,
        search: impl FnOnce(&Watch<Cell>) -> R,
    ) -> R {
        let (sender, batches) = crossbeam_channel::bounded(BACKLOG);
        let lens = self.lens;
        *locked(&self.live) = Some(Live::new(shadow(root), lens));
        std::thread::scope(|scope| {
            let watch = Watch::new(self.stamp, sender, move |cell| lens.resolves(&shadow(cell)));
            scope.spawn(move || {
                for batch in batches.iter().filter(|batch| batch.run == self.stamp) {
                    if let Some(live) = locked(&self.live).as_mut() {
                        batch.events.iter().for_each(|event| live.absorb(event, shadow));
                        *locked(&self.census) = Some(live.census());
                    }
                }
            });
            search(&watch)
        })
    }

    /// None until the stream has brought something.
    pub fn census(&self) -> Option<Census> {
        *locked(&self.census)
    }

    pub fn pieces(&self, lens: &Lens) -> Vec<Piece> {
        locked(&self.live).as_ref().map(|live| live.pieces(lens)).unwrap_or_default()
    }
}
