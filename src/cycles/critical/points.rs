//! The critical points of f, enclosed by this program's own solver.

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
    /// A point of the ball's bounding square that may well be the critical point.
    pub candidate: ExactPoint,
}

impl CriticalPoint {
    pub fn enclosure(&self) -> Enclosure {
        self.ball.in_chart(Chart::Plane).map_or(Enclosure::INFINITY, Enclosure::from)
    }
}

/// Every critical point, to about `bits` of the map's scale. `None` if the solver was cut short.
pub fn critical_points(equation: &Equation, bits: u32, control: &Control) -> Option<Vec<CriticalPoint>> {
    let map = &equation.map;
    let proceed = |a: &ClosedForm| control.proceed().filter(|()| a.size() <= LARGEST_SIZE);
    let wronskian = map.coefficients().wronskian(&proceed)?.monic(&proceed)?;
    let mut points = zeros(
        without_repeats(&wronskian, control).as_ref().unwrap_or(&wronskian),
        map.scale(),
        bits,
        control,
    )?;
    if wronskian.degree() < map.critical_points() {
        points.push(CriticalPoint {
            ball: Charted::inverse(Ball::point(0.0, 0.0)),
            count: 1,
            candidate: rational::INFINITY,
        });
    }
    Some(points)
}

/// Of a monic polynomial.
fn zeros(p: &Polynomial, scale: f64, bits: u32, control: &Control) -> Option<Vec<CriticalPoint>> {
    let mut terms = p.coefficients().to_vec();
    if let [constant, _] = &terms[..] {
        let zero = -constant;
        return Some(vec![CriticalPoint {
            ball: Charted::plane(zero.try_enclosure(bits)?),
            count: 1,
            candidate: Charted::plane(zero),
        }]);
    }
    // The zeros of p are the fixed points of z + p(z).
    terms[1] = &terms[1] + &ClosedForm::ONE;
    let tolerance = Magnitude::of(scale).shifted(12 - i64::from(bits));
    let zeros = Equation::of_polynomial(Polynomial::new(terms), tolerance).ok()?.solve(control, None).ok()?;
    let simple = zeros.cycles.iter().map(|cycle| (cycle.points()[0].ball(), 1));
    let multiple = zeros.clusters.iter().map(|cluster| (cluster.enclosure().ball(), cluster.multiplicity()));
    let points = simple.chain(multiple).map(|(ball, count)| CriticalPoint {
        candidate: rational::simplest_in(&ball),
        ball: Charted::plane(ball),
        count,
    });
    zeros.is_complete().then(|| points.collect())
}

/// p / gcd(p, p′), which has the zeros of p, each once.
fn without_repeats(p: &Polynomial, control: &Control) -> Option<Polynomial> {
    let afford: Afford = &|a| {
        control.proceed()?;
        (a.bits() <= LONGEST_REMAINDER && a.size() <= LARGEST_REMAINDER).then_some(())
    };
    Some(p.divide(&p.gcd(&p.derivative(), afford)?, afford)?.0)
}
