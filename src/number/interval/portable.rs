//! Outward rounding on any processor: round to nearest, then step past the exact result.

use super::Interval;

/// Between these sizes the residual of a product, quotient or root is itself a double.
const EXACT_RESIDUALS: std::ops::Range<f64> = 1e-270..1e270;

/// The doubles around a result whose error has the sign of `residual` (NaN if unknown).
#[inline]
fn bracket(rounded: f64, residual: f64) -> [f64; 2] {
    [
        if residual >= 0.0 { rounded } else { rounded.next_down() },
        if residual <= 0.0 { rounded } else { rounded.next_up() },
    ]
}

/// The exact a·b − c, for c close to a·b.
#[inline]
fn residual(a: f64, b: f64, c: f64) -> f64 {
    if EXACT_RESIDUALS.contains(&c.abs()) && a.is_normal() && b.is_normal() {
        a.mul_add(b, -c)
    } else {
        f64::NAN
    }
}

/// Dekker's fast two-sum, which is exact when the larger term comes first.
#[inline]
fn sum(a: f64, b: f64) -> [f64; 2] {
    let (large, small) = if a.abs() >= b.abs() { (a, b) } else { (b, a) };
    let rounded = large + small;
    bracket(rounded, small - (rounded - large))
}

#[inline]
fn product(a: f64, b: f64) -> [f64; 2] {
    if a == 0.0 || b == 0.0 { [0.0; 2] } else { bracket(a * b, residual(a, b, a * b)) }
}

#[inline]
fn quotient(a: f64, b: f64) -> [f64; 2] {
    if a == 0.0 || b.is_infinite() { [0.0; 2] } else { bracket(a / b, -residual(a / b, b, a) * b.signum()) }
}

/// An operation that is monotone in each argument takes its extremes at the corners.
#[inline]
fn over_corners(x: Interval, y: Interval, operation: impl Fn(f64, f64) -> [f64; 2]) -> Interval {
    let mut lo = f64::INFINITY;
    let mut hi = f64::NEG_INFINITY;
    for (a, b) in [(x.lo(), y.lo()), (x.lo(), y.hi()), (x.hi(), y.lo()), (x.hi(), y.hi())] {
        let [below, above] = operation(a, b);
        lo = lo.min(below);
        hi = hi.max(above);
    }
    Interval::new(lo, hi)
}

#[inline]
pub fn add(x: Interval, y: Interval) -> Interval {
    Interval::new(sum(x.lo(), y.lo())[0], sum(x.hi(), y.hi())[1])
}

#[inline]
pub fn mul(x: Interval, y: Interval) -> Interval {
    over_corners(x, y, product)
}

/// The divisor must not hold zero.
#[inline]
pub fn div(x: Interval, y: Interval) -> Interval {
    over_corners(x, y, quotient)
}

/// The argument must not be negative.
pub fn sqrt(x: Interval) -> Interval {
    let root = |a: f64| if a == 0.0 { [0.0; 2] } else { bracket(a.sqrt(), -residual(a.sqrt(), a.sqrt(), a)) };
    Interval::new(root(x.lo())[0], root(x.hi())[1])
}
