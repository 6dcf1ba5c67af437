//! A request that has been read and checked.

use std::sync::Arc;

use super::equation::Equation;
use super::limits::MOST_UNSEEN_WITHOUT_LEADERS;
use crate::Method;
use crate::search::{Error, Field, Remedy};

use super::limits::{MAX_PERIOD, MAX_SOLUTIONS, MAX_TOLERANCE_DIGITS};
use super::{Find, Patch, Period, Request};
use crate::formula::{self, Expr, Family, RationalFunction, Reading};
use crate::number::{Ball, Circular, Gaussian, Magnitude, Rational};

/// A checked [`Request`], ready to solve.
#[derive(Clone, Debug)]
pub struct Problem {
    request: Request,
    reading: Arc<Reading>,
    pub(crate) equation: Equation,
}

impl Problem {
    /// Reads the request's text, and refuses what is malformed or past a limit.
    pub fn new(mut request: Request) -> Result<Self, Error> {
        let family = Family::read(&request.formula, &request.parameters)?;
        let (map, mut reading) = family.map_and_reading()?;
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
        let Request { period, find, method, tests, .. } = request;
        let equation = Equation { period, find, method, tests, region, ..Equation::of_map(map, tolerance)? };
        let problem = Self { request, reading: reading.into(), equation };
        problem.check_limits()?;
        Ok(problem)
    }

    /// The same problem, for a caller who will draw its subdivision, or who will not.
    pub(crate) fn drawn(mut self, is_drawn: bool) -> Self {
        self.equation.keeps_journal = is_drawn;
        if !is_drawn {
            self.equation.most_without_leaders = MOST_UNSEEN_WITHOUT_LEADERS;
        }
        self
    }

    fn check_limits(&self) -> Result<(), Error> {
        if !(0.0..=0.99).contains(&self.request.tests.lambda) {
            return Err(Field::Lambda.refuse("the contraction factor λ must lie between 0 and 0.99"));
        }
        let map = &self.equation.map;
        if self.request.method == Method::Poster && map.is_on_sphere() {
            let message = "the poster’s recursion needs a polynomial, since rectangles cannot pass through a pole; choose the method of discs";
            return Err(Field::Formula.refuse(message));
        }
        let Period::Fixed(period) = self.request.period else { return Ok(()) };
        if period == 0 {
            return Err(Field::Period.refuse("the period must be at least 1"));
        }
        if period > MAX_PERIOD {
            let message = format!("the period is past the limit of {MAX_PERIOD}");
            return Err(Field::Period.refuse(message).advising(Remedy::AutomaticPeriod));
        }
        if self.equation.counts_to_degree() && self.equation.solutions() > MAX_SOLUTIONS {
            let degree = map.degree();
            let infinity = if map.is_on_sphere() { " + 1" } else { "" };
            let message =
                format!("there are {degree}^{period}{infinity} solutions, past the limit of {MAX_SOLUTIONS}");
            return Err(Field::Period.refuse(message).advising(Remedy::NarrowerSearch));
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

    pub(crate) fn function(&self) -> &RationalFunction {
        &self.equation.map.coefficients().exact
    }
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
