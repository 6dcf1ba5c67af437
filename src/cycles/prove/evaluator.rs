//! The map in disc arithmetic at one precision, with what every loop over an orbit needs.

use crate::holomorphic::{Enclosed, Local, Map};
use crate::number::{Ball, Circular, DOUBLE_BITS, Magnitude, Size};
use crate::search::Control;

pub struct Evaluator<E: Circular> {
    pub enclosed: Box<dyn Enclosed<E>>,
    pub bits: u32,
    pub control: Control,
    /// These are the map's own: see [`Map`].
    pub is_real: bool,
    pub bound: E::Size,
    pub scale: E::Size,
    escape_radius: Option<E::Size>,
}

/// Long integers are quickest just under a whole number of words.
pub fn next_precision(bits: u32) -> u32 {
    (2 * bits).max(124)
}

impl<E: Circular> Evaluator<E> {
    pub fn new(f: &dyn Map, enclosed: Box<dyn Enclosed<E>>, bits: u32, control: &Control) -> Self {
        Self {
            enclosed,
            bits,
            control: control.clone(),
            is_real: f.is_real(),
            bound: Size::of(f.bound()),
            scale: Size::of(f.scale()),
            escape_radius: f.escape_radius().is_finite().then(|| Size::of(f.escape_radius())),
        }
    }

    /// `None` once the search is halted. Every loop over an orbit or a series asks at each step.
    #[inline]
    pub fn proceed(&self, step: usize) -> Option<()> {
        if self.bits == DOUBLE_BITS { self.control.proceed_at(step) } else { self.control.proceed() }
    }

    pub fn import(&self, ball: &Ball) -> E {
        E::from_ball(ball, self.bits)
    }

    /// The relative size of a rounding error, to the given power.
    pub fn roundoff(&self, power: f64) -> E::Size {
        Size::above(Magnitude::two_to(-(f64::from(self.bits) * power) as i64))
    }

    /// Whether every orbit from the disc is proved to escape.
    pub fn has_escaped(&self, disc: &E) -> bool {
        self.escape_radius.is_some_and(|radius| disc.lower() > radius)
    }

    /// Whether the disc is too large or too far out to be worth iterating.
    #[inline]
    pub fn has_lost(&self, disc: &E) -> bool {
        let is_near = disc.upper() < self.scale + self.scale;
        !is_near
    }

    #[inline]
    pub fn local(&self, disc: &E) -> Local<E> {
        self.enclosed.local(disc)
    }

    #[inline]
    pub fn image(&self, disc: &E) -> E {
        self.enclosed.image(disc).0
    }
}
