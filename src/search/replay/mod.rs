//! The subdivision as something to look at: recorded, put in order, and cut to what a screen shows.
//!
//! Only each box's shadow on a plane is kept, so one viewer serves every kind of problem. The box
//! itself is recomputed by following a [`trail`].

mod feed;
mod live;
mod record;
mod schedule;
#[cfg(test)]
mod tests;
mod tree;

pub use feed::Feed;
pub use live::Live;
pub use record::{Extent, record, trail};
pub use schedule::{Census, Order};
pub use tree::{Curvature, Lens, NodeId, Piece, State, Tree};

use super::Class;
use schedule::Schedule;

/// A recorded subdivision. It depends on the stepper and the extent alone, never on the threads.
///
/// A *position* counts the boxes evaluated so far in some [`Order`], from 0 to [`Replay::boxes`].
#[derive(Debug)]
pub struct Replay {
    tree: Tree,
    /// Indexed by `Order as usize`.
    schedules: [Schedule; 2],
    /// For each node, how to draw its whole subtree as one speck.
    summaries: Vec<State>,
    /// For each node, how many boxes of its subtree were evaluated.
    sizes: Vec<u32>,
}

impl Replay {
    /// The nodes of `tree` must be in breadth-first order.
    fn new(tree: Tree) -> Self {
        let (breadth, depth) = rayon::join(
            || Schedule::new(&tree, Order::BreadthFirst),
            || Schedule::new(&tree, Order::DepthFirst),
        );
        let mut summaries = vec![State::SummedUp; tree.size()];
        let mut sizes = vec![0; tree.size()];
        for node in tree.nodes().rev() {
            let Some(verdict) = tree.verdict(node) else { continue };
            sizes[node as usize] = 1 + tree.children(node).map(|child| sizes[child as usize]).sum::<u32>();
            let below = tree.parts(node).map(|child| summaries[child as usize]);
            summaries[node as usize] =
                below.max_by_key(|state| prominence(*state)).unwrap_or(State::Decided(verdict.class()));
        }
        Self { tree, schedules: [breadth, depth], summaries, sizes }
    }

    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// How many boxes were evaluated: the last position.
    pub fn boxes(&self) -> usize {
        self.schedules[0].sequence.len()
    }

    /// Whether no box was left out, so that no closer look could add anything.
    pub fn is_whole(&self) -> bool {
        self.boxes() == self.tree.size()
    }

    /// The box whose evaluation leads from `position` to the next one.
    pub fn next_box(&self, order: Order, position: usize) -> Option<NodeId> {
        self.schedule(order).sequence.get(position).copied()
    }

    pub fn census(&self, order: Order, position: usize) -> Census {
        self.schedule(order).census(&self.tree, position.min(self.boxes()))
    }

    /// The positions at which the search moves to another level, with the first and the last.
    pub fn level_changes(&self, order: Order) -> &[u32] {
        &self.schedule(order).level_changes
    }

    /// When, from 0 to 1, a showing of the whole replay reaches `position`. Large boxes get more of
    /// the time than small ones, or the first levels would be over within a frame.
    pub fn time_of(&self, order: Order, position: usize) -> f64 {
        self.schedule(order).clock[position.min(self.boxes())]
    }

    /// The inverse of [`Replay::time_of`].
    pub fn position_at(&self, order: Order, time: f64) -> usize {
        self.schedule(order).clock.partition_point(|&tick| tick <= time).saturating_sub(1)
    }

    /// The same moment as `position` in `other`, a recording of the same search to another extent.
    pub fn position_like(&self, other: &Self, order: Order, position: usize) -> usize {
        let Some(node) = other.next_box(order, position) else { return self.boxes() };
        let path = other.tree.path(node);
        let moment = |path: Vec<u8>| (if order == Order::BreadthFirst { path.len() } else { 0 }, path);
        let sought = moment(path);
        self.schedule(order).sequence.partition_point(|&node| moment(self.tree.path(node)) < sought)
    }

    /// What there is to see at `position`: pieces that cover the starting box within the lens. The
    /// work depends on the lens, not on the length of the recording.
    pub fn pieces(&self, order: Order, position: usize, lens: &Lens) -> Vec<Piece> {
        let schedule = self.schedule(order);
        let passed = |turn: u32| (turn as usize) < position || position >= self.boxes();
        let mut pieces = self.tree.pieces(
            lens,
            |node| passed(schedule.turn[node as usize]),
            |node| match passed(schedule.last_turn[node as usize]) {
                true => self.summaries[node as usize],
                false => State::Pending,
            },
        );
        for piece in pieces.iter_mut().filter(|piece| piece.boxes > 0) {
            piece.boxes = self.sizes[piece.node as usize].max(1);
        }
        pieces
    }

    fn schedule(&self, order: Order) -> &Schedule {
        &self.schedules[order as usize]
    }
}

/// A speck shows its most prominent part, so it looks empty only if all of it is.
fn prominence(state: State) -> u8 {
    match state {
        State::Pending | State::SummedUp => 4,
        State::Decided(Class::Deferred) => 3,
        State::Decided(Class::Accepted) => 2,
        State::Decided(Class::Elsewhere) => 1,
        State::Decided(_) => 0,
    }
}
