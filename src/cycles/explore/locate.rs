//! Where the solution in an accepted box is.

use num_complex::Complex64;

use super::Explorer;
use super::shape::BoxOrDisc;
use crate::cycles::Method;
use crate::number::{Disc, Rect};
use crate::search::Theorem;

const MOST_NEWTON_STEPS: usize = 8;

impl Explorer {
    /// The set in which `proof` showed the box's solution to be the only one, and a guess at it.
    pub(in crate::cycles) fn locate(&self, cell: Rect, proof: Theorem) -> (BoxOrDisc, Disc) {
        let domain = if self.method == Method::Poster {
            BoxOrDisc::Rect(cell)
        } else {
            BoxOrDisc::Disc(self.cover(&cell))
        };
        let mut guess = domain.centre();
        if proof == Theorem::Banach {
            let phases = self.explore_attracting(domain);
            guess = phases.contractions.last().or(phases.inflations.last()).map_or(guess, BoxOrDisc::centre);
        }
        (domain, Disc { centre: self.polish(guess, domain.diameter()), radius: 0.0 })
    }

    /// Newton's method in plain doubles. It converges quadratically on the scale of the accepted
    /// box, so a step of 10^-6 of that leaves little for the certificate's own steps to do.
    fn polish(&self, mut z: Complex64, scale: f64) -> Complex64 {
        for _ in 0..MOST_NEWTON_STEPS {
            let Some([image, derivative]) = self.map.guess(z, self.period, &self.stops.control) else {
                break;
            };
            let step = (image - z) / (derivative - 1.0);
            z -= step;
            if step.l1_norm() < 1e-6 * scale {
                break;
            }
        }
        z
    }
}
