//! A family's coefficients as quick floating-point functions of one parameter, for pictures.

use num_complex::Complex64;

/// One operation, whose operands are the results of earlier ones.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Instruction {
    Parameter,
    Constant(Complex64),
    Add(usize, usize),
    Mul(usize, usize),
    Recip(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Varying {
    pub(super) steps: Vec<Instruction>,
    /// The step that gives each coefficient, constant term first.
    pub(super) results: Vec<usize>,
}

impl Varying {
    /// Replaces `out` by the coefficients at `value`, constant term first. The last may be zero, and
    /// any may be infinite or NaN where the formula divides by the parameter.
    pub fn coefficients(&self, value: Complex64, out: &mut Vec<Complex64>) {
        out.clear();
        for step in &self.steps {
            out.push(match *step {
                Instruction::Parameter => value,
                Instruction::Constant(constant) => constant,
                Instruction::Add(a, b) => out[a] + out[b],
                Instruction::Mul(a, b) => out[a] * out[b],
                Instruction::Recip(a) => out[a].inv(),
            });
        }
        for &result in &self.results {
            out.push(out[result]);
        }
        out.drain(..self.steps.len());
    }
}
