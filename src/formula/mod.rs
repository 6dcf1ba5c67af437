//! The formula language: text to expressions, and expressions to exact polynomials.
//!
//! `lexer` cuts the text into tokens, `heading` takes off a leading `f(z) =`, `words` decides what
//! each run of letters means, `parser` builds the [`Expr`] and `expand` multiplies it out.

mod characters;
mod error;
mod expand;
mod expr;
mod family;
mod heading;
mod inexact;
mod latex;
mod lexer;
pub mod limits;
mod literal;
mod parser;
mod polynomial;
mod read;
#[cfg(test)]
mod tests;
mod token;
mod varying;
mod words;

pub use error::{Error, Result};
pub use expr::{Expr, Function, Node};
pub use family::Family;
pub use polynomial::Polynomial;
pub use read::{assignment, constant, parse_components, parse_equations, range, real_constant};
pub use varying::Varying;
pub use words::same_name;
