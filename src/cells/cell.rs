//! A square cell of either plane, and what can be proved of it.

use std::fmt;

use num_complex::Complex64;
use smallvec::SmallVec;

use crate::holomorphic::CycleGuess;
use crate::number::{Disc, Interval, Rect};

/// Above half the diagonal of the unit square.
const HALF_DIAGONAL: f64 = std::f64::consts::FRAC_1_SQRT_2.next_up();

/// A square of the binary grid.
#[derive(Clone, Debug)]
pub struct Cell {
    pub centre: Complex64,
    pub side: f64,
    /// The cycles that seem to attract all the critical points at the parent's centre, which is a corner of this cell.
    /// No cell without them can be attracted, and none with them can escape.
    pub(super) cycles: SmallVec<[CycleGuess; 1]>,
}

impl Cell {
    pub fn new(centre: Complex64, side: f64) -> Self {
        Self { centre, side, cycles: SmallVec::new() }
    }

    pub fn rect(&self) -> Rect {
        let side = |centre: f64| Interval::new(centre - 0.5 * self.side, centre + 0.5 * self.side);
        Rect { re: side(self.centre.re), im: side(self.centre.im) }
    }

    pub(super) fn quarters(&self) -> impl Iterator<Item = Self> {
        [(-0.25, -0.25), (0.25, -0.25), (-0.25, 0.25), (0.25, 0.25)].into_iter().map(|(x, y)| Self {
            centre: self.centre + Complex64::new(x, y) * self.side,
            side: 0.5 * self.side,
            cycles: self.cycles.clone(),
        })
    }

    pub fn cover(&self) -> Disc {
        Disc { centre: self.centre, radius: HALF_DIAGONAL * self.side }
    }
}

/// It holds for every point of the cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum CellFate {
    Escapes,
    /// With the period of the cycle, or in the parameter plane of the longest.
    Attracted(u32),
    Unknown,
}

impl CellFate {
    pub fn period(self) -> Option<u32> {
        if let Self::Attracted(period) = self { Some(period) } else { None }
    }

    /// The word used in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Escapes => "escapes",
            Self::Attracted(_) => "attracted",
            Self::Unknown => "unknown",
        }
    }
}

impl fmt::Display for CellFate {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Attracted(period) => write!(out, "attracted, period {period}"),
            _ => out.write_str(self.name()),
        }
    }
}
