//! The disc that stands for a box.

use num_complex::Complex64;

use super::FLOOR;
use crate::number::{Disc, Rect};

/// The covering disc is this much larger than the box's circumcircle, so that a solution on a cut
/// or a corner lies well inside it. The margin also swallows the rounding of the radius.
const MARGIN: f64 = 1.0625;
/// A large search takes a tenth fewer boxes with this one. It contracts a box before it accepts it, so it needs no more.
const SNUG_MARGIN: f64 = 1.0 + 1.0 / 256.0;

/// Added under the square root of the cover's radius. Each of the two squares there loses under
/// 2^-1074 to underflow, which no margin in proportion could make up, and this is far more. It also
/// keeps the radius above the kernel's `FLOOR`, the least rounding error of a step, so a box that is
/// smaller still gains nothing and is handed on.
const LEAST_SQUARE: f64 = FLOOR * FLOOR;

#[inline]
pub fn cover(cell: &Rect) -> Disc {
    circumscribed(cell, MARGIN)
}

#[inline]
pub fn snug_cover(cell: &Rect) -> Disc {
    circumscribed(cell, SNUG_MARGIN)
}

#[inline]
fn circumscribed(cell: &Rect, margin: f64) -> Disc {
    let centre = cell.mid();
    let corner = Complex64::new(
        (cell.re.hi() - centre.re).max(centre.re - cell.re.lo()),
        (cell.im.hi() - centre.im).max(centre.im - cell.im.lo()),
    );
    Disc { centre, radius: (corner.norm_sqr() + LEAST_SQUARE).sqrt() * margin }
}
