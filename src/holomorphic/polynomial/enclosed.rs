//! A polynomial in disc arithmetic, at one precision.

use crate::holomorphic::map::{Enclosed, Local};
use crate::holomorphic::{Chart, Passage};
use crate::number::horner::{self, MultiplyAdd};
use crate::number::{Ball, Circular, Gaussian, Magnitude, Size};
use crate::search::Control;

pub struct EnclosedPolynomial<E: Circular> {
    /// Constant term first. There are at least two.
    coefficients: Vec<E>,
    /// Whether the leading coefficient is exactly 1.
    is_monic: bool,
    leading_size: E::Size,
}

impl<E: Circular> EnclosedPolynomial<E> {
    pub fn new(coefficients: &[Ball], bits: u32) -> Self {
        let is_one = |a: &Ball| a.radius() == Magnitude::ZERO && a.exact_centre() == Gaussian::ONE;
        let is_monic = coefficients.len() >= 2 && coefficients.last().is_some_and(is_one);
        let mut coefficients: Vec<_> = coefficients.iter().map(|a| E::from_ball(a, bits)).collect();
        coefficients.resize(coefficients.len().max(2), E::point(0.0, 0.0));
        Self { leading_size: coefficients[coefficients.len() - 1].upper(), coefficients, is_monic }
    }

    pub fn at(&self, z: &E) -> E {
        horner::value(&self.coefficients, z)
    }

    fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// f(z), f′(z) and q·r for the disc of centre z and radius r. Here
    /// f(z + w) = f(z) + f′(z)·w + Q(w)·w², with |Q(w)| ≤ q for |w| ≤ r.
    #[inline(always)]
    fn first_order(&self, disc: &E) -> (E, E, E::Size) {
        let z = disc.centre();
        let (lower, top) = self.coefficients.split_at(self.degree() - 1);
        // The first two steps of Horner's rule share this product.
        let leading = if self.is_monic { z.clone() } else { top[1].times(&z) };
        let linear = leading.plus(&top[0]);
        let Some((third, lower)) = lower.split_last() else { return (linear, top[1].clone(), Size::of(0.0)) };
        let mut taylor = [linear.multiply_add(&z, third), leading.plus(&linear)];
        let mut q = self.leading_size;
        for a in lower.iter().rev() {
            // Multiplying by z + w turns Q into Q·(z + w) + f′(z).
            q = q * (z.upper() + disc.radius()) + taylor[1].upper();
            horner::append(&mut taylor, &z, a);
        }
        let [value, slope] = taylor;
        (value, slope, q * disc.radius())
    }
}

impl<E: Circular> Enclosed<E> for EnclosedPolynomial<E> {
    fn chart_after(&self, _: &E, _: Chart) -> Chart {
        Chart::Plane
    }

    fn image(&self, disc: &E, _: Passage) -> Option<(E, E::Size)> {
        let (value, slope, bend) = self.first_order(disc);
        let stretch = slope.upper();
        Some((value.widened((stretch + bend) * disc.radius()), stretch))
    }

    /// The bound q holds term by term in r, so |(Q(w)·w²)′| ≤ degree·q·r.
    fn local(&self, disc: &E, _: Passage) -> Option<Local<E>> {
        let (value, slope, bend) = self.first_order(disc);
        Some(Local { value, slope: slope.widened(bend * Size::of(self.degree() as f64)) })
    }

    fn pole_term(&self, _: &E) -> Option<E> {
        Some(E::point(0.0, 0.0))
    }

    fn expand(
        &self,
        z: &E,
        _: Passage,
        count: usize,
        reach: E::Size,
        control: &Control,
    ) -> Option<(Vec<E>, E::Size)> {
        let (leading, lower) = self.coefficients.split_last()?;
        let mut taylor = Vec::with_capacity(self.coefficients.len());
        taylor.push(leading.clone());
        for a in lower.iter().rev() {
            // Only at high degree is there work enough to be worth a look at the clock.
            if taylor.len() > 2 {
                control.proceed()?;
            }
            horner::append(&mut taylor, z, a);
            taylor.push(leading.clone());
        }
        let mut rest = E::Size::of(0.0);
        for coefficient in taylor.drain(count.min(taylor.len())..).rev() {
            rest = rest * reach + coefficient.upper();
        }
        for _ in &taylor {
            rest = rest * reach;
        }
        Some((taylor, rest))
    }
}
