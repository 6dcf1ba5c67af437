//! Holomorphic maps, apart from any text: what the engine asks of one, and how a polynomial and a rational map
//! answer. `sketch` has their counterparts in floating point, for pictures.

mod chart;
mod coefficients;
pub mod height;
mod lanes;
mod map;
mod model;
mod polynomial;
mod rational;
mod sketch;

pub use chart::{Chart, Charted, IN_THE_PLANE, Passage};
pub use coefficients::{Coefficients, Jet};
pub use map::{Enclosed, Local, Map, Stops};
pub use model::{FLOOR, Model};
pub use polynomial::PolynomialMap;
pub use rational::RationalMap;
pub use sketch::{
    Approximate, Attractor, INFINITY, Sketch, Slice, SphereAttractor, SphereMap, Spot, difference_step,
};
