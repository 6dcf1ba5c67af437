//! The cycles of a complex polynomial. docs/soundness.md gives the argument from end to end.
//!
//! `explore` decides one box, `prove` turns what is left into certificates, `critical` finds
//! attracting cycles without a search, and `solve` chooses among them.

mod critical;
mod distinct;
mod enclosure;
mod escape;
mod explore;
mod leader;
pub mod limits;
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

pub use crate::search::{Error, Field};
pub use enclosure::Enclosure;
pub use explore::{BoxOrDisc, Explorer, Inspection, Phases};
#[cfg(any(test, feature = "internals"))]
pub use explore::{Kernel, Model};
use patch::Patch;
pub use problem::Problem;
pub use prove::{Cluster, Cycle, Kind};
pub use region::Visit;
pub use request::{Find, Method, Period, Request, Tests};
pub use solution::{Solution, Unresolved};
pub use statement::grouped;
