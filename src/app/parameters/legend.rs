//! The key to the colours of the parameter plane.

use egui::{Align2, Color32, FontId, Rect, RichText, Sense, Stroke, StrokeKind, Ui, UiBuilder, vec2};

use crate::app::canvas::{Plane, colour};
use crate::app::widgets::card;
use crate::holomorphic::Sketch;
use crate::picture::PERIOD_COLOURS;

const SWATCH: f32 = 17.0;
/// The cycles under the cursor are sought in every frame, which is quick only up to this degree.
const HIGHEST_DEGREE: usize = 8;
const PROVED_HINT: &str =
    "The proved period of the longest attracting cycle. Beyond 12 the colours from 5 on repeat.";
const HINT: &str = "The period of the attracting cycle, found in floating point. Click to prove it.\n\
    Beyond 12 the colours from 5 on repeat. Where there are several cycles, the longest counts.\n\
    A dim colour means that some other critical point escapes. Grey is undecided.\n\
    In a rational family, a cycle that holds a critical point for every parameter counts as escape.";

/// `hovered` is the map under the cursor. Returns how far from the top of the plane there is room on the left.
pub fn show(ui: &mut Ui, plane: &Plane, hovered: Option<Sketch>, is_proved: bool) -> f32 {
    let mut attracting = hovered
        .filter(|f| !is_proved && f.degree() <= HIGHEST_DEGREE)
        .map(|f| f.periods())
        .unwrap_or_default();
    attracting.dedup();
    let periods: Vec<_> = attracting.iter().map(u32::to_string).collect();
    let caption =
        if periods.is_empty() { "Period".into() } else { format!("Period {} here", periods.join(" and ")) };

    let palette = plane.look.palette;
    let size = vec2(SWATCH * PERIOD_COLOURS as f32, SWATCH);
    let corner = plane.rect.right_top() + vec2(-size.x - 18.0, 8.0);
    // On a narrow plane the title and the switch are in the way.
    let corner = corner
        + vec2(
            0.0,
            if corner.x < plane.rect.left() + if is_proved { 240.0 } else { 150.0 } * plane.look.weight {
                46.0
            } else {
                0.0
            },
        );
    let mut ui =
        ui.new_child(UiBuilder::new().max_rect(Rect::from_min_size(corner, size + vec2(10.0, 40.0))));
    ui.set_clip_rect(plane.rect);
    card(&ui).inner_margin(4).show(&mut ui, |ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.label(RichText::new(caption).small());
        let (row, response) = ui.allocate_exact_size(size, Sense::hover());
        response.on_hover_text(if is_proved { PROVED_HINT } else { HINT });
        for period in 1..=PERIOD_COLOURS {
            let swatch =
                Rect::from_min_size(row.min + vec2(SWATCH * (period - 1) as f32, 0.0), vec2(SWATCH, SWATCH));
            let fill = palette.period(period);
            let is_hovered = attracting.first().is_some_and(|&longest| palette.period(longest) == fill);
            let outline = Stroke::new(if is_hovered { 1.5 } else { 0.0 }, colour(palette.selection));
            ui.painter().rect(swatch.shrink(0.5), 2, colour(fill), outline, StrokeKind::Inside);
            let ink = if colour(fill).intensity() > 0.5 { Color32::BLACK } else { Color32::WHITE };
            ui.painter().text(
                swatch.center(),
                Align2::CENTER_CENTER,
                period,
                FontId::proportional(10.0),
                ink,
            );
        }
    });
    if corner.x - plane.rect.left() < 270.0 * plane.look.weight {
        corner.y - plane.rect.top() + 46.0
    } else {
        0.0
    }
}
