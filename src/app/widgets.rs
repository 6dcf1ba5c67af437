//! Small pieces that the panels share.

use std::cell::Cell;
use std::ops::{Range, RangeInclusive};

use egui::text::{CCursor, CCursorRange};
use egui::{
    Align, Area, Button, Color32, Context, DragValue, Frame, Label, Layout, Order, Popup, Pos2, Rect,
    Response, Sense, Shape, Slider, SliderClamping, Stroke, StrokeKind, TextEdit, Ui, vec2,
};

use super::canvas::paint_at;
use crate::picture::{Colour, Marker, Overlay, Palette};
use crate::scene::{View, Viewport};
use crate::words::grouped;

/// A control under its heading, `width` points wide.
pub fn field<R>(ui: &mut Ui, width: f32, heading: impl FnOnce(&mut Ui), add: impl FnOnce(&mut Ui) -> R) -> R {
    let contents = |ui: &mut Ui| {
        ui.set_width(width);
        ui.spacing_mut().item_spacing.y = 3.0;
        ui.scope(|ui| {
            ui.set_height(15.0);
            heading(ui)
        });
        ui.horizontal(add).inner
    };
    ui.allocate_ui_with_layout(vec2(width, 42.0), Layout::top_down(Align::Min), contents).inner
}

/// A row of choices, each a value with its name and a hint.
pub fn choice<T: PartialEq + Copy>(ui: &mut Ui, value: &mut T, choices: &[(T, &str, &str)]) {
    track(ui, |ui| {
        for &(option, name, hint) in choices {
            ui.selectable_value(value, option, name).on_hover_text(hint);
        }
    });
}

/// Whether a menu or a dialog is open, and so has the keys.
pub fn is_covered(ctx: &Context) -> bool {
    Popup::is_any_open(ctx) || ctx.memory(|memory| memory.top_modal_layer().is_some())
}

/// egui closes a menu after a click, but not after a key.
pub fn closes_menu(ui: &Ui, item: Response) -> Response {
    if item.clicked() {
        ui.close();
    }
    item
}

/// The groove that holds a row of selectable labels.
pub fn track(ui: &mut Ui, add: impl FnOnce(&mut Ui)) {
    let frame =
        Frame::new().fill(ui.visuals().extreme_bg_color).stroke(ui.visuals().widgets.inactive.bg_stroke);
    let contents = |ui: &mut Ui| {
        let spacing = ui.spacing_mut();
        spacing.item_spacing.x = 1.0;
        spacing.interact_size.y = 20.0;
        spacing.button_padding.y = 2.0;
        ui.horizontal(add);
    };
    frame.corner_radius(6).inner_margin(1).show(ui, contents);
}

/// A clickable row as wide as `ui`, for the caller to paint on.
pub fn row(ui: &mut Ui, height: f32, selected: bool) -> Response {
    let response = ui.allocate_response(vec2(ui.available_width(), height), Sense::click());
    let fill = match (selected, response.hovered() || response.has_focus()) {
        (true, _) => ui.visuals().selection.bg_fill,
        (false, true) => ui.visuals().widgets.inactive.bg_fill,
        (false, false) => Color32::TRANSPARENT,
    };
    ui.painter().rect_filled(response.rect, 4, fill);
    response
}

/// A marker as the pictures draw it.
pub fn marker(ui: &Ui, palette: &'static Palette, centre: Pos2, marker: Marker, colour: Colour) {
    let mut overlay = Overlay::new(Viewport::new(View::new(0.0.into(), 1.0), [1.0; 2], 1.0), palette, 1.0);
    overlay.marker([0.0; 2], marker, if marker == Marker::Ring { 2.8 } else { 4.6 }, colour);
    paint_at(ui.painter(), centre, overlay.shapes);
}

#[derive(Clone, Copy)]
pub enum Icon {
    First,
    Back,
    Play,
    Pause,
    Forward,
    Last,
}

/// The icons are drawn, since the font's are of uneven size.
pub fn icon_button(ui: &mut Ui, icon: Icon, name: &str) -> Response {
    let is_main = matches!(icon, Icon::Play | Icon::Pause);
    let button = Button::new("").min_size(vec2(if is_main { 34.0 } else { 26.0 }, 24.0));
    let response = ui.add(button.frame_when_inactive(is_main)).accessible_name(name);
    let centre = response.rect.center();
    let ink = ui.style().interact(&response).text_color();
    let bar = |x: f32, width| {
        Shape::rect_filled(Rect::from_center_size(centre + vec2(x, 0.0), vec2(width, 11.0)), 0, ink)
    };
    let triangle = |base: f32, tip: f32| {
        let corners = [vec2(base, -5.5), vec2(tip, 0.0), vec2(base, 5.5)];
        Shape::convex_polygon(corners.map(|corner| centre + corner).into(), ink, Stroke::NONE)
    };
    let chevron = |side: f32| {
        let corners = [vec2(-side, -5.0), vec2(side, 0.0), vec2(-side, 5.0)];
        Shape::line(corners.map(|corner| centre + corner).into(), Stroke::new(1.8, ink))
    };
    ui.painter().extend(match icon {
        Icon::First => vec![bar(-4.5, 2.0), triangle(5.0, -3.5)],
        Icon::Back => vec![chevron(-2.5)],
        Icon::Play => vec![triangle(-4.0, 6.0)],
        Icon::Pause => vec![bar(-3.0, 3.0), bar(3.0, 3.0)],
        Icon::Forward => vec![chevron(2.5)],
        Icon::Last => vec![triangle(-5.0, 3.5), bar(4.5, 2.0)],
    });
    response
}

