//! A request, checked and compiled.

use std::sync::{Arc, OnceLock};

use super::models::Models;
use super::sieve::Sieve;
use super::system::System;
use super::tape::{Constant, Scope};
use super::{Cell, Goal, RealRequest, RootMethod};
use crate::formula::{self, Expr, Reading, RealMap};
use crate::number::{Interval, Rational};
use crate::search::{Control, Error, Field};

const LONGEST_PERIOD: u32 = 1000;
const HIGHEST_ORDER: usize = 100;
/// Multiplications in one inversion: under a minute's work.
const COSTLIEST_INVERSION: f64 = 4e9;
pub(super) const FINEST_TOLERANCE: f64 = 1e-300;
/// Carried past the tolerance, for what cancellation and iteration use up.
const SPARE_BITS: usize = 192;

/// Exact bounds of a typed number, which differ only if it is irrational.
pub(super) type Edge = [Rational; 2];

#[derive(Clone, Debug)]
pub struct RealProblem {
    request: RealRequest,
    pub(super) map: Arc<RealMap>,
    /// The lower and upper edge of each side.
    pub(super) edges: Vec<[Edge; 2]>,
    /// The typed box, rounded outward.
    pub(super) root: Cell,
    /// Rounded down.
    pub(super) tolerance: f64,
    pub(super) system: Arc<System>,
    /// For the Taylor method.
    pub(super) models: Option<Arc<Models>>,
    /// Made by the first search, if it needs one.
    pub(super) sieve: Arc<OnceLock<Sieve>>,
}

impl RealProblem {
    pub fn new(request: RealRequest) -> Result<Self, Error> {
        Self::read(request, &Control::new())
    }

    /// The same, except that it fails once `control` is halted.
    pub(super) fn read(request: RealRequest, control: &Control) -> Result<Self, Error> {
        let tolerance = tolerance(&request.tolerance)?;
        let bits = SPARE_BITS + (-tolerance.log2()).max(0.0) as usize;
        let map = request.texts().read()?;
        let RealMap { variables, components, .. } = &map;
        let parameters = parameters(&map.constants, bits, control)?;
        let constants = Scope { variables: &[], parameters: &parameters, bits, control };
        let edges = variables.iter().zip(&map.ranges).map(|(name, ends)| side(name, ends, &constants));
        let edges = edges.collect::<Result<Vec<_>, _>>()?;
        let period = match request.command {
            Goal::Fixed { period: period @ 1..=LONGEST_PERIOD } => Some(period),
            Goal::Fixed { .. } => {
                return Err(Field::Period.refuse(format!("the period must be from 1 to {LONGEST_PERIOD}")));
            }
            Goal::Roots { .. } => None,
        };
        if components.len() != variables.len() {
            return Err(Field::Formula.refuse(format!(
                "there must be one component for each variable, but the formula has {} and the box has {}",
                components.len(),
                variables.len()
            )));
        }
        let scope = Scope { variables, ..constants };
        let tape = scope.compile(components).map_err(|error| Field::Formula.misread(error))?;
        let side = |[lo, hi]: &[Edge; 2]| Interval::spanning(lo).hull(Interval::spanning(hi));
        Ok(Self {
            models: models(request.command, variables.len())?,
            root: edges.iter().map(side).collect(),
            system: Arc::new(System::new(tape, variables.len(), period, bits)),
            sieve: Arc::default(),
            request,
            map: Arc::new(map),
            edges,
            tolerance,
        })
    }

    pub fn request(&self) -> &RealRequest {
        &self.request
    }

    pub fn variables(&self) -> &[String] {
        &self.map.variables
    }

    /// How the request's text was read: as equations for roots, and otherwise as a map.
    pub fn reading(&self) -> Reading {
        match self.request.command {
            Goal::Fixed { .. } => self.reading_as_map(),
            Goal::Roots { .. } => Reading { map: self.map.equations.clone(), ..self.reading_as_map() },
        }
    }

    pub fn reading_as_map(&self) -> Reading {
        self.map.reading.clone()
    }

    /// The box searched, rounded outward.
    pub fn bounds(&self) -> &Cell {
        &self.root
    }

    /// `None` for roots.
    pub fn period(&self) -> Option<u32> {
        self.system.period
    }

    /// Whether the step now includes the sieve.
    pub fn is_sieved(&self) -> bool {
        self.sieve.get().is_some()
    }

    /// The order of the Taylor models, if the method uses any.
    pub fn order(&self) -> Option<usize> {
        self.models.as_ref().map(|models| models.order)
    }

    /// The map's `iterations`-th iterate in plain floating point, for pictures. `None` outside its domain.
    pub fn approximate(&self, point: Vec<f64>, iterations: u32) -> Option<Vec<f64>> {
        self.system.tape.iterate(point, iterations).filter(|image| image.iter().all(|x| x.is_finite()))
    }
}

fn tolerance(text: &str) -> Result<f64, Error> {
    let exact = formula::real_constant(text).map_err(|error| Field::Tolerance.misread(error))?;
    let tolerance = Interval::enclosing(&exact);
    if tolerance.hi() < FINEST_TOLERANCE {
        return Err(Field::Tolerance.refuse("the tolerance must be positive, and at least 1e-300"));
    }
    Ok(tolerance.lo())
}

fn parameters(
    constants: &[(String, Expr)],
    bits: usize,
    control: &Control,
) -> Result<Vec<(String, Constant)>, Error> {
    let scope = Scope { variables: &[], parameters: &[], bits, control };
    let evaluate = |(name, value): &(String, Expr)| match scope.constant(value) {
        Ok(constant) => Ok((name.clone(), constant)),
        Err(error) => Err(Field::Parameter(name.clone()).misread(error)),
    };
    constants.iter().map(evaluate).collect()
}

fn side(name: &str, [low, high]: &[Expr; 2], constants: &Scope) -> Result<[Edge; 2], Error> {
    let edge = |end: &Expr| {
        let constant = constants.constant(end)?;
        // Room is left for widths and inflation.
        let bounds = if constant.enclosure.mag() < 1e307 { constant.bounds() } else { None };
        bounds.ok_or_else(|| formula::FormulaError::at(&end.span, "a bound must be below 1e307 in size"))
    };
    let misread = |error| Field::Bounds.misread(error);
    let edges = [edge(low).map_err(misread)?, edge(high).map_err(misread)?];
    if edges[0][1] >= edges[1][0] {
        let message = if edges[0][0] >= edges[1][1] {
            format!("the box is empty: the lower bound of {name} must be below the upper")
        } else {
            format!("the bounds of {name} are too close to tell which is the lower")
        };
        return Err(misread(formula::FormulaError::at(&(low.span.start..high.span.end), message)));
    }
    Ok(edges)
}

fn models(command: Goal, variables: usize) -> Result<Option<Arc<Models>>, Error> {
    let order = match command {
        Goal::Roots { method: RootMethod::Taylor, order } => order,
        Goal::Roots { order: Some(_), .. } => {
            return Err(Field::Order.refuse("an order is only for Taylor models: choose the method `taylor`"));
        }
        _ => return Ok(None),
    };
    let affordable =
        (1..=HIGHEST_ORDER).take_while(|&order| Models::cost(variables, order) <= COSTLIEST_INVERSION);
    let order = order.unwrap_or(RootMethod::usual_order(variables));
    let highest = affordable.last().unwrap_or(1);
    if !(1..=highest).contains(&order) {
        return Err(
            Field::Order.refuse(format!("in dimension {variables} the order must be from 1 to {highest}"))
        );
    }
    Ok(Some(Arc::new(Models::new(variables, order))))
}
