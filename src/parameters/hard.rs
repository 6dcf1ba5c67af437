//! The boxes of parameters that doubles cannot decide. They get exact sides, and the order and the precision that
//! they need. Neighbours may find the same parameter, so each is proved alone in a disc far larger than its box.

use std::sync::Mutex;

use super::condition::Factor;
use super::precise::{LongOrbit, SPARE_ORDER, Setback};
use super::{CentresProblem, Parameter};
use crate::lock::locked;
use crate::number::{Ball, Circular, MOST_BITS, Magnitude, Patch, Rational, Rect, Size};
use crate::search::{Control, Doubt, Reason, Step, Stepper, Theorem, Verdict};

const FIRST_BITS: u32 = 124;
/// The most zeros that one cluster can count.
const MAX_MULTIPLICITY: usize = 127;
/// Any two listed discs that are near each other lie within 2^this radii of the larger.
const ISOLATION_OCTAVES: i64 = 6;

#[derive(Clone)]
pub struct HardPatch {
    pub patch: Patch,
    bits: u32,
    order: usize,
    /// The least radius of its cover, which matters only if the patch is nearly a point.
    least_radius: Magnitude,
}

enum HardFinding {
    Empty(Reason),
    Found(Parameter),
    /// Anything sought lies in this disc, if there is one.
    Open(Option<Ball>),
    Doubt(Doubt),
    /// Zeros of different types are closer than any precision tried.
    Stuck,
}

pub struct HardParameters<'a> {
    problem: &'a CentresProblem,
    orbit: LongOrbit<'a>,
    root: HardPatch,
    pub found: Mutex<Vec<Parameter>>,
}

impl<'a> HardParameters<'a> {
    /// `None` if the box misses the region.
    pub fn new(problem: &'a CentresProblem, cell: &Rect, control: &'a Control) -> Option<Self> {
        let mut patch = Patch::of(cell);
        let least_radius = Magnitude::of(cell.diameter() + problem.grain()).shifted(-64);
        if let Some(region) = &problem.region {
            patch = patch.intersect(region)?;
        }
        let root = HardPatch { patch, bits: FIRST_BITS, order: 2, least_radius };
        Some(Self { problem, orbit: problem.long_orbit(control), root, found: Mutex::default() })
    }

    /// A box that is deferred with no child stays unresolved.
    fn decide(&self, cell: &HardPatch) -> (Verdict, Vec<HardPatch>) {
        let radius = cell.patch.half_diagonal().or_more(cell.least_radius);
        let centre = Ball::enclosing(&cell.patch.middle(), cell.bits - 2);
        let cover = centre.widened(radius * Magnitude::of(1.0625));
        let examine = |factor| {
            if centre.radius().shifted(3) < radius {
                self.examine(cell, &cover, factor)
            } else {
                HardFinding::Doubt(Doubt::Precision)
            }
        };
        let all: Vec<_> = self.problem.factors.iter().map(examine).collect();
        if self.orbit.control.halted().is_some() {
            return (Verdict::Split, vec![cell.clone()]);
        }
        let mut reason = Reason::Disjoint;
        let mut doubt = None;
        let mut findings = Vec::new();
        for finding in all {
            match finding {
                HardFinding::Empty(own) => reason = own,
                HardFinding::Doubt(own) => doubt = doubt.or(Some(own)),
                other => findings.push(other),
            }
        }
        if let Some(doubt) = doubt {
            let mut retry = cell.clone();
            if doubt == Doubt::Flat {
                retry.order *= 2;
            } else {
                retry.bits *= 2;
            }
            return (Verdict::Defer(doubt), if retry.bits > MOST_BITS { Vec::new() } else { vec![retry] });
        }
        let within = match &findings[..] {
            [] => return (Verdict::Discard(reason), Vec::new()),
            [HardFinding::Stuck, ..] => return (Verdict::Defer(Doubt::Precision), Vec::new()),
            [HardFinding::Found(parameter)] => {
                locked(&self.found).push(parameter.clone());
                return (Verdict::Accept(Theorem::Rouche), Vec::new());
            }
            [HardFinding::Open(Some(within))] if within.radius() < cover.radius() => {
                cell.patch.intersect(&Patch::around(within))
            }
            _ => Some(cell.patch.clone()),
        };
        let Some(rest) = within else { return (Verdict::Discard(Reason::Newton), Vec::new()) };
        let child = |patch| HardPatch { patch, least_radius: cover.radius().shifted(-16), ..*cell };
        (Verdict::Split, rest.split().into_iter().map(child).collect())
    }

