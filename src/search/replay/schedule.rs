//! The order in which a replay shows its boxes.

use super::{NodeId, Tree};
use crate::search::{Class, Verdict};

/// Positions between two stored counts.
const CENSUS_EVERY: usize = 1024;

/// A box's time on screen is its share of the tree to this power. In the plane, levels then get equal
/// time if the undecided set has dimension 1.4, which is typical of a Julia set.
const DWELL_EXPONENT: f32 = 0.7;

/// No box gets less time than this, so that every position has a time of its own.
const LEAST_DWELL: f64 = 1e-9;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    #[default]
    BreadthFirst,
    DepthFirst,
}

/// The boxes so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Census {
    /// Indexed by `Class as usize`.
    pub decided: [u64; Class::ALL.len()],
    /// Made and not evaluated yet. Boxes that are summed up do not count.
    pub pending: u64,
}

impl Census {
    pub(super) const START: Self = Self { decided: [0; Class::ALL.len()], pending: 1 };

    /// `awaited` is how many of the box's children will be evaluated in turn.
    pub(super) fn count(&mut self, verdict: Verdict, awaited: usize) {
        self.decided[verdict.class() as usize] += 1;
        self.pending = self.pending + awaited as u64 - 1;
    }

    fn count_recorded(&mut self, tree: &Tree, nodes: &[NodeId]) {
        for (node, verdict) in nodes.iter().filter_map(|&node| Some((node, tree.verdict(node)?))) {
            self.count(verdict, tree.children(node).filter_map(|child| tree.verdict(child)).count());
        }
    }
}

#[derive(Debug)]
pub(super) struct Schedule {
    /// The evaluated nodes, in order.
    pub sequence: Vec<NodeId>,
    /// For each node, how many are evaluated before it.
    pub turn: Vec<u32>,
    /// For each node, the last turn in its subtree.
    pub last_turn: Vec<u32>,
    pub level_changes: Vec<u32>,
    /// For each position, its time from 0 to 1.
    pub clock: Vec<f64>,
    censuses: Vec<Census>,
}

impl Schedule {
    pub fn new(tree: &Tree, order: Order) -> Self {
        let mut sequence = Vec::new();
        let mut turn = vec![0; tree.size()];
        let mut visit = |node: NodeId| {
            turn[node as usize] = sequence.len() as u32;
            sequence.extend(tree.verdict(node).map(|_| node));
        };
        match order {
            Order::BreadthFirst => tree.nodes().for_each(visit),
            Order::DepthFirst => {
                let mut stack = vec![0];
                while let Some(node) = stack.pop() {
                    visit(node);
                    stack.extend(tree.children(node).rev());
                }
            }
        }
        let mut last_turn = turn.clone();
        for node in tree.nodes().rev() {
            let below = tree.parts(node).map(|child| last_turn[child as usize]);
            last_turn[node as usize] = below.fold(turn[node as usize], u32::max);
        }
        let is_change = |&at: &usize| {
            at == 0 || at == sequence.len() || tree.level(sequence[at - 1]) != tree.level(sequence[at])
        };
        let level_changes = (0..=sequence.len()).filter(is_change).map(|at| at as u32).collect();
        let mut census = Census::START;
        let mut censuses = vec![Census::START];
        for chunk in sequence.chunks_exact(CENSUS_EVERY) {
            census.count_recorded(tree, chunk);
            censuses.push(census);
        }
        Self { clock: clock(tree, &sequence), sequence, turn, last_turn, level_changes, censuses }
    }

    pub fn census(&self, tree: &Tree, position: usize) -> Census {
        let stored = position / CENSUS_EVERY;
        let mut census = self.censuses[stored];
        census.count_recorded(tree, &self.sequence[stored * CENSUS_EVERY..position]);
        census
    }
}

fn clock(tree: &Tree, sequence: &[NodeId]) -> Vec<f64> {
    // Hard boxes get no share, since at most scales they cannot be seen.
    let mut dwell = vec![0.0f32; tree.size()];
    dwell[0] = 1.0;
    for node in tree.nodes().filter(|&node| !tree.parts(node).is_empty()) {
        // A contraction counts as a halving, so that a long run of them takes little time.
        let parts = tree.children(node).len().max(2) as f32;
        let each = dwell[node as usize] / parts.powf(DWELL_EXPONENT);
        tree.children(node).for_each(|child| dwell[child as usize] = each);
    }
    let mut clock = vec![0.0];
    let mut now = 0.0;
    for &node in sequence {
        now += f64::from(dwell[node as usize]).max(LEAST_DWELL);
        clock.push(now);
    }
    clock.iter_mut().skip(1).for_each(|tick| *tick /= now);
    clock
}
