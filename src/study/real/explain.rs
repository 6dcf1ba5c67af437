//! A real map, as the teaching panels see it.

use num_complex::Complex64;

use super::inspection::draw_inspection;
use super::sentences;
use crate::number::{Interval, Rect};
use crate::real::{Cell, Goal, RealInspection, RealProblem, RealRequest, RootMethod, Test};
use crate::scene::{Projection, RealPlan, Target};
use crate::search::{Control, Count, Only, Verdict};
use crate::study::account::{
    Account, CUT_AWAY, Explain, Fact, IMAGE, MEET, NEWTON, Numbers, PLAIN, Page, SAMPLE, SUBJECT, Setting,
    count_steps,
};
use crate::study::digits::{self, about};

const METHODS: [(RootMethod, &str); 3] = [
    (RootMethod::Newton, "Interval Newton"),
    (RootMethod::Krawczyk, "Krawczyk"),
    (RootMethod::Taylor, "Taylor models"),
];

/// The same problem by each method that can solve it.
pub fn variants(plan: &RealPlan) -> Vec<(&'static str, RealRequest)> {
    let request = plan.problem.request();
    let by = |(method, name): (RootMethod, _)| {
        let order = if method == RootMethod::Taylor { plan.problem.order() } else { None };
        (name, RealRequest { command: Goal::Roots { method, order }, ..request.clone() })
    };
    if plan.problem.period().is_some() { vec![("Krawczyk", request.clone())] } else { METHODS.map(by).into() }
}

/// How many of the boxes over a point are looked at.
const MOST_BEHIND: usize = 5000;

/// The boxes over a point of the plane, from the starting box down to the one that settled it.
///
/// With hidden variables several boxes lie behind one another. Preferred are the one at `level` whose
/// shadow is centred on the point, then one that may hold a solution, then the deepest.
fn trail(plan: &RealPlan, point: Complex64, level: Option<usize>) -> Vec<RealInspection> {
    let shadow = |cell: &Cell| plan.projection.shadow(cell);
    let worth = |path: &[RealInspection]| {
        let is_meant =
            level.and_then(|level| path.get(level)).is_some_and(|seen| shadow(&seen.cell).mid() == point);
        let is_kept =
            path.last().is_some_and(|seen| matches!(seen.verdict, Verdict::Accept(_) | Verdict::Defer(_)));
        (is_meant, is_kept, path.len())
    };
    let mut pending = vec![(0, plan.problem.bounds().clone())];
    let mut path = Vec::new();
    let mut best = Vec::new();
    let over_point = |(_, cell): &(usize, Cell)| shadow(cell).contains(point);
    pending.retain(over_point);
    for _ in 0..MOST_BEHIND {
        let Some((depth, cell)) = pending.pop() else { break };
        let seen = plan.explorer.inspect(&cell);
        let before = pending.len();
        pending.extend(seen.children.iter().map(|child| (depth + 1, child.clone())).filter(over_point));
        path.truncate(depth);
        path.push(seen);
        if pending.len() == before && worth(&path) > worth(&best) {
            best.clone_from(&path);
        }
    }
    best
}

impl Explain for RealPlan {
    fn account(&self, target: Target) -> Option<Account> {
        let (point, level) = match target {
            Target::At { point, level } => (point, level),
            Target::Drawn(rect) => {
                return Some(account(self, self.explorer.inspect(&drawn_cell(self, rect))));
            }
        };
        let mut boxes = trail(self, point, level);
        let deepest = boxes.len().checked_sub(1)?;
        let level = level.map_or(deepest, |level| level.min(deepest));
        let is_cut_away = level == deepest && !boxes[level].children.is_empty();
        let mut account =
            Account { levels: Some([level, deepest]), ..account(self, boxes.swap_remove(level)) };
        if is_cut_away {
            account.page.sentence += CUT_AWAY;
        }
        Some(account)
    }

    fn account_of_one_test(&self, rect: Rect, only: Only) -> Option<Account> {
        let seen = self.explorer.inspect_only(&drawn_cell(self, rect), only)?;
        let words = sentences::of_one_test(self, &seen);
        let mut account = account(self, seen);
        account.page.listing.clear();
        if let Some((title, sentence)) = words {
            account.page.title = title;
            account.page.sentence = sentence;
        }
        Some(account)
    }

    fn has_one_variable(&self) -> bool {
        self.projection == Projection::Graph
    }

    fn count(&self, most: u64, control: &Control) -> Option<Count> {
        Some(count_steps(&self.explorer.clone().under(control), most, control))
    }

    fn methods(&self) -> Vec<&'static str> {
        variants(self).into_iter().map(|(name, _)| name).collect()
    }

    fn trial(&self, method: usize, setting: Setting, control: &Control) -> Option<u64> {
        let (_, mut request) = variants(self).into_iter().nth(method)?;
        match setting {
            Setting::Period(period) => {
                request.command = self.problem.period().map(|_| Goal::Fixed { period })?
            }
            Setting::Digits(digits) => request.tolerance = format!("1e-{digits}"),
        }
        let boxes = RealProblem::new(request).ok()?.solve(control).tally.boxes();
        control.halted().is_none().then_some(boxes)
    }
}

