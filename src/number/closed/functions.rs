//! Elementary functions of exact numbers, with their principal values.
//!
//! A number on the negative axis has the argument +π. Each function returns `None` where it is undefined, or
//! where a sign that decides the branch cannot be proved.
//!
//! A short number is parted into its real and imaginary parts, which lets algebra prove more of the result. For a long
//! one that would multiply out without end, so its logarithm is kept whole and the other functions follow from that.

use std::cmp::Ordering::{Equal, Greater, Less};

use dashu_base::{SquareRoot, UnsignedAbs};
use dashu_int::UBig;

use super::ClosedForm;
use super::sum::{Monomial, Sum, Symbol};
use crate::number::{Circular, Gaussian, Rational};

/// Factors below this are split off under a root, so that √12 is 2·√3 and √6 is √2·√3.
const LARGEST_FACTOR: u32 = 200;
/// In terms and symbols: the longest number that is parted, and the longest that stands under a root.
const LONGEST_PARTED: usize = 6;
const LONGEST_RADICAND: usize = 32;

fn symbol(symbol: Symbol) -> ClosedForm {
    Sum::term(Monomial::of(symbol), Gaussian::ONE).into()
}

fn root_of_whole(mut square: UBig) -> ClosedForm {
    let whole = |n: UBig| Gaussian::real(n.into());
    let mut root = ClosedForm::ONE;
    for factor in 2..LARGEST_FACTOR {
        let times = square.remove(&factor.into()).unwrap_or(0);
        root = &root * &whole(UBig::from(factor).pow(times / 2)).into();
        if times % 2 == 1 {
            root = &root * &symbol(Symbol::Root(Sum::of(whole(factor.into()))));
        }
    }
    let rest = square.sqrt();
    let last: ClosedForm =
        if rest.sqr() == square { whole(rest).into() } else { symbol(Symbol::Root(Sum::of(whole(square)))) };
    &root * &last
}

impl ClosedForm {
    pub fn pi() -> Self {
        symbol(Symbol::Pi)
    }

    pub fn over(&self, divisor: &Self) -> Option<Self> {
        Some(self * &divisor.recip()?)
    }

    pub fn exp(&self) -> Self {
        let [above, below] = &*self.parts();
        let pi = Monomial::of(Symbol::Pi);
        let half_turns = match above.0.get(&pi) {
            Some(a) if below.as_gaussian().is_some() => a.im.clone(),
            _ => Rational::ZERO,
        };
        let turning = Sum::term(pi, Gaussian { re: Rational::ZERO, im: half_turns.clone() });
        let turns = half_turns / Rational::from(2);
        Sum::term(Monomial { turns, exponent: self - &turning.into(), ..Monomial::default() }, Gaussian::ONE)
            .into()
    }

    /// Its terms, if it has no denominator and is no longer than this.
    fn as_short_sum(&self, longest: usize) -> Option<Sum> {
        let [above, below] = &*self.parts();
        (self.size() <= longest && below.as_gaussian().is_some()).then(|| above.clone())
    }

    fn is_long(&self) -> bool {
        self.as_short_sum(LONGEST_PARTED).is_none()
    }

    fn half(&self) -> Self {
        self * &Self::ratio(1, 2)
    }

    /// Of a number that is proved positive.
    fn positive_root(&self) -> Option<Self> {
        if let Some(Gaussian { re, .. }) = self.as_gaussian() {
            let below = Gaussian::real(re.denominator().clone().into());
            return root_of_whole(re.numerator().unsigned_abs() * re.denominator()).over(&below.into());
        }
        Some(match self.as_short_sum(LONGEST_RADICAND) {
            Some(square) => symbol(Symbol::Root(square)),
            None => self.positive_log().half().exp(),
        })
    }

    pub fn abs(&self) -> Option<Self> {
        if self.is_real() {
            return Some(if self.sign()? == Less { -self } else { self.clone() });
        }
        if self.is_nonzero() { self.norm_sqr().positive_root() } else { None }
    }

    /// The parts a and b of the root have a² = (|z| + x)/2, b² = (|z| − x)/2 and 2ab = y.
    pub fn sqrt(&self) -> Option<Self> {
        if self.is_real() {
            return match self.sign()? {
                Greater => self.positive_root(),
                Equal => Some(Self::ZERO),
                Less => Some(&Self::I * &(-self).positive_root()?),
            };
        }
        if self.is_long() {
            return Some(self.whole_log()?.half().exp());
        }
        let x = self.re();
        let y = self.im();
        if x.sign() == Some(Greater) {
            let a = (&self.abs()? + &x).half().positive_root()?;
            return Some(&a + &(&Self::I * &y.half().over(&a)?));
        }
        // Off the axis, |z| > x.
        let side = y.sign().filter(|side| side.is_ne())?;
        let size = (&self.abs()? - &x).half().positive_root()?;
        let b = if side == Less { -&size } else { size };
        Some(&y.half().over(&b)? + &(&Self::I * &b))
    }

