//! From a box that was not discarded to a certified cycle or cluster.

mod cluster;
mod cycle;
mod examine;
mod map;
mod orbit;
pub(super) mod rational;
mod resolve;
mod series;

pub use cluster::Cluster;
pub(super) use cycle::{Certifier, Guess};
pub use cycle::{Cycle, Kind};
pub(super) use map::{Evaluator, Local};
pub(super) use resolve::Resolver;

/// Long integers are quickest just under a whole number of words.
fn next_precision(bits: u32) -> u32 {
    (2 * bits).max(124)
}