/// Any hidden variables have their whole ranges.
fn drawn_cell(plan: &RealPlan, Rect { re, im }: Rect) -> Cell {
    let root = plan.problem.bounds();
    match plan.projection {
        Projection::Graph => root.with_side(0, re),
        Projection::Axes([across, up]) => root.with_side(across, re).with_side(up, im),
    }
}

fn account(plan: &RealPlan, seen: RealInspection) -> Account {
    let seen = plan.explorer.with_inverse(seen);
    let rect = |cell: &Cell| {
        let [left, bottom, right, top] = plan.place(cell);
        Rect { re: Interval::new(left, right), im: Interval::new(bottom, top) }
    };
    let place = rect(&seen.cell);
    let image = seen.evaluation.images.last().filter(|image| image.is_bounded());
    let focus = match (plan.projection, image) {
        (Projection::Graph, Some(values)) => Rect { im: place.im.hull(values[0]), ..place },
        _ => place,
    };
    // Roots have their images in another space; and what is far larger than the box would hide it.
    let images = if plan.problem.period().is_some() { &seen.evaluation.images[..] } else { &[] };
    let others = images.iter().chain(seen.operator.as_ref().map(|image| &image.whole));
    let near = others
        .filter(|other| other.diameter() < plan.problem.bounds().diameter().max(3.0 * seen.cell.diameter()));
    let drawn = plan.clone();
    Account {
        verdict: seen.verdict,
        place: focus,
        levels: None,
        reach: near.fold(focus, |reach, other| reach.hull(&rect(other))),
        phases: Vec::new(),
        numbers: numbers(plan, &seen),
        page: Page {
            title: sentences::title(plan, &seen).to_owned(),
            sentence: sentences::sentence(plan, &seen),
            listing: sentences::listing(plan, &seen),
            facts: facts(plan, &seen),
            focus,
            draw: Box::new(move |overlay| draw_inspection(overlay, &drawn, &seen)),
        },
    }
}

fn sides(cell: &Cell) -> String {
    cell.iter().map(|&side| digits::interval(side)).collect::<Vec<_>>().join(" × ")
}

fn given_sides(cell: &Cell) -> String {
    cell.iter().map(|&side| digits::side(side)).collect::<Vec<_>>().join(" × ")
}

fn part_sides(part: &Cell, whole: &Cell) -> String {
    let sides = part.iter().zip(whole.iter()).map(|(&side, &whole)| digits::part(side, whole));
    sides.collect::<Vec<_>>().join(" × ")
}

fn operator_image(seen: &RealInspection) -> Option<String> {
    let whole = &seen.operator.as_ref()?.whole;
    let parts = || seen.operator_parts().into_iter().map(digits::interval).collect::<Vec<_>>().join(" ∪ ");
    Some(if whole.len() == 1 && !seen.operator_parts().is_empty() { parts() } else { sides(whole) })
}

fn slopes(seen: &RealInspection) -> Option<(&'static str, String)> {
    let jacobian = &seen.evaluation.first_order.as_ref()?.jacobian;
    Some(match jacobian.entries() {
        &[slope] => ("Slopes", digits::interval(slope)),
        _ => ("‖F′‖", format!("≤ {}", digits::up(jacobian.norm()))),
    })
}

fn facts(plan: &RealPlan, seen: &RealInspection) -> Vec<Fact> {
    let mut facts = vec![Fact::new("X", given_sides(&seen.cell), SUBJECT)];
    facts.extend(
        seen.evaluation.images.last().map(|last| Fact::new(&sentences::image_name(plan), sides(last), IMAGE)),
    );
    facts.extend(slopes(seen).map(|(name, text)| Fact::new(name, text, PLAIN)));
    facts.extend(operator_image(seen).map(|text| Fact::new(plan.explorer.operator_name(), text, NEWTON)));
    let taylor = if seen.test == Test::TaylorRange { "Range" } else { "G(0) − Ω" };
    facts.extend(seen.taylor.iter().map(|cell| Fact::new(taylor, sides(cell), SAMPLE)));
    facts.extend(seen.children.iter().map(|kept| Fact::new("X′", part_sides(kept, &seen.cell), MEET)));
    facts
}

fn numbers(plan: &RealPlan, seen: &RealInspection) -> Numbers {
    let mut numbers = vec![("box", given_sides(&seen.cell)), ("box.width", about(seen.cell.diameter()))];
    if let Some(image) = seen.evaluation.images.last() {
        numbers.extend([("image", sides(image)), ("image.width", about(image.diameter()))]);
    }
    numbers.extend(slopes(seen).map(|(_, text)| ("slopes", text)));
    numbers.extend(operator_image(seen).map(|text| ("operator", text)));
    numbers.extend(seen.inverse_image().map(|zero| ("inverse.width", about(zero.diameter()))));
    if plan.projection == Projection::Graph
        && let Some(band) = plan.explorer.band(&seen.cell)
    {
        numbers.push(("model.range", digits::interval(band.range())));
        numbers.push(("model.remainder", digits::up(band.remainder().mag())));
    }
    numbers
}
