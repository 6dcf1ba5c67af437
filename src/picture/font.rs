//! Measuring and outlining text in DejaVu Sans, which has the mathematical signs.

use std::sync::LazyLock;

use tiny_skia::{Path, PathBuilder};
use ttf_parser::{Face, GlyphId, OutlineBuilder};

use super::Text;

static FACE: LazyLock<Face<'static>> =
    LazyLock::new(|| Face::parse(dejavu::sans::regular(), 0).expect("the embedded font is valid"));

fn in_ems(font_units: impl Into<f32>) -> f32 {
    font_units.into() / f32::from(FACE.units_per_em())
}

/// Each character's glyph and advance in ems.
fn glyphs(text: &str) -> impl Iterator<Item = (GlyphId, f32)> {
    let glyphs = text.chars().map(|character| FACE.glyph_index(character).unwrap_or_default());
    glyphs.map(|glyph| (glyph, in_ems(FACE.glyph_hor_advance(glyph).unwrap_or(0))))
}

pub fn width(text: &str, size: f32) -> f32 {
    size * glyphs(text).map(|(_, advance)| advance).sum::<f32>()
}

/// The line's box: `[left, top, right, bottom]`.
pub fn extent(text: &Text) -> [f32; 4] {
    let width = width(&text.text, text.size);
    let height = text.size * in_ems(FACE.height());
    let left = text.at[0] - text.anchor[0] * width;
    let top = text.at[1] - text.anchor[1] * height;
    [left, top, left + width, top + height]
}

/// The left end of the baseline.
pub fn origin(text: &Text) -> [f32; 2] {
    let [left, top, ..] = extent(text);
    [left, top + text.size * in_ems(FACE.ascender())]
}

/// Breaks `text` into lines no wider than `limit`, between words where it can.
pub fn wrap(text: &str, size: f32, limit: f32) -> Vec<String> {
    let mut lines = Vec::new();
    let mut line = String::new();
    for character in text.chars().map(|character| if character.is_control() { ' ' } else { character }) {
        line.push(character);
        if character != ' ' && line.chars().count() > 1 && width(&line, size) > limit {
            let cut = line.rfind(' ').map_or(line.len() - character.len_utf8(), |space| space + 1);
            let rest = line.split_off(cut);
            lines.push(std::mem::replace(&mut line, rest).trim_end().to_owned());
        }
    }
    if !line.is_empty() {
        lines.push(line);
    }
    lines
}

/// `None` if the text is blank.
pub fn outline(text: &Text) -> Option<Path> {
    let mut pen = Pen { path: PathBuilder::new(), origin: origin(text), scale: text.size * in_ems(1.0) };
    for (glyph, advance) in glyphs(&text.text) {
        FACE.outline_glyph(glyph, &mut pen);
        pen.origin[0] += advance * text.size;
    }
    pen.path.finish()
}

struct Pen {
    path: PathBuilder,
    origin: [f32; 2],
    scale: f32,
}

impl Pen {
    fn place(&self, x: f32, y: f32) -> (f32, f32) {
        (self.origin[0] + x * self.scale, self.origin[1] - y * self.scale)
    }
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.place(x, y);
        self.path.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.place(x, y);
        self.path.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let (x1, y1) = self.place(x1, y1);
        let (x, y) = self.place(x, y);
        self.path.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let (x1, y1) = self.place(x1, y1);
        let (x2, y2) = self.place(x2, y2);
        let (x, y) = self.place(x, y);
        self.path.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
