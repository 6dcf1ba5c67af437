//! A family's coefficients as functions of one parameter: a list of operations, which pictures run in floating point.

use num_complex::Complex64;

use super::{Function, constant};
use crate::number::ClosedForm;

/// One operation, whose operands are the results of earlier ones.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Instruction {
    Parameter,
    /// Its nearest doubles, and its index among the exact constants.
    Constant(Complex64, usize),
    Add(usize, usize),
    Mul(usize, usize),
    Recip(usize),
    Call(Function, usize),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Varying {
    pub(super) steps: Vec<Instruction>,
    pub(super) constants: Vec<ClosedForm>,
    /// The step that gives each coefficient, constant term first.
    pub(super) numerator: Vec<usize>,
    /// Empty for a family of polynomials. The two may have a common factor.
    pub(super) denominator: Vec<usize>,
}

impl Varying {
    pub fn is_polynomial(&self) -> bool {
        self.denominator.is_empty()
    }

    /// How many coefficients the numerator has.
    pub fn numerator_terms(&self) -> usize {
        self.numerator.len()
    }

    /// Replaces `out` by the coefficients at `value`: the numerator's and then the denominator's, constant term first.
    /// The last may be zero, and any may be infinite or NaN where the formula divides by the parameter.
    pub fn coefficients(&self, value: Complex64, out: &mut Vec<Complex64>) {
        out.clear();
        for step in &self.steps {
            out.push(match *step {
                Instruction::Parameter => value,
                Instruction::Constant(constant, _) => constant,
                Instruction::Add(a, b) => out[a] + out[b],
                Instruction::Mul(a, b) => out[a] * out[b],
                Instruction::Recip(a) => out[a].inv(),
                Instruction::Call(function, a) => constant::approximate(function, out[a]),
            });
        }
        for &result in self.numerator.iter().chain(&self.denominator) {
            out.push(out[result]);
        }
        out.drain(..self.steps.len());
    }
}
