//! A request that has been read and checked.

use std::sync::Arc;

use super::leader::{MOST_UNSEEN_WITHOUT_LEADERS, MOST_WITHOUT_LEADERS};
use super::limits::{MAX_ESCAPE_RADIUS, MAX_PERIOD, MAX_SOLUTIONS, MAX_TOLERANCE_DIGITS};
use super::{Error, Field, Find, Patch, Period, Request, escape};
use crate::formula::{self, Expr, Family, Polynomial, Reading};
use crate::number::{Ball, Circular, Gaussian, Magnitude, Rational};

/// A checked [`Request`], ready to solve.
#[derive(Clone, Debug)]
pub struct Problem {
    request: Request,
    reading: Arc<Reading>,
    polynomial: Polynomial,
    pub(super) region: Option<Patch>,
    /// At most the tolerance asked for.
    pub(super) tolerance: Magnitude,
    escape_radius: f64,
    fits_doubles: bool,
    /// With more solutions than this, only each cycle's leader is sought.
    pub(super) most_without_leaders: u64,
}

impl Problem {
    /// Reads the request's text, and refuses what is malformed or past a limit.
    pub fn new(mut request: Request) -> Result<Self, Error> {
        let family = Family::read(&request.formula, &request.parameters)?;
        let polynomial = family.polynomial()?;
        let mut reading = family.reading();
        if request.period == Period::Auto {
            request.find = Find::Attracting;
        }
        let mut region = None;
        if let Some(text) = &request.region {
            let [re, im] = read_ranges(text)?;
            region = Some(Patch { sides: [exact_side(&re)?, exact_side(&im)?] });
            reading.set_ranges([("Re", &re), ("Im", &im)]);
        }
        let tolerance = read_tolerance(&request.tolerance)?;
        let problem = Self { region, reading: reading.into(), ..Self::of(polynomial, request, tolerance)? };
        problem.check_limits()?;
        Ok(problem)
    }

    /// A problem on the whole plane, whatever the request's text says.
    pub(super) fn of(polynomial: Polynomial, request: Request, tolerance: Magnitude) -> Result<Self, Error> {
        let escape_radius = escape::radius(&polynomial, MAX_ESCAPE_RADIUS).ok_or_else(out_of_range)?;
        let sizes: Vec<_> = polynomial.approximate().into_iter().map(|a| a.norm()).collect();
        let largest_value = sizes.iter().rev().fold(0.0, |sum, size| sum * 4.0 * escape_radius + size);
        let fits_doubles = largest_value < 1e140
            && escape_radius > 1e-100
            && (1e-140..1e140).contains(&sizes[polynomial.degree()]);
        Ok(Self {
            request,
            reading: Arc::default(),
            polynomial,
            region: None,
            tolerance,
            escape_radius,
            fits_doubles,
            most_without_leaders: MOST_WITHOUT_LEADERS,
        })
    }

    /// The same problem, for a caller who will not draw its subdivision.
    pub(crate) fn unseen(self) -> Self {
        Self { most_without_leaders: MOST_UNSEEN_WITHOUT_LEADERS, ..self }
    }

    pub(super) fn on_whole_plane(&self) -> Self {
        Self { request: Request { region: None, ..self.request.clone() }, region: None, ..self.clone() }
    }

    /// The problem of all the solutions of another period, for the same polynomial.
    pub(super) fn all_points(&self, period: u32) -> Self {
        Self {
            request: Request { period: Period::Fixed(period), ..Request::new("") },
            region: None,
            ..self.clone()
        }
    }

    fn check_limits(&self) -> Result<(), Error> {
        if !(0.0..=0.99).contains(&self.request.tests.lambda) {
            return Err(Field::Lambda.refuse("the contraction factor λ must lie between 0 and 0.99"));
        }
        let Period::Fixed(period) = self.request.period else { return Ok(()) };
        if period == 0 {
            return Err(Field::Period.refuse("the period must be at least 1"));
        }
        if period > MAX_PERIOD {
            return Err(Field::Period.refuse(format!(
                "the period is past the limit of {MAX_PERIOD}; --period auto finds attracting cycles by itself"
            )));
        }
        if self.counts_to_degree() && self.solutions() > MAX_SOLUTIONS {
            return Err(Field::Period.refuse(format!(
                "there are {}^{period} solutions, past the limit of {MAX_SOLUTIONS}; lower the period, \
                 or narrow the search with --region or --find attracting",
                self.polynomial.degree()
            )));
        }
        Ok(())
    }

    /// The request that this problem was read from.
    pub fn request(&self) -> &Request {
        &self.request
    }

    /// How the request's text was read.
    pub(crate) fn reading(&self) -> &Reading {
        &self.reading
    }

    pub(crate) fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// Every orbit that leaves the disc of this radius tends to infinity, if the degree is 2 or more.
    pub(crate) fn escape_radius(&self) -> f64 {
        self.escape_radius
    }

    /// The exact sides of the region: real, then imaginary.
    pub(crate) fn region_sides(&self) -> Option<&[[Rational; 2]; 2]> {
        self.region.as_ref().map(|region| &region.sides)
    }

    /// The n of f^n(z) = z. It is 1 while the period is still to be found.
    pub(super) fn steps(&self) -> u32 {
        match self.request.period {
            Period::Auto => 1,
            Period::Fixed(period) => period,
        }
    }

    /// degree^n, or `u64::MAX` if that is larger.
    pub(crate) fn solutions(&self) -> u64 {
        (self.polynomial.degree() as u64).saturating_pow(self.steps())
    }

    /// Whether a complete answer lists all degree^n solutions.
    pub(crate) fn counts_to_degree(&self) -> bool {
        self.request.find == Find::All && self.region.is_none() && self.polynomial.degree() > 1
    }

    /// Whether f stays well inside the range of doubles near the escape disc.
    pub(super) fn fits_doubles(&self) -> bool {
        self.fits_doubles
    }

    /// The length of the longest number in the coefficients. Solutions of a problem typed with
    /// more digits may lie closer together, so this sets how far precision is worth raising.
    pub(super) fn coefficient_bits(&self) -> u32 {
        self.polynomial.coefficients().iter().map(Gaussian::bits).max().unwrap_or(0) as u32
    }
}

pub(super) fn out_of_range() -> Error {
    Field::Formula.refuse(format!(
        "the periodic points may lie beyond the limit of {MAX_ESCAPE_RADIUS:e}; \
         rescale the variable to bring the coefficients into range"
    ))
}

fn read_tolerance(text: &str) -> Result<Magnitude, Error> {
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
