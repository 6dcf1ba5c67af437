//! Exact complex numbers that may be irrational, such as exp(2πi(√5 − 1)/2).
//!
//! Algebra proves that such a number is zero, and an enclosure that it is not. Neither always succeeds, so a
//! question may have no answer.

mod evaluate;
mod functions;
mod sum;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use num_complex::Complex64;

use super::transcendental::InBits;
use super::{Ball, Circular, Gaussian, Rect};
pub use evaluate::Arithmetic;
use sum::Sum;

/// How many bits an enclosure may lose to cancellation.
const MOST_CANCELLED: u32 = 4096;
/// The longest number, in terms and symbols, that is multiplied by its conjugate to see whether its size is 1.
const LARGEST_SQUARED: usize = 200;
/// Square roots that a reciprocal clears from its denominator.
const MOST_CLEARED_ROOTS: usize = 3;

/// `==` compares the forms; [`ClosedForm::equals`] compares the numbers.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ClosedForm(Form);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Form {
    Gaussian(Gaussian),
    /// A numerator, and a denominator that is proved not to be zero.
    Quotient(Arc<[Sum; 2]>),
}

impl From<Gaussian> for ClosedForm {
    fn from(z: Gaussian) -> Self {
        Self(Form::Gaussian(z))
    }
}

impl From<Sum> for ClosedForm {
    fn from(sum: Sum) -> Self {
        Self::quotient(sum, Sum::of(Gaussian::ONE))
    }
}

impl Default for ClosedForm {
    fn default() -> Self {
        Self::ZERO
    }
}

impl ClosedForm {
    pub const ZERO: Self = Self(Form::Gaussian(Gaussian::ZERO));
    pub const ONE: Self = Self(Form::Gaussian(Gaussian::ONE));
    pub const I: Self = Self(Form::Gaussian(Gaussian::I));

    pub fn ratio(numerator: i32, denominator: u32) -> Self {
        Gaussian::ratio(numerator, denominator).into()
    }

    /// `below` is proved not to be zero.
    fn quotient(mut above: Sum, mut below: Sum) -> Self {
        // A single term is cleared away. None of its factors is zero, since their product is not.
        while below.0.len() == 1 && below.as_gaussian().is_none() {
            let cofactor = below.0.keys().map(|monomial| monomial.cofactor()).next().unwrap_or_default();
            let cofactor = Sum::term(cofactor, Gaussian::ONE);
            above = above.times(&cofactor);
            below = below.times(&cofactor);
        }
        let scale = below.0.values().next().and_then(Gaussian::recip).expect("the denominator has a term");
        if scale != Gaussian::ONE {
            above = above.scaled(&scale);
            below = below.scaled(&scale);
        }
        match above.0.values().next() {
            None => Self::ZERO,
            Some(ratio) if above.0.len() == below.0.len() && above == below.scaled(ratio) => {
                ratio.clone().into()
            }
            Some(_) => Self(Form::Quotient(Arc::new([above, below]))),
        }
    }

    fn parts(&self) -> Arc<[Sum; 2]> {
        match &self.0 {
            Form::Gaussian(z) => Arc::new([Sum::of(z.clone()), Sum::of(Gaussian::ONE)]),
            Form::Quotient(parts) => parts.clone(),
        }
    }

    pub fn as_gaussian(&self) -> Option<&Gaussian> {
        match &self.0 {
            Form::Gaussian(z) => Some(z),
            Form::Quotient(_) => None,
        }
    }

    /// Whether algebra proves that it is zero.
    pub fn is_zero(&self) -> bool {
        self.as_gaussian().is_some_and(Gaussian::is_zero)
    }

    /// Whether it is proved not to be zero.
    pub fn is_nonzero(&self) -> bool {
        match &self.0 {
            Form::Gaussian(z) => !z.is_zero(),
            Form::Quotient(_) => self.try_enclosure(8).is_some_and(|ball| ball.excludes_zero()),
        }
    }

    /// Whether algebra proves that it is real.
    pub fn is_real(&self) -> bool {
        match &self.0 {
            Form::Gaussian(z) => z.im.is_zero(),
            Form::Quotient(_) => (self - &self.conj()).is_zero(),
        }
    }

    /// Whether the numbers are equal, if that can be decided.
    pub fn equals(&self, other: &Self) -> Option<bool> {
        if let (Some(a), Some(b)) = (self.as_gaussian(), other.as_gaussian()) {
            return Some(a == b);
        }
        let difference = self - other;
        if difference.is_zero() { Some(true) } else { difference.is_nonzero().then_some(false) }
    }

    /// The sign of a real number, if it can be decided.
    pub fn sign(&self) -> Option<Ordering> {
        match &self.0 {
            Form::Gaussian(z) => Some(z.re.cmp(&super::Rational::ZERO)),
            Form::Quotient(_) => self.try_enclosure(8)?.real_sign(),
        }
    }

    /// How its size compares with 1, if that can be decided.
    pub fn against_unit_circle(&self) -> Option<Ordering> {
        if self.as_gaussian().is_none() {
            let side = self.try_enclosure(256)?.against_unit_circle();
            if side.is_some() || self.size() > LARGEST_SQUARED {
                return side;
            }
        }
        (&self.norm_sqr() - &Self::ONE).sign()
    }

