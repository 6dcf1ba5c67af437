//! Functions of a number: exactly, and in floating point for the parameter plane.

use num_complex::Complex64;

use super::Function;
use crate::number::ClosedForm;

/// The principal value, or why there is none.
pub fn apply(function: Function, x: &ClosedForm) -> Result<ClosedForm, &'static str> {
    const POLE: &str = "the function has a pole here, or too near to tell";
    const BRANCH: &str = "the argument cannot be told from zero or from a branch cut; write it more simply";
    match function {
        Function::Exp => Ok(x.exp()),
        Function::Sin => Ok(x.sin()),
        Function::Cos => Ok(x.cos()),
        Function::Sinh => Ok(x.sinh()),
        Function::Cosh => Ok(x.cosh()),
        Function::Tan => x.sin().over(&x.cos()).ok_or(POLE),
        Function::Tanh => x.sinh().over(&x.cosh()).ok_or(POLE),
        Function::Log if x.is_zero() => Err("zero has no logarithm"),
        Function::Log => x.log().ok_or(BRANCH),
        Function::Sqrt => x.sqrt().ok_or(BRANCH),
        Function::Abs => x.abs().ok_or(BRANCH),
        Function::Atan if (&(x * x) + &ClosedForm::ONE).is_zero() => Err(POLE),
        Function::Atan => x.atan().ok_or(BRANCH),
        Function::Asin => x.asin().ok_or(BRANCH),
        Function::Acos => x.acos().ok_or(BRANCH),
    }
}

pub fn approximate(function: Function, x: Complex64) -> Complex64 {
    // This turns −0 into +0, which leaves a real number above the cut.
    let x = x + Complex64::ZERO;
    match function {
        Function::Sqrt => x.sqrt(),
        Function::Exp => x.exp(),
        Function::Log => x.ln(),
        Function::Sin => x.sin(),
        Function::Cos => x.cos(),
        Function::Tan => x.tan(),
        Function::Asin => x.asin(),
        Function::Acos => x.acos(),
        Function::Atan => x.atan(),
        Function::Sinh => x.sinh(),
        Function::Cosh => x.cosh(),
        Function::Tanh => x.tanh(),
        Function::Abs => x.norm().into(),
    }
}
