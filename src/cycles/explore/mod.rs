//! Explore: what happens to one box of the plane.

mod attracting;
mod discs;
mod inspect;

mod locate;
mod poster;
mod shape;

pub use attracting::Phases;
pub use inspect::Inspection;
pub use shape::BoxOrDisc;

use std::sync::Arc;

use super::equation::Equation;
use super::{Find, Method, Tests};
use crate::holomorphic::{Map, Model, Stops};
use crate::number::{Circular, Disc, Interval, Rect};
use crate::search::{Control, Doubt, Reason, Step, Stepper, Verdict};
use discs::cover;

/// A box smaller than this share of its distance from 0 is only a few doubles wide.
const FINEST: f64 = 16.0 * f64::EPSILON;
/// Where (f^n)′ is this close to 1, the solutions may be multiple.
const FLAT: f64 = 1.0 / 24.0;

/// The step of one problem, by either method.
#[derive(Clone, Debug)]
pub struct Explorer {
    root: Rect,
    period: u32,
    tolerance: f64,
    method: Method,
    tests: Tests,
    discards_by_derivative: bool,
    fits_doubles: bool,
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

    /// SubExplore halves each side that is at least half as long as the other.
    #[inline]
    fn into_step(self, children: &mut Vec<Rect>) -> Step {
        let before = children.len();
        match self.rest {
            Some(Rect { re, im }) if self.verdict == Verdict::Split => {
                let (width, height) = (re.hi() - re.lo(), im.hi() - im.lo());
                let [left, right] = re.cut(0.5);
                let [low, high] = im.cut(0.5);
                let rect = |(re, im)| Rect { re, im };
                if width > 2.0 * height {
                    children.extend([(left, im), (right, im)].map(rect));
                } else if height > 2.0 * width {
                    children.extend([(re, low), (re, high)].map(rect));
                } else {
                    children.extend([(left, low), (right, low), (left, high), (right, high)].map(rect));
                }
            }
            rest => children.extend(rest),
        }
        Step { verdict: self.verdict, children: (children.len() - before) as u8 }
    }
}

impl Explorer {
    /// `None` if the degree is below 2, or the region holds no periodic point for lying too far out.
    /// Once `control` is halted, a step cuts a long orbit short.
    pub(super) fn new(equation: &Equation, control: &Control) -> Option<Self> {
        let map = equation.map.clone();
        let radius = map.bound();
        if map.degree() < 2 {
            return None;
        }
        // Lopsided, so that the cuts miss the axes and other places where solutions like to lie.
        let plane = Rect {
            re: Interval::new(-1.02 * radius, 1.0931 * radius),
            im: Interval::new(-1.0713 * radius, 1.0418 * radius),
        };
        let root = match &equation.region {
            Some(region) => plane.intersect(&region.bounding_rect())?,
            None => plane,
        };
        let seeks_leaders = equation.counts_to_degree()
            && equation.method == Method::Discs
            && equation.solutions() > equation.most_without_leaders;
        let escape_radius = if equation.tests.escape { map.escape_radius() } else { f64::INFINITY };
        Some(Self {
            root,
            period: equation.steps(),
            tolerance: equation.tolerance.to_f64_up(),
            method: equation.method,
            tests: equation.tests,
            discards_by_derivative: equation.find == Find::Attracting && equation.tests.derivative,
            fits_doubles: map.fits_doubles(),
            stops: Stops { escape_radius, seeks_leaders, control: control.clone() },
            map,
        })
    }

    /// Whether only one point of each cycle is sought, so that `Reason::Elsewhere` can occur.
    pub fn seeks_leaders(&self) -> bool {
        self.stops.seeks_leaders
    }

    /// The verdict on a box narrower than `tolerance`, which is rounded up to a normal double.
    fn too_small(&self) -> Verdict {
        Verdict::Defer(if self.tolerance > f64::MIN_POSITIVE { Doubt::Small } else { Doubt::Precision })
    }

    #[inline]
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
            return steps.extend(
                cells.iter().map(|cell| self.decide_on_rectangles(cell, |_, _| ()).into_step(children)),
            );
        }
        let mut covers = [Disc::point(0.0, 0.0); Self::BATCH];
        let mut models = [Model::default(); Self::BATCH];
        for cells in cells.chunks(Self::BATCH) {
            for (disc, cell) in covers.iter_mut().zip(cells) {
                *disc = cover(cell);
            }
            self.map.carry(&covers[..cells.len()], self.period, &self.stops, &mut models[..cells.len()]);
            let lanes = cells.iter().zip(&covers).zip(&models);
            steps.extend(
                lanes.map(|((cell, cover), model)| {
                    self.decide_on_discs(cell, cover, model).into_step(children)
                }),
            );
        }
    }
}
