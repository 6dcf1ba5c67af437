//! Boxes of a subdivision, coloured by what became of them.

use num_complex::Complex64;

use super::Overlay;
use super::heat::{Heat, RAMP_STEPS, ramp_colour};
use super::patches::Patches;
use crate::number::{Interval, Rect};
use crate::picture::{Colour, Shape, Stroke, takes_heat};
use crate::scene::{Bounds, Cap, Layer, Layers, Viewport};
use crate::search::Class;
use crate::search::replay::{Curvature, Lens, Piece, State};

/// Boxes narrower than this many points have no outline, which would be all there is to see.
const OUTLINED: f32 = 3.0;
/// An unresolved box is drawn at least this wide: what is not known must never be invisible.
const UNRESOLVED_SIDE: f32 = 7.0;
/// Clipped edges lie this far outside the canvas, where their outlines do not show.
const OVERHANG: f32 = 16.0;

/// Outlined boxes are filled in a few grades, by their sides in points.
const GRADES: [f32; 4] = [48.0, 18.0, 7.0, 0.0];

/// The opacity of the fill and of the outline of a box this many points wide. Small boxes have more ink, so that the
/// picture is brightest where the work went.
pub fn opacity(layer: Layer, side: f32) -> (f32, f32) {
    let smallness = 1.0 / (1.0 + side / 8.0);
    match layer {
        Layer::Boxes(Class::Accepted | Class::Deferred) => (0.3 + 0.7 * smallness, 1.0),
        Layer::Unresolved => (0.35, 1.0),
        Layer::Pending => (0.2 + 0.4 * smallness, 0.9),
        Layer::Boxes(Class::Contracted) => (0.35 * smallness, 0.35 + 0.3 * smallness),
        _ => (0.02 + 0.6 * smallness, 0.55 + 0.35 * smallness),
    }
}

/// The layer that a piece of a replay belongs to.
pub fn layer_of(state: State) -> Layer {
    match state {
        State::Pending => Layer::Pending,
        State::Decided(class) => Layer::Boxes(class),
        State::SummedUp => Layer::Boxes(Class::Split),
    }
}

pub fn bounds_of(rect: &Rect) -> Bounds {
    [rect.re.lo(), rect.im.lo(), rect.re.hi(), rect.im.hi()]
}

/// What a viewport can make out of a subdivision. It does not depend on the scale, so an export shows
/// the same boxes at any size.
pub fn lens_of(viewport: &Viewport) -> Lens {
    let [left, bottom, right, top] = viewport.bounds();
    let grain = f64::from(OUTLINED) * viewport.unit();
    let area = Rect { re: Interval::new(left, right), im: Interval::new(bottom, top) };
    if viewport.is_flat() {
        return Lens { area, grain: [grain, grain * viewport.view.stretch], curvature: None };
    }
    let Cap { centre, radius, is_outside } = viewport.view.outlook.preimage(viewport.sight());
    // The square is inside the disc.
    let hidden =
        (is_outside && centre.is_finite() && radius.is_finite()).then(|| Rect::around(centre, 0.7 * radius));
    let (offset, grain) = if viewport.view.outlook.is_sphere() { (1.0, 0.5 * grain) } else { (0.0, grain) };
    let area = if is_outside { Rect::ENTIRE } else { Rect::around(centre, radius) };
    Lens { area, grain: [grain; 2], curvature: Some(Curvature { offset, hidden }) }
}

impl Overlay {
    /// Lets the backdrop recede, by a `strength` from 0 to 1.
    pub fn veil(&mut self, strength: f32) {
        let [width, height] = self.viewport.size;
        let fill = self.palette.paper.faded(0.68 * strength);
        self.shapes.push(Shape::Boxes { rects: vec![[0.0, 0.0, width, height]], fill, stroke: Stroke::NONE });
    }

    pub fn pieces(&mut self, pieces: &[Piece], shown: Layers) {
        let heat = Heat::of(pieces, self);
        let boxes = pieces.iter().map(|piece| {
            let layer = layer_of(piece.state);
            let step = match &heat {
                Some(heat) if takes_heat(layer) => Some(heat.step(piece)),
                _ => None,
            };
            (bounds_of(&piece.area), layer, step)
        });
        self.heated_boxes(boxes, shown);
        if let Some(heat) = heat {
            heat.draw_scale(self);
        }
    }

    /// Draws the boxes whose layers are shown.
    pub fn boxes(&mut self, boxes: impl IntoIterator<Item = (Bounds, Layer)>, shown: Layers) {
        self.heated_boxes(boxes.into_iter().map(|(bounds, layer)| (bounds, layer, None)), shown);
    }

