//! The caption and legend under a figure.

use crate::picture::{Key, Overlay, Shape, Stroke, Text, font};

const MARGIN: f32 = 14.0;
const CAPTION_SIZE: f32 = 14.0;
const LEGEND_SIZE: f32 = 12.0;
const LEADING: f32 = 1.45;
const GAP: f32 = 11.0;
/// A paragraph that is longer ends in an ellipsis.
const MOST_LINES: usize = 4;

/// Draws paragraphs, then rows of keys that each may have a heading. Returns the height that they take.
pub fn draw(overlay: &mut Overlay, paragraphs: &[String], legends: &[(&str, Vec<Key>)]) -> f32 {
    let width = overlay.viewport.size[0];
    let ink = overlay.palette.ink;
    let write = |overlay: &mut Overlay, text: String, at, size| {
        overlay.shapes.push(Shape::Text(Text { text, at, anchor: [0.0, 0.5], size, colour: ink }));
    };
    let mut top = 0.6 * MARGIN;
    for paragraph in paragraphs {
        let mut lines = font::wrap(paragraph, CAPTION_SIZE, width - 2.0 * MARGIN);
        if lines.len() > MOST_LINES {
            lines.truncate(MOST_LINES);
            lines[MOST_LINES - 1].push('…');
        }
        for line in lines {
            write(overlay, line, [MARGIN, top + 0.5 * LEADING * CAPTION_SIZE], CAPTION_SIZE);
            top += LEADING * CAPTION_SIZE;
        }
    }
    let row = 1.7 * LEGEND_SIZE;
    for (heading, keys) in legends.iter().filter(|(_, keys)| !keys.is_empty()) {
        let mut left = MARGIN;
        if !heading.is_empty() {
            write(overlay, heading.to_string(), [left, top + 0.5 * row], LEGEND_SIZE);
            left += font::width(heading, LEGEND_SIZE) + GAP;
        }
        for key in keys {
            let length = key.symbol_width() + font::width(&key.text, LEGEND_SIZE);
            if left > MARGIN && left + length > width - MARGIN {
                left = MARGIN;
                top += row;
            }
            overlay.symbol(key, [left, top + 0.5 * row]);
            write(overlay, key.text.clone(), [left + key.symbol_width(), top + 0.5 * row], LEGEND_SIZE);
            left += length + 1.5 * GAP;
        }
        top += row;
    }
    if overlay.shapes.is_empty() {
        return 0.0;
    }
    let rule = Stroke::new(1.0, ink.faded(0.3));
    overlay.shapes.push(Shape::Line { points: vec![[0.0, 0.5], [width, 0.5]], stroke: rule });
    top + 0.6 * MARGIN
}
