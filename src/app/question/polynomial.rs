//! The cycles of a complex polynomial, as the window shows them.

use std::sync::Arc;

use super::{Answer, BoxBounds, Detail, Question, Row, capitalised, theorem};
use crate::app::feed::Feed;
use crate::cycles::{self, Cluster, Cycle, Error, Kind, Period, Solution, Unresolved, Visit, grouped};
use crate::export::Findings;
use crate::formula::Reading;
use crate::picture::{Key, Marker, Overlay, Palette, bounds_of, look_of, solution_keys};
use crate::scene::{Bounds, Layers, Plan};
use crate::search::replay::{Extent, Replay, record};
use crate::search::{Control, Stepper, Tally, Theorem};

impl Question for Plan {
    fn solve(&self, control: &Control, feed: &Feed) -> Result<Arc<dyn Answer>, Error> {
        let solution = match self.problem.explorer() {
            Some(explorer) => feed.watch(
                &explorer.root(),
                |cell| *cell,
                |watch| self.problem.solve_watched(control, Some(watch)),
            ),
            None => self.problem.solve(control),
        };
        Ok(Arc::new(solution?))
    }

    fn record(&self, extent: &Extent, control: &Control) -> Option<Replay> {
        record(&self.subdivision.as_ref()?.explorer()?.under(control), |cell| *cell, extent, control)
    }

    fn reading(&self) -> Reading {
        self.problem.reading().clone()
    }

    fn period(&self) -> Option<u32> {
        match self.subdivision.as_ref()?.request().period {
            Period::Fixed(period) => Some(period),
            Period::Auto => None,
        }
    }

    fn axes(&self) -> Option<[String; 2]> {
        None
    }
}

