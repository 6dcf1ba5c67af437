//! Radii of the parameter plane beyond which nothing of interest lies.
//!
//! For |c| ≥ s, a polynomial q of degree n has |q(c)|/|c|^n between two numbers that depend on s alone. So if a product
//! of polynomials outweighs others of no higher degree on the circle |c| = s by those numbers, it does so beyond it too.

use crate::formula::{CriticalOrbit, Polynomial, PolynomialFamily, Work};
use crate::holomorphic::polynomial::escape::escapes_from;
use crate::number::{Ball, Circular, ClosedForm, Magnitude, Size, horner};

/// Radii are tried from 2^-this to 2^this.
const OCTAVES: i32 = 200;
const STEPS_PER_OCTAVE: i32 = 4;

/// A polynomial's coefficients, constant term first.
struct Sizes(Vec<Ball>);

impl Sizes {
    fn of(p: &Polynomial) -> Option<Self> {
        Some(Self(p.coefficients().iter().map(|a| a.try_enclosure(64)).collect::<Option<_>>()?))
    }

    /// Bounds on its size where |c| = s.
    fn on_circle(&self, s: Magnitude) -> [Magnitude; 2] {
        let (leading, lower) = self.0.split_last().expect("a polynomial has a term");
        let sizes: Vec<_> = lower.iter().map(Ball::upper).chain([Magnitude::ZERO]).collect();
        let rest = horner::value(&sizes, &s);
        let least = lower.iter().fold(leading.lower(), |power, _| power.times_down(s));
        let most = lower.iter().fold(leading.upper(), |power, _| power * s);
        [least.minus_down(rest), most + rest]
    }
}

/// The least of the radii tried at which `holds`. If it holds at one, it does at every larger.
fn least_radius(holds: impl Fn(Magnitude) -> bool) -> Option<f64> {
    let steps = -OCTAVES * STEPS_PER_OCTAVE..=OCTAVES * STEPS_PER_OCTAVE;
    let radii: Vec<_> = steps.map(|step| (f64::from(step) / f64::from(STEPS_PER_OCTAVE)).exp2()).collect();
    radii
        .get(radii.partition_point(|&radius| !holds(Magnitude::of(radius))))
        .copied()
        .filter(|&radius| holds(Magnitude::of(radius)))
}

/// Every parameter with P_later = P_earlier is smaller than this. Either the orbit escapes for the others, or that
/// difference is known exactly, and its leading term outweighs the rest.
pub fn critical_bound(
    family: &PolynomialFamily,
    orbit: &CriticalOrbit,
    later: u32,
    earlier: u32,
) -> Option<f64> {
    if !orbit.grows() {
        let gap = Sizes::of(&orbit.gap(later, earlier)?)?;
        return least_radius(|s| !gap.on_circle(s)[0].is_zero())
            .map(|radius| if gap.0.len() == 1 { 1.0 } else { radius.max(1e-3) });
    }
    escape_bound(family, orbit)
}

/// The orbit, whose degrees must grow, escapes for every parameter that is not smaller than this.
pub fn escape_bound(family: &PolynomialFamily, orbit: &CriticalOrbit) -> Option<f64> {
    let point = Sizes::of(orbit.points.last()?)?;
    let coefficients: Vec<_> = family.coefficients.iter().map(Sizes::of).collect::<Option<_>>()?;
    least_radius(|s| {
        // The leading coefficient is taken at its least, and the others at their most.
        let size =
            |(power, a): (usize, &Sizes)| Ball::real(a.on_circle(s)[usize::from(power < family.degree())]);
        escapes_from(&coefficients.iter().enumerate().map(size).collect::<Vec<_>>(), point.on_circle(s)[0])
    })
}

/// For every parameter that is not smaller than this, some critical orbit escapes.
///
/// If none does, the filled Julia set is connected, and lies within 2r of the mean b of the zeros of f, where
/// r^(d − 1) = 1/|a_d| (the area theorem). It holds the fixed points. So coefficient k of f(b + w) − (b + w) is at most
/// |a_d|·C(d, k)·(2r)^(d − k) in size. H_k is that coefficient times (d·a_d)^(d − k), which is a polynomial in c.
pub fn connectedness_bound(family: &PolynomialFamily) -> Option<f64> {
    let work = Work::default();
    let afford = |value: &ClosedForm| work.afford(value);
    let d = family.degree();
    let mut scaled = family.clone();
    scaled.coefficients[1] = scaled.coefficients[1].minus(&Polynomial::whole(1), &afford)?;
    let shift = Polynomial::whole(0).minus(&family.coefficients[d - 1], &afford)?;
    let factor = family.leading().times(&Polynomial::whole(d as i32), &afford)?;
    let mut power = Polynomial::whole(1);
    for a in scaled.coefficients.iter_mut().rev() {
        *a = a.times(&power, &afford)?;
        power = power.times(&factor, &afford)?;
    }
    let centred = scaled.shifted(&shift, &afford)?;
    let leading = Sizes::of(family.leading())?;
    let bound = |k: usize| {
        // Both sides are raised to the power d − 1. C(d, k) is at most d^min(k, d − k).
        let exponent = (d - k) * (d - 1) + k - 1;
        let h = &centred.coefficients[k];
        if (d - 1) * h.degree() < exponent * family.leading().degree() {
            return None;
        }
        let h = Sizes::of(h)?;
        let raised = |x: Magnitude, n: usize| (0..n).fold(Magnitude::ONE, |power, _| power * x);
        let constant = raised(Magnitude::of(d as f64), k.min(d - k) + d - k).shifted((d - k) as i64);
        least_radius(|s| {
            let least = (1..d).fold(Magnitude::ONE, |power, _| power.times_down(h.on_circle(s)[0]));
            let [leading_least, leading_most] = leading.on_circle(s);
            !leading_least.is_zero() && least > raised(constant, d - 1) * raised(leading_most, exponent)
        })
    };
    (0..d).filter_map(bound).min_by(f64::total_cmp)
}
