//! Holomorphic maps, apart from any text: what the engine asks of one, and how a polynomial and a rational map
//! answer. `sketch` has their counterparts in floating point, for pictures.

mod chart;
mod coefficients;
mod cover;
mod enclosure;
mod family;
pub mod height;
mod lanes;
mod map;
mod model;
mod polynomial;
mod rational;
pub mod rays;
mod series;
mod sketch;

pub use chart::{Chart, Charted, IN_THE_PLANE, Passage};
pub use coefficients::{Coefficients, Jet};
pub use cover::{cover, snug_cover};
pub use enclosure::Enclosure;
pub use family::{
    Attraction, CycleGuess, FamilyMap, Fate, InParameter, LongFamily, LongMember, Reached, Relation, Start,
    Trial, connectedness_bound, critical_bound, escape_bound,
};
pub use map::{Enclosed, Local, Map, Stops};
pub use model::{FLOOR, Model};
pub use polynomial::PolynomialMap;
pub use rational::RationalMap;
pub use series::{Series, home_in};
pub use sketch::{
    Approximate, Attractor, CriticalPoints, INFINITY, OrbitFate, Sketch, Slice, SphereAttractor, SphereMap,
    Spot, difference_step,
};
