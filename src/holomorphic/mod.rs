//! Holomorphic maps, apart from any text: what the engine asks of one, and how a polynomial answers.
//!
//! `approximate`, `attractor` and `slice` are their counterparts in floating point, for pictures.

mod approximate;
mod attractor;
pub mod height;
mod map;
mod model;
mod polynomial;
mod slice;

pub use approximate::Approximate;
pub use attractor::Attractor;
pub use map::{Enclosed, Local, Map, Stops};
pub use model::{FLOOR, Model};
pub use polynomial::PolynomialMap;
pub use slice::{Slice, difference_step};
