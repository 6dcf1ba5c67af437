//! The cycles of a complex map, as the teaching panels see them.

mod drawing;
mod hard;
mod phases;
mod pseudocode;
mod sentences;
#[cfg(test)]
mod tests;
mod working;

use super::plan::Plan;
use crate::cycles::{Explorer, Method, Period, Problem};
use crate::holomorphic::Sketch;
use crate::number::Rect;
use crate::scene::Target;
use crate::search::replay::trail;
use crate::search::{Control, Count, Only, Reason, Verdict};
use crate::study::account::{Account, CUT_AWAY, Explain, OUTSIDE, Page, Setting, verdict_title};
use crate::study::digits::up;
use working::{Samples, Working};

const METHODS: [(Method, &str); 2] = [(Method::Discs, "Discs"), (Method::Poster, "Rectangles")];

impl Explain for Plan {
    fn account(&self, target: Target) -> Option<Account> {
        let problem = self.subdivided()?;
        let retrace = self.retrace(&Control::new())?;
        let (point, level) = match target {
            Target::Drawn(cell) => return account(problem, &retrace.explorer, cell),
            Target::At { point, level } => (point, level),
        };
        let boxes = trail(&retrace, |cell| cell.shadow, point);
        let deepest = boxes.len().checked_sub(1)?;
        let in_doubles = boxes.iter().rposition(|event| event.cell.hard.is_none())?;
        let level = level.map_or(in_doubles, |level| level.min(deepest));
        let mut account = match boxes[level].cell.hard {
            Some((step, _)) => {
                hard::account(step, problem.equation.steps() as usize, problem.equation.map.is_on_sphere())
            }
            None => account(problem, &retrace.explorer, boxes[level].cell.shadow)?,
        };
        account.levels = Some([level, deepest]);
        let children = &boxes[level].children;
        if !children.is_empty() && !children.iter().any(|child| child.shadow.contains(point)) {
            account.page.sentence += CUT_AWAY;
        }
        Some(account)
    }

    fn outside(&self) -> String {
        let whole_plane =
            self.subdivided().map(|problem| &problem.equation).filter(|equation| equation.region.is_none());
        let Some(equation) = whole_plane else { return OUTSIDE.to_owned() };
        match equation.outskirts.proved_radius() {
            Some(radius) => format!(
                "No box is needed there. In the plane of 1/z, Pellet’s test proves that no finite solution has \
                 |z| ≥ {}. The orbit of ∞ itself is followed exactly.",
                up(radius)
            ),
            None if equation.map.is_on_sphere() => OUTSIDE.to_owned(),
            None => {
                "No box is needed there. Beyond the escape circle, every orbit goes to infinity.".to_owned()
            }
        }
    }

    fn account_of_one_test(&self, cell: Rect, only: Only) -> Option<Account> {
        if only != Only::Enclosure {
            return None;
        }
        let retrace = self.retrace(&Control::new())?;
        let mut working = work_out(self.subdivided()?, &retrace.explorer, cell)?;
        working.keep_only_images();
        let reach = working.reach();
        let numbers = working.numbers();
        let page = Page {
            title: "An enclosure".to_owned(),
            sentence: format!("{}. The dots are the images of sample points of X.", working.encloses()),
            listing: Vec::new(),
            facts: working.facts(),
            focus: working.focus(),
            draw: Box::new(move |overlay| working.draw(overlay)),
        };
        Some(Account::of_page(Verdict::Split, cell, reach, page, numbers))
    }

    fn count(&self, most: u64, control: &Control) -> Option<Count> {
        self.subdivided()?.equation.count(most, control)
    }

    fn methods(&self) -> Vec<&'static str> {
        METHODS.map(|(_, name)| name).into()
    }

    fn trial(&self, method: usize, setting: Setting, control: &Control) -> Option<u64> {
        let mut request = self.subdivided()?.request().clone();
        request.method = METHODS[method].0;
        match setting {
            Setting::Period(period) => request.period = Period::Fixed(period),
            Setting::Digits(digits) => request.tolerance = format!("1e-{digits}"),
        }
        let problem =
            Problem::new(request).ok().filter(|problem| problem.equation.explorer(control).is_some())?;
        let boxes = problem.solve(control).ok()?.boxes();
        (boxes > 0 && control.halted().is_none()).then_some(boxes)
    }
}

fn work_out(problem: &Problem, explorer: &Explorer, cell: Rect) -> Option<Working> {
    let Period::Fixed(period) = problem.request().period else { return None };
    let mut seen = explorer.inspect(cell);
    let f = Sketch::of(problem.function());
    // The step never came to the Newton disc, so it is no part of the reason.
    seen.newton.take_if(|_| matches!(seen.verdict, Verdict::Discard(reason) if reason != Reason::Newton));
    Some(Working {
        cell,
        samples: f.map(|f| Samples::follow(&f, &cell, seen.images.len())).unwrap_or_default(),
        seen,
        request: problem.request().clone(),
        period: period as usize,
        escape_radius: problem.equation.map.escape_radius().unwrap_or(f64::INFINITY),
        shows_escape: true,
        scale: problem.equation.map.scale(),
        seeks_leaders: explorer.seeks_leaders(),
    })
}

fn account(problem: &Problem, explorer: &Explorer, cell: Rect) -> Option<Account> {
    let working = work_out(problem, explorer, cell)?;
    let seen = &working.seen;
    let verdict = seen.verdict;
    let phases = seen.phases.as_ref().map(|steps| phases::pages(explorer, seen.start, steps, working.period));
    Some(Account {
        verdict,
        place: cell,
        levels: None,
        reach: working.reach(),
        phases: phases.unwrap_or_default(),
        numbers: working.numbers(),
        page: Page {
            title: verdict_title(verdict).to_owned(),
            sentence: working.sentence(),
            listing: working.listing(),
            facts: working.facts(),
            focus: working.focus(),
            draw: Box::new(move |overlay| working.draw(overlay)),
        },
    })
}
