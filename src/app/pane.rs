//! One plane in the window: a view, a backdrop, and the run that is drawn over it, if there is one.

use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::{Context, Ui};
use num_complex::Complex64;

use super::cached::Cached;
use super::canvas::{DrawnLayer, Look, Plane, Scenery};
use super::legend::{self, BoxCounts, Legend};
use super::rays::RayLayer;
use super::run::{Posed, Run, new_stamp};
use crate::formula::Reading;
use crate::number::Rect;
use crate::picture::{Backdrop, Key, Palette, ProvedPicture, lens_of};
use crate::scene::{Layer, Layers, PlaneName, Playhead, Scene, Subject, Timeline, View, Viewport};
use crate::search::replay::{Census, Replay};
use crate::search::{Error, Tally};
use crate::study::Answer;
use crate::study::rays::ray_keys;

/// The last run's picture stays this long while a new run has nothing to show, so a drag does not flicker.
const LINGER: Duration = Duration::from_millis(150);

/// Which boxes are on show.
#[derive(Clone, Copy, PartialEq)]
enum Boxes {
    None,
    Live(Census),
    Replay { take: u64, moment: Playhead },
}

type StampedProof = (u64, Result<ProvedPicture, Error>);

pub struct Pane {
    posing: Cached<Subject, Result<Arc<Posed>, Error>>,
    /// Of the last subject that was not refused.
    pub run: Option<Run>,
    /// The view that is shown when the scene chooses none.
    pub home: View,
    /// As last shown.
    pub viewport: Viewport,
    scenery: Scenery,
    /// For a backdrop that is to be a proof.
    proof: Cached<Backdrop, Option<StampedProof>>,
    boxes: DrawnLayer<(u64, Boxes, Layers)>,
    marks: DrawnLayer<(u64, bool, Layers, Option<usize>)>,
    orbits: DrawnLayer<(u64, Option<Complex64>, Layers)>,
    last_ready: Instant,
    pub legend: Legend,
    /// The legend of the answer, by the run's stamp.
    keys: Cached<(u64, bool, &'static Palette), Vec<Key>>,
    pub rays: RayLayer,
    /// Whether it is the plane beside the study's, which shows no boxes.
    pub is_companion: bool,
}

impl Default for Pane {
    fn default() -> Self {
        let home = View::new(Complex64::ZERO, 2.0);
        Self {
            posing: Cached::default(),
            run: None,
            home,
            viewport: Viewport::new(home, [900.0, 700.0], 1.0),
            scenery: Scenery::default(),
            proof: Cached::default(),
            boxes: DrawnLayer::default(),
            marks: DrawnLayer::default(),
            orbits: DrawnLayer::default(),
            last_ready: Instant::now(),
            legend: Legend::default(),
            keys: Cached::default(),
            rays: RayLayer::default(),
            is_companion: false,
        }
    }
}

impl Pane {
    /// Call once a frame. A subject that differs from the last is checked, and unless it is refused,
    /// its run replaces the old one. Returns true when that happens.
    pub fn solve(&mut self, ctx: &Context, subject: &Subject, view: Option<View>) -> bool {
        let theirs = subject.clone();
        if !self.posing.refresh(ctx, subject.clone(), move |_| Posed::new(theirs).map(Arc::new)) {
            return false;
        }
        let Some(Ok(posed)) = self.posing.current() else { return false };
        self.home = posed.home;
        self.viewport.view = view.unwrap_or(posed.home);
        self.run = Some(Run::start(ctx, posed.clone(), &lens_of(&self.viewport)));
        true
    }

    /// Makes the next [`Pane::solve`] start afresh.
    pub fn restart(&mut self) {
        self.posing = Cached::default();
    }

    /// Each takes over the other's plane, with its view and its picture.
    pub fn trade_places(&mut self, other: &mut Self) {
        std::mem::swap(&mut self.home, &mut other.home);
        std::mem::swap(&mut self.viewport, &mut other.viewport);
        std::mem::swap(&mut self.scenery, &mut other.scenery);
        std::mem::swap(&mut self.proof, &mut other.proof);
        std::mem::swap(&mut self.rays, &mut other.rays);
        self.forget_run();
        other.forget_run();
    }

    /// Drops the run, and all that is drawn from it.
    pub fn forget_run(&mut self) {
        self.run = None;
        self.restart();
        self.boxes = DrawnLayer::default();
        self.marks = DrawnLayer::default();
        self.keys = Cached::default();
    }

    /// The proved picture that is on show, with its stamp.
    pub fn proof(&self) -> Option<(u64, &ProvedPicture)> {
        let (stamp, picture) = self.proof.latest()?.as_ref()?;
        self.scenery.shown().filter(|backdrop| backdrop.is_to_be_proved())?;
        Some((*stamp, picture.as_ref().ok()?))
    }

    fn refusal(&self) -> Option<&Error> {
        self.posing.latest()?.as_ref().err()
    }

