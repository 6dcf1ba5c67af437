//! A subject, its run and its picture. The window has one stage, and a split view has two.

use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::{Context, Ui};

use super::canvas::{DrawnLayer, Look, Plane, Scenery};
use super::job::{Job, finished};
use super::legend;
use super::question::pose;
use super::run::{Posed, Run};
use super::timeline::{Playhead, Timeline};
use crate::cycles::Error;
use crate::formula::Reading;
use crate::picture::{Backdrop, lens_of};
use crate::scene::{Layer, Layers, Scene, Subject, View, Viewport};
use crate::search::replay::{Census, Replay};

/// The last run's picture stays this long while a new run has nothing to show, so a drag does not flicker.
const LINGER: Duration = Duration::from_millis(150);

/// Which boxes are on show.
#[derive(Clone, Copy, PartialEq)]
enum Boxes {
    None,
    Live(Census),
    Replay { take: u64, moment: Playhead },
}

pub struct Pane {
    asked: Option<Subject>,
    posing: Option<Job<Result<Posed, Error>>>,
    fault: Option<Error>,
    /// Of the last subject that was not refused.
    pub run: Option<Run>,
    /// An entry of the run's answer.
    pub selected: Option<usize>,
    /// As last shown.
    pub viewport: Viewport,
    scenery: Scenery,
    boxes: DrawnLayer<(u64, Boxes, Layers)>,
    marks: DrawnLayer<(u64, bool, Layers, Option<usize>)>,
    orbits: DrawnLayer<Scene>,
    last_ready: Instant,
    pub legend_open: bool,
}

impl Pane {
    pub fn new(ctx: &Context) -> Self {
        Self {
            asked: None,
            posing: None,
            fault: None,
            run: None,
            selected: None,
            viewport: Viewport::new(View::new(0.0.into(), 2.0), [900.0, 700.0], 1.0),
            scenery: Scenery::new(ctx),
            boxes: DrawnLayer::default(),
            marks: DrawnLayer::default(),
            orbits: DrawnLayer::default(),
            last_ready: Instant::now(),
            legend_open: true,
        }
    }

    /// Call once a frame. A subject that differs from the last is checked, and unless it is refused,
    /// its run replaces the old one. Returns true when that happens.
    pub fn pursue(&mut self, ctx: &Context, scene: &Scene, subject: &Subject) -> bool {
        if self.asked.as_ref() != Some(subject) {
            self.asked = Some(subject.clone());
            let scene = Scene { subject: subject.clone(), view: None, ..scene.clone() };
            self.posing = Some(Job::spawn(ctx, move |_| {
                let question = pose(&scene)?;
                Ok(Posed {
                    reading: question.reading(),
                    question,
                    home: scene.framing(),
                    subject: scene.subject,
                })
            }));
        }
        let Some(posed) = finished(&mut self.posing) else { return false };
        self.fault = posed.as_ref().err().cloned();
        let Ok(posed) = posed else { return false };
        self.viewport.view = scene.view.unwrap_or(posed.home);
        (self.run, self.selected) = (Some(Run::start(ctx, posed, &lens_of(&self.viewport))), None);
        true
    }

    /// Makes the next [`Stage::pursue`] start afresh.
    pub fn restart(&mut self) {
        self.asked = None;
        self.fault = None;
    }

    pub fn is_refused(&self) -> bool {
        self.fault.is_some()
    }

    /// Collects what the run has finished, and keeps `timeline` in step with it.
    pub fn poll(&mut self, ctx: &Context, timeline: &mut Timeline) {
        let Some(run) = &mut self.run else { return };
        let replaced = run.refine(ctx, &lens_of(&self.viewport));
        if let Some((old, new)) = replaced.zip(run.replay()) {
            timeline.carry_over(&old, new);
        }
        if run.poll(ctx) {
            timeline.seek(1.0);
        }
        if let Some(answer) = run.answer() {
            // A scene file may name any entry.
            self.selected = self.selected.filter(|&entry| entry < answer.entries());
        }
        if !timeline.is_at_end() {
            run.leave_live();
        }
    }

    /// Why the subject asked for has no answer.
    pub fn fault(&self) -> Option<&Error> {
        self.fault.as_ref().or_else(|| self.run.as_ref()?.refusal())
    }

    /// How the subject asked for was read, unless it was refused.
    pub fn reading(&self) -> Option<&Reading> {
        if self.fault.is_some() {
            return None;
        }
        Some(&self.run.as_ref()?.posed.reading)
    }

    /// The recording, unless a running search is shown instead, or may be in a moment.
    pub fn replay(&self) -> Option<&Arc<Replay>> {
        let run = self.run.as_ref()?;
        run.replay().filter(|_| run.progress().is_none() || !run.is_young() && run.live().is_none())
    }

