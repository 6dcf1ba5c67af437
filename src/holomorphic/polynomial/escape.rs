//! The escape radius.
//!
//! |f(z)| ≥ |a_d|·x^d − Σ_{k<d} |a_k|·x^k for x = |z|. If that exceeds x at x = R, then dividing by
//! x^d shows that it exceeds x by a growing factor for all x ≥ R. So an orbit that reaches |z| ≥ R
//! tends to infinity, and every periodic point lies in |z| < R.

use crate::number::{Ball, Circular, Magnitude, Size, horner};

/// A proved radius, within 2% of the least that this argument gives, if one is below `limit`.
/// Nothing need escape under a map of degree below 2; it gets 2, which frames its picture.
pub fn radius(coefficients: &[Ball], limit: f64) -> Option<f64> {
    if coefficients.len() < 3 {
        return Some(2.0);
    }
    let escapes = |radius: f64| escapes_from(coefficients, Magnitude::of(radius));
    if !escapes(limit) {
        return None;
    }
    let mut too_small = 1.0 / limit;
    let mut proved = limit;
    while proved > 1.001 * too_small {
        let middle = proved.sqrt() * too_small.sqrt();
        if escapes(middle) {
            proved = middle;
        } else {
            too_small = middle;
        }
    }
    // Three digits read better in an explanation.
    let short = format!("{:.2e}", proved * 1.005).parse().unwrap_or(proved);
    Some(if escapes(short) { short } else { proved })
}

/// Whether that holds at x, for a polynomial of degree 2 or more.
pub fn escapes_from(coefficients: &[Ball], x: Magnitude) -> bool {
    let Some((leading, rest)) = coefficients.split_last() else { return false };
    let sizes: Vec<_> = rest.iter().map(Ball::upper).chain([Magnitude::ZERO]).collect();
    let growth = rest.iter().fold(leading.lower(), |power, _| power.times_down(x));
    growth > x + horner::value(&sizes, &x)
}
