//! Proving that an orbit tends to a parabolic point p, where no disc is mapped into itself.
//!
//! Let an iterate of f be u ↦ u + a·u^(k+1)·η(u) in the coordinate u = (z − p)/ρ, with |η − 1| ≤ 1/4 on a disc.
//! It takes ζ = −1/(a·u^k) to ζ·(1 − η/ζ)^(−k). If |ζ| ≥ 5k, then x = k|η/ζ| ≤ 1/4, and the binomial series puts that
//! within |ζ|·x²/(1 − x) ≤ 5k/12 of ζ + kη. So Re ζ grows by at least k/3. If the half-plane to the right of ζ
//! lies in the disc, this goes on for ever, and the orbit tends to p.

use std::cmp::Ordering;

use crate::cycles::prove::rational::Landing;
use crate::cycles::prove::{Certifier, Evaluator, series};
use crate::holomorphic::{Chart, Charted, Series};
use crate::number::{Ball, Bound, Circular, Disc, Magnitude, Size};

/// A cycle whose points are multiple solutions of f^steps(z) = z.
pub struct Parabolic {
    points: Vec<Charted<Ball>>,
    steps: usize,
    /// The k above: f^steps agrees with the identity to this order, by exact arithmetic.
    petals: usize,
}

impl Parabolic {
    /// `None` unless the multiplier is proved to be a root of unity.
    pub fn new(certifier: &Certifier, cycle: &Landing) -> Option<Self> {
        let steps = certifier.steps_to_tangency(cycle, usize::MAX)?;
        let equation = certifier.equation.all_points(u32::try_from(steps).ok()?);
        let petals = Certifier::new(&equation, certifier.control).least_multiplicity(cycle) - 1;
        let points = cycle.points.iter().map(|point| Some(point.with(point.at.try_enclosure(128)?)));
        (petals > 0).then_some(Self { points: points.collect::<Option<_>>()?, steps, petals })
    }

    /// Whether every orbit from the disc is proved to tend to the cycle.
    pub fn attracts(&self, f: &Evaluator<Disc>, disc: &Charted<Disc>) -> bool {
        let in_chart = |point: &Charted<Ball>, chart| {
            let point = Charted { chart, at: point.in_chart(chart)?.to_disc() };
            self.has_in_petal(f, &point, &disc.in_chart(chart)?)
        };
        let charts: &[Chart] =
            if f.escape_radius.is_some() { &[Chart::Plane] } else { &[Chart::Plane, Chart::Inverse] };
        self.points.iter().any(|point| charts.iter().any(|&chart| in_chart(point, chart) == Some(true)))
    }

    fn has_in_petal(&self, f: &Evaluator<Disc>, point: &Charted<Disc>, disc: &Disc) -> Option<bool> {
        let k = self.petals;
        let offset = disc.minus(&point.at);
        // Any radius would be sound. This one makes |u|^k about 1/4.
        let radius = offset.upper().0 * 4f64.powf(1.0 / k as f64);
        if !(1e6 * point.at.radius < radius && radius < f.scale_in(point.chart).0) {
            return None;
        }
        let around = point.with(point.at.centre().to_ball()?.with_radius(Magnitude::of(radius)));
        let start = Series::identity(f, &around, 2 * k + 4);
        let end = series::iterate(f, &start, self.steps).filter(|end| end.chart == start.chart)?;
        let mut rest = end.displacement_from(&start, f)?;
        let leading = rest.terms[k + 1].centre();
        rest.terms[k + 1] = rest.terms[k + 1].minus(&leading);
        // The rest vanishes to order k + 1 at p, so by Schwarz's lemma its size on the circle bounds |η − 1|. That p is
        // off centre by a millionth of the radius costs far less than the room between 1/5 and 1/4.
        let is_dominant = rest.size_from(0) * Bound(5.0) < leading.lower();

        let per_radius = Disc::point(radius, 0.0).recip()?;
        let a = leading.times(&per_radius);
        let u = offset.times(&per_radius);
        let zeta = (0..k).fold(Disc::point(0.0, 0.0).minus(&a), |product, _| product.times(&u)).recip()?;
        // To the right of 2/|a|, |u|^k is below 1/2.
        let edge = Bound(5.0 * k as f64).or_more(a.recip()?.upper() * Bound(2.0));
        let is_beyond = zeta.minus(&Disc::point(edge.0, 0.0)).real_sign() == Some(Ordering::Greater);
        Some(is_dominant && is_beyond)
    }
}
