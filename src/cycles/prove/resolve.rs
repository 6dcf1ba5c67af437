//! The boxes that first-order models in doubles cannot decide. Each gets the order and the
//! precision that it needs, and no more.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use super::cluster::Group;
use super::cycle::{Certifier, Guess};
use super::examine::{Examination, Finding, examine};
use super::map::Evaluator;
use super::{Cluster, Cycle, next_precision};
use crate::cycles::limits::{MAX_BITS, MAX_MULTIPLICITY, MAX_UNRESOLVED};
use crate::cycles::region::Visit;
use crate::cycles::{Patch, Unresolved};
use crate::number::{Ball, Circular, DOUBLE_BITS, Magnitude, Rect, Size};
use crate::search::{Halt, Theorem};

#[derive(Debug, Default)]
pub struct Resolved {
    pub cycles: Vec<Cycle>,
    pub clusters: Vec<Cluster>,
    pub unresolved: Vec<Unresolved>,
}

impl Resolved {
    fn merged(mut self, mut other: Self) -> Self {
        self.cycles.append(&mut other.cycles);
        self.clusters.append(&mut other.clusters);
        self.unresolved.append(&mut other.unresolved);
        self
    }
}

pub struct Resolver<'a> {
    pub certifier: &'a Certifier<'a>,
    /// Only the parts of boxes that lie in this are searched.
    pub within: Option<&'a Patch>,
    pub seeks_leaders: bool,
    /// What has already ended the search, if anything.
    pub earlier_halt: Option<Halt>,
    pub most_boxes: u64,
    pub boxes: AtomicU64,
}

struct HardBox {
    patch: Patch,
    bits: u32,
    order: usize,
    /// The least radius of its cover, which matters only if the patch is nearly a point.
    least_radius: Magnitude,
}

/// What the boxes near one lump have in common.
#[derive(Default)]
struct Memory {
    /// Discs whose solutions have all been dealt with.
    settled: Vec<Ball>,
    /// Where a lump of this many has been sought.
    tried: Vec<(Ball, usize)>,
    /// f at each precision used so far.
    maps: Vec<Evaluator<Ball>>,
}

