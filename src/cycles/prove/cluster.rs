//! Several solutions close together: find them, count them, and see whether they separate.

use super::cycle::Certifier;
use super::orbit::ISOLATION;
use super::rational::ExactPoint;
use super::series::displacement;
use crate::cycles::Enclosure;
use crate::cycles::region::{Region, Visit};
use crate::holomorphic::{Charted, IN_THE_PLANE, Series, home_in};
use crate::number::{Ball, Circular, ClosedForm, Magnitude, Size};

/// Terms beyond the multiplicity, which let Pellet's test pass on a larger disc.
const SPARE_ORDER: usize = 4;
/// A group is located to this many bits before a fraction is tried as its one point.
const ROUGH_BITS: i64 = 16;

/// A box that holds two or more solutions which no precision tried could separate.
///
/// Unless it [is one multiple solution](Self::is_multiple_solution), only their number is proved: they
/// may be distinct, and some of them may attract.
#[derive(Clone, Debug, PartialEq)]
pub struct Cluster {
    enclosure: Enclosure,
    multiplicity: usize,
    /// Where they all are, if exact arithmetic proves that they coincide.
    pub(crate) point: Option<ExactPoint>,
    /// Whether their cycles have a point in the region.
    pub(crate) visit: Visit,
}

impl Cluster {
    /// A point whose multiplicity is proved, and a box that holds no other solution.
    pub(in crate::cycles) fn exact(point: ExactPoint, enclosure: Enclosure, multiplicity: usize) -> Self {
        Self { enclosure, multiplicity, point: Some(point), visit: Visit::Proved }
    }

    /// Where they are.
    pub fn enclosure(&self) -> &Enclosure {
        &self.enclosure
    }

    /// Exactly how many, counted with multiplicity.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// Whether exact arithmetic proves that they coincide. Their multiplier is then a root of unity.
    pub fn is_multiple_solution(&self) -> bool {
        self.point.is_some()
    }
}

/// Two concentric discs that hold the same solutions.
pub struct Group {
    pub inner: Ball,
    /// At least twice `ISOLATION` times as wide.
    pub outer: Ball,
    /// The group as an answer, if it is too tight to take apart.
    pub cluster: Option<Cluster>,
}

impl Group {
    /// Whether its solutions lie in the region.
    pub fn lies_in(&self, region: &Region) -> Visit {
        match self.cluster.as_ref().and_then(|cluster| cluster.point.as_ref()) {
            Some(point) => region.holds_point(point),
            None => region.holds(&self.inner.clone().into(), || false),
        }
    }
}

impl Certifier<'_> {
    /// Looks for `multiplicity` solutions near the centre of `around`, and no others in most of it.
    pub fn group(&self, around: &Ball, multiplicity: usize) -> Option<Group> {
        // Solutions this close are left together. Longer coefficients can put distinct ones closer.
        let digits = 160 + 2 * i64::from(self.equation.map.bits());
        let tightest = self.equation.tolerance.shifted(-10).or_less(Magnitude::two_to(-digits));
        let model = |bits, disc| self.displacement(bits, disc, multiplicity);

        // Closing in on m solutions takes m times the digits of the disc. Exact arithmetic may need none of that.
        let (rough, bits) =
            home_in(around, multiplicity, around.radius().shifted(-ROUGH_BITS).or_more(tightest), model)?;
        if let Some(point) = self.multiple_solution_in(&rough, multiplicity)
            && let Some(inner) = point.try_enclosure(bits + (-tightest.log2()) as u32)
            && inner.radius() <= tightest
            && let inner = inner.with_radius(tightest)
            && let Some(outer) = self.outer_radius(&inner, around, multiplicity, bits)
        {
            return Some(self.clustered(inner, outer, multiplicity, Some(point)));
        }

        let (inner, bits) = home_in(around, multiplicity, tightest, model)?;
        let outer = self.outer_radius(&inner, around, multiplicity, bits)?;
        if !self.holds_exactly(&inner, multiplicity, bits) {
            return None;
        }
        if inner.radius() > tightest {
            return Some(Group { outer: inner.with_radius(outer), inner, cluster: None });
        }
        // The inner disc's square lies in the outer disc, so a solution of this multiplicity in it is all.
        let point = self.multiple_solution_in(&inner, multiplicity);
        // A proof that was cut short must not pass for one that failed.
        self.control.proceed()?;
        Some(self.clustered(inner, outer, multiplicity, point))
    }

    fn displacement(&self, bits: u32, disc: Ball, order: usize) -> Option<Series<Ball>> {
        displacement(&self.in_bits(bits), &Charted::plane(disc), self.equation.steps() as usize, order)
    }

    /// Pellet's test.
    fn holds_exactly(&self, disc: &Ball, count: usize, bits: u32) -> bool {
        self.displacement(bits, disc.clone(), count + SPARE_ORDER)
            .is_some_and(|series| series.has_zeros(count))
    }

    /// That of a disc about `inner`, far wider, which holds exactly so many solutions.
    fn outer_radius(&self, inner: &Ball, around: &Ball, count: usize, bits: u32) -> Option<Magnitude> {
        let least = inner.radius() * Magnitude::of(2.0 * ISOLATION);
        let shrinkings = (0..6).chain((3..20).map(|doubling| 1 << doubling));
        let radii = shrinkings.map(|halvings| around.radius().shifted(-halvings));
        radii
            .take_while(|&radius| radius > least)
            .find(|&radius| self.holds_exactly(&inner.with_radius(radius), count, bits))
    }

    fn clustered(
        &self,
        inner: Ball,
        outer: Magnitude,
        multiplicity: usize,
        point: Option<ClosedForm>,
    ) -> Group {
        // Any radius between the two is true; one near the precision of doubles prints well.
        let readable =
            self.equation.tolerance.shifted(-2).or_less(Magnitude::two_to(-56)).or_less(outer.shifted(-4));
        let enclosure = inner.with_radius(readable.or_more(inner.radius())).into();
        let cluster =
            Cluster { enclosure, multiplicity, point: point.map(Charted::plane), visit: Visit::Proved };
        Group { outer: inner.with_radius(outer), inner, cluster: Some(cluster) }
    }

    /// The group that f is proved to map this one's solutions into. Only f′ = 0 could change their
    /// number, and a cycle through a critical point is simple.
    pub fn next_group(&self, group: &Group, multiplicity: usize) -> Option<Group> {
        // The outer disc may hold a pole.
        let near = group.inner.with_radius(group.inner.radius().shifted(32));
        let next = self.group(
            &self.image_of(&group.outer, group).or_else(|| self.image_of(&near, group))?,
            multiplicity,
        )?;
        self.maps_into(group, &next).then_some(next)
    }

    /// Whether f is proved to map the solutions of one group to those of another.
    pub fn maps_into(&self, group: &Group, next: &Group) -> bool {
        self.image_of(&group.inner, group).is_some_and(|image| image.is_inside(&next.outer))
    }

    /// Encloses f(disc), at a precision that suits the group.
    fn image_of(&self, disc: &Ball, group: &Group) -> Option<Ball> {
        let size = group.inner.upper().log2().max(0.0);
        let f = self.in_bits(64 + (size - group.inner.radius().log2()).max(64.0) as u32);
        Some(f.enclosed.image(&f.import(disc), IN_THE_PLANE)?.0)
    }
}
