//! Disc arithmetic on whole numbers.
//!
//! Inclusion rule: a sum or product of discs holds every sum or product of their points.

use std::ops::{Add, Mul, Neg, Sub};

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::decimal::Fraction;
use super::rectangle::Rectangle;

/// A disc beyond 2^±this is given up or rounded to that scale, which keeps exponents from overflowing.
const RANGE: i64 = 1 << 22;

/// The points within `radius` of `re + i·im`, all times 2^`exponent`.
#[derive(Clone, Debug)]
pub struct IntegerDisc {
    re: IBig,
    im: IBig,
    radius: UBig,
    exponent: i64,
    /// Results are cut to this many bits.
    precision: usize,
}

impl IntegerDisc {
    pub fn integer(n: usize, precision: usize) -> Self {
        Self { re: n.into(), im: IBig::ZERO, radius: UBig::ZERO, exponent: 0, precision }
    }

    pub fn around(parts: &[Fraction; 2], precision: usize) -> Self {
        let [re, im] = parts.each_ref().map(|x| {
            let shift = precision + x.denominator().bit_len();
            // Division loses less than one unit.
            let radius = UBig::from(!x.is_zero());
            let re = (x.numerator() << shift) / x.denominator();
            Self { re, im: IBig::ZERO, radius, exponent: -(shift as i64), precision }.rounded()
        });
        &re + &Self { re: IBig::ZERO, im: im.re.clone(), ..im }
    }

    pub fn covering(rectangle: &Rectangle, precision: usize) -> Self {
        let to_corner = rectangle.0.each_ref().map(|[lo, hi]| (hi - lo) / Fraction::from(2));
        &Self::around(&rectangle.middle(), precision) + &Self::around(&to_corner, precision).swept()
    }

    /// The square around it, unless that is out of range.
    pub fn bounds(&self) -> Option<Rectangle> {
        let scaled = |n: IBig| match usize::try_from(self.exponent) {
            Ok(shift) => Fraction::from(n << shift),
            Err(_) => Fraction::from_parts(n, UBig::ONE << self.exponent.unsigned_abs() as usize),
        };
        let side = |centre: &IBig| [scaled(centre - &self.radius), scaled(centre + &self.radius)];
        self.is_in_range().then(|| Rectangle([side(&self.re), side(&self.im)]))
    }

    pub fn centre(&self) -> Self {
        Self { radius: UBig::ZERO, ..self.clone() }
    }

    pub fn is_centred_on_real_axis(&self) -> bool {
        self.im.is_zero()
    }

    pub fn is_zero(&self) -> bool {
        self.length() == 0
    }

    pub fn is_in_range(&self) -> bool {
        self.top() < RANGE
    }

    pub fn excludes_zero(&self) -> bool {
        self.re.sqr() + self.im.sqr() > self.radius.sqr()
    }

    /// A disc about 0 with every number that is no larger than some point of this one.
    pub fn swept(&self) -> Self {
        Self { re: IBig::ZERO, im: IBig::ZERO, radius: self.centre_size() + &self.radius, ..*self }
    }

    /// A single positive number, larger than every point of this disc.
    pub fn size(&self) -> Self {
        let exponent = if self.is_zero() { -2 * self.precision as i64 } else { self.exponent };
        let re = (self.swept().radius + 1u8).into();
        Self { re, im: IBig::ZERO, radius: UBig::ZERO, exponent, precision: self.precision }
    }

    /// A disc that holds both.
    pub fn hull(&self, other: &Self) -> Self {
        let centre = self.centre();
        let [own, other] = [self, other].map(|disc| (disc - &centre).swept());
        let exponent = own.top().max(other.top()) - self.precision as i64;
        let [own, other] = [own, other].map(|reach| reach.at(exponent.max(-RANGE)));
        &centre + if own.radius > other.radius { &own } else { &other }
    }

    /// A guess at 1/centre, for Newton's method. No proof rests on it.
    pub fn inverse(&self) -> Self {
        let norm = (self.re.sqr() + self.im.sqr()).max(UBig::ONE);
        let shift = self.precision + norm.bit_len();
        let (re, im) = ((&self.re << shift) / &norm, (-&self.im << shift) / &norm);
        Self { re, im, radius: UBig::ZERO, exponent: -self.exponent - shift as i64, ..*self }
            .rounded()
            .centre()
    }

