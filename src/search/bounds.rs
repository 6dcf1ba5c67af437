//! Where a search of the complex plane looks, and how closely: the texts of a region and of a tolerance.

use super::{Error, Field};
use crate::formula::{self, Expr, Reading};
use crate::number::{Ball, Circular, Gaussian, Magnitude, Patch, Rational};

/// The tolerance is at least 10^-this.
const MAX_TOLERANCE_DIGITS: usize = 1000;

/// At most the tolerance that was typed.
pub fn read_tolerance(text: &str) -> Result<Magnitude, Error> {
    let tolerance = formula::real_constant(text).map_err(|error| Field::Tolerance.misread(error))?;
    if tolerance <= Rational::ZERO {
        return Err(Field::Tolerance.refuse("the tolerance must be positive, such as 1e-12"));
    }
    if &tolerance * Rational::from(dashu_int::UBig::from(10u8).pow(MAX_TOLERANCE_DIGITS)) < Rational::ONE {
        let message = format!("the tolerance is past the limit; use 1e-{MAX_TOLERANCE_DIGITS} or more");
        return Err(Field::Tolerance.refuse(message));
    }
    Ok(Ball::enclosing(&Gaussian::real(tolerance), 64).lower())
}

/// Notes in `reading` how it was read.
pub fn read_region(text: &str, reading: &mut Reading) -> Result<Patch, Error> {
    let [re, im] = read_ranges(text)?;
    reading.set_ranges([("Re", &re), ("Im", &im)]);
    Ok(Patch { sides: [exact_side(&re)?, exact_side(&im)?] })
}

fn read_ranges(region: &str) -> Result<[[Expr; 2]; 2], Error> {
    let range = |side| formula::range(side).map_err(|error| Field::Region.misread(error));
    match region.split(',').collect::<Vec<_>>()[..] {
        [re, im] => Ok([range(re)?, range(im)?]),
        _ => {
            Err(Field::Region
                .refuse("write the region as A..B,C..D: the real parts, then the imaginary parts"))
        }
    }
}

fn exact_side([low, high]: &[Expr; 2]) -> Result<[Rational; 2], Error> {
    let bound = |end: &Expr| match end.exact().map_err(|error| Field::Region.misread(error))? {
        Gaussian { re, im } if im.is_zero() => Ok(re),
        _ => Err(Field::Region.refuse("the region's bounds must be real: write C..D without i")),
    };
    let side = [bound(low)?, bound(high)?];
    if side[0] > side[1] {
        return Err(
            Field::Region.refuse(format!("the region is empty: put the lower bound of {low}..{high} first"))
        );
    }
    Ok(side)
}
