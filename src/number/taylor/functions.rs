//! Elementary functions of Taylor models.

use super::Taylor;
use crate::number::{Elementary, Interval};

impl Taylor {
    /// `None` unless the function is proved smooth on the model's range.
    pub fn apply(&self, function: Elementary) -> Option<Self> {
        let range = self.range().hull(Interval::point(self.coefficients[0]));
        if !function.is_smooth_on(range) {
            return None;
        }
        let values = range.apply(function)?;
        // Far outside the series' radius of convergence, the plain range says more.
        let expansion = self.expand(function, range).filter(|model| model.remainder.width() < values.width());
        Some(expansion.unwrap_or_else(|| Self::constant(&self.monomials, values)))
    }

    /// Taylor's theorem about the constant term, with Lagrange's remainder, summed by Horner's rule.
    fn expand(&self, function: Elementary, range: Interval) -> Option<Self> {
        let order = self.monomials.order();
        let (centre, exponent, rest) = self.normalised()?;
        let scale = Interval::ONE.scaled(exponent);
        let terms = function.series(Interval::point(centre), scale, order)?;
        let lagrange = function.series(range, scale, order + 1)?[order + 1];
        let mut sum = Self::constant(&self.monomials, terms[order]);
        for &term in terms[..order].iter().rev() {
            sum = sum.times(&rest).shifted(term);
        }
        let mut error = lagrange * rest.range().powi(order as u32 + 1);
        // Lagrange's form is loose where the next derivative varies much. If that keeps its sign, the error is
        // monotone on each side of the centre, and so is largest at the ends.
        if 0.0 < lagrange.mig() && 2.0 * lagrange.mig() < lagrange.mag() {
            let error_at = |x: f64| {
                let x = Interval::point(x);
                let s = (x - Interval::point(centre)) / scale;
                Some(x.apply(function)? - terms.iter().rfold(Interval::ZERO, |sum, &term| sum * s + term))
            };
            let at_ends = error_at(range.lo())?.hull(error_at(range.hi())?).hull(Interval::ZERO);
            error = error.intersect(at_ends).unwrap_or(error);
        }
        sum.remainder = sum.remainder + error;
        Some(sum)
    }
}
