//! What stands about either plane: the timeline, the switches, and what a click selects.

use egui::{Frame, Label, Margin, Panel, Rect, RichText, Ui, UiBuilder, vec2};
use num_complex::Complex64;

use super::canvas::Plane;
use super::command::Command;
use super::desk::Desk;
use super::job::{Job, finished};
use super::timeline;
use super::widgets::track;
use crate::picture::{Colour, bounds_of};
use crate::scene::{Layer, OutlookName, PlaneName, Playhead, Scene, Viewport};
use crate::study::Answer;

/// A click within this many points of a marker selects it.
const REACH: f32 = 9.0;

/// Takes the bottom of `ui`.
pub fn show_timeline(ui: &mut Ui, Desk { scene, pane, .. }: &mut Desk) {
    let frame = Frame::new().fill(ui.visuals().panel_fill).inner_margin(Margin::symmetric(8, 6));
    Panel::bottom("timeline").frame(frame).resizable(false).exact_size(37.0).show(ui, |ui| {
        let note = match &pane.run {
            Some(run) if run.live().is_some() && run.was_stopped() => "Stopped here. Play replays it all.",
            Some(run) if run.live().is_some() => "Live: boxes appear as they are decided.",
            Some(run) if run.replay().is_none() && !run.is_recording() => "No subdivision to replay.",
            _ => "",
        };
        timeline::show(ui, &mut scene.timeline, pane.replay().map(|replay| &**replay), note);
    });
}

/// The switches that float under the plane's title.
pub fn show_switches(ui: &mut Ui, plane: &Plane, name: PlaneName, scene: &Scene) {
    let corner = plane.rect.min + vec2(45.0, 10.0 + 16.0 * plane.look.weight) * vec2(plane.look.weight, 1.0);
    let mut ui = ui.new_child(UiBuilder::new().max_rect(Rect::from_min_size(corner, vec2(240.0, 24.0))));
    ui.set_clip_rect(plane.rect);
    ui.spacing_mut().item_spacing.x = 4.0;
    ui.horizontal(|ui| {
        if name == PlaneName::Dynamical && scene.subject.has_sphere() {
            track(ui, |ui| {
                for (name, label, command) in [
                    (OutlookName::Plane, "z", Command::SeePlane),
                    (OutlookName::Inverse, "1/z", Command::SeeInverse),
                    (OutlookName::Sphere, "Sphere", Command::SeeSphere),
                ] {
                    command.attach(ui.selectable_label(plane.viewport.view.outlook.name() == name, label));
                }
            });
        }
        if plane.viewport.is_flat()
            && scene.subject.has_parameter_plane()
            && scene.subject.cells_of(name).is_none()
        {
            let command = [Command::ProveParameters, Command::ProveDynamics][name as usize];
            track(ui, |ui| {
                command.attach(
                    ui.selectable_label(scene.is_proved(name), "Proved").accessible_name(command.name()),
                )
            });
        }
    });
}

/// What was proved at the chosen parameter, in the place of the timeline.
pub fn show_companion(ui: &mut Ui, desk: &Desk) {
    let frame = Frame::new().fill(ui.visuals().panel_fill).inner_margin(Margin::symmetric(8, 4));
    Panel::bottom("companion").frame(frame).resizable(false).exact_size(74.0).show(ui, |ui| {
        let Some(run) = &desk.other.run else { return };
        ui.add(Label::new(RichText::new(run.posed.reading.values.join(", ")).strong()).truncate());
        let statement = match (desk.other.fault(), run.outcome()) {
            (Some(fault), _) => format!("Nothing was proved: {}", fault.message),
            (None, Some(outcome)) => outcome.statement.clone(),
            (None, None) => "Searching…".to_owned(),
        };
        let label = ui.add(Label::new(RichText::new(statement).size(12.0)).wrap().selectable(true));
        if let Some((_, persistence)) = desk.persistence() {
            label.on_hover_text(persistence.sentence());
        }
    });
}

/// While the timeline is paused, shows which box the next step decides.
pub fn outline_next_box(plane: &Plane, Desk { scene, pane, .. }: &Desk) {
    if scene.timeline.is_playing() {
        return;
    }
    let Some(replay) = pane.replay() else { return };
    let Playhead { order, position } = scene.timeline.playhead(replay);
    if let Some(node) = replay.next_box(order, position) {
        let place = bounds_of(&replay.tree().shadow(node));
        plane.draw(|overlay| overlay.rectangle(place, Colour::CLEAR, 2.0, plane.look.palette.selection));
    }
}

/// The search for the entry under a click, which may be one of millions. It gives back the point too.
#[derive(Default)]
pub struct Picking(Option<Job<(Option<usize>, Complex64)>>);

impl Picking {
    pub fn is_busy(&self) -> bool {
        self.0.is_some()
    }

    /// A click selects the entry under it. Returns the point of one that has none.
    pub fn follow(&mut self, plane: &Plane, Desk { scene, pane, .. }: &mut Desk) -> Option<Complex64> {
        if let Some(z) = plane.clicked() {
            let answer = match &pane.run {
                Some(run) if scene.layers.shows(Layer::Cycles) => run.answer().cloned(),
                _ => None,
            };
            let viewport = plane.viewport;
            let search = move |_: &_| (answer.and_then(|answer| entry_near(&*answer, &viewport, z)), z);
            self.0 = Some(Job::spawn(&plane.response.ctx, search));
        }
        match finished(&mut self.0)? {
            (None, z) => return Some(z),
            (entry, _) if entry == scene.selected => scene.selected = None,
            (entry, _) => scene.selected = entry,
        }
        None
    }
}

fn entry_near(answer: &dyn Answer, viewport: &Viewport, z: Complex64) -> Option<usize> {
    let [x, y] = viewport.to_canvas(z);
    let distance = |[left, bottom, right, top]: [f64; 4]| {
        let nearest = Complex64::new(z.re.max(left).min(right), z.im.max(bottom).min(top));
        let [across, down] = viewport.to_canvas(nearest);
        (across - x).hypot(down - y)
    };
    let distances = (0..answer.entries())
        .map(|entry| (entry, answer.places(entry).into_iter().map(distance).fold(f32::INFINITY, f32::min)));
    distances
        .filter(|&(_, distance)| distance <= REACH)
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .map(|(entry, _)| entry)
}
