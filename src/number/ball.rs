//! Discs of any precision, on long integers.

use std::cmp::Ordering;

use dashu_base::{BitTest, Signed};
use dashu_int::{IBig, UBig, Word};
use num_complex::Complex64;

use super::size::{DOWN, UP};
use super::{Circular, DOUBLE_BITS, Disc, Gaussian, Magnitude, Rational, Size};

/// Digits below 2^this go into the radius, so that repeated squaring cannot wrap the exponent.
const LEAST_EXPONENT: i64 = -(1 << 30);

/// The disc about `(re + i·im) · 2^exponent`.
#[derive(Clone, Debug, PartialEq)]
pub struct Ball {
    re: IBig,
    im: IBig,
    exponent: i64,
    radius: Magnitude,
    /// A result keeps as many bits as the more precise of its operands.
    bits: u32,
}

/// `x · 2^by`, rounded down.
fn shift(x: &IBig, by: i64) -> IBig {
    if by >= 0 { x << by as usize } else { x >> (-by).min(x.bit_len() as i64 + 1) as usize }
}

/// Exactly `x`, which has at most 53 bits.
fn double(x: &IBig) -> f64 {
    i64::try_from(x).expect("53 bits fit") as f64
}

/// |x| / 2^dropped, rounded down, which must be under 2^53. Unlike a shift, this allocates nothing.
fn leading(x: &IBig, dropped: usize) -> f64 {
    let word_bits = Word::BITS as usize;
    let top_words = x.as_sign_words().1.iter().skip(dropped / word_bits);
    let top = top_words.rev().fold(0, |top, &word| top << word_bits | u128::from(word));
    (top >> (dropped % word_bits)) as u64 as f64
}

fn dyadic(mantissa: IBig, exponent: i64) -> Rational {
    Rational::from_parts(shift(&mantissa, exponent.max(0)), UBig::ONE << (-exponent).max(0) as usize)
}

impl Magnitude {
    pub fn exact(self) -> Rational {
        let (mantissa, exponent) = self.parts();
        dyadic(mantissa.into(), exponent)
    }
}

impl Ball {
    pub fn enclosing(z: &Gaussian, bits: u32) -> Self {
        let top = |x: &Rational| x.numerator().bit_len() as i64 - x.denominator().bit_len() as i64;
        let parts = [&z.re, &z.im];
        let exponent =
            parts.iter().filter(|x| !x.is_zero()).map(|x| top(x)).max().unwrap_or(0) - i64::from(bits);
        let mut radius = Magnitude::ZERO;
        let [re, im] = parts.map(|x| {
            let numerator = shift(x.numerator(), (-exponent).max(0));
            let denominator = IBig::from(x.denominator() << exponent.max(0) as usize);
            let quotient = &numerator / &denominator;
            if &quotient * &denominator != numerator {
                radius = Magnitude::two_to(exponent + 1);
            }
            quotient
        });
        Self { re, im, exponent, radius, bits }
    }

    /// Exactly the point `size` on the real axis.
    pub fn real(size: Magnitude) -> Self {
        let (mantissa, exponent) = size.parts();
        Self { re: mantissa.into(), im: IBig::ZERO, exponent, radius: Magnitude::ZERO, bits: DOUBLE_BITS }
    }

    pub fn conj(&self) -> Self {
        Self { im: -&self.im, ..self.clone() }
    }

    pub fn exact_centre(&self) -> Gaussian {
        Gaussian { re: dyadic(self.re.clone(), self.exponent), im: dyadic(self.im.clone(), self.exponent) }
    }

    /// The sides of the bounding square: real, then imaginary.
    pub fn exact_sides(&self) -> [[Rational; 2]; 2] {
        let Gaussian { re, im } = self.exact_centre();
        let radius = self.radius.exact();
        [re, im].map(|centre| [&centre - &radius, centre + &radius])
    }

    /// Bounds on the real part, in units of 2^exponent.
    pub fn real_bounds(&self, exponent: i64) -> [IBig; 2] {
        let (mantissa, scale) = self.radius.parts();
        let centre = shift(&self.re, self.exponent - exponent);
        // Each shift loses less than one unit.
        let reach = shift(&mantissa.into(), scale - exponent) + 2;
        [&centre - &reach, centre + reach]
    }

    /// A total order: by the centre's real part, its imaginary part, and then the radius.
    pub fn order(&self, other: &Self) -> Ordering {
        let exponent = self.exponent.min(other.exponent);
        let key = |ball: &Self| {
            let by = ball.exponent - exponent;
            (shift(&ball.re, by), shift(&ball.im, by), ball.radius)
        };
        key(self).partial_cmp(&key(other)).unwrap_or(Ordering::Equal)
    }

    /// The centre in doubles, each part to its own precision.
    pub fn approximate(&self) -> Complex64 {
        let part = |ball: Self| {
            let Disc { centre, radius } = ball.centre().to_disc();
            if radius.is_finite() { centre.re } else { ball.re.to_f64().value() * f64::INFINITY }
        };
        Complex64::new(part(self.real_part()), part(self.imaginary_part()))
    }

    fn length(&self) -> i64 {
        self.re.bit_len().max(self.im.bit_len()) as i64
    }

