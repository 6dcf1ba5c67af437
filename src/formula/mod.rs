//! The formula language: text to expressions, and expressions to exact polynomials.

mod expr;
mod polynomial;

pub use expr::{Expr, Function, Node};
pub use polynomial::Polynomial;
