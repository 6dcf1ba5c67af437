//! Multiplies an expression out, exactly and within the limits.

use std::ops::Range;

use dashu_base::{Abs, SquareRoot, UnsignedAbs};

use super::varying::{Instruction, Varying};
use super::{Expr, FormulaError, Function, Node, Polynomial, Result, inexact, limits, same_name};
use crate::number::{Gaussian, Rational};

#[derive(Clone)]
enum Coefficient {
    Exact(Gaussian),
    /// It depends on the varying parameter: the result of this step.
    Computed(usize),
}
use Coefficient::{Computed, Exact};

/// Constant term first. Never empty, and the last is not zero unless it is the only one.
type Terms = Vec<Coefficient>;
type Span = Range<usize>;

const ZERO: Coefficient = Exact(Gaussian::ZERO);
const ONE: Coefficient = Exact(Gaussian::ONE);

impl Coefficient {
    fn is_zero(&self) -> bool {
        matches!(self, Exact(value) if value.is_zero())
    }
}

impl Expr {
    /// The value of an expression without names.
    pub fn exact(&self) -> Result<Gaussian> {
        Ok(Expansion::new(None, &[]).polynomial(self)?.coefficients()[0].clone())
    }
}

pub struct Expansion<'a> {
    variable: Option<&'a str>,
    varying: Option<&'a str>,
    values: &'a [(String, Gaussian)],
    steps: Vec<Instruction>,
    work: usize,
}

impl<'a> Expansion<'a> {
    pub fn new(variable: Option<&'a str>, values: &'a [(String, Gaussian)]) -> Self {
        Self { variable, varying: None, values, steps: vec![Instruction::Parameter], work: 0 }
    }

    pub fn polynomial(mut self, expr: &Expr) -> Result<Polynomial> {
        let exact = self.terms(expr)?.into_iter().filter_map(|term| match term {
            Exact(value) => Some(value),
            Computed(_) => None,
        });
        Ok(Polynomial::new(exact.collect()))
    }

    pub fn varying(mut self, expr: &Expr, name: &'a str) -> Result<Varying> {
        self.varying = Some(name);
        let results = self.terms(expr)?.iter().map(|term| self.step_of(term)).collect();
        Ok(Varying { steps: self.steps, results })
    }

    fn terms(&mut self, expr: &Expr) -> Result<Terms> {
        self.exact_terms(expr).map_err(|error| inexact::with_suggestion(error, expr, self.values))
    }

    fn exact_terms(&mut self, expr: &Expr) -> Result<Terms> {
        let span = &expr.span;
        let mut operands = Vec::new();
        for operand in expr.operands() {
            operands.push(self.terms(operand)?);
        }
        let minus_one = || [Exact(-&Gaussian::ONE)];
        match (&expr.node, &operands[..]) {
            (Node::Number(value), _) => Ok(vec![Exact(value.clone())]),
            (Node::Name(name), _) => self.name(name, span),
            (Node::Neg(_), [a]) => self.product(a, &minus_one(), span),
            (Node::Add(..), [a, b]) => self.sum(a, b, span),
            (Node::Sub(..), [a, b]) => {
                self.product(b, &minus_one(), span).and_then(|b| self.sum(a, &b, span))
            }
            (Node::Mul(..), [a, b]) => self.product(a, b, span),
            (Node::Div(_, divisor), [a, b]) => {
                self.reciprocal(b, &divisor.span).and_then(|b| self.product(a, &b, span))
            }
            (Node::Pow(..), [a, b]) if is_zero_to_a_positive_power(a, b) => Ok(vec![ZERO]),
            (Node::Pow(_, exponent), [a, b]) => self.power(a, whole_exponent(b, &exponent.span)?, span),
            (Node::Call(..), [a]) if a.len() > 1 => Err(FormulaError::at(
                span,
                "this is not a polynomial; `fixed` and `roots` take real maps with functions",
            )),
            (Node::Call(Function::Sqrt, _), [a]) => {
                Ok(vec![square_root(&a[0]).ok_or_else(|| inexact::refusal(expr))?])
            }
            (Node::Call(Function::Abs, _), [a]) => {
                Ok(vec![absolute_value(&a[0]).ok_or_else(|| inexact::refusal(expr))?])
            }
            _ => Err(inexact::refusal(expr)),
        }
    }

    fn name(&mut self, name: &str, span: &Span) -> Result<Terms> {
        self.charge(self.values.len(), span)?;
        if self.variable == Some(name) {
            return Ok(vec![ZERO, ONE]);
        } else if self.varying.is_some_and(|varying| same_name(varying, name)) {
            return Ok(vec![Computed(0)]);
        }
        match self.values.iter().rfind(|(given, _)| given == name) {
            Some((_, value)) => Ok(vec![Exact(value.clone())]),
            None => Err(FormulaError::at(span, format!("a number is needed here, not the name {name}"))),
        }
    }

    fn sum(&mut self, a: &[Coefficient], b: &[Coefficient], span: &Span) -> Result<Terms> {
        let (longer, shorter) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let mut sum = longer.to_vec();
        for (term, other) in sum.iter_mut().zip(shorter) {
            *term = self.add(term, other, span)?;
        }
        Ok(trimmed(sum))
    }

