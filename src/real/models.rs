//! Taylor models of a map, their left inverses, and the high-order Newton step of Berz and Hoefkens.

use std::sync::{Arc, Mutex};

use rayon::prelude::*;

use super::Cell;
use super::matrix::Matrix;
use super::stoppable::Stoppable;
use super::system::System;
use crate::lock::locked;
use crate::number::{Interval, Monomials, Taylor};

/// Models with at most this many terms cost little more than a Jacobian of intervals.
const CHEAP_TERMS: f64 = 100.0;

/// The monomials for models of one order in one number of variables.
#[derive(Debug)]
pub struct Models {
    pub order: usize,
    /// Reaches past the order, so that the leading error of an inverse is computed and not merely bounded.
    /// It can take a second to make, so the first inversion does that, and can be stopped.
    working: Mutex<Option<Arc<Monomials>>>,
    /// A low order, for deciding whether the high one is worth its cost.
    pub cheap: Arc<Monomials>,
}

/// Models of the components of a map on a box, in which x = centre + radius·t.
pub fn expand(system: &System, monomials: &Arc<Monomials>, cell: &Cell) -> Option<Vec<Taylor>> {
    let variables = Stoppable::all(variables(monomials, cell), &system.control);
    Stoppable::finished(system.tape.iterate(variables, 1)?)
}

pub fn variables(monomials: &Arc<Monomials>, cell: &Cell) -> Vec<Taylor> {
    let variable =
        |(index, &side): (_, &Interval)| Taylor::variable(monomials, index, side.mid(), radius(side));
    cell.iter().enumerate().map(variable).collect()
}

/// Never zero, so that the linear part can be inverted.
pub fn radius(side: Interval) -> f64 {
    (side - Interval::point(side.mid())).mag().max(1e-150)
}

/// G with G(f(x)) − x in `remainder` for every x in the box (their Definition 5.1).
///
/// G(y) = centre + P(s), where s_i = (y_i − origin_i)/2^exponents_i.
#[derive(Clone, Debug)]
pub struct LeftInverse {
    pub centre: Cell,
    pub origin: Vec<f64>,
    pub exponents: Vec<i32>,
    pub polynomials: Vec<Taylor>,
    pub remainder: Cell,
    /// Holds the image of the box.
    pub domain: Cell,
}

impl LeftInverse {
    /// A zero x of f in the box is G(0) − (G(f(x)) − x), so it lies in G(0) − remainder.
    pub fn zero(&self) -> Cell {
        let scaled = |(&y, &exponent): (&f64, &i32)| Interval::point(-y).scaled(-exponent);
        let s: Vec<_> = self.origin.iter().zip(&self.exponents).map(scaled).collect();
        let offsets: Cell = self.polynomials.iter().map(|polynomial| polynomial.at(&s)).collect();
        self.centre.zip(&offsets.zip(&self.remainder, |g, error| g - error), |m, offset| m + offset)
    }
}

impl Models {
    pub fn new(variables: usize, order: usize) -> Self {
        let cheap = (3..=order).take_while(|&order| Monomials::count(variables, order) <= CHEAP_TERMS).last();
        Self {
            order,
            working: Mutex::default(),
            cheap: Arc::new(Monomials::new(variables, cheap.unwrap_or(2))),
        }
    }

    /// `None` if the work was stopped.
    fn working(&self, halted: &impl Fn() -> bool) -> Option<Arc<Monomials>> {
        let mut working = locked(&self.working);
        if working.is_none() {
            let variables = self.cheap.variables();
            let order = if variables == 1 { 2 * self.order + 2 } else { self.order + 2 };
            *working = Monomials::unless(halted, variables, order).map(Arc::new);
        }
        working.clone()
    }

    /// Roughly the multiplications in one inversion.
    pub fn cost(variables: usize, order: usize) -> f64 {
        variables as f64
            * (Monomials::count(3 * variables, order + 2) + Monomials::count(3 * variables + 1, order))
    }