    /// Collects what the run has finished, and keeps the scene's timeline and selection in step with it.
    pub fn poll(&mut self, ctx: &Context, Scene { timeline, selected, .. }: &mut Scene) {
        let Some(run) = &mut self.run else { return };
        let replaced = run.refine(ctx, &lens_of(&self.viewport));
        if let Some((old, new)) = replaced.zip(run.replay()) {
            timeline.carry_over(&old, new);
        }
        // What was watched live is not replayed, unless a lesson or a scene waits at some moment of it.
        if run.poll(ctx) && (timeline.moment().is_none() || run.was_stopped()) {
            timeline.seek(1.0);
        }
        if let Some(answer) = run.answer() {
            // A scene file may name any entry.
            selected.take_if(|entry| *entry >= answer.entries());
        }
        if !timeline.is_at_end() {
            run.leave_live();
        }
    }

    /// Why the subject asked for has no answer.
    pub fn fault(&self) -> Option<&Error> {
        self.refusal().or_else(|| self.run.as_ref()?.refusal())
    }

    /// How the subject asked for was read, unless it was refused.
    pub fn reading(&self) -> Option<&Reading> {
        if self.refusal().is_some() {
            return None;
        }
        Some(&self.run.as_ref()?.posed.reading)
    }

    /// The recording, unless a running search is shown instead, or may be in a moment.
    pub fn replay(&self) -> Option<&Arc<Replay>> {
        let run = self.run.as_ref()?;
        let may_be_live = run.progress().is_some() && (run.is_young() || run.live().is_some());
        if may_be_live { None } else { run.replay() }
    }

    /// The box that a paused timeline decides next, and its level.
    pub fn next_box(&self, timeline: &Timeline) -> Option<(Rect, usize)> {
        if timeline.is_playing() {
            return None;
        }
        let replay = self.replay()?;
        let Playhead { order, position } = timeline.playhead(replay);
        let node = replay.next_box(order, position)?;
        Some((replay.tree().shadow(node), replay.tree().level(node) as usize))
    }

    /// The run's stamp and its answer, once it has one.
    pub fn stamped_answer(&self) -> Option<(u64, Arc<dyn Answer>)> {
        let run = self.run.as_ref()?;
        Some((run.stamp, run.answer()?.clone()))
    }

    /// Whether anything is still being computed or drawn.
    pub fn is_busy(&self) -> bool {
        let running = self.run.as_ref().is_some_and(|run| run.progress().is_some() || run.is_recording());
        running
            || self.posing.is_busy()
            || self.proof.is_busy()
            || self.boxes.is_busy()
            || self.marks.is_busy()
            || self.keys.is_busy()
            || self.rays.is_busy()
    }

    /// Takes the space left in `ui` for the picture, and lets the pointer change the `view`.
    pub fn plane(
        &mut self,
        ui: &mut Ui,
        name: &str,
        view: &mut Option<View>,
        look: Look,
        left_button_pans: bool,
    ) -> Plane {
        let mut plane = Plane::new(ui, name, view.unwrap_or(self.home), look);
        plane.navigate(view, left_button_pans);
        self.viewport = plane.viewport;
        plane
    }

    /// Paints the backdrop, the boxes at the timeline's moment, and what was proved.
    pub fn paint(&mut self, plane: &Plane, scene: &Scene, backdrop: Backdrop) {
        let layers = scene.layers;
        let motif = backdrop.motif().clone();
        if backdrop.is_to_be_proved() && layers.shows(Layer::Backdrop) {
            let theirs = backdrop.clone();
            self.proof.refresh(&plane.response.ctx, backdrop.clone(), move |_| {
                Some((new_stamp(), theirs.proved()?))
            });
        } else {
            self.proof = Cached::default();
        }
        if layers.shows(Layer::Backdrop) {
            self.scenery.show(plane, backdrop);
        }
        self.paint_boxes(plane, scene);
        self.rays.show(plane, motif, &scene.rays);
        self.paint_marks(plane, scene);
    }

    fn paint_boxes(&mut self, plane: &Plane, scene: &Scene) {
        let layers = scene.layers;
        let boxes = if self.hides_boxes(scene) { Boxes::None } else { self.boxes(&scene.timeline) };
        let Some(run) = &self.run else { return };
        let is_under_way = match boxes {
            Boxes::None => false,
            Boxes::Live(_) => run.progress().is_some(),
            Boxes::Replay { .. } => !scene.timeline.is_at_end(),
        };
        let recedes = is_under_way && self.proof().is_none();
        let strength =
            plane.response.ctx.animate_bool_with_time(plane.response.id.with("veil"), recedes, 0.4);
        plane.draw(|overlay| overlay.veil(strength));
        if run.progress().is_none() && (run.replay().is_some() || !run.is_recording()) {
            self.last_ready = Instant::now();
        }
        let lingers = self.last_ready.elapsed() < LINGER;

        let lens = lens_of(&plane.viewport);
        let feed = run.live().cloned();
        let replay = run.replay().cloned();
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
    }

