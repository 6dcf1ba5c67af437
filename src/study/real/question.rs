//! Solving a real map.

use std::sync::Arc;

use num_complex::Complex64;

use super::answer::Solved;
use super::drawing::{draw_orbit, draw_pieces};
use crate::formula::Reading;
use crate::picture::Overlay;
use crate::real::Cell;
use crate::scene::{Layers, RealPlan};
use crate::search::replay::{Extent, Piece, Replay, record};
use crate::search::{Control, Error};
use crate::study::question::{Answer, Audience, Question, spelled};

impl Question for RealPlan {
    fn solve(&self, control: &Control, audience: Audience) -> Result<Arc<dyn Answer>, Error> {
        let projection = self.projection;
        let shadow = move |cell: &Cell| projection.shadow(cell);
        let mut solution = match audience.feed {
            Some(feed) => feed.watch(self.problem.bounds(), shadow, |watch| {
                self.problem.solve_watched(control, Some(watch))
            }),
            None => self.problem.solve(control),
        };
        if audience.is_traced {
            solution = solution.traced(control);
        }
        Ok(Arc::new(Solved::new(self.clone(), solution)))
    }

    fn record(&self, extent: &Extent, control: &Control) -> Option<Replay> {
        record(&self.explorer.clone().under(control), |cell| self.projection.shadow(cell), extent, control)
    }

    fn has_grown(&self) -> bool {
        self.problem.is_sieved()
    }

    fn reading(&self) -> Reading {
        self.problem.reading()
    }

    fn heading(&self) -> String {
        let sought =
            self.problem.period().map_or("Roots".into(), |n| format!("Points of period dividing {n}"));
        let reading = self.problem.reading();
        let tolerance = spelled(&self.problem.request().tolerance);
        let [across, up] = self.axis_names();
        let formula = reading.formula();
        format!(
            "{formula}. {sought} with {}, tolerance {tolerance}. Across {across}, up {up}.",
            reading.ranges
        )
    }

    fn period(&self) -> Option<u32> {
        self.problem.period()
    }

    fn axes(&self) -> Option<[String; 2]> {
        Some(self.axis_names())
    }

    fn draw_pieces(&self, overlay: &mut Overlay, pieces: &[Piece], layers: Layers) {
        draw_pieces(overlay, self, pieces, layers);
    }

    fn draw_orbits(&self, overlay: &mut Overlay, start: Option<Complex64>, _: Layers) {
        if let Some(start) = start {
            draw_orbit(overlay, self, start);
        }
    }
}
