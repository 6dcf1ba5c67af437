//! The table of entries. Only the rows in view are made, so its length does not matter.

use egui::{Align2, Color32, FontId, Rect, Role, ScrollArea, Sense, Ui, WidgetInfo, vec2};

use crate::app::widgets::{self, row};
use crate::picture::{Palette, font};
use crate::study::listing::Listing;
use crate::study::{Answer, Row};
use crate::words::grouped;

const ROW: f32 = 22.0;
/// Text that would need smaller type than this is cut or broken, if it can be.
const SMALL_TYPE: f32 = 9.5;
/// The largest type of which a row holds two lines.
const TWO_LINES: f32 = 10.0;
/// Where the columns begin and end, as shares of the width.
const EDGES: [f32; 5] = [0.06, 0.255, 0.37, 0.645, 0.975];

pub struct Table<'a> {
    pub answer: &'a dyn Answer,
    pub listing: &'a Listing,
    pub palette: &'static Palette,
    /// The entry under the pointer on the canvas.
    pub lit: Option<usize>,
    /// An entry to scroll to.
    pub reveal: Option<usize>,
}

/// The height that shows every row.
pub fn height(listing: &Listing) -> f32 {
    ROW * (listing.entries.len() + 1) as f32
}

fn cell(row: Rect, column: usize) -> Rect {
    let [left, right] = [column, column + 1].map(|edge| row.left() + EDGES[edge] * row.width());
    Rect::from_x_y_ranges(left..=right, row.y_range())
}

/// The lines and the size of type in which `text` fits `room` points. Rather than shrink far, a list is cut short,
/// since the certificate has all of it, and a complex number gives each of its parts a line.
fn fit(text: &str, size: f32, room: f32) -> (Vec<String>, f32) {
    let is_too_long = |text: &str| font::width(text, SMALL_TYPE) > room;
    let mut kept = text;
    while is_too_long(kept)
        && let Some((start, _)) = kept.rsplit_once(", ")
    {
        kept = start;
    }
    let (lines, size) = match text.find(" + ").or_else(|| text.find(" − ")) {
        _ if kept != text => (vec![format!("{kept}, …")], size),
        Some(sign) if is_too_long(text) => {
            (vec![text[..sign].to_owned(), text[sign + 1..].to_owned()], TWO_LINES)
        }
        _ => (vec![text.to_owned()], size),
    };
    let width = lines.iter().map(|line| font::width(line, size)).fold(room, f32::max);
    (lines, (size * (room / width)).floor().max(8.0))
}

fn write(ui: &Ui, row: Rect, column: usize, text: &str, size: f32, ink: Color32) {
    let cell = cell(row, column);
    let (lines, size) = fit(text, size, cell.width() - if column == 0 { -12.0 } else { 4.0 });
    let (middle, align) = if column == 0 {
        (cell.left_center(), Align2::LEFT_CENTER)
    } else {
        (cell.right_center(), Align2::RIGHT_CENTER)
    };
    let painter = ui.painter().with_clip_rect(cell.expand2(vec2(12.0, 0.0)));
    let mut at = middle - vec2(0.0, 0.5 * size * (lines.len() - 1) as f32);
    for line in lines {
        painter.text(at, align, line, FontId::proportional(size), ink);
        at.y += size;
    }
}

impl Table<'_> {
    /// Returns the entry whose row is under the pointer.
    pub fn show(
        &self,
        ui: &mut Ui,
        selected: &mut Option<usize>,
        order: &mut Option<(usize, bool)>,
    ) -> Option<usize> {
        ui.spacing_mut().item_spacing.y = 0.0;
        self.headings(ui, order);
        // egui would take a jump past the last frame's end for an overscroll, and fling the table back.
        ui.spacing_mut().scroll.kinetic.rubber_band = false;
        let mut scroll =
            ScrollArea::vertical().id_salt("entries").min_scrolled_height(ROW).auto_shrink(false);
        if let Some(row) = self.reveal.and_then(|entry| self.listing.row_of(entry)) {
            let room = ui.available_height();
            let centred = (row as f32 + 0.5) * ROW - 0.5 * room;
            scroll = scroll.vertical_scroll_offset(centred.min(height(self.listing) - ROW - room).max(0.0));
        }
        let mut hovered = None;
        scroll.show_rows(ui, ROW, self.listing.entries.len(), |ui, rows| {
            for entry in self.listing.entries[rows].iter().map(|&entry| entry as usize) {
                let Row { marker, colour, cells } = self.answer.row(entry, self.palette);
                let is_selected = *selected == Some(entry);
                let response = row(ui, ROW, is_selected);
                if self.lit == Some(entry) && !is_selected {
                    ui.painter().rect_filled(response.rect, 4, ui.visuals().widgets.hovered.bg_fill);
                }
                let name = || format!("Row {}: {}", grouped(entry as u64 + 1), cells.join(", "));
                response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_selected, name()));
                widgets::marker(
                    ui,
                    self.palette,
                    response.rect.left_center() + vec2(10.0, 0.0),
                    marker,
                    colour,
                );
                for (column, text) in cells.iter().enumerate() {
                    write(ui, response.rect, column, text, 12.0, ui.visuals().text_color());
                }
                hovered = hovered.or(response.hovered().then_some(entry));
                if response.clicked() {
                    *selected = (!is_selected).then_some(entry);
                }
            }
        });
        hovered
    }

    /// A click sorts upward, the next downward, and the third not at all.
    fn headings(&self, ui: &mut Ui, order: &mut Option<(usize, bool)>) {
        let (row, _) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::hover());
        for (column, name) in
            self.answer.headings().into_iter().enumerate().filter(|(_, name)| !name.is_empty())
        {
            let descends = order.filter(|&(own, _)| own == column).map(|(_, descends)| descends);
            let response = ui.interact(cell(row, column), ui.scope_id().with(column), Sense::click());
            response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Sort by {name}")));
            let is_lit = descends.is_some() || response.hovered() || response.has_focus();
            let ink = if is_lit { ui.visuals().hyperlink_color } else { ui.visuals().weak_text_color() };
            let arrow = descends.map_or("", |descends| if descends { "▾" } else { "▴" });
            write(ui, row, column, &format!("{name}{arrow}"), 11.0, ink);
            if response.clicked() {
                *order = (descends != Some(true)).then_some((column, descends.is_some()));
            }
        }
        ui.painter().hline(row.x_range(), row.bottom() - 2.0, ui.visuals().widgets.noninteractive.bg_stroke);
    }
}

#[test]
fn a_long_number_takes_two_lines_and_a_long_list_is_cut() {
    let fitted = |text| fit(text, 12.0, 105.0);
    assert_eq!(fitted("−0.5 + 2i"), (vec!["−0.5 + 2i".to_owned()], 12.0));
    let (lines, size) = fitted("−1.234×10⁻¹² − 5.678×10⁻¹³i");
    assert!(lines == ["−1.234×10⁻¹²", "− 5.678×10⁻¹³i"] && size == TWO_LINES);
    assert_eq!(fitted("−12.34, 0.567 + 0.123i, 0.567 − 0.123i").0, ["−12.34, …"]);
}
