//! The neighbourhood of infinity, for a map on the sphere.
//!
//! Pellet's test in the chart 1/z finds a radius beyond which no solution lies, but for infinity itself. Every other
//! solution then lies in one square, which is subdivided as for a polynomial.

use std::sync::{Arc, OnceLock};

use super::equation::Equation;
use super::found::Found;
use super::limits::MAX_ESCAPE_RADIUS;
use super::prove::rational::{self, Landing};
use super::prove::series::displacement;
use super::prove::{Certifier, Guess};
use super::{Cause, Cluster, Cycle, Enclosure, Unresolved, Visit};
use crate::holomorphic::{Chart, Charted};
use crate::number::{Ball, Circular, DOUBLE_BITS, Magnitude, Size};
use crate::search::{Control, Theorem};

/// In multiples of the map's scale: a region this near needs no bound, and this much is searched if none is found.
const NEAR_REGION: f64 = 1e4;
const FALLBACK: f64 = 16.0;
/// Terms beyond the multiplicity, which let Pellet's test pass on a larger disc.
const SPARE_ORDER: usize = 3;

#[derive(Clone, Debug)]
pub struct Outskirts {
    pub radius: f64,
    /// Whether each cycle that is sought is proved to have a point within that radius, or to be one of those below.
    is_clear: bool,
    /// Beyond this, (f^n)′ is nearly 1 in the chart 1/z. It is infinite if that is nowhere so. Only a guide.
    pub flat_beyond: f64,
    /// Infinity counts for at least so many solutions.
    pub multiplicity: usize,
    /// Infinity, if it is a simple fixed point.
    fixed: Option<Cycle>,
    /// Its cycle, if it is a multiple solution.
    clusters: Vec<Cluster>,
}

/// An equation's outskirts, once they have been worked out.
#[derive(Clone, Debug, Default)]
pub struct OutskirtsCache(Arc<OnceLock<Arc<Outskirts>>>);

impl OutskirtsCache {
    pub fn known_radius(&self) -> Option<f64> {
        self.0.get().map(|outskirts| outskirts.radius)
    }

    /// The same radius, if nothing beyond it is left unresolved.
    pub fn proved_radius(&self) -> Option<f64> {
        self.0.get().filter(|outskirts| outskirts.is_clear).map(|outskirts| outskirts.radius)
    }
}

impl Equation {
    /// `None` for a polynomial.
    pub fn outskirts(&self, control: &Control) -> Option<Arc<Outskirts>> {
        if !self.map.is_on_sphere() {
            return None;
        }
        if let Some(known) = self.outskirts.0.get() {
            return Some(known.clone());
        }
        let outskirts = Arc::new(Certifier::new(self, control).outskirts());
        // Work that was cut short must not pass for work that failed.
        if control.halted().is_none() {
            self.outskirts.0.get_or_init(|| outskirts.clone());
        }
        Some(outskirts)
    }
}

impl Outskirts {
    /// Adds the cycle of infinity, if the subdivision cannot find it.
    pub fn add_solutions(&self, certifier: &Certifier, found: &mut Found) {
        let mut visit = Visit::Proved;
        if let Some(region) = &certifier.region {
            let points = self.clusters.iter().filter_map(|cluster| cluster.point.as_ref());
            visit = points.map(|point| region.holds_point(point)).fold(Visit::Refuted, Visit::or);
        }
        for mut cluster in self.clusters.iter().cloned() {
            cluster.visit = visit;
            found.clusters.push(cluster);
        }
        if let Some(fixed) = &self.fixed
            && certifier.region.is_none()
        {
            found.cycles.push(fixed.clone());
        }
    }

    pub fn unresolved(&self, control: &Control) -> Option<Unresolved> {
        let cause = control.halted().map_or(Cause::NearInfinity, Cause::Halt);
        (!self.is_clear).then(|| Unresolved::outside(self.radius, cause))
    }
}

