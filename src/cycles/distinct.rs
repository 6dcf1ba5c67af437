//! No solution is listed twice.
//!
//! Every certified disc is isolated, so two discs that come near each other hold the same solution,
//! and their cycles are the same. Two copies of a cycle both hold its highest point, so a sweep of the
//! leaders by height finds every repeat. That leaves all the printed boxes pairwise disjoint.

use std::cmp::{Ordering, Reverse};

use dashu_int::IBig;
use rayon::prelude::*;

use super::equation::Equation;
use super::found::Found;
use super::limits::MAX_CYCLES_WHEN_HALTED;
use super::prove::Certifier;
use super::unresolved::Cause;
use super::{Cluster, Cycle, Enclosure, Unresolved};
use crate::holomorphic::height;
use crate::holomorphic::height::STRETCH;
use crate::number::{Circular, Disc, ROUNDOFF};
use crate::search::{Control, sort};

/// Runs longer than this are sorted again exactly, rather than compared pair by pair.
const SHORT_RUN: usize = 12;
/// About how much longer it takes to compare long numbers than doubles.
const COST_OF_LONG_NUMBERS: usize = 16;
/// About how many points can be held against a cluster in the time that one cycle takes to sort.
const POINTS_PER_CYCLE: usize = 64;

/// A point that may lead the cycle of this index.
#[derive(Clone, Copy)]
struct Candidate<'a> {
    cycle: usize,
    point: &'a Enclosure,
}

/// The lowest and the highest that a candidate may lie.
struct HeightSpan<'a, Height> {
    heights: [Height; 2],
    candidate: Candidate<'a>,
}

impl Found {
    /// Puts the findings in an order that does not depend on the threads, and drops repeats. A halt
    /// leaves no time to do that for millions of cycles, so then only some are kept.
    pub(super) fn make_distinct(&mut self, equation: &Equation, control: &Control) {
        self.drop_repeated_clusters();
        if self.drop_repeated_cycles(equation, control).is_none()
            && let Some(halt) = control.halted()
        {
            self.keep_few_cycles(Unresolved::everything(equation, Cause::Halt(halt)));
            self.drop_repeated_cycles(equation, &Control::new());
        }
    }

    /// Of two clusters that meet, the one with more solutions holds all that the other does.
    fn drop_repeated_clusters(&mut self) {
        let mut found = std::mem::take(&mut self.clusters);
        found.sort_by(|a, b| a.enclosure().order(b.enclosure()));
        found.sort_by_key(|cluster| Reverse(cluster.multiplicity()));
        for cluster in found {
            // The nearest are the last, so a repeat is soon seen.
            if !self.clusters.iter().rev().any(|kept| kept.enclosure().is_near(cluster.enclosure())) {
                self.clusters.push(cluster);
            }
        }
    }

    /// Of the copies of a cycle, the first in order stays. `None` if halted, with nothing dropped.
    fn drop_repeated_cycles(&mut self, equation: &Equation, control: &Control) -> Option<()> {
        sort(&mut self.cycles, &order, control)?;
        let mut repeated = repeats(&self.cycles, control)?;
        for (index, left) in passing_through(&self.cycles, &self.clusters, equation, control)? {
            if !repeated[index] {
                repeated[index] = true;
                self.unresolved.extend(left);
            }
        }
        let mut repeated = repeated.into_iter();
        self.cycles.retain(|_| repeated.next() == Some(false));
        Some(())
    }

    /// Keeps as many cycles as can be checked in a moment. The others' points may then be anywhere.
    fn keep_few_cycles(&mut self, everything: Unresolved) {
        let mut spent = 0;
        let is_affordable = |cycle: &&Cycle| {
            let sorting = cycle.possible_leaders().len();
            let scanning = cycle.period() * self.clusters.len() / POINTS_PER_CYCLE;
            let omitted = if self.clusters.is_empty() { 0 } else { cycle.period() - cycle.points().len() };
            let cost = if cycle.points()[0].is_in_doubles() { 1 } else { COST_OF_LONG_NUMBERS };
            spent += cost * (sorting + scanning + omitted);
            spent <= MAX_CYCLES_WHEN_HALTED
        };
        let surplus = self.cycles.len() - self.cycles.iter().rev().take_while(is_affordable).count();
        if surplus > 0 {
            let kept = self.cycles.split_off(surplus);
            let others = std::mem::replace(&mut self.cycles, kept);
            // Freeing them takes long too. Without a thread, they are freed here.
            let _ = std::thread::Builder::new().spawn(move || drop(others));
            self.unresolved = vec![everything];
        }
    }
}

fn order(a: &Cycle, b: &Cycle) -> Ordering {
    let pairs = a.points().iter().zip(b.points()).chain([(a.multiplier(), b.multiplier())]);
    let position = || pairs.map(|(a, b)| a.order(b)).find(|order| order.is_ne()).unwrap_or(Ordering::Equal);
    a.period().cmp(&b.period()).then_with(position).then_with(|| a.proof().name().cmp(b.proof().name()))
}

