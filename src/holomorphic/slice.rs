//! A family with one parameter varying and the others fixed: what the parameter plane shows.

use num_complex::Complex64;

use super::{Approximate, Attractor};
use crate::formula::{Family, Misreading, Varying};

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

    /// Writes the family's member into `out`, whose memory is reused.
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
        self.at(value).attractors().into_iter().find_map(|attractor| {
            let centre = self.descend(self.probe(value, attractor)?)?;
            Some((centre, attractor.period))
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
