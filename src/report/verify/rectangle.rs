//! Closed rectangles with exact corners.

use dashu_base::{Abs, BitTest};

use super::decimal::{Fraction, Side};
use crate::number::Gaussian;

pub const INVERTED: &str = "a lower bound is above its upper bound";

pub fn is_inverted(re: &Side, im: &Side) -> bool {
    re[0] > re[1] || im[0] > im[1]
}

/// The real side, then the imaginary; of each the lower bound, then the upper.
#[derive(Clone, Debug)]
pub struct Rectangle(pub [[Fraction; 2]; 2]);

impl Rectangle {
    pub fn is_upright(&self) -> bool {
        self.0.iter().all(|[lo, hi]| lo <= hi)
    }

    /// `None` if a side is inverted.
    pub fn read(re: &Side, im: &Side) -> Option<Self> {
        (!is_inverted(re, im)).then(|| Self([re, im].map(|[lo, hi]| [lo.exact(), hi.exact()])))
    }

    pub fn point(z: &Gaussian) -> Self {
        Self([&z.re, &z.im].map(|x| [x.as_relaxed().clone(), x.as_relaxed().clone()]))
    }

    pub fn middle(&self) -> [Fraction; 2] {
        self.0.each_ref().map(|[lo, hi]| (lo + hi) / Fraction::from(2))
    }

    pub fn width(&self) -> Fraction {
        let [re, im] = self.0.each_ref().map(|[lo, hi]| hi - lo);
        re.max(im)
    }

    pub fn shorter_side(&self) -> Fraction {
        let [re, im] = self.0.each_ref().map(|[lo, hi]| hi - lo);
        re.min(im)
    }

    pub fn contains(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|([lo, hi], [from, to])| lo <= from && to <= hi)
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|([lo, hi], [from, to])| lo <= to && from <= hi)
    }

    pub fn is_real(&self) -> bool {
        self.0[1].iter().all(Fraction::is_zero)
    }

    pub fn meets_real_axis(&self) -> bool {
        self.0[1][0] <= Fraction::ZERO && Fraction::ZERO <= self.0[1][1]
    }

    /// The least and the greatest |z|² in it.
    pub fn norms(&self) -> [Fraction; 2] {
        let [[near_re, far_re], [near_im, far_im]] = self.0.each_ref().map(|[lo, hi]| {
            let nearest = Fraction::ZERO.clamp(lo.clone(), hi.clone());
            [nearest.sqr(), lo.clone().abs().max(hi.clone().abs()).sqr()]
        });
        [near_re + near_im, far_re + far_im]
    }

    /// About how many bits tell its corners apart.
    pub fn resolution(&self) -> usize {
        let log = |x: &Fraction| x.numerator().bit_len() as isize - x.denominator().bit_len() as isize;
        let size = self.0.iter().flatten().filter(|x| !x.is_zero()).map(log).max().unwrap_or(0);
        let sides = self.0.iter().filter(|[lo, hi]| lo != hi);
        sides.map(|[lo, hi]| (size - log(&(hi - lo))).max(0) as usize).max().unwrap_or(0)
    }
}
