//! What a search proved.

use super::found::Found;
use super::unresolved::Unresolved;
use super::{Cluster, Cycle, Problem};
use crate::number::Rect;
use crate::search::{Control, Error, Watch};

/// The cycles of a [`Problem`]. Whatever it lists is proved, even if the search was cut short.
#[derive(Clone, Debug)]
pub struct Solution {
    problem: Problem,
    pub(crate) found: Found,
}

impl Solution {
    /// The problem that was solved.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// Each cycle once, by period and then by position.
    pub fn cycles(&self) -> &[Cycle] {
        &self.found.cycles
    }

    /// The solutions that could not be told apart. They lie on none of the listed cycles. With a region,
    /// a cycle through a cluster has all its points in listed clusters, inside the region or not.
    pub fn clusters(&self) -> &[Cluster] {
        &self.found.clusters
    }

    /// Where the rest lies, if the answer is not complete. Each missing cycle has a point in one of these
    /// boxes, or with [`Period::Auto`](super::Period::Auto) attracts a critical point in one.
    pub fn unresolved(&self) -> &[Unresolved] {
        &self.found.unresolved
    }

    /// Whether everything sought is proved to lie in a listed cycle or cluster.
    pub fn is_complete(&self) -> bool {
        self.found.is_complete()
    }

    /// The number of points on the listed cycles.
    pub fn points(&self) -> u64 {
        self.found.points()
    }

    /// The number of boxes evaluated. It may change between releases.
    pub fn boxes(&self) -> u64 {
        self.found.tally.boxes()
    }
}

impl Problem {
    /// Finds the cycles, on the current rayon pool.
    ///
    /// If the solution [is complete](Solution::is_complete), it lists every cycle sought, once. If
    /// not, what it lists is still proved, and its [unresolved boxes](Solution::unresolved) lead to the rest.
    ///
    /// # Errors
    /// If every point is periodic, or a region holds more solutions than can be listed.
    pub fn solve(&self, control: &Control) -> Result<Solution, Error> {
        self.solve_watched(control, None)
    }

    /// `solve`, sending the subdivision's boxes to a viewer if there is one.
    pub(crate) fn solve_watched(
        &self,
        control: &Control,
        watch: Option<&Watch<Rect>>,
    ) -> Result<Solution, Error> {
        Ok(Solution { found: self.equation.solve(control, watch)?, problem: self.clone() })
    }
}