    /// A box with a step of the ramp has that colour in place of its layer's. The shapes are few, and boxes too small to
    /// see share one rectangle a pixel, so the cost of painting is bounded by the canvas.
    fn heated_boxes(&mut self, boxes: impl Iterator<Item = (Bounds, Layer, Option<usize>)>, shown: Layers) {
        let mut sorted: Vec<Sorted> =
            std::iter::repeat_with(Sorted::default).take(RAMP_STEPS + Layer::COUNT).collect();
        let mut specks = Specks::new(self);
        for (bounds, layer, step) in boxes.filter(|&(_, layer, _)| shown.shows(layer)) {
            let into = &mut sorted[step.unwrap_or(RAMP_STEPS + layer.index())];
            let least = if layer == Layer::Unresolved { UNRESOLVED_SIDE } else { OUTLINED };
            let Some(mut rect) = self.place(bounds, least, &mut into.curved) else { continue };
            if layer == Layer::Unresolved {
                rect = at_least(rect, UNRESOLVED_SIDE * self.weight);
            } else if matches!(layer, Layer::Boxes(Class::Accepted | Class::Deferred)) {
                rect = at_least(rect, 2.5 * self.weight);
            }
            let side = (rect[2] - rect[0]).max(rect[3] - rect[1]);
            if side >= OUTLINED {
                into.outlined[GRADES.iter().position(|&grade| side >= grade).unwrap_or(0)].push(rect);
            } else if side >= specks.side {
                into.plain.push(rect);
            } else {
                into.plain.extend(specks.claim(rect, layer));
            }
        }
        let layered = sorted.split_off(RAMP_STEPS);
        for (step, boxes) in sorted.into_iter().enumerate() {
            self.paint_sorted(boxes, ramp_colour(self.palette, step), |_| (0.55, 0.8));
        }
        for (layer, boxes) in Layer::all().zip(layered) {
            self.paint_sorted(boxes, self.palette.layer(layer), |side| opacity(layer, side));
        }
    }

    fn paint_sorted(
        &mut self,
        Sorted { outlined, plain, curved }: Sorted,
        colour: Colour,
        opacity: impl Fn(f32) -> (f32, f32),
    ) {
        if !plain.is_empty() {
            self.shapes.push(Shape::Boxes {
                rects: plain,
                fill: colour.faded(opacity(0.0).1),
                stroke: Stroke::NONE,
            });
        }
        let weight = self.weight;
        let look = |side: f32| {
            let (fill, outline) = opacity(side);
            (
                colour.faded(fill),
                Stroke::new(weight * if outline == 1.0 { 1.6 } else { 0.9 }, colour.faded(outline)),
            )
        };
        let (fill, stroke) = look(32.0);
        self.shapes.extend(curved.shape(fill, stroke));
        for (rects, grade) in outlined.into_iter().zip(GRADES).filter(|(rects, _)| !rects.is_empty()) {
            let (fill, stroke) = look(1.5 * grade + OUTLINED);
            self.shapes.push(Shape::Boxes { rects, fill, stroke });
        }
    }

    /// Boxes of one colour with no outline, in a view of the plane.
    pub fn fill(&mut self, boxes: impl IntoIterator<Item = Bounds>, fill: Colour) {
        let rects = boxes.into_iter().filter_map(|bounds| self.clip(bounds)).collect();
        self.shapes.push(Shape::Boxes { rects, fill, stroke: Stroke::NONE });
    }

    /// One box that stands out, with an outline `width` points wide. It is never drawn too small to see.
    pub fn rectangle(&mut self, bounds: Bounds, fill: Colour, width: f32, outline: Colour) {
        let mut curved = Patches::default();
        let stroke = self.stroke(width, outline);
        if let Some(rect) = self.place(bounds, OUTLINED, &mut curved) {
            self.shapes.push(Shape::Boxes { rects: vec![at_least(rect, OUTLINED)], fill, stroke });
        }
        self.shapes.extend(curved.shape(fill, stroke));
    }

    /// The box's rectangle on the canvas. One that is curved, and `least` points across, goes to `curved` instead.
    #[inline]
    fn place(&self, bounds: Bounds, least: f32, curved: &mut Patches) -> Option<[f32; 4]> {
        if self.viewport.is_flat() { self.clip(bounds) } else { curved.add(&self.viewport, bounds, least) }
    }

    #[inline]
    fn clip(&self, [left, bottom, right, top]: Bounds) -> Option<[f32; 4]> {
        let [x0, y0] = self.viewport.to_canvas(Complex64::new(left, top));
        let [x1, y1] = self.viewport.to_canvas(Complex64::new(right, bottom));
        let [width, height] = self.viewport.size;
        (x1 >= 0.0 && y1 >= 0.0 && x0 <= width && y0 <= height).then(|| {
            [x0.max(-OVERHANG), y0.max(-OVERHANG), x1.min(width + OVERHANG), y1.min(height + OVERHANG)]
        })
    }
}

fn at_least([left, top, right, bottom]: [f32; 4], side: f32) -> [f32; 4] {
    let x = left.midpoint(right);
    let y = top.midpoint(bottom);
    let half = 0.5 * side;
    [left.min(x - half), top.min(y - half), right.max(x + half), bottom.max(y + half)]
}

#[derive(Default)]
struct Sorted {
    outlined: [Vec<[f32; 4]>; GRADES.len()],
    plain: Vec<[f32; 4]>,
    curved: Patches,
}

/// A grid that remembers which layers already have a speck in each cell.
struct Specks {
    side: f32,
    columns: usize,
    cells: usize,
    /// Allocated at the first speck.
    claimed: Vec<Layers>,
}

impl Specks {
    fn new(overlay: &Overlay) -> Self {
        let side = overlay.viewport.scale.recip().max(0.5);
        let [columns, rows] = overlay.viewport.size.map(|length| (length / side) as usize + 1);
        Self { side, columns, cells: columns * rows, claimed: Vec::new() }
    }

    /// The cell under `rect`, the first time that `layer` asks for it.
    fn claim(&mut self, rect: [f32; 4], layer: Layer) -> Option<[f32; 4]> {
        self.claimed.resize(self.cells, Layers::NONE);
        let [column, row] = [rect[0], rect[1]].map(|x| (x / self.side) as usize);
        let claimed = self.claimed.get_mut(row * self.columns + column)?;
        if claimed.shows(layer) {
            return None;
        }
        claimed.set(layer, true);
        let [left, top] = [column, row].map(|index| index as f32 * self.side);
        Some([left, top, left + self.side, top + self.side])
    }
}
