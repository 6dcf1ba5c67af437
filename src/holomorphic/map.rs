//! The questions that the engine asks of a map.

use std::fmt::Debug;

use num_complex::Complex64;

use super::{Chart, Coefficients, Model, Passage};
use crate::number::{Ball, Circular, Disc, DoubleDisc, Rect};
use crate::search::Control;

/// A holomorphic map f. Each method that encloses must hold every value that it is said to.
pub trait Map: Debug + Send + Sync {
    fn coefficients(&self) -> &Coefficients;

    /// An orbit that gets beyond this is not periodic, and no cycle attracts it. `None` if nothing escapes:
    /// then the map acts on the sphere, and infinity is a point like any other.
    fn escape_radius(&self) -> Option<f64>;

    /// The size of the numbers in an orbit. It guides choices, and no proof rests on it.
    fn scale(&self) -> f64;

    /// Whether f stays well inside the range of doubles at that scale.
    fn fits_doubles(&self) -> bool;

    /// Encloses f and f′ on a rectangle. This and the methods below need a degree of at least 2.
    fn on_rectangle(&self, w: Rect) -> [Rect; 2];

    fn in_doubles(&self) -> Box<dyn Enclosed<Disc>>;

    fn in_double_doubles(&self) -> Box<dyn Enclosed<DoubleDisc>>;

    fn in_bits(&self, bits: u32) -> Box<dyn Enclosed<Ball>>;

    /// Carries each disc of the plane through f^steps, or until it meets one of the `stops`. Discs do not affect each
    /// other. One call serves a whole batch, so the choice of map costs nothing in the inner loop.
    fn carry(&self, discs: &[Disc], steps: u32, stops: &Stops, models: &mut [Model<f64>]);

    /// f^steps and its derivative in plain doubles, for guesses. `None` if the search is halted.
    fn guess(&self, z: Complex64, steps: u32, control: &Control) -> Option<[Complex64; 2]>;

    fn degree(&self) -> usize {
        self.coefficients().exact.degree()
    }

    /// Whether f is proved to commute with complex conjugation.
    fn is_real(&self) -> bool {
        self.coefficients().is_real
    }

    fn bits(&self) -> u32 {
        self.coefficients().bits
    }

    fn is_on_sphere(&self) -> bool {
        self.escape_radius().is_none()
    }

    /// How many solutions f^steps(z) = z has, with multiplicity, or `u64::MAX` if there are more.
    fn solutions(&self, steps: u32) -> u64 {
        (self.degree() as u64).saturating_pow(steps).saturating_add(self.is_on_sphere().into())
    }

    /// With multiplicity. No more cycles than this fail to repel (Douady, Shishikura).
    fn critical_points(&self) -> usize {
        if self.is_on_sphere() { 2 * self.degree() - 2 } else { self.degree() - 1 }
    }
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

/// A map in disc arithmetic, at one precision. Its methods read f in the charts of a `Passage`, and return `None`
/// if the disc may hold a pole of that reading. A polynomial is read in the plane alone.
pub trait Enclosed<E: Circular>: Send + Sync {
    /// The chart that suits the image of the point `z`. No proof rests on the choice.
    fn chart_after(&self, z: &E, chart: Chart) -> Chart;

    /// Encloses f(disc), with no loss to first order, and estimates |f′| there.
    fn image(&self, disc: &E, passage: Passage) -> Option<(E, E::Size)>;

    fn local(&self, disc: &E, passage: Passage) -> Option<Local<E>>;

    /// Q′/Q at the centre of a disc of the plane, for the denominator Q. Only a guide.
    fn pole_term(&self, disc: &E) -> Option<E>;

    /// At most `count` Taylor coefficients at the point `z`, constant term first, and a bound of the rest of the
    /// series within `reach` of it. `None` also if the search is halted.
    fn expand(
        &self,
        z: &E,
        passage: Passage,
        count: usize,
        reach: E::Size,
        control: &Control,
    ) -> Option<(Vec<E>, E::Size)>;
}

/// What f does near the centre z of a disc D.
pub struct Local<E> {
    /// Encloses f(z).
    pub value: E,
    /// Encloses f′(D).
    pub slope: E,
}
