//! The menu that chooses how the boxes and the backdrop look.

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{Button, PopupCloseBehavior, RichText, Ui};

use super::widgets::whole_number;
use crate::picture;
use crate::scene::{BoxColours, Hues, MOST_ITERATIONS, PlaneName, Scene, Shading, Style, View};

const BOXES: [(BoxColours, &str, &str); 3] = [
    (BoxColours::Verdict, "By verdict", "Each test that decides a box has its colour."),
    (BoxColours::Depth, "By depth", "The colour tells how many times the plane was cut to make the box."),
    (BoxColours::Work, "By density of work", "The colour tells how many boxes lie close by."),
];
const SHADINGS: [(Shading, &str, &str); 3] = [
    (Shading::Distance, "Distance estimate", "Draws the set as a line, and shades by the distance to it."),
    (Shading::Escape, "Smooth escape time", "Colours each point by how long its orbit takes."),
    (Shading::Print, "Black and white", "For print. It also turns on the light theme."),
];
const HUES: [(Hues, &str, &str); 4] = [
    (Hues::Ember, "Ember", "Ambers and wine."),
    (Hues::Moss, "Moss", "Greens and ochre."),
    (Hues::Dusk, "Dusk", "Indigo and rose."),
    (Hues::Safe, "Colour-blind safe", "Basins, periods and verdicts stay apart without red or green."),
];

pub fn stays_open() -> MenuConfig {
    MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside)
}

/// Floats over a plane.
pub fn button(ui: &mut Ui, scene: &mut Scene, plane: PlaneName, view: &View) {
    let (response, _) = MenuButton::new("Look ▾").config(stays_open()).ui(ui, |ui| menu(ui, scene, view));
    let name = match plane {
        PlaneName::Parameter => "Look of the parameter plane",
        PlaneName::Dynamical => "Look",
    };
    response.accessible_name(name).on_hover_text("The colours of the boxes and of the backdrop.");
}

pub fn menu(ui: &mut Ui, scene: &mut Scene, view: &View) {
    ui.spacing_mut().item_spacing.y = 1.0;
    let before = scene.appearance.shading;
    group(ui, "Boxes", &mut scene.appearance.boxes, &BOXES);
    group(ui, "Backdrop", &mut scene.appearance.shading, &SHADINGS);
    let is_print = scene.appearance.shading == Shading::Print;
    ui.add_enabled_ui(!is_print, |ui| group(ui, "Palette", &mut scene.appearance.palette, &HUES));
    if is_print && before != Shading::Print {
        scene.style = Style::Light;
    }
    ui.label(RichText::new("Follow each orbit for").small().weak());
    ui.horizontal(|ui| iteration_limit(ui, scene, view));
    ui.separator();
    if ui.add_enabled(scene.layers.hides_some(), Button::new("Show all layers")).clicked() {
        scene.layers.show_all();
    }
}

fn group<T: Copy + PartialEq>(ui: &mut Ui, heading: &str, value: &mut T, options: &[(T, &str, &str)]) {
    ui.label(RichText::new(heading).small().weak());
    for &(option, name, hint) in options {
        ui.radio_value(value, option, name).on_hover_text(hint);
    }
}

/// `view` says which automatic limit to show.
fn iteration_limit(ui: &mut Ui, scene: &mut Scene, view: &View) {
    let hint = "How long orbits are followed in both pictures. It has no effect on the proofs.";
    let mut limit = scene.iterations.unwrap_or_else(|| picture::iteration_limit(view));
    let speed = 0.01 * f64::from(limit);
    let number =
        whole_number(ui, &mut limit, 1..=MOST_ITERATIONS, |number| number.speed(speed).suffix(" steps"));
    if number.accessible_name("Iteration limit").on_hover_text(hint).changed() {
        scene.iterations = Some(limit);
    }
    let adapts = scene.iterations.is_none();
    let auto = ui.add(Button::selectable(adapts, "Auto").frame_when_inactive(true));
    if auto
        .accessible_name("Automatic iteration limit")
        .on_hover_text("Raise the limit with the zoom.")
        .clicked()
    {
        scene.iterations = adapts.then_some(limit);
    }
}
