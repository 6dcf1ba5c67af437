//! Rectangles with exact sides, for regions and for boxes too small for doubles.

use super::{Ball, Circular, Gaussian, Interval, Magnitude, Rational, Rect};

#[derive(Clone, Debug, PartialEq)]
pub struct Patch {
    /// Lower and upper bounds: real, then imaginary.
    pub sides: [[Rational; 2]; 2],
}

impl Patch {
    /// The same rectangle, which must be bounded.
    pub fn of(rect: &Rect) -> Self {
        let exact = |side: Interval| side.exact_bounds().expect("boxes lie within the escape radius's limit");
        Self { sides: [rect.re, rect.im].map(exact) }
    }

    pub fn around(ball: &Ball) -> Self {
        Self { sides: ball.exact_sides() }
    }

    pub fn bounding_rect(&self) -> Rect {
        let [re, im] = self.sides.each_ref().map(Interval::spanning);
        Rect { re, im }
    }

    pub fn middle(&self) -> Gaussian {
        let [re, im] = self.sides.each_ref().map(|[lo, hi]| (lo + hi) / Rational::from(2u8));
        Gaussian { re, im }
    }

    fn widths(&self) -> [Rational; 2] {
        self.sides.each_ref().map(|[lo, hi]| hi - lo)
    }

    /// At least the distance from the middle to a corner.
    pub fn half_diagonal(&self) -> Magnitude {
        let [re, im] = self.widths();
        Ball::enclosing(&Gaussian { re, im }, 32).upper().shifted(-1)
    }

    pub fn meets_real_axis(&self) -> bool {
        let [low, high] = &self.sides[1];
        *low <= Rational::ZERO && Rational::ZERO <= *high
    }

    pub fn intersect(&self, other: &Self) -> Option<Self> {
        let sides = [0, 1].map(|axis| {
            let [a, b] = &self.sides[axis];
            let [c, d] = &other.sides[axis];
            [a.max(c).clone(), b.min(d).clone()]
        });
        sides.iter().all(|[lo, hi]| lo <= hi).then_some(Self { sides })
    }

    /// Halves each side that is more than half as long as the other.
    pub fn split(&self) -> Vec<Self> {
        let widths = self.widths();
        let Gaussian { re, im } = self.middle();
        let pieces = |axis: usize, middle: Rational| {
            let [lo, hi] = self.sides[axis].clone();
            if &widths[axis] + &widths[axis] > widths[1 - axis] {
                vec![[lo, middle.clone()], [middle, hi]]
            } else {
                vec![[lo, hi]]
            }
        };
        let columns = pieces(0, re);
        let rows = pieces(1, im);
        let cross = |column: &[Rational; 2]| {
            rows.iter().map(|row| Self { sides: [column.clone(), row.clone()] }).collect::<Vec<_>>()
        };
        columns.iter().flat_map(cross).collect()
    }
}
