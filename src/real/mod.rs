//! Real maps in several variables: periodic points, roots, and inverses.
//!
//! Every solution in the box lies in a listed point or an unresolved region. Each listed point's box
//! holds exactly one solution, a simple one. It is in the box searched, unless its place is doubtful.

mod cell;
mod certify;
mod chain;
mod cycles;
mod edge;
mod escape;
mod expanded;
mod gather;
mod harvest;
mod inspect;
mod inversion;
mod invertible;
mod matrix;
mod models;
mod newton;
mod obstacle;
mod pieces;
mod point;
mod problem;
mod region;
mod relaxation;
mod request;
mod sharp;
mod sieve;
mod simplex;
mod solution;
mod stability;
mod statement;
mod step;
mod stoppable;
mod system;
mod tape;
#[cfg(test)]
mod tests;

pub use cell::Cell;
pub use edge::EdgePosition;
pub use inspect::{Band, Cone};
pub use inversion::{Inverse, InverseTerm, Inversion};
pub use obstacle::Obstacle;
pub use point::{Periodicity, SimplePoint};
pub use problem::RealProblem;
pub use region::{Existence, UnresolvedCell};
pub use request::{Goal, RealRequest, RootMethod};
pub use solution::RealSolution;
pub use stability::Stability;
pub use step::{RealExplorer, RealInspection, Test};
