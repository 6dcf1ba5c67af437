//! An enclosure in the arithmetic of either method.

use num_complex::Complex64;

use crate::number::{Circular, Disc, Rect};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BoxOrDisc {
    Rect(Rect),
    Disc(Disc),
}

impl BoxOrDisc {
    pub fn bounding_rect(&self) -> Rect {
        match self {
            Self::Rect(rect) => *rect,
            Self::Disc(disc) => disc.bounding_rect(),
        }
    }

    pub fn centre(&self) -> Complex64 {
        self.bounding_rect().mid()
    }

    pub fn diameter(&self) -> f64 {
        self.bounding_rect().diameter()
    }

    pub fn is_inside(&self, outer: &Self) -> bool {
        match (self, outer) {
            (Self::Disc(inner), Self::Disc(outer)) => inner.is_inside(outer),
            _ => self.bounding_rect().is_within(&outer.bounding_rect()),
        }
    }

    /// A set of the same kind about another centre.
    pub fn moved(&self, centre: Complex64, radius: f64) -> Self {
        match self {
            Self::Rect(_) => Self::Rect(Rect::around(centre, radius)),
            Self::Disc(_) => Self::Disc(Disc { centre, radius }),
        }
    }

    /// Whether the disc is proved to lie inside.
    pub fn holds(&self, disc: &Disc) -> bool {
        Self::Disc(*disc).is_inside(self)
    }
}
