//! Colouring boxes by their depth, or by the work that was done around them.

use super::Overlay;
use super::labels::LABEL_SIZE;
use crate::picture::{Colour, Palette, Shape, Stroke, font};
use crate::scene::{BoxColours, Layer, Viewport};
use crate::search::Class;
use crate::search::replay::Piece;
use crate::words::grouped;

pub const RAMP_STEPS: usize = 16;
/// Work is counted in squares this many points wide.
const SQUARE: f32 = 24.0;
/// The scale spans at least this many levels, so that it holds still while the first ones play.
const FEWEST_LEVELS: u32 = 10;

pub enum Heat {
    /// The first level and the last.
    Depth([u32; 2]),
    Work(Squares),
}

pub struct Squares {
    viewport: Viewport,
    columns: usize,
    boxes: Vec<u32>,
    most: u32,
}

/// Results and pending boxes keep their own colours.
pub fn takes_heat(layer: Layer) -> bool {
    matches!(layer, Layer::Boxes(class) if !matches!(class, Class::Accepted | Class::Deferred))
}

pub fn ramp_colour(palette: &Palette, step: usize) -> Colour {
    palette.ramp(step as f32 / (RAMP_STEPS - 1) as f32)
}

impl Squares {
    fn under(&self, piece: &Piece) -> Option<usize> {
        let at @ [x, y] = self.viewport.to_canvas(piece.area.mid());
        self.viewport.shows(at, 0.0).then(|| (y / SQUARE) as usize * self.columns + (x / SQUARE) as usize)
    }
}

impl Heat {
    /// `None` if boxes are coloured by their verdicts, or there are none.
    pub fn of(pieces: &[Piece], overlay: &Overlay) -> Option<Self> {
        let levels = || pieces.iter().map(|piece| piece.level);
        let first = levels().min()?;
        match overlay.box_colours {
            BoxColours::Verdict => None,
            BoxColours::Depth => Some(Self::Depth([first, levels().fold(first + FEWEST_LEVELS, u32::max)])),
            BoxColours::Work => {
                let [columns, rows] = overlay.viewport.size.map(|side| (side / SQUARE) as usize + 1);
                let mut squares =
                    Squares { viewport: overlay.viewport, columns, boxes: vec![0; columns * rows], most: 16 };
                for piece in pieces {
                    if let Some(index) = squares.under(piece) {
                        squares.boxes[index] += piece.boxes;
                        squares.most = squares.most.max(squares.boxes[index]);
                    }
                }
                Some(Self::Work(squares))
            }
        }
    }

    pub fn step(&self, piece: &Piece) -> usize {
        let share = match self {
            Self::Depth([first, last]) => (piece.level - first) as f32 / (last - first) as f32,
            Self::Work(squares) => {
                let side = piece.area.re.width() / squares.viewport.unit_at(piece.area.mid());
                let boxes = match squares.under(piece) {
                    Some(index) if side < SQUARE.into() => squares.boxes[index].max(1),
                    _ => 1,
                };
                (boxes as f32).log(squares.most as f32)
            }
        };
        (share * (RAMP_STEPS - 1) as f32).round() as usize
    }

    /// Near the bottom of the canvas.
    pub fn draw_scale(&self, overlay: &mut Overlay) {
        let [low, high] = match self {
            Self::Depth([first, last]) => [format!("Level {first}"), last.to_string()],
            Self::Work(squares) => {
                ["Boxes drawn in a small square: 1".to_owned(), grouped(squares.most.into())]
            }
        };
        let weight = overlay.weight;
        let side = 7.0 * weight;
        let left = 50.0 * weight + font::width(&low, LABEL_SIZE * weight) + side;
        let y = overlay.viewport.size[1] - 52.0 * weight;
        for step in 0..RAMP_STEPS {
            let x = left + side * step as f32;
            let fill = ramp_colour(overlay.palette, step);
            overlay.shapes.push(Shape::Boxes {
                rects: vec![[x, y - side, x + side, y + side]],
                fill,
                stroke: Stroke::NONE,
            });
        }
        overlay.plate([left - 0.5 * side, y], [1.0, 0.5], low, overlay.palette.ink);
        overlay.plate([left + side * (RAMP_STEPS as f32 + 0.5), y], [0.0, 0.5], high, overlay.palette.ink);
    }
}
