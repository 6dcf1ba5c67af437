//! Enclosures of a solution that are narrower than the spacing of doubles.

use super::Cell;
use super::newton::Linear;
use super::system::System;
use crate::number::{Interval, Rational, exactly};

/// Each step gains about as many digits as doubles have, unless the Jacobian is badly conditioned.
const MOST_STEPS: usize = 200;

/// The box centre + offsets.
pub struct Sharp {
    centre: Vec<Rational>,
    /// Bounded, and each holds zero.
    pub offsets: Cell,
}

impl Sharp {
    /// The box must be bounded.
    pub fn of(cell: &Cell) -> Self {
        Self::new(std::iter::repeat(Rational::ZERO), cell)
    }

    fn new(origin: impl Iterator<Item = Rational>, offsets: &Cell) -> Self {
        let centre = origin.zip(offsets.iter()).map(|(origin, offset)| origin + exactly(offset.mid()));
        Self { centre: centre.collect(), offsets: offsets.zip(&offsets.centre(), |x, m| x - m) }
    }

    pub fn sides(&self) -> impl Iterator<Item = [Rational; 2]> {
        let side = |(m, offset): (&Rational, &Interval)| [m + exactly(offset.lo()), m + exactly(offset.hi())];
        self.centre.iter().zip(self.offsets.iter()).map(side)
    }

    pub fn enclosure(&self) -> Cell {
        self.sides().map(|side| Interval::spanning(&side)).collect()
    }

    /// Narrows it about the solution that it holds, until that `is_enough` or it shrinks no more.
    pub fn narrowed(mut self, system: &System, is_enough: impl Fn(&Self) -> bool) -> Self {
        for _ in 0..MOST_STEPS {
            if is_enough(&self) {
                break;
            }
            let Some(narrower) = self.step(system) else { break };
            self = narrower;
        }
        self
    }

    /// Krawczyk's operator about an exact centre. Only g(m) needs more than doubles: the rest is small.
    fn step(&self, system: &System) -> Option<Self> {
        let Linear { centre, slope, .. } = system.linearise(&self.enclosure())?;
        let linear = Linear::new(centre, system.precise_residual(&self.centre)?, slope);
        let offsets = linear.krawczyk_offsets(&self.offsets).intersect(&self.offsets)?;
        let has_shrunk = offsets.diameter() < 0.9 * self.offsets.diameter();
        has_shrunk.then(|| Self::new(self.centre.iter().cloned(), &offsets))
    }
}