    fn paint_marks(&mut self, plane: &Plane, scene: &Scene) {
        let Scene { layers, selected, orbit, ref timeline, .. } = *scene;
        let Some(run) = &self.run else { return };
        if scene.subject.plane() == PlaneName::Dynamical {
            plane.draw(|overlay| run.posed.question.draw_axes(overlay, layers));
        }
        if orbit.is_some() || layers.shows(Layer::Critical) {
            let question = run.posed.question.clone();
            self.orbits.show(plane, (run.stamp, orbit, layers), move |overlay| {
                question.draw_orbits(overlay, orbit, layers)
            });
        } else {
            self.orbits = DrawnLayer::default();
        }

        // The answer appears when the subdivision has unfolded, or earlier if it is asked for.
        let is_due =
            timeline.is_at_end() || run.has_no_replay() || self.hides_boxes(scene) || selected.is_some();
        let answer = if is_due { run.answer().cloned() } else { None };
        if answer.is_none() && self.last_ready.elapsed() < LINGER && run.is_young() {
            self.marks.show_again(plane);
        } else {
            self.marks.show(plane, (run.stamp, answer.is_some(), layers, selected), move |overlay| {
                if let Some(answer) = answer {
                    answer.draw(overlay, layers, selected);
                }
            });
        }
    }

    /// Adds what floats over the picture: its title and the cursor's coordinates. Returns where the title ends.
    pub fn annotate(&self, ui: &mut Ui, plane: &Plane, title: &str) -> f32 {
        let title = if self.proof().is_some() { format!("{title}, proved") } else { title.to_owned() };
        let axes = self.run.as_ref().and_then(|run| run.posed.question.axes());
        let title_end = plane.annotate(&title, axes.as_ref());
        if let Some(Some((_, Err(refusal)))) = self.proof.latest() {
            plane.warn(ui, &format!("This picture is not proved: {}.", refusal.message));
        }
        title_end
    }

    /// Takes the bottom of `ui`. `usual` is the legend of the backdrop, unless that is proved.
    pub fn show_legend(
        &mut self,
        ui: &mut Ui,
        scene: &mut Scene,
        name: PlaneName,
        look: Look,
        usual: Vec<Key>,
    ) {
        let proved = self.proof().map(|(_, picture)| picture.keys(look.palette));
        let boxes =
            if proved.is_some() || self.is_companion { None } else { self.box_counts(&scene.timeline) };
        let mut keys = proved.unwrap_or(usual);
        if let Some(run) = &self.run {
            let answer = run.answer().cloned();
            self.keys.refresh(ui.ctx(), (run.stamp, answer.is_some(), look.palette), move |_| {
                answer.map(|answer| answer.keys(Layers::default(), look.palette)).unwrap_or_default()
            });
            keys.extend(self.keys.latest().into_iter().flatten().cloned());
        }
        keys.extend(ray_keys(scene, name, self.rays.fault()));
        let remark = boxes.as_ref().and_then(|boxes| legend::remark(boxes, &keys));
        let entries = legend::entries(scene.subject.study(), look, boxes, &keys);
        self.legend.show(ui, look, &entries, remark, &mut scene.layers);
    }

    /// Whether the recording has exactly the boxes of the search, so that its running counts are the true ones.
    pub fn replays_every_box(&self) -> bool {
        let searched = self.tally().map(Tally::boxes);
        self.replay().is_some_and(|replay| {
            replay.is_whole() && searched.is_none_or(|boxes| boxes == replay.boxes() as u64)
        })
    }

    /// `None` if the proof needed no subdivision.
    fn tally(&self) -> Option<&Tally> {
        Some(self.run.as_ref()?.answer()?.tally()).filter(|tally| tally.boxes() > 1)
    }

    fn box_counts(&self, timeline: &Timeline) -> Option<BoxCounts> {
        let whole = self.tally().map(Tally::by_class);
        let drawn = match self.boxes(timeline) {
            Boxes::None => return None,
            Boxes::Live(census) => census.decided,
            Boxes::Replay { moment: Playhead { order, position }, .. } => {
                let replay = self.replay()?;
                let [now, end] = [position, replay.boxes()].map(|position| replay.census(order, position));
                if self.replays_every_box() {
                    return Some(BoxCounts {
                        all: end.decided,
                        shown: Some((now.decided, Some(now.pending))),
                    });
                }
                end.decided
            }
        };
        Some(BoxCounts { all: whole.unwrap_or(drawn), shown: whole.map(|whole| (whole, None)) })
    }

    fn hides_boxes(&self, scene: &Scene) -> bool {
        self.is_companion || scene.hides_boxes() && self.proof().is_some()
    }

    fn boxes(&self, timeline: &Timeline) -> Boxes {
        let Some(run) = &self.run else { return Boxes::None };
        match (run.live().and_then(|feed| feed.census()), self.replay()) {
            (Some(census), _) => Boxes::Live(census),
            (None, Some(replay)) => Boxes::Replay { take: run.takes, moment: timeline.playhead(replay) },
            (None, None) => Boxes::None,
        }
    }
}
