//! The engine, judged by exact arithmetic on what it prints.

mod cases;
mod claims;
mod inclusion;
mod properties;
mod sphere;

use super::{Enclosure, Find, Period, Problem, Request, Solution};
use crate::formula::real_constant;
use crate::number::{Gaussian, Rational};
use crate::search::Control;

fn all(formula: &str, period: u32) -> Request {
    Request { period: Period::Fixed(period), ..Request::new(formula) }
}

fn attracting(formula: &str, period: u32) -> Request {
    Request { find: Find::Attracting, ..all(formula, period) }
}

fn auto(formula: &str) -> Request {
    Request { period: Period::Auto, ..Request::new(formula) }
}

fn solve(request: Request) -> Solution {
    Problem::new(request).unwrap().solve(&Control::new()).unwrap()
}

fn complete(request: Request) -> Solution {
    let solution = solve(request);
    assert!(solution.is_complete(), "{}: {}", solution.problem().request().formula, solution.statement());
    solution
}

fn periods(solution: &Solution) -> Vec<usize> {
    solution.cycles().iter().map(|cycle| cycle.period()).collect()
}

fn multiplicities(solution: &Solution) -> Vec<usize> {
    solution.clusters().iter().map(|cluster| cluster.multiplicity()).collect()
}

fn points(solution: &Solution) -> impl Iterator<Item = &Enclosure> {
    solution.cycles().iter().flat_map(|cycle| cycle.points())
}

fn printed(enclosure: &Enclosure) -> [[Rational; 2]; 2] {
    [enclosure.re(), enclosure.im()].map(|side| side.map(|bound| decimal(&bound)))
}

/// Unlike a typed number, a printed one may have any exponent.
fn decimal(text: &str) -> Rational {
    let (digits, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let exponent: isize = exponent.parse().unwrap();
    let power = Rational::from(dashu_int::UBig::from(10u8).pow(exponent.unsigned_abs()));
    let digits = real_constant(digits).unwrap();
    if exponent < 0 { digits / power } else { digits * power }
}

fn holds(enclosure: &Enclosure, z: &Gaussian) -> bool {
    printed(enclosure).iter().zip([&z.re, &z.im]).all(|([lo, hi], part)| lo <= part && part <= hi)
}

/// The formula of a polynomial whose coefficients are in hundredths, constant term first.
fn formula_of(coefficients: &[(i32, i32)]) -> String {
    let terms = coefficients
        .iter()
        .enumerate()
        .map(|(power, (re, im))| format!("(({re}) + ({im})i)/100 * z^{power}"));
    terms.collect::<Vec<_>>().join(" + ")
}
