//! Boxes of R^d.

use std::ops::{Deref, DerefMut};

use smallvec::SmallVec;

use crate::number::{Interval, Rect};

/// One interval for each variable.
#[derive(Clone, Debug, PartialEq)]
pub struct Cell(SmallVec<[Interval; 3]>);

impl Deref for Cell {
    type Target = [Interval];
    fn deref(&self) -> &[Interval] {
        &self.0
    }
}

impl DerefMut for Cell {
    fn deref_mut(&mut self) -> &mut [Interval] {
        &mut self.0
    }
}

impl FromIterator<Interval> for Cell {
    fn from_iter<I: IntoIterator<Item = Interval>>(sides: I) -> Self {
        Self(sides.into_iter().collect())
    }
}

impl Cell {
    pub fn map(&self, change: impl Fn(Interval) -> Interval) -> Self {
        self.iter().copied().map(change).collect()
    }

    pub fn zip(&self, other: &Self, combine: impl Fn(Interval, Interval) -> Interval) -> Self {
        self.iter().zip(other.iter()).map(|(&a, &b)| combine(a, b)).collect()
    }

    /// A point near the middle.
    pub fn centre(&self) -> Self {
        self.map(|side| Interval::point(side.mid()))
    }

    /// The longest side.
    pub fn diameter(&self) -> f64 {
        self.iter().map(|side| side.width()).fold(0.0, f64::max)
    }

    pub fn is_bounded(&self) -> bool {
        self.iter().all(|side| side.is_bounded())
    }

    pub fn is_within(&self, outer: &Self) -> bool {
        self.iter().zip(outer.iter()).all(|(side, &outer)| side.is_within(outer))
    }

    pub fn is_interior_to(&self, outer: &Self) -> bool {
        self.iter().zip(outer.iter()).all(|(side, &outer)| side.is_interior_to(outer))
    }

    pub fn intersect(&self, other: &Self) -> Option<Self> {
        self.iter().zip(other.iter()).map(|(side, &other)| side.intersect(other)).collect()
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.iter().zip(other.iter()).all(|(side, &other)| side.intersect(other).is_some())
    }

    pub fn hull(&self, other: &Self) -> Self {
        self.zip(other, Interval::hull)
    }

    pub fn with_side(&self, axis: usize, side: Interval) -> Self {
        let mut cell = self.clone();
        cell[axis] = side;
        cell
    }

    /// Each side longer at both ends by this share of its width, and by two doubles. With a share of
    /// zero, this holds the printed box, which `Interval::decimal` pads by less.
    pub fn inflated(&self, share: f64) -> Self {
        self.map(|side| {
            let margin = share * side.width();
            let lo = side.lo() - margin;
            let hi = side.hi() + margin;
            Interval::new(lo.next_down().next_down(), hi.next_up().next_up())
        })
    }

    /// Decimal bounds, rounded outward.
    pub fn decimal(&self) -> Vec<[String; 2]> {
        self.iter().map(|side| side.decimal()).collect()
    }

    /// The shadow on two axes.
    pub fn project(&self, axes: [usize; 2]) -> Rect {
        Rect { re: self[axes[0]], im: self[axes[1]] }
    }

    /// A total order, by the first side first, so that lists do not depend on the threads.
    pub fn order(&self, other: &Self) -> std::cmp::Ordering {
        let sides = self.iter().zip(other.iter());
        let mut orders = sides.map(|(a, b)| a.lo().total_cmp(&b.lo()).then(a.hi().total_cmp(&b.hi())));
        orders.find(|order| order.is_ne()).unwrap_or(std::cmp::Ordering::Equal)
    }
}
