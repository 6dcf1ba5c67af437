//! Playing, stepping and scrubbing through a recorded subdivision.

use egui::{Align, ComboBox, Context, Label, Layout, RichText, Slider, Ui};

use super::command::Command;
use super::widgets::{Icon, icon_button};
use crate::cycles::grouped;
use crate::search::replay::{Order, Replay};

/// Seconds that a whole replay takes at normal speed.
const DURATION: f64 = 2.0;

const SPEEDS: [(f64, &str); 8] = [
    (1.0 / 64.0, "1/64×"),
    (1.0 / 16.0, "1/16×"),
    (0.25, "¼×"),
    (0.5, "½×"),
    (1.0, "1×"),
    (2.0, "2×"),
    (4.0, "4×"),
    (f64::INFINITY, "Instant"),
];
const NORMAL_SPEED: usize = 4;

/// What one step does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stride {
    Box,
    Level,
}

/// A place in a replay.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Playhead {
    pub order: Order,
    pub position: usize,
}

#[derive(Debug)]
pub struct Timeline {
    /// From 0 to 1. It suits any replay, so one timeline can drive two.
    pub time: f64,
    pub playing: bool,
    pub order: Order,
    pub stride: Stride,
    speed: usize,
}

impl Default for Timeline {
    fn default() -> Self {
        Self { time: 0.0, playing: true, order: Order::default(), stride: Stride::Box, speed: NORMAL_SPEED }
    }
}

impl Timeline {
    pub fn moment(&self, replay: &Replay) -> Playhead {
        let mut position = replay.position_at(self.order, self.time);
        if self.stride == Stride::Level {
            let changes = replay.level_changes(self.order);
            position = changes[changes.partition_point(|&change| change as usize <= position) - 1] as usize;
        }
        Playhead { order: self.order, position }
    }

    pub fn is_at_end(&self) -> bool {
        self.time >= 1.0
    }

    /// Plays from the start.
    pub fn unfold(&mut self) {
        (self.time, self.playing) = (0.0, true);
    }

    /// Pauses at `time`.
    pub fn seek(&mut self, time: f64) {
        (self.time, self.playing) = (time, false);
    }

    pub fn play_or_pause(&mut self) {
        if self.is_at_end() { self.unfold() } else { self.playing = !self.playing }
    }

    pub fn step(&mut self, replay: &Replay, steps: isize) {
        let position = self.moment(replay).position;
        let position = match self.stride {
            Stride::Box => position.saturating_add_signed(steps),
            Stride::Level => {
                let changes = replay.level_changes(self.order);
                let index = changes.partition_point(|&change| (change as usize) < position);
                changes[index.saturating_add_signed(steps).min(changes.len() - 1)] as usize
            }
        };
        self.seek(replay.time_of(self.order, position));
    }

    pub fn change_speed(&mut self, steps: isize) {
        self.speed = self.speed.saturating_add_signed(steps).min(SPEEDS.len() - 1);
    }

    /// Stays at the same box when the search is recorded again for another view.
    pub fn carry_over(&mut self, old: &Replay, new: &Replay) {
        let position = new.position_like(old, self.order, old.position_at(self.order, self.time));
        self.time = new.time_of(self.order, position);
    }

    /// Lets one frame's time pass.
    pub fn advance(&mut self, ctx: &Context) {
        if self.playing {
            // A stalled frame must not swallow the whole replay.
            let passed = f64::from(ctx.input(|input| input.stable_dt)).clamp(1e-4, 0.1);
            self.time = (self.time + passed * SPEEDS[self.speed].0 / DURATION).min(1.0);
            self.playing = !self.is_at_end();
            ctx.request_repaint();
        }
    }

    /// A `note` takes the place of the slider, when the picture is not of the replay.
    pub fn show(&mut self, ui: &mut Ui, replay: Option<&Replay>, note: &str) {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            let play = if self.playing && replay.is_some() { Icon::Pause } else { Icon::Play };
            for (icon, command) in [
                (Icon::First, Command::FirstBox),
                (Icon::Back, Command::StepBack),
                (play, Command::PlayOrPause),
                (Icon::Forward, Command::StepForward),
                (Icon::Last, Command::LastBox),
            ] {
                ui.add_enabled_ui(replay.is_some(), |ui| {
                    command.attach(icon_button(ui, icon, command.name()))
                });
            }
            ui.spacing_mut().item_spacing.x = 8.0;
            ui.add_space(6.0);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                self.options(ui);
                match replay.filter(|_| note.is_empty()) {
                    Some(replay) => self.scrubber(ui, replay),
                    None => {
                        let note = Label::new(RichText::new(note).weak()).truncate();
                        ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(note));
                    }
                }
            });
        });
    }

    fn options(&mut self, ui: &mut Ui) {
        let orders = [
            (Order::BreadthFirst, "Breadth first", "Finish each level before the next."),
            (
                Order::DepthFirst,
                "Depth first",
                "Finish each box before its neighbour, as the recursion does.",
            ),
        ];
        let strides = [
            (Stride::Box, "By box", "A step decides one box."),
            (Stride::Level, "By level", "A step goes on until the search moves to another level."),
        ];
        let summary =
            format!("{}, {}", orders[self.order as usize].1, strides[self.stride as usize].1.to_lowercase());
        let summary = if ui.available_width() > 620.0 { &summary } else { "Order" };
        let order = ComboBox::from_id_salt("order").width(0.0).selected_text(summary).show_ui(ui, |ui| {
            for (order, name, hint) in orders {
                ui.selectable_value(&mut self.order, order, name).on_hover_text(hint);
            }
            ui.separator();
            for (stride, name, hint) in strides {
                ui.selectable_value(&mut self.stride, stride, name).on_hover_text(hint);
            }
        });
        order
            .response
            .accessible_name("Order")
            .on_hover_text("The order of the replay, and the size of a step.");
        ComboBox::from_id_salt("speed")
            .width(0.0)
            .show_index(ui, &mut self.speed, SPEEDS.len(), |index| SPEEDS[index].1)
            .accessible_name("Speed")
            .on_hover_text("The speed of the display. The search itself always runs at full speed.");
    }

    fn scrubber(&mut self, ui: &mut Ui, replay: &Replay) {
        let Playhead { order, position } = self.moment(replay);
        let counter =
            |position: usize| format!("{} / {}", grouped(position as u64), grouped(replay.boxes() as u64));
        let level = replay.next_box(order, position).map(|node| replay.tree().level(node));
        let stage = level.map_or("boxes".to_owned(), |level| format!("level {level}"));
        // As wide as the longest text, so that the slider keeps its length.
        let width = (5.9 * counter(replay.boxes()).chars().count() as f32).max(46.0);
        let text = RichText::new(format!("{}\n{stage}", counter(position)))
            .size(10.0)
            .line_height(Some(11.5))
            .weak();
        ui.add_sized([width, 24.0], Label::new(text).halign(Align::Center).extend()).on_hover_text(if replay.is_whole() {
            "Boxes evaluated so far, of all that the search evaluated."
        } else {
            "Boxes evaluated so far, of those that this view can show. Zooming in recomputes smaller ones."
        });
        ui.spacing_mut().slider_width = ui.available_width().max(24.0);
        ui.spacing_mut().interact_size.y = 17.0;
        let mut time = self.time;
        let slider = Slider::new(&mut time, 0.0..=1.0).show_value(false).smart_aim(false);
        if ui.add(slider).accessible_name("Timeline").changed() {
            self.seek(time);
        }
    }
}
