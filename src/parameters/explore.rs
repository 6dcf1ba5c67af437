//! What happens to one box of parameters, in doubles.
//!
//! The kernel gives g(m + ρt) = v + D·t, to within e, on a disc around the box. So every zero there lies in the Newton
//! disc N, and if N lies inside the cover there is exactly one, a simple one (Rouché).

use num_complex::Complex64;

use super::CentresProblem;
use super::condition::Factor;
use crate::holomorphic::{FLOOR, Reached, Relation};
use crate::number::{Bound, Circular, Disc, Interval, Patch, ROUNDOFF, Rect};
use crate::search::{Control, Doubt, Reason, Step, Stepper, Theorem, Verdict};

/// A box smaller than this share of its distance from 0 is only a few doubles wide.
const FINEST: f64 = 64.0 * f64::EPSILON;
/// Where the derivative cancels to this share of its terms, the zeros may be multiple.
const FLAT: f64 = 1.0 / 512.0;
/// A zero is accepted only if so many radii about it lie in the box. No other box can then list it.
const CLEARANCE: f64 = 4.0;
/// A box is not contracted below so many times the rounding, which leaves room for that.
const ROOM: f64 = 256.0;
/// A contraction may centre a box on the real axis, where many parameters lie, so the cuts miss its middle.
const CUT: f64 = 0.4937;
/// Up to this many parameters both half-planes are searched, since people can see the boxes.
const MOST_WITHOUT_MIRROR: u64 = 4096;

/// The only parameter sought in a box.
#[derive(Clone, Copy, Debug)]
pub struct Root<'a> {
    /// It is centred on the axis if the parameter is proved real.
    pub disc: Disc,
    pub is_real: bool,
    pub function: &'a Relation,
}

/// What one factor's model shows of a box.
#[derive(Clone, Copy, Debug)]
enum Finding<'a> {
    Empty(Reason),
    Single(Root<'a>),
    /// Anything sought lies in this part.
    Open(Rect),
    Hard(Doubt),
}

impl Finding<'_> {
    /// The same of two factors together.
    fn and(self, other: Self, cell: &Rect) -> Self {
        match (self, other) {
            (Self::Empty(Reason::LowerType), Self::Empty(_)) | (Self::Hard(_), _) => self,
            (Self::Empty(_), _) | (_, Self::Hard(_)) => other,
            (_, Self::Empty(_)) => self,
            (Self::Open(a), Self::Open(b)) => Self::Open(a.hull(&b)),
            _ => Self::Open(*cell),
        }
    }
}

pub struct ParameterExplorer<'a> {
    problem: &'a CentresProblem,
    control: &'a Control,
    region: Option<Rect>,
    grain: f64,
    tolerance: f64,
    /// Whether the lower half-plane is left to the symmetry.
    pub is_mirrored: bool,
}

/// A square that holds the disc, if its radius has room for the rounding of the corners.
fn part_within(cell: &Rect, centre: Complex64, radius: f64) -> Option<Rect> {
    let side = |side: Interval, centre: f64| {
        let [low, high] = [side.lo().max(centre - radius), side.hi().min(centre + radius)];
        (low <= high).then(|| Interval::new(low, high))
    };
    Some(Rect { re: side(cell.re, centre.re)?, im: side(cell.im, centre.im)? })
}

impl<'a> ParameterExplorer<'a> {
    pub fn new(problem: &'a CentresProblem, control: &'a Control) -> Self {
        let is_large = problem.expected.is_some_and(|expected| expected > MOST_WITHOUT_MIRROR);
        Self {
            problem,
            control,
            region: problem.region.as_ref().map(Patch::bounding_rect),
            grain: problem.grain(),
            tolerance: problem.tolerance.to_f64_up().min(problem.grain()),
            is_mirrored: problem.is_real && problem.region.is_none() && is_large,
        }
    }

