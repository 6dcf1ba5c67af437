//! What exact arithmetic on polynomials shows of the critical orbits, where no enclosure could.

use crate::cycles::equation::Equation;
use crate::formula::{Afford, Polynomial, RationalFunction};

/// A preperiodic orbit is followed for this many steps. Any other outgrows the arithmetic sooner.
const MOST_STEPS: usize = 24;

/// An iterate as a numerator and a denominator, which have no common zero. It may be known only modulo a polynomial.
type Iterate = [Polynomial; 2];

fn identity() -> Iterate {
    [Polynomial::variable(), Polynomial::whole(1)]
}

/// f(x/y), as the values of f's homogeneous numerator and denominator at (x, y), each passed through `reduce`.
fn image(
    f: &RationalFunction,
    [x, y]: &Iterate,
    reduce: &dyn Fn(Polynomial) -> Option<Polynomial>,
    afford: Afford,
) -> Option<Iterate> {
    let homogeneous = |p: &Polynomial| {
        let mut sum = Polynomial::whole(0);
        let mut power = Polynomial::whole(1);
        for (index, a) in p.padded(f.degree()).iter().rev().enumerate() {
            if index > 0 {
                power = reduce(power.times(y, afford)?)?;
            }
            sum = reduce(power.scaled(a, afford)?.plus_product(&sum, x, afford)?)?;
        }
        Some(sum)
    };
    Some([homogeneous(&f.numerator)?, homogeneous(&f.denominator)?])
}

/// Vanishes where the two are one point of the sphere.
fn difference([x, y]: &Iterate, [u, v]: &Iterate, afford: Afford) -> Option<Polynomial> {
    x.times(v, afford)?.minus(&u.times(y, afford)?, afford)
}

/// The factor of `p` that is left without the zeros which are proved to land on a cycle that they are not on.
/// `p` is monic, and its zeros are simple.
pub fn without_preperiodic(f: &RationalFunction, p: &Polynomial, afford: Afford) -> Polynomial {
    let mut kept = p.clone();
    // The zeros whose orbits have not yet repeated.
    let mut open = p.clone();
    let mut orbit = vec![identity()];
    let mut step = || {
        let modulus = Some(open.clone()).filter(|open| open.degree() > 0)?;
        let last = image(f, orbit.last()?, &|q| Some(q.divide(&modulus, afford)?.1), afford)?;
        for (delay, earlier) in orbit.iter().enumerate() {
            let repeating =
                open.gcd(&difference(&last, earlier, afford)?.divide(&open, afford)?.1, afford)?;
            // This is the first repeat of these orbits, so they are periodic only if it is a return to the start.
            if delay > 0 {
                kept = kept.divide(&repeating, afford)?.0;
            }
            open = open.divide(&repeating, afford)?.0;
        }
        orbit.push(last);
        Some(())
    };
    for _ in 0..MOST_STEPS {
        if step().is_none() {
            break;
        }
    }
    kept
}

/// The number of petals that f^n fixes. A solution of multiplicity m has m − 1 of them (Leau and Fatou), and it is a
/// zero of that order of the derivative.
pub fn petals(equation: &Equation, afford: Afford) -> Option<usize> {
    let f = &equation.map.coefficients().exact;
    let mut iterate = identity();
    for _ in 0..equation.steps() {
        iterate = image(f, &iterate, &Some, afford)?;
    }
    let g = difference(&iterate, &identity(), afford)?.monic(afford)?;
    let at_infinity = equation.solutions() as usize - g.degree();
    Some(g.gcd(&g.derivative(), afford)?.degree() + at_infinity.saturating_sub(1))
}
