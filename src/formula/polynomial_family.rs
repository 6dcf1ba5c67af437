//! Families f(z, c) that are polynomials in both the variable and the parameter, with exact coefficients.

use std::cell::Cell;

use super::varying::Instruction;
use super::{Afford, FormulaError, Polynomial, Result, Varying, limits};
use crate::number::ClosedForm;

/// What exact arithmetic on polynomials may still cost.
pub struct Work(Cell<usize>);

impl Default for Work {
    fn default() -> Self {
        Self(Cell::new(limits::WORK))
    }
}

impl Work {
    /// Pays for making this number. `None` once the limit is passed.
    pub fn afford(&self, value: &ClosedForm) -> Option<()> {
        let cost = (value.bits() / 64 + 8).pow(2) * value.terms() + 100 * value.size();
        self.0.set(self.0.get().checked_sub(cost)?);
        (value.size() <= limits::SYMBOLS).then_some(())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct PolynomialFamily {
    /// Of the powers of z, constant term first. Each is a polynomial in c, and algebra does not show the last to be zero.
    pub coefficients: Vec<Polynomial>,
}

impl PolynomialFamily {
    pub(super) fn of(varying: &Varying, name: &str) -> Result<Self> {
        if !varying.is_polynomial() {
            return Err(FormulaError::new(
                "this proof needs a family of polynomials, and this is one of rational maps",
            ));
        }
        let work = Work::default();
        let afford = |value: &ClosedForm| work.afford(value);
        let mut results: Vec<Polynomial> = Vec::new();
        for step in &varying.steps {
            let result = match *step {
                Instruction::Parameter => Some(Polynomial::variable()),
                Instruction::Constant(_, index) => {
                    Some(Polynomial::new(vec![varying.constants[index].clone()]))
                }
                Instruction::Add(a, b) => {
                    results[a].plus_product(&Polynomial::whole(1), &results[b], &afford)
                }
                Instruction::Mul(a, b) => results[a].times(&results[b], &afford),
                Instruction::Recip(_) | Instruction::Call(..) => {
                    return Err(FormulaError::new(format!(
                        "this proof needs a polynomial in {name}, with {name} in no divisor, function or \
                         exponent"
                    )));
                }
            };
            let too_large = || {
                FormulaError::new(format!(
                    "this is past the limits on work and on the degree in {name}, which is {}",
                    limits::DEGREE
                ))
            };
            results.push(result.filter(|p| p.degree() <= limits::DEGREE).ok_or_else(too_large)?);
        }
        let mut coefficients: Vec<_> = varying.numerator.iter().map(|&step| results[step].clone()).collect();
        coefficients.truncate(coefficients.iter().rposition(|a| !a.is_zero()).unwrap_or(0) + 1);
        if coefficients.iter().any(|a| !a.is_zero() && !a.leading().is_nonzero()) {
            return Err(FormulaError::new(
                "the degree cannot be decided: no enclosure tells a leading coefficient from zero; simplify \
                 it by hand",
            ));
        }
        Ok(Self { coefficients })
    }

    /// The family whose every member is this polynomial.
    pub fn constant(f: &Polynomial) -> Self {
        Self { coefficients: f.coefficients().iter().map(|a| Polynomial::new(vec![a.clone()])).collect() }
    }

    /// In z.
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    pub fn leading(&self) -> &Polynomial {
        &self.coefficients[self.degree()]
    }

    pub fn is_real(&self) -> bool {
        self.coefficients.iter().all(Polynomial::is_real)
    }

    /// The length of the longest fraction in it.
    pub fn bits(&self) -> usize {
        self.coefficients.iter().flat_map(Polynomial::coefficients).map(ClosedForm::bits).max().unwrap_or(0)
    }

    /// f(z(c), c).
    pub fn at(&self, z: &Polynomial, afford: Afford) -> Option<Polynomial> {
        let mut value = Polynomial::whole(0);
        for a in self.coefficients.iter().rev() {
            value = a.plus_product(&value, z, afford)?;
        }
        Some(value)
    }

    /// By z. The degree must be at least 1.
    pub fn derivative(&self, afford: Afford) -> Option<Self> {
        let terms = (1..)
            .zip(&self.coefficients[1..])
            .map(|(power, a)| a.scaled(&ClosedForm::ratio(power, 1), afford));
        Some(Self { coefficients: terms.collect::<Option<_>>()? })
    }

    /// f(z(c) + w, c), as a family in w.
    pub fn shifted(&self, z: &Polynomial, afford: Afford) -> Option<Self> {
        let mut terms = self.coefficients.clone();
        for done in 0..self.degree() {
            for k in (done..self.degree()).rev() {
                terms[k] = terms[k].plus_product(z, &terms[k + 1], afford)?;
            }
        }
        Some(Self { coefficients: terms })
    }

    /// The p(c) for which f = a(c)·(z − p)^degree + b(c), if there is such a polynomial.
    pub fn sole_critical_point(&self, afford: Afford) -> Option<Polynomial> {
        // It is the mean of the zeros of f.
        let degree = self.degree();
        let scale = (self.leading().leading() * &ClosedForm::ratio(-(degree as i32), 1)).recip()?;
        let sum = self.coefficients[degree - 1].scaled(&scale, afford)?;
        let (mean, _) = sum.divide(&self.leading().monic(afford)?, afford)?;
        self.shifted(&mean, afford)?.coefficients[1..degree].iter().all(Polynomial::is_zero).then_some(mean)
    }
}
