//! Explore as published, on rectangles. It reads line for line like the poster's pseudocode.

use super::{Decision, Explorer, FINEST, FLAT};
use crate::number::Rect;
use crate::search::{Doubt, Reason, Theorem, Verdict};

impl Explorer {
    /// `observe` sees each W and W′ in turn.
    pub(super) fn decide_on_rectangles(&self, x: &Rect, mut observe: impl FnMut(Rect, Rect)) -> Decision {
        let mut w = *x;
        let mut w_slope = Rect::point(1.0.into());
        for step in 0..self.period as usize {
            if self.stops.control.proceed_at(step).is_none() {
                return self.contract_or_split(x, *x);
            }
            let [image, slope] = self.map.on_rectangle(w);
            w = image;
            w_slope = slope * w_slope;
            observe(w, w_slope);
            if w.modulus().lo() > self.stops.escape_radius {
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
