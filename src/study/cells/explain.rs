//! Why a cell has its fate. Each sentence claims what its test in `cells::classifier` proves.

use super::CellsQuestion;
use crate::cells::{Cell, CellFate, Classifier, Evidence, Grid, Tiling};
use crate::holomorphic::{Fate, Start};
use crate::number::{Circular, Rect};
use crate::scene::Target;
use crate::search::replay::trail;
use crate::search::{Control, Count, Event, Verdict};
use crate::study::account::{
    Account, Explain, Fact, IMAGE, Line, MEET, PLAIN, Page, SUBJECT, Setting, count_steps, marked,
    verdict_title,
};
use crate::study::digits;
use crate::study::marks::{Corner, named_disc, subject};
use crate::words::count;

/// At most so many images of a cell are drawn: the first ones and the last.
const MOST_IMAGES: u32 = 8;

impl Explain for CellsQuestion {
    fn account(&self, target: Target) -> Option<Account> {
        account_of_cell(&self.0.classifier, self.0.grid, target)
    }

    fn count(&self, most: u64, control: &Control) -> Option<Count> {
        Some(count_steps(&self.0.tiling(control), most, control))
    }

    fn methods(&self) -> Vec<&'static str> {
        Vec::new()
    }

    fn trial(&self, _: usize, _: Setting, _: &Control) -> Option<u64> {
        None
    }
}

/// `None` outside the grid, and for a box that was drawn.
pub fn account_of_cell(classifier: &Classifier, grid: Grid, target: Target) -> Option<Account> {
    let Target::At { point, level } = target else { return None };
    if !grid.covered.contains(point) {
        return None;
    }
    let control = Control::new();
    let tiling = Tiling::new(classifier, grid, &control);
    let cells = trail(&tiling, Cell::rect, point);
    let deepest = cells.len().checked_sub(1)?;
    let level = level.map_or(deepest, |level| level.min(deepest));
    let Event { cell, verdict, .. } = &cells[level];
    let (fate, evidence) = tiling.explain(cell);
    let place = cell.rect();

    let start = if classifier.name.is_some() { Start::Parameters } else { Start::Points };
    let mut facts = vec![Fact::new("X", digits::given_box(&place), SUBJECT)];
    if classifier.is_centred {
        facts.push(Fact::new("Origin", "orbits are measured from the critical point".to_owned(), PLAIN));
    }
    let mut images = Vec::new();
    let mut trap = None;
    match &evidence {
        Evidence::Orbits(trial, outcome) => {
            let (Fate::Escapes { steps } | Fate::Trapped { steps, .. } | Fate::Lost { steps }) = *outcome;
            let image = |step| {
                (
                    format!("W{}", digits::subscript(step as usize)),
                    classifier.family.image(trial, start, step),
                )
            };
            let last = image(steps);
            facts.push(Fact::new(&last.0, digits::disc(&last.1), IMAGE));
            if start == Start::Points {
                images.extend((1..steps.min(MOST_IMAGES)).map(image).chain([last]));
            }
            if let Fate::Trapped { trap: index, .. } = *outcome {
                trap = classifier.traps().get(index).map(|&(disc, _)| disc);
            }
            facts.extend(trap.map(|trap| Fact::new("T", digits::disc(&trap), MEET)));
        }
        Evidence::Cycles(cycle, _) => {
            facts.push(Fact::new("Point", digits::disc(&cycle.point()), MEET));
            facts.push(Fact::new(
                "|W′|",
                format!(
                    "the multiplier is at most {} in size",
                    digits::apart(cycle.multiplier().upper().0, 1.0)[0]
                ),
                PLAIN,
            ));
        }
        Evidence::Unproved | Evidence::NoCriticalPoints => {}
    }
    let focus = Rect::around(cell.centre, 2.0 * cell.side);
    let reach = images
        .iter()
        .map(|(_, disc)| disc.bounding_rect())
        .filter(|rect| rect.diameter() < 1e3 * classifier.bound.unwrap_or(1.0))
        .fold(focus, |all, rect| all.hull(&rect));
    let ending = match verdict {
        Verdict::Split => " It is cut into four.",
        Verdict::Defer(_) => " It is as small as cells get here, so it stays unknown.",
        _ => "",
    };
    let page = Page {
        title: match fate {
            CellFate::Escapes => "Proved to escape".to_owned(),
            CellFate::Attracted(period) => format!("Proved attracted, period {period}"),
            CellFate::Unknown if *verdict == Verdict::Split => verdict_title(*verdict).to_owned(),
            CellFate::Unknown => "Unknown: nothing is proved".to_owned(),
        },
        sentence: sentence(classifier.name.as_deref(), fate, &evidence) + ending,
        listing: listing(*verdict, start),
        facts,
        focus,
        draw: Box::new(move |overlay| {
            if let Some(trap) = trap {
                named_disc(overlay, trap, Corner(-1.0, -1.0), "T", MEET);
            }
            for (name, disc) in &images {
                named_disc(overlay, *disc, Corner(1.0, 1.0), name, IMAGE);
            }
            subject(overlay, place);
        }),
    };
    let numbers = vec![("box.width", digits::about(cell.side))];
    Some(Account {
        levels: Some([level, deepest]),
        ..Account::of_page(*verdict, place, reach, page, numbers)
    })
}

