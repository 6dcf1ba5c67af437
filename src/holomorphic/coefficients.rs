//! A map's exact coefficients: their enclosures, and exact arithmetic with them.

use std::collections::BTreeMap;
use std::sync::Mutex;

use super::{Chart, Charted};
use crate::formula::{Afford, Polynomial, RationalFunction};
use crate::lock::locked;
use crate::number::{Ball, Circular, ClosedForm};

/// The first Taylor coefficients of a function to the sphere. The chart is the plane unless its value is infinity.
pub type Jet = Charted<Vec<ClosedForm>>;

#[derive(Debug)]
pub struct Coefficients {
    pub exact: RationalFunction,
    pub is_real: bool,
    /// The length of the longest number that defines f. Solutions may lie closer together the longer it is, so this
    /// sets how far precision is worth raising.
    pub bits: u32,
    is_gaussian: bool,
    /// Irrational numbers are slow to enclose, so that is done once for each power of two.
    enclosed: Mutex<BTreeMap<u32, [Vec<Ball>; 2]>>,
}

impl Coefficients {
    /// `None` if one cannot be enclosed.
    pub fn new(exact: RationalFunction) -> Option<Self> {
        let mut bits = 0;
        let mut is_gaussian = true;
        for a in exact.numerator.coefficients().iter().chain(exact.denominator.coefficients()) {
            let mut length = a.bits() as u32;
            if a.as_gaussian().is_none() {
                is_gaussian = false;
                length += a.try_enclosure(64)?.upper().log2().abs() as u32;
            }
            bits = bits.max(length);
        }
        Some(Self { is_real: exact.is_real(), bits, is_gaussian, exact, enclosed: Mutex::default() })
    }

    /// The numerator's and the denominator's, constant term first, to at least so many bits.
    pub fn balls(&self, bits: u32) -> [Vec<Ball>; 2] {
        let enclose = |bits| {
            let ball = |a: &ClosedForm| {
                let sharp =
                    a.try_enclosure(bits).or_else(|| a.try_enclosure(64)).expect("`new` has enclosed it");
                if self.is_real { sharp.real_part() } else { sharp }
            };
            [&self.exact.numerator, &self.exact.denominator]
                .map(|p| p.coefficients().iter().map(ball).collect())
        };
        if self.is_gaussian {
            return enclose(bits);
        }
        let bits = bits.next_power_of_two();
        locked(&self.enclosed).entry(bits).or_insert_with(|| enclose(bits)).clone()
    }

    /// P′Q − PQ′, whose zeros are the finite critical points.
    pub fn wronskian(&self, afford: Afford) -> Option<Polynomial> {
        let RationalFunction { numerator, denominator } = &self.exact;
        let mut terms = vec![ClosedForm::ZERO; numerator.degree() + denominator.degree()];
        for (i, p) in numerator.coefficients().iter().enumerate() {
            for (j, q) in denominator.coefficients().iter().enumerate().filter(|&(j, _)| j != i) {
                let term = &(p * q) * &ClosedForm::ratio(i as i32 - j as i32, 1);
                terms[i + j - 1] = &terms[i + j - 1] + &term;
                afford(&terms[i + j - 1])?;
            }
        }
        Some(Polynomial::new(terms))
    }

    /// f of a jet, to as many terms. `None` also if it cannot be decided whether the value is infinity.
    pub fn of_jet(&self, jet: &Jet, afford: Afford) -> Option<Jet> {
        let side = |p: &Polynomial| match jet.chart {
            Chart::Plane => compose(p.coefficients().iter().rev(), &jet.at, afford),
            Chart::Inverse => compose(p.padded(self.exact.degree()).iter(), &jet.at, afford),
        };
        let above = side(&self.exact.numerator)?;
        if self.exact.is_polynomial() && jet.chart == Chart::Plane {
            return Some(Charted::plane(above));
        }
        let below = side(&self.exact.denominator)?;
        if below[0].is_zero() {
            divide(&below, &above, afford).map(Charted::inverse)
        } else {
            divide(&above, &below, afford).map(Charted::plane)
        }
    }
}

/// Horner's rule on a series. The `coefficients` begin with the leading one.
fn compose<'a>(
    coefficients: impl Iterator<Item = &'a ClosedForm>,
    series: &[ClosedForm],
    afford: Afford,
) -> Option<Vec<ClosedForm>> {
    let mut sum = vec![ClosedForm::ZERO; series.len()];
    for a in coefficients {
        // The next sum is a + sum·series.
        let mut next = vec![ClosedForm::ZERO; series.len()];
        next[0] = a.clone();
        for (shift, factor) in series.iter().enumerate().filter(|(_, factor)| !factor.is_zero()) {
            for (total, term) in next[shift..].iter_mut().zip(&sum).filter(|(_, term)| !term.is_zero()) {
                let product = factor * term;
                afford(&product)?;
                *total = &*total + &product;
                afford(total)?;
            }
        }
        sum = next;
    }
    Some(sum)
}

fn divide(above: &[ClosedForm], below: &[ClosedForm], afford: Afford) -> Option<Vec<ClosedForm>> {
    let inverse = below[0].recip()?;
    let mut quotient: Vec<ClosedForm> = Vec::new();
    for a in above {
        let mut rest = a.clone();
        for (b, earlier) in below[1..].iter().zip(quotient.iter().rev()) {
            rest = &rest - &(b * earlier);
            afford(&rest)?;
        }
        quotient.push(&rest * &inverse);
        afford(quotient.last()?)?;
    }
    Some(quotient)
}
