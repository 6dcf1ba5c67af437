//! Why a part of a formula is refused.

use crate::formula::{Expr, FormulaError};

pub const LARGEST_POWER: u32 = 1_000_000;

#[derive(Clone, Debug, thiserror::Error)]
pub enum Fault {
    #[error("a real map cannot hold an imaginary number")]
    Imaginary,
    #[error("newton(p) is a complex map; for real zeros, seek the roots of the function itself")]
    Newton,
    #[error("`{0}` is not a variable of the box, and no parameter has that name")]
    UnknownName(String),
    /// Proved.
    #[error("this is undefined: it divides by zero or leaves a function's domain")]
    Undefined,
    /// Neither proved nor disproved, as of 1/sin(π) and √(π − π).
    #[error(
        "this may be undefined: a constant in it is too near a pole or the edge of a function's domain to \
         tell; write the value that you mean"
    )]
    MayBeUndefined,
    #[error("a power of a negative number needs a whole constant as its exponent")]
    NegativeBase,
    /// Only a whole exponent gives a negative base a power, so the domain is in doubt.
    #[error("this exponent may be a whole number: write it as one")]
    MayBeWhole,
    #[error("an exponent may be at most {LARGEST_POWER} in size")]
    LargeExponent,
    #[error("a constant here, and each step on the way to it, must be below 1.8e308 in size")]
    Overflow,
    #[error("the reading was stopped")]
    Stopped,
}

impl Fault {
    pub fn at(self, expr: &Expr) -> FormulaError {
        FormulaError::at(&expr.span, self.to_string())
    }
}
