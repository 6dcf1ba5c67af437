//! What stands about either plane: the timeline and the switches.

use egui::{Align, Frame, Label, Layout, Margin, Panel, Popup, Rect, RichText, Ui, UiBuilder, vec2};

use super::canvas::Plane;
use super::command::Command;
use super::desk::Desk;
use super::widgets::track;
use super::{appearance, timeline};
use crate::picture::{Colour, bounds_of};
use crate::scene::{OutlookName, PlaneName, Scene};

/// In a presentation, the switches go when the pointer has rested for this many seconds.
const REST: f32 = 2.0;

/// Takes the bottom of `ui`.
pub fn show_timeline(ui: &mut Ui, Desk { scene, pane, .. }: &mut Desk) {
    let frame = Frame::new().fill(ui.visuals().panel_fill).inner_margin(Margin::symmetric(8, 6));
    Panel::bottom("timeline").frame(frame).resizable(false).exact_size(37.0).show(ui, |ui| {
        let note = match &pane.run {
            Some(run) if run.live().is_some() && run.was_stopped() => "Stopped here. Play replays it all.",
            Some(run) if run.live().is_some() => "Live: boxes appear as they are decided.",
            Some(run) if run.has_no_replay() => "No subdivision to replay.",
            _ => "",
        };
        timeline::show(
            ui,
            &mut scene.timeline,
            pane.replay().map(|replay| &**replay),
            pane.replays_every_box(),
            note,
        );
    });
}

/// The switches that float at the top of the plane, opposite its title.
pub fn show_switches(ui: &mut Ui, plane: &Plane, name: PlaneName, title_end: f32, scene: &mut Scene) {
    // Where there is no room beside the title, they go below it.
    let room = if name == PlaneName::Dynamical { 290.0 } else { 140.0 };
    let is_narrow = plane.rect.width() < title_end + room;
    let corner = plane.rect.min + vec2(0.0, if is_narrow { 30.0 } else { 5.0 });
    let row = Rect::from_min_size(corner, vec2(plane.rect.width() - 6.0, 24.0));
    if plane.look.is_presented && !is_reached_for(ui, row) {
        return;
    }
    let mut ui = ui.new_child(UiBuilder::new().id_salt(name as usize).max_rect(row));
    ui.set_clip_rect(plane.rect);
    ui.spacing_mut().item_spacing.x = 4.0;
    // On a narrower one they close up, or the last would be cut off.
    if plane.rect.width() < room {
        ui.spacing_mut().button_padding.x = 3.0;
    }
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        appearance::button(ui, scene, name, &plane.viewport.view);
        if plane.viewport.is_flat()
            && scene.subject.has_parameter_plane()
            && scene.subject.cells_of(name).is_none()
        {
            let command = match name {
                PlaneName::Parameter => Command::ProveParameters,
                PlaneName::Dynamical => Command::ProveDynamics,
            };
            track(ui, |ui| {
                command.attach(
                    ui.selectable_label(scene.is_proved(name), "Proved").accessible_name(command.name()),
                )
            });
        }
        if name == PlaneName::Dynamical && scene.subject.has_sphere() {
            track(ui, |ui| {
                for (name, label, command) in [
                    (OutlookName::Sphere, "Sphere", Command::SeeSphere),
                    (OutlookName::Inverse, "1/z", Command::SeeInverse),
                    (OutlookName::Plane, "z", Command::SeePlane),
                ] {
                    command.attach(ui.selectable_label(plane.viewport.view.outlook.name() == name, label));
                }
            });
        }
    });
}

/// Whether the pointer is on the move or in `row`, or a menu is open.
fn is_reached_for(ui: &Ui, row: Rect) -> bool {
    let rested = ui.input(|input| input.pointer.time_since_last_movement());
    if rested < REST {
        ui.request_repaint_after_secs(REST - rested);
    }
    rested < REST || ui.rect_contains_pointer(row) || Popup::is_any_open(ui.ctx())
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
    if let Some((place, _)) = pane.next_box(&scene.timeline) {
        let place = bounds_of(&place);
        plane.draw(|overlay| overlay.rectangle(place, Colour::CLEAR, 2.0, plane.look.palette.selection));
    }
}
