//! What a search leaves undecided, and why.

use super::equation::Equation;
use crate::number::Rect;
use crate::search::Halt;

/// A box that may hold, or lead to, something sought which is not listed.
#[derive(Clone, Debug, PartialEq)]
pub struct Unresolved {
    pub(crate) rect: Rect,
    pub(crate) cause: Cause,
}

impl Unresolved {
    /// The square that holds every periodic point.
    pub(super) fn everything(equation: &Equation, cause: Cause) -> Self {
        Self { rect: Rect::around(0.0.into(), equation.map.bound()), cause }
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
}

impl Cause {
    pub fn reason(self) -> &'static str {
        match self {
            Self::Halt(halt) => halt.reason(),
            Self::PrecisionLimit => "precision limit",
            Self::CriticalFate => "the fate of a critical point is not proved",
            Self::ShortCount => "the count does not reach degree^n",
            Self::ThroughCluster => "its cycle passes through a cluster",
            Self::ClusterOrbit => "the orbit of a cluster could not be followed",
        }
    }
}
