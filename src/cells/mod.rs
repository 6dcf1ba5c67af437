//! Pictures that are proofs: cells of either plane that escape, are attracted, or stay unknown.
//!
//! `classifier` has a cell decided by `dynamical`, or by `parameter` with the help of `critical`. `extent` finds what to
//! cover, `grid` subdivides it, `problem` counts the area, `listing` gives the cells in order, and `persistence` finds a
//! box of parameters about one. docs/soundness.md gives the argument.

mod cell;
mod classifier;
mod critical;
mod dynamical;
mod extent;
mod grid;
mod listing;
mod parameter;
mod persistence;
mod problem;
#[cfg(test)]
mod tests;

pub use cell::{Cell, CellFate};
pub use classifier::{Classifier, Evidence};
pub use grid::{Grid, Tiling};
pub use listing::Listing;
pub use persistence::Persistence;
pub use problem::{CellsProblem, CellsRequest, Classification, Share};
