//! A family on a disc of parameters, as Taylor models of any order and precision.

use std::collections::BTreeMap;
use std::sync::Mutex;

use crate::formula::{Polynomial, PolynomialFamily};
use crate::holomorphic::Series;
use crate::holomorphic::polynomial::escape;
use crate::lock::locked;
use crate::number::{Ball, Circular, ClosedForm, Magnitude, horner};
use crate::search::Control;

pub struct LongFamily {
    pub exact: PolynomialFamily,
    /// Irrational numbers are slow to enclose, so that is done once for each power of two.
    enclosed: Mutex<BTreeMap<(u32, ClosedForm), Ball>>,
}

/// The coefficients of f on one disc of parameters, constant term first.
pub struct LongMember(Vec<Series<Ball>>);

impl LongFamily {
    pub fn new(exact: PolynomialFamily) -> Self {
        Self { exact, enclosed: Mutex::default() }
    }

    /// `None` if the number is out of range.
    pub fn enclose(&self, number: &ClosedForm, bits: u32) -> Option<Ball> {
        if let Some(z) = number.as_gaussian() {
            return Some(Ball::enclosing(z, bits));
        }
        let key = (bits.next_power_of_two(), number.clone());
        if let Some(known) = locked(&self.enclosed).get(&key) {
            return Some(Ball::from_ball(known, bits));
        }
        let ball = number.try_enclosure(key.0)?;
        locked(&self.enclosed).insert(key, ball.clone());
        Some(Ball::from_ball(&ball, bits))
    }

    /// p(m + ρt), for the disc of centre m and radius ρ.
    pub fn series(&self, p: &Polynomial, disc: &Ball, bits: u32, order: usize) -> Option<Series<Ball>> {
        let centre = Ball::from_ball(&disc.centre(), bits);
        let mut taylor = vec![Ball::point(0.0, 0.0); p.degree() + 1];
        for a in p.coefficients().iter().rev() {
            horner::append(&mut taylor, &centre, &self.enclose(a, bits)?);
        }
        let mut series = Series::constant(Ball::point(0.0, 0.0), order);
        let mut power = Ball::from_ball(&Ball::point(1.0, 0.0), bits);
        for (index, term) in taylor.iter().enumerate() {
            let term = term.times(&power);
            match series.terms.get_mut(index) {
                Some(slot) => *slot = term,
                None => series.tail = series.tail + term.upper(),
            }
            power = power.times(&Ball::real(disc.radius()));
        }
        Some(series)
    }

    pub fn member(&self, disc: &Ball, bits: u32, order: usize) -> Option<LongMember> {
        let coefficients = self.exact.coefficients.iter().map(|a| self.series(a, disc, bits, order));
        Some(LongMember(coefficients.collect::<Option<_>>()?))
    }
}

impl LongMember {
    /// f(z), expanded about the constant term of z so that errors grow only by |f′|. `None` if the search is halted.
    pub fn image(&self, z: &Series<Ball>, control: &Control) -> Option<Series<Ball>> {
        let degree = self.0.len() - 1;
        let centre = z.terms[0].centre();
        let mut taylor = self.0.clone();
        for done in 0..degree {
            control.proceed()?;
            for k in (done..degree).rev() {
                taylor[k] = taylor[k].plus_multiple(&centre, &taylor[k + 1]);
            }
        }
        let mut offset = z.clone();
        offset.terms[0] = Ball::point(0.0, 0.0).with_radius(z.terms[0].radius());
        let mut image = taylor.pop()?;
        for term in taylor.iter().rev() {
            image = image.times(&offset, |k| if k > 4 { control.proceed() } else { Some(()) })?.plus(term);
        }
        Some(image)
    }

    /// By z.
    pub fn derivative(&self) -> Self {
        let zero = Series::constant(Ball::point(0.0, 0.0), self.0[0].terms.len() - 1);
        Self(
            (1..)
                .zip(&self.0[1..])
                .map(|(power, a)| zero.plus_multiple(&Ball::point(power.into(), 0.0), a))
                .collect(),
        )
    }

    /// Whether every orbit that gets this far from 0 is proved to tend to infinity.
    pub fn escapes_from(&self, distance: Magnitude) -> bool {
        let ranges: Vec<_> = self.0.iter().map(Series::range).collect();
        escape::escapes_from(&ranges, distance)
    }
}