    /// A disc that holds the inverses of its points. For any y and e = 1 − y·x with |e| < 1/2, 1/x = y(1 + e + e²/(1 − e)).
    pub fn recip(&self) -> Option<Self> {
        let one = Self::integer(1, self.precision);
        let guess = self.inverse();
        let miss = &one - &(&guess * self);
        let twice = (&miss + &miss).swept();
        twice.is_below_one().then(|| &guess * &(&(&one + &miss) + &(&twice * &miss.swept())))
    }

    pub fn is_below_one(&self) -> bool {
        (&Self::integer(1, self.precision) + &self.swept()).excludes_zero()
    }

    /// Exactly this times 2^`by`.
    pub fn shifted(&self, by: i64) -> Self {
        Self { exponent: self.exponent + by, ..self.clone() }
    }

    pub fn imaginary_part(&self) -> Self {
        Self { re: self.im.clone(), im: IBig::ZERO, ..self.clone() }
    }

    pub fn real_part(&self) -> Self {
        Self { im: IBig::ZERO, ..self.clone() }
    }

    /// At least |re + i·im|, from the leading 60 bits of each, rounded up.
    fn centre_size(&self) -> UBig {
        let [re, im] = [&self.re, &self.im].map(UnsignedAbs::unsigned_abs);
        if re.is_zero() || im.is_zero() {
            return re + im;
        }
        let shift = re.bit_len().max(im.bit_len()).saturating_sub(60);
        let [re, im] = [re, im].map(|part| u128::try_from(part >> shift).expect("60 bits fit") + 1);
        UBig::from((re * re + im * im).isqrt() + 1) << shift
    }

    fn length(&self) -> usize {
        self.re.bit_len().max(self.im.bit_len()).max(self.radius.bit_len())
    }

    /// Centre and radius are below 2^this.
    pub fn top(&self) -> i64 {
        if self.is_zero() { -RANGE } else { self.exponent + self.length() as i64 }
    }

    /// The same disc in units of 2^`exponent`, or a slightly larger one.
    fn at(&self, exponent: i64) -> Self {
        let Self { re, im, radius, precision, .. } = self;
        let shift = exponent.abs_diff(self.exponent) as usize;
        let (re, im, radius) = if self.is_zero() {
            (IBig::ZERO, IBig::ZERO, UBig::ZERO)
        } else if exponent <= self.exponent {
            (re << shift, im << shift, radius << shift)
        } else {
            // The radius loses less than 1 unit, and the centre moves by less than √2.
            (re >> shift, im >> shift, (radius >> shift) + 3u8)
        };
        Self { re, im, radius, exponent, precision: *precision }
    }

    fn rounded(self) -> Self {
        let exponent = (self.top() - self.precision as i64).max(-RANGE);
        if exponent > self.exponent || self.is_zero() { self.at(exponent) } else { self }
    }
}

impl Add for &IntegerDisc {
    type Output = IntegerDisc;
    fn add(self, other: Self) -> IntegerDisc {
        let exponent = (self.top().max(other.top()) - self.precision as i64).max(-RANGE);
        let (a, b) = (self.at(exponent), other.at(exponent));
        IntegerDisc { re: a.re + b.re, im: a.im + b.im, radius: a.radius + b.radius, ..a }
    }
}

impl Neg for &IntegerDisc {
    type Output = IntegerDisc;
    fn neg(self) -> IntegerDisc {
        IntegerDisc { re: -&self.re, im: -&self.im, radius: self.radius.clone(), ..*self }
    }
}

impl Sub for &IntegerDisc {
    type Output = IntegerDisc;
    fn sub(self, other: Self) -> IntegerDisc {
        self + &-other
    }
}

impl Mul for &IntegerDisc {
    type Output = IntegerDisc;
    /// (a + s)(b + t) − ab = (a + s)·t + b·s.
    fn mul(self, other: Self) -> IntegerDisc {
        let product = IntegerDisc {
            re: &self.re * &other.re - &self.im * &other.im,
            im: &self.re * &other.im + &self.im * &other.re,
            radius: (self.centre_size() + &self.radius) * &other.radius + other.centre_size() * &self.radius,
            exponent: self.exponent + other.exponent,
            precision: self.precision,
        };
        product.rounded()
    }
}
