//! The key to a picture, in a strip below it. Its entries switch the layers on and off.

use egui::{
    Align2, FontId, Frame, Link, Margin, Panel, Rect, RichText, Role, Sense, Ui, Vec2, WidgetInfo, vec2,
};

use super::canvas::{Look, paint_at};
use super::glossary;
use crate::lesson::glossary::terms_in;
use crate::picture::{Key, Symbol, label, takes_heat};
use crate::scene::{BoxColours, Layer, Layers, View, Viewport};
use crate::search::Class;
use crate::study::Study;
use crate::words::{count, grouped};

const ROW: f32 = 17.0;
const FONT: FontId = FontId::proportional(11.0);
/// Room for this many rows is always kept, so that the picture seldom moves.
const ROWS: f32 = 3.0;

pub struct LegendEntry {
    key: Key,
    /// What a click switches.
    layer: Option<Layer>,
    count: String,
    /// The longest that `count` gets, so that the entries hold still.
    longest_count: String,
    hint: &'static str,
}

/// The boxes of a subdivision, by class.
pub struct BoxCounts {
    /// Says which classes occur.
    pub all: [u64; Class::ALL.len()],
    /// The numbers to show, and that of the pending boxes, if they would be true of the search.
    pub shown: Option<([u64; Class::ALL.len()], Option<u64>)>,
}

pub fn entries(study: &dyn Study, look: Look, boxes: Option<BoxCounts>, keys: &[Key]) -> Vec<LegendEntry> {
    let mut entries = Vec::new();
    if let Some(BoxCounts { all, shown }) = &boxes {
        let mut add = |layer, count: Option<u64>, most: u64| {
            let mut key = study.key(layer, look.palette);
            if look.box_colours != BoxColours::Verdict && takes_heat(layer) {
                key.colour = look.palette.ramp(0.5);
            }
            let [count, longest_count] = [count, count.map(|count| count.max(most))]
                .map(|count| count.map(grouped).unwrap_or_default());
            entries.push(LegendEntry {
                key,
                layer: Some(layer),
                count,
                longest_count,
                hint: study.explanation(layer),
            });
        };
        add(Layer::Pending, shown.and_then(|(_, pending)| pending), all.iter().sum());
        for class in Class::ALL.into_iter().filter(|&class| all[class as usize] > 0) {
            add(Layer::Boxes(class), shown.map(|(decided, _)| decided[class as usize]), all[class as usize]);
        }
    }
    for key in keys {
        let (layer, hint) = match key.symbol {
            Symbol::Box(layer) => (Some(layer), study.explanation(layer)),
            Symbol::Marker(_) => (Some(Layer::Cycles), study.explanation(Layer::Cycles)),
            Symbol::Swatch => (Some(Layer::Backdrop), "A colour of the picture behind the boxes."),
            Symbol::Periods => (
                Some(Layer::Backdrop),
                "The period of the longest attracting cycle. Later periods have these hues darker or \
                 lighter. Point at the plane to read one.",
            ),
            Symbol::Line => (None, "Traced in floating point. See the Rays tab."),
        };
        let count = key.points.map(|points| count(points, "point")).unwrap_or_default();
        entries.push(LegendEntry { key: key.clone(), layer, longest_count: count.clone(), count, hint });
    }
    entries
}

/// Why the accepted boxes do not number what the points do, if they do not.
pub fn remark(boxes: &BoxCounts, keys: &[Key]) -> Option<&'static str> {
    let points: u64 = keys.iter().filter_map(|key| key.points).sum();
    match boxes.all[Class::Accepted as usize] {
        accepted if boxes.shown.is_none() || points == 0 || accepted == 0 || accepted == points => None,
        accepted if accepted > points => Some("Several boxes may prove one point."),
        _ => Some("One box may prove several points."),
    }
}

pub struct Legend {
    pub is_open: bool,
    /// The most rows that it has needed at its present width, and that width.
    grown: Vec2,
}

impl Default for Legend {
    fn default() -> Self {
        Self { is_open: true, grown: Vec2::ZERO }
    }
}

impl Legend {
    /// Makes two legends equally tall, so that the pictures above them have one scale.
    pub fn level_with(&mut self, other: &mut Self) {
        self.is_open = other.is_open;
        self.grown.y = self.grown.y.max(other.grown.y);
        other.grown.y = self.grown.y;
    }

