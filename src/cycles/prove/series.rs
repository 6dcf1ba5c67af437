//! Taylor models of the iterates of a map.

use super::evaluator::Evaluator;
use crate::holomorphic::{Charted, Series};
use crate::number::{Ball, Circular, Magnitude, Size};

impl<E: Circular> Series<E> {
    /// m + ρt, which runs over the disc of centre m and radius ρ. The order is at least 1.
    pub fn identity(f: &Evaluator<E>, disc: &Charted<Ball>, order: usize) -> Self {
        let mut terms = vec![E::point(0.0, 0.0); order + 1];
        terms[0] = f.import(&disc.at.centre());
        terms[1] = f.import(&Ball::real(disc.at.radius()));
        Self { chart: disc.chart, terms, tail: Size::of(0.0) }
    }

    /// A function with the zeros of this one minus `start`, and their multiplicities. If the two are in different
    /// charts, they name the same point where their product is 1. The factor only restores the usual size.
    pub fn displacement_from(mut self, start: &Self, f: &Evaluator<E>) -> Option<Self> {
        if self.chart == start.chart {
            self.terms.iter_mut().zip(&start.terms).for_each(|(a, b)| *a = a.minus(b));
            return Some(Self { tail: self.tail + start.tail, ..self });
        }
        let mut product = self.times(start, |k| f.proceed(k))?;
        product.terms[0] = product.terms[0].minus(&E::point(1.0, 0.0));
        let size = start.terms[0].upper().or_more(f.scale_in(start.chart));
        let factor = f.import(&Ball::real(size.magnitude().unwrap_or(Magnitude::ONE)));
        product.terms.iter_mut().for_each(|term| *term = term.times(&factor));
        Some(Self { tail: product.tail * factor.upper(), ..product })
    }

    /// f of this function, expanded about its constant term so that errors grow only by |f′|.
    /// `None` if the function's range is too wide for either chart, or the search is halted.
    pub fn image(&self, f: &Evaluator<E>) -> Option<Self> {
        f.control.proceed()?;
        let centre = self.terms[0].centre();
        let mut offset = self.clone();
        offset.terms[0] = E::point(0.0, 0.0).with_radius(self.terms[0].radius());
        let reach = offset.size_from(0);
        // Powers of the offset beyond the order go into the tail.
        let passage = f.passage(&Charted { chart: self.chart, at: centre.clone() });
        let (taylor, beyond) = f.enclosed.expand(&centre, passage, self.terms.len(), reach, &f.control)?;

        let top = &taylor[taylor.len() - 1];
        let terms = offset.terms.iter().map(|term| term.times(top)).collect();
        let mut image = Self { chart: passage[1], terms, tail: offset.tail * top.upper() };
        for (power, coefficient) in taylor.iter().enumerate().rev().skip(1) {
            image.terms[0] = image.terms[0].plus(coefficient);
            if power > 0 {
                image = image.times(&offset, |k| f.proceed(k))?;
            }
        }
        Some(Self { tail: image.tail + beyond, ..image })
    }
}

/// The model of f^steps(z) − z on a disc, unless its orbit blows up or the search is halted.
pub fn displacement<E: Circular>(
    f: &Evaluator<E>,
    disc: &Charted<Ball>,
    steps: usize,
    order: usize,
) -> Option<Series<E>> {
    let start = Series::identity(f, disc, order);
    iterate(f, &start, steps)?.displacement_from(&start, f)
}

/// The model of f^steps of `start`, with the same provisos.
pub fn iterate<E: Circular>(f: &Evaluator<E>, start: &Series<E>, steps: usize) -> Option<Series<E>> {
    let mut series = start.clone();
    for _ in 0..steps {
        if f.has_lost(&series.range(), series.chart) {
            return None;
        }
        series = series.image(f)?;
    }
    Some(series)
}
