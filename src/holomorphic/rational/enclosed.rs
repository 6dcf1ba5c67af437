//! A rational map in disc arithmetic, at one precision.

use crate::holomorphic::polynomial::enclosed::EnclosedPolynomial;
use crate::holomorphic::{Chart, Enclosed, IN_THE_PLANE, Local, Passage};
use crate::number::{Ball, Circular, Size};
use crate::search::Control;

/// A point this many times the map's scale from 0 is read in the chart 1/z.
const FAR: f64 = 2.0;

pub struct EnclosedQuotient<E: Circular> {
    /// P and Q, indexed by `Chart as usize`.
    readings: [[EnclosedPolynomial<E>; 2]; 2],
    far: E::Size,
}

impl<E: Circular> EnclosedQuotient<E> {
    pub fn new(readings: &[[Vec<Ball>; 2]; 2], scale: f64, bits: u32) -> Self {
        let readings =
            readings.each_ref().map(|pair| pair.each_ref().map(|p| EnclosedPolynomial::new(p, bits)));
        Self { readings, far: Size::of(FAR * scale) }
    }

    /// The numerator and the denominator of f in these charts.
    fn sides(&self, [from, to]: Passage) -> [&EnclosedPolynomial<E>; 2] {
        let [p, q] = &self.readings[from as usize];
        if to == Chart::Plane { [p, q] } else { [q, p] }
    }
}

impl<E: Circular> Enclosed<E> for EnclosedQuotient<E> {
    fn chart_after(&self, z: &E, chart: Chart) -> Chart {
        let [p, q] = self.sides([chart, Chart::Plane]).map(|side| side.at(z).centre().upper());
        if p <= q * self.far { Chart::Plane } else { Chart::Inverse }
    }

    /// The mean value theorem, on a convex set.
    fn image(&self, disc: &E, passage: Passage) -> Option<(E, E::Size)> {
        let Local { value, slope } = self.local(disc, passage)?;
        Some((value.widened(slope.upper() * disc.radius()), slope.upper()))
    }

    /// (N/D)′ = (N′ − D′·N/D)/D.
    fn local(&self, disc: &E, passage: Passage) -> Option<Local<E>> {
        let [above, below] = self.sides(passage);
        let above = above.local(disc, IN_THE_PLANE)?;
        let below = below.local(disc, IN_THE_PLANE)?;
        let range = |side: &Local<E>| side.value.widened(side.slope.upper() * disc.radius());
        let inverse = range(&below).recip()?;
        let quotient = range(&above).times(&inverse);
        Some(Local {
            value: above.value.times(&below.value.recip()?),
            slope: above.slope.minus(&below.slope.times(&quotient)).times(&inverse),
        })
    }

    fn pole_term(&self, disc: &E) -> Option<E> {
        let [_, below] = self.sides(IN_THE_PLANE);
        let Local { value, slope } = below.local(disc, IN_THE_PLANE)?;
        Some(slope.times(&value.recip()?))
    }

    /// Long division from the constant term up gives N = T·D + R, where R has no term below `count`. The rest is R/D.
    fn expand(
        &self,
        z: &E,
        passage: Passage,
        count: usize,
        reach: E::Size,
        control: &Control,
    ) -> Option<(Vec<E>, E::Size)> {
        let [above, below] = self.sides(passage);
        let (mut terms, _) = above.expand(z, IN_THE_PLANE, usize::MAX, reach, control)?;
        let (below, _) = below.expand(z, IN_THE_PLANE, usize::MAX, reach, control)?;
        // Σ |c_j|·reach^j, for terms whose first power is `first`.
        let size = |terms: &[E], first: usize| {
            let sum = terms.iter().rev().fold(E::Size::of(0.0), |sum, term| sum * reach + term.upper());
            (0..first).fold(sum, |sum, _| sum * reach)
        };
        let most = below[0].widened(size(&below[1..], 1)).recip()?.upper();
        let inverse = below[0].recip()?;
        terms.resize(terms.len().max(count + below.len() - 1), E::point(0.0, 0.0));
        for k in 0..count {
            control.proceed()?;
            terms[k] = terms[k].times(&inverse);
            for (j, b) in below.iter().enumerate().skip(1) {
                terms[k + j] = terms[k + j].minus(&terms[k].times(b));
            }
        }
        let rest = size(&terms.split_off(count), count) * most;
        Some((terms, rest))
    }
}
