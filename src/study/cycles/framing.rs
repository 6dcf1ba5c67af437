//! The view that fits a polynomial, or a region.

use num_complex::Complex64;

use crate::formula;
use crate::holomorphic::Approximate;
use crate::scene::View;

/// Preimages in the last generation that outlines a Julia set.
const OUTLINE_POINTS: usize = 600;

/// Above this degree, finding preimages would keep the window waiting.
const HIGHEST_OUTLINED_DEGREE: usize = 16;

pub fn region_view(region: &str) -> Option<View> {
    let ends = |range: &str| {
        let [low, high] = formula::range(range).ok()?;
        Some([low.exact().ok()?, high.exact().ok()?].map(|end| end.approximate().re))
    };
    let (re, im) = region.split_once(',')?;
    let [left, right] = ends(re)?;
    let [bottom, top] = ends(im)?;
    Some(View::around([left, bottom, right, top]))
}

/// Preimages of an escaping point close in on the Julia set from outside, and reach its tips first.
pub fn julia_view(f: &Approximate) -> View {
    let radius = f.escape_radius();
    if f.degree() > HIGHEST_OUTLINED_DEGREE {
        return View::new(Complex64::ZERO, 0.7 * radius);
    }
    let mut points = vec![Complex64::new(0.6, 0.8) * radius];
    while points.len() * f.degree() <= OUTLINE_POINTS {
        points = points.iter().flat_map(|&w| f.preimages(w)).collect();
    }
    let nothing = [f64::MAX, f64::MAX, f64::MIN, f64::MIN];
    View::around(points.iter().fold(nothing, |[left, bottom, right, top], z| {
        [left.min(z.re), bottom.min(z.im), right.max(z.re), top.max(z.im)]
    }))
}