/// For each of the sorted cycles, whether it repeats an earlier one.
fn repeats(cycles: &[Cycle], control: &Control) -> Option<Vec<bool>> {
    let mut repeated = vec![false; cycles.len()];
    let mut spans = Vec::with_capacity(cycles.len());
    for (index, cycle) in cycles.iter().enumerate() {
        control.proceed_at(index)?;
        // Most copies are neighbours, and there may be too many to compare in pairs.
        repeated[index] = index > 0 && cycles[index - 1].points()[0].is_near(&cycle.points()[0]);
        if !repeated[index] {
            // Infinity leads only a cycle of its own, whose copies are neighbours.
            let finite = cycle.possible_leaders().iter().filter(|point| !point.is_infinity());
            let candidates = finite.map(|point| Candidate { cycle: index, point });
            spans.extend(candidates.map(span_in_doubles));
        }
    }
    sort(&mut spans, &|a, b| a.heights[0].total_cmp(&b.heights[0]), control)?;

    let mut top = f64::NEG_INFINITY;
    let runs = spans.chunk_by(|before, after| {
        top = top.max(before.heights[1]);
        after.heights[0] <= top
    });
    for run in runs.filter(|run| run.len() > 1) {
        if run.len() <= SHORT_RUN {
            mark_repeats(run, &mut repeated, control)?;
        } else {
            mark_repeats(&exact_spans(run, control)?, &mut repeated, control)?;
        }
    }
    Some(repeated)
}

/// 16u|z| covers the rounding of the height, and of the two sums.
fn span_in_doubles(candidate: Candidate) -> HeightSpan<f64> {
    let disc = candidate.point.disc();
    let height = height::of(disc.centre);
    let reach = STRETCH * disc.radius + 16.0 * ROUNDOFF * disc.centre.l1_norm();
    HeightSpan { heights: [height - reach, height + reach], candidate }
}

/// The same spans, sorted, in units as fine as the smallest of their discs.
fn exact_spans<'a>(run: &[HeightSpan<'a, f64>], control: &Control) -> Option<Vec<HeightSpan<'a, IBig>>> {
    let mut discs = Vec::with_capacity(run.len());
    for (index, span) in run.iter().enumerate() {
        control.proceed_at(index)?;
        discs.push(height::of_disc(&span.candidate.point.ball()));
    }
    let unit = discs.iter().map(|disc| disc.radius().log2() as i64).min()?;
    let mut spans = Vec::with_capacity(run.len());
    for (index, disc) in discs.into_iter().enumerate() {
        control.proceed_at(index)?;
        spans.push(HeightSpan { heights: disc.real_bounds(unit), candidate: run[index].candidate });
    }
    sort(&mut spans, &|a, b| a.heights[0].cmp(&b.heights[0]), control)?;
    Some(spans)
}

/// Marks the later of any two cycles with candidates near each other. The lowest span comes first.
fn mark_repeats<Height: PartialOrd>(
    spans: &[HeightSpan<Height>],
    repeated: &mut [bool],
    control: &Control,
) -> Option<()> {
    for (index, HeightSpan { heights: [_, top], candidate: first }) in spans.iter().enumerate() {
        let level = spans[index + 1..].iter().take_while(|span| span.heights[0] <= *top);
        for second in level.map(|span| span.candidate).filter(|second| second.cycle != first.cycle) {
            control.proceed()?;
            if first.point.is_near(second.point) {
                repeated[first.cycle.max(second.cycle)] = true;
            }
        }
    }
    Some(())
}

/// The index of each cycle that may have a point which one of the clusters counts too, and the boxes that replace it.
fn passing_through(
    cycles: &[Cycle],
    clusters: &[Cluster],
    equation: &Equation,
    control: &Control,
) -> Option<Vec<(usize, Vec<Unresolved>)>> {
    if clusters.is_empty() {
        return Some(Vec::new());
    }
    let discs: Vec<_> = clusters.iter().map(|cluster| cluster.enclosure().disc()).collect();
    let is_counted = |point: &Enclosure| {
        let own = point.disc();
        // A quick test that `is_near` is false.
        let is_far = |disc: &Disc| {
            Disc { centre: own.centre - disc.centre, radius: 4.0 * (own.radius + disc.radius) }.is_beyond(0.0)
        };
        clusters.iter().zip(&discs).any(|(cluster, disc)| !is_far(disc) && cluster.enclosure().is_near(point))
    };
    let certifier = Certifier::new(equation, control);
    let cause = Cause::ThroughCluster;
    let replaced = |(index, cycle): (usize, &Cycle)| {
        control.proceed()?;
        let Some(points) = certifier.points_of(cycle) else {
            return Some((index, vec![Unresolved::everything(equation, cause)]));
        };
        let boxes = || points.iter().map(|point| Unresolved::around(point, cause)).collect();
        points.iter().any(is_counted).then(|| (index, boxes()))
    };
    let passing = cycles.par_iter().enumerate().filter_map(replaced).collect();
    // After a halt, some cycles have not been looked at.
    control.proceed()?;
    Some(passing)
}
