//! No solution is listed twice.
//!
//! Every certified disc is isolated, so two discs that come near each other hold the same solution.
//! A sweep by height finds every such pair, which leaves the printed boxes pairwise disjoint.

use std::cmp::{Ordering, Reverse};
use std::slice;

use rayon::prelude::*;

use super::leader::{self, STRETCH};
use super::{Cycle, Enclosure, Solution, Unresolved};
use crate::number::ROUNDOFF;

/// Runs longer than this are sorted again exactly, rather than compared pair by pair.
const SHORT_RUN: usize = 12;

/// The heights that a point's printed box may reach: `low` to `low + extent`.
#[derive(Clone, Copy)]
struct Span {
    low: f64,
    extent: f32,
    /// owner × stride + index in the owner.
    id: u32,
}

impl Span {
    const UNUSED: Self = Self { low: f64::INFINITY, extent: 0.0, id: 0 };

    /// Three radii hold the printed box, and 16u|z| covers the rounding of heights and of their sums.
    fn of(point: &Enclosure, id: usize) -> Self {
        let disc = point.disc();
        let reach = 3.0 * STRETCH * disc.radius + 16.0 * ROUNDOFF * disc.centre.l1_norm();
        Self {
            low: leader::height(disc.centre) - reach,
            extent: ((2.0 * reach) as f32).next_up(),
            id: id as u32,
        }
    }
}

fn order(a: &Cycle, b: &Cycle) -> Ordering {
    let pairs = a.points().iter().zip(b.points()).chain([(a.multiplier(), b.multiplier())]);
    let position = || pairs.map(|(a, b)| a.order(b)).find(|order| order.is_ne()).unwrap_or(Ordering::Equal);
    a.period().cmp(&b.period()).then_with(position).then_with(|| a.proof().name().cmp(b.proof().name()))
}

impl Solution {
    /// Puts the findings in an order that does not depend on the threads, and drops repeats.
    pub(super) fn make_distinct(&mut self) {
        self.cycles.par_iter_mut().for_each(Cycle::put_leader_first);
        self.cycles.par_sort_unstable_by(order);
        self.cycles.dedup_by(|a, b| a.points()[0].is_near(&b.points()[0]));
        self.clusters.sort_by(|a, b| a.enclosure().order(b.enclosure()));
        self.clusters.sort_by_key(|cluster| Reverse(cluster.multiplicity()));

        // Of two owners that meet, the earlier holds all that the later does at that place.
        let clusters = self.clusters.iter().map(|cluster| slice::from_ref(cluster.enclosure()));
        let owners: Vec<_> = clusters.chain(self.cycles.iter().map(Cycle::points)).collect();
        let mut repeated = vec![false; owners.len()];
        for (earlier, later) in meetings(&owners) {
            if earlier < self.clusters.len() && later >= self.clusters.len() {
                let reason = "its cycle passes through a cluster";
                self.unresolved.extend(
                    owners[later].iter().map(|point| Unresolved { rect: point.bounding_rect(), reason }),
                );
            }
            repeated[later] = true;
        }
        let mut repeated = repeated.into_iter();
        self.clusters.retain(|_| repeated.next() == Some(false));
        self.cycles.retain(|_| repeated.next() == Some(false));
    }
}

/// The pairs of owners, earlier first, that have points near each other.
fn meetings(owners: &[&[Enclosure]]) -> Vec<(usize, usize)> {
    let stride = owners.iter().map(|points| points.len()).max().unwrap_or(1);
    let mut spans: Vec<_> = (0..owners.len() * stride)
        .into_par_iter()
        .map(|id| owners[id / stride].get(id % stride).map_or(Span::UNUSED, |point| Span::of(point, id)))
        .collect();
    spans.par_sort_unstable_by(|a, b| a.low.total_cmp(&b.low));
    spans.truncate(owners.iter().map(|points| points.len()).sum());

    let mut top = f64::NEG_INFINITY;
    let runs = spans.chunk_by(|before, after| {
        top = top.max(before.low + f64::from(before.extent));
        after.low <= top
    });
    let runs: Vec<_> = runs.filter(|run| run.len() > 1).collect();
    let locate = |span: &Span| {
        (span.id as usize / stride, &owners[span.id as usize / stride][span.id as usize % stride])
    };
    let mut pairs: Vec<_> =
        runs.par_iter().flat_map_iter(|run| meetings_in_run(run.iter().map(locate).collect())).collect();
    pairs.sort_unstable();
    pairs
}

fn meetings_in_run(mut run: Vec<(usize, &Enclosure)>) -> Vec<(usize, usize)> {
    let mut heights = Vec::new();
    if run.len() > SHORT_RUN {
        let exact = |&entry: &(usize, _)| {
            (leader::heights(&Enclosure::surround(entry.1)).exact_sides()[0].clone(), entry)
        };
        let mut sorted: Vec<_> = run.iter().map(exact).collect();
        sorted.sort_unstable_by(|a, b| a.0[0].cmp(&b.0[0]));
        (heights, run) = sorted.into_iter().unzip();
    }
    let mut pairs = Vec::new();
    for (first, &(owner, point)) in run.iter().enumerate() {
        let level = (first + 1..run.len())
            .take_while(|&next| heights.is_empty() || heights[next][0] <= heights[first][1]);
        let near =
            level.map(|next| run[next]).filter(|(other, theirs)| *other != owner && point.is_near(theirs));
        pairs.extend(near.map(|(other, _)| (owner.min(other), owner.max(other))));
    }
    pairs
}
