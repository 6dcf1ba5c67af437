//! A relation's function on a disc of parameters, at any order and precision.

use num_complex::Complex64;

use super::CentresProblem;
use crate::formula::Polynomial;
use crate::holomorphic::{LongFamily, LongMember, Relation, Series, home_in};
use crate::number::{Ball, Circular, Magnitude, Size};
use crate::search::Control;

/// Terms beyond the multiplicity, which let Pellet's test pass on a larger disc.
pub const SPARE_ORDER: usize = 2;
/// An orbit is given up beyond 2^this, even if nothing is proved to escape.
const MOST_OCTAVES: i64 = 4096;

#[derive(Clone, Copy)]
pub enum CriticalPoint<'a> {
    Exactly(&'a Polynomial),
    /// The simple one near this guess.
    Near(Complex64),
}

/// Why there is no model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setback {
    Escapes,
    TooWide,
    Noisy,
    Halted,
}

pub struct LongOrbit<'a> {
    pub family: &'a LongFamily,
    pub critical: CriticalPoint<'a>,
    pub control: &'a Control,
}

impl CentresProblem {
    pub(super) fn long_orbit<'a>(&'a self, control: &'a Control) -> LongOrbit<'a> {
        LongOrbit { family: &self.family, critical: CriticalPoint::Exactly(&self.critical), control }
    }
}

impl LongOrbit<'_> {
    pub fn model(
        &self,
        relation: &Relation,
        disc: &Ball,
        bits: u32,
        order: usize,
    ) -> Result<Series<Ball>, Setback> {
        let member = self.family.member(disc, bits, order).ok_or(Setback::Noisy)?;
        let critical = match self.critical {
            CriticalPoint::Exactly(p) => self.family.series(p, disc, bits, order),
            CriticalPoint::Near(guess) => self.simple_zero(&member.derivative(), guess, bits, order),
        };
        let critical = critical.ok_or(Setback::Noisy)?;
        let minus_one = Ball::point(-1.0, 0.0);
        let mut z = critical.clone();
        let mut earlier = None;
        for step in 1..=relation.later {
            let range = z.range();
            if member.escapes_from(range.lower()) {
                return Err(Setback::Escapes);
            }
            if member.escapes_from(range.radius()) || range.upper() > Magnitude::two_to(MOST_OCTAVES) {
                return Err(if z.terms[0].radius().shifted(4) > z.size_from(1) {
                    Setback::Noisy
                } else {
                    Setback::TooWide
                });
            }
            z = member.image(&z, self.control).ok_or(Setback::Halted)?;
            if step == relation.earlier {
                earlier = Some(z.plus_multiple(&minus_one, &critical));
            }
        }
        let later = z.plus_multiple(&minus_one, &critical);
        let Some(earlier) = earlier else { return Ok(later) };
        let omega = self.family.enclose(&-&relation.omega, bits).ok_or(Setback::Noisy)?;
        Ok(later.plus_multiple(&omega, &earlier))
    }

    /// For each parameter, the zero of `h` near the guess. With k ≈ 1/h′, z ↦ z − k·h(z) halves distances on a disc
    /// where |1 − k·h′| < 1/2. If it moves the centre by under half the radius, that disc holds exactly one zero.
    fn simple_zero(&self, h: &LongMember, guess: Complex64, bits: u32, order: usize) -> Option<Series<Ball>> {
        let slope = h.derivative();
        let mut z = Series::constant(Ball::from_ball(&Ball::point(guess.re, guess.im), bits), order);
        let mut minus_k = Ball::point(0.0, 0.0);
        for _ in 0..bits.ilog2() as usize + order {
            minus_k =
                Ball::point(-1.0, 0.0).times(&slope.image(&z, self.control)?.terms[0].recip()?).centre();
            let next = z.plus_multiple(&minus_k, &h.image(&z, self.control)?);
            z.terms = next.terms.iter().map(Ball::centre).collect();
        }
        z.tail = (h.image(&z, self.control)?.size_from(0) * minus_k.upper()).shifted(1);
        let contraction = slope.image(&z, self.control)?.range().times(&minus_k).plus(&Ball::point(1.0, 0.0));
        (contraction.upper() < Magnitude::of(0.5)).then_some(z)
    }

    /// Pellet's test: whether the disc is proved to hold exactly so many zeros.
    pub fn has_zeros(&self, relation: &Relation, disc: &Ball, bits: u32, count: usize) -> bool {
        match self.model(relation, disc, bits, count + if count > 1 { SPARE_ORDER } else { 1 }) {
            Ok(model) => model.has_zeros(count),
            Err(setback) => setback == Setback::Escapes && count == 0,
        }
    }

    /// A disc inside `outer` that is proved to hold `count` zeros, and the precision that it took. It has this
    /// `radius`, unless the zeros lie farther apart.
    pub fn tighten(
        &self,
        relation: &Relation,
        outer: &Ball,
        count: usize,
        radius: Magnitude,
    ) -> Option<(Ball, u32)> {
        let model = |bits, disc| self.model(relation, &disc, bits, count).ok();
        let (core, bits) = home_in(outer, count, radius.shifted(-4), model)?;
        let inner = core.with_radius(radius.or_more(core.radius()));
        (inner.is_inside(outer) && self.has_zeros(relation, &inner, bits, count)).then_some((inner, bits))
    }
}
