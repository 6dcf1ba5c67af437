//! The table of cycles. Only the rows in view are made, so its length does not matter.

use egui::{Align2, Color32, FontId, Rect, Role, ScrollArea, Sense, Ui, WidgetInfo, pos2, vec2};

use super::widgets::{self, row};
use crate::picture::Palette;
use crate::study::{Answer, Row};
use crate::words::grouped;

const ROW: f32 = 22.0;

/// The height that shows every row.
pub fn height(answer: &dyn Answer) -> f32 {
    ROW * (answer.entries() + 1) as f32
}

/// `reveal` scrolls to the selected row.
pub fn show(
    ui: &mut Ui,
    answer: &dyn Answer,
    palette: &'static Palette,
    selected: &mut Option<usize>,
    reveal: bool,
) {
    ui.spacing_mut().item_spacing.y = 0.0;
    let (heading, _) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::hover());
    cells(ui, heading, answer.headings(), 11.0, ui.visuals().weak_text_color());
    ui.painter().hline(
        heading.x_range(),
        heading.bottom() - 2.0,
        ui.visuals().widgets.noninteractive.bg_stroke,
    );

    // egui would take a jump past the last frame's end for an overscroll, and fling the table back.
    ui.spacing_mut().scroll.kinetic.rubber_band = false;
    let mut scroll = ScrollArea::vertical().id_salt("entries").min_scrolled_height(ROW).auto_shrink(false);
    if reveal && let Some(entry) = *selected {
        let room = ui.available_height();
        let centred = (entry as f32 + 0.5) * ROW - 0.5 * room;
        scroll = scroll.vertical_scroll_offset(centred.min(height(answer) - ROW - room).max(0.0));
    }
    scroll.show_rows(ui, ROW, answer.entries(), |ui, entries| {
        for entry in entries {
            let Row { marker, colour, cells: texts } = answer.row(entry, palette);
            let is_selected = *selected == Some(entry);
            let response = row(ui, ROW, is_selected);
            let name = || format!("Row {}: {}", grouped(entry as u64 + 1), texts.join(", "));
            response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_selected, name()));
            widgets::marker(ui, palette, response.rect.left_center() + vec2(12.0, 0.0), marker, colour);
            cells(ui, response.rect, texts.each_ref().map(String::as_str), 12.5, ui.visuals().text_color());
            if response.clicked() {
                *selected = (!is_selected).then_some(entry);
            }
        }
    });
}

fn cells(ui: &Ui, row: Rect, texts: [&str; 3], size: f32, ink: Color32) {
    let columns = [
        (row.left() + 26.0, Align2::LEFT_CENTER),
        (row.left() + 0.58 * row.width(), Align2::RIGHT_CENTER),
        (row.right() - 12.0, Align2::RIGHT_CENTER),
    ];
    for (text, (x, align)) in texts.into_iter().zip(columns) {
        ui.painter().text(pos2(x, row.center().y), align, text, FontId::proportional(size), ink);
    }
}
