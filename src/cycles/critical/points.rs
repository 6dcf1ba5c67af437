//! The critical points of f, enclosed by this program's own solver.

use crate::cycles::equation::Equation;
use crate::formula::Polynomial;
use crate::number::{Ball, Gaussian, Magnitude, Size};
use crate::search::Control;

/// Euclid's algorithm is given up when its numbers grow past this many bits.
const LONGEST_REMAINDER: usize = 4096;

#[derive(Clone, Debug)]
pub struct CriticalPoint {
    pub ball: Ball,
    /// At least the number of distinct critical points in the ball.
    pub count: usize,
}

/// Every critical point, to about `bits` of the map's scale. `None` if the solver was cut short.
pub fn critical_points(equation: &Equation, bits: u32, control: &Control) -> Option<Vec<CriticalPoint>> {
    control.proceed()?;
    let slope = equation.map.critical_equation();
    let mut terms = monic(without_repeats(&slope, control).as_ref().unwrap_or(&slope), control)?;
    if let [constant, _] = &terms[..] {
        return Some(vec![CriticalPoint { ball: Ball::enclosing(&-constant, bits), count: 1 }]);
    }
    // The zeros of p are the fixed points of z + p(z).
    terms[1] = &terms[1] + &Gaussian::ONE;
    let tolerance = Magnitude::of(equation.map.scale()).shifted(12 - i64::from(bits));
    let zeros = Equation::of_polynomial(Polynomial::new(terms), tolerance).ok()?.solve(control, None).ok()?;
    let simple = zeros.cycles.iter().map(|cycle| (&cycle.points()[0], 1));
    let multiple = zeros.clusters.iter().map(|cluster| (cluster.enclosure(), cluster.multiplicity()));
    let points = simple.chain(multiple).map(|(point, count)| CriticalPoint { ball: point.ball(), count });
    zeros.is_complete().then(|| points.collect())
}

/// `None` if p is zero, or the search is halted.
fn monic(p: &Polynomial, control: &Control) -> Option<Vec<Gaussian>> {
    control.proceed()?;
    let scale = p.coefficients()[p.degree()].recip()?;
    p.coefficients().iter().map(|a| control.proceed().map(|()| a * &scale)).collect()
}

/// p / gcd(p, p′), which has the zeros of p, each once.
fn without_repeats(p: &Polynomial, control: &Control) -> Option<Polynomial> {
    let mut divisor = p.clone();
    let mut remainder = p.derivative();
    while remainder.coefficients() != [Gaussian::ZERO] {
        let next = monic(&remainder, control)?;
        if next.iter().any(|a| a.bits() > LONGEST_REMAINDER) {
            return None;
        }
        remainder = divide(&divisor, &next, control)?.1;
        divisor = Polynomial::new(next);
    }
    Some(divide(p, divisor.coefficients(), control)?.0)
}

/// The quotient and remainder by a monic divisor of no higher degree, unless the search is halted.
fn divide(p: &Polynomial, divisor: &[Gaussian], control: &Control) -> Option<(Polynomial, Polynomial)> {
    let mut terms = p.coefficients().to_vec();
    let degree = divisor.len() - 1;
    for top in (degree..terms.len()).rev() {
        for (offset, b) in divisor[..degree].iter().enumerate() {
            control.proceed()?;
            terms[top - degree + offset] = &terms[top - degree + offset] - &(&terms[top] * b);
        }
    }
    Some((Polynomial::new(terms.split_off(degree)), Polynomial::new(terms)))
}
