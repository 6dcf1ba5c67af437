//! Exact numbers: what a user types means itself, never the nearest double.

use std::ops::{Add, Mul, Neg, Sub};

use dashu_base::BitTest;
use num_complex::Complex64;

use super::{Interval, Magnitude, Rect, Size};

pub type Rational = dashu_ratio::RBig;

/// The value of a finite double.
pub fn exactly(x: f64) -> Rational {
    let size = Magnitude::of(x.abs()).exact();
    if x < 0.0 { -size } else { size }
}

impl Interval {
    /// The tightest interval of doubles around `x`. The library's conversion is only a first guess,
    /// and exact comparisons decide.
    pub fn enclosing(x: &Rational) -> Self {
        let mut lo = x.to_f64().value().clamp(f64::MIN, f64::MAX);
        while lo.is_finite() && exactly(lo) > *x {
            lo = lo.next_down();
        }
        while lo < f64::MAX && exactly(lo.next_up()) <= *x {
            lo = lo.next_up();
        }
        if lo.is_finite() && exactly(lo) == *x { Self::point(lo) } else { Self::new(lo, lo.next_up()) }
    }

    /// The tightest interval of doubles around exact bounds.
    pub fn spanning([lo, hi]: &[Rational; 2]) -> Self {
        Self::enclosing(lo).hull(Self::enclosing(hi))
    }

    /// The bounds, if they are finite.
    pub fn exact_bounds(self) -> Option<[Rational; 2]> {
        self.is_bounded().then(|| [self.lo(), self.hi()].map(exactly))
    }
}

/// A complex number with rational parts. Its order, by the real part first, only serves for keys.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Gaussian {
    pub re: Rational,
    pub im: Rational,
}

impl Gaussian {
    pub const ZERO: Self = Self::real(Rational::ZERO);
    pub const ONE: Self = Self::real(Rational::ONE);
    pub const I: Self = Self { re: Rational::ZERO, im: Rational::ONE };

    pub const fn real(re: Rational) -> Self {
        Self { re, im: Rational::ZERO }
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub fn ratio(numerator: i32, denominator: u32) -> Self {
        Self::real(Rational::from_parts(numerator.into(), denominator.into()))
    }

    pub fn conj(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im }
    }

    pub fn norm_sqr(&self) -> Rational {
        self.re.sqr() + self.im.sqr()
    }

    pub fn recip(&self) -> Option<Self> {
        let norm = self.norm_sqr();
        (!norm.is_zero()).then(|| Self { re: &self.re / &norm, im: -(&self.im / &norm) })
    }

    /// The length of the longest numerator or denominator.
    pub fn bits(&self) -> usize {
        let length = |x: &Rational| x.numerator().bit_len().max(x.denominator().bit_len());
        length(&self.re).max(length(&self.im))
    }

    pub fn approximate(&self) -> Complex64 {
        Complex64::new(self.re.to_f64().value(), self.im.to_f64().value())
    }

    pub fn enclosure(&self) -> Rect {
        Rect { re: Interval::enclosing(&self.re), im: Interval::enclosing(&self.im) }
    }
}

impl Add for &Gaussian {
    type Output = Gaussian;
    fn add(self, other: Self) -> Gaussian {
        Gaussian { re: &self.re + &other.re, im: &self.im + &other.im }
    }
}

impl Sub for &Gaussian {
    type Output = Gaussian;
    fn sub(self, other: Self) -> Gaussian {
        Gaussian { re: &self.re - &other.re, im: &self.im - &other.im }
    }
}

impl Mul for &Gaussian {
    type Output = Gaussian;
    fn mul(self, other: Self) -> Gaussian {
        Gaussian {
            re: &self.re * &other.re - &self.im * &other.im,
            im: &self.re * &other.im + &self.im * &other.re,
        }
    }
}

impl Neg for &Gaussian {
    type Output = Gaussian;
    fn neg(self) -> Gaussian {
        Gaussian { re: -&self.re, im: -&self.im }
    }
}
