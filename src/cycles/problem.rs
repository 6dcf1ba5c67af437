//! A request that has been read and checked.

use std::sync::Arc;

use super::equation::Equation;
use super::limits::{MAX_COUNTED, MAX_PERIOD, MAX_SOLUTIONS, MOST_UNSEEN_WITHOUT_LEADERS};
use super::{Find, Period, Request};
use crate::Method;
use crate::formula::{Family, RationalFunction, Reading};
use crate::search::{Error, Field, Remedy, read_region, read_tolerance};

/// A checked [`Request`], ready to solve.
#[derive(Clone, Debug)]
pub struct Problem {
    request: Request,
    reading: Arc<Reading>,
    pub(crate) equation: Equation,
}

impl Problem {
    /// Reads the request's text, and refuses what is malformed or past a limit.
    pub fn new(request: Request) -> Result<Self, Error> {
        Self::read(request, false)
    }

    /// The same, for a caller who will read nothing of the answer but its counts and its statement.
    pub(crate) fn for_counting(request: Request) -> Result<Self, Error> {
        Self::read(request, true)
    }

    fn read(mut request: Request, only_counts: bool) -> Result<Self, Error> {
        let family = Family::read(&request.formula, &request.parameters)?;
        let (map, mut reading) = family.map_and_reading()?;
        if request.period == Period::Auto {
            request.find = Find::Attracting;
        }
        let region = request.region.as_deref().map(|text| read_region(text, &mut reading)).transpose()?;
        let tolerance = read_tolerance(&request.tolerance)?;
        let Request { period, find, method, tests, .. } = request;
        let equation = Equation {
            period,
            find,
            method,
            tests,
            region,
            only_counts,
            ..Equation::of_map(map, tolerance)?
        };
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
            return Err(Field::Lambda.refuse("the shrink factor must lie between 0 and 0.99"));
        }
        let map = &self.equation.map;
        if self.request.method == Method::Poster && map.is_on_sphere() {
            let message = "the method of rectangles (poster) needs a polynomial, since they cannot pass \
                           through a pole; choose the method of discs";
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
        let solutions = self.equation.solutions();
        let limit = if self.equation.only_counts { MAX_COUNTED } else { MAX_SOLUTIONS };
        if self.equation.counts_to_degree() && solutions > limit {
            let degree = map.degree();
            let infinity = if map.is_on_sphere() { " + 1" } else { "" };
            let message =
                format!("there are {degree}^{period}{infinity} solutions, past the limit of {limit}");
            let remedy = if solutions <= MAX_COUNTED { Remedy::OnlyCount } else { Remedy::NarrowerSearch };
            return Err(Field::Period.refuse(message).advising(remedy));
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
