//! The certificates: of a cycle, of a cluster, and by exact arithmetic.

mod cluster;
mod cycle;
mod evaluator;
mod orbit;
pub(super) mod rational;
pub(super) mod series;
mod start;

pub use cluster::Cluster;
pub(super) use cluster::Group;
pub(super) use cycle::{Certifier, Guess};
pub use cycle::{Cycle, Kind};
pub(super) use evaluator::{Evaluator, next_precision};
