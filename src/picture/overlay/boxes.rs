//! Boxes of a subdivision, coloured by what became of them.

use num_complex::Complex64;

use super::Overlay;
use super::patches::Patches;
use crate::number::{Interval, Rect};
use crate::picture::{Colour, Shape, Stroke};
use crate::scene::{Bounds, Cap, Layer, Layers, Viewport};
use crate::search::Class;
use crate::search::replay::{Curvature, Lens, Piece, State};

/// Boxes narrower than this many points have no outline, which would be all there is to see.
const OUTLINED: f32 = 3.0;
/// An unresolved box is drawn at least this wide: what is not known must never be invisible.
const UNRESOLVED_SIDE: f32 = 7.0;
/// Clipped edges lie this far outside the canvas, where their outlines do not show.
const OVERHANG: f32 = 16.0;

/// The opacity of a layer's fill and of its outline.
pub fn opacity(layer: Layer) -> (f32, f32) {
    match layer {
        Layer::Boxes(Class::Split) => (0.2, 0.4),
        Layer::Boxes(Class::Contracted) => (0.04, 0.3),
        Layer::Boxes(Class::Escape) => (0.05, 0.45),
        Layer::Boxes(Class::Accepted | Class::Deferred) => (0.25, 1.0),
        Layer::Unresolved => (0.35, 1.0),
        Layer::Pending => (0.08, 0.6),
        _ => (0.09, 0.5),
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
    pub fn pieces(&mut self, pieces: &[Piece], shown: Layers) {
        self.boxes(pieces.iter().map(|piece| (bounds_of(&piece.area), layer_of(piece.state))), shown);
    }

    /// Draws the boxes whose layers are shown. The shapes number two a layer, and boxes too small to
    /// see share one rectangle a pixel, so the cost of painting is bounded by the canvas.
    pub fn boxes(&mut self, boxes: impl IntoIterator<Item = (Bounds, Layer)>, shown: Layers) {
        let mut sorted: [Sorted; Layer::COUNT] = Default::default();
        let mut specks = Specks::new(self);
        for (bounds, layer) in boxes {
            if !shown.shows(layer) {
                continue;
            }
            let into = &mut sorted[layer.index()];
            let least = if layer == Layer::Unresolved { UNRESOLVED_SIDE } else { OUTLINED };
            let Some(mut rect) = self.place(bounds, least, &mut into.curved) else { continue };
            if layer == Layer::Unresolved {
                rect = at_least(rect, UNRESOLVED_SIDE * self.weight);
            } else if matches!(layer, Layer::Boxes(Class::Accepted | Class::Deferred)) {
                rect = at_least(rect, 1.5 * self.weight);
            }
            let side = (rect[2] - rect[0]).max(rect[3] - rect[1]);
            if side >= OUTLINED {
                into.outlined.push(rect);
            } else if side >= specks.side {
                into.plain.push(rect);
            } else {
                into.plain.extend(specks.claim(rect, layer));
            }
        }
        for (layer, Sorted { outlined, plain, curved }) in Layer::all().zip(sorted) {
            let colour = self.palette.layer(layer);
            let (fill, outline) = opacity(layer);
            let width = if outline == 1.0 { 1.3 } else { 0.7 };
            if !plain.is_empty() {
                let fill = colour.faded(fill.midpoint(outline));
                self.shapes.push(Shape::Boxes { rects: plain, fill, stroke: Stroke::NONE });
            }
            let stroke = self.stroke(width, colour.faded(outline));
            self.shapes.extend(curved.shape(colour.faded(fill), stroke));
            if !outlined.is_empty() {
                self.shapes.push(Shape::Boxes { rects: outlined, fill: colour.faded(fill), stroke });
            }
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
    outlined: Vec<[f32; 4]>,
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
