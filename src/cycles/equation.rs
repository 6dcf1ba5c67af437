//! f^n(z) = z, and which of its solutions are sought. No text is left in it.

use std::sync::Arc;

use super::limits::{MAX_ESCAPE_RADIUS, MOST_WITHOUT_LEADERS};
use super::outskirts::OutskirtsCache;
use super::request::{Find, Method, Period, Tests};
use crate::formula::{Polynomial, RationalFunction};
use crate::holomorphic::{Map, PolynomialMap, RationalMap};
use crate::number::{Magnitude, Patch};
use crate::search::{Error, Field};

#[derive(Clone, Debug)]
pub struct Equation {
    pub map: Arc<dyn Map>,
    pub period: Period,
    pub find: Find,
    pub method: Method,
    pub tests: Tests,
    pub region: Option<Patch>,
    /// At most the tolerance asked for.
    pub tolerance: Magnitude,
    /// With more solutions than this, only each cycle's leader is sought.
    pub most_without_leaders: u64,
    /// Whether to note what becomes of the hard boxes, for a replay.
    pub keeps_journal: bool,
    /// Whether nothing will be read of the answer but its counts.
    pub only_counts: bool,
    /// It depends on the map, the period, the region and the tolerance.
    pub outskirts: OutskirtsCache,
}

impl Equation {
    /// All the fixed points of a polynomial.
    pub fn of_polynomial(f: Polynomial, tolerance: Magnitude) -> Result<Self, Error> {
        let map = PolynomialMap::new(f, MAX_ESCAPE_RADIUS).ok_or_else(out_of_range)?;
        Ok(Self::fixed_points(Arc::new(map), tolerance))
    }

    pub fn of_map(f: RationalFunction, tolerance: Magnitude) -> Result<Self, Error> {
        if f.is_polynomial() {
            return Self::of_polynomial(f.numerator, tolerance);
        }
        Ok(Self::fixed_points(Arc::new(RationalMap::new(f).ok_or_else(out_of_range)?), tolerance))
    }

    fn fixed_points(map: Arc<dyn Map>, tolerance: Magnitude) -> Self {
        Self {
            map,
            period: Period::Fixed(1),
            find: Find::All,
            method: Method::Discs,
            tests: Tests::default(),
            region: None,
            tolerance,
            most_without_leaders: MOST_WITHOUT_LEADERS,
            keeps_journal: false,
            only_counts: false,
            outskirts: OutskirtsCache::default(),
        }
    }

    /// All the solutions of another period, for the same map.
    pub fn all_points(&self, period: u32) -> Self {
        Self { period: Period::Fixed(period), ..Self::fixed_points(self.map.clone(), self.tolerance) }
    }

    /// The n of f^n(z) = z. It is 1 while the period is still to be found.
    pub fn steps(&self) -> u32 {
        match self.period {
            Period::Auto => 1,
            Period::Fixed(period) => period,
        }
    }

    /// How many there are in all, or `u64::MAX` if there are more.
    pub fn solutions(&self) -> u64 {
        self.map.solutions(self.steps())
    }

    /// Whether a complete answer lists them all.
    pub fn counts_to_degree(&self) -> bool {
        self.find == Find::All && self.region.is_none() && self.map.degree() > 1
    }
}

pub(super) fn out_of_range() -> Error {
    Field::Formula.refuse(format!(
        "the periodic points may lie beyond the limit of {MAX_ESCAPE_RADIUS:e}; \
         rescale the variable to bring the coefficients into range"
    ))
}
