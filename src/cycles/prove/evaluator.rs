//! The map in disc arithmetic at one precision, with what every loop over an orbit needs.

use crate::holomorphic::{Chart, Charted, Enclosed, IN_THE_PLANE, Local, Map, Passage};
use crate::number::{Ball, Circular, DOUBLE_BITS, DOUBLE_DOUBLE_BITS, Magnitude, Size};
use crate::search::Control;

pub struct Evaluator<E: Circular> {
    pub enclosed: Box<dyn Enclosed<E>>,
    pub bits: u32,
    /// The relative size of a rounding error.
    pub roundoff: E::Size,
    pub control: Control,
    /// These are the map's own: see [`Map`].
    pub is_real: bool,
    pub scale: E::Size,
    pub escape_radius: Option<E::Size>,
    /// The inverse of the scale.
    far_scale: E::Size,
}

/// Long integers are quickest just under a whole number of words.
pub fn next_precision(bits: u32) -> u32 {
    if bits == DOUBLE_BITS { DOUBLE_DOUBLE_BITS } else { (2 * bits).max(248) }
}

impl<E: Circular> Evaluator<E> {
    pub fn new(f: &dyn Map, enclosed: Box<dyn Enclosed<E>>, bits: u32, control: &Control) -> Self {
        Self {
            enclosed,
            bits,
            roundoff: Size::above(Magnitude::two_to(-i64::from(bits))),
            control: control.clone(),
            is_real: f.is_real(),
            scale: Size::of(f.scale()),
            escape_radius: f.escape_radius().map(Size::of),
            far_scale: Size::of(f.scale().recip()),
        }
    }

    /// `None` once the search is halted. Every loop over an orbit or a series asks at each step.
    #[inline]
    pub fn proceed(&self, step: usize) -> Option<()> {
        if self.bits <= DOUBLE_DOUBLE_BITS { self.control.proceed_at(step) } else { self.control.proceed() }
    }

    pub fn import(&self, ball: &Ball) -> E {
        E::from_ball(ball, self.bits)
    }

    /// Whether every orbit from the disc is proved to escape.
    pub fn has_escaped(&self, disc: &E) -> bool {
        self.escape_radius.is_some_and(|radius| disc.lower() > radius)
    }

    /// The size of the numbers in a chart.
    #[inline]
    pub fn scale_in(&self, chart: Chart) -> E::Size {
        if chart == Chart::Plane { self.scale } else { self.far_scale }
    }

    /// Whether the disc is too large or too far out to be worth iterating.
    #[inline]
    pub fn has_lost(&self, disc: &E, chart: Chart) -> bool {
        let is_near = match self.escape_radius {
            Some(_) => disc.upper() < self.scale + self.scale,
            None => disc.radius() < disc.centre().upper() + self.scale_in(chart),
        };
        !is_near
    }

    /// The disc's chart, and the one that suits its image.
    #[inline]
    pub fn passage(&self, disc: &Charted<E>) -> Passage {
        if self.escape_radius.is_some() {
            return IN_THE_PLANE;
        }
        [disc.chart, self.enclosed.chart_after(&disc.at.centre(), disc.chart)]
    }

    #[inline]
    pub fn local(&self, disc: &E, passage: Passage) -> Option<Local<E>> {
        self.enclosed.local(disc, passage)
    }

    /// The image in the chart that suits it. `None` if the disc is too large for that.
    #[inline]
    pub fn image(&self, disc: &Charted<E>) -> Option<Charted<E>> {
        let passage = self.passage(disc);
        Some(Charted { chart: passage[1], at: self.enclosed.image(&disc.at, passage)?.0 })
    }
}