/// Outlines a control that is at fault, and floats the message below it, so that nothing moves.
pub fn mark_as_faulty(ui: &Ui, control: &Response, message: &str) {
    let red = ui.visuals().error_fg_color;
    ui.painter().rect_stroke(control.rect, 5, Stroke::new(1.5, red), StrokeKind::Middle);
    let area = Area::new(control.id.with("fault"))
        .order(ui.layer_id().order.max(Order::Middle))
        .interactable(false)
        .fade_in(false);
    area.fixed_pos(control.rect.left_bottom() + vec2(0.0, 6.0)).show(ui.ctx(), |ui| {
        Frame::popup(ui.style()).stroke((1.0, red)).inner_margin(8).show(ui, |ui| {
            ui.set_max_width(440.0);
            ui.add(Label::new(message).wrap());
        });
    });
}

/// Seconds for which a number that was not taken is complained of.
const COMPLAINT_SECONDS: f64 = 5.0;

/// A whole number to drag or type. Typed text that is not one in `range` is refused aloud, never rounded.
pub fn whole_number(
    ui: &mut Ui,
    value: &mut u32,
    range: RangeInclusive<u32>,
    style: impl FnOnce(DragValue) -> DragValue,
) -> Response {
    let refused = Cell::new(None);
    let parse = |text: &str| {
        let number = text.trim().parse().ok().filter(|number| range.contains(number));
        refused.set(number.is_none().then(|| text.to_owned()));
        number.map(f64::from)
    };
    let number = DragValue::new(value).range(range.clone()).update_while_editing(false).custom_parser(parse);
    let response = ui.add(style(number));
    refuse_aloud(ui, &response, refused.take(), || {
        let least = grouped(u64::from(*range.start()));
        match *range.end() {
            u32::MAX => format!("a whole number from {least} on"),
            most => format!("a whole number from {least} to {}", grouped(most.into())),
        }
    });
    response
}

/// A slider that takes the width left in `ui`. Typed text that is not a number in `range` is refused aloud.
pub fn slider(ui: &mut Ui, value: &mut f64, range: RangeInclusive<f64>) -> Response {
    let refused = Cell::new(None);
    let parse = |text: &str| {
        let number = text.trim().parse().ok().filter(|number| range.contains(number));
        refused.set(number.is_none().then(|| text.to_owned()));
        number
    };
    // The rest is for the number, with as many as five decimals.
    ui.spacing_mut().slider_width = ui.available_width() - 84.0;
    let slider = Slider::new(value, range.clone()).clamping(SliderClamping::Edits);
    // The slider's own response has one identity while it is typed in, and another afterwards.
    let whole = ui.scope(|ui| ui.add(slider.update_while_editing(false).custom_parser(parse)));
    refuse_aloud(ui, &whole.response, refused.take(), || {
        format!("a number from {} to {}", range.start(), range.end())
    });
    whole.inner
}

/// Call once a frame. For a while after a text was `refused`, it says so and says what is `wanted`.
fn refuse_aloud(ui: &Ui, control: &Response, refused: Option<String>, wanted: impl FnOnce() -> String) {
    let id = control.id.with("refused");
    if let Some(text) = refused {
        let message = format!("“{text}” was not taken: type {}.", wanted());
        let until = ui.time() + COMPLAINT_SECONDS;
        ui.data_mut(|data| data.insert_temp(id, (message, until)));
    }
    if let Some((message, until)) = ui.data(|data| data.get_temp::<(String, f64)>(id))
        && ui.time() < until
    {
        mark_as_faulty(ui, control, &message);
        ui.request_repaint_after_secs((until - ui.time()) as f32);
    }
}

/// Focuses a text field and selects some of its characters, so that typing replaces them.
pub fn focus_on(field: &Response, characters: Range<usize>) {
    let mut state = TextEdit::load_state(&field.ctx, field.id).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(
        CCursor::new(characters.start),
        CCursor::new(characters.end),
    )));
    state.store(&field.ctx, field.id);
    field.request_focus();
}
