//! The sets that a solution reports.

use std::cmp::Ordering;
use std::fmt;

use num_complex::Complex64;

use super::{Chart, Charted, INFINITY, height};
use crate::number::{
    Ball, Circular, ClosedForm, Disc, DoubleDisc, Interval, Magnitude, Rect, Size, decimal_bounds,
    decimal_disc,
};

/// A small box that is proved to hold a complex number, or exactly the point at infinity.
#[derive(Clone, Debug, PartialEq)]
pub struct Enclosure(Held);

#[derive(Clone, Debug, PartialEq)]
enum Held {
    Short(Disc),
    Doubled(Box<DoubleDisc>),
    Long(Box<Ball>),
    Infinity,
}

impl From<Disc> for Enclosure {
    fn from(disc: Disc) -> Self {
        Self(Held::Short(disc))
    }
}

impl From<DoubleDisc> for Enclosure {
    fn from(disc: DoubleDisc) -> Self {
        Self(Held::Doubled(Box::new(disc)))
    }
}

impl From<Ball> for Enclosure {
    fn from(ball: Ball) -> Self {
        Self(Held::Long(Box::new(ball)))
    }
}

impl Enclosure {
    pub(crate) const INFINITY: Self = Self(Held::Infinity);

    /// A box about an exact point, at most `room` across, that meets the real axis only if the point may be on it.
    pub(crate) fn around(point: &ClosedForm, bits: u32, room: Magnitude) -> Option<Self> {
        let least = room.shifted(-4).or_less(Magnitude::two_to(-56));
        let height = point.im().try_enclosure(32)?.lower().shifted(-2);
        let radius = if height.is_zero() { least } else { least.or_less(height) };
        let needed = 8.0 + point.try_enclosure(8)?.upper().log2().max(0.0) - radius.log2();
        let ball = point.try_enclosure((2 * bits).max(needed as u32))?;
        (ball.radius() < radius).then(|| ball.widened(radius).into())
    }

    /// Whether this is the point at infinity, which only a rational map's solution lists. Its bounds are then
    /// `-inf` and `inf`.
    pub fn is_infinity(&self) -> bool {
        matches!(self.0, Held::Infinity)
    }

    /// A disc of that chart that holds it, if there is one.
    pub(crate) fn in_chart(&self, chart: Chart) -> Option<Ball> {
        let own = if self.is_infinity() {
            Charted::inverse(Ball::point(0.0, 0.0))
        } else {
            Charted::plane(self.ball())
        };
        own.in_chart(chart)
    }

    /// Lower and upper bounds of the real part, as decimals rounded outward.
    pub fn re(&self) -> [String; 2] {
        match &self.0 {
            Held::Short(disc) => disc.bounding_rect().re.decimal(),
            Held::Doubled(_) | Held::Long(_) => decimal_bounds(&self.ball().exact_sides()[0]),
            Held::Infinity => Interval::ENTIRE.decimal(),
        }
    }

    /// Lower and upper bounds of the imaginary part, as decimals rounded outward.
    pub fn im(&self) -> [String; 2] {
        match &self.0 {
            Held::Short(disc) => disc.bounding_rect().im.decimal(),
            Held::Doubled(_) | Held::Long(_) => decimal_bounds(&self.ball().exact_sides()[1]),
            Held::Infinity => Interval::ENTIRE.decimal(),
        }
    }

    /// The real and imaginary parts of the middle, in doubles. For plotting: this proves nothing.
    pub fn approximate(&self) -> [f64; 2] {
        let centre = self.centre();
        [centre.re, centre.im]
    }

    pub(crate) fn centre(&self) -> Complex64 {
        match &self.0 {
            Held::Short(disc) => disc.centre,
            Held::Doubled(disc) => disc.to_disc().centre,
            Held::Long(ball) => ball.approximate(),
            Held::Infinity => INFINITY,
        }
    }

    pub(crate) fn bounding_rect(&self) -> Rect {
        self.disc().bounding_rect()
    }

    #[inline]
    pub(crate) fn disc(&self) -> Disc {
        match &self.0 {
            Held::Short(disc) => *disc,
            Held::Doubled(disc) => disc.to_disc(),
            Held::Long(ball) => ball.to_disc(),
            Held::Infinity => Disc { centre: Complex64::ZERO, radius: f64::INFINITY },
        }
    }

    /// It must not be infinity.
    pub(crate) fn ball(&self) -> Ball {
        match &self.0 {
            Held::Short(disc) => disc.to_ball().expect("a certified disc is finite"),
            Held::Doubled(disc) => disc.to_ball().expect("a certified disc is finite"),
            Held::Long(ball) => Ball::clone(ball),
            Held::Infinity => unreachable!("no ball holds infinity"),
        }
    }

    /// It must not be infinity.
    pub(crate) fn conj(&self) -> Self {
        match &self.0 {
            Held::Short(disc) => Disc { centre: disc.centre.conj(), ..*disc }.into(),
            _ => self.ball().conj().into(),
        }
    }

    /// The disc of three times the radius, which holds the printed box.
    pub(crate) fn surround(&self) -> Ball {
        let ball = self.ball();
        ball.with_radius(ball.radius() * Magnitude::of(3.0))
    }

    /// If this is false, the printed boxes are disjoint. If it is true, the smaller disc lies within
    /// `ISOLATION` radii of the larger one's centre.
    pub(crate) fn is_near(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Held::Short(a), Held::Short(b)) => {
                let reach = 3.0 * (a.radius + b.radius);
                (a.centre - b.centre).norm_sqr() <= reach * reach
            }
            (Held::Infinity, _) | (_, Held::Infinity) => self == other,
            _ => !self.surround().minus(&other.surround()).excludes_zero(),
        }
    }

    pub(crate) fn is_in_doubles(&self) -> bool {
        matches!(self.0, Held::Short(_))
    }

    /// Whether this point is proved higher than the other. Infinity counts as the lowest.
    #[inline]
    pub(crate) fn is_higher(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Held::Short(a), Held::Short(b)) => height::is_higher_in_doubles(a, b),
            (Held::Doubled(a), Held::Doubled(b)) => height::is_higher(&**a, &**b),
            (Held::Long(a), Held::Long(b)) => height::is_higher(&**a, &**b),
            (Held::Infinity, _) | (_, Held::Infinity) => !self.is_infinity(),
            _ => height::is_higher(&self.ball(), &other.ball()),
        }
    }

    /// A total order, by the centre and then the radius.
    pub(crate) fn order(&self, other: &Self) -> Ordering {
        if self.is_infinity() || other.is_infinity() {
            return self.is_infinity().cmp(&other.is_infinity());
        }
        let key = |disc: Disc| [disc.centre.re, disc.centre.im, disc.radius];
        match key(self.disc()).partial_cmp(&key(other.disc())) {
            Some(order) if order.is_ne() || self == other => order,
            _ => self.ball().order(&other.ball()),
        }
    }
}

/// A disc that holds the number, such as `-0.5 + 0.866025403784439i ± 2e-15`.
impl fmt::Display for Enclosure {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if self.is_infinity() {
            formatter.write_str("∞")
        } else {
            formatter.write_str(&decimal_disc(&self.ball()))
        }
    }
}
