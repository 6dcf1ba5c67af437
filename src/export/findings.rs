//! What was proved about a scene. This is all that an export knows of the kind of problem.

use std::io::{self, Write};
use std::sync::Arc;

use super::{ExportError, Task};
use crate::cycles::{Find, Period, Solution};
use crate::picture::{Key, Marker, Overlay, Palette, label, lens_of, map_keys, solution_keys};
use crate::scene::{Layer, Layers, MapPlan, Plan, Scene, Subject, Viewport};
use crate::search::Control;
use crate::search::replay::{self, Extent, Piece, Replay};
use crate::{formula, real, report};

#[derive(Clone)]
pub enum Findings {
    Polynomial(Arc<Solution>),
    Map(Arc<MapPlan>, Arc<real::RealSolution>),
}

impl Findings {
    /// Solves the scene on the current rayon pool, or says why it is refused.
    pub fn of(scene: &Scene, control: &Control) -> Result<Self, String> {
        match &scene.subject {
            Subject::Polynomial(request) => {
                let solution = Plan::new(request).and_then(|plan| plan.problem.solve(control));
                Ok(Self::Polynomial(Arc::new(solution.map_err(|error| error.to_string())?)))
            }
            Subject::Map(map) => {
                let plan = Arc::new(map.plan().map_err(|error| error.to_string())?);
                Ok(Self::Map(plan.clone(), plan.problem.solve(control).into()))
            }
        }
    }

    pub fn is_complete(&self) -> bool {
        match self {
            Self::Polynomial(solution) => solution.is_complete(),
            Self::Map(_, solution) => solution.is_complete(),
        }
    }

    /// What was proved, and what was not.
    pub fn statement(&self) -> String {
        match self {
            Self::Polynomial(solution) => solution.statement(),
            Self::Map(_, solution) => solution.statement(),
        }
    }

    /// What was asked.
    pub fn heading(&self, scene: &Scene) -> String {
        let question = match self {
            Self::Polynomial(solution) => {
                let request = solution.problem().request();
                let sought = match (request.period, request.find) {
                    (Period::Auto, _) => "Attracting cycles of any period".to_owned(),
                    (Period::Fixed(n), Find::Attracting) => {
                        format!("Attracting cycles of period dividing {n}")
                    }
                    (Period::Fixed(n), Find::All) => format!("All cycles of period dividing {n}"),
                };
                let reading = solution.problem().reading();
                let through = if reading.ranges.is_empty() { "" } else { " through " };
                let tolerance = spelled(&request.tolerance);
                format!("{}. {sought}{through}{}, tolerance {tolerance}.", reading.formula(), reading.ranges)
            }
            Self::Map(plan, _) => {
                let (request, [across, up]) = (plan.problem.request(), plan.axis_names());
                let sought = plan
                    .problem
                    .period()
                    .map_or("Roots".into(), |n| format!("Points of period dividing {n}"));
                let reading = plan.problem.reading();
                let tolerance = spelled(&request.tolerance);
                let axes = format!("Across {across}, up {up}");
                format!(
                    "{}. {sought} with {}, tolerance {tolerance}. {axes}.",
                    reading.formula(),
                    reading.ranges
                )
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
    ) -> Result<Option<Replay>, ExportError> {
        let extent = Extent::through(lens_of(viewport));
        let recording = match &scene.subject {
            Subject::Polynomial(request) => {
                let explorer = Plan::new(request).ok().and_then(|plan| plan.subdivision?.explorer());
                explorer.map(|explorer| replay::record(&explorer, |cell| *cell, &extent, &task.control))
            }
            Subject::Map(map) => map.plan().ok().map(|plan| plan.record(&extent, &task.control)),
        };
        recording.map(|replay| replay.ok_or(ExportError::Cancelled)).transpose()
    }

    pub(super) fn draw_pieces(&self, overlay: &mut Overlay, pieces: &[Piece], layers: Layers) {
        match self {
            Self::Polynomial(_) => overlay.pieces(pieces, layers),
            Self::Map(plan, _) => overlay.map_pieces(plan, pieces, layers),
        }
    }

    /// Everything above the boxes. The results show only once the subdivision has `finished`.
    pub(super) fn draw(&self, overlay: &mut Overlay, scene: &Scene, finished: bool) {
        if scene.layers.shows(Layer::Axes) {
            overlay.axes(if scene.request().is_some() { "i" } else { "" });
        }
        overlay.orbits(scene);
        match self {
            _ if !finished => {}
            Self::Polynomial(solution) => overlay.solution(solution, scene.layers, scene.figure.selected),
            Self::Map(plan, solution) => {
                overlay.map_solution(plan, solution, scene.layers, scene.figure.selected)
            }
        }
    }

    /// The legend for `draw`.
    pub(super) fn keys(&self, scene: &Scene, finished: bool) -> Vec<Key> {
        let palette = Palette::of(scene.style);
        let mut keys = match self {
            _ if !finished => Vec::new(),
            Self::Polynomial(solution) => solution_keys(solution, scene.layers, palette),
            Self::Map(_, solution) => map_keys(solution, scene.layers, palette),
        };
        if scene.layers.shows(Layer::Critical) && scene.request().is_some() {
            keys.push(Key::marker(Marker::Cross, palette.critical, label(Layer::Critical)));
        }
        keys.extend(scene.orbit.map(|_| Key::marker(Marker::Square, palette.orbit, "Start of an orbit")));
        keys
    }

    pub(super) fn report(&self, format: report::Format, mut out: impl Write) -> io::Result<()> {
        match self {
            Self::Polynomial(solution) => report::write(solution, format, false, &mut out),
            Self::Map(_, solution) => {
                report::write_solutions(solution, format, report::Verbosity::Lists, &mut out)
            }
        }
    }
}

fn spelled(number: &str) -> String {
    formula::value(number).map_or_else(|_| number.to_owned(), |value| value.to_string())
}
