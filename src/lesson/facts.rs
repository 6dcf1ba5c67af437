//! What is so of a run, by the names that a lesson's texts and conditions use.

use std::time::Duration;

use num_complex::Complex64;

use super::LessonStep;
use crate::holomorphic::{OrbitFate, Sketch};
use crate::picture::Motif;
use crate::scene::{Comparison, Layer, Scene, Subject, Viewport};
use crate::search::{Control, Count, Verdict};
use crate::study::account::{Account, Numbers};
use crate::study::{Findings, digits};
use crate::words::{grouped, yes_or_no};

/// docs/teaching.md says what each is.
#[rustfmt::skip]
pub const NAMES: &[&str] = &[
    // The search and its answer.
    "statement", "complete", "period", "boxes", "usual.boxes", "other.boxes", "cycles", "points", "attracting", "repelling",
    "longest", "clusters", "multiplicity", "unresolved", "counted", "solutions", "cycle.period", "cycle.multiplier", "cycle.size",
    "selected",
    // Orbits.
    "parameter", "orbit", "orbit.fate", "orbit.period", "critical.orbit", "critical.fate",
    // The inspected box.
    "inspected", "verdict", "theorem", "explanation", "phase", "phase.ended", "box.level", "box.width", "box.holds_image",
    "image.width", "samples.width", "overestimate", "image.distance", "image.gap", "slope.least", "slope.most", "escape.radius",
    // Arithmetic.
    "a", "b", "a.least", "b.least", "result", "result.least", "result.most", "result.width",
    // The parameter plane, and proved pictures.
    "parameters", "parameters.real", "preperiod", "area.least", "area.most",
    // Real maps.
    "saddles", "steps", "order", "box", "image", "slopes", "operator", "inverse.width", "model.range", "model.remainder",
];

/// What a user can change, as scene files name it, and as a sentence does. Each comes before those that change with it.
#[rustfmt::skip]
pub const ASPECTS: &[(&str, &str)] = &[
    ("formula", "the formula"), ("parameters", "a parameter"), ("find", "what is sought"), ("period", "the period"),
    ("preperiod", "the preperiod"), ("tolerance", "the tolerance"), ("region", "the region"), ("method", "the method"),
    ("order", "the order"), ("tests", "the tests"), ("box", "the starting box"), ("axes", "the axes"), ("vary", "what varies"),
    ("critical", "the critical point"), ("resolution", "the resolution"), ("inspect", "the box that is explained"),
    ("selected", "the selection"), ("orbit", "the orbit"), ("compare", "the split view"), ("proved", "which pictures are proved"),
    ("plot", "the plot"), ("view", "the view"),
];

/// A count of boxes gives up at whichever of these comes first.
const MOST_BOXES: u64 = 3_000_000;
const LONGEST_COUNT: Duration = Duration::from_secs(10);

/// The name in its usual spelling. `changed.` may precede an aspect.
pub fn known_name(name: &str) -> Result<String, String> {
    let name = name.to_lowercase();
    let is_aspect = |aspect: &str| ASPECTS.iter().any(|(known, _)| *known == aspect);
    if NAMES.contains(&name.as_str()) || name.strip_prefix("changed.").is_some_and(is_aspect) {
        return Ok(name);
    }
    Err(format!("there is no number {{{name}}}; the numbers are {}", NAMES.join(", ")))
}

#[derive(Clone, Debug)]
pub struct Facts {
    numbers: Numbers,
    parameter: Option<Complex64>,
    /// The aspects in which the scene differs from the step's.
    pub changes: Vec<&'static str>,
}

