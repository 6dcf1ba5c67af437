//! The strip above the pictures, with a step's words, its task, and the way to the next.

use std::sync::Arc;

use egui::text::LayoutJob;
use egui::{
    Button, FontId, Frame, Galley, Label, Layout, Margin, Panel, Rect, RichText, ScrollArea, Sides,
    TextFormat, Ui, UiBuilder, vec2,
};

use super::playing::{Playing, Wording};
use crate::app::command::Command;
use crate::app::desk::Desk;
use crate::app::{glossary, theme};

const TYPE_SIZE: f32 = 14.0;
const LEADING: f32 = 19.0;
/// Room for this many lines is always kept, so that the pictures hold still when the words change.
const LINES: f32 = 3.0;
/// The width of the word “Glossary” and the longest term.
const ROOM_FOR_A_LINK: f32 = 180.0;

/// `has_next` says that another lesson follows.
pub fn show(ui: &mut Ui, playing: &Playing, desk: &Desk, has_next: bool) {
    let frame = Frame::new().fill(ui.visuals().panel_fill).inner_margin(Margin {
        left: 14,
        right: 10,
        top: 6,
        bottom: 6,
    });
    let wording = playing.wording(desk);
    let text = text(ui, &wording);
    // A very long text scrolls, and leaves room for the picture.
    let height = text.size().y.max(LINES * LEADING).min(0.4 * ui.available_height());
    Panel::top("lesson").frame(frame).resizable(false).exact_size(height + 65.0).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        Sides::new().shrink_left().height(24.0).show(
            ui,
            |ui| {
                // On the left they hold still when a step opens the side panel.
                back_and_next(ui, playing, has_next);
                heading(ui, playing);
            },
            |ui| restore_and_leave(ui, playing, wording.lapse.is_some(), has_next),
        );
        let area = ScrollArea::vertical()
            .id_salt(playing.index)
            .auto_shrink(false)
            .max_height(height)
            .min_scrolled_height(height);
        area.show(ui, |ui| ui.add(Label::new(text.clone()).selectable(true)));
        ui.spacing_mut().interact_size.y = 19.0;
        ui.horizontal(|ui| match (&wording.lapse, &playing.step().task) {
            (Some(lapse), _) => {
                let warning = RichText::new(format!("⚠ {lapse}")).font(theme::bold(13.0));
                ui.label(warning.color(ui.visuals().warn_fg_color));
            }
            (None, Some(task)) => {
                let (sign, ink) = if playing.is_done {
                    ("✓ Done:", theme::proved(ui.visuals()))
                } else {
                    ("Try it:", ui.visuals().hyperlink_color)
                };
                ui.label(RichText::new(sign).font(theme::bold(13.0)).color(ink));
                ui.add(Label::new(RichText::new(&task.text).color(ink)).truncate());
                links_beside_task(ui, text.text());
            }
            (None, None) => glossary::links(ui, text.text()),
        });
    });
}

/// As many as fit the rest of the row. The others wrap to a line that is out of sight.
fn links_beside_task(ui: &mut Ui, text: &str) {
    ui.add_space(12.0);
    let rest = ui.available_rect_before_wrap();
    if rest.width() < ROOM_FOR_A_LINK {
        return;
    }
    let line = Rect::from_center_size(rest.center(), vec2(rest.width(), 14.0));
    let mut ui = ui.new_child(UiBuilder::new().max_rect(line).layout(Layout::default()));
    ui.shrink_clip_rect(line);
    glossary::linked_lines(&mut ui, text);
}

/// Words that have lapsed are faint.
fn text(ui: &Ui, wording: &Wording) -> Arc<Galley> {
    let mut job = LayoutJob::default();
    let visuals = ui.visuals();
    for (piece, is_number) in &wording.pieces {
        let ink = match wording.lapse {
            Some(_) => visuals.weak_text_color().gamma_multiply(0.55),
            None if *is_number => visuals.hyperlink_color,
            None => visuals.text_color(),
        };
        job.append(
            piece,
            0.0,
            TextFormat {
                line_height: Some(LEADING),
                ..TextFormat::simple(FontId::proportional(TYPE_SIZE), ink)
            },
        );
    }
    job.wrap.max_width = (ui.available_width() - 32.0).min(1100.0);
    ui.painter().layout_job(job)
}

fn button(ui: &mut Ui, enabled: bool, button: Button, command: Command) {
    command.attach(ui.add_enabled(enabled, button).accessible_name(command.name()));
}

fn back_and_next(ui: &mut Ui, playing: &Playing, has_next: bool) {
    button(ui, playing.index > 0, Button::new("Back"), Command::Retreat);
    let onward = |name| Button::new(name).selected(true).min_size([64.0, 0.0].into());
    if playing.is_waiting {
        button(ui, true, onward("▶ Play"), Command::Advance);
    } else if !playing.is_at_last_step() {
        button(ui, true, onward("Next"), Command::Advance);
    } else if has_next {
        button(ui, true, onward("Next lesson"), Command::NextLesson);
    }
}

fn restore_and_leave(ui: &mut Ui, playing: &Playing, has_lapsed: bool, has_next: bool) {
    let is_last = playing.is_at_last_step();
    let leave = Button::new(if is_last { "Finish" } else { "×" }).selected(is_last && !has_next);
    button(ui, true, leave, Command::LeaveLesson);
    if playing.is_changed() || has_lapsed {
        button(ui, true, Button::new("Restore"), Command::RestoreStep);
    }
}

fn heading(ui: &mut Ui, playing: &Playing) {
    let lesson = &playing.lesson;
    let place = playing.index + 1;
    ui.add(Label::new(RichText::new(&playing.step().title).font(theme::bold(15.0))).truncate());
    ui.add(
        Label::new(RichText::new(format!("{place}/{} · {}", lesson.steps.len(), lesson.title)).weak())
            .truncate(),
    );
}

/// The strip that a first start shows. Returns whether it stays.
pub fn invitation(ui: &mut Ui) -> bool {
    let frame = Frame::new().fill(ui.visuals().selection.bg_fill).inner_margin(Margin::symmetric(12, 4));
    let contents = |ui: &mut Ui| {
        let offer = |ui: &mut Ui| {
            ui.label("New to Cyclescope?");
            Command::Tour.button(ui, true);
            ui.label("It stays in the Learn and Help menus.");
        };
        !Sides::new().show(ui, offer, |ui| ui.button("×").accessible_name("No tour").clicked()).1
    };
    Panel::top("invitation").frame(frame).resizable(false).show(ui, contents).inner
}
