//! Discs that hold the critical points, for every parameter of a disc.

use num_complex::Complex64;
use smallvec::{SmallVec, smallvec};

use crate::formula::{Polynomial, PolynomialFamily};
use crate::holomorphic::{Approximate, FamilyMap, InParameter};
use crate::number::{Bound, Circular, Disc, horner};

#[derive(Clone, Debug)]
pub enum CriticalPoints {
    /// The only one is this polynomial in the parameter.
    Sole(InParameter),
    /// They are the zeros of the polynomial with these coefficients, and 0 if `has_origin`.
    Zeros { coefficients: Vec<InParameter>, has_origin: bool },
}

/// Each critical point lies in a disc. Discs that are joined by overlaps hold, between them, at least one
/// critical point, and no more than their number.
pub type CriticalDiscs = SmallVec<[Disc; 2]>;

impl CriticalPoints {
    /// `None` if the coefficients do not fit doubles.
    pub fn new(exact: &PolynomialFamily, sole: Option<Polynomial>) -> Option<Self> {
        if let Some(point) = sole.as_ref().and_then(InParameter::new) {
            return Some(Self::Sole(point));
        }
        // The discs about a multiple zero shrink far more slowly than the cell, so each zero is taken once.
        let slope = exact.derivative(&|_| Some(()))?;
        slope.square_free().as_ref().and_then(Self::zeros_of).or_else(|| Self::zeros_of(&slope))
    }

    fn zeros_of(h: &PolynomialFamily) -> Option<Self> {
        let rest = h.coefficients.iter().skip_while(|a| a.is_zero());
        let coefficients = rest.map(InParameter::new).collect::<Option<_>>()?;
        Some(Self::Zeros { coefficients, has_origin: h.coefficients[0].is_zero() })
    }

    /// Empty if they cannot be enclosed, or the degree may drop.
    pub fn on(&self, family: &FamilyMap, parameter: &Disc) -> CriticalDiscs {
        if !family.keeps_degree(parameter) {
            return SmallVec::new();
        }
        match self {
            Self::Sole(point) => smallvec![point.range(parameter)],
            Self::Zeros { coefficients, has_origin } => {
                let h: Vec<_> = coefficients.iter().map(|a| a.range(parameter)).collect();
                let Some(mut discs) = zeros(&h, parameter.radius) else { return SmallVec::new() };
                discs.extend(has_origin.then_some(Disc::point(0.0, 0.0)));
                discs
            }
        }
    }
}

/// Discs about guesses at the zeros of h, for a disc of parameters of this `radius`.
///
/// Zeros that meet in that disc are about √radius apart, and get smaller discs if their guesses are as far apart. Zeros
/// that are merely close get far larger ones. So both ways are tried.
fn zeros(h: &[Disc], radius: f64) -> Option<CriticalDiscs> {
    let mut guesses = Vec::new();
    Approximate { coefficients: h.iter().map(|a| a.centre).collect() }.find_roots(&mut guesses);
    guesses.resize(h.len() - 1, Complex64::ZERO);
    let plain = discs_about(h, &guesses);
    let moved = moved_apart(&guesses, 0.25 * radius.min(1.0).sqrt());
    if moved[..] == guesses[..] {
        return plain;
    }
    let size = |discs: &CriticalDiscs| discs.iter().map(|disc| disc.radius).sum::<f64>();
    [plain, discs_about(h, &moved)].into_iter().flatten().min_by(|a, b| size(a).total_cmp(&size(b)))
}

/// Each point that is within `spacing` of another is moved that far, in a direction of its own.
fn moved_apart(points: &[Complex64], spacing: f64) -> SmallVec<[Complex64; 2]> {
    let mut moved = SmallVec::from_slice(points);
    for (i, z) in points.iter().enumerate() {
        let is_near = |j: usize| j != i && (z - points[j]).norm_sqr() < spacing * spacing;
        if (0..points.len()).any(is_near) {
            moved[i] += Complex64::from_polar(spacing, 2.4 * i as f64);
        }
    }
    moved
}

/// For any n distinct points z_i, the discs of radius n·|h(z_i)|/|a_n·Π(z_i − z_j)| about them hold the n zeros of h,
/// and each group of k discs that overlap holds k (Braess and Hadeler).
fn discs_about(h: &[Disc], points: &[Complex64]) -> Option<CriticalDiscs> {
    let degree = h.len() - 1;
    let point = |i: usize| Disc { centre: points[i], radius: 0.0 };
    let disc = |i: usize| {
        let z = point(i);
        let others = (0..degree).filter(|&j| j != i);
        let divisor = others.fold(h[degree], |product, j| product.times(&z.minus(&point(j))));
        let radius = Bound(degree as f64) * horner::value(h, &z).upper() * divisor.recip()?.upper();
        radius.0.is_finite().then(|| z.with_radius(radius))
    };
    (0..degree).map(disc).collect()
}

/// Of the discs that `holds` is true of, those that are joined to no other kind.
pub fn whole_groups(discs: &[Disc], holds: impl Fn(usize) -> bool) -> SmallVec<[usize; 2]> {
    let mut chosen: SmallVec<[usize; 2]> = (0..discs.len()).filter(|&i| holds(i)).collect();
    loop {
        let touches_another = |&i: &usize| {
            (0..discs.len()).any(|j| !chosen.contains(&j) && !discs[i].minus(&discs[j]).excludes_zero())
        };
        let Some(place) = chosen.iter().position(touches_another) else { return chosen };
        chosen.remove(place);
    }
}
