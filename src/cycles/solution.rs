//! What a search proved.

use super::{Cluster, Cycle, Problem};
use crate::number::Rect;
use crate::search::Tally;

/// The cycles of a [`Problem`]. Whatever it lists is proved, even if the search was cut short.
#[derive(Clone, Debug)]
pub struct Solution {
    pub(super) problem: Problem,
    pub(super) cycles: Vec<Cycle>,
    pub(super) clusters: Vec<Cluster>,
    pub(super) unresolved: Vec<Unresolved>,
    pub(super) boxes: u64,
    /// The subdivision in doubles, by level and verdict.
    pub(crate) tally: Tally,
}

/// A box that may hold, or lead to, something sought which is not listed.
#[derive(Clone, Debug, PartialEq)]
pub struct Unresolved {
    pub(crate) rect: Rect,
    pub(crate) reason: &'static str,
}

impl Unresolved {
    /// Lower and upper bounds of the real part, as decimals rounded outward.
    pub fn re(&self) -> [String; 2] {
        self.rect.re.decimal()
    }

    /// Lower and upper bounds of the imaginary part, as decimals rounded outward.
    pub fn im(&self) -> [String; 2] {
        self.rect.im.decimal()
    }

    /// Why it was left, such as `time limit`.
    pub fn reason(&self) -> &str {
        self.reason
    }
}

impl Solution {
    pub(super) fn empty(problem: &Problem) -> Self {
        Self {
            problem: problem.clone(),
            cycles: Vec::new(),
            clusters: Vec::new(),
            unresolved: Vec::new(),
            boxes: 0,
            tally: Tally::default(),
        }
    }

    /// The problem that was solved.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// Each cycle once, by period and then by position.
    pub fn cycles(&self) -> &[Cycle] {
        &self.cycles
    }

    /// The solutions that could not be told apart. They lie on none of the listed cycles. With a region,
    /// a cycle through a cluster has all its points in listed clusters, inside the region or not.
    pub fn clusters(&self) -> &[Cluster] {
        &self.clusters
    }

    /// Where the rest lies, if the answer is not complete. Each missing cycle has a point in one of these
    /// boxes, or with [`Period::Auto`](super::Period::Auto) attracts a critical point in one.
    pub fn unresolved(&self) -> &[Unresolved] {
        &self.unresolved
    }

    /// Whether everything sought is proved to lie in a listed cycle or cluster.
    pub fn is_complete(&self) -> bool {
        self.unresolved.is_empty()
    }

    /// The number of points on the listed cycles.
    pub fn points(&self) -> u64 {
        self.cycles.iter().map(|cycle| cycle.period() as u64).sum()
    }

    /// The listed solutions, counted with multiplicity.
    pub(crate) fn counted(&self) -> u64 {
        self.points() + self.clusters.iter().map(|cluster| cluster.multiplicity() as u64).sum::<u64>()
    }

    /// The number of boxes evaluated. It may change between releases.
    pub fn boxes(&self) -> u64 {
        self.boxes
    }
}
