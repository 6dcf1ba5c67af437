//! A cube that holds every periodic point, for a map whose leading terms drive all far points further out.

use super::Cell;
use super::system::System;
use super::tape::{Constant, Value};
use crate::number::{Elementary, Interval};

/// The cubes that are tried have the radii 4^k, for k below this.
const RADII: i32 = 16;
/// The pieces of its surface that are tried for one cube.
const MOST_PIECES: usize = 2048;

/// A function of the points r·u, where r is at least `radius` and u lies on the surface of the unit cube. Each value
/// lies in r^`degree`·`factor`.
#[derive(Clone, Copy)]
struct Growth {
    radius: f64,
    degree: u32,
    factor: Interval,
}

impl Growth {
    /// The factor for a degree that is no lower, since 0 < 1/r ≤ 1/radius.
    fn factor_at(self, degree: u32) -> Interval {
        let reciprocal = Interval::ZERO.hull(Interval::ONE / Interval::point(self.radius));
        self.factor * reciprocal.powi(degree - self.degree)
    }

    /// Holds each value over r^`degree`, for a degree that is no higher.
    fn over(self, degree: u32) -> Interval {
        self.factor * Interval::new(self.radius, f64::INFINITY).powi(self.degree - degree)
    }

    /// Proves that each value exceeds r in size.
    fn outgrows(self) -> bool {
        self.degree >= 1 && self.over(1).mig() > 1.0
    }
}

impl Value for Growth {
    fn constant(&self, constant: &Constant) -> Self {
        Self { degree: 0, factor: constant.enclosure, ..*self }
    }
    fn negated(&self) -> Self {
        Self { factor: -self.factor, ..*self }
    }
    fn plus(&self, other: &Self) -> Self {
        let degree = self.degree.max(other.degree);
        Self { degree, factor: self.factor_at(degree) + other.factor_at(degree), ..*self }
    }
    fn times(&self, other: &Self) -> Self {
        match self.degree.checked_add(other.degree) {
            Some(degree) => Self { degree, factor: self.factor * other.factor, ..*self },
            None => Self { degree: 0, factor: Interval::ENTIRE, ..*self },
        }
    }
    fn apply(&self, function: Elementary) -> Option<Self> {
        Some(match function {
            Elementary::Abs => Self { factor: self.factor.abs(), ..*self },
            _ => Self { degree: 0, factor: self.over(0).apply(function)?, ..*self },
        })
    }
}

impl System {
    /// Holds every periodic point. Write ‖x‖ for the largest coordinate in size: if ‖f(x)‖ > ‖x‖ wherever ‖x‖ ≥ R,
    /// an orbit that is once so far out never returns.
    pub fn escape_cube(&self) -> Option<Cell> {
        let radius = (0..RADII).map(|k| 4f64.powi(k)).find(|&radius| self.escapes_beyond(radius))?;
        Some(self.cube(radius))
    }

    fn cube(&self, radius: f64) -> Cell {
        (0..self.dimension).map(|_| Interval::new(-radius, radius)).collect()
    }

    /// Covers the surface of the unit cube with pieces, beyond each of which some component outgrows ‖x‖.
    fn escapes_beyond(&self, radius: f64) -> bool {
        let unit = self.cube(1.0);
        let faces = |axis| [-1.0, 1.0].map(|end| unit.with_side(axis, Interval::point(end)));
        let mut pieces: Vec<_> = (0..self.dimension).flat_map(faces).collect();
        let escapes = |piece: &Cell| {
            let far = piece.iter().map(|&factor| Growth { radius, degree: 1, factor }).collect();
            // Where the map has no value, it has no periodic point either.
            self.tape.iterate(far, 1).is_none_or(|image| image.into_iter().any(Growth::outgrows))
        };
        for _ in 0..MOST_PIECES {
            let Some(piece) = pieces.pop() else { return true };
            if escapes(&piece) {
                continue;
            }
            if self.is_halted() || !escapes(&piece.centre()) {
                return false;
            }
            let longest = (0..piece.len()).max_by(|&a, &b| piece[a].width().total_cmp(&piece[b].width()));
            let axis = longest.unwrap_or(0);
            pieces.extend(piece[axis].cut(0.5).map(|half| piece.with_side(axis, half)));
        }
        false
    }
}