    pub fn conj(&self) -> Self {
        match &self.0 {
            Form::Gaussian(z) => z.conj().into(),
            Form::Quotient(parts) => Self::quotient(parts[0].conj(), parts[1].conj()),
        }
    }

    pub fn re(&self) -> Self {
        &(self + &self.conj()) * &Self::ratio(1, 2)
    }

    pub fn im(&self) -> Self {
        (&-self * &Self::I).re()
    }

    pub fn norm_sqr(&self) -> Self {
        self * &self.conj()
    }

    /// `None` unless the number is proved not to be zero.
    pub fn recip(&self) -> Option<Self> {
        let parts = match &self.0 {
            Form::Gaussian(z) => return z.recip().map(Self::from),
            Form::Quotient(parts) => parts,
        };
        if !self.is_nonzero() {
            return None;
        }
        // (a + b√c)(a − b√c) has no √c. If that ends in a fraction other than 0, no factor was zero.
        let [mut below, mut above] = (**parts).clone();
        for _ in 0..MOST_CLEARED_ROOTS {
            if below.0.len() > 1 << MOST_CLEARED_ROOTS {
                break;
            }
            let Some(other) = below.with_a_root_negated() else { break };
            above = above.times(&other);
            below = below.times(&other);
        }
        if below.as_gaussian().is_none() {
            [below, above] = (**parts).clone();
        }
        Some(Self::quotient(above, below))
    }

    /// How many terms it has, above and below.
    pub fn terms(&self) -> usize {
        match &self.0 {
            Form::Gaussian(_) => 1,
            Form::Quotient(parts) => parts[0].0.len() + parts[1].0.len() - 1,
        }
    }

    /// How long it is when written out, in terms and symbols. A Gaussian rational counts for nothing.
    pub fn size(&self) -> usize {
        match &self.0 {
            Form::Gaussian(_) => 0,
            Form::Quotient(parts) => parts[0].size() + parts[1].size() - 1,
        }
    }

    /// The length of the longest fraction in it.
    pub fn bits(&self) -> usize {
        match &self.0 {
            Form::Gaussian(z) => z.bits(),
            Form::Quotient(parts) => parts[0].bits().max(parts[1].bits()),
        }
    }

    /// An enclosure with so many good bits, or a wider one if too many cancel. `None` if the number is out of
    /// range, or too many cancel in a denominator.
    pub fn try_enclosure(&self, bits: u32) -> Option<Ball> {
        if let Some(z) = self.as_gaussian() {
            return Some(Ball::enclosing(z, bits));
        }
        let mut spare = 64;
        loop {
            let ball = self.evaluate(&InBits(bits + spare));
            let is_sharp =
                ball.as_ref().is_some_and(|ball| ball.radius().shifted(bits.into()) < ball.upper());
            if is_sharp || spare >= MOST_CANCELLED {
                return ball;
            }
            spare *= 4;
        }
    }

    /// The nearest doubles, for pictures and first guesses. NaN if the number is out of range.
    pub fn approximate(&self) -> Complex64 {
        if let Some(z) = self.as_gaussian() {
            return z.approximate();
        }
        let Some(ball) = self.try_enclosure(64) else { return f64::NAN.into() };
        let part = |part: Ball| if part.excludes_zero() { part.approximate().re } else { 0.0 };
        Complex64::new(part(ball.real_part()), part(ball.imaginary_part()))
    }

    pub fn bounding_rect(&self) -> Rect {
        match self.as_gaussian() {
            Some(z) => z.enclosure(),
            None => self.try_enclosure(64).map_or(Rect::ENTIRE, |ball| ball.to_disc().bounding_rect()),
        }
    }
}

impl Add for &ClosedForm {
    type Output = ClosedForm;

    fn add(self, other: Self) -> ClosedForm {
        if let (Some(a), Some(b)) = (self.as_gaussian(), other.as_gaussian()) {
            return (a + b).into();
        }
        let [a, b] = &*self.parts();
        let [c, d] = &*other.parts();
        if b == d {
            ClosedForm::quotient(a.clone().plus(c.clone()), b.clone())
        } else {
            ClosedForm::quotient(a.times(d).plus(c.times(b)), b.times(d))
        }
    }
}

impl Sub for &ClosedForm {
    type Output = ClosedForm;

    fn sub(self, other: Self) -> ClosedForm {
        self + &-other
    }
}

impl Mul for &ClosedForm {
    type Output = ClosedForm;

    fn mul(self, other: Self) -> ClosedForm {
        if let (Some(a), Some(b)) = (self.as_gaussian(), other.as_gaussian()) {
            return (a * b).into();
        }
        let [a, b] = &*self.parts();
        let [c, d] = &*other.parts();
        ClosedForm::quotient(a.times(c), b.times(d))
    }
}

impl Neg for &ClosedForm {
    type Output = ClosedForm;

    fn neg(self) -> ClosedForm {
        match &self.0 {
            Form::Gaussian(z) => (-z).into(),
            Form::Quotient(parts) => {
                ClosedForm::quotient(parts[0].scaled(&-&Gaussian::ONE), parts[1].clone())
            }
        }
    }
}
