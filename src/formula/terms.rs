//! Arithmetic on coefficients and on lists of them, within the limits.

use std::cell::Cell;
use std::ops::Range;

use super::varying::Instruction;
use super::{FormulaError, Function, Polynomial, Result, constant, limits};
use crate::number::ClosedForm;
use Coefficient::{Computed, Exact};

#[derive(Clone, PartialEq)]
pub enum Coefficient {
    Exact(ClosedForm),
    /// It depends on the varying parameter: the result of this step.
    Computed(usize),
}

/// Constant term first. Never empty, and the last is not zero unless it is the only one.
pub type Terms = Vec<Coefficient>;
pub type Span = Range<usize>;

pub const ZERO: Coefficient = Exact(ClosedForm::ZERO);
pub const ONE: Coefficient = Exact(ClosedForm::ONE);

pub const PAST_THE_WORK: &str =
    "multiplying this out is past the limit on work; use fewer digits or fewer terms";

/// The work of enclosing one term or symbol, and of multiplying by one.
const ENCLOSING: usize = 1_000;
const MULTIPLYING: usize = 40;

impl Coefficient {
    pub fn is_zero(&self) -> bool {
        matches!(self, Exact(value) if value.is_zero())
    }

    pub fn whole(n: i32) -> Self {
        Exact(ClosedForm::ratio(n, 1))
    }
}

/// `None` if a coefficient depends on the varying parameter.
pub fn polynomial(terms: &[Coefficient]) -> Option<Polynomial> {
    let exact = terms.iter().map(|term| match term {
        Exact(value) => Some(value.clone()),
        Computed(_) => None,
    });
    Some(Polynomial::new(exact.collect::<Option<_>>()?))
}

pub fn terms_of(p: &Polynomial) -> Terms {
    p.coefficients().iter().cloned().map(Exact).collect()
}

/// Counts the work, and records the steps that depend on the varying parameter.
pub struct Calculator {
    pub steps: Vec<Instruction>,
    pub constants: Vec<ClosedForm>,
    work: Cell<usize>,
}

impl Calculator {
    pub fn new() -> Self {
        Self { steps: vec![Instruction::Parameter], constants: Vec::new(), work: Cell::new(0) }
    }

    pub fn sum(&mut self, a: &[Coefficient], b: &[Coefficient], span: &Span) -> Result<Terms> {
        let (longer, shorter) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let mut sum = longer.to_vec();
        for (term, other) in sum.iter_mut().zip(shorter) {
            *term = self.add(term, other, span)?;
        }
        Ok(trimmed(sum))
    }

    pub fn difference(&mut self, a: &[Coefficient], b: &[Coefficient], span: &Span) -> Result<Terms> {
        let negated = self.product(b, &[Coefficient::whole(-1)], span)?;
        self.sum(a, &negated, span)
    }

    pub fn product(&mut self, a: &[Coefficient], b: &[Coefficient], span: &Span) -> Result<Terms> {
        if b == [ONE] {
            return Ok(a.to_vec());
        }
        let degree = a.len() + b.len() - 2;
        self.charge(4 * degree, span)?;
        let mut product = vec![ZERO; degree + 1];
        for (i, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
            for (j, y) in b.iter().enumerate().filter(|(_, y)| !y.is_zero()) {
                let term = self.mul(x, y, span)?;
                product[i + j] = self.add(&product[i + j], &term, span)?;
            }
        }
        Ok(trimmed(product))
    }

    pub fn derivative(&mut self, terms: &[Coefficient], span: &Span) -> Result<Terms> {
        let mut derivative = Vec::new();
        for (power, term) in (1..).zip(&terms[1..]) {
            derivative.push(self.mul(term, &Coefficient::whole(power), span)?);
        }
        derivative.push(ZERO);
        Ok(trimmed(derivative))
    }

    pub fn reciprocal(&mut self, divisor: &Coefficient, span: &Span) -> Result<Coefficient> {
        match divisor {
            Exact(value) if value.is_zero() => Err(FormulaError::at(span, "division by zero")),
            Exact(value) => {
                self.charge_for(value, value, span)?;
                self.charge(ENCLOSING * value.size(), span)?;
                let doubt = || {
                    FormulaError::at(
                        span,
                        "this may be division by zero: no enclosure tells the divisor from 0",
                    )
                };
                checked(value.recip().ok_or_else(doubt)?, span)
            }
            Computed(step) => Ok(Computed(self.record(Instruction::Recip(*step)))),
        }
    }