enum Entry<'a> {
    Cycle(&'a Cycle),
    Cluster(&'a Cluster),
    Unresolved(&'a Unresolved),
}

/// Entries count through the cycles, then the clusters, then the unresolved boxes.
fn find(solution: &Solution, entry: usize) -> Entry<'_> {
    let (cycles, clusters) = (solution.cycles(), solution.clusters());
    match entry.checked_sub(cycles.len()) {
        None => Entry::Cycle(&cycles[entry]),
        Some(index) if index < clusters.len() => Entry::Cluster(&clusters[index]),
        Some(index) => Entry::Unresolved(&solution.unresolved()[index - clusters.len()]),
    }
}

impl Answer for Solution {
    fn is_complete(&self) -> bool {
        self.is_complete()
    }

    fn entries(&self) -> usize {
        self.cycles().len() + self.clusters().len() + self.unresolved().len()
    }

    fn headings(&self) -> [&'static str; 3] {
        ["Kind", "Period", "≈ |Multiplier|"]
    }

    fn row(&self, entry: usize, palette: &Palette) -> Row {
        let ((marker, colour), cells) = match find(self, entry) {
            Entry::Cycle(cycle) => {
                let cells = [
                    capitalised(cycle.kind().name()),
                    grouped(cycle.period() as u64),
                    size(cycle.multiplier()),
                ];
                (look_of(cycle.kind(), palette), cells)
            }
            Entry::Cluster(cluster) => {
                let solutions = format!("{} solutions", grouped(cluster.multiplicity() as u64));
                let kind = if cluster.is_multiple_solution() { "Multiple" } else { "Cluster" };
                ((Marker::Ring, palette.neutral), [kind.to_owned(), String::new(), solutions])
            }
            Entry::Unresolved(left) => {
                // The reason may be long, and the certificate has all of it.
                let reason = left.reason().split([',', ':']).next().filter(|reason| reason.len() < 24);
                let cells = ["Unresolved".to_owned(), String::new(), reason.unwrap_or_default().to_owned()];
                ((Marker::Square, palette.unresolved), cells)
            }
        };
        Row { marker, colour, cells }
    }

    fn detail(&self, entry: usize) -> Detail {
        match find(self, entry) {
            Entry::Cycle(cycle) => {
                let title = match cycle.period() {
                    1 => format!("{} fixed point", capitalised(cycle.kind().name())),
                    period => {
                        format!(
                            "{} cycle of period {}",
                            capitalised(cycle.kind().name()),
                            grouped(period as u64)
                        )
                    }
                };
                Detail { title, claim: claim(cycle) + doubt(cycle.visit), enclosures: 1 + cycle.period() }
            }
            Entry::Cluster(cluster) => cluster_detail(cluster),
            Entry::Unresolved(left) => {
                let meaning = if self.problem().request().period == Period::Auto {
                    "A critical point in this box may lead to an attracting cycle that is not listed"
                } else {
                    "This box may hold a point of a cycle that is not listed"
                };
                let claim = format!("{meaning}. Reason: {}.", left.reason());
                Detail { title: "Unresolved box".to_owned(), claim, enclosures: 1 }
            }
        }
    }

    fn enclosure(&self, entry: usize, index: usize) -> BoxBounds {
        let place = |set: &cycles::Enclosure| Some(bounds_of(&set.bounding_rect()));
        let (name, [re, im], place) = match (find(self, entry), index.checked_sub(1)) {
            (Entry::Cycle(cycle), None) => ("Multiplier".to_owned(), sides(cycle.multiplier()), None),
            (Entry::Cycle(cycle), Some(point)) => {
                let nature =
                    cycle.is_real(point).map_or("", |real| if real { ", real" } else { ", not real" });
                let set = &cycle.points()[point];
                (format!("Point {index}{nature}"), sides(set), place(set))
            }
            (Entry::Cluster(cluster), _) => {
                ("Box".to_owned(), sides(cluster.enclosure()), place(cluster.enclosure()))
            }
            (Entry::Unresolved(left), _) => {
                ("Box".to_owned(), [left.re(), left.im()], Some(bounds_of(&left.rect)))
            }
        };
        BoxBounds { name, sides: vec![("Re".to_owned(), re), ("Im".to_owned(), im)], place }
    }

    fn places(&self, entry: usize) -> Vec<Bounds> {
        match find(self, entry) {
            Entry::Cycle(cycle) => {
                cycle.points().iter().map(|point| bounds_of(&point.bounding_rect())).collect()
            }
            Entry::Cluster(cluster) => vec![bounds_of(&cluster.enclosure().bounding_rect())],
            Entry::Unresolved(left) => vec![bounds_of(&left.rect)],
        }
    }

    fn keys(&self, palette: &Palette) -> Vec<Key> {
        solution_keys(self, Layers::default(), palette)
    }

    fn findings(self: Arc<Self>) -> Findings {
        Findings::Polynomial(self)
    }

    fn statement(&self) -> String {
        self.statement()
    }

    fn tally(&self) -> &Tally {
        &self.tally
    }

    fn draw(&self, overlay: &mut Overlay, layers: Layers, selected: Option<usize>) {
        overlay.solution(self, layers, selected);
    }

    fn verify(&self, control: &Control) -> Result<String, String> {
        let json = self.json(control).ok_or("Not verified: the check was stopped.")?;
        super::verify(&json, control)
    }
}

fn sides(set: &cycles::Enclosure) -> [[String; 2]; 2] {
    [set.re(), set.im()]
}

/// A few digits of the modulus, for the eye. The certificate has the bounds.
fn size(multiplier: &cycles::Enclosure) -> String {
    let text = match multiplier.centre().norm() {
        _ if multiplier.bounding_rect().contains(0.0.into()) && multiplier.centre().norm() < 1e-6 => {
            "0".to_owned()
        }
        size @ 0.001..100_000.0 => format!("{size:.*}", 4 - size.log10().max(0.0) as usize),
        size if size.is_finite() => format!("{size:.2e}"),
        _ => return "> 1e307".to_owned(),
    };
    text.replace('-', "−")
}

fn claim(cycle: &Cycle) -> String {
    let theorem = theorem(cycle.proof());
    let multiplier = match cycle.kind() {
        Kind::Attracting => "lies inside the unit circle",
        Kind::Repelling => "lies outside the unit circle",
        Kind::Indifferent => "lies on the unit circle, by exact arithmetic",
        Kind::Undecided => "could not be told from the unit circle, so the kind is not known",
    };
    // The theorem found one point. The boxes come from the interval Newton test on the whole orbit.
    let boxes = if cycle.proof() == Theorem::Exact { "" } else { " and the interval Newton test" };
    format!("Each point’s box holds exactly one solution, by {theorem}{boxes}. The multiplier {multiplier}.")
}

fn doubt(visit: Visit) -> &'static str {
    match visit {
        Visit::Undecided => {
            " Its orbit comes too near the region’s edge to tell whether it has a point inside."
        }
        _ => "",
    }
}

fn cluster_detail(cluster: &Cluster) -> Detail {
    let count = grouped(cluster.multiplicity() as u64);
    let (title, nature) = if cluster.is_multiple_solution() {
        (
            format!("Solution of multiplicity {count}"),
            "They coincide, by exact arithmetic, and do not attract.",
        )
    } else {
        (
            format!("Cluster of {count} solutions"),
            "They may coincide. If they do not, some may attract, and a far smaller tolerance may part them.",
        )
    };
    let claim = format!(
        "The box holds exactly {count} solutions, counted with multiplicity, by Pellet’s test. {nature}{}",
        doubt(cluster.visit)
    );
    Detail { title, claim, enclosures: 1 }
}
