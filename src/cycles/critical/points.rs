//! The critical points of f, enclosed by this program's own solver.

use super::algebra;
use crate::Enclosure;
use crate::cycles::equation::Equation;
use crate::cycles::prove::rational::{self, ExactPoint};
use crate::formula::{Afford, Polynomial};
use crate::holomorphic::{Chart, Charted};
use crate::number::{Ball, Circular, ClosedForm, Magnitude, Size};
use crate::search::Control;

/// Euclid's algorithm is given up when its numbers grow past this many bits, or this many terms and symbols.
const LONGEST_REMAINDER: usize = 8192;
const LARGEST_REMAINDER: usize = 200;
/// Any exact work is given up at this many terms and symbols.
const LARGEST_SIZE: usize = 4000;

#[derive(Clone, Debug)]
pub struct CriticalPoint {
    pub ball: Charted<Ball>,
    /// At least the number of distinct critical points in the ball.
    pub count: usize,
    /// A point of the ball's bounding square that is proved to solve the same equation.
    pub exact: Option<ExactPoint>,
}

impl CriticalPoint {
    pub fn enclosure(&self) -> Enclosure {
        self.ball.in_chart(Chart::Plane).map_or(Enclosure::INFINITY, Enclosure::from)
    }
}

/// The equation of the critical points.
pub struct CriticalEquation {
    /// Monic. Its zeros are the finite critical points that matter.
    finite: Polynomial,
    has_simple_zeros: bool,
    includes_infinity: bool,
}

impl CriticalEquation {
    /// `None` if the work was cut short.
    pub fn new(equation: &Equation, control: &Control) -> Option<Self> {
        let map = &equation.map;
        let proceed = |a: &ClosedForm| control.proceed().filter(|()| a.size() <= LARGEST_SIZE);
        let wronskian = map.coefficients().wronskian(&proceed)?.monic(&proceed)?;
        let includes_infinity = wronskian.degree() < map.critical_points();
        let simple = without_repeats(&wronskian, &affordable(control));
        Some(Self {
            has_simple_zeros: simple.is_some(),
            finite: simple.unwrap_or(wronskian),
            includes_infinity,
        })
    }

    /// Leaves out the points that are proved strictly preperiodic, and returns whether there were any. No cycle needs
    /// them: an attracting one holds a critical point or attracts one whose orbit is infinite, as each petal does.
    pub fn drop_preperiodic(&mut self, equation: &Equation, control: &Control) -> bool {
        let before = self.finite.degree();
        if self.has_simple_zeros {
            let f = &equation.map.coefficients().exact;
            self.finite = algebra::without_preperiodic(f, &self.finite, &affordable(control));
        }
        self.finite.degree() < before
    }

    /// Each point, to about `bits` of the map's scale. `None` if the solver was cut short.
    pub fn solve(&self, scale: f64, bits: u32, control: &Control) -> Option<Vec<CriticalPoint>> {
        let mut points = zeros(&self.finite, scale, bits, control)?;
        if self.includes_infinity {
            points.push(CriticalPoint {
                ball: Charted::inverse(Ball::point(0.0, 0.0)),
                count: 1,
                exact: Some(rational::INFINITY),
            });
        }
        Some(points)
    }
}

/// Bounds the numbers in Euclid's algorithm.
pub fn affordable(control: &Control) -> impl Fn(&ClosedForm) -> Option<()> {
    |a| {
        control.proceed()?;
        (a.bits() <= LONGEST_REMAINDER && a.size() <= LARGEST_REMAINDER).then_some(())
    }
}

/// Of a monic polynomial.
fn zeros(p: &Polynomial, scale: f64, bits: u32, control: &Control) -> Option<Vec<CriticalPoint>> {
    let mut terms = p.coefficients().to_vec();
    if p.degree() == 0 {
        return Some(Vec::new());
    }
    if let [constant, _] = &terms[..] {
        let zero = -constant;
        return Some(vec![CriticalPoint {
            ball: Charted::plane(zero.try_enclosure(bits)?),
            count: 1,
            exact: Some(Charted::plane(zero)),
        }]);
    }
    // The zeros of p are the fixed points of z + p(z).
    terms[1] = &terms[1] + &ClosedForm::ONE;
    let tolerance = Magnitude::of(scale).shifted(12 - i64::from(bits));
    let zeros = Equation::of_polynomial(Polynomial::new(terms), tolerance).ok()?.solve(control, None).ok()?;
    let simple = zeros.cycles.iter().map(|cycle| (cycle.points()[0].ball(), 1));
    let multiple = zeros.clusters.iter().map(|cluster| (cluster.enclosure().ball(), cluster.multiplicity()));
    let points = simple.chain(multiple).map(|(ball, count)| CriticalPoint {
        exact: Some(rational::simplest_in(&ball)).filter(|point| is_zero_of(p, &point.at, control)),
        ball: Charted::plane(ball),
        count,
    });
    zeros.is_complete().then(|| points.collect())
}

fn is_zero_of(p: &Polynomial, z: &ClosedForm, control: &Control) -> bool {
    let proceed = |a: &ClosedForm| control.proceed().filter(|()| a.size() <= LARGEST_SIZE);
    p.divide(&Polynomial::new(vec![-z, ClosedForm::ONE]), &proceed)
        .is_some_and(|(_, remainder)| remainder.is_zero())
}

/// p / gcd(p, p′), which has the zeros of p, each once.
fn without_repeats(p: &Polynomial, afford: Afford) -> Option<Polynomial> {
    Some(p.divide(&p.gcd(&p.derivative(), afford)?, afford)?.0)
}
