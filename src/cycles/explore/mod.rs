//! Explore: what happens to one box of the plane.

mod attracting;
mod discs;
mod inspect;
mod locate;
mod poster;
mod shape;

pub use attracting::Phases;
pub(super) use discs::solve_linear;
pub use inspect::Inspection;
pub use shape::BoxOrDisc;

use std::sync::Arc;

use super::equation::Equation;
use super::limits::MOST_TO_SUBDIVIDE_FIRST;
use super::{Find, Method, Tests};
use crate::holomorphic::{Map, Model, Stops, cover, snug_cover};
use crate::number::{Circular, Disc, Interval, Rect};
use crate::search::{Control, Doubt, Reason, Step, Stepper, Verdict};

/// A box smaller than this share of its distance from 0 is only a few doubles wide.
pub(super) const FINEST: f64 = 16.0 * f64::EPSILON;
/// Where (f^n)′ is this close to 1, the solutions may be multiple.
pub(super) const FLAT: f64 = 1.0 / 24.0;

/// The radius of the core, in multiples of the map's scale.
const CORE: f64 = 4.0;
/// Beyond this, the derivative of 1/z is lost in the kernel's allowance for underflow.
const FARTHEST_IN_DOUBLES: f64 = 1e50;
/// Beyond this, the square of a box's radius overflows.
const LARGEST_IN_DOUBLES: f64 = 1e150;

/// The step of one problem, by either method.
#[derive(Clone, Debug)]
pub struct Explorer {
    root: Rect,
    /// On the sphere, the starting box may be far larger than this, where the picture is. It is cut out first.
    core: Option<Rect>,
    /// A box that lies beyond this is handed on as flat.
    flat_beyond: f64,
    period: u32,
    tolerance: f64,
    method: Method,
    tests: Tests,
    discards_by_derivative: bool,
    fits_doubles: bool,
    is_on_sphere: bool,
    map: Arc<dyn Map>,
    /// Its escape radius is infinite if that test is off.
    stops: Stops,
}

/// A verdict, and X′: the part of the box that is left to contract to or to split.
#[derive(Clone, Copy, Debug)]
struct Decision {
    verdict: Verdict,
    rest: Option<Rect>,
}

impl Decision {
    #[inline]
    fn last(verdict: Verdict) -> Self {
        Self { verdict, rest: None }
    }

    #[inline]
    fn discard(reason: Reason) -> Self {
        Self::last(Verdict::Discard(reason))
    }

    #[inline(always)]
    fn into_step(self, core: Option<&Rect>, children: &mut Vec<Rect>) -> Step {
        let before = children.len();
        match self.rest {
            Some(rest)
                if self.verdict == Verdict::Split
                    && let Some(core) = core
                    && core.re.is_interior_to(rest.re)
                    && core.im.is_interior_to(rest.im) =>
            {
                children.extend(pinwheel(&rest, core));
            }
            Some(rest) if self.verdict == Verdict::Split => rest.split_into(0.5, children),
            rest => children.extend(rest),
        }
        Step { verdict: self.verdict, children: (children.len() - before) as u8 }
    }
}

/// The core, and four boxes that make up the rest of the whole.
fn pinwheel(whole: &Rect, core: &Rect) -> [Rect; 5] {
    let xs = [whole.re.lo(), core.re.lo(), core.re.hi(), whole.re.hi()];
    let ys = [whole.im.lo(), core.im.lo(), core.im.hi(), whole.im.hi()];
    [[0, 2, 0, 1], [2, 3, 0, 2], [1, 3, 2, 3], [0, 1, 1, 3], [1, 2, 1, 2]].map(
        |[left, right, bottom, top]| Rect {
            re: Interval::new(xs[left], xs[right]),
            im: Interval::new(ys[bottom], ys[top]),
        },
    )
}

/// Lopsided, so that the cuts miss the axes and other places where solutions like to lie.
fn square_around(radius: f64) -> Rect {
    Rect {
        re: Interval::new(-1.02 * radius, 1.0931 * radius),
        im: Interval::new(-1.0713 * radius, 1.0418 * radius),
    }
}

