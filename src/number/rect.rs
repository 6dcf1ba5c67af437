//! Rectangles of the complex plane, and the interval arithmetic of the poster.

use std::ops::{Add, Mul, Sub};

use num_complex::Complex64;

use super::Interval;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub re: Interval,
    pub im: Interval,
}

impl Rect {
    pub const ENTIRE: Self = Self { re: Interval::ENTIRE, im: Interval::ENTIRE };

    #[inline]
    pub fn point(z: Complex64) -> Self {
        Self { re: Interval::point(z.re), im: Interval::point(z.im) }
    }

    /// Encloses the disc of this centre and radius.
    #[inline]
    pub fn around(centre: Complex64, radius: f64) -> Self {
        Self { re: Interval::around(centre.re, radius), im: Interval::around(centre.im, radius) }
    }

    #[inline]
    pub fn mid(&self) -> Complex64 {
        Complex64::new(self.re.mid(), self.im.mid())
    }

    /// A key that tells rectangles apart.
    pub fn corner_bits(&self) -> [u64; 4] {
        [self.re.lo(), self.im.lo(), self.re.hi(), self.im.hi()].map(f64::to_bits)
    }

    /// The longer side.
    #[inline]
    pub fn diameter(&self) -> f64 {
        self.re.width().max(self.im.width())
    }

    /// Encloses |z| over the rectangle.
    #[inline]
    pub fn modulus(&self) -> Interval {
        (self.re.sqr() + self.im.sqr()).sqrt().unwrap_or(Interval::ENTIRE)
    }

    pub fn contains(&self, z: Complex64) -> bool {
        self.re.contains(z.re) && self.im.contains(z.im)
    }

    pub fn is_within(&self, outer: &Self) -> bool {
        self.re.is_within(outer.re) && self.im.is_within(outer.im)
    }

    #[inline]
    pub fn intersect(&self, other: &Self) -> Option<Self> {
        Some(Self { re: self.re.intersect(other.re)?, im: self.im.intersect(other.im)? })
    }

    pub fn hull(&self, other: &Self) -> Self {
        Self { re: self.re.hull(other.re), im: self.im.hull(other.im) }
    }

    /// SubExplore: cuts each side that is at least half as long as the other, at this share of its length.
    #[inline(always)]
    pub fn split_into(&self, share: f64, parts: &mut Vec<Self>) {
        let Self { re, im } = *self;
        let width = re.hi() - re.lo();
        let height = im.hi() - im.lo();
        let [left, right] = re.cut(share);
        let [low, high] = im.cut(share);
        let rect = |(re, im)| Self { re, im };
        if width > 2.0 * height {
            parts.extend([(left, im), (right, im)].map(rect));
        } else if height > 2.0 * width {
            parts.extend([(re, low), (re, high)].map(rect));
        } else {
            parts.extend([(left, low), (right, low), (left, high), (right, high)].map(rect));
        }
    }

    /// Tighter than `z * z`, which treats its factors as independent.
    #[inline]
    pub fn sqr(&self) -> Self {
        let product = self.re * self.im;
        Self { re: self.re.sqr() - self.im.sqr(), im: product + product }
    }
}

impl Add for Rect {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl Sub for Rect {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }
}

impl Mul for Rect {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        Self { re: self.re * other.re - self.im * other.im, im: self.re * other.im + self.im * other.re }
    }
}
