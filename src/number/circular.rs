//! Disc arithmetic at any precision, so that each proof is written once.
//!
//! The inclusion rule: if a ∈ A and b ∈ B, then a ∘ b ∈ A ∘ B. Unlike rectangles, discs lose
//! nothing under rotation.

use std::cmp::Ordering;

use super::{Ball, Disc, Rational, Size};

/// The precision of a double, which selects `Disc`.
pub const DOUBLE_BITS: u32 = 53;

/// No proof raises its precision beyond this.
pub const MOST_BITS: u32 = 1 << 16;

pub trait Circular: Clone + std::fmt::Debug + Send + Sync {
    type Size: Size;

    /// Encloses the ball, and computes with `bits` of precision from here on if it can.
    fn from_ball(ball: &Ball, bits: u32) -> Self;
    /// The same disc, if it is finite.
    fn to_ball(&self) -> Option<Ball>;
    /// An enclosure in doubles.
    fn to_disc(&self) -> Disc;
    /// Exactly the point `re + i·im`.
    fn point(re: f64, im: f64) -> Self;

    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    /// `None` if the disc may hold zero.
    fn recip(&self) -> Option<Self>;

    fn radius(&self) -> Self::Size;
    /// The disc of the same centre and this radius.
    fn with_radius(&self, radius: Self::Size) -> Self;
    /// At least |z| for every z in the disc.
    fn upper(&self) -> Self::Size;
    /// At most |z| for every z in the disc.
    fn lower(&self) -> Self::Size;
    /// The real parts of the disc's points lie in this one, which is centred on the real axis.
    fn real_part(&self) -> Self;
    /// Likewise the imaginary parts.
    fn imaginary_part(&self) -> Self;
    /// The sign of every real part in the disc, if they have one.
    fn real_sign(&self) -> Option<Ordering>;

    #[inline]
    fn centre(&self) -> Self {
        self.with_radius(Size::of(0.0))
    }

    #[inline]
    fn widened(&self, by: Self::Size) -> Self {
        self.with_radius(self.radius() + by)
    }

    #[inline]
    fn excludes_zero(&self) -> bool {
        self.lower() > Size::of(0.0)
    }

    /// How every |z| in the disc compares with 1, decided exactly, if they all agree.
    fn against_unit_circle(&self) -> Option<Ordering> {
        if self.upper() < Size::of(1.0) {
            return Some(Ordering::Less);
        }
        if self.lower() > Size::of(1.0) {
            return Some(Ordering::Greater);
        }
        let ball = self.to_ball()?;
        let norm = ball.exact_centre().norm_sqr();
        let radius = ball.radius().exact();
        let inside = radius < Rational::ONE && norm < (Rational::ONE - &radius).sqr();
        let outside = norm > (Rational::ONE + radius).sqr();
        match (inside, outside) {
            (true, _) => Some(Ordering::Less),
            (_, true) => Some(Ordering::Greater),
            _ => None,
        }
    }

    /// Whether this disc is proved to lie in the interior of `outer`.
    #[inline]
    fn is_inside(&self, outer: &Self) -> bool {
        let radius = outer.radius();
        self.minus(&outer.centre()).upper() < radius && radius.magnitude().is_some()
    }
}
