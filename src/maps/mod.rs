//! Real maps in several variables: periodic points, roots, and inverses.
//!
//! Every solution in the box lies in a listed point or an unresolved region. Each listed point's box
//! holds exactly one solution, a simple one. It is in the box searched, unless its place is doubtful.

mod cell;
mod certify;
mod chain;
mod cycles;
mod edge;
mod gather;
mod harvest;
mod inspect;
mod inversion;
mod invertible;
mod matrix;
mod models;
mod newton;
mod obstacle;
mod point;
mod problem;
mod region;
mod request;
mod sharp;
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
pub use edge::Place;
pub use inspect::{Band, Cone};
pub use inversion::{Inverse, Inversion, Term};
pub use obstacle::Obstacle;
pub use point::{Orbit, Point};
pub use problem::Problem;
pub use region::Region;
pub use request::{Command, Method, Request};
pub use solution::Solution;
pub use stability::Kind;
pub use step::{Explorer, Inspection, Test};
