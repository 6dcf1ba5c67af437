//! Explore in the parameter plane: the centres and the Misiurewicz points of a family of polynomials.
//!
//! `condition` states the equations, `explore` decides one box in doubles, `hard` the boxes that it hands on, and
//! `solve` runs both. `snap` certifies one parameter near a guess, which `rough` may supply. docs/soundness.md gives
//! the argument.

mod condition;
mod explore;
mod found;
mod hard;
mod precise;
mod problem;
mod rough;
mod snap;
mod solve;
mod statement;
#[cfg(test)]
mod tests;

pub use condition::Condition;
pub use explore::{ParameterExplorer, Root, tight_cover};
pub use found::{Centres, Parameter};
pub use problem::{CentresProblem, CentresRequest};
pub use snap::{Landmark, Snapped, certify_near, snap};