impl Resolver<'_> {
    /// Finds everything sought in these boxes, on the current rayon pool. The `related` ones share what
    /// they learn, so they run in turn.
    pub fn resolve(&self, separate: &[Rect], related: &[Rect]) -> Resolved {
        let (first, second) = rayon::join(|| self.resolve_each(separate), || self.resolve_in_turn(related));
        first.merged(second)
    }

    fn resolve_each(&self, rects: &[Rect]) -> Resolved {
        let taken = AtomicUsize::new(0);
        let work = |_| {
            let mut findings = Resolved::default();
            while self.halt().is_none()
                && let Some(rect) = rects.get(taken.fetch_add(1, Relaxed))
            {
                self.resolve_box(rect, &mut Memory::default(), &mut findings);
            }
            findings
        };
        let workers = (0..rayon::current_num_threads().min(rects.len())).into_par_iter();
        let mut findings = workers.map(work).reduce(Resolved::default, Resolved::merged);
        self.abandon(rects.get(taken.into_inner()..).unwrap_or_default(), &mut findings);
        findings
    }

    fn resolve_in_turn(&self, mut rects: &[Rect]) -> Resolved {
        let mut findings = Resolved::default();
        let mut memory = Memory::default();
        while self.halt().is_none()
            && let Some(rect) = rects.split_off_last()
        {
            self.resolve_box(rect, &mut memory, &mut findings);
        }
        self.abandon(rects, &mut findings);
        findings
    }

    /// Lists the boxes that a halt has left untouched.
    fn abandon(&self, rects: &[Rect], findings: &mut Resolved) {
        let Some(reason) = self.halt().map(Halt::reason) else { return };
        if rects.len() > MAX_UNRESOLVED {
            findings.unresolved.push(self.certifier.problem.everything(reason));
        } else {
            findings.unresolved.extend(rects.iter().map(|&rect| Unresolved { rect, reason }));
        }
    }

    fn resolve_box(&self, rect: &Rect, memory: &mut Memory, findings: &mut Resolved) {
        let whole = Patch::of(rect);
        let part = match self.within {
            Some(region) => whole.intersect(region),
            None => Some(whole),
        };
        if let Some(patch) = part {
            self.settle(patch, MAX_MULTIPLICITY, memory, findings);
        }
    }

    /// Lumps are sought up to `most_together`, which falls at each level of nesting.
    fn settle(&self, patch: Patch, most_together: usize, memory: &mut Memory, findings: &mut Resolved) {
        let radius = patch.half_diagonal();
        let least_radius = if radius.is_zero() { Magnitude::two_to(-64) } else { radius };
        let mut tasks = vec![HardBox { patch, bits: DOUBLE_BITS, order: 1, least_radius }];
        while let Some(task) = tasks.pop() {
            if let Some(reason) = self.must_give_up(&task) {
                findings.unresolved.push(Unresolved { rect: task.patch.bounding_rect(), reason });
                continue;
            }
            let Some(cover) = task.cover() else {
                tasks.push(HardBox { bits: next_precision(task.bits), ..task });
                continue;
            };
            if memory.settled.iter().any(|settled| cover.is_inside(settled)) {
                continue;
            }
            let Some(finding) = self.examine(&task, &cover, &mut memory.maps) else {
                tasks.push(task);
                continue;
            };
            let within = match finding {
                Finding::Empty => continue,
                Finding::Noisy => {
                    tasks.push(HardBox { bits: next_precision(task.bits), ..task });
                    continue;
                }
                Finding::Truncated if task.order <= MAX_MULTIPLICITY => {
                    tasks.push(HardBox { order: (2 * task.order).max(4), ..task });
                    continue;
                }
                Finding::Truncated => None,
                Finding::Single(within) => {
                    let is_ours = task.patch.intersect(&Patch::around(&within)).is_some();
                    if let Some(cycle) = is_ours.then(|| self.certify(&within, &cover, task.bits)).flatten() {
                        findings.cycles.push(cycle);
                        continue;
                    }
                    Some(within)
                }
                Finding::Open { within, lump } => {
                    if let Some((target, count)) = lump.filter(|(_, count)| *count <= most_together) {
                        self.take_lump(&cover, &target, count, memory, findings);
                    }
                    within
                }
            };
            tasks.extend(task.children(&cover, within));
        }
    }

    fn halt(&self) -> Option<Halt> {
        let spent = self.boxes.load(Relaxed) >= self.most_boxes;
        self.earlier_halt.or(self.certifier.control.halted()).or(spent.then_some(Halt::BoxLimit))
    }

    fn must_give_up(&self, task: &HardBox) -> Option<&'static str> {
        self.halt().map(Halt::reason).or((task.bits > MAX_BITS).then_some("precision limit"))
    }

    /// `None` if the search is halted.
    fn examine(&self, task: &HardBox, disc: &Ball, maps: &mut Vec<Evaluator<Ball>>) -> Option<Finding> {
        self.boxes.fetch_add(1, Relaxed);
        let problem = self.certifier.problem;
        let question = Examination {
            disc,
            steps: problem.steps() as usize,
            order: task.order,
            seeks_leaders: self.seeks_leaders,
        };
        if task.bits == DOUBLE_BITS {
            return if problem.fits_doubles() {
                examine(&self.certifier.doubles, &question)
            } else {
                Some(Finding::Noisy)
            };
        }
        let known = maps.iter().position(|map| map.bits == task.bits).unwrap_or_else(|| {
            maps.push(self.certifier.map(task.bits));
            maps.len() - 1
        });
        examine(&maps[known], &question)
    }

    /// The cycle of the one solution in `cover`, which lies in `within`.
    fn certify(&self, within: &Ball, cover: &Ball, bits: u32) -> Option<Cycle> {
        let steps = self.certifier.problem.steps() as usize;
        let cycle = self.certifier.certify(Guess { point: within, bits, steps, proof: Theorem::Rouche })?;
        let first = &cycle.points()[0];
        let is_that_one = first.ball().is_inside(cover) || within.is_inside(&first.surround());
        is_that_one.then(|| cycle.with_leader_first())
    }

    fn take_lump(
        &self,
        cover: &Ball,
        target: &Ball,
        count: usize,
        memory: &mut Memory,
        findings: &mut Resolved,
    ) {
        let distance = target.minus(cover).upper();
        let was_tried = |(disc, tried): &(Ball, usize)| {
            *tried == count && distance > disc.radius() && target.is_inside(disc)
        };
        if memory.settled.iter().any(|settled| target.is_inside(settled))
            || memory.tried.iter().any(was_tried)
        {
            return;
        }
        memory.tried.push((target.with_radius(distance.shifted(-2)), count));
        let Some(lump) = self.certifier.lump(&target.with_radius(distance.shifted(1)), count) else {
            return;
        };
        if memory.settled.iter().any(|settled| lump.inner.is_inside(settled)) {
            return;
        }
        // A search for leaders, or in a region, meets one cluster of a cycle; the others are its images.
        let mut orbit = vec![lump];
        let must_follow = self.seeks_leaders || self.certifier.region.is_some();
        let is_closed = must_follow && self.follow(&mut orbit, count);
        let visit = self.place(&orbit, is_closed, findings);
        for Group { inner, outer, cluster } in orbit {
            memory.settled.push(outer);
            match cluster {
                Some(mut cluster) => {
                    cluster.visit = visit;
                    findings.clusters.push(cluster);
                }
                None => self.settle(Patch::around(&inner), count - 1, &mut Memory::default(), findings),
            }
        }
    }

    /// Adds the images of the last lump, for as long as they are clusters. Returns whether that led
    /// back to the first.
    fn follow(&self, orbit: &mut Vec<Group>, count: usize) -> bool {
        while let Some(last) = orbit.last().filter(|last| last.cluster.is_some()) {
            if self.certifier.maps_into(last, &orbit[0]) {
                return true;
            }
            if orbit.len() == self.certifier.problem.steps() as usize {
                break;
            }
            let Some(next) = self.certifier.next_lump(last, count) else { break };
            orbit.push(next);
        }
        false
    }

    /// Whether the cycles through these lumps have a point in the region. If the lumps are not all of
    /// their orbit, points that are sought may be missing, so a box that leads to them is unresolved.
    fn place(&self, orbit: &[Group], is_closed: bool, findings: &mut Resolved) -> Visit {
        let Some(region) = &self.certifier.region else { return Visit::Proved };
        let visit = orbit.iter().map(|lump| lump.lies_in(region)).fold(Visit::Refuted, Visit::or);
        if is_closed {
            return visit;
        }
        // A lump that is no cluster is taken apart, and its cycles are placed one by one.
        let Some(first) = &orbit[0].cluster else { return visit };
        let reason = self.halt().map_or("the orbit of a cluster could not be followed", Halt::reason);
        findings.unresolved.push(Unresolved { rect: first.enclosure().bounding_rect(), reason });
        visit.or(Visit::Undecided)
    }
}

impl HardBox {
    /// A disc that holds the patch with room to spare, if the precision can place its centre.
    fn cover(&self) -> Option<Ball> {
        let radius = self.patch.half_diagonal().or_more(self.least_radius);
        let centre = Ball::enclosing(&self.patch.middle(), self.bits - 2);
        (centre.radius().shifted(3) < radius).then(|| centre.widened(radius * Magnitude::of(1.0625)))
    }

    /// Contracts to the part that lies `within`, and splits that unless it has shrunk by half.
    fn children(self, cover: &Ball, within: Option<Ball>) -> Vec<Self> {
        let rest = match within.filter(|within| within.radius() < cover.radius().shifted(4)) {
            Some(within) => self.patch.intersect(&Patch::around(&within)),
            None => Some(self.patch.clone()),
        };
        let patches = match rest {
            None => Vec::new(),
            Some(rest) if rest.half_diagonal().shifted(1) < cover.radius() => vec![rest],
            Some(rest) => rest.split(),
        };
        let least_radius = cover.radius().shifted(-i64::from(self.bits / 2));
        patches.into_iter().map(|patch| Self { patch, least_radius, ..self }).collect()
    }
}