impl Facts {
    /// `findings` are those of `scene`. This may take a moment.
    pub fn observe(
        step: &LessonStep,
        scene: &Scene,
        changes: Vec<&'static str>,
        findings: &Findings,
        control: &Control,
    ) -> Self {
        let Findings { question, answer } = findings;
        let mut numbers = answer.numbers(scene.selected);
        numbers.extend([("statement", answer.statement()), ("complete", yes_or_no(answer.is_complete()))]);
        numbers.extend(question.period().map(|period| ("period", period.to_string())));
        // What is proved of a parameter need not be so of it rounded.
        numbers.extend(scene.parameter_text().map(|text| ("parameter", text.trim().replace('-', "−"))));
        numbers.push(("selected", yes_or_no(scene.selected.is_some())));
        let compared = |comparison: Option<Comparison>| Some(scene.subject.study().compare(comparison?)?.1);
        for (name, subject) in [
            ("boxes", Some(scene.subject.clone())),
            ("usual.boxes", compared(Some(Comparison::Tests)).or(Some(scene.subject.clone()))),
            ("other.boxes", compared(scene.comparison)),
        ] {
            if step.mentions(name)
                && let Some(count) = subject.and_then(|subject| count_boxes(&subject, control))
            {
                numbers.push((name, boxes_text(&count)));
            }
        }
        if let Motif::Julia { formula, parameters } = scene.backdrop().motif()
            && let Some(f) = Sketch::parse(formula, parameters)
        {
            if let Some(start) = scene.orbit {
                let fate = f.fate(start);
                numbers.extend([("orbit", orbit_text(&f, start)), ("orbit.fate", fate_text(&fate))]);
                if let OrbitFate::Attracted(period) = fate {
                    numbers.push(("orbit.period", period.to_string()));
                }
            }
            if let [critical] = f.critical_points()[..] {
                numbers.push(("critical.orbit", orbit_text(&f, critical)));
                numbers.push(("critical.fate", fate_text(&f.fate(critical))));
            }
        }
        let plane = scene.inspected.and_then(|inspected| inspected.cell_of).unwrap_or(scene.subject.plane());
        let account = scene.inspected.and_then(|_| {
            scene.account(&**question, &Viewport::new(scene.framing_of(plane), [900.0; 2], 1.0))
        });
        numbers.push(("inspected", yes_or_no(account.is_some())));
        if let Some(account) = account {
            numbers.extend(of_box(account, scene.inspected.and_then(|inspected| inspected.page)));
        }
        Self { numbers, parameter: scene.parameter(), changes }
    }

    pub fn get(&self, name: &str) -> Option<String> {
        if let Some(aspect) = name.strip_prefix("changed.") {
            return Some(yes_or_no(self.changes.contains(&aspect)));
        }
        self.numbers.iter().find(|(known, _)| *known == name).map(|(_, value)| value.clone())
    }

    /// The fact as a condition sees it: as it is printed, but for a real parameter that was typed as, say, a fraction.
    pub fn compared(&self, name: &str) -> Option<String> {
        match self.parameter {
            Some(value) if name == "parameter" && value.im == 0.0 => Some(value.re.to_string()),
            _ => self.get(name),
        }
    }
}

pub fn count_boxes(subject: &Subject, control: &Control) -> Option<Count> {
    subject.study().pose().ok()?.count(MOST_BOXES, &control.clone().with_time_limit(LONGEST_COUNT))
}

/// The number of boxes, or a number that it is known to exceed.
pub fn boxes_text(count: &Count) -> String {
    let boxes = count.tally.boxes();
    if count.is_whole { grouped(boxes) } else { format!("over {}", grouped(boxes.min(MOST_BOXES))) }
}

/// In floating point.
fn orbit_text(f: &Sketch, start: Complex64) -> String {
    let first: Vec<_> =
        std::iter::successors(Some(start), |&z| Some(f.at(z))).take(5).map(digits::location).collect();
    first.join(" → ") + " → …"
}

fn fate_text(fate: &OrbitFate) -> String {
    let word = match fate {
        OrbitFate::Attracted(_) => "attracted",
        OrbitFate::Escapes => "escapes",
        OrbitFate::Undecided => "undecided",
    };
    word.to_owned()
}

fn of_box(account: Account, page: Option<usize>) -> Numbers {
    let phase = |index: Option<usize>| Some(account.phases.get(index?)?.0);
    let theorem = if let Verdict::Accept(theorem) = account.verdict { theorem.name() } else { "none" };
    let mut numbers = vec![
        ("verdict", Layer::Boxes(account.verdict.class()).name().to_owned()),
        ("theorem", theorem.to_owned()),
        ("explanation", account.page_at(page).sentence.clone()),
        ("phase", phase(page).map_or("none", |phase| phase.name()).to_owned()),
        ("phase.ended", yes_or_no(phase(page) != phase(page.map(|index| index + 1)))),
    ];
    numbers.extend(account.levels.map(|[level, _]| ("box.level", level.to_string())));
    numbers.extend(account.numbers);
    numbers
}