    fn product(&mut self, a: &[Coefficient], b: &[Coefficient], span: &Span) -> Result<Terms> {
        let degree = a.len() + b.len() - 2;
        if degree > limits::DEGREE {
            let limit = limits::DEGREE;
            let advice = "for an iterate, type the map itself and raise the period";
            return Err(FormulaError::at(span, format!("the degree is past the limit of {limit}; {advice}")));
        }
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

    /// By repeated squaring, which meets a limit after a few rounds if the result would pass it.
    fn power(&mut self, base: &[Coefficient], exponent: i64, span: &Span) -> Result<Terms> {
        let base = if exponent < 0 { self.reciprocal(base, span)? } else { base.to_vec() };
        let size = exponent.unsigned_abs();
        let mut power = vec![ONE];
        for bit in (0..u64::BITS - size.leading_zeros()).rev() {
            power = self.product(&power, &power, span)?;
            if size >> bit & 1 == 1 {
                power = self.product(&power, &base, span)?;
            }
        }
        Ok(power)
    }

    fn reciprocal(&mut self, divisor: &[Coefficient], span: &Span) -> Result<Terms> {
        match divisor {
            [Exact(value)] => {
                self.charge_for(value, value, span)?;
                Ok(vec![checked(
                    value.recip().ok_or_else(|| FormulaError::at(span, "division by zero"))?,
                    span,
                )?])
            }
            [Computed(step)] => Ok(vec![Computed(self.record(Instruction::Recip(*step)))]),
            _ => Err(FormulaError::at(span, "this divides by the variable, so the map is not a polynomial")),
        }
    }

    fn add(&mut self, a: &Coefficient, b: &Coefficient, span: &Span) -> Result<Coefficient> {
        match (a, b) {
            (zero, other) | (other, zero) if zero.is_zero() => Ok(other.clone()),
            (Exact(a), Exact(b)) => self.charge_for(a, b, span).and_then(|()| checked(a + b, span)),
            _ => self.defer(Instruction::Add, a, b, span),
        }
    }

    fn mul(&mut self, a: &Coefficient, b: &Coefficient, span: &Span) -> Result<Coefficient> {
        match (a, b) {
            (Exact(one), other) | (other, Exact(one)) if *one == Gaussian::ONE => Ok(other.clone()),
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

    fn step_of(&mut self, coefficient: &Coefficient) -> usize {
        match coefficient {
            Exact(value) => self.record(Instruction::Constant(value.approximate())),
            Computed(step) => *step,
        }
    }

    fn record(&mut self, step: Instruction) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    /// Reducing a fraction takes time quadratic in its length.
    fn charge_for(&mut self, a: &Gaussian, b: &Gaussian, span: &Span) -> Result<()> {
        self.charge(((a.bits() + b.bits()) / 64 + 8).pow(2), span)
    }

    fn charge(&mut self, work: usize, span: &Span) -> Result<()> {
        self.work += work;
        if self.work > limits::WORK {
            let message = "multiplying this out is past the limit on work; use fewer digits or fewer terms";
            return Err(FormulaError::at(span, message));
        }
        Ok(())
    }
}

fn trimmed(mut terms: Terms) -> Terms {
    terms.truncate(terms.iter().rposition(|term| !term.is_zero()).unwrap_or(0) + 1);
    terms
}

fn checked(value: Gaussian, span: &Span) -> Result<Coefficient> {
    // A decimal digit is just under 10/3 bits.
    if value.bits() > limits::RESULT_DIGITS * 10 / 3 {
        let limit = limits::RESULT_DIGITS;
        let advice = "use a smaller power or fewer digits";
        return Err(FormulaError::at(
            span,
            format!("the exact value is too large: the limit is {limit} digits; {advice}"),
        ));
    }
    Ok(Exact(value))
}

fn is_zero_to_a_positive_power(base: &[Coefficient], exponent: &[Coefficient]) -> bool {
    matches!((base, exponent), ([base], [Exact(power)]) if base.is_zero() && power.re > Rational::ZERO)
}

fn whole_exponent(exponent: &[Coefficient], span: &Span) -> Result<i64> {
    let message = match exponent {
        [Exact(n)] if n.im.is_zero() && n.re.is_int() => match i64::try_from(n.re.numerator()) {
            Ok(n) => return Ok(n),
            Err(_) => "this power is too large, far past the limits on degree and digits",
        },
        [Exact(_)] => "an exponent must be a whole number, for an exact value and a polynomial",
        [Computed(_)] => "a parameter in an exponent cannot vary over the plane; choose another",
        _ => "the variable is in an exponent, so the map is not a polynomial",
    };
    Err(FormulaError::at(span, message))
}

fn absolute_value(number: &Coefficient) -> Option<Coefficient> {
    let Exact(number) = number else { return None };
    square_root(&Exact(Gaussian::real(number.norm_sqr())))
}

/// The principal root of a real number whose size is the square of a fraction.
fn square_root(square: &Coefficient) -> Option<Coefficient> {
    let Exact(Gaussian { re, im }) = square else { return None };
    let root = Rational::from_parts(re.numerator().unsigned_abs().sqrt().into(), re.denominator().sqrt());
    let unit = if *re < Rational::ZERO { Gaussian::I } else { Gaussian::ONE };
    (im.is_zero() && root.sqr() == re.clone().abs()).then(|| Exact(&unit * &Gaussian::real(root)))
}