    /// Of a real number.
    fn real_atan(&self) -> Self {
        // atan x = x·π/4 at −1, 0 and 1.
        if self.is_zero() || self.as_gaussian().is_some_and(|x| x.norm_sqr() == Rational::ONE) {
            return &(self * &Self::pi()) * &Self::ratio(1, 4);
        }
        symbol(Symbol::Argument(&Self::ONE + &(&Self::I * self)))
    }

    /// Above −π, and at most π.
    fn argument(&self) -> Option<Self> {
        let x = self.re();
        let y = self.im();
        if x.sign() == Some(Greater) {
            return Some(y.over(&x)?.real_atan());
        }
        let quarter_turn = Self::pi().half();
        match y.sign()? {
            Greater => Some(&quarter_turn - &x.over(&y)?.real_atan()),
            Less => Some(&-&quarter_turn - &x.over(&y)?.real_atan()),
            Equal => (x.sign()? == Less).then(Self::pi),
        }
    }

    /// Of a number that is proved positive.
    fn positive_log(&self) -> Self {
        if *self == Self::ONE { Self::ZERO } else { symbol(Symbol::Log(self.clone())) }
    }

    /// The logarithm of a number off the negative axis. A quarter turn, if any, takes it to the right half-plane.
    fn whole_log(&self) -> Option<Self> {
        let ball = self.try_enclosure(64)?;
        let (turned, angle) = match (ball.real_sign(), ball.imaginary_part().real_sign()) {
            (Some(Greater), _) => (self.clone(), Self::ZERO),
            (_, Some(Greater)) => (self * &-&Self::I, Self::pi().half()),
            (_, Some(Less)) => (self * &Self::I, -&Self::pi().half()),
            _ => return None,
        };
        let argument = &angle + &symbol(Symbol::Argument(turned.clone()));
        Some(&symbol(Symbol::Log(turned)) + &(&Self::I * &argument))
    }

    pub fn log(&self) -> Option<Self> {
        if self.is_long() && !self.is_real() {
            return self.whole_log();
        }
        let angle = &Self::I * &self.argument()?;
        let size =
            if self.is_real() { self.abs()?.positive_log() } else { self.norm_sqr().positive_log().half() };
        Some(&size + &angle)
    }

    /// The root of this degree, if it is a positive fraction.
    pub fn rational_root(&self, degree: usize) -> Option<Self> {
        let Gaussian { re, im } = self.as_gaussian()?;
        if !im.is_zero() || *re <= Rational::ZERO {
            return None;
        }
        let root = Rational::from_parts(re.numerator().nth_root(degree), re.denominator().nth_root(degree));
        (root.pow(degree as isize) == *re).then(|| Gaussian::real(root).into())
    }

    pub fn cosh(&self) -> Self {
        (&self.exp() + &(-self).exp()).half()
    }

    pub fn sinh(&self) -> Self {
        (&self.exp() - &(-self).exp()).half()
    }

    pub fn cos(&self) -> Self {
        (&Self::I * self).cosh()
    }

    pub fn sin(&self) -> Self {
        &(&Self::I * self).sinh() * &-&Self::I
    }

    /// (log(1 − iz) − log(1 + iz))·i/2.
    pub fn atan(&self) -> Option<Self> {
        if self.is_real() {
            return Some(self.real_atan());
        }
        let turned = &Self::I * self;
        let difference = &(&Self::ONE - &turned).log()? - &(&Self::ONE + &turned).log()?;
        Some((&difference * &Self::I).half())
    }

    /// −i·log(iz + √(1 − z²)). A real angle is seen to be real from the tangent of its half, z/(1 + √(1 − z²)).
    pub fn asin(&self) -> Option<Self> {
        let cosine = (&Self::ONE - &(self * self)).sqrt()?;
        if !self.is_real() || !cosine.is_real() {
            return Some(&(&(&Self::I * self) + &cosine).log()? * &-&Self::I);
        }
        Some(&self.over(&(&Self::ONE + &cosine))?.atan()? * &Self::ratio(2, 1))
    }

    pub fn acos(&self) -> Option<Self> {
        Some(&Self::pi().half() - &self.asin()?)
    }
}
