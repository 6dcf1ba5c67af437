//! The two coordinates of the Riemann sphere.

use crate::number::Circular;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Chart {
    /// z itself.
    #[default]
    Plane,
    /// 1/z, in which infinity is 0.
    Inverse,
}

/// The charts of a point and of its image.
pub type Passage = [Chart; 2];

pub const IN_THE_PLANE: Passage = [Chart::Plane; 2];

/// A point, a disc or a series, with the coordinate that it is in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Charted<T> {
    pub chart: Chart,
    pub at: T,
}

impl<T> Charted<T> {
    pub fn plane(at: T) -> Self {
        Self { chart: Chart::Plane, at }
    }

    pub fn inverse(at: T) -> Self {
        Self { chart: Chart::Inverse, at }
    }

    /// Something else in the same chart.
    pub fn with<U>(&self, at: U) -> Charted<U> {
        Charted { chart: self.chart, at }
    }
}

impl<E: Circular> Charted<E> {
    /// A disc of that chart which holds this one. `None` if this one may hold the point that the chart lacks.
    pub fn in_chart(&self, chart: Chart) -> Option<E> {
        if chart == self.chart { Some(self.at.clone()) } else { self.at.recip() }
    }
}
