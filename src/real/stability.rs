//! Whether a cycle attracts, repels or is a saddle: how many eigenvalues lie inside the unit circle.

use super::matrix::{Matrix, sum};
use crate::number::Interval;

/// Each doubles the logarithm of every eigenvalue, so this many part 1 from the next double.
const SQUARINGS: usize = 56;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stability {
    /// Every eigenvalue is inside the unit circle.
    Attracting,
    /// Every eigenvalue is outside it.
    Repelling,
    /// Some are inside, the rest outside.
    Saddle,
    /// An eigenvalue may lie on the circle.
    Undecided,
}

impl Stability {
    pub const ALL: [Self; 4] = [Self::Attracting, Self::Repelling, Self::Saddle, Self::Undecided];

    pub fn name(self) -> &'static str {
        match self {
            Self::Attracting => "attracting",
            Self::Repelling => "repelling",
            Self::Saddle => "saddle",
            Self::Undecided => "undecided",
        }
    }

    /// True of every matrix in the enclosure.
    pub(super) fn of(jacobian: &Matrix) -> Self {
        match by_discs(jacobian).or_else(|| by_roots(jacobian)) {
            Some(0) => Self::Repelling,
            Some(inside) if inside == jacobian.size() => Self::Attracting,
            Some(_) => Self::Saddle,
            None => Self::Undecided,
        }
    }
}

/// Gershgorin's theorem on J, J², J⁴, ...: if no row's disc meets the unit circle, the discs inside it hold
/// as many eigenvalues as there are discs. Unlike `by_roots`, it is not blurred by repeated eigenvalues.
fn by_discs(jacobian: &Matrix) -> Option<usize> {
    let powers = std::iter::successors(Some(jacobian.clone()), |power| Some(power * power));
    powers.take(SQUARINGS).take_while(Matrix::is_bounded).find_map(|power| {
        let inside = |(i, row): (usize, &[Interval])| {
            let others = row.iter().enumerate().filter(|&(j, _)| j != i).map(|(_, entry)| entry.abs());
            let radius = sum(others);
            let moduli = row[i].abs() + radius.hull(-radius);
            (!moduli.contains(1.0)).then_some(usize::from(moduli.hi() < 1.0))
        };
        power.rows().enumerate().map(inside).sum()
    })
}

/// Rouché's theorem on the characteristic polynomial: if the term of degree k outweighs all the others,
/// exactly k roots lie inside the unit circle and none on it. Graeffe's step squares the roots until one does.
fn by_roots(jacobian: &Matrix) -> Option<usize> {
    let polynomials = std::iter::successors(Some(characteristic(jacobian)), |p| Some(graeffe(p)));
    polynomials.take(SQUARINGS).find_map(|p| {
        let others = |k: usize| sum((0..p.len()).filter(|&j| j != k).map(|j| p[j].abs()));
        (0..p.len()).find(|&k| p[k].mig() > others(k).hi())
    })
}

/// det(λI − J), constant term first, by the recurrence of Faddeev and LeVerrier.
pub fn characteristic(jacobian: &Matrix) -> Vec<Interval> {
    let n = jacobian.size();
    let mut coefficients = vec![Interval::ONE; n + 1];
    let mut product = jacobian.clone();
    for k in 1..=n {
        coefficients[n - k] = -sum((0..n).map(|i| product[(i, i)])) / Interval::point(k as f64);
        product = jacobian * &product.shifted(coefficients[n - k]);
    }
    coefficients
}

/// The polynomial q with q(λ²) = p(λ)·p(−λ), rescaled so that it cannot overflow.
fn graeffe(p: &[Interval]) -> Vec<Interval> {
    let largest = Interval::point(p.iter().map(|a| a.mag()).fold(0.0, f64::max));
    let p: Vec<_> = p.iter().map(|&a| a / largest).collect();
    let coefficient = |k: usize| {
        let pairs = (0..p.len()).filter_map(|i| Some((i, p.get((2 * k).checked_sub(i)?)?)));
        sum(pairs.map(|(i, &other)| if i % 2 == 0 { p[i] * other } else { -p[i] * other }))
    };
    (0..p.len()).map(coefficient).collect()
}
