//! The map in exact numbers, for the claims of equality that no disc can settle.

use super::constants;
use super::decimal::Fraction;
use super::effort::LAST_PRECISION;
use super::entry::{EntryCheck, RoundedMap};
use super::outcome::VerifyError;
use super::rectangle::Rectangle;
use crate::number::ClosedForm;

/// What a complex product and sum of fractions costs, in products of their length.
const COST: usize = 10;
/// Terms and symbols of a number whose square root is worth taking.
const LARGEST_RADICAND: usize = 24;
/// Terms and symbols of an irrational number that is still worth going on with.
const LARGEST_SIZE: usize = 400;

/// The first Taylor coefficients of a function, constant term first. If its value is infinity, they are those
/// of its inverse.
#[derive(Clone)]
pub struct ExactSeries {
    pub is_infinite: bool,
    pub terms: Vec<ClosedForm>,
}

/// Exact work ends with `Ok(None)` if the numbers grow too long, or a zero cannot be decided.
type Exactly<T> = Result<Option<T>, VerifyError>;

impl ExactSeries {
    /// The identity at `z`, or else at infinity, with `terms` ≥ 2 coefficients.
    pub fn identity(z: Option<&ClosedForm>, terms: usize) -> Self {
        let mut series = vec![z.cloned().unwrap_or_default(), ClosedForm::ONE];
        series.resize(terms, ClosedForm::ZERO);
        Self { is_infinite: z.is_none(), terms: series }
    }

    /// Whether their first `terms` are proved equal.
    pub fn agrees(&self, other: &Self, terms: usize) -> bool {
        self.is_infinite == other.is_infinite
            && self.terms.iter().zip(&other.terms).take(terms).all(|(a, b)| (a - b).is_zero())
    }

    pub fn image(&self, entry: &EntryCheck) -> Exactly<Self> {
        let [p, q] = entry.premises.coefficients.sides(self.is_infinite);
        let Some((p, q)) = compose(entry, &p, &self.terms)?.zip(compose(entry, &q, &self.terms)?) else {
            return Ok(None);
        };
        let is_infinite = q[0].is_zero();
        let terms = if is_infinite { divide(entry, &q, &p)? } else { divide(entry, &p, &q)? };
        Ok(terms.map(|terms| Self { is_infinite, terms }))
    }
}

/// sum + a·b.
fn add_product(entry: &EntryCheck, sum: ClosedForm, a: &ClosedForm, b: &ClosedForm) -> Exactly<ClosedForm> {
    if a.is_zero() || b.is_zero() {
        return Ok(Some(sum));
    }
    entry.spend(COST * a.terms() * b.terms(), sum.bits().max(a.bits() + b.bits()))?;
    Ok(Some(&sum + &(a * b)).filter(|sum| sum.bits() <= LAST_PRECISION && sum.size() <= LARGEST_SIZE))
}

/// A polynomial of a series, by Horner's rule.
fn compose(entry: &EntryCheck, p: &[ClosedForm], series: &[ClosedForm]) -> Exactly<Vec<ClosedForm>> {
    let mut image = vec![ClosedForm::ZERO; series.len()];
    for a in p.iter().rev() {
        // From the top down, since each term of the product needs the lower ones as they were.
        for k in (0..series.len()).rev() {
            let mut term = if k == 0 { a.clone() } else { ClosedForm::ZERO };
            for j in 0..=k {
                let Some(sum) = add_product(entry, term, &series[j], &image[k - j])? else { return Ok(None) };
                term = sum;
            }
            image[k] = term;
        }
    }
    Ok(Some(image))
}

fn divide(entry: &EntryCheck, above: &[ClosedForm], below: &[ClosedForm]) -> Exactly<Vec<ClosedForm>> {
    let Some(inverse) = below[0].recip() else { return Ok(None) };
    let mut quotient: Vec<ClosedForm> = Vec::new();
    for k in 0..above.len() {
        let mut rest = above[k].clone();
        for j in 1..=k {
            let Some(sum) = add_product(entry, rest, &-&below[j], &quotient[k - j])? else { return Ok(None) };
            rest = sum;
        }
        quotient.push(&rest * &inverse);
    }
    Ok(Some(quotient))
}

/// The point itself if it is rational, and else a rectangle around it.
pub fn rectangle(map: &RoundedMap, z: &ClosedForm) -> Option<Rectangle> {
    if let Some(z) = z.as_gaussian() {
        return Some(Rectangle::point(z));
    }
    let Rectangle([re, im]) = constants::enclose(z, map.precision)?.bounds()?;
    Some(Rectangle([re, if z.is_real() { [Fraction::ZERO; 2] } else { im }]))
}

/// For a map of degree 1, a guess at its fixed point in the rectangle, by the quadratic formula.
pub fn fixed_point_of_degree_one(map: &RoundedMap, near: &Rectangle) -> Option<ClosedForm> {
    let f = &map.entry.premises.coefficients.exact;
    if f.degree() != 1 {
        return None;
    }
    let [b, a] = f.numerator.padded(1).try_into().ok()?;
    let [d, _] = f.denominator.coefficients() else { return b.over(&(&ClosedForm::ONE - &a)) };
    let middle = &(&a - d) * &ClosedForm::ratio(1, 2);
    let root = Some(&(&middle * &middle) + &b).filter(|square| square.size() <= LARGEST_RADICAND)?.sqrt()?;
    [&middle - &root, &middle + &root].into_iter().find(|z| rectangle(map, z).is_some_and(|z| z.meets(near)))
}

/// The cycle of a multiple solution.
pub struct MultipleOrbit {
    /// Infinity is left out.
    pub points: Vec<ClosedForm>,
    /// Of f^s − id, the term of the degree that the multiplicity gives. The multiplicity is exact unless this is zero.
    pub next_term: ClosedForm,
}

/// The orbit of `z`, or else of infinity, if it is proved a zero of f^n − id of at least this multiplicity.
///
/// If f^s is the identity up to some order at z, so is its k-th iterate, whose next term is k times as large.
pub fn multiple_orbit(
    entry: &EntryCheck,
    z: Option<&ClosedForm>,
    n: u32,
    multiplicity: usize,
) -> Exactly<MultipleOrbit> {
    entry.spend(multiplicity.saturating_mul(multiplicity), 0)?;
    let start = ExactSeries::identity(z, multiplicity + 1);
    let mut jet = start.clone();
    let mut points = Vec::new();
    for s in 1..=n {
        if !jet.is_infinite {
            points.push(jet.terms[0].clone());
        }
        entry.spend(
            (multiplicity * multiplicity).saturating_mul(entry.premises.coefficients.exact.degree()),
            0,
        )?;
        let Some(next) = jet.image(entry)? else { break };
        if next.agrees(&start, multiplicity) && n.is_multiple_of(s) {
            return Ok(Some(MultipleOrbit { points, next_term: next.terms[multiplicity].clone() }));
        }
        jet = next;
    }
    Ok(None)
}
