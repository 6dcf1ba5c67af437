//! Several solutions close together: find them, count them, and see whether they separate.

use super::cycle::Certifier;
use super::map::Map;
use super::orbit::ISOLATION;
use super::series::displacement;
use crate::dynamics::Enclosure;
use crate::dynamics::limits::MAX_BITS;
use crate::number::{Ball, Circular, Magnitude, Size};

/// Terms beyond the multiplicity, which let Pellet's test pass on a larger disc.
const SPARE_ORDER: usize = 4;
const MOST_NEWTON_STEPS: usize = 60;

/// A box that holds two or more solutions which no precision tried could separate.
#[derive(Clone, Debug, PartialEq)]
pub struct Cluster {
    enclosure: Enclosure,
    multiplicity: usize,
}

impl Cluster {
    /// Where they are.
    pub fn enclosure(&self) -> &Enclosure {
        &self.enclosure
    }

    /// Exactly how many, counted with multiplicity.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }
}

/// Two concentric discs that hold the same solutions.
pub struct Lump {
    pub inner: Ball,
    /// At least twice `ISOLATION` times as wide.
    pub outer: Ball,
    /// The lump as an answer, if it is too tight to take apart.
    pub cluster: Option<Cluster>,
}

impl Certifier<'_> {
    /// Looks for `multiplicity` solutions near the centre of `around`, and no others in most of it.
    pub(super) fn lump(&self, around: &Ball, multiplicity: usize) -> Option<Lump> {
        // Solutions this close count as one. Longer coefficients can put distinct ones closer.
        let digits = 160 + 2 * i64::from(self.problem.coefficient_bits());
        let widest = self.problem.tolerance.shifted(-2);
        let tightest = widest.shifted(-8).or_less(Magnitude::two_to(-digits));
        let (inner, map) = self.home_in(around, multiplicity, tightest)?;
        let holds_them = |radius: Magnitude| {
            let steps = self.problem.steps() as usize;
            displacement(&map, &inner.with_radius(radius), steps, multiplicity + SPARE_ORDER)
                .is_some_and(|series| series.has_zeros(multiplicity))
        };
        let least = inner.radius() * Magnitude::of(2.0 * ISOLATION);
        let shrinkings = (0..6).chain((3..20).map(|doubling| 1 << doubling));
        let radii = shrinkings.map(|halvings| around.radius().shifted(-halvings));
        let outer = radii.take_while(|&radius| radius > least).find(|&radius| holds_them(radius))?;
        if !holds_them(inner.radius()) {
            return None;
        }
        // Any radius between the two is true; one near the precision of doubles prints well.
        let readable = widest.or_less(Magnitude::two_to(-56)).or_less(outer.shifted(-4));
        let enclosure = inner.with_radius(readable.or_more(inner.radius())).into();
        let cluster = (inner.radius() <= tightest).then_some(Cluster { enclosure, multiplicity });
        Some(Lump { outer: inner.with_radius(outer), inner, cluster })
    }

    /// Newton's method on derivative number m − 1, which has a simple zero amid m close zeros. Stops
    /// at their own spread or at `tightest`. This only chooses a disc; Pellet's test is the proof.
    fn home_in(&self, around: &Ball, m: usize, tightest: Magnitude) -> Option<(Ball, Map<Ball>)> {
        let (mut centre, mut map) = (around.centre(), Map::<Ball>::new(self.problem, 128));
        let unit = tightest.or_less(around.radius().shifted(-64));
        for _ in 0..MOST_NEWTON_STEPS {
            let steps = self.problem.steps() as usize;
            let terms = displacement(&map, &centre.with_radius(unit), steps, m)?.terms;
            let top = terms[m].lower();
            // Three times max |b_j / b_m|^(1/(m − j)) makes the lower terms sum to under half of b_m.
            let spread = |size: fn(&Ball) -> Magnitude| {
                let logs = (0..m).map(|j| (size(&terms[j]).log2() - top.log2()) / (m - j) as f64);
                Magnitude::exp2(logs.fold(f64::MIN, f64::max) + 3f64.log2()) * unit
            };
            let (radius, noise) = (spread(Ball::upper), spread(Ball::radius));
            if radius <= tightest && !top.is_zero() {
                return Some((centre.with_radius(radius.or_more(unit.shifted(-4))), map));
            }
            if top.is_zero() || noise.shifted(1) > radius {
                let bits =
                    Some(2 * map.bits).filter(|&bits| bits <= MAX_BITS && self.control.halted().is_none())?;
                map = Map::new(self.problem, bits);
                continue;
            }
            let divisor = terms[m].times(&Ball::point(m as f64, 0.0)).recip()?;
            let step = terms[m - 1].times(&divisor).times(&Ball::real(unit)).centre();
            if step.upper() * Magnitude::of(16.0 * m as f64) < radius {
                return Some((centre.with_radius(radius), map));
            }
            centre = map.import(&centre).minus(&step).centre();
            if !centre.is_inside(around) {
                return None;
            }
        }
        None
    }

    /// The lump that f maps this one to. Only f′ = 0 could change the multiplicity, and a cycle
    /// through a critical point is simple.
    pub(super) fn next_lump(&self, lump: &Lump, multiplicity: usize) -> Option<Lump> {
        let map = Map::<Ball>::new(self.problem, 64 + (-lump.inner.radius().log2()).max(64.0) as u32);
        self.lump(&map.image(&map.import(&lump.outer)), multiplicity)
    }
}
