//! The polynomial in disc arithmetic, at one precision.

use crate::cycles::Problem;
use crate::number::{Ball, Circular, DOUBLE_BITS, Magnitude, Size};
use crate::search::Control;

#[derive(Clone, Debug)]
pub struct Evaluator<E: Circular> {
    /// Leading term first.
    coefficients: Vec<E>,
    pub escape_radius: E::Size,
    pub bits: u32,
    pub is_real: bool,
    pub control: Control,
}

/// What f does near the centre z of a disc D.
pub struct Local<E> {
    /// Encloses f(z).
    pub value: E,
    /// Encloses f′(D).
    pub slope: E,
}

impl<E: Circular> Evaluator<E> {
    pub fn new(problem: &Problem, bits: u32, control: &Control) -> Self {
        let f = problem.polynomial();
        let enclose = |a| E::from_ball(&Ball::enclosing(a, bits + 2), bits);
        Self {
            coefficients: f.coefficients().iter().rev().map(enclose).collect(),
            escape_radius: Size::of(problem.escape_radius()),
            bits,
            is_real: f.is_real(),
            control: control.clone(),
        }
    }

    /// `None` once the search is halted. Every loop over an orbit or a series asks at each step.
    #[inline]
    pub fn proceed(&self, step: usize) -> Option<()> {
        if self.bits == DOUBLE_BITS { self.control.proceed_at(step) } else { self.control.proceed() }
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

    /// The Taylor coefficients of f at the point z, constant term first, by Horner's rule.
    pub fn expand(&self, z: &E) -> Option<Vec<E>> {
        let mut terms = self.coefficients.clone();
        for done in 0..self.degree() {
            self.proceed(done)?;
            for j in 1..terms.len() - done {
                terms[j] = terms[j - 1].times(z).plus(&terms[j]);
            }
        }
        terms.reverse();
        Some(terms)
    }

    /// f(z), f′(z) and q·r for the disc of centre z and radius r, by Horner's rule. Here
    /// f(z + w) = f(z) + f′(z)·w + Q(w)·w², with |Q(w)| ≤ q for |w| ≤ r. The degree is at least 1.
    #[inline(always)]
    fn first_order(&self, disc: &E) -> (E, E, E::Size) {
        let z = disc.centre();
        let mut slope = self.coefficients[0].clone();
        let mut value = slope.times(&z).plus(&self.coefficients[1]);
        let mut q = None;
        for a in &self.coefficients[2..] {
            let last = slope.upper();
            q = Some(q.map_or(last, |q| q * (z.upper() + disc.radius()) + last));
            slope = slope.times(&z).plus(&value);
            value = value.times(&z).plus(a);
        }
        (value, slope, q.unwrap_or(Size::of(0.0)) * disc.radius())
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
