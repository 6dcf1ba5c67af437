//! One point stands for its whole cycle.
//!
//! A cycle's leader is a point of it with the greatest height ℓ(z) = Re z + TILT·Im z. A box with
//! an image that lies wholly higher than itself holds no leader, so a search for leaders may drop
//! it. That saves a factor of about n/2, and the count to degree^n confirms that nothing was lost.

use std::cmp::Ordering;

use num_complex::Complex64;

use crate::number::{Circular, Disc, ROUNDOFF};

/// Any tilt is sound. This one keeps conjugate points, and points on the axes, from tying.
pub const TILT: f64 = 0.300_781_25;
/// |ℓ(w)| ≤ √(1 + TILT²)·|w| < STRETCH·|w|, with 0.5% to spare.
pub const STRETCH: f64 = 1.05;

#[inline]
pub fn of(z: Complex64) -> f64 {
    z.re + TILT * z.im
}

/// A disc whose real parts hold the heights of this one's points.
#[inline]
pub fn of_disc<E: Circular>(disc: &E) -> E {
    disc.times(&E::point(1.0, -TILT))
}

/// Whether every point of `disc` is proved higher than every point of `other`.
#[inline]
pub fn is_higher<E: Circular>(disc: &E, other: &E) -> bool {
    of_disc(&disc.minus(other)).real_sign() == Some(Ordering::Greater)
}

/// The same test without square roots, for the search's inner loop. The difference and its height
/// are off by under 4u of the difference's parts.
#[inline]
pub fn is_higher_in_doubles(disc: &Disc, other: &Disc) -> bool {
    let difference = disc.centre - other.centre;
    of(difference) > STRETCH * (disc.radius + other.radius) + 8.0 * ROUNDOFF * difference.l1_norm()
}
