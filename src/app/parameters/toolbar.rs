//! The controls under the parameter plane.

use egui::{Button, ComboBox, Ui};

use super::FittedFamily;
use crate::app::command::Command;
use crate::scene::{Layer, Scene, Subject};
use crate::study::digits;

pub fn show(ui: &mut Ui, scene: &mut Scene, family: Option<&FittedFamily>) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        ui.spacing_mut().button_padding.x = 6.0;
        varying(ui, scene);
        if let Some(family) = family {
            critical_point(ui, scene, family);
        }
        let has_plane = scene.varied().is_some();
        Command::SnapToCentre.attach(ui.add_enabled(has_plane, Button::new("Centre")));
        let search = Button::selectable(matches!(scene.subject, Subject::Centres(_)), "All centres");
        Command::FindCentres.attach(ui.add_enabled(has_plane, search.frame_when_inactive(true)));
        let critical = Button::selectable(scene.layers.shows(Layer::Critical), "Critical");
        Command::CriticalOrbits.attach(ui.add(critical.frame_when_inactive(true)));
    });
}

fn varying(ui: &mut Ui, scene: &mut Scene) {
    let names = scene.parameter_names();
    if names.len() < 2 {
        return;
    }
    let Some(before) = scene.varied() else { return };
    let mut chosen = before.clone();
    let list = ComboBox::from_id_salt("varying").width(0.0).selected_text(format!("Vary {before}")).show_ui(
        ui,
        |ui| {
            for name in names {
                ui.selectable_value(&mut chosen, name.clone(), format!("Vary {name}"));
            }
        },
    );
    list.response
        .accessible_name("Varying parameter")
        .on_hover_text("The other parameters keep their values.");
    if chosen != before {
        scene.varying = Some(chosen);
        scene.parameter_view = None;
        scene.critical = None;
    }
}

/// Offers the choice if there are several free critical points.
fn critical_point(ui: &mut Ui, scene: &mut Scene, FittedFamily { slice, critical, .. }: &FittedFamily) {
    if critical.free_count() < 2 {
        return;
    }
    let shown = scene.critical.map_or("All orbits".to_owned(), |number| format!("Orbit {number}"));
    let list = ComboBox::from_id_salt("critical").width(0.0).selected_text(shown).show_ui(ui, |ui| {
        ui.selectable_value(&mut scene.critical, None, "All free critical orbits");
        let member = scene.parameter().and_then(|value| Some((slice.as_ref().ok()?.member(value)?, value)));
        for number in 1..=critical.free_count() {
            let point =
                member.as_ref().and_then(|(f, value)| critical.followed(f, *value, Some(number)).pop());
            let place = point.map(|z| format!(", now at {}", digits::location(z))).unwrap_or_default();
            ui.selectable_value(&mut scene.critical, Some(number), format!("Critical point {number}{place}"));
        }
    });
    list.response.accessible_name("Critical orbit").on_hover_text(
        "Whose fate colours the plane. An orbit that closes up for every parameter is left out.",
    );
}
