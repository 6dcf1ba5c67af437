//! ExploreAttracting: iterate, inflate, contract. Unlike the poster's, each loop is bounded.

use std::iter::successors;

use num_complex::Complex64;

use super::Explorer;
use super::shape::BoxOrDisc;
use crate::holomorphic::Chart;

const MOST_STEPS: usize = 200;
const INFLATION: f64 = 4.0;

#[derive(Clone, Debug)]
pub struct Phases {
    /// The midpoint and its images under f^n.
    pub iterates: Vec<Complex64>,
    /// Growing sets about the last iterate. The last one maps into itself; if no set inside the
    /// accepted one does, it is the accepted set itself.
    pub inflations: Vec<BoxOrDisc>,
    /// The images of that set under F^n, while they shrink. Each holds the fixed point of f^n.
    pub contractions: Vec<BoxOrDisc>,
}

impl Explorer {
    /// `accepted` must have passed Banach's test.
    pub(super) fn explore_attracting(&self, accepted: BoxOrDisc) -> Phases {
        let mut iterates = vec![accepted.centre()];
        let mut x = accepted.centre();
        let resolution = f64::EPSILON * (x.norm() + accepted.diameter());
        // Iterating stops at the tolerance, and leaves the last digits to the contraction.
        let converged = self.tolerance.min(accepted.diameter() / 64.0).max(resolution);
        for _ in 0..MOST_STEPS {
            let Some(image) = self.image(&accepted.moved(x, 0.0)) else { break };
            let step = (image.centre() - x).norm();
            x = image.centre();
            iterates.push(x);
            if step <= converged {
                break;
            }
        }

        let mut inflations = Vec::new();
        let first = (converged / 64.0).max(resolution);
        for radius in successors(Some(first), |radius| Some(radius * INFLATION)).take(MOST_STEPS) {
            let trial = Some(accepted.moved(x, radius)).filter(|trial| trial.is_inside(&accepted));
            inflations.push(trial.unwrap_or(accepted));
            if trial.is_none_or(|trial| self.image(&trial).is_some_and(|image| image.is_inside(&trial))) {
                break;
            }
        }

        let contractions = self.banach_steps(*inflations.last().unwrap_or(&accepted)).split_off(1);
        Phases { iterates, inflations, contractions }
    }

    /// The set and its images under F^n, for as long as they shrink.
    pub fn banach_steps(&self, start: BoxOrDisc) -> Vec<BoxOrDisc> {
        let next =
            |set: &BoxOrDisc| self.image(set).filter(|image| image.diameter() < 0.999 * set.diameter());
        successors(Some(start), next).take(MOST_STEPS).collect()
    }

    /// Fⁿ of the set, unless it blows up on the way or the search is halted.
    pub fn image(&self, set: &BoxOrDisc) -> Option<BoxOrDisc> {
        let control = &self.stops.control;
        control.proceed()?;
        match *set {
            BoxOrDisc::Rect(mut rect) => {
                for step in 0..self.period as usize {
                    control.proceed_at(step)?;
                    rect = self.map.on_rectangle(rect)[0];
                }
                Some(BoxOrDisc::Rect(rect))
            }
            BoxOrDisc::Disc(disc) => {
                let model = self.model(disc, self.period);
                (model.steps == f64::from(self.period) && model.chart == Chart::Plane)
                    .then(|| BoxOrDisc::Disc(model.image()))
            }
        }
    }
}
