//! A request, checked and compiled.

use std::ops::Range;
use std::sync::Arc;

use super::models::Models;
use super::system::System;
use super::tape::{Constant, Scope};
use super::{Cell, Command, Method, Request};
use crate::formula;
use crate::number::{Interval, Rational};
use crate::search::{Error, Field};

const MOST_VARIABLES: usize = 32;
const LONGEST_PERIOD: u32 = 1000;
const HIGHEST_ORDER: usize = 100;
/// Multiplications in one inversion: under a minute's work.
const COSTLIEST_INVERSION: f64 = 4e9;
const FINEST_TOLERANCE: f64 = 1e-300;
/// Carried past the tolerance, for what cancellation and iteration use up.
const SPARE_BITS: usize = 192;

/// Exact bounds of a typed number, which differ only if it is irrational.
pub(super) type Edge = [Rational; 2];

#[derive(Clone, Debug)]
pub struct Problem {
    request: Request,
    variables: Vec<String>,
    /// The lower and upper edge of each side.
    pub(super) edges: Vec<[Edge; 2]>,
    /// The typed box, rounded outward.
    pub(super) root: Cell,
    /// Rounded down.
    pub(super) tolerance: f64,
    pub(super) system: Arc<System>,
    /// For the Taylor method.
    pub(super) models: Option<Arc<Models>>,
}

impl Problem {
    pub fn new(request: Request) -> Result<Self, Error> {
        let tolerance = tolerance(&request.tolerance)?;
        let bits = SPARE_BITS + (-tolerance.log2()).max(0.0) as usize;
        let parameters = parameters(&request.parameters, bits)?;
        let constants = Scope { variables: &[], parameters: &parameters, bits };
        let (variables, edges) = sides(&request.bounds, &constants)?;
        let period = match request.command {
            Command::Fixed { period: period @ 1..=LONGEST_PERIOD } => Some(period),
            Command::Fixed { .. } => {
                return Err(Field::Period.refuse(format!("the period must be from 1 to {LONGEST_PERIOD}")));
            }
            Command::Roots { .. } => None,
        };
        let names: Vec<_> =
            variables.iter().chain(parameters.iter().map(|(name, _)| name)).cloned().collect();
        let components = request.components(&names).map_err(|error| Field::Formula.misread(error))?;
        if components.len() != variables.len() {
            return Err(Field::Formula.refuse(format!(
                "there must be one component for each variable, but the formula has {} and the box has {}",
                components.len(),
                variables.len()
            )));
        }
        let scope = Scope { variables: &variables, ..constants };
        let tape = scope.compile(&components).map_err(|error| Field::Formula.misread(error))?;
        let side = |[lo, hi]: &[Edge; 2]| Interval::enclosing(&lo[0]).hull(Interval::enclosing(&hi[1]));
        Ok(Self {
            models: models(request.command, variables.len())?,
            root: edges.iter().map(side).collect(),
            system: Arc::new(System::new(tape, variables.len(), period, bits)),
            request,
            variables,
            edges,
            tolerance,
        })
    }

    pub fn request(&self) -> &Request {
        &self.request
    }

    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The box searched, rounded outward.
    pub fn bounds(&self) -> &Cell {
        &self.root
    }

    /// `None` for roots.
    pub fn period(&self) -> Option<u32> {
        self.system.period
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

fn parameters(typed: &[(String, String)], bits: usize) -> Result<Vec<(String, Constant)>, Error> {
    let mut parameters: Vec<(String, Constant)> = Vec::new();
    for (name, text) in typed {
        let field = || Field::Parameter(name.clone());
        if parameters.iter().any(|(known, _)| known == name) {
            return Err(field().refuse(format!("the parameter `{name}` is set twice")));
        }
        let [value] = &formula::parse_components(text, &[]).map_err(|error| field().misread(error))?[..]
        else {
            return Err(field().refuse(format!("`{name}` needs one number; write decimals with a point")));
        };
        let value = Scope { variables: &[], parameters: &[], bits }.constant(value);
        parameters.push((name.clone(), value.map_err(|error| field().misread(error))?));
    }
    Ok(parameters)
}

fn sides(text: &str, constants: &Scope) -> Result<(Vec<String>, Vec<[Edge; 2]>), Error> {
    let (mut variables, mut edges, mut start) = (Vec::new(), Vec::new(), 0);
    for part in text.split(',') {
        let span = start..start + part.len();
        start = span.end + 1;
        let fault = |message: String| Error { field: Field::Bounds, message, span: Some(span.clone()) };
        let (name, range) = formula::assignment(part)
            .map_err(|_| fault("write each side of the box as NAME=A..B, as in x=-2..2,y=-2..2".into()))?;
        if variables.contains(&name) || constants.parameters.iter().any(|(parameter, _)| *parameter == name) {
            return Err(fault(format!("`{name}` is already a variable of the box, or a parameter")));
        }
        if variables.len() == MOST_VARIABLES {
            return Err(fault(format!("the box may have at most {MOST_VARIABLES} variables")));
        }
        let at = span.start + part.trim_end().len().saturating_sub(range.len());
        let [lo, hi] = side(&range, constants).map_err(|error| Error {
            span: error.span.map(|Range { start, end }| at + start..at + end).or(Some(span.clone())),
            ..fault(format!("in the box's range of {name}: {}", error.message))
        })?;
        if lo[1] >= hi[0] {
            return Err(fault(format!(
                "the box is empty: the lower bound of {name} must be below the upper"
            )));
        }
        variables.push(name);
        edges.push([lo, hi]);
    }
    Ok((variables, edges))
}

fn side(range: &str, constants: &Scope) -> Result<[Edge; 2], formula::Error> {
    let edge = |expr: formula::Expr| {
        let constant = constants.constant(&expr)?;
        // Room is left for widths and inflation.
        constant.bounds().filter(|_| constant.enclosure.mag() < 1e307).ok_or_else(|| formula::Error {
            message: "a bound must be below 1e307 in size".into(),
            span: Some(expr.span),
        })
    };
    let (lo, hi) = formula::range(range)?;
    Ok([edge(lo)?, edge(hi)?])
}

fn models(command: Command, variables: usize) -> Result<Option<Arc<Models>>, Error> {
    let order = match command {
        Command::Roots { method: Method::Taylor, order } => order,
        Command::Roots { order: Some(_), .. } => {
            return Err(Field::Order.refuse("an order is only for Taylor models: choose the method `taylor`"));
        }
        _ => return Ok(None),
    };
    let affordable =
        (1..=HIGHEST_ORDER).take_while(|&order| Models::cost(variables, order) <= COSTLIEST_INVERSION);
    let (order, highest) = (order.unwrap_or(Method::usual_order(variables)), affordable.last().unwrap_or(1));
    if !(1..=highest).contains(&order) {
        return Err(
            Field::Order.refuse(format!("in dimension {variables} the order must be from 1 to {highest}"))
        );
    }
    Ok(Some(Arc::new(Models::new(variables, order))))
}
