//! The cycles of a complex map, as a table and as certificates.

use std::io;

use num_complex::Complex64;

use super::drawing::{draw_solution, look_of, solution_keys};
use crate::cells::Persistence;
use crate::cycles::{Cause, Cluster, Cycle, Enclosure, Kind, Period, Solution, Unresolved, Visit};
use crate::formula::{FamilyText, closed_form};
use crate::number::Rect;
use crate::picture::{Key, Marker, Overlay, Palette, bounds_of};
use crate::report::{self, Format, Verbosity};
use crate::scene::{Bounds, Layers};
use crate::search::{Control, Tally, Theorem};
use crate::study::digits;
use crate::study::question::{Answer, BoxBounds, Detail, Row, Traits, theorem, verified};
use crate::words::{capitalised, grouped};

enum TableEntry<'a> {
    Cycle(&'a Cycle),
    Cluster(&'a Cluster),
    Unresolved(&'a Unresolved),
}

/// Entries count through the cycles, then the clusters, then the unresolved boxes.
fn find(solution: &Solution, entry: usize) -> TableEntry<'_> {
    let cycles = solution.cycles();
    let clusters = solution.clusters();
    match entry.checked_sub(cycles.len()) {
        None => TableEntry::Cycle(&cycles[entry]),
        Some(index) if index < clusters.len() => TableEntry::Cluster(&clusters[index]),
        Some(index) => TableEntry::Unresolved(&solution.unresolved()[index - clusters.len()]),
    }
}

impl Answer for Solution {
    fn is_complete(&self) -> bool {
        self.is_complete()
    }

    fn entries(&self) -> usize {
        self.cycles().len() + self.clusters().len() + self.unresolved().len()
    }

    fn headings(&self) -> [&'static str; 4] {
        ["Kind", "Period", "≈ |Multiplier|", "≈ First point"]
    }

    fn row(&self, entry: usize, palette: &Palette) -> Row {
        let ((marker, colour), cells) = match find(self, entry) {
            TableEntry::Cycle(cycle) => {
                let cells = [
                    capitalised(cycle.kind().name()),
                    grouped(cycle.period() as u64),
                    size(cycle.multiplier()),
                    location(&cycle.points()[0]),
                ];
                (look_of(cycle.kind(), palette), cells)
            }
            TableEntry::Cluster(cluster) => {
                let solutions = format!("{} solutions", grouped(cluster.multiplicity() as u64));
                let kind = if cluster.is_multiple_solution() { "Multiple" } else { "Cluster" };
                (
                    (Marker::Ring, palette.neutral),
                    [kind.to_owned(), String::new(), solutions, location(cluster.enclosure())],
                )
            }
            TableEntry::Unresolved(left) => {
                // The other reasons are long, and the certificate has them.
                let reason = if matches!(left.cause, Cause::Halt(_) | Cause::PrecisionLimit) {
                    left.reason()
                } else {
                    ""
                };
                let cells = [
                    "Unresolved".to_owned(),
                    String::new(),
                    reason.to_owned(),
                    digits::location(left.rect.mid()),
                ];
                ((Marker::Square, palette.unresolved), cells)
            }
        };
        Row { marker, colour, cells }
    }

    fn traits(&self, entry: usize) -> Traits {
        match find(self, entry) {
            TableEntry::Cycle(cycle) => {
                let size = cycle.multiplier().centre().norm();
                let proved =
                    |real| (0..cycle.period()).filter(|&point| cycle.is_real(point) == Some(real)).count();
                let is_real = if proved(false) > 0 {
                    Some(false)
                } else {
                    (proved(true) == cycle.period()).then_some(true)
                };
                let usual = Traits::of(cycle.kind().name(), [size, cycle.points()[0].centre().re]);
                Traits {
                    period: Some(cycle.period() as u32),
                    size: Some(size),
                    is_real,
                    points: cycle.period() as u64,
                    ..usual
                }
            }
            TableEntry::Cluster(cluster) => Traits::of("cluster", [1.0, cluster.enclosure().centre().re]),
            TableEntry::Unresolved(left) => Traits::of("unresolved", [f64::INFINITY, left.rect.mid().re]),
        }
    }

    fn cycle(&self, entry: usize) -> Option<&Cycle> {
        self.cycles().get(entry)
    }

    fn detail(&self, entry: usize) -> Detail {
        match find(self, entry) {
            TableEntry::Cycle(cycle) => {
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
            TableEntry::Cluster(cluster) => {
                cluster_detail(cluster, self.problem().equation.map.degree() == 1)
            }
            TableEntry::Unresolved(left) => {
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
        let place = |set: &Enclosure| (!set.is_infinity()).then(|| bounds_of(&set.bounding_rect()));
        let (name, [re, im], place) = match (find(self, entry), index.checked_sub(1)) {
            (TableEntry::Cycle(cycle), None) => ("Multiplier".to_owned(), sides(cycle.multiplier()), None),
            (TableEntry::Cycle(cycle), Some(point)) => {
                let nature =
                    cycle.is_real(point).map_or("", |real| if real { ", real" } else { ", not real" });
                let set = &cycle.points()[point];
                if set.is_infinity() {
                    return at_infinity(&format!("Point {index} is infinity"), None);
                }
                (format!("Point {index}{nature}"), sides(set), place(set))
            }
            (TableEntry::Cluster(cluster), _) if cluster.enclosure().is_infinity() => {
                return at_infinity("Infinity", None);
            }
            (TableEntry::Unresolved(left), _) if left.beyond().is_some() => {
                return at_infinity("Infinity and around it", left.beyond());
            }
            (TableEntry::Cluster(cluster), _) => {
                ("Box".to_owned(), sides(cluster.enclosure()), place(cluster.enclosure()))
            }
            (TableEntry::Unresolved(left), _) => {
                ("Box".to_owned(), [left.re(), left.im()], Some(bounds_of(&left.rect)))
            }
        };
        BoxBounds { name, sides: vec![("Re".to_owned(), re), ("Im".to_owned(), im)], place }
    }

    fn places(&self, entry: usize) -> Vec<Bounds> {
        match find(self, entry) {
            TableEntry::Cycle(cycle) => cycle.points().iter().map(place_of).collect(),
            TableEntry::Cluster(cluster) => vec![place_of(cluster.enclosure())],
            TableEntry::Unresolved(left) => left.cover().iter().map(bounds_of).collect(),
        }
    }

    fn keys(&self, layers: Layers, palette: &Palette) -> Vec<Key> {
        solution_keys(self, layers, palette)
    }

    fn statement(&self) -> String {
        self.statement()
    }

    fn tally(&self) -> &Tally {
        &self.found.tally
    }

    fn draw(&self, overlay: &mut Overlay, layers: Layers, selected: Option<usize>) {
        draw_solution(overlay, self, layers, selected);
    }

    fn verify(&self, control: &Control) -> Result<String, String> {
        verified(self.json(control), control)
    }

    fn persistence(
        &self,
        selected: Option<usize>,
        family: &FamilyText,
        control: &Control,
    ) -> Option<(usize, Persistence)> {
        let attracts =
            |&entry: &usize| self.cycles().get(entry).is_some_and(|cycle| cycle.kind() == Kind::Attracting);
        // The cycles are listed by period.
        let entry = selected.filter(attracts).or_else(|| (0..self.cycles().len()).rfind(attracts))?;
        let cycle = &self.cycles()[entry];
        let (_, text) = self
            .problem()
            .request()
            .parameters
            .iter()
            .rfind(|(name, _)| Some(name) == family.vary.as_ref())?;
        let value = closed_form(text).ok()?;
        Some((
            entry,
            Persistence::of(family, &value, cycle.points()[0].disc(), cycle.period() as u32, control)?,
        ))
    }

    fn is_verifiable(&self) -> bool {
        true
    }

    fn write(&self, format: Format, verbosity: Verbosity, mut out: &mut dyn io::Write) -> io::Result<()> {
        report::write(self, format, verbosity == Verbosity::Summary, &mut out)
    }
}

/// A part that the box cannot tell from zero is left out.
fn location(set: &Enclosure) -> String {
    if set.is_infinity() {
        return "∞".to_owned();
    }
    let Rect { re, im } = set.bounding_rect();
    let [re, im] = [re, im].map(|side| if side.contains(0.0) { 0.0 } else { side.mid() });
    digits::location(Complex64::new(re, im))
}

fn place_of(set: &Enclosure) -> Bounds {
    if set.is_infinity() { [f64::INFINITY; 4] } else { bounds_of(&set.bounding_rect()) }
}

/// Infinity, with all that is `beyond` some radius.
fn at_infinity(name: &str, beyond: Option<String>) -> BoxBounds {
    let zero = || ["0".to_owned(), "0".to_owned()];
    let sides = match beyond {
        Some(radius) => vec![("|z|".to_owned(), [radius, "∞".to_owned()])],
        None => vec![("Re 1/z".to_owned(), zero()), ("Im 1/z".to_owned(), zero())],
    };
    BoxBounds { name: name.to_owned(), sides, place: None }
}

fn sides(set: &Enclosure) -> [[String; 2]; 2] {
    [set.re(), set.im()]
}

/// A few digits of the modulus, for the eye. The certificate has the bounds.
fn size(multiplier: &Enclosure) -> String {
    let modulus = multiplier.centre().norm();
    if multiplier.bounding_rect().contains(0.0.into()) && modulus < 1e-6 {
        return "0".to_owned();
    }
    short_size(modulus)
}

fn short_size(size: f64) -> String {
    match size {
        // Just below 100,000 the logarithm rounds up to 5.
        0.001..100_000.0 => format!("{size:.*}", 4 - size.log10().clamp(0.0, 4.0) as usize),
        _ if size.is_finite() => format!("{size:.2e}").replace('-', "−"),
        _ => "> 1e307".to_owned(),
    }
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
    let boxes = if matches!(cycle.proof(), Theorem::Exact | Theorem::Newton) {
        ""
    } else {
        " and the interval Newton test"
    };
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

fn cluster_detail(cluster: &Cluster, is_of_degree_one: bool) -> Detail {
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
    if cluster.enclosure().is_infinity() {
        let claim = format!(
            "Infinity counts for exactly {count} solutions, by exact arithmetic and Pellet’s test in 1/z. \
             It does not attract.{}",
            doubt(cluster.visit)
        );
        return Detail { title, claim, enclosures: 1 };
    }
    let proof = if is_of_degree_one { "exact arithmetic" } else { "Pellet’s test" };
    let claim = format!(
        "The box holds exactly {count} solutions, counted with multiplicity, by {proof}. {nature}{}",
        doubt(cluster.visit)
    );
    Detail { title, claim, enclosures: 1 }
}

#[test]
fn a_size_just_below_a_power_of_ten_is_written() {
    assert_eq!(
        [1e5f64.next_down(), 1e5, 12.5, 2e-4].map(short_size),
        ["100000", "1.00e5", "12.500", "2.00e−4"]
    );
}
