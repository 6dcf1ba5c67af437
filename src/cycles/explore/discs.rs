//! Explore on discs: the poster's tests, sharpened by the Newton disc.

use std::hint::select_unpredictable;

use num_complex::Complex64;

use super::{Decision, Explorer, FARTHEST_IN_DOUBLES, FINEST, FLAT};
use crate::holomorphic::{Chart, Model, height};
use crate::number::{Bound, Circular, Disc, Rect};
use crate::search::{Doubt, Reason, Theorem, Verdict};

/// If |constant + linear·t| ≤ allowance at the point m + ρt, then that point lies in this disc.
#[inline(always)]
pub fn solve_linear(cover: &Disc, constant: &Disc, linear: &Disc, allowance: Bound) -> Option<Disc> {
    let t = constant.widened(allowance).times(&linear.recip()?);
    Some(cover.centre().minus(&t.times(&Disc::point(cover.radius, 0.0))))
}

/// The disc that holds every solution of f^n(z) = z in `cover`, given the model of f^n there.
#[inline]
pub fn newton_disc(cover: &Disc, model: &Model<f64>) -> Option<Disc> {
    let constant = Disc::point(model.value[0], model.value[1]).minus(&cover.centre());
    let linear = Disc::point(model.linear[0], model.linear[1]).minus(&Disc::point(cover.radius, 0.0));
    solve_linear(cover, &constant, &linear, Bound(model.error))
}

/// Whether rounding errors, rather than the size of the box, limit what the model can tell.
#[inline]
fn is_drowned(cover: &Disc, model: &Model<f64>) -> bool {
    // The cover's radius is a length in the plane.
    let signal = if model.chart == Chart::Plane {
        model.linear_size.max(cover.radius)
    } else {
        model.linear_size.max(cover.radius / (1.0 + cover.centre.norm_sqr()))
    };
    16.0 * model.noise > signal + model.error || cover.radius < FINEST * cover.centre.l1_norm()
}

impl Explorer {
    /// Every comparison that discards or accepts is false of infinity and NaN.
    #[inline]
    pub(super) fn decide_on_discs(&self, cell: &Rect, cover: &Disc, model: &Model<f64>) -> Decision {
        let image = model.image();
        if model.chart == Chart::Inverse {
            // The image lies about infinity, in the coordinate w = 1/z. A point of both sets has w·z = 1.
            let is_apart = image.times(cover).minus(&Disc::point(1.0, 0.0)).excludes_zero();
            if is_apart && model.steps == f64::from(self.period) {
                return Decision::discard(Reason::Disjoint);
            }
            return self.carry_on(cell, cover, model, *cell);
        }
        // Most boxes end here, by any of three tests. Taken together they cost one mispredicted branch.
        let is_midway = model.steps < f64::from(self.period);
        let escapes = image.is_beyond(self.stops.escape_radius);
        let is_higher = is_midway & self.stops.seeks_leaders & height::is_higher_in_doubles(&image, cover);
        let is_disjoint = !is_midway & image.misses(cell);
        if escapes | is_higher | is_disjoint {
            let otherwise = select_unpredictable(is_higher, Reason::Elsewhere, Reason::Disjoint);
            return Decision::discard(select_unpredictable(escapes, Reason::Escape, otherwise));
        }
        if is_midway {
            return self.decide_midway(cell, cover, model);
        }
        // The multiplier of an attracting cycle, and each power of it, is below 1 in size.
        if self.discards_by_derivative && model.slope[0] >= 1.0 && model.slope[1] < f64::INFINITY {
            return Decision::discard(Reason::Derivative);
        }
        let mut rest = cell.intersect(&image.bounding_rect());
        let newton = if self.tests.newton { newton_disc(cover, model) } else { None };
        if let Some(newton) = newton {
            if newton.misses(cell) {
                return Decision::discard(Reason::Newton);
            }
            rest = rest.and_then(|rest| rest.intersect(&newton.bounding_rect()));
        }
        let Some(rest) = rest else { return Decision::discard(Reason::Newton) };
        // Banach: f^n maps the convex cover into itself, and contracts it.
        if self.tests.banach && model.slope[1] < 1.0 && image.is_inside(cover) {
            return Decision::last(Verdict::Accept(Theorem::Banach));
        }
        // Rouché: the Newton disc lies inside the cover exactly when, on the cover's boundary, the
        // linear term of f^n(z) − z outweighs all the rest. So the cover holds one simple solution.
        if newton.is_some_and(|newton| newton.is_inside(cover)) && !self.may_be_unwanted(cover, model) {
            return Decision::last(Verdict::Accept(Theorem::Rouche));
        }
        // Near a multiple solution, first-order models would need boxes without number.
        let tilt = Complex64::new(model.linear[0] - cover.radius, model.linear[1]).l1_norm();
        if tilt + model.error < FLAT * cover.radius {
            return Decision::last(Verdict::Defer(Doubt::Flat));
        }
        if !self.tests.newton && rest.diameter() < self.tolerance {
            return Decision::last(self.too_small());
        }
        self.carry_on(cell, cover, model, rest)
    }

    /// The lane stopped before step n, with an image that has blown up, or because the search was halted.
    /// This test holds after any number of steps.
    #[inline]
    fn decide_midway(&self, cell: &Rect, cover: &Disc, model: &Model<f64>) -> Decision {
        let Some(staying) = self.staying_disc(cover, model) else {
            return self.carry_on(cell, cover, model, *cell);
        };
        match cell.intersect(&staying.bounding_rect()) {
            Some(rest) if !staying.misses(cell) => self.carry_on(cell, cover, model, rest),
            _ => Decision::discard(Reason::Escape),
        }
    }

    /// Holds the points of `cover` whose image is in the escape disc, as a periodic point's is.
    #[inline]
    pub(super) fn staying_disc(&self, cover: &Disc, model: &Model<f64>) -> Option<Disc> {
        let allowance = Bound(model.error) + Bound(self.stops.escape_radius);
        let [value, linear] = [model.value, model.linear].map(|[re, im]| Disc::point(re, im));
        if self.tests.newton && allowance.0 < model.linear_size {
            solve_linear(cover, &value, &linear, allowance)
        } else {
            None
        }
    }

    /// Whether a smaller box might show that the solution is not one of those sought: that it repels,
    /// or is not its cycle's leader. Contracting is far cheaper than certifying a whole cycle.
    #[inline]
    fn may_be_unwanted(&self, cover: &Disc, model: &Model<f64>) -> bool {
        let may_repel = self.discards_by_derivative && model.slope[1] >= 1.0;
        let may_follow = self.stops.seeks_leaders && 64.0 * model.linear_size > self.map.scale();
        (may_repel || may_follow) && !is_drowned(cover, model)
    }

    #[inline]
    fn carry_on(&self, cell: &Rect, cover: &Disc, model: &Model<f64>, rest: Rect) -> Decision {
        let distance = if self.is_on_sphere { cover.lower().0 } else { 0.0 };
        if is_drowned(cover, model) || !self.fits_doubles || distance > FARTHEST_IN_DOUBLES {
            return Decision::last(Verdict::Defer(Doubt::Precision));
        }
        if distance > self.flat_beyond {
            return Decision::last(Verdict::Defer(Doubt::Flat));
        }
        self.contract_or_split(cell, rest)
    }
}
