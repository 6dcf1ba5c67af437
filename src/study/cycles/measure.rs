//! The numbers of a solved complex map, for lessons and plots.

use num_complex::Complex64;

use crate::cycles::{Cycle, Kind, Solution};
use crate::study::account::{Measure, Numbers};
use crate::study::digits::{self, about};
use crate::words::grouped;

/// The selected cycle, or else the first that attracts, or else the first.
fn in_mind(solution: &Solution, selected: Option<usize>) -> Option<&Cycle> {
    let cycles = solution.cycles();
    let attracting = || cycles.iter().find(|cycle| cycle.kind() == Kind::Attracting);
    selected.and_then(|entry| cycles.get(entry)).or_else(attracting).or(cycles.first())
}

impl Measure for Solution {
    fn numbers(&self, selected: Option<usize>) -> Numbers {
        let of_kind =
            |kind| grouped(self.cycles().iter().filter(|cycle| cycle.kind() == kind).count() as u64);
        let mut numbers = vec![
            ("cycles", grouped(self.cycles().len() as u64)),
            ("points", grouped(self.points())),
            ("attracting", of_kind(Kind::Attracting)),
            ("repelling", of_kind(Kind::Repelling)),
            ("clusters", grouped(self.clusters().len() as u64)),
            ("counted", grouped(self.found.counted())),
            ("unresolved", grouped(self.unresolved().len() as u64)),
        ];
        let equation = &self.problem().equation;
        if equation.counts_to_degree() {
            numbers.push(("solutions", grouped(equation.solutions())));
        }
        numbers.extend(
            self.clusters().first().map(|cluster| ("multiplicity", cluster.multiplicity().to_string())),
        );
        let attracting = self.cycles().iter().filter(|cycle| cycle.kind() == Kind::Attracting);
        numbers.extend(attracting.map(Cycle::period).max().map(|period| ("longest", grouped(period as u64))));
        if let Some(cycle) = in_mind(self, selected) {
            let multiplier = cycle.multiplier().centre();
            let is_real = cycle.multiplier().bounding_rect().im.contains(0.0);
            let is_zero = cycle.multiplier().bounding_rect().contains(Complex64::ZERO);
            numbers.push(("cycle.size", about(multiplier.norm())));
            numbers.push(("cycle.period", grouped(cycle.period() as u64)));
            numbers.push((
                "cycle.multiplier",
                match (is_zero, is_real) {
                    (true, _) => "0".to_owned(),
                    (false, true) => about(multiplier.re),
                    (false, false) => digits::point(multiplier, multiplier.norm()),
                },
            ));
        }
        numbers
    }

    fn narrowing(&self, selected: Option<usize>) -> Vec<(&'static str, Vec<f64>)> {
        let widths = in_mind(self, selected).and_then(|cycle| self.problem().equation.narrowing(cycle));
        let named = ["Banach: X ← Fⁿ(X)", "Newton: X ← N(X)"].into_iter().zip(widths.unwrap_or_default());
        named.filter(|(_, widths)| widths.len() > 1).collect()
    }

    fn multipliers(&self) -> Vec<(Kind, Complex64)> {
        self.cycles().iter().map(|cycle| (cycle.kind(), cycle.multiplier().centre())).collect()
    }
}
