//! The key to a picture. Its entries switch the layers on and off.

use egui::{
    Align2, Color32, FontId, Rect, Response, Role, Stroke, StrokeKind, Ui, UiBuilder, WidgetInfo, pos2, vec2,
};

use super::canvas::{Plane, colour};
use super::widgets::{card, marker, row};
use crate::picture::{Key, Palette, Symbol};
use crate::scene::{Layer, Layers, Subject};
use crate::search::Class;
use crate::search::replay::Census;
use crate::words::grouped;

const WIDTH: f32 = 212.0;
const ROW: f32 = 16.5;

/// Where at the top of a plane the legend is.
#[derive(Clone, Copy)]
pub enum Corner {
    /// And no higher than so many points from the top.
    Left {
        top: f32,
    },
    Right,
}

pub struct LegendRow {
    key: Key,
    /// What a click switches.
    layer: Layer,
    boxes: Option<u64>,
    hint: &'static str,
}

/// The layers that occur. `census` counts the boxes now and at the end, so that rows do not come and go.
pub fn entries(
    palette: &Palette,
    subject: &Subject,
    census: Option<[Census; 2]>,
    answer: &[Key],
) -> Vec<LegendRow> {
    let boxes = |layer, count| LegendRow {
        key: subject.study().key(layer, palette),
        layer,
        boxes: Some(count),
        hint: subject.study().explanation(layer),
    };
    let found = |key: &Key| {
        let (layer, hint) = match key.symbol {
            Symbol::Box(layer) => (layer, subject.study().explanation(layer)),
            Symbol::Marker(_) => (Layer::Cycles, subject.study().explanation(Layer::Cycles)),
            Symbol::Swatch => (
                Layer::Backdrop,
                "A pixel has a fate’s colour only if all of it is proved to have that fate. Right-click a cell to see why.",
            ),
        };
        LegendRow { key: key.clone(), layer, boxes: None, hint }
    };
    let mut entries = Vec::new();
    if let Some([now, end]) = census {
        let classes = Class::ALL.into_iter().filter(|&class| end.decided[class as usize] > 0);
        entries.push(boxes(Layer::Pending, now.pending));
        entries.extend(classes.map(|class| boxes(Layer::Boxes(class), now.decided[class as usize])));
    }
    entries.extend(answer.iter().map(found));
    entries
}

/// Floats over `plane`.
pub fn show(
    ui: &mut Ui,
    plane: &Plane,
    (title, corner): (&str, Corner),
    entries: &[LegendRow],
    layers: &mut Layers,
    open: &mut bool,
) {
    let width = if *open { WIDTH } else { 78.0 };
    // The switches are under the title, on the left.
    let below_switches = 40.0 + 16.0 * plane.look.weight;
    let at = match corner {
        Corner::Left { top } => vec2(45.0 * plane.look.weight, top.max(below_switches)),
        Corner::Right if plane.rect.width() < width + 250.0 * plane.look.weight => {
            vec2(plane.rect.width() - width - 8.0, below_switches)
        }
        Corner::Right => vec2(plane.rect.width() - width - 8.0, 8.0),
    };
    let place = Rect::from_min_size(plane.rect.min + at, vec2(width, plane.rect.height() - at.y - 8.0));
    let mut ui = ui.new_child(UiBuilder::new().id_salt(plane.response.id).max_rect(place));
    ui.set_clip_rect(plane.rect);
    card(&ui).inner_margin(3).show(&mut ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let heading = row(ui, ROW, false);
        let weak = ui.visuals().weak_text_color();
        heading.widget_info(|| WidgetInfo::selected(Role::Button, true, *open, "Legend"));
        write(ui, &heading, 5.0, title, if *open { "▴" } else { "▾" }, weak);
        *open ^= heading.on_hover_text("Click an entry to hide or show it.").clicked();
        if !*open {
            return;
        }
        for entry in entries {
            let shown = layers.shows(entry.layer);
            if toggle(ui, plane.look.palette, entry, shown).clicked() {
                layers.set(entry.layer, !shown);
            }
        }
    });
}

fn toggle(
    ui: &mut Ui,
    palette: &'static Palette,
    LegendRow { key, layer, boxes, hint }: &LegendRow,
    shown: bool,
) -> Response {
    let response = row(ui, ROW, false);
    response.widget_info(|| WidgetInfo::selected(Role::CheckBox, true, shown, &key.text));
    let strength = if shown { 1.0 } else { 0.3 };
    let centre = response.rect.left_center() + vec2(10.0, 0.0);
    let ink = key.colour.faded(strength);
    if let Symbol::Marker(shape) = key.symbol {
        marker(ui, palette, centre, shape, ink);
    } else {
        let fill = ink.faded(match layer {
            _ if !shown => 0.0,
            Layer::Pending => 0.0,
            Layer::Backdrop => 1.0,
            _ => 0.5,
        });
        let swatch = Rect::from_center_size(centre, vec2(10.0, 10.0));
        ui.painter().rect(swatch, 1, colour(fill), Stroke::new(1.0, colour(ink)), StrokeKind::Inside);
    }
    let text = ui.visuals().text_color().gamma_multiply(strength);
    write(ui, &response, 21.0, &key.text, &boxes.map(brief).unwrap_or_default(), text);
    response.on_hover_text(*hint)
}

fn write(ui: &Ui, row: &Response, indent: f32, left: &str, right: &str, ink: Color32) {
    let font = FontId::proportional(11.0);
    let y = row.rect.center().y;
    ui.painter().text(pos2(row.rect.left() + indent, y), Align2::LEFT_CENTER, left, font.clone(), ink);
    let weak = ui.visuals().weak_text_color();
    ui.painter().text(pos2(row.rect.right() - 5.0, y), Align2::RIGHT_CENTER, right, font, weak);
}

fn brief(count: u64) -> String {
    if count < 10_000 { grouped(count) } else { format!("{}k", (count + 500) / 1000) }
}
