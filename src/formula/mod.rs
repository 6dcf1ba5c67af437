//! The formula language: text to expressions, and expressions to exact rational functions.
//!
//! `lexer` cuts the text into tokens, `heading` takes off a leading `f(z) =`, `words` decides what each
//! run of letters means, `ambiguity` refuses what has two readings, and `parser` builds the [`Expr`].
//! `values` writes abbreviations out, `expand` multiplies out, and `spelling` says how the text was read.

mod ambiguity;
mod characters;
mod common_factor;
mod components;
mod constant;
mod critical_orbit;
mod error;
mod expand;
mod expr;
mod family;
mod heading;
mod latex;
mod lexer;
pub mod limits;
mod literal;
mod parser;
mod polynomial;
mod polynomial_family;
mod read;
mod real;
mod slice;
mod spelling;
mod terms;
#[cfg(test)]
mod tests;
mod token;
mod values;
mod varying;
mod words;

pub use critical_orbit::{CriticalOrbit, divisors};
pub use error::{FormulaError, Misreading, Result, SourceText};
pub use expr::{Expr, Function, Node};
pub use family::Family;
pub use heading::Form;
pub use lexer::LINE_BREAK;
pub use polynomial::{Afford, Polynomial, RationalFunction};
pub use polynomial_family::{PolynomialFamily, Work};
pub use read::{assignment, closed_form, constant, range, real_constant, value};
pub use real::{RealMap, RealTexts, variables};
pub use slice::{FamilyText, ReadFamily};
pub use spelling::Reading;
pub use varying::Varying;
pub use words::{FUNCTION_NAMES, same_name};
