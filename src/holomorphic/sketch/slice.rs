//! A family with one parameter varying and the others fixed: what the parameter plane shows.

use num_complex::Complex64;

use super::{Approximate, Attractor};
use crate::formula::{Family, Misreading, Varying};
use crate::holomorphic::{Sketch, SphereAttractor, SphereMap};

/// Newton steps towards a centre, and halvings of each.
const MOST_STEPS: usize = 60;
const MOST_HALVINGS: i32 = 12;

pub struct Slice {
    varying: Varying,
}

/// A parameter with one of its attracting cycles.
#[derive(Clone, Copy)]
struct Probe {
    value: Complex64,
    attractor: Attractor,
    /// From the nearest critical point to the attractor's point: zero at the component's centre.
    offset: Complex64,
}

impl Slice {
    /// `fixed` gives the values of the parameters other than `varied`.
    pub fn parse(formula: &str, varied: &str, fixed: &[(String, String)]) -> Result<Self, Misreading> {
        // Any value will do to make it a name.
        let values = [fixed, &[(varied.to_owned(), "0".to_owned())]].concat();
        Ok(Self { varying: Family::read(formula, &values)?.varying(varied)? })
    }

    pub fn is_polynomial(&self) -> bool {
        self.varying.is_polynomial()
    }

    /// Writes a rational family's member into `out`, which keeps its scale. `spare` is memory to work in.
    pub fn write_rational(&self, value: Complex64, out: &mut SphereMap, spare: &mut Vec<Complex64>) {
        self.varying.coefficients(value, spare);
        let (p, q) = spare.split_at(self.varying.numerator_terms());
        out.set(p, q);
    }

    /// `None` if it has no Julia set.
    pub fn member(&self, value: Complex64) -> Option<Sketch> {
        let mut numerator = Vec::new();
        self.varying.coefficients(value, &mut numerator);
        let denominator = numerator.split_off(self.varying.numerator_terms());
        Sketch::new(numerator, &denominator)
    }

    /// Writes a polynomial family's member into `out`, whose memory is reused.
    #[inline]
    pub fn write(&self, value: Complex64, out: &mut Approximate) {
        self.varying.coefficients(value, &mut out.coefficients);
    }

    pub fn at(&self, value: Complex64) -> Approximate {
        let mut member = Approximate::default();
        self.write(value, &mut member);
        member
    }

    /// The centre of the hyperbolic component that holds `value`, where a critical point is periodic,
    /// and its period. `None` if no cycle attracts, or none depends on the parameter in that way.
    pub fn centre(&self, value: Complex64) -> Option<(Complex64, u32)> {
        if !self.is_polynomial() {
            return self.rational_centre(value);
        }
        self.at(value).attractors().into_iter().find_map(|attractor| {
            let centre = self.descend(self.probe(value, attractor)?)?;
            Some((centre, attractor.period))
        })
    }

    /// Damped secant steps towards the multiplier 0, for each cycle whose multiplier moves with the parameter.
    fn rational_centre(&self, start: Complex64) -> Option<(Complex64, u32)> {
        let Sketch::Rational(mut f) = self.member(start)? else { return None };
        let attractors = f.attractors();
        let mut follow = |value, cycle: SphereAttractor| {
            self.write_rational(value, &mut f, &mut Vec::new());
            f.attractor_near(cycle.spot, cycle.period).filter(|moved| moved.period == cycle.period)
        };
        attractors.into_iter().find_map(|mut cycle| {
            let mut value = start;
            let mut h = Complex64::from(1e-2 * difference_step(value));
            let mut slope = (follow(value + h, cycle)?.multiplier - cycle.multiplier) / h;
            if (slope * h).norm() < 1e-14 {
                return None;
            }
            for _ in 0..2 * MOST_STEPS {
                let step = -cycle.multiplier / slope;
                let closer = (0..MOST_HALVINGS).find_map(|halvings| {
                    h = step * 0.5f64.powi(halvings);
                    follow(value + h, cycle).filter(|next| next.multiplier.norm() < cycle.multiplier.norm())
                });
                let Some(next) = closer else { break };
                slope = (next.multiplier - cycle.multiplier) / h;
                value += h;
                cycle = next;
            }
            (cycle.multiplier.norm() < 1e-6).then_some((value, cycle.period))
        })
    }

    /// Damped Newton's method for `offset = 0`, which stays where the same cycle attracts.
    fn descend(&self, mut here: Probe) -> Option<Complex64> {
        for _ in 0..MOST_STEPS {
            let step = -here.offset / self.slope(&here);
            if !step.is_finite() {
                return None;
            }
            let closer = (0..MOST_HALVINGS).find_map(|halvings| {
                let next = self.probe(here.value + step * 0.5f64.powi(halvings), here.attractor)?;
                (next.offset.norm() < here.offset.norm()).then_some(next)
            });
            match closer {
                Some(next) => here = next,
                None => break,
            }
        }
        (here.attractor.multiplier.norm() < 1e-3).then_some(here.value)
    }

    fn probe(&self, value: Complex64, before: Attractor) -> Option<Probe> {
        let f = Some(self.at(value)).filter(Approximate::is_drawable)?;
        let attractor = Attractor::near(&f, before.point, before.period, f.escape_radius())?;
        let offset = offset(&f, attractor.point)?;
        (attractor.period == before.period).then_some(Probe { value, attractor, offset })
    }

    /// The derivative of `offset` by the parameter. The cycle's share comes by the chain rule, since a
    /// component may be narrower than any step that a difference quotient could take.
    fn slope(&self, here: &Probe) -> Complex64 {
        let h = difference_step(here.value);
        let f = self.at(here.value);
        let moved = self.at(here.value + h);
        let cycle = here.attractor;
        let drift = cycle.points(&f).fold(Complex64::ZERO, |drift, z| {
            let (image, slope) = f.with_slope(z);
            slope * drift + (moved.at(z) - image) / h
        });
        let critical_drift = offset(&moved, cycle.point).map_or(Complex64::ZERO, |moved| moved - here.offset);
        drift / (1.0 - cycle.multiplier) + critical_drift / h
    }
}

fn offset(f: &Approximate, z: Complex64) -> Option<Complex64> {
    f.critical_points().into_iter().map(|c| z - c).min_by(|a, b| a.norm_sqr().total_cmp(&b.norm_sqr()))
}

/// A step for difference quotients in the parameter.
pub fn difference_step(value: Complex64) -> f64 {
    1e-7 * value.l1_norm().max(1e-2)
}