    fn has_zero_centre(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// The same disc in units of 2^exponent. Dropping digits moves each part by under one unit.
    fn in_units(&self, exponent: i64) -> Self {
        let by = self.exponent - exponent;
        let drops = |x: &IBig| x.trailing_zeros().is_some_and(|zeros| (zeros as i64) < -by);
        let inexact = by < 0 && (drops(&self.re) || drops(&self.im));
        let radius = if inexact { self.radius + Magnitude::two_to(exponent + 1) } else { self.radius };
        Self { re: shift(&self.re, by), im: shift(&self.im, by), exponent, radius, bits: self.bits }
    }

    fn rounded(self) -> Self {
        if self.has_zero_centre() {
            return Self { exponent: 0, ..self };
        }
        let exponent = (self.exponent + self.length() - i64::from(self.bits)).max(LEAST_EXPONENT);
        if exponent > self.exponent { self.in_units(exponent) } else { self }
    }

    /// Bounds on the centre's modulus, from the leading 51 bits of its parts.
    fn modulus(&self) -> [Magnitude; 2] {
        let dropped = (self.length() - 51).max(0);
        let a = leading(&self.re, dropped as usize);
        let b = leading(&self.im, dropped as usize);
        let unit = if dropped > 0 { 1.5 } else { 0.0 };
        let modulus = (a * a + b * b).sqrt();
        [(modulus * DOWN - unit) * DOWN, (modulus * UP + unit) * UP]
            .map(|bound| Magnitude::new(bound, self.exponent + dropped))
    }

    fn combine(&self, other: &Self, operation: fn(IBig, IBig) -> IBig) -> Self {
        let bits = self.bits.max(other.bits);
        let operands = || [self, other].into_iter().filter(|ball| !ball.has_zero_centre());
        let top = operands().map(|ball| ball.exponent + ball.length()).max().unwrap_or(0);
        let exponent = operands().map(|ball| ball.exponent).min().unwrap_or(0).max(top - i64::from(bits));
        let a = self.in_units(exponent);
        let b = other.in_units(exponent);
        Self {
            re: operation(a.re, b.re),
            im: operation(a.im, b.im),
            exponent,
            radius: a.radius + b.radius,
            bits,
        }
    }
}

impl Circular for Ball {
    type Size = Magnitude;

    fn from_ball(ball: &Ball, bits: u32) -> Self {
        Self { bits, ..ball.clone() }.rounded()
    }

    fn to_ball(&self) -> Option<Ball> {
        Some(self.clone())
    }

    fn to_disc(&self) -> Disc {
        let top = if self.has_zero_centre() { 0 } else { self.exponent + self.length() };
        if top > 1020 {
            return Disc { centre: Complex64::ZERO, radius: f64::INFINITY };
        }
        // At most 53 bits each, times a normal power of two: both products are exact.
        let short = self.in_units((top - 53).max(-1022));
        let unit = Magnitude::two_to(short.exponent).to_f64_up();
        let centre = Complex64::new(double(&short.re) * unit, double(&short.im) * unit);
        Disc { centre, radius: short.radius.to_f64_up() }
    }

    fn point(re: f64, im: f64) -> Self {
        let [x, y] = [re, im].map(|part| {
            let Self { re: mantissa, exponent, .. } = Self::real(Magnitude::of(part.abs()));
            (if part < 0.0 { -mantissa } else { mantissa }, exponent)
        });
        let exponent = [&x, &y].iter().filter(|part| !part.0.is_zero()).map(|part| part.1).min().unwrap_or(0);
        let [re, im] = [x, y].map(|(mantissa, own)| shift(&mantissa, own - exponent));
        Self { re, im, exponent, radius: Magnitude::ZERO, bits: 2 * DOUBLE_BITS }
    }

    fn plus(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a + b)
    }

    fn minus(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a - b)
    }

    fn times(&self, other: &Self) -> Self {
        let scaled =
            |radius: Magnitude, by: &Self| if radius.is_zero() { radius } else { radius * by.modulus()[1] };
        Self {
            re: &self.re * &other.re - &self.im * &other.im,
            im: &self.re * &other.im + &self.im * &other.re,
            exponent: self.exponent + other.exponent,
            radius: scaled(self.radius, other) + scaled(other.radius, self) + self.radius * other.radius,
            bits: self.bits.max(other.bits),
        }
        .rounded()
    }

    /// |1/(a + α) − 1/a| ≤ |α| / (|a|(|a| − |α|)), and each division is off by under one unit.
    fn recip(&self) -> Option<Self> {
        let spread = self.radius.over(self.lower().times_down(self.modulus()[0]))?;
        let norm = &self.re * &self.re + &self.im * &self.im;
        let lift = self.length() + i64::from(self.bits);
        let exponent = -self.exponent - lift;
        Some(Self {
            re: shift(&self.re, lift) / &norm,
            im: -shift(&self.im, lift) / &norm,
            exponent,
            radius: spread + Magnitude::two_to(exponent + 1),
            bits: self.bits,
        })
    }

    fn radius(&self) -> Magnitude {
        self.radius
    }

    fn with_radius(&self, radius: Magnitude) -> Self {
        Self { radius, ..self.clone() }
    }

    fn upper(&self) -> Magnitude {
        self.modulus()[1] + self.radius
    }

    fn lower(&self) -> Magnitude {
        self.modulus()[0].minus_down(self.radius)
    }

    fn real_part(&self) -> Self {
        Self { re: self.re.clone(), im: IBig::ZERO, ..*self }
    }

    fn imaginary_part(&self) -> Self {
        Self { re: self.im.clone(), im: IBig::ZERO, ..*self }
    }

    fn real_sign(&self) -> Option<Ordering> {
        let sign = if self.re.is_negative() { Ordering::Less } else { Ordering::Greater };
        self.real_part().excludes_zero().then_some(sign)
    }
}