impl Certifier<'_> {
    pub fn is_listed_with_infinity(&self, cluster: &Cluster) -> bool {
        let Some(outskirts) = self.equation.outskirts(self.control) else { return false };
        outskirts.clusters.iter().any(|listed| listed.enclosure().is_near(cluster.enclosure()))
    }

    fn outskirts(&self) -> Outskirts {
        let scale = self.equation.map.scale();
        let cycle = self.exact_cycle(rational::INFINITY, self.equation.steps() as usize);
        let multiplicity = cycle.as_ref().map_or(0, |cycle| self.least_multiplicity(cycle));
        let reach = self.equation.region.as_ref().map(|region| {
            let rect = region.bounding_rect();
            rect.re.mag().max(rect.im.mag()).max(scale)
        });
        let is_near = reach.is_some_and(|reach| reach <= NEAR_REGION * scale);
        let mut flat_beyond = f64::INFINITY;
        let bound =
            if is_near && multiplicity < 2 { None } else { self.bound(multiplicity, &mut flat_beyond) };
        let radius = bound.or(reach).unwrap_or(FALLBACK * scale);
        let mut outskirts = Outskirts {
            radius: radius.min(MAX_ESCAPE_RADIUS),
            is_clear: bound.or(reach).is_some() && radius <= MAX_ESCAPE_RADIUS,
            flat_beyond,
            multiplicity,
            fixed: None,
            clusters: Vec::new(),
        };
        match cycle {
            // Only Pellet's test shows that the multiplicity is no higher.
            Some(cycle) if multiplicity >= 2 && bound.is_some() => {
                outskirts.clusters = self.clusters_along(&cycle, multiplicity).unwrap_or_default();
                outskirts.is_clear &= !outskirts.clusters.is_empty();
            }
            Some(cycle) if cycle.points.len() == 1 && bound.is_some() => {
                let point = &Charted::inverse(Ball::point(0.0, 0.0));
                let fixed = self.certify(Guess { point, bits: DOUBLE_BITS, steps: 1, proof: Theorem::Exact });
                outskirts.fixed = fixed.filter(|fixed| fixed.points()[0].is_infinity());
                outskirts.is_clear &= outskirts.fixed.is_some();
            }
            _ => {}
        }
        outskirts
    }

    /// A radius from which on there are exactly `multiplicity` solutions. Infinity is known to count for that many.
    fn bound(&self, multiplicity: usize, flat_beyond: &mut f64) -> Option<f64> {
        let map = &self.equation.map;
        let mut doublings = 1;
        loop {
            let radius = Magnitude::of(map.scale()).shifted(doublings.into());
            if radius.to_f64_up() > MAX_ESCAPE_RADIUS {
                return None;
            }
            let f = self.in_bits(124 + 2 * map.bits() + (multiplicity as u32 + 1) * doublings);
            let disc = Charted::inverse(Ball::point(0.0, 0.0).with_radius(Magnitude::ONE.over(radius)?));
            let model = displacement(&f, &disc, self.equation.steps() as usize, multiplicity + SPARE_ORDER);
            if model.as_ref().is_some_and(|model| model.size_from(0).shifted(3) < disc.at.radius()) {
                *flat_beyond = flat_beyond.min(radius.to_f64_up());
            }
            if model.is_some_and(|model| model.has_zeros(multiplicity)) {
                return Some(radius.to_f64_up());
            }
            self.control.proceed()?;
            doublings += doublings.div_ceil(3);
        }
    }

    /// The points of a cycle share their multiplicity, so a disc about one that holds that many holds no other.
    fn clusters_along(&self, cycle: &Landing, multiplicity: usize) -> Option<Vec<Cluster>> {
        let mut clusters = Vec::new();
        for point in &cycle.points {
            let mut enclosure = Enclosure::INFINITY;
            if point.chart == Chart::Plane {
                let ball = point.at.try_enclosure(512 + 8 * self.equation.map.bits())?;
                let group = self.group(
                    &ball.with_radius(Magnitude::of(self.equation.map.scale()).shifted(-4)),
                    multiplicity,
                )?;
                enclosure = group.cluster.filter(|_| ball.is_inside(&group.outer))?.enclosure().clone();
            }
            clusters.push(Cluster::exact(point.clone(), enclosure, multiplicity));
        }
        Some(clusters)
    }
}
