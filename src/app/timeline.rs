//! The controls that play, step and scrub through a recorded subdivision.

use egui::{Align, ComboBox, Label, Layout, RichText, Slider, Ui};

use super::command::Command;
use super::widgets::{Icon, icon_button};
use crate::scene::{Playhead, SPEEDS, Stride, Timeline};
use crate::search::replay::{Order, Replay};
use crate::words::grouped;

/// With fewer points than this beside the buttons, the order and the speed give way to the slider.
const ROOM_FOR_OPTIONS: f32 = 250.0;

/// A `note` takes the place of the slider, when the picture is not of the replay. `is_counted` says that it has
/// every box of the search.
pub fn show(ui: &mut Ui, timeline: &mut Timeline, replay: Option<&Replay>, is_counted: bool, note: &str) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        let play = if timeline.is_playing() && replay.is_some() { Icon::Pause } else { Icon::Play };
        for (icon, command) in [
            (Icon::First, Command::FirstBox),
            (Icon::Back, Command::StepBack),
            (play, Command::PlayOrPause),
            (Icon::Forward, Command::StepForward),
            (Icon::Last, Command::LastBox),
        ] {
            ui.add_enabled_ui(replay.is_some(), |ui| command.attach(icon_button(ui, icon, command.name())));
        }
        ui.spacing_mut().item_spacing.x = 8.0;
        ui.add_space(6.0);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if ui.available_width() > ROOM_FOR_OPTIONS {
                options(ui, timeline);
            }
            match replay {
                Some(replay) if note.is_empty() => scrubber(ui, timeline, replay, is_counted),
                _ => {
                    let note = Label::new(RichText::new(note).weak()).truncate();
                    ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(note));
                }
            }
        });
    });
}

fn options(ui: &mut Ui, timeline: &mut Timeline) {
    let orders = [
        (Order::BreadthFirst, "Breadth first", "Finish each level before the next."),
        (Order::DepthFirst, "Depth first", "Finish each box before its neighbour, as the recursion does."),
    ];
    let strides = [
        (Stride::Box, "By box", "A step decides one box."),
        (Stride::Level, "By level", "A step goes on until the search moves to another level."),
    ];
    let summary = format!(
        "{}, {}",
        orders[timeline.order as usize].1,
        strides[timeline.stride as usize].1.to_lowercase()
    );
    let summary = if ui.available_width() > 620.0 { &summary } else { "Order" };
    let order = ComboBox::from_id_salt("order").width(0.0).selected_text(summary).show_ui(ui, |ui| {
        for (order, name, hint) in orders {
            ui.selectable_value(&mut timeline.order, order, name).on_hover_text(hint);
        }
        ui.separator();
        for (stride, name, hint) in strides {
            ui.selectable_value(&mut timeline.stride, stride, name).on_hover_text(hint);
        }
    });
    order.response.accessible_name("Order").on_hover_text("The order of the replay, and the size of a step.");
    ComboBox::from_id_salt("speed")
        .width(0.0)
        .show_index(ui, &mut timeline.speed, SPEEDS.len(), |index| SPEEDS[index].1)
        .accessible_name("Speed")
        .on_hover_text("The speed of the display. The search itself always runs at full speed.");
}

fn scrubber(ui: &mut Ui, timeline: &mut Timeline, replay: &Replay, is_counted: bool) {
    let Playhead { order, position } = timeline.playhead(replay);
    let counter = |position: usize| {
        if is_counted {
            format!("{} / {}", grouped(position as u64), grouped(replay.boxes() as u64))
        } else {
            "In view:".to_owned()
        }
    };
    let level = replay.next_box(order, position).map(|node| replay.tree().level(node));
    let stage = level
        .map_or(if is_counted { "boxes" } else { "all levels" }.to_owned(), |level| format!("level {level}"));
    // As wide as the longest text, so that the slider keeps its length.
    let width = (5.9 * counter(replay.boxes()).chars().count() as f32).max(46.0);
    let text =
        RichText::new(format!("{}\n{stage}", counter(position))).size(10.0).line_height(Some(11.5)).weak();
    let hint = if is_counted {
        "Boxes evaluated so far, of all."
    } else {
        "The replay has the boxes that this view can show, and zooming in recomputes smaller ones. \
         The legend counts the whole search."
    };
    ui.add_sized([width, 24.0], Label::new(text).halign(Align::Center).extend()).on_hover_text(hint);
    ui.spacing_mut().slider_width = ui.available_width().max(24.0);
    ui.spacing_mut().interact_size.y = 17.0;
    let mut time = timeline.time();
    let slider = Slider::new(&mut time, 0.0..=1.0).show_value(false).smart_aim(false);
    if ui.add(slider).accessible_name("Timeline").changed() {
        timeline.seek(time);
    }
}
