//! The tree of a running search, as far as its stream has reported it.

use std::collections::HashMap;

use smallvec::SmallVec;

use super::{Census, Lens, NodeId, Piece, State, Tree};
use crate::number::Rect;
use crate::search::Event;

/// Bounds the memory. Later events are ignored, and their boxes stay pending.
const MOST_NODES: usize = 1_000_000;

/// A box whose event was lost stays pending with all that is below it.
#[derive(Debug)]
pub struct Live {
    tree: Tree,
    /// The filter of the stream: no event will come for a box that this does not resolve.
    lens: Lens,
    /// Pending nodes by level and shadow. Boxes that share both look alike, so either may take an event.
    awaited: HashMap<(u32, [u64; 4]), SmallVec<[NodeId; 2]>>,
    census: Census,
}

impl Live {
    pub fn new(root: Rect, lens: Lens) -> Self {
        let awaited = HashMap::from([((0, root.corner_bits()), SmallVec::from_slice(&[0]))]);
        Self { tree: Tree::new(root), lens, awaited, census: Census::START }
    }

    pub fn absorb<Cell>(&mut self, event: &Event<Cell>, shadow: impl Fn(&Cell) -> Rect) {
        let place = (event.level, shadow(&event.cell).corner_bits());
        if self.tree.size() >= MOST_NODES {
            return;
        }
        let Some(alike) = self.awaited.get_mut(&place) else {
            return;
        };
        let Some(node) = alike.pop() else { return };
        if alike.is_empty() {
            self.awaited.remove(&place);
        }
        self.tree.decide(node, event.verdict, event.children.iter().map(shadow));
        let mut awaited = 0;
        for child in self.tree.children(node).filter(|&child| self.lens.resolves(&self.tree.shadow(child))) {
            self.awaited
                .entry((event.level + 1, self.tree.shadow(child).corner_bits()))
                .or_default()
                .push(child);
            awaited += 1;
        }
        self.census.count(event.verdict, awaited);
    }

    /// Counts the reported boxes only.
    pub fn census(&self) -> Census {
        self.census
    }

    /// Pieces that cover the starting box within `lens`.
    pub fn pieces(&self, lens: &Lens) -> Vec<Piece> {
        let is_passed =
            |node| self.tree.verdict(node).is_some() || self.lens.is_speck(&self.tree.shadow(node));
        self.tree.pieces(lens, is_passed, |_| State::SummedUp)
    }
}
