//! The polynomial in exact fractions, for the claims of equality that no disc can settle.

use super::outcome::VerifyError;
use super::polynomial::{EntryCheck, LAST_PRECISION};
use crate::number::Gaussian;

/// What a complex product and sum of fractions costs, in products of their length.
const COST: usize = 10;

/// The first Taylor coefficients of a function, constant term first.
pub type Jet = Vec<Gaussian>;

/// The identity at `z`, with `terms` ≥ 2 coefficients.
pub fn identity(z: &Gaussian, terms: usize) -> Jet {
    let coefficient = |power| match power {
        0 => z.clone(),
        1 => Gaussian::ONE,
        _ => Gaussian::ZERO,
    };
    (0..terms).map(coefficient).collect()
}

/// f of the jet, by Horner's rule. `None` if the numbers grow too long.
pub fn image(entry: &EntryCheck, jet: &Jet) -> Result<Option<Jet>, VerifyError> {
    let mut image = vec![Gaussian::ZERO; jet.len()];
    for a in entry.premises.coefficients.exact.coefficients().iter().rev() {
        // From the top down, since each term of the product needs the lower ones as they were.
        for k in (0..jet.len()).rev() {
            let mut term = if k == 0 { a.clone() } else { Gaussian::ZERO };
            for j in (0..=k).filter(|&j| !jet[j].is_zero() && !image[k - j].is_zero()) {
                entry.spend(COST, term.bits().max(jet[j].bits() + image[k - j].bits()))?;
                term = &term + &(&jet[j] * &image[k - j]);
                if term.bits() > LAST_PRECISION {
                    return Ok(None);
                }
            }
            image[k] = term;
        }
    }
    Ok(Some(image))
}

/// The orbit of `z`, if it is proved a zero of f^n − id of at least this multiplicity.
///
/// If f^s is the identity up to some order at z, so is each iterate of f^s.
pub fn multiple_orbit(
    entry: &EntryCheck,
    z: &Gaussian,
    n: u32,
    multiplicity: usize,
) -> Result<Option<Vec<Gaussian>>, VerifyError> {
    let start = identity(z, multiplicity);
    let mut jet = start.clone();
    let mut orbit = Vec::new();
    for s in 1..=n {
        orbit.push(jet[0].clone());
        let Some(next) = image(entry, &jet)? else { break };
        if next == start && n.is_multiple_of(s) {
            return Ok(Some(orbit));
        }
        jet = next;
    }
    Ok(None)
}