    /// Whether anything is still being computed or drawn.
    pub fn is_busy(&self) -> bool {
        let running = self.run.as_ref().is_some_and(|run| run.progress().is_some() || run.is_recording());
        running || self.posing.is_some() || self.boxes.is_busy() || self.marks.is_busy()
    }

    /// Takes the space left in `ui` for the picture.
    pub fn plane(&self, ui: &mut Ui, name: &str, scene: &Scene, look: Look) -> Plane {
        let home = self.run.as_ref().map_or(self.viewport.view, |run| run.posed.home);
        Plane::new(ui, name, scene.view.unwrap_or(home), look)
    }

    /// Paints the backdrop, the boxes at the timeline's moment, and what was proved.
    pub fn paint(&mut self, plane: &Plane, scene: &Scene, timeline: &Timeline) {
        self.viewport = plane.viewport;
        let layers = scene.layers;
        if layers.shows(Layer::Backdrop) {
            self.scenery.show(plane, Backdrop::dynamical(scene));
        }
        let boxes = self.boxes(timeline);
        let Some(run) = &self.run else { return };
        if run.progress().is_none() && (run.replay().is_some() || !run.is_recording()) {
            self.last_ready = Instant::now();
        }
        let lingers = self.last_ready.elapsed() < LINGER;

        let (lens, feed, replay) = (lens_of(&plane.viewport), run.live().cloned(), run.replay().cloned());
        if boxes == Boxes::None && lingers && (run.is_recording() || run.is_young()) {
            self.boxes.show_again(plane);
        } else {
            let question = run.posed.question.clone();
            self.boxes.show(plane, (run.stamp, boxes, layers), move |overlay| {
                let pieces = match (boxes, feed, replay) {
                    (Boxes::Live(_), Some(feed), _) => feed.pieces(&lens),
                    (Boxes::Replay { moment, .. }, _, Some(replay)) => {
                        replay.pieces(moment.order, moment.position, &lens)
                    }
                    _ => Vec::new(),
                };
                question.draw_pieces(overlay, &pieces, layers);
            });
        }
        if layers.shows(Layer::Axes) {
            plane.draw(|overlay| overlay.axes(if run.posed.question.axes().is_some() { "" } else { "i" }));
        }
        if scene.orbit.is_some() || layers.shows(Layer::Critical) {
            let orbits = Scene { view: None, parameter_view: None, ..scene.clone() };
            self.orbits.show(plane, orbits.clone(), move |overlay| overlay.orbits(&orbits));
        } else {
            self.orbits = DrawnLayer::default();
        }

        // The answer appears when the subdivision has unfolded, or earlier if it is asked for.
        let has_no_replay = run.replay().is_none() && !run.is_recording();
        let is_due = timeline.is_at_end() || has_no_replay || self.selected.is_some();
        let (answer, selected) = (run.answer().filter(|_| is_due).cloned(), self.selected);
        if answer.is_none() && lingers && run.is_young() {
            self.marks.show_again(plane);
        } else {
            self.marks.show(plane, (run.stamp, answer.is_some(), layers, selected), move |overlay| {
                answer.inspect(|answer| answer.draw(overlay, layers, selected));
            });
        }
    }

    /// Adds what floats over the picture: its title, the cursor's coordinates and the legend.
    pub fn annotate(
        &mut self,
        ui: &mut Ui,
        plane: &Plane,
        title: &str,
        scene: &mut Scene,
        timeline: &Timeline,
    ) {
        let Some(run) = &self.run else { return };
        plane.annotate(title, run.posed.question.axes().as_ref());
        let census = match (self.boxes(timeline), run.replay()) {
            (Boxes::Live(census), _) => Some([census; 2]),
            (Boxes::Replay { moment: Playhead { order, position }, .. }, Some(replay)) => {
                Some([position, replay.boxes()].map(|position| replay.census(order, position)))
            }
            _ => None,
        };
        let keys = run.outcome().map_or(&[][..], |outcome| &outcome.keys[scene.style as usize]);
        let entries = legend::entries(plane.look.palette, &scene.subject, census, keys);
        let is_whole = run.live().is_none() && run.replay().is_none_or(|replay| replay.is_whole());
        let heading = if is_whole || !self.legend_open { "Legend" } else { "Legend of the boxes drawn" };
        legend::show(ui, plane, heading, &entries, &mut scene.layers, &mut self.legend_open);
    }

    fn boxes(&self, timeline: &Timeline) -> Boxes {
        let Some(run) = &self.run else { return Boxes::None };
        match (run.live().and_then(|feed| feed.census()), self.replay()) {
            (Some(census), _) => Boxes::Live(census),
            (None, Some(replay)) => Boxes::Replay { take: run.takes, moment: timeline.moment(replay) },
            (None, None) => Boxes::None,
        }
    }
}
