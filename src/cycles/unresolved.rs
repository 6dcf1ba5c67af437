//! What a search leaves undecided, and why.

use super::Enclosure;
use super::equation::Equation;
use super::limits::MAX_ESCAPE_RADIUS;
use crate::number::{Interval, Rect};
use crate::search::Halt;

const FARTHEST_SHOWN: f64 = 1e102;

/// A box that may hold, or lead to, something sought which is not listed.
#[derive(Clone, Debug, PartialEq)]
pub struct Unresolved {
    pub(crate) rect: Rect,
    pub(crate) cause: Cause,
    /// If this is set, the set is the outside of the disc of this radius, and `rect` is unbounded.
    beyond: Option<f64>,
}

impl Unresolved {
    pub(super) fn new(rect: Rect, cause: Cause) -> Self {
        Self { rect, cause, beyond: None }
    }

    pub(super) fn outside(radius: f64, cause: Cause) -> Self {
        Self { rect: Rect::ENTIRE, cause, beyond: Some(radius) }
    }

    pub(super) fn around(point: &Enclosure, cause: Cause) -> Self {
        if point.is_infinity() {
            Self::outside(MAX_ESCAPE_RADIUS, cause)
        } else {
            Self::new(point.bounding_rect(), cause)
        }
    }

    /// The square that a subdivision searches, or the whole sphere if there is none yet.
    pub(super) fn everything(equation: &Equation, cause: Cause) -> Self {
        match equation.map.escape_radius().or(equation.outskirts.known_radius()) {
            Some(radius) => Self::new(Rect::around(0.0.into(), radius), cause),
            None => Self::outside(0.0, cause),
        }
    }

    /// For a rational map, the set may be a neighbourhood of infinity: all z with |z| at least this decimal, and
    /// infinity itself. Its bounds are then `-inf` and `inf`.
    pub fn beyond(&self) -> Option<String> {
        self.beyond.map(|radius| Interval::point(radius).decimal()[0].clone())
    }

    /// Rectangles that cover it, as far out as a picture can show.
    pub(crate) fn cover(&self) -> Vec<Rect> {
        let Some(radius) = self.beyond else { return vec![self.rect] };
        let half = 0.7 * radius.min(0.1 * FARTHEST_SHOWN);
        let [low, middle, high] = [(-FARTHEST_SHOWN, -half), (-half, half), (half, FARTHEST_SHOWN)]
            .map(|(lo, hi)| Interval::new(lo, hi));
        let all = low.hull(high);
        [(low, all), (high, all), (middle, low), (middle, high)].map(|(re, im)| Rect { re, im }).into()
    }

    /// Lower and upper bounds of the real part, as decimals rounded outward.
    pub fn re(&self) -> [String; 2] {
        self.rect.re.decimal()
    }

    /// Lower and upper bounds of the imaginary part, as decimals rounded outward.
    pub fn im(&self) -> [String; 2] {
        self.rect.im.decimal()
    }

    /// Why it was left, such as `time limit`.
    pub fn reason(&self) -> &str {
        self.cause.reason()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Halt(Halt),
    PrecisionLimit,
    CriticalFate,
    ShortCount,
    ThroughCluster,
    ClusterOrbit,
    NearInfinity,
}

impl Cause {
    pub fn reason(self) -> &'static str {
        match self {
            Self::Halt(halt) => halt.reason(),
            Self::PrecisionLimit => "precision limit",
            Self::CriticalFate => "the fate of a critical point is not proved",
            Self::ShortCount => "the count does not reach degree^n",
            Self::ThroughCluster => "its cycle passes through a cluster",
            Self::NearInfinity => "the solutions near infinity could not be counted",
            Self::ClusterOrbit => "the orbit of a cluster could not be followed",
        }
    }
}