    /// Takes the bottom of `ui`.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        look: Look,
        entries: &[LegendEntry],
        remark: Option<&str>,
        layers: &mut Layers,
    ) {
        let heading = if self.is_open { "Legend ▾" } else { "Legend ▸" };
        let measure =
            |text: &str| ui.painter().layout_no_wrap(text.to_owned(), FONT, egui::Color32::WHITE).size().x;
        let entries = if self.is_open { entries } else { &[] };
        let remark = if self.is_open { remark } else { None };
        let link = if layers.hides_some() { "Show all" } else { "Glossary" };
        let mut widths = vec![measure(heading) + 4.0, measure(link)];
        widths.extend(entries.iter().map(|entry| {
            entry.key.symbol_width() + measure(&format!("{} {}", entry.key.text, entry.longest_count)) + 4.0
        }));
        widths.extend(remark.map(measure));

        let width = ui.available_width();
        let places = flow(&widths, width - 12.0);
        let needed = places[places.len() - 1].bottom() / ROW;
        self.grown = vec2(width, needed.max(if self.grown.x == width { self.grown.y } else { ROWS }));
        let rows = if self.is_open { self.grown.y } else { 1.0 };
        let frame = Frame::new().fill(ui.visuals().panel_fill).inner_margin(Margin::symmetric(6, 3));
        let panel = Panel::bottom(ui.scope_id().with("legend"))
            .frame(frame)
            .resizable(false)
            .exact_size(rows * ROW + 7.0);
        panel.show(ui, |ui| {
            let origin = ui.cursor().min.to_vec2();
            let weak = ui.visuals().weak_text_color();
            let fold = ui.allocate_rect(places[0].translate(origin), Sense::click());
            fold.widget_info(|| WidgetInfo::selected(Role::Button, true, self.is_open, "Legend"));
            ui.painter().text(
                fold.rect.left_center() + vec2(2.0, 0.0),
                Align2::LEFT_CENTER,
                heading,
                FONT,
                weak,
            );
            if fold.on_hover_text("Click an entry to hide or show it, or here to fold the legend.").clicked()
            {
                self.is_open = !self.is_open;
            }
            if ui.put(places[1].translate(origin), Link::new(RichText::new(link).font(FONT))).clicked() {
                if layers.hides_some() {
                    layers.show_all();
                } else {
                    glossary::open(ui.ctx(), "");
                }
            }
            for (entry, place) in entries.iter().zip(&places[2..]) {
                entry.show(ui, place.translate(origin), look, layers);
            }
            if let Some(remark) = remark {
                ui.painter().text(
                    places[places.len() - 1].left_center() + origin,
                    Align2::LEFT_CENTER,
                    remark,
                    FONT,
                    weak,
                );
            }
        });
    }
}

/// Places things of these widths in rows, as words are.
fn flow(widths: &[f32], room: f32) -> Vec<Rect> {
    let mut at = egui::Pos2::ZERO;
    let place = |&width: &f32| {
        if at.x > 0.0 && at.x + width > room {
            at = egui::pos2(0.0, at.y + ROW);
        }
        let rect = Rect::from_min_size(at, vec2(width.min(room), ROW));
        at.x += width + 7.0;
        rect
    };
    widths.iter().map(place).collect()
}

impl LegendEntry {
    fn show(&self, ui: &mut Ui, rect: Rect, look: Look, layers: &mut Layers) {
        let is_shown = self.layer.is_none_or(|layer| layers.shows(layer));
        let response = ui.allocate_rect(rect, Sense::click());
        response.widget_info(|| WidgetInfo::selected(Role::CheckBox, true, is_shown, &self.key.text));
        let mut painter = ui.painter().clone();
        if response.hovered() || response.has_focus() {
            painter.rect_filled(rect, 4, ui.visuals().widgets.inactive.bg_fill);
        }
        painter.multiply_opacity(if is_shown { 1.0 } else { 0.3 });

        let mut overlay =
            Look { weight: 1.0, ..look }.overlay(Viewport::new(View::new(0.0.into(), 1.0), [1.0; 2], 1.0));
        overlay.symbol(&self.key, [2.0, 0.0]);
        paint_at(&painter, rect.left_center(), overlay.shapes);
        let at = rect.left_center() + vec2(2.0 + self.key.symbol_width(), 0.0);
        let name = painter.text(at, Align2::LEFT_CENTER, &self.key.text, FONT, ui.visuals().text_color());
        painter.text(
            name.right_center() + vec2(4.0, 0.0),
            Align2::LEFT_CENTER,
            &self.count,
            FONT,
            ui.visuals().weak_text_color(),
        );
        if response.secondary_clicked() {
            let is_box = matches!(self.key.symbol, Symbol::Box(_));
            let term = if is_box { None } else { terms_in(&self.key.text).next() };
            glossary::open(ui.ctx(), term.map_or(self.layer.map_or("", label), |term| &term.name));
        }
        if response.on_hover_text(format!("{}\nRight-click for the glossary.", self.hint)).clicked()
            && let Some(layer) = self.layer
        {
            layers.set(layer, !is_shown);
        }
    }
}
