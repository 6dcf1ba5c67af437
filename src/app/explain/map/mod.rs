//! A real map, as the teaching panels see it.

mod measure;
mod words;

use super::digits::{self, about};
use super::{Account, Count, Explain, Fact, Ink, Numbers, Page, Setting, Target};
use crate::number::{Interval, Rect};
use crate::real::{Cell, Goal, RealInspection, RealProblem, RealRequest, RootMethod, Test};
use crate::scene::{Layer, MapPlan, Projection};
use crate::search::{Class, Control};

const METHODS: [(RootMethod, &str); 3] = [
    (RootMethod::Newton, "Interval Newton"),
    (RootMethod::Krawczyk, "Krawczyk"),
    (RootMethod::Taylor, "Taylor models"),
];

/// The same problem by each method that can solve it.
fn variants(plan: &MapPlan) -> Vec<(&'static str, RealRequest)> {
    let request = plan.problem.request();
    let by = |(method, name): (RootMethod, _)| {
        let order = plan.problem.order().filter(|_| method == RootMethod::Taylor);
        (name, RealRequest { command: Goal::Roots { method, order }, ..request.clone() })
    };
    if plan.problem.period().is_some() { vec![("Krawczyk", request.clone())] } else { METHODS.map(by).into() }
}

impl Explain for MapPlan {
    fn account(&self, target: Target) -> Option<Account> {
        let (point, level) = match target {
            Target::At { point, level } => (point, level),
            Target::Drawn(Rect { re, im }) => {
                let root = self.problem.bounds();
                let cell = match self.projection {
                    Projection::Graph => root.with_side(0, re),
                    Projection::Axes([across, up]) => root.with_side(across, re).with_side(up, im),
                };
                return Some(account(self, self.explorer.inspect(&cell)));
            }
        };
        let mut boxes = self.trail(point, level);
        let deepest = boxes.len().checked_sub(1)?;
        let level = level.map_or(deepest, |level| level.min(deepest));
        let is_cut_away = level == deepest && !boxes[level].children.is_empty();
        let mut account =
            Account { levels: Some([level, deepest]), ..account(self, boxes.swap_remove(level)) };
        if is_cut_away {
            account.page.sentence += " The chosen point lies in the part cut away.";
        }
        Some(account)
    }

    fn count(&self, most: u64, control: &Control) -> Option<Count> {
        Some(Count::of(&self.explorer.clone().under(control), most, control))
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

fn account(plan: &MapPlan, seen: RealInspection) -> Account {
    let seen = plan.explorer.with_inverse(seen);
    let rect = |cell: &Cell| {
        let [left, bottom, right, top] = plan.place(cell);
        Rect { re: Interval::new(left, right), im: Interval::new(bottom, top) }
    };
    let (place, image) = (rect(&seen.cell), seen.evaluation.images.last().filter(|image| image.is_bounded()));
    let focus = match (plan.projection, image) {
        (Projection::Graph, Some(values)) => Rect { im: place.im.hull(values[0]), ..place },
        _ => place,
    };
    // Roots have their images in another space; and what is far larger than the box would hide it.
    let images = seen.evaluation.images.iter().filter(|_| plan.problem.period().is_some());
    let others = images.chain(seen.operator.as_ref().map(|image| &image.whole));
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
            title: words::title(plan, &seen).to_owned(),
            sentence: words::sentence(plan, &seen),
            listing: words::listing(plan, &seen),
            facts: facts(plan, &seen),
            focus,
            draw: Box::new(move |overlay| overlay.map_inspection(&drawn, &seen)),
        },
    }
}

fn sides(cell: &Cell) -> String {
    cell.iter().map(|&side| digits::interval(side)).collect::<Vec<_>>().join(" × ")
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

fn facts(plan: &MapPlan, seen: &RealInspection) -> Vec<Fact> {
    let fact = |name: &str, text: String, ink: Ink| Fact { name: name.to_owned(), text, ink };
    let (image, operator): (Ink, Ink) = (
        |palette| palette.layer(Layer::Boxes(Class::Disjoint)),
        |palette| palette.layer(Layer::Boxes(Class::Newton)),
    );
    let mut facts = vec![fact("X", sides(&seen.cell), |palette| palette.selection)];
    facts.extend(
        seen.evaluation.images.last().map(|last| fact(&plan.explorer.image_name(), sides(last), image)),
    );
    facts.extend(slopes(seen).map(|(name, text)| fact(name, text, |palette| palette.ink)));
    facts.extend(operator_image(seen).map(|text| fact(plan.explorer.operator_name(), text, operator)));
    let taylor = if seen.test == Test::TaylorRange { "Model" } else { "G(0) − Ω" };
    facts.extend(seen.taylor.iter().map(|cell| fact(taylor, sides(cell), |palette| palette.critical)));
    facts.extend(seen.children.iter().map(|kept| fact("X′", sides(kept), |palette| palette.attracting)));
    facts
}

fn numbers(plan: &MapPlan, seen: &RealInspection) -> Numbers {
    let mut numbers = vec![("box", sides(&seen.cell)), ("box.width", about(seen.cell.diameter()))];
    if let Some(image) = seen.evaluation.images.last() {
        numbers.extend([("image", sides(image)), ("image.width", about(image.diameter()))]);
    }
    numbers.extend(slopes(seen).map(|(_, text)| ("slopes", text)));
    numbers.extend(operator_image(seen).map(|text| ("operator", text)));
    numbers.extend(seen.inverse_image().map(|zero| ("inverse.width", about(zero.diameter()))));
    if let Some(band) =
        (plan.projection == Projection::Graph).then(|| plan.explorer.band(&seen.cell)).flatten()
    {
        numbers.push(("model.range", digits::interval(band.range())));
        numbers.push(("model.remainder", digits::up(band.remainder().mag())));
    }
    numbers
}