impl Explorer {
    /// `None` if the degree is below 2, or the region holds no periodic point for lying too far out.
    /// Once `control` is halted, a step cuts a long orbit short.
    pub(super) fn new(equation: &Equation, control: &Control) -> Option<Self> {
        let map = equation.map.clone();
        if map.degree() < 2 {
            return None;
        }
        let outskirts = equation.outskirts(control);
        let radius = map.escape_radius().or(outskirts.as_ref().map(|outskirts| outskirts.radius))?;
        let plane = square_around(radius);
        let has_core = map.is_on_sphere() && radius > 2.0 * CORE * map.scale();
        let root = match &equation.region {
            Some(region) => plane.intersect(&region.bounding_rect())?,
            None => plane,
        };
        let most_without_leaders =
            if equation.find == Find::All { equation.most_without_leaders } else { MOST_TO_SUBDIVIDE_FIRST };
        let seeks_leaders = equation.region.is_none()
            && equation.method == Method::Discs
            && equation.solutions() > most_without_leaders;
        let escape_radius = map.escape_radius().filter(|_| equation.tests.escape).unwrap_or(f64::INFINITY);
        Some(Self {
            root,
            core: has_core.then(|| square_around(CORE * map.scale())),
            flat_beyond: outskirts.map_or(f64::INFINITY, |outskirts| outskirts.flat_beyond),
            period: equation.steps(),
            tolerance: equation.tolerance.to_f64_up(),
            method: equation.method,
            tests: equation.tests,
            discards_by_derivative: equation.find == Find::Attracting && equation.tests.derivative,
            fits_doubles: map.fits_doubles() && (!map.is_on_sphere() || radius < LARGEST_IN_DOUBLES),
            is_on_sphere: map.is_on_sphere(),
            stops: Stops { escape_radius, seeks_leaders, control: control.clone() },
            map,
        })
    }

    /// Whether only one point of each cycle is sought, so that `Reason::Elsewhere` can occur.
    pub fn seeks_leaders(&self) -> bool {
        self.stops.seeks_leaders
    }

    /// The disc that the method of discs iterates in place of the box.
    #[inline]
    fn cover(&self, cell: &Rect) -> Disc {
        if self.stops.seeks_leaders { snug_cover(cell) } else { cover(cell) }
    }

    /// The verdict on a box narrower than `tolerance`, which is rounded up to a normal double.
    fn too_small(&self) -> Verdict {
        Verdict::Defer(if self.tolerance > f64::MIN_POSITIVE { Doubt::Small } else { Doubt::Precision })
    }

    #[inline(always)]
    fn contract_or_split(&self, cell: &Rect, rest: Rect) -> Decision {
        let shrank = rest != *cell && rest.diameter() < self.tests.lambda * cell.diameter();
        Decision { verdict: if shrank { Verdict::Contract } else { Verdict::Split }, rest: Some(rest) }
    }
}

impl Stepper for Explorer {
    type Cell = Rect;
    const BATCH: usize = 64;

    fn root(&self) -> Rect {
        self.root
    }

    fn step(&self, cells: &[Rect], steps: &mut Vec<Step>, children: &mut Vec<Rect>) {
        if self.method == Method::Poster {
            return steps.extend(cells.iter().map(|cell| {
                self.decide_on_rectangles(cell, |_, _| ()).into_step(self.core.as_ref(), children)
            }));
        }
        let mut covers = [Disc::point(0.0, 0.0); Self::BATCH];
        let mut models = [Model::default(); Self::BATCH];
        for cells in cells.chunks(Self::BATCH) {
            for (disc, cell) in covers.iter_mut().zip(cells) {
                *disc = self.cover(cell);
            }
            self.map.carry(&covers[..cells.len()], self.period, &self.stops, &mut models[..cells.len()]);
            let lanes = cells.iter().zip(&covers).zip(&models);
            steps.extend(lanes.map(|((cell, cover), model)| {
                self.decide_on_discs(cell, cover, model).into_step(self.core.as_ref(), children)
            }));
        }
    }
}
