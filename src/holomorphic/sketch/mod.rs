//! Maps in plain floating point. They guide pictures and guesses, and prove nothing.

mod attractor;
mod critical;
mod polynomial;
mod slice;
mod sphere;
mod sphere_attractor;
mod standing;

use num_complex::Complex64;

use crate::formula::{Family, RationalFunction};
pub use attractor::Attractor;
pub use critical::CriticalPoints;
pub use polynomial::Approximate;
pub use slice::{Slice, difference_step};
pub use sphere::{INFINITY, SphereMap, Spot};
pub use sphere_attractor::SphereAttractor;

/// A map of either kind, with a Julia set that doubles can draw.
#[derive(Clone, Debug)]
pub enum Sketch {
    Polynomial(Approximate),
    Rational(SphereMap),
}

/// Where floating point sees an orbit go.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum OrbitFate {
    Attracted(u32),
    Escapes,
    Undecided,
}

impl Sketch {
    pub fn of(f: &RationalFunction) -> Option<Self> {
        let denominator = if f.is_polynomial() { Vec::new() } else { f.denominator.approximate() };
        Self::new(f.numerator.approximate(), &denominator)
    }

    /// A polynomial has an empty denominator.
    fn new(numerator: Vec<Complex64>, denominator: &[Complex64]) -> Option<Self> {
        if denominator.is_empty() {
            return Some(Approximate { coefficients: numerator })
                .filter(Approximate::is_drawable)
                .map(Self::Polynomial);
        }
        Some(SphereMap::of(&numerator, denominator)).filter(SphereMap::is_drawable).map(Self::Rational)
    }

    /// `None` also if the formula is faulty.
    pub fn parse(formula: &str, parameters: &[(String, String)]) -> Option<Self> {
        Self::of(&Family::read(formula, parameters).ok()?.map().ok()?)
    }

    pub fn degree(&self) -> usize {
        match self {
            Self::Polynomial(f) => f.degree(),
            Self::Rational(f) => f.degree(),
        }
    }

    /// On the sphere, both points may be `INFINITY`.
    pub fn at(&self, z: Complex64) -> Complex64 {
        match self {
            Self::Polynomial(f) => f.at(z),
            Self::Rational(f) => f.point(f.step(f.spot(z)).0),
        }
    }

    /// `z` and its images, until they have escaped.
    pub fn orbit(&self, z: Complex64) -> impl Iterator<Item = Complex64> {
        let far = match self {
            Self::Polynomial(f) => 1e3 * f.escape_radius(),
            Self::Rational(_) => f64::INFINITY,
        };
        std::iter::successors(Some(z), |&z| Some(self.at(z))).take_while(move |z| z.norm() <= far)
    }

    pub fn critical_points(&self) -> Vec<Complex64> {
        match self {
            Self::Polynomial(f) => f.critical_points(),
            Self::Rational(f) => f.critical_points().into_iter().map(|spot| f.point(spot)).collect(),
        }
    }

    pub fn fate(&self, z: Complex64) -> OrbitFate {
        const LIMIT: u32 = 1 << 14;
        let period = match self {
            Self::Polynomial(f) => {
                Attractor::reached_from(f, z, LIMIT, f.escape_radius()).map(|cycle| cycle.period)
            }
            Self::Rational(f) => f.reached_from(z).map(|cycle| cycle.period),
        };
        match period {
            Some(period) => OrbitFate::Attracted(period),
            None if self.orbit(z).nth(2 * LIMIT as usize).is_none() => OrbitFate::Escapes,
            None => OrbitFate::Undecided,
        }
    }

    /// Of the cycles that seem to attract, longest first.
    pub fn periods(&self) -> Vec<u32> {
        match self {
            Self::Polynomial(f) => f.attractors().iter().map(|attractor| attractor.period).collect(),
            Self::Rational(f) => f.attractors().iter().map(|attractor| attractor.period).collect(),
        }
    }
}
