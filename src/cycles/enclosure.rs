//! The sets that a solution reports.

use std::cmp::Ordering;
use std::fmt;

use num_complex::Complex64;

use crate::holomorphic::height;
use crate::number::{Ball, Circular, Disc, Magnitude, Rect, Size, decimal_bounds, decimal_disc};

/// A small box that is proved to hold a complex number.
#[derive(Clone, Debug, PartialEq)]
pub struct Enclosure(Held);

#[derive(Clone, Debug, PartialEq)]
enum Held {
    Short(Disc),
    Long(Box<Ball>),
}

impl From<Disc> for Enclosure {
    fn from(disc: Disc) -> Self {
        Self(Held::Short(disc))
    }
}

impl From<Ball> for Enclosure {
    fn from(ball: Ball) -> Self {
        Self(Held::Long(Box::new(ball)))
    }
}

impl Enclosure {
    /// Lower and upper bounds of the real part, as decimals rounded outward.
    pub fn re(&self) -> [String; 2] {
        match &self.0 {
            Held::Short(disc) => disc.bounding_rect().re.decimal(),
            Held::Long(ball) => decimal_bounds(&ball.exact_sides()[0]),
        }
    }

    /// Lower and upper bounds of the imaginary part, as decimals rounded outward.
    pub fn im(&self) -> [String; 2] {
        match &self.0 {
            Held::Short(disc) => disc.bounding_rect().im.decimal(),
            Held::Long(ball) => decimal_bounds(&ball.exact_sides()[1]),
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
            Held::Long(ball) => ball.approximate(),
        }
    }

    pub(crate) fn bounding_rect(&self) -> Rect {
        self.disc().bounding_rect()
    }

    #[inline]
    pub(crate) fn disc(&self) -> Disc {
        match &self.0 {
            Held::Short(disc) => *disc,
            Held::Long(ball) => ball.to_disc(),
        }
    }

    pub(super) fn ball(&self) -> Ball {
        match &self.0 {
            Held::Short(disc) => disc.to_ball().expect("a certified disc is finite"),
            Held::Long(ball) => Ball::clone(ball),
        }
    }

    /// The disc of three times the radius, which holds the printed box.
    pub(super) fn surround(&self) -> Ball {
        let ball = self.ball();
        ball.with_radius(ball.radius() * Magnitude::of(3.0))
    }

    /// If this is false, the printed boxes are disjoint. If it is true, the smaller disc lies within
    /// `ISOLATION` radii of the larger one's centre.
    pub(super) fn is_near(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Held::Short(a), Held::Short(b)) => {
                let reach = 3.0 * (a.radius + b.radius);
                (a.centre - b.centre).norm_sqr() <= reach * reach
            }
            _ => !self.surround().minus(&other.surround()).excludes_zero(),
        }
    }

    pub(super) fn is_in_doubles(&self) -> bool {
        matches!(self.0, Held::Short(_))
    }

    /// Whether this point is proved higher than the other.
    #[inline]
    pub(super) fn is_higher(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Held::Short(a), Held::Short(b)) => height::is_higher_in_doubles(a, b),
            (Held::Long(a), Held::Long(b)) => height::is_higher(&**a, &**b),
            _ => height::is_higher(&self.ball(), &other.ball()),
        }
    }

    /// A total order, by the centre and then the radius.
    pub(super) fn order(&self, other: &Self) -> Ordering {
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
        formatter.write_str(&decimal_disc(&self.ball()))
    }
}
