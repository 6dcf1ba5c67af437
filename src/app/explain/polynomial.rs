//! The cycles of a complex polynomial, as the teaching panels see them.

use num_complex::Complex64;

use super::digits::{self, about};
use super::working::{Samples, Working};
use super::{Account, Count, Explain, Measure, Numbers, Page, Setting, Target, phases, sentences};
use crate::cycles::{Cycle, Explorer, Kind, Method, Period, Problem, Solution, grouped};
use crate::number::Rect;
use crate::scene::{Approximate, Plan};
use crate::search::replay::trail;
use crate::search::{Control, Reason, Verdict};

const METHODS: [(Method, &str); 2] = [(Method::Discs, "Discs"), (Method::Poster, "Poster")];

impl Explain for Plan {
    fn account(&self, target: Target) -> Option<Account> {
        let problem = self.subdivision.as_ref()?;
        let explorer = problem.explorer()?;
        let (point, level) = match target {
            Target::Drawn(cell) => return account(problem, &explorer, cell),
            Target::At { point, level } => (point, level),
        };
        let boxes = trail(&explorer, |cell| *cell, point);
        let deepest = boxes.len().checked_sub(1)?;
        let level = level.map_or(deepest, |level| level.min(deepest));
        let mut account = account(problem, &explorer, boxes[level].cell)?;
        account.levels = Some([level, deepest]);
        let children = &boxes[level].children;
        if !children.is_empty() && !children.iter().any(|child| child.contains(point)) {
            account.page.sentence += " The chosen point lies in the part cut away.";
        }
        Some(account)
    }

    fn count(&self, most: u64, control: &Control) -> Option<Count> {
        let explorer = self.subdivision.as_ref()?.explorer()?.under(control);
        Some(Count::of(&explorer, most, control))
    }

    fn methods(&self) -> Vec<&'static str> {
        METHODS.map(|(_, name)| name).into()
    }

    fn trial(&self, method: usize, setting: Setting, control: &Control) -> Option<u64> {
        let mut request = self.subdivision.as_ref()?.request().clone();
        request.method = METHODS[method].0;
        match setting {
            Setting::Period(period) => request.period = Period::Fixed(period),
            Setting::Digits(digits) => request.tolerance = format!("1e-{digits}"),
        }
        let problem = Problem::new(request).ok().filter(|problem| problem.explorer().is_some())?;
        let boxes = problem.solve(control).ok()?.tally.boxes();
        (boxes > 0 && control.halted().is_none()).then_some(boxes)
    }
}

pub fn work_out(problem: &Problem, explorer: &Explorer, cell: Rect) -> Option<Working> {
    let Period::Fixed(period) = problem.request().period else { return None };
    let (mut seen, f) =
        (explorer.inspect(cell), Approximate { coefficients: problem.polynomial().approximate() });
    // The step never came to the Newton disc, so it is no part of the reason.
    seen.newton.take_if(|_| matches!(seen.verdict, Verdict::Discard(reason) if reason != Reason::Newton));
    Some(Working {
        cell,
        samples: Samples::follow(&f, &cell, seen.images.len()),
        seen,
        request: problem.request().clone(),
        period: period as usize,
        escape_radius: problem.escape_radius(),
        seeks_leaders: explorer.seeks_leaders(),
    })
}

fn account(problem: &Problem, explorer: &Explorer, cell: Rect) -> Option<Account> {
    let working = work_out(problem, explorer, cell)?;
    let (seen, verdict) = (&working.seen, working.seen.verdict);
    let phases = seen.phases.as_ref().map(|steps| phases::pages(explorer, seen.start, steps, working.period));
    Some(Account {
        verdict,
        place: cell,
        levels: None,
        reach: working.reach(),
        phases: phases.unwrap_or_default(),
        numbers: working.numbers(),
        page: Page {
            title: sentences::title(verdict).to_owned(),
            sentence: working.sentence(),
            listing: working.listing(),
            facts: working.facts(),
            focus: working.focus(),
            draw: Box::new(move |overlay| working.draw(overlay)),
        },
    })
}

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
            ("counted", grouped(self.counted())),
            ("unresolved", grouped(self.unresolved().len() as u64)),
        ];
        numbers.extend(
            self.problem().counts_to_degree().then(|| ("solutions", grouped(self.problem().solutions()))),
        );
        numbers.extend(
            self.clusters().first().map(|cluster| ("multiplicity", cluster.multiplicity().to_string())),
        );
        if let Some(cycle) = in_mind(self, selected) {
            let multiplier = cycle.multiplier().centre();
            let is_real = cycle.multiplier().bounding_rect().im.contains(0.0);
            let is_zero = cycle.multiplier().bounding_rect().contains(Complex64::ZERO);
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
        let widths = in_mind(self, selected).and_then(|cycle| self.problem().narrowing(cycle));
        let named = ["Banach: X ← Fⁿ(X)", "Newton: X ← N(X)"].into_iter().zip(widths.unwrap_or_default());
        named.filter(|(_, widths)| widths.len() > 1).collect()
    }

    fn multipliers(&self) -> Vec<(Kind, Complex64)> {
        self.cycles().iter().map(|cycle| (cycle.kind(), cycle.multiplier().centre())).collect()
    }
}
