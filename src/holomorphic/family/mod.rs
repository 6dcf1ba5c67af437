//! A family of polynomials f(z, c), for a whole disc of parameters at once.
//!
//! `member` has one step of the first-order model. `carry`, `follow`, `guess` and `lap` are the loops that repeat it, and
//! `attraction` is the proof that a cycle attracts. `long` has the step at any order and precision, and `bounds` the radii
//! beyond which orbits escape.

mod attraction;
mod bounds;
mod carry;
mod follow;
mod guess;
mod lap;
mod long;
mod member;
mod orbits;
#[cfg(test)]
mod tests;
mod track;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use super::lanes::Vector;
use crate::formula::{Polynomial, PolynomialFamily};
use crate::number::{Circular, Disc};
use crate::search::{Error, Field};
use member::{General, Member, Quadratic};

pub use attraction::{Attraction, CycleGuess};
pub use bounds::{connectedness_bound, critical_bound, escape_bound};
pub use carry::{Reached, Relation};
pub use follow::Fate;
pub use long::{LongFamily, LongMember};
pub use orbits::{Start, Trial};
pub use track::InParameter;

/// No coefficient is larger, and no leading one smaller than its inverse.
const LARGEST: f64 = 1e100;

#[derive(Clone, Debug)]
pub struct FamilyMap {
    /// Constant term first.
    coefficients: Vec<InParameter>,
    /// Whether f is z² + αc + β.
    is_quadratic: bool,
    pub level: Level,
}

/// A loop that is written once for every vector width and kind of member.
trait Task {
    type Output;

    fn run<V: Vector, M: Member<V>>(self, simd: V::Token, family: &FamilyMap) -> Self::Output;
}

impl FamilyMap {
    /// The degree must be at least 2. `None` if the coefficients do not fit doubles.
    pub fn new(exact: &PolynomialFamily) -> Option<Self> {
        let coefficients = exact.coefficients.iter().map(InParameter::new).collect::<Option<_>>()?;
        let is_quadratic = exact.coefficients[1..] == [Polynomial::whole(0), Polynomial::whole(1)]
            && exact.coefficients[0].degree() <= 1;
        let is_in_range = exact.leading().leading().approximate().norm() > LARGEST.recip();
        is_in_range.then(|| Self { coefficients, is_quadratic, level: Level::new() })
    }

    /// Why `new` gave nothing.
    pub fn out_of_range() -> Error {
        Field::Formula
            .refuse("the coefficients are past the limit of 1e±100; rescale the variable or the parameter")
    }

    /// Replaces a family and its critical point p by the conjugate f(p + w) − p and by 0, and says whether it did.
    /// It does not if the conjugate has more powers of the variable, since it is their cancelling that widens
    /// enclosures, or does not fit doubles.
    pub fn centre(exact: &mut PolynomialFamily, critical: &mut Polynomial) -> bool {
        if critical.is_zero() {
            return false;
        }
        let Some(conjugate) = exact.centred_on(critical) else { return false };
        let powers = |family: &PolynomialFamily| family.coefficients.iter().filter(|a| !a.is_zero()).count();
        if powers(&conjugate) > powers(exact) || Self::new(&conjugate).is_none() {
            return false;
        }
        *exact = conjugate;
        *critical = Polynomial::whole(0);
        true
    }

    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// Whether the leading coefficient is proved not to vanish on the disc.
    pub fn keeps_degree(&self, parameter: &Disc) -> bool {
        let leading = &self.coefficients[self.degree()];
        leading.is_constant() || leading.range(parameter).excludes_zero()
    }

    fn run<T: Task>(&self, task: T) -> T::Output {
        dispatch!(self.level, simd => self.run_natively(simd, task))
    }

    #[inline(always)]
    fn run_natively<S: Simd, T: Task>(&self, simd: S, task: T) -> T::Output {
        match self.degree() {
            _ if self.is_quadratic => task.run::<S::f64s, Quadratic<_>>(simd, self),
            ..=3 => task.run::<S::f64s, General<_, 2>>(simd, self),
            _ => task.run::<S::f64s, General<_, 6>>(simd, self),
        }
    }
}
