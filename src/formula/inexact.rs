//! Irrational constants, which a polynomial cannot hold, and the decimals to offer in their place.

use num_complex::Complex64;

use super::{Expr, FormulaError, Function, Node};
use crate::number::Gaussian;

const CAUSE: &str = "this is not known to be a fraction, which a proof needs; write it as a decimal";

pub fn refusal(expr: &Expr) -> FormulaError {
    FormulaError::at(&expr.span, CAUSE)
}

/// Widens a refusal of part of `expr` to the whole, if that is a constant like `exp(2πi/3)`, and adds its value.
pub fn with_suggestion(error: FormulaError, expr: &Expr, values: &[(String, Gaussian)]) -> FormulaError {
    let is_irrational = error.message.starts_with(CAUSE) && matches!(expr.node, Node::Call(..) | Node::Pi);
    match is_irrational.then(|| approximate(expr, values)).flatten().filter(|value| value.is_finite()) {
        Some(value) if value.im == 0.0 => {
            FormulaError::at(&expr.span, format!("{CAUSE}, such as {}", value.re))
        }
        Some(value) => FormulaError::at(&expr.span, format!("{CAUSE}, such as ({value})")),
        None => error,
    }
}

fn approximate(expr: &Expr, values: &[(String, Gaussian)]) -> Option<Complex64> {
    let of = |operand| approximate(operand, values);
    Some(match &expr.node {
        Node::Number(value) => value.approximate(),
        Node::Pi => std::f64::consts::PI.into(),
        Node::Name(name) => values.iter().find(|(given, _)| given == name)?.1.approximate(),
        // Unlike negation, this leaves a real number above the branch cuts.
        Node::Neg(a) => Complex64::ZERO - of(a)?,
        Node::Add(a, b) => of(a)? + of(b)?,
        Node::Sub(a, b) => of(a)? - of(b)?,
        Node::Mul(a, b) => of(a)? * of(b)?,
        Node::Div(a, b) => of(a)? / of(b)?,
        Node::Pow(a, b) => of(a)?.powc(of(b)?),
        Node::Call(Function::Sqrt, a) => of(a)?.sqrt(),
        Node::Call(Function::Exp, a) => of(a)?.exp(),
        Node::Call(Function::Log, a) => of(a)?.ln(),
        Node::Call(Function::Sin, a) => of(a)?.sin(),
        Node::Call(Function::Cos, a) => of(a)?.cos(),
        Node::Call(Function::Tan, a) => of(a)?.tan(),
        Node::Call(Function::Asin, a) => of(a)?.asin(),
        Node::Call(Function::Acos, a) => of(a)?.acos(),
        Node::Call(Function::Atan, a) => of(a)?.atan(),
        Node::Call(Function::Sinh, a) => of(a)?.sinh(),
        Node::Call(Function::Cosh, a) => of(a)?.cosh(),
        Node::Call(Function::Tanh, a) => of(a)?.tanh(),
        Node::Call(Function::Abs, a) => of(a)?.norm().into(),
    })
}
