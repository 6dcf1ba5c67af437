//! Pictures that are proofs: cells of either plane that escape, are attracted, or stay unknown.
//!
//! `classifier` decides one cell, with `critical` for the parameter plane. `extent` finds what to cover, `grid`
//! subdivides it, `problem` counts the area, and `persistence` finds a box of parameters about one. docs/soundness.md
//! gives the argument.

mod classifier;
mod critical;
mod extent;
mod grid;
mod listing;
mod persistence;
mod problem;
#[cfg(test)]
mod tests;

pub use classifier::{Cell, CellFate, Classifier, Evidence};
pub use grid::{Grid, Tiling};
pub use persistence::Persistence;
pub use problem::{CellsProblem, CellsRequest, Classification, Share};