    fn examine(&self, cell: &HardPatch, cover: &Ball, factor: &Factor) -> HardFinding {
        let g = match self.orbit.model(&factor.function, cover, cell.bits, cell.order) {
            Ok(g) => g,
            Err(Setback::Escapes) => return HardFinding::Empty(Reason::Escape),
            Err(Setback::Noisy) => return HardFinding::Doubt(Doubt::Precision),
            Err(Setback::TooWide | Setback::Halted) => return HardFinding::Open(None),
        };
        if g.has_zeros(0) {
            return HardFinding::Empty(Reason::Disjoint);
        }
        if (g.terms[0].radius() + g.terms[1].radius()).shifted(4) > g.size_from(1) {
            return HardFinding::Doubt(Doubt::Precision);
        }
        let in_plane =
            |t: Ball| Ball::from_ball(&cover.centre(), cell.bits).plus(&t.times(&Ball::real(cover.radius())));
        let newton = g.newton_disc(Magnitude::ZERO).map(in_plane);
        if newton.as_ref().is_some_and(|newton| cell.patch.intersect(&Patch::around(newton)).is_none()) {
            return HardFinding::Empty(Reason::Newton);
        }
        if g.has_zeros(1) {
            return self.pin_down(cell, cover, factor, 1).unwrap_or(HardFinding::Open(newton));
        }
        if let Some((t, count)) = g.multiple_zero()
            && count <= MAX_MULTIPLICITY
            && t.norm() < 2.0
        {
            let target = in_plane(Ball::point(t.re, t.im)).centre();
            let outer = target.with_radius(cover.minus(&target).upper());
            let order = cell.order.max(count + SPARE_ORDER);
            if self.orbit.model(&factor.function, &outer, cell.bits, order).is_ok_and(|g| g.has_zeros(count))
                && let Some(finding) = self.pin_down(cell, &outer, factor, count)
            {
                return finding;
            }
        }
        let is_truncated = g.tail.shifted(1) > g.size_from(0) && g.tail < Magnitude::two_to(-8);
        if is_truncated && cell.order <= MAX_MULTIPLICITY {
            HardFinding::Doubt(Doubt::Flat)
        } else {
            HardFinding::Open(newton)
        }
    }

    /// `outer` holds the patch, and exactly `count` zeros. `None` if they could not be enclosed more closely.
    fn pin_down(&self, cell: &HardPatch, outer: &Ball, factor: &Factor, count: usize) -> Option<HardFinding> {
        let problem = self.problem;
        // This is far below the clearance of the parameters that doubles have accepted.
        let mut radius = Magnitude::of(problem.grain())
            .shifted(-60)
            .or_less(problem.tolerance.shifted(-5))
            .or_less(outer.radius().shifted(-12));
        if count > 1 {
            // Zeros this close are left together. Longer coefficients can put distinct ones closer.
            radius = radius.or_less(Magnitude::two_to(-160 - 2 * problem.family.exact.bits() as i64));
        }
        let (inner, bits) = self.orbit.tighten(&factor.function, outer, count, radius)?;
        let surround = inner.with_radius(radius.shifted(ISOLATION_OCTAVES));
        if cell.patch.intersect(&Patch::around(&inner)).is_none() {
            return Some(HardFinding::Empty(Reason::Newton));
        }
        if inner.radius() > radius || !surround.is_inside(outer) {
            return Some(HardFinding::Open(Some(inner)));
        }
        let has_zeros = |relation, disc, count| self.orbit.has_zeros(relation, disc, bits, count);
        if factor.lower.iter().any(|lower| has_zeros(lower, &inner, count)) {
            return Some(HardFinding::Empty(Reason::LowerType));
        }
        let others =
            problem.factors.iter().filter(|other| !std::ptr::eq(*other, factor)).map(|other| &other.function);
        if !factor.lower.iter().chain(others).all(|other| has_zeros(other, &surround, 0)) {
            return Some(HardFinding::Stuck);
        }

        // The conjugates of zeros near the axis are in `surround`, and so are the same zeros.
        let is_off_axis = inner.imaginary_part().lower() > radius.shifted(1);
        let is_on_axis = problem.is_real && !is_off_axis;
        if is_on_axis && !factor.function.omega.is_real() {
            return Some(HardFinding::Stuck);
        }
        let disc =
            if is_on_axis { inner.real_part().with_radius(radius * Magnitude::of(5.0)) } else { inner };
        let is_real = if is_on_axis && count == 1 { Some(true) } else { is_off_axis.then_some(false) };
        let near_edge = problem.region.as_ref().is_some_and(|region| {
            let mut own = Patch::around(&disc);
            if is_real == Some(true) {
                own.sides[1] = [Rational::ZERO; 2];
            }
            region.intersect(&own) != Some(own)
        });
        Some(HardFinding::Found(Parameter {
            enclosure: disc.into(),
            multiplicity: count as u8,
            is_real,
            near_edge,
        }))
    }
}

impl Stepper for HardParameters<'_> {
    type Cell = HardPatch;
    const BATCH: usize = 1;

    fn root(&self) -> HardPatch {
        self.root.clone()
    }

    fn step(&self, cells: &[HardPatch], steps: &mut Vec<Step>, children: &mut Vec<HardPatch>) {
        for cell in cells {
            let (verdict, mut parts) = self.decide(cell);
            steps.push(Step { verdict, children: parts.len() as u8 });
            children.append(&mut parts);
        }
    }
}
