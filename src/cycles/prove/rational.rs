//! Orbits of Gaussian rationals and of infinity, followed exactly. No enclosure can prove that |multiplier| = 1,
//! or that solutions coincide; this can. Each proof is given up if its numbers grow too long, or the search is halted.

use std::cmp::Ordering;

use super::Certifier;
use crate::cycles::limits::{MAX_BITS, MAX_MULTIPLICITY};
use crate::holomorphic::{Chart, Charted, Jet};
use crate::number::{Ball, ClosedForm, Gaussian, Rational};

/// Terms and symbols of an irrational number that is still worth going on with.
const LARGEST_SIZE: usize = 100;
/// An irrational multiplier is tried as a root of unity up to this order. A Gaussian one has order 1, 2 or 4.
const HIGHEST_ORDER: usize = 64;

/// Its chart is the plane, unless it is infinity.
pub type ExactPoint = Charted<ClosedForm>;

pub const INFINITY: ExactPoint = Charted { chart: Chart::Inverse, at: ClosedForm::ZERO };

/// The point of the ball's bounding square with the smallest denominators.
pub fn simplest_in(ball: &Ball) -> ExactPoint {
    let [re, im] = ball.exact_sides().map(|[lo, hi]| Rational::simplest_in(lo, hi));
    Charted::plane(Gaussian { re, im }.into())
}

/// The first terms of the identity at a point.
fn identity(point: &ExactPoint, terms: usize) -> Jet {
    let mut series = vec![point.at.clone(), ClosedForm::ONE];
    series.resize(terms, ClosedForm::ZERO);
    point.with(series)
}

/// How many of their first terms algebra shows to be equal.
fn agreement(a: &Jet, b: &Jet) -> usize {
    if a.chart != b.chart {
        return 0;
    }
    a.at.iter().zip(&b.at).take_while(|(a, b)| a == b || (*a - *b).is_zero()).count()
}

/// An orbit that ends in a cycle.
pub struct Landing {
    /// The orbit up to its first repeat.
    pub points: Vec<ExactPoint>,
    /// Steps before the cycle is reached.
    pub delay: usize,
    /// How |multiplier| compares with 1.
    pub against_one: Ordering,
}

impl Certifier<'_> {
    /// Follows `start` until it repeats, for at most `steps`. An orbit that never repeats gains digits so fast that
    /// it is soon given up.
    pub fn landing(&self, start: ExactPoint, steps: usize) -> Option<Landing> {
        let map = &self.equation.map;
        // A quotient's denominators do not share their factors, as a polynomial's do.
        let growth = if map.is_on_sphere() { 4 * map.degree() } else { 1 };
        let longest = 64 + 4 * growth * map.bits() as usize;
        let mut points = vec![start];
        let delay = 'orbit: loop {
            let last = points.last()?;
            if last.at.bits() > longest || points.len() > steps {
                return None;
            }
            let mut image = self.composed(&identity(last, 1))?;
            let next = Charted { chart: image.chart, at: image.at.pop()? };
            for (delay, earlier) in points.iter().enumerate() {
                if earlier.chart == next.chart && earlier.at.equals(&next.at)? {
                    break 'orbit delay;
                }
            }
            points.push(next);
        };
        let mut multiplier = ClosedForm::ONE;
        for z in &points[delay..] {
            multiplier = &multiplier * &self.slope(z)?;
            self.afford(&multiplier)?;
        }
        Some(Landing { points, delay, against_one: multiplier.against_unit_circle()? })
    }

    /// The cycle of this point, if it is proved to solve f^steps(z) = z.
    pub fn exact_cycle(&self, point: ExactPoint, steps: usize) -> Option<Landing> {
        let landing = self.landing(point, steps)?;
        (landing.delay == 0 && steps.is_multiple_of(landing.points.len())).then_some(landing)
    }

    /// The cycle of a rational solution of f^steps(z) = z in the ball's bounding square.
    pub fn rational_cycle_in(&self, ball: &Ball, steps: usize) -> Option<Landing> {
        self.exact_cycle(simplest_in(ball), steps)
    }

    /// A rational solution of f^n(z) = z in the ball's bounding square, of at least this multiplicity, which is 2 or more.
    pub fn multiple_solution_in(&self, ball: &Ball, multiplicity: usize) -> Option<ClosedForm> {
        let cycle = self.rational_cycle_in(ball, self.equation.steps() as usize)?;
        let is_multiple = self.multiplicity_up_to(&cycle, multiplicity)? == multiplicity;
        is_multiple.then(|| cycle.points[0].at.clone())
    }

    /// A lower bound of the multiplicity of a cycle's points, as solutions of f^n(z) = z. As a rule it is exact.
    pub fn least_multiplicity(&self, cycle: &Landing) -> usize {
        let mut proved = 1;
        while proved <= MAX_MULTIPLICITY {
            let terms = 2 * proved;
            proved = self.multiplicity_up_to(cycle, terms).unwrap_or(proved);
            if proved < terms {
                break;
            }
        }
        proved
    }

    /// The first number of steps, up to `most`, that fixes the cycle's points with derivative 1. Every other is a multiple.
    pub fn steps_to_tangency(&self, cycle: &Landing, most: usize) -> Option<usize> {
        if cycle.against_one.is_ne() {
            return None;
        }
        let tangent = identity(&cycle.points[0], 2);
        let mut jet = tangent.clone();
        for steps in 1..=most.min(HIGHEST_ORDER * cycle.points.len()) {
            jet = self.composed(&jet)?;
            if agreement(&jet, &tangent) == 2 {
                return Some(steps);
            }
        }
        None
    }

    /// If f^s agrees with the identity up to some order at a point, so do its iterates.
    fn multiplicity_up_to(&self, cycle: &Landing, terms: usize) -> Option<usize> {
        let n = self.equation.steps() as usize;
        let s = self.steps_to_tangency(cycle, n).filter(|&s| n.is_multiple_of(s))?;
        let start = identity(&cycle.points[0], terms);
        let end = (0..s).try_fold(start.clone(), |jet, _| self.composed(&jet))?;
        Some(agreement(&end, &start))
    }

    /// f′, in the charts of the point and of its image.
    pub fn slope(&self, z: &ExactPoint) -> Option<ClosedForm> {
        self.composed(&identity(z, 2))?.at.pop()
    }

    fn composed(&self, jet: &Jet) -> Option<Jet> {
        self.equation.map.coefficients().of_jet(jet, &|z| self.afford(z))
    }

    /// `None` if the number is too long to go on with, or the search is halted.
    fn afford(&self, z: &ClosedForm) -> Option<()> {
        self.control.proceed()?;
        (z.bits() <= MAX_BITS as usize && z.size() <= LARGEST_SIZE).then_some(())
    }
}
