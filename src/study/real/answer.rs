//! The periodic points or roots of a real map, as a table and as certificates.

use std::io;
use std::sync::OnceLock;

use num_complex::Complex64;

use super::drawing::{draw_solution, look_of, solution_keys};
use crate::holomorphic::Approximate;
use crate::picture::{Key, Marker, Overlay, Palette, coordinate};
use crate::real::{Cell, EdgePosition, Existence, RealSolution, SimplePoint, Stability, UnresolvedCell};
use crate::report::{self, Format, Verbosity};
use crate::scene::{Bounds, Layers, RealPlan};
use crate::search::Tally;
use crate::study::digits::about;
use crate::study::question::{Answer, BoxBounds, Detail, Row, Traits, theorem};
use crate::words::{capitalised, grouped, listed};

pub struct Solved {
    pub plan: RealPlan,
    pub solution: RealSolution,
    /// Of each point, once they are asked for.
    eigenvalues: Vec<OnceLock<Vec<Complex64>>>,
}

impl Solved {
    pub fn new(plan: RealPlan, solution: RealSolution) -> Self {
        Self { eigenvalues: vec![OnceLock::new(); solution.points.len()], plan, solution }
    }

    /// Of the derivative along the entry's cycle, in floating point, the largest first. None for any other entry.
    pub fn eigenvalues(&self, entry: usize) -> &[Complex64] {
        let Some(cached) = self.eigenvalues.get(entry) else { return &[] };
        cached.get_or_init(|| {
            let polynomial = self.solution.characteristic(&self.solution.points[entry]).unwrap_or_default();
            let degree = polynomial.len().saturating_sub(1);
            let mut roots = Vec::new();
            Approximate { coefficients: polynomial.into_iter().map(Complex64::from).collect() }
                .find_roots(&mut roots);
            // A multiple zero is found once.
            roots.resize(degree, Complex64::ZERO);
            roots.sort_by(|a, b| b.norm().total_cmp(&a.norm()));
            roots
        })
    }

    /// Each conjugate pair is written once.
    fn spelled_eigenvalues(&self, entry: usize) -> Vec<String> {
        let spelled = |z: &Complex64| match z.im / z.norm() {
            1e-7.. => Some(format!("{}±{}i", about(z.re), about(z.im))),
            ..-1e-7 => None,
            _ => Some(about(z.re)),
        };
        self.eigenvalues(entry).iter().filter_map(spelled).collect()
    }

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

    fn headings(&self) -> [&'static str; 4] {
        if self.plan.problem.period().is_some() {
            ["Kind", "Period", "≈ Eigenvalues", "Near"]
        } else {
            ["Kind", "", "", "Near"]
        }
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
        let near = match self.plan.problem.variables().len() {
            1 => digits(left.midpoint(right), 1e5),
            _ => format!("{}, {}", digits(left.midpoint(right), 1e3), digits(bottom.midpoint(top), 1e3)),
        };
        Row {
            marker,
            colour,
            cells: [capitalised(name), period, self.spelled_eigenvalues(entry).join(", "), near],
        }
    }

    fn traits(&self, entry: usize) -> Traits {
        let size = self.eigenvalues(entry).first().map(|largest| largest.norm());
        let keys = [size.unwrap_or(f64::INFINITY), self.plan.place(self.cell(entry))[0]];
        match self.find(entry).map(|point| point.orbit) {
            Ok(Some(orbit)) => {
                Traits { period: Some(orbit.period), size, points: 1, ..Traits::of(orbit.kind.name(), keys) }
            }
            Ok(None) => Traits::of("root", keys),
            Err(_) => Traits::of("unresolved", keys),
        }
    }

    fn detail(&self, entry: usize) -> Detail {
        let (title, claim) = match self.find(entry) {
            Ok(point) if self.eigenvalues(entry).is_empty() => (title(point), claim(point)),
            Ok(point) => {
                let eigenvalues = listed(&self.spelled_eigenvalues(entry));
                (title(point), format!("{} The eigenvalues, in floating point: {eigenvalues}.", claim(point)))
            }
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
