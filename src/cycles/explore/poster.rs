//! Explore as published, on rectangles. It reads line for line like the poster's pseudocode.

use super::{Decision, Explorer, FINEST, FLAT};
use crate::formula::Polynomial;
use crate::number::{Gaussian, Rect};
use crate::search::{Doubt, Reason, Theorem, Verdict};

/// The natural interval extension of a polynomial.
#[derive(Clone, Debug)]
pub struct Extension {
    /// Constant term first. The degree is at least 2.
    coefficients: Vec<Rect>,
}

impl Extension {
    pub fn new(f: &Polynomial) -> Self {
        Self { coefficients: f.coefficients().iter().map(Gaussian::enclosure).collect() }
    }

    /// F(W) and F′(W), by Horner's rule with automatic differentiation. It starts from the three
    /// leading terms, because W² is tighter than W·W.
    pub fn at(&self, w: Rect) -> (Rect, Rect) {
        let [ref lower @ .., c, b, a] = self.coefficients[..] else {
            unreachable!("the degree is at least 2")
        };
        let start = (a * w.sqr() + b * w + c, a * (w + w) + b);
        lower.iter().rev().fold(start, |(value, slope), &next| (value * w + next, slope * w + value))
    }
}

impl Explorer {
    /// `observe` sees each W and W′ in turn.
    pub(super) fn decide_on_rectangles(&self, x: &Rect, mut observe: impl FnMut(Rect, Rect)) -> Decision {
        let (mut w, mut w_slope) = (*x, Rect::point(1.0.into()));
        for step in 0..self.period as usize {
            if self.kernel.control.proceed_at(step).is_none() {
                return self.contract_or_split(x, *x);
            }
            let (image, slope) = self.extension.at(w);
            (w, w_slope) = (image, slope * w_slope);
            observe(w, w_slope);
            if w.modulus().lo() > self.kernel.escape_radius {
                return Decision::discard(Reason::Escape);
            }
        }
        let Some(rest) = x.intersect(&w) else { return Decision::discard(Reason::Disjoint) };
        // The discard needs the lower bound of |W′|, and Banach's theorem the upper.
        let slope = w_slope.modulus();
        if self.discards_by_derivative && slope.lo() >= 1.0 {
            Decision::discard(Reason::Derivative)
        } else if rest.diameter() < self.tolerance {
            // The poster accepts here. Smallness proves nothing, so the box is certified later.
            Decision::last(self.too_small())
        } else if self.tests.banach && w.is_within(x) && slope.hi() < 1.0 {
            Decision::last(Verdict::Accept(Theorem::Banach))
        } else if (w_slope - Rect::point(1.0.into())).modulus().hi() < FLAT {
            // Not in the poster, whose boxes would multiply without end near a multiple solution.
            Decision::last(Verdict::Defer(Doubt::Flat))
        } else if rest.diameter() < FINEST * rest.mid().l1_norm() || !self.fits_doubles {
            Decision::last(Verdict::Defer(Doubt::Precision))
        } else {
            self.contract_or_split(x, rest)
        }
    }
}
