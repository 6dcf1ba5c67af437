//! The periodic points or roots of a real map, as a table and as certificates.

use std::io;

use super::drawing::{look_of, solution_keys};
use crate::picture::{Key, Marker, Overlay, Palette, coordinate};
use crate::real::{Cell, EdgePosition, Existence, RealSolution, SimplePoint, Stability, UnresolvedCell};
use crate::report::{self, Format, Verbosity};
use crate::scene::{Bounds, Layers, RealPlan};
use crate::search::Tally;
use crate::study::question::{Answer, BoxBounds, Detail, Row, theorem};
use crate::study::real::drawing::draw_solution;
use crate::words::{capitalised, grouped};

pub struct Solved {
    pub plan: RealPlan,
    pub solution: RealSolution,
}

impl Solved {
    /// Entries count through the points, then the unresolved boxes.
    fn find(&self, entry: usize) -> Result<&SimplePoint, &UnresolvedCell> {
        let RealSolution { points, unresolved, .. } = &self.solution;
        points.get(entry).ok_or_else(|| &unresolved[entry - points.len()])
    }

    fn cell(&self, entry: usize) -> &Cell {
        self.find(entry).map_or_else(|region| &region.cell, |point| &point.enclosure)
    }
}

impl Answer for Solved {
    fn is_complete(&self) -> bool {
        self.solution.is_complete()
    }

    fn entries(&self) -> usize {
        self.solution.points.len() + self.solution.unresolved.len()
    }

    fn headings(&self) -> [&'static str; 3] {
        if self.plan.problem.period().is_some() { ["Kind", "Period", "Near"] } else { ["Kind", "", "Near"] }
    }

    fn row(&self, entry: usize, palette: &Palette) -> Row {
        let ((marker, colour), name, period) = match self.find(entry).map(|point| point.orbit) {
            Ok(Some(orbit)) => {
                (look_of(Some(orbit.kind), palette), orbit.kind.name(), orbit.period.to_string())
            }
            Ok(None) => (look_of(None, palette), "root", String::new()),
            Err(_) => ((Marker::Square, palette.unresolved), "unresolved", String::new()),
        };
        let [left, bottom, right, top] = self.plan.place(self.cell(entry));
        let digits = |x: f64, places: f64| coordinate(x, x.abs().max(1.0) / places);
        let near = match (self.plan.problem.variables().len(), self.plan.problem.period()) {
            (1, _) | (_, Some(_)) => digits(left.midpoint(right), 1e5),
            _ => format!("{}, {}", digits(left.midpoint(right), 1e3), digits(bottom.midpoint(top), 1e3)),
        };
        Row { marker, colour, cells: [capitalised(name), period, near] }
    }

    fn detail(&self, entry: usize) -> Detail {
        let (title, claim) = match self.find(entry) {
            Ok(point) => (title(point), claim(point)),
            Err(UnresolvedCell { obstacle, existence, .. }) => {
                let known = match existence {
                    Some(Existence::Brouwer) => "By Brouwer’s theorem this box holds at least one solution",
                    Some(_) => "This box holds a solution",
                    None => "This box may hold any number of solutions, or none",
                };
                ("Unresolved box".to_owned(), format!("{known}. Reason: {}.", obstacle.reason()))
            }
        };
        Detail { title, claim, enclosures: 1 }
    }

    fn enclosure(&self, entry: usize, _: usize) -> BoxBounds {
        let bounds =
            self.find(entry).map_or_else(|region| region.cell.decimal(), |point| point.sides.clone());
        let sides = self.plan.problem.variables().iter().cloned().zip(bounds).collect();
        BoxBounds { name: "Box".to_owned(), sides, place: Some(self.plan.place(self.cell(entry))) }
    }

    fn places(&self, entry: usize) -> Vec<Bounds> {
        vec![self.plan.place(self.cell(entry))]
    }

    fn keys(&self, layers: Layers, palette: &Palette) -> Vec<Key> {
        solution_keys(&self.solution, layers, palette)
    }

    fn statement(&self) -> String {
        self.solution.statement()
    }

    fn tally(&self) -> &Tally {
        &self.solution.tally
    }

    fn draw(&self, overlay: &mut Overlay, layers: Layers, selected: Option<usize>) {
        draw_solution(overlay, &self.plan, &self.solution, layers, selected);
    }

    fn write(&self, format: Format, verbosity: Verbosity, mut out: &mut dyn io::Write) -> io::Result<()> {
        report::write_solutions(&self.solution, format, verbosity, &mut out)
    }
}

fn title(point: &SimplePoint) -> String {
    let Some(orbit) = point.orbit else { return "Simple root".to_owned() };
    let noun = match orbit.period {
        1 => "fixed point".to_owned(),
        period => format!("point of period {}", grouped(period.into())),
    };
    match orbit.kind {
        Stability::Undecided => format!("{}, of undecided kind", capitalised(&noun)),
        kind => format!("{} {noun}", capitalised(kind.name())),
    }
}

fn claim(point: &SimplePoint) -> String {
    let eigenvalues = point.orbit.map_or("", |orbit| match orbit.kind {
        Stability::Attracting => " Every multiplier lies inside the unit circle.",
        Stability::Repelling => " Every multiplier lies outside the unit circle.",
        Stability::Saddle => " Some multipliers lie inside the unit circle, and the rest outside.",
        Stability::Undecided => {
            " A multiplier could not be told from the unit circle, so the kind is not known."
        }
    });
    let edge = match point.place {
        EdgePosition::Interior => "",
        EdgePosition::Edge => " It lies on the edge of the box searched, by exact arithmetic.",
        EdgePosition::Doubtful => {
            " It is too near the edge of the box searched to tell whether it is inside."
        }
    };
    format!("The box holds exactly one solution, by {}.{eigenvalues}{edge}", theorem(point.proof))
}
