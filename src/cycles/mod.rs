//! The cycles of a polynomial or a rational map. docs/soundness.md gives the argument from end to end.
//!
//! `explore` decides one box, `prove` turns what is left into certificates, `critical` finds
//! attracting cycles without a search, and `solve` chooses among them.

mod certifying;
mod critical;
mod distinct;
mod equation;
mod explore;
mod fine;
mod found;
mod hard;
mod journal;
pub mod limits;
mod linear;
mod missing;
mod outskirts;
mod problem;
mod prove;
mod race;
mod region;
mod request;
mod solution;
mod solve;
mod statement;
mod subdivide;
#[cfg(test)]
mod tests;
mod unresolved;

pub use crate::holomorphic::Enclosure;
pub use explore::{BoxOrDisc, Explorer, Inspection, Phases};
pub use journal::{HardStep, Journal, Retrace};
pub use problem::Problem;
pub use prove::{Cluster, Cycle, Kind};
pub use region::Visit;
pub use request::{Find, Method, Period, Request, Tests};
pub use solution::Solution;
pub use unresolved::{Cause, Unresolved};