    pub fn call(&mut self, function: Function, x: &Coefficient, span: &Span) -> Result<Coefficient> {
        match x {
            Exact(x) => {
                // The inverse functions multiply their argument by itself several times over.
                let is_inverse = matches!(function, Function::Asin | Function::Acos | Function::Atan);
                let has_branches =
                    is_inverse || matches!(function, Function::Sqrt | Function::Log | Function::Abs);
                if has_branches {
                    self.charge(x.terms().saturating_pow(if is_inverse { 8 } else { 4 }), span)?;
                }
                self.charge_for(x, x, span)?;
                self.charge(ENCLOSING * (4 + 4 * x.size()), span)?;
                checked(constant::apply(function, x).map_err(|cause| FormulaError::at(span, cause))?, span)
            }
            Computed(step) => {
                self.charge(4_000, span)?;
                Ok(Computed(self.record(Instruction::Call(function, *step))))
            }
        }
    }

    fn add(&mut self, a: &Coefficient, b: &Coefficient, span: &Span) -> Result<Coefficient> {
        match (a, b) {
            (zero, other) | (other, zero) if zero.is_zero() => Ok(other.clone()),
            (Exact(a), Exact(b)) => self.charge_for(a, b, span).and_then(|()| checked(a + b, span)),
            _ => self.defer(Instruction::Add, a, b, span),
        }
    }

    pub fn mul(&mut self, a: &Coefficient, b: &Coefficient, span: &Span) -> Result<Coefficient> {
        match (a, b) {
            (zero, _) | (_, zero) if zero.is_zero() => Ok(ZERO),
            (one, other) | (other, one) if *one == ONE => Ok(other.clone()),
            (Exact(a), Exact(b)) => self.charge_for(a, b, span).and_then(|()| checked(a * b, span)),
            _ => self.defer(Instruction::Mul, a, b, span),
        }
    }

    fn defer(
        &mut self,
        step: fn(usize, usize) -> Instruction,
        a: &Coefficient,
        b: &Coefficient,
        span: &Span,
    ) -> Result<Coefficient> {
        // Dear, because every pixel of the parameter plane repeats it.
        self.charge(1_000, span)?;
        let step = step(self.step_of(a), self.step_of(b));
        Ok(Computed(self.record(step)))
    }

    pub fn step_of(&mut self, coefficient: &Coefficient) -> usize {
        match coefficient {
            Exact(value) => {
                self.constants.push(value.clone());
                self.record(Instruction::Constant(value.approximate(), self.constants.len() - 1))
            }
            Computed(step) => *step,
        }
    }

    fn record(&mut self, step: Instruction) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    /// Pays for a number that Euclid's algorithm has made.
    pub fn afford(&self, value: &ClosedForm, span: &Span) -> Result<()> {
        self.charge_for(value, &ClosedForm::ONE, span)?;
        self.charge(ENCLOSING / 8 * value.size(), span)?;
        checked(value.clone(), span).map(drop)
    }

    /// Reducing a fraction takes time quadratic in its length.
    fn charge_for(&self, a: &ClosedForm, b: &ClosedForm, span: &Span) -> Result<()> {
        let fractions = ((a.bits() + b.bits()) / 64 + 8).pow(2) * a.terms() * b.terms();
        self.charge(fractions + MULTIPLYING * (a.size() * b.terms() + b.size() * a.terms()), span)
    }

    pub fn charge(&self, work: usize, span: &Span) -> Result<()> {
        self.work.set(self.work.get().saturating_add(work));
        if self.work.get() > limits::WORK {
            return Err(FormulaError::at(span, PAST_THE_WORK));
        }
        Ok(())
    }
}

fn trimmed(mut terms: Terms) -> Terms {
    terms.truncate(terms.iter().rposition(|term| !term.is_zero()).unwrap_or(0) + 1);
    terms
}

fn checked(value: ClosedForm, span: &Span) -> Result<Coefficient> {
    // A decimal digit is just under 10/3 bits.
    if value.bits() > limits::RESULT_DIGITS * 10 / 3 {
        let limit = limits::RESULT_DIGITS;
        let advice = "use a smaller power or fewer digits";
        return Err(FormulaError::at(
            span,
            format!("the exact value is too large: the limit is {limit} digits; {advice}"),
        ));
    }
    if value.size() > limits::SYMBOLS {
        let limit = limits::SYMBOLS;
        return Err(FormulaError::at(
            span,
            format!("multiplied out, this number is past the limit of {limit} terms and symbols"),
        ));
    }
    Ok(Exact(value))
}