    /// An inverse series diverges once the nonlinear part rivals the linear one. A costly inversion is
    /// tried only well short of that.
    pub fn is_worth_inverting(&self, cheap: &[Taylor]) -> bool {
        let nearly_linear = |model: &Taylor| {
            let sizes = model.sizes();
            let curved = sizes.iter().skip(2).sum::<f64>() + model.remainder().mag();
            sizes.get(1).is_some_and(|linear| curved < 0.3 * linear)
        };
        Self::cost(cheap.len(), self.order) < 1e6 || cheap.iter().all(nearly_linear)
    }

    /// `None` if the map is not smooth on the box, its linear part is singular, or the work was stopped.
    pub fn left_inverse(&self, system: &System, cell: &Cell) -> Option<LeftInverse> {
        let halted = || system.is_halted();
        let working = self.working(&halted)?;
        let models = expand(system, &working, cell)?;
        let mut domain = Vec::new();
        let mut origin = Vec::new();
        let mut exponents = Vec::new();
        let mut scaled = Vec::new();
        for model in &models {
            if halted() {
                return None;
            }
            domain.push(model.sharp_range());
            let (value, exponent, rest) = model.normalised()?;
            origin.push(value);
            exponents.push(exponent);
            scaled.push(rest);
        }
        let inverse = self.polynomial_inverse(&scaled, &halted)?;
        let in_offsets = |(t, &side): (&Taylor, &Interval)| bare(&t.scaled(Interval::point(radius(side))));
        let polynomials: Vec<_> = inverse.iter().zip(cell.iter()).map(in_offsets).collect();
        let error = |(index, polynomial): (usize, &Taylor)| {
            let minus_offset = Taylor::variable(&working, index, 0.0, -radius(cell[index]));
            Some(polynomial.of(&scaled, working.order(), &halted)?.plus(&minus_offset).sharp_range())
        };
        let remainder: Vec<_> = polynomials.par_iter().enumerate().map(error).collect::<Option<_>>()?;
        let remainder = Some(remainder.into_iter().collect()).filter(Cell::is_bounded)?;
        let domain = domain.into_iter().collect();
        Some(LeftInverse { centre: cell.centre(), origin, exponents, polynomials, remainder, domain })
    }

    /// Their section 3. With the map split as M + N, linear and not, the inverse is the fixed point of
    /// G ↦ M⁻¹(I − N∘G), and each iteration makes one more order right. No proof rests on it.
    fn polynomial_inverse(&self, map: &[Taylor], halted: &(impl Fn() -> bool + Sync)) -> Option<Vec<Taylor>> {
        let size = map.len();
        let monomials = map[0].monomials();
        let entry = |i: usize, j: usize| map[i].coefficients().get(1 + j).map_or(0.0, |&c| c);
        let linear_inverse =
            Matrix::from_fn(size, |i, j| Interval::point(entry(i, j))).approximate_inverse()?;
        let solve = |right: &[Taylor]| -> Option<Vec<Taylor>> {
            let combine = |row: &[Interval]| {
                let terms = row.iter().zip(right).map(|(&weight, term)| term.scaled(weight));
                terms.reduce(|sum, term| sum.plus(&term)).map(|sum| bare(&sum))
            };
            linear_inverse.rows().map(combine).collect()
        };
        let identity: Vec<_> = (0..size).map(|index| Taylor::variable(monomials, index, 0.0, 1.0)).collect();
        let mut inverse = solve(&identity)?;
        for order in 2..=self.order {
            let subtract = |(component, identity): (&Taylor, &Taylor)| {
                let mut nonlinear = component.truncated(order).coefficients().to_vec();
                nonlinear[..=size].fill(0.0);
                let composed = Taylor::polynomial(monomials, nonlinear).of(&inverse, order, halted)?;
                Some(identity.plus(&composed.negated()))
            };
            inverse = solve(&map.par_iter().zip(&identity).map(subtract).collect::<Option<Vec<_>>>()?)?;
        }
        Some(inverse)
    }
}

/// The polynomial alone.
fn bare(model: &Taylor) -> Taylor {
    Taylor::polynomial(model.monomials(), model.coefficients().to_vec())
}