fn sentence(parameter: Option<&str>, fate: CellFate, evidence: &Evidence) -> String {
    let after = |steps: u32| {
        if steps == 0 { "Already".to_owned() } else { format!("After {}", count(steps.into(), "step")) }
    };
    let whom = parameter
        .map_or("every point of X".to_owned(), |name| format!("a critical orbit, for every {name} in X,"));
    match (evidence, fate) {
        (Evidence::Orbits(_, Fate::Escapes { steps }), CellFate::Escapes) => {
            format!("{} {whom} is so far out that it tends to infinity.", after(*steps))
        }
        (Evidence::Orbits(_, Fate::Trapped { steps, .. }), CellFate::Attracted(period)) => format!(
            "{} {whom} lies in the disc T, all of which tends to an attracting cycle of period {period}.",
            after(*steps)
        ),
        (Evidence::Orbits(trial, Fate::Lost { steps }), _) if *steps >= trial.limit => {
            format!("{} the enclosure W has neither escaped nor been proved to settle.", after(*steps))
        }
        (Evidence::Orbits(_, Fate::Lost { steps }), _) => {
            format!("{} the enclosure W is too wide to follow.", after(*steps))
        }
        (Evidence::Cycles(cycle, 1), _) => format!(
            "For every {} in X, a cycle of period {} attracts, and every critical orbit tends to it. An \
             attracting cycle always has one that does (Fatou).",
            parameter.unwrap_or_default(),
            cycle.period()
        ),
        (Evidence::Cycles(cycle, all), _) => format!(
            "For every {} in X, each critical orbit tends to one of {all} attracting cycles. The longest \
             has period {}.",
            parameter.unwrap_or_default(),
            cycle.period()
        ),
        (Evidence::Unproved, _) => {
            "At a corner of X the critical orbits seem to be attracted, but that was not proved for all of X."
                .to_owned()
        }
        _ => "The critical points could not be enclosed apart on all of X, or the degree may drop there."
            .to_owned(),
    }
}

fn listing(verdict: Verdict, start: Start) -> Vec<Line> {
    let [enclose, escape, attract] = match start {
        Start::Points => [
            "W ← a disc around X;  repeat W ← F(W)",
            "if W is beyond the escape radius: X escapes",
            "if W lies in a cycle’s trap: X is attracted",
        ],
        Start::Parameters => [
            "W ← a critical point;  repeat W ← F(W, X)",
            "if W is beyond the escape radius: X escapes",
            "if cycles attract all on X: X is attracted",
        ],
    };
    marked(&[
        (0, "Classify(X)", true, false),
        (1, enclose, true, false),
        (1, escape, true, matches!(verdict, Verdict::Discard(_))),
        (1, attract, true, matches!(verdict, Verdict::Accept(_))),
        (1, "if X is within the resolution: X is unknown", true, matches!(verdict, Verdict::Defer(_))),
        (1, "else: cut X in four, and Classify each", true, true),
    ])
}
