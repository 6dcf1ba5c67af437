//! Proves by enclosures that two polynomials have no common zero. Euclid's algorithm in exact numbers is far
//! slower, so it is left for those that may have one.

use super::Polynomial;
use crate::number::{Ball, Circular, horner};

const PRECISIONS: [u32; 2] = [192, 1536];

pub fn are_coprime(p: &Polynomial, q: &Polynomial) -> bool {
    PRECISIONS.into_iter().any(|bits| eliminate(p, q, bits).is_some())
}

/// The Taylor coefficients up to `degree`, at a point that no one's map is likely to single out.
fn shifted(p: &Polynomial, degree: usize, bits: u32) -> Option<Vec<Ball>> {
    let point = Ball::point(0.671_337_890_625, 0.427_734_375);
    let mut taylor = vec![Ball::point(0.0, 0.0); degree + 1];
    for a in p.coefficients().iter().rev() {
        horner::append(&mut taylor, &point, &Ball::from_ball(&a.try_enclosure(bits)?, bits));
    }
    Some(taylor)
}

/// If b(0) ≠ 0, then (a − b·a(0)/b(0))/x is a polynomial, which vanishes at each common zero of a and b.
/// The pair shortens in this way until one is a constant other than zero.
fn eliminate(p: &Polynomial, q: &Polynomial, bits: u32) -> Option<()> {
    let degree = p.degree().max(q.degree());
    let mut a = shifted(p, degree, bits)?;
    let mut b = shifted(q, degree, bits)?;
    loop {
        let ratio = a[0].times(&b[0].recip()?);
        if b.len() == 1 {
            return Some(());
        }
        for (term, other) in a.iter_mut().zip(&b) {
            *term = term.minus(&other.times(&ratio));
        }
        a.remove(0);
        std::mem::swap(&mut a, &mut b);
    }
}
