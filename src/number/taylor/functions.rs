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
        sum.remainder = sum.remainder + lagrange * rest.range().powi(order as u32 + 1);
        Some(sum)
    }
}
