//! The cycles of a polynomial or a rational map. docs/soundness.md gives the argument from end to end.
//!
//! `explore` decides one box, `prove` turns what is left into certificates, `critical` finds
//! attracting cycles without a search, and `solve` chooses among them.

mod critical;
mod distinct;
mod enclosure;
mod equation;
mod explore;
mod found;
mod hard;
mod journal;

pub mod limits;
mod linear;
mod outskirts;
mod patch;
mod problem;
mod prove;
mod region;
mod request;
mod solution;
mod solve;
mod statement;
mod subdivide;
#[cfg(test)]
mod tests;
mod unresolved;

pub use enclosure::Enclosure;
pub use explore::{BoxOrDisc, Explorer, Inspection, Phases};

pub use journal::{HardStep, Journal, Retrace};
use patch::Patch;
pub use problem::Problem;
pub use prove::{Cluster, Cycle, Kind};
pub use region::Visit;
pub use request::{Find, Method, Period, Request, Tests};
pub use solution::Solution;
pub use unresolved::{Cause, Unresolved};
