//! The boxes that first-order models in doubles cannot decide. Each gets the order and the
//! precision that it needs, and no more.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::cluster::Lump;
use super::cycle::{Certifier, Guess};
use super::examine::{Finding, Question, examine};
use super::map::Map;
use super::{Cluster, Cycle, next_precision};
use crate::dynamics::limits::{MAX_BITS, MAX_MULTIPLICITY};
use crate::dynamics::{Patch, Unresolved};
use crate::number::{Ball, Circular, DOUBLE_BITS, Magnitude, Rect, Size};
use crate::search::{Halt, Theorem};

#[derive(Debug, Default)]
pub struct Findings {
    pub cycles: Vec<Cycle>,
    pub clusters: Vec<Cluster>,
    pub unresolved: Vec<Unresolved>,
}

impl Findings {
    pub fn merged(mut self, mut other: Self) -> Self {
        self.cycles.append(&mut other.cycles);
        self.clusters.append(&mut other.clusters);
        self.unresolved.append(&mut other.unresolved);
        self
    }
}

pub struct Resolver<'a> {
    pub certifier: &'a Certifier<'a>,
    pub seeks_leaders: bool,
    pub most_boxes: u64,
    pub boxes: AtomicU64,
}

struct Task {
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
}

impl Resolver<'_> {
    /// Finds everything sought in these boxes. They share what they learn, so they run in turn.
    pub fn resolve(&self, rects: &[Rect]) -> Findings {
        let region = self.certifier.problem.region.as_ref();
        let patches = rects.iter().map(Patch::of);
        let patches =
            patches.filter_map(|patch| region.map_or(Some(patch.clone()), |region| patch.intersect(region)));
        let mut findings = Findings::default();
        self.settle(patches.collect(), MAX_MULTIPLICITY, &mut findings);
        findings
    }

    /// Lumps are sought up to `most_together`, which falls at each level of nesting.
    fn settle(&self, patches: Vec<Patch>, most_together: usize, findings: &mut Findings) {
        let start = |patch: Patch| {
            let least_radius = Some(patch.half_diagonal()).filter(|radius| !radius.is_zero());
            Task {
                patch,
                bits: DOUBLE_BITS,
                order: 1,
                least_radius: least_radius.unwrap_or(Magnitude::two_to(-64)),
            }
        };
        let mut tasks: Vec<_> = patches.into_iter().map(start).collect();
        let (mut memory, mut maps) = (Memory::default(), Vec::new());
        while let Some(task) = tasks.pop() {
            if let Some(reason) = self.must_give_up(&task) {
                findings.unresolved.push(Unresolved { rect: task.patch.bounding_rect(), reason });
                continue;
            }
            let Some(cover) = task.cover() else {
                tasks.push(Task { bits: next_precision(task.bits), ..task });
                continue;
            };
            if memory.settled.iter().any(|settled| cover.is_inside(settled)) {
                continue;
            }
            let within = match self.examine(&task, &cover, &mut maps) {
                Finding::Empty => continue,
                Finding::Noisy => {
                    tasks.push(Task { bits: next_precision(task.bits), ..task });
                    continue;
                }
                Finding::Truncated if task.order <= MAX_MULTIPLICITY => {
                    tasks.push(Task { order: (2 * task.order).max(4), ..task });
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
                        self.take_lump(&cover, &target, count, &mut memory, findings);
                    }
                    within
                }
            };
            tasks.extend(task.children(&cover, within));
        }
    }

    fn must_give_up(&self, task: &Task) -> Option<&'static str> {
        let spent = self.boxes.load(Relaxed) >= self.most_boxes;
        let halt = self.certifier.control.halted().or(spent.then_some(Halt::BoxLimit));
        halt.map(Halt::reason).or((task.bits > MAX_BITS).then_some("precision limit"))
    }

    fn examine(&self, task: &Task, disc: &Ball, maps: &mut Vec<Map<Ball>>) -> Finding {
        self.boxes.fetch_add(1, Relaxed);
        let problem = self.certifier.problem;
        let question = Question {
            disc,
            steps: problem.steps() as usize,
            order: task.order,
            seeks_leaders: self.seeks_leaders,
        };
        if task.bits == DOUBLE_BITS {
            return if problem.fits_doubles() {
                examine(&self.certifier.doubles, &question)
            } else {
                Finding::Noisy
            };
        }
        let known = maps.iter().position(|map| map.bits == task.bits).unwrap_or_else(|| {
            maps.push(Map::new(problem, task.bits));
            maps.len() - 1
        });
        examine(&maps[known], &question)
    }

    /// The cycle of the one solution in `cover`, which lies in `within`.
    fn certify(&self, within: &Ball, cover: &Ball, bits: u32) -> Option<Cycle> {
        let steps = self.certifier.problem.steps() as usize;
        let cycle = self.certifier.certify(Guess { point: within, bits, steps, proof: Theorem::Rouche })?;
        let first = &cycle.points()[0];
        (first.ball().is_inside(cover) || within.is_inside(&first.surround())).then_some(cycle)
    }

    fn take_lump(
        &self,
        cover: &Ball,
        target: &Ball,
        count: usize,
        memory: &mut Memory,
        findings: &mut Findings,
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
        let Some(mut lump) = self.certifier.lump(&target.with_radius(distance.shifted(1)), count) else {
            return;
        };
        // A search for leaders meets one cluster of a cycle; the others are its images.
        for _ in 0..self.certifier.problem.steps() {
            if memory.settled.iter().any(|settled| lump.inner.is_inside(settled)) {
                return;
            }
            memory.settled.push(lump.outer.clone());
            let Lump { cluster: Some(cluster), .. } = &lump else {
                return self.settle(vec![Patch::around(&lump.inner)], count - 1, findings);
            };
            findings.clusters.push(cluster.clone());
            match self.seeks_leaders.then(|| self.certifier.next_lump(&lump, count)).flatten() {
                Some(next) => lump = next,
                None => return,
            }
        }
    }
}

impl Task {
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
