//! The polynomial in disc arithmetic, at one precision.

use crate::dynamics::Problem;
use crate::number::{Ball, Circular, Magnitude, Size};

#[derive(Clone, Debug)]
pub struct Map<E: Circular> {
    /// Leading term first.
    coefficients: Vec<E>,
    pub escape_radius: E::Size,
    pub bits: u32,
    pub is_real: bool,
}

/// What f does near the centre z of a disc D.
pub struct Local<E> {
    /// Encloses f(z).
    pub value: E,
    /// Encloses f′(D).
    pub slope: E,
}

impl<E: Circular> Map<E> {
    pub fn new(problem: &Problem, bits: u32) -> Self {
        let f = problem.polynomial();
        let enclose = |a| E::from_ball(&Ball::enclosing(a, bits + 2), bits);
        Self {
            coefficients: f.coefficients().iter().rev().map(enclose).collect(),
            escape_radius: Size::of(problem.escape_radius()),
            bits,
            is_real: f.is_real(),
        }
    }

    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    pub fn import(&self, ball: &Ball) -> E {
        E::from_ball(ball, self.bits)
    }

    /// The relative size of a rounding error, to the given power.
    pub fn roundoff(&self, power: f64) -> E::Size {
        Size::above(Magnitude::two_to(-(f64::from(self.bits) * power) as i64))
    }

    /// Whether the disc is too large or too far out to be worth iterating.
    #[inline]
    pub fn has_lost(&self, disc: &E) -> bool {
        let near = disc.upper() < self.escape_radius + self.escape_radius;
        !near
    }

    /// Fills `terms` with the first Taylor coefficients b_j of f at the point z, by Horner's rule.
    /// Returns q, such that f(z + w) = Σ b_j·w^j + Q(w)·w^terms.len() with |Q(w)| ≤ q for |w| ≤ r.
    /// `terms` has between 2 and degree + 1 entries.
    #[inline(always)]
    pub fn expand(&self, z: &E, r: E::Size, terms: &mut [E]) -> E::Size {
        let order = terms.len() - 1;
        let mut q = None;
        terms[0] = self.coefficients[0].clone();
        for (degree, a) in self.coefficients[1..].iter().enumerate() {
            if degree < order {
                terms[degree + 1] = terms[degree].clone();
            } else {
                let last = terms[order].upper();
                q = Some(q.map_or(last, |q| q * (z.upper() + r) + last));
            }
            for j in (1..=degree.min(order)).rev() {
                terms[j] = terms[j].times(z).plus(&terms[j - 1]);
            }
            terms[0] = terms[0].times(z).plus(a);
        }
        q.unwrap_or(Size::of(0.0))
    }

    /// f(z), f′(z) and q·r, for the disc of centre z and radius r.
    #[inline(always)]
    fn first_order(&self, disc: &E) -> (E, E, E::Size) {
        let mut terms = [E::point(0.0, 0.0), E::point(0.0, 0.0)];
        let bend = self.expand(&disc.centre(), disc.radius(), &mut terms) * disc.radius();
        let [value, slope] = terms;
        (value, slope, bend)
    }

    /// The bound q holds term by term in r, so |(Q(w)·w²)′| ≤ degree·q·r.
    #[inline]
    pub fn local(&self, disc: &E) -> Local<E> {
        let (value, slope, bend) = self.first_order(disc);
        Local { value, slope: slope.widened(bend * Size::of(self.degree() as f64)) }
    }

    /// Encloses f(disc), with no loss to first order.
    #[inline]
    pub fn image(&self, disc: &E) -> E {
        let (value, slope, bend) = self.first_order(disc);
        value.widened((slope.upper() + bend) * disc.radius())
    }
}
