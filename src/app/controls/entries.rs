//! The widgets for what is not text.

use egui::{Button, ComboBox, RichText, Ui, vec2};

use crate::app::command::Command;
use crate::app::widgets::{track, whole_number};
use crate::cycles::Period;

pub fn automatic_period(ui: &mut Ui, period: &mut Period, followed: Option<u32>) {
    ui.spacing_mut().item_spacing.x = 2.0;
    let shown = if let Period::Fixed(pinned) = *period { Some(pinned) } else { followed };
    let is_auto = *period == Period::Auto;
    let auto = ui.add(Button::selectable(is_auto, "Auto").frame_when_inactive(true));
    if auto
        .on_hover_text("Follow the period of the attracting cycle. Switch off to pin the period.")
        .clicked()
    {
        *period = if is_auto { Period::Fixed(shown.unwrap_or(1)) } else { Period::Auto };
    }
    ui.add_space(3.0);
    *period = period_stepper(ui, shown).map_or(*period, Period::Fixed);
}

/// Returns a period that has just been typed or dragged to. The two buttons send commands.
pub fn period_stepper(ui: &mut Ui, shown: Option<u32>) -> Option<u32> {
    ui.spacing_mut().item_spacing.x = 2.0;
    ui.spacing_mut().button_padding.x = 4.0;
    let stepper = |ui: &mut Ui, sign, command: Command| {
        command.attach(ui.add(Button::new(sign).min_size(vec2(22.0, 24.0))).accessible_name(command.name()));
    };
    stepper(ui, "−", Command::LowerPeriod);
    let mut value = shown.unwrap_or(1);
    let number = whole_number(ui, &mut value, 1..=u32::MAX, |number| {
        let number = number.speed(0.05).min_size(vec2(46.0, 24.0));
        if shown.is_some() { number } else { number.custom_formatter(|_, _| "–".to_owned()) }
    });
    let number = number.accessible_name("Period value").on_hover_text("Click to type a period.");
    stepper(ui, "+", Command::HigherPeriod);
    number.changed().then_some(value)
}

pub fn region(ui: &mut Ui, region: Option<&str>) {
    track(ui, |ui| {
        Command::SearchEverywhere.attach(ui.selectable_label(region.is_none(), "Plane"));
        let mut view = ui.selectable_label(region.is_some(), "This view");
        if let Some(region) = region {
            view = view.on_hover_text(format!("Now {region}"));
        }
        Command::SearchView.attach(view);
    });
}

/// Choosing the variable that the other axis has swaps the two.
pub fn axes(ui: &mut Ui, axes: &mut [String; 2], variables: &[String]) {
    ui.spacing_mut().item_spacing.x = 4.0;
    for (side, label) in ["Axis across", "Axis up"].into_iter().enumerate() {
        let menu = ComboBox::from_id_salt(label).width(48.0).selected_text(&axes[side]).show_ui(ui, |ui| {
            for name in variables {
                if ui.selectable_label(*name == axes[side], name).clicked() {
                    if axes[1 - side] == *name {
                        axes.swap(0, 1);
                    }
                    axes[side].clone_from(name);
                }
            }
        });
        menu.response.accessible_name(label);
    }
}

/// The caption of the formula, which also switches between the two kinds of map. `hint` is about the present one.
pub fn kind_of_map(ui: &mut Ui, is_complex: bool, hint: &str) {
    ui.spacing_mut().interact_size.y = 13.0;
    ui.spacing_mut().button_padding = vec2(5.0, 0.0);
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        for (name, is_chosen) in [("Complex map", is_complex), ("Real map", !is_complex)] {
            let button = ui.add(
                Button::selectable(is_chosen, RichText::new(name).small())
                    .frame_when_inactive(true)
                    .corner_radius(3),
            );
            if is_chosen {
                button.on_hover_text(hint);
            } else {
                Command::SwitchKind.attach(button);
            }
        }
    });
}
