//! What was proved about a scene. This is all that an export knows of the kind of problem.

use std::io::{self, Write};
use std::sync::Arc;

use super::{Error, Task};
use crate::dynamics::{Find, Period, Solution};
use crate::picture::{Key, Marker, Overlay, Palette, label, lens_of, solution_keys};
use crate::report;
use crate::scene::{Layer, Plan, Scene, Subject, Viewport};
use crate::search::Control;
use crate::search::replay::{self, Extent, Replay};

#[derive(Clone)]
pub enum Findings {
    Polynomial(Arc<Solution>),
}

impl Findings {
    /// Solves the scene on the current rayon pool, or says why it is refused.
    pub fn of(scene: &Scene, control: &Control) -> Result<Self, String> {
        match &scene.subject {
            Subject::Polynomial(request) => {
                let solution = Plan::new(request).and_then(|plan| plan.problem.solve(control));
                Ok(Self::Polynomial(Arc::new(solution.map_err(|error| error.to_string())?)))
            }
        }
    }

    pub fn is_complete(&self) -> bool {
        match self {
            Self::Polynomial(solution) => solution.is_complete(),
        }
    }

    /// What was proved, and what was not.
    pub fn statement(&self) -> String {
        match self {
            Self::Polynomial(solution) => solution.statement(),
        }
    }

    /// What was asked.
    pub(super) fn heading(&self, scene: &Scene) -> String {
        let question = match self {
            Self::Polynomial(solution) => {
                let request = solution.problem().request();
                let mut values: Vec<_> =
                    request.parameters.iter().map(|(name, value)| format!("{name} = {value}")).collect();
                values.sort();
                let sought = match (request.period, request.find) {
                    (Period::Auto, _) => "Attracting cycles of any period".to_owned(),
                    (Period::Fixed(n), Find::Attracting) => {
                        format!("Attracting cycles of period dividing {n}")
                    }
                    (Period::Fixed(n), Find::All) => format!("All cycles of period dividing {n}"),
                };
                let region =
                    request.region.as_ref().map(|region| format!(" that meet {region}")).unwrap_or_default();
                let with = if values.is_empty() { "" } else { " with " };
                let map = typeset(&format!("{}{with}{}", request.formula.trim(), values.join(", ")));
                format!("{map}. {sought}{region}, tolerance {}.", request.tolerance)
            }
        };
        if scene.title.is_empty() { question } else { format!("{}: {question}", scene.title) }
    }

    /// The subdivision as far as `viewport` shows it. `None` if none is run.
    pub(super) fn record(
        &self,
        scene: &Scene,
        viewport: &Viewport,
        task: &Task,
    ) -> Result<Option<Replay>, Error> {
        let extent = Extent::through(lens_of(viewport));
        let recording = match &scene.subject {
            Subject::Polynomial(request) => {
                let explorer = Plan::new(request).ok().and_then(|plan| plan.subdivision?.explorer());
                explorer.map(|explorer| replay::record(&explorer, |cell| *cell, &extent, &task.control))
            }
        };
        recording.map(|replay| replay.ok_or(Error::Cancelled)).transpose()
    }

    /// Everything above the boxes. The results show only once the subdivision has `finished`.
    pub(super) fn draw(&self, overlay: &mut Overlay, scene: &Scene, finished: bool) {
        match self {
            Self::Polynomial(solution) => {
                if scene.layers.shows(Layer::Axes) {
                    overlay.axes("i");
                }
                overlay.orbits(scene);
                if finished {
                    overlay.solution(solution, scene.layers, scene.figure.selected);
                }
            }
        }
    }

    /// The legend for `draw`.
    pub(super) fn keys(&self, scene: &Scene, finished: bool) -> Vec<Key> {
        let palette = Palette::of(scene.style);
        match self {
            Self::Polynomial(solution) => {
                let mut keys =
                    if finished { solution_keys(solution, scene.layers, palette) } else { Vec::new() };
                if scene.layers.shows(Layer::Critical) {
                    keys.push(Key::marker(Marker::Cross, palette.critical, label(Layer::Critical)));
                }
                keys.extend(
                    scene.orbit.map(|_| Key::marker(Marker::Square, palette.orbit, "Start of an orbit")),
                );
                keys
            }
        }
    }

    pub(super) fn report(&self, format: report::Format, mut out: impl Write) -> io::Result<()> {
        match self {
            Self::Polynomial(solution) => report::write(solution, format, false, &mut out),
        }
    }
}

/// A formula as print would set it: with raised powers and true minus signs.
pub(super) fn typeset(formula: &str) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let mut parts = formula.split('^');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (power, rest) = part.split_at(part.bytes().take_while(u8::is_ascii_digit).count());
        // In z^2.5, z^2e1 and z^2^3 the power goes on beyond its digits.
        let goes_on = rest.starts_with(['e', 'E', '.']) || formula.contains(&format!("^{power}^"));
        if power.is_empty() || goes_on {
            text = text + "^" + part;
        } else {
            text.extend(power.bytes().map(|digit| RAISED[usize::from(digit - b'0')]).chain(rest.chars()));
        }
    }
    text.replace('-', "−")
}
