//! The questions that the engine asks of a map.

use std::fmt::Debug;

use num_complex::Complex64;

use super::model::Model;
use crate::formula::Polynomial;
use crate::number::{Ball, Circular, Disc, Gaussian, Rect};
use crate::search::Control;

/// A holomorphic map f. Each method that encloses must hold every value that it is said to.
pub trait Map: Debug + Send + Sync {
    fn degree(&self) -> usize;

    /// Whether f commutes with complex conjugation.
    fn is_real(&self) -> bool;

    /// How many solutions f^steps(z) = z has, with multiplicity, or `u64::MAX` if there are more.
    fn solutions(&self, steps: u32) -> u64;

    /// Every periodic point lies within this distance of 0. It sets the starting box.
    fn bound(&self) -> f64;

    /// An orbit that gets beyond this is not periodic, and no cycle attracts it. Infinite if there is no such test.
    fn escape_radius(&self) -> f64;

    /// The size of the numbers in an orbit. It guides choices, and no proof rests on it.
    fn scale(&self) -> f64;

    /// Whether f stays well inside the range of doubles at that scale.
    fn fits_doubles(&self) -> bool;

    /// The length of the longest number that defines f. Solutions may lie closer together the longer it is,
    /// so this sets how far precision is worth raising.
    fn bits(&self) -> u32;

    /// A polynomial whose zeros are the critical points.
    fn critical_equation(&self) -> Polynomial;

    /// f of a power series, to as many terms, exactly. `None` as soon as `check` refuses a number on the way.
    fn of_series(
        &self,
        series: &[Gaussian],
        check: &dyn Fn(&Gaussian) -> Option<()>,
    ) -> Option<Vec<Gaussian>>;

    /// Encloses f and f′ on a rectangle. This and the methods below need a degree of at least 2.
    fn on_rectangle(&self, w: Rect) -> [Rect; 2];

    fn in_doubles(&self) -> Box<dyn Enclosed<Disc>>;

    fn in_bits(&self, bits: u32) -> Box<dyn Enclosed<Ball>>;

    /// Carries each disc through f^steps, or until it meets one of the `stops`. Discs do not affect each other.
    /// One call serves a whole batch, so the choice of map costs nothing in the inner loop.
    fn carry(&self, discs: &[Disc], steps: u32, stops: &Stops, models: &mut [Model<f64>]);

    /// f^steps and its derivative in plain doubles, for guesses. `None` if the search is halted.
    fn guess(&self, z: Complex64, steps: u32, control: &Control) -> Option<[Complex64; 2]>;
}

/// When a disc is carried no further.
#[derive(Clone, Debug)]
pub struct Stops {
    /// Once it lies outside, or is as large as, the disc of this radius.
    pub escape_radius: f64,
    /// Once it lies higher than where it began, if this is set.
    pub seeks_leaders: bool,
    /// Soon after this is halted.
    pub control: Control,
}

/// A map in disc arithmetic, at one precision.
pub trait Enclosed<E: Circular>: Send + Sync {
    /// Encloses f(disc), with no loss to first order, and bounds |f′| at its centre.
    fn image(&self, disc: &E) -> (E, E::Size);

    fn local(&self, disc: &E) -> Local<E>;

    /// At most `count` Taylor coefficients at the point `z`, constant term first, and a bound of the rest of
    /// the series within `reach` of it. `None` if the search is halted.
    fn expand(&self, z: &E, count: usize, reach: E::Size, control: &Control) -> Option<(Vec<E>, E::Size)>;
}

/// What f does near the centre z of a disc D.
pub struct Local<E> {
    /// Encloses f(z).
    pub value: E,
    /// Encloses f′(D).
    pub slope: E,
}