    /// Steps the boxes, and calls `accepted` with each parameter found.
    pub fn step_with(
        &self,
        cells: &[Rect],
        steps: &mut Vec<Step>,
        children: &mut Vec<Rect>,
        mut accepted: impl FnMut(Root<'a>),
    ) {
        let covers: Vec<_> = cells.iter().map(tight_cover).collect();
        let factors = &self.problem.factors;
        let mut reached = vec![Reached::default(); cells.len() * factors.len()];
        for (factor, reached) in factors.iter().zip(reached.chunks_mut(cells.len().max(1))) {
            self.carry(&factor.function, &covers, reached);
        }
        for (k, (cell, cover)) in cells.iter().zip(&covers).enumerate() {
            let finding = match &factors[..] {
                [factor] => self.examine(cell, cover, factor, &reached[k]),
                _ => {
                    let findings = factors
                        .iter()
                        .zip(reached.chunks(cells.len()))
                        .map(|(factor, reached)| self.examine(cell, cover, factor, &reached[k]));
                    findings.fold(Finding::Empty(Reason::Disjoint), |all, finding| all.and(finding, cell))
                }
            };
            let before = children.len();
            let verdict = match finding {
                Finding::Empty(reason) => Verdict::Discard(reason),
                Finding::Hard(doubt) => Verdict::Defer(doubt),
                Finding::Single(root) => {
                    accepted(root);
                    Verdict::Accept(Theorem::Rouche)
                }
                Finding::Open(rest) if length(&rest) < 0.6 * length(cell) => {
                    children.push(rest);
                    Verdict::Contract
                }
                Finding::Open(rest) => {
                    rest.split_into(CUT, children);
                    Verdict::Split
                }
            };
            steps.push(Step { verdict, children: (children.len() - before) as u8 });
        }
    }

    fn carry(&self, relation: &Relation, covers: &[Disc], reached: &mut [Reached]) {
        let (family, critical) = &self.problem.in_doubles;
        family.carry(critical, relation, covers, self.control, reached);
    }

    fn reach(&self, relation: &Relation, cover: &Disc) -> Reached {
        let mut reached = [Reached::default()];
        self.carry(relation, &[*cover], &mut reached);
        reached[0]
    }

    /// For the inspector: the first factor that does not rule the box out, or else the first, with its Newton disc.
    pub fn inspect(&self, cell: &Rect) -> Option<(Reached, Option<Disc>)> {
        let cover = tight_cover(cell);
        let seen = self.problem.factors.iter().map(|factor| {
            let reached = self.reach(&factor.function, &cover);
            (matches!(self.examine(cell, &cover, factor, &reached), Finding::Empty(_)), reached)
        });
        let (_, reached) = seen.min_by_key(|&(is_empty, _)| is_empty)?;
        Some((reached, self.newton_disc(&cover, &reached)))
    }

    /// Holds the parameters of the cover at which the function vanishes, or the unfinished orbit has not escaped.
    ///
    /// The centre's offset ρv/D is off by under 12u of itself, and the sum by u. The rest of 4u leaves room for the
    /// corners of a square around it.
    #[inline(always)]
    fn newton_disc(&self, cover: &Disc, reached: &Reached) -> Option<Disc> {
        let [value, linear] = reached.track.terms();
        let allowance = if reached.is_finished {
            reached.track.error
        } else {
            reached.track.error + reached.escape_radius
        };
        let norm = linear.norm_sqr();
        if !(allowance * allowance < 4.0 * norm && norm > 1e-280 && norm < 1e280) {
            return None;
        }
        let scale = cover.radius / norm;
        let centre = cover.centre - value * linear.conj() * scale;
        let radius =
            (allowance + 20.0 * ROUNDOFF * value.l1_norm()) * reached.slope * scale * (1.0 + 16.0 * ROUNDOFF)
                + self.rounding_at(cover);
        (radius + centre.l1_norm()).is_finite().then_some(Disc { centre, radius })
    }

    fn rounding_at(&self, cover: &Disc) -> f64 {
        4.0 * ROUNDOFF * (cover.centre.l1_norm() + self.grain)
    }

    /// Every comparison that discards or accepts is false of infinity and NaN.
    #[inline(always)]
    fn examine(&self, cell: &Rect, cover: &Disc, factor: &'a Factor, reached: &Reached) -> Finding<'a> {
        if self.is_mirrored && cell.im.hi() < 0.0 {
            return Finding::Empty(Reason::Elsewhere);
        }
        if self.region.is_some_and(|region| region.intersect(cell).is_none()) {
            return Finding::Empty(Reason::Domain);
        }
        let Reached { track, slope, is_finished, escape_radius } = reached;
        let [value, _] = track.terms();
        let image = Disc { centre: value, radius: (slope + track.error) * (1.0 + 8.0 * ROUNDOFF) };
        if image.is_beyond(if *is_finished { 0.0 } else { *escape_radius }) {
            return Finding::Empty(if *is_finished { Reason::Disjoint } else { Reason::Escape });
        }
        let mut rest = *cell;
        if let Some(newton) = self.newton_disc(cover, reached) {
            let noise = cover.radius * track.noise / slope + self.rounding_at(cover);
            let part = part_within(cell, newton.centre, newton.radius + ROOM * noise);
            rest = match part {
                Some(part) if !newton.misses(cell) => part,
                _ => return Finding::Empty(if *is_finished { Reason::Newton } else { Reason::Escape }),
            };
            let is_drowned = newton.radius < 4.0 * noise;
            if *is_finished
                && (is_drowned || 4.0 * newton.radius < self.tolerance)
                && 16.0 * newton.radius < cover.radius
            {
                match self.settle(cell, cover, factor, newton) {
                    Some(finding) => return finding,
                    None if is_drowned => return Finding::Hard(Doubt::Precision),
                    None => {}
                }
            }
        }
        let is_clear = 16.0 * track.noise < image.radius
            && cover.radius > FINEST * (cover.centre.l1_norm() + self.grain);
        if !is_clear {
            return Finding::Hard(Doubt::Precision);
        }
        if *is_finished && image.radius < FLAT * track.spread {
            return Finding::Hard(Doubt::Flat);
        }
        Finding::Open(rest)
    }

    /// What the zero in the small Newton disc is. `None` if a smaller box or more digits must tell.
    #[inline(never)]
    fn settle(&self, cell: &Rect, cover: &Disc, factor: &'a Factor, mut disc: Disc) -> Option<Finding<'a>> {
        // For a zero near the axis, this disc holds the conjugate too. The cover has no other zero.
        if !disc.with_radius(Bound(3.0 * CLEARANCE * disc.radius)).is_inside(cover) {
            return None;
        }
        let is_real = self.problem.is_real && disc.centre.im.abs() <= CLEARANCE * disc.radius;
        if is_real {
            if !factor.function.omega.is_real() {
                return None;
            }
            disc = disc.real_part();
        }
        for lower in &factor.lower {
            let reached = self.reach(lower, cover);
            if !reached.is_finished {
                return None;
            }
            if !reached.track.range().excludes_zero() {
                // Its zeros are the function's too, so one in the cover is this one.
                return self
                    .newton_disc(cover, &reached)?
                    .is_inside(cover)
                    .then_some(Finding::Empty(Reason::LowerType));
            }
        }
        if self.is_mirrored && disc.centre.im < 0.0 {
            return Some(Finding::Empty(Reason::Elsewhere));
        }
        let surround = Rect::around(disc.centre, CLEARANCE * disc.radius);
        if let Some(region) = &self.region {
            let holds_height = if is_real {
                self.problem.region.as_ref()?.meets_real_axis()
            } else {
                surround.im.is_within(region.im)
            };
            if region.intersect(&surround).is_none() {
                return Some(Finding::Empty(Reason::Domain));
            }
            if !holds_height || !surround.re.is_within(region.re) {
                return None;
            }
        }
        surround.is_within(cell).then_some(Finding::Single(Root {
            disc,
            is_real,
            function: &factor.function,
        }))
    }
}

/// A disc just around the box. Its two margins swallow the rounding of the radius and of the centre.
#[inline]
pub fn tight_cover(Rect { re, im }: &Rect) -> Disc {
    let centre = Complex64::new(re.lo() + re.hi(), im.lo() + im.hi()) * 0.5;
    let corner = Complex64::new(re.hi() - re.lo(), im.hi() - im.lo()) * 0.5;
    Disc {
        centre,
        radius: (corner.norm_sqr() + FLOOR * FLOOR).sqrt() * 1.001 + 2.0 * ROUNDOFF * centre.l1_norm(),
    }
}

/// About the longer side.
fn length(rect: &Rect) -> f64 {
    (rect.re.hi() - rect.re.lo()).max(rect.im.hi() - rect.im.lo())
}

impl Stepper for ParameterExplorer<'_> {
    type Cell = Rect;
    const BATCH: usize = 128;

    /// Lopsided, so that the cuts miss the axes, and larger than a region, so that they miss its edges.
    fn root(&self) -> Rect {
        let Rect { re, im } = self.problem.extent;
        let margin = length(&self.problem.extent).max(1e-12 * (re.mag() + im.mag() + self.grain));
        Rect {
            re: Interval::new(re.lo() - 0.0101 * margin, re.hi() + 0.0466 * margin),
            im: Interval::new(im.lo() - 0.0357 * margin, im.hi() + 0.0209 * margin),
        }
    }

    fn step(&self, cells: &[Rect], steps: &mut Vec<Step>, children: &mut Vec<Rect>) {
        self.step_with(cells, steps, children, |_| ());
    }
}
