//! Where a figure's planes and footer go, and what is drawn on each.

use super::footer;
use super::sheet::{Panel, Sheet};
use super::task::{ExportError, Task};
use crate::picture::{
    Backdrop, Drawing, Key, Marker, Overlay, Palette, Prepared, Shape, Stroke, layer_of, lens_of,
    parameter_framing,
};
use crate::scene::{Layer, Layers, Moment, OutlookName, Planes, Scene, Viewport};
use crate::search::replay::{Extent, Order, Piece, Replay};
use crate::study::Findings;

/// Every figure has the area of a square this many points wide, so that its size in pixels changes
/// only its sharpness.
const NOMINAL_SIDE: f32 = 900.0;

pub struct Layout<'a> {
    pub sheet: Sheet,
    /// `None` if the dynamical plane is left out.
    pub dynamical: Option<DynamicalFigure<'a>>,
}

/// The dynamical plane, which can be drawn at any moment of the subdivision.
pub struct DynamicalFigure<'a> {
    pub scene: &'a Scene,
    /// Its index among the sheet's panels.
    pub panel: usize,
    findings: &'a Findings,
    viewport: Viewport,
    replay: Option<Replay>,
}

impl DynamicalFigure<'_> {
    pub fn has_subdivision(&self) -> bool {
        self.replay.is_some()
    }

    fn pieces(&self, moment: Option<Moment>) -> Vec<Piece> {
        let Some(replay) = &self.replay else { return Vec::new() };
        let depth_first = moment.is_some_and(|moment| moment.depth_first);
        let order = if depth_first { Order::DepthFirst } else { Order::BreadthFirst };
        let position = moment.map_or(replay.boxes(), |moment| replay.position_at(order, moment.time));
        replay.pieces(order, position, &lens_of(&self.viewport))
    }

    pub fn draw(&self, moment: Option<Moment>) -> Drawing {
        let mut overlay = Overlay::new(self.viewport, Palette::of(self.scene.style), 1.0);
        let Findings { question, answer } = self.findings;
        let Scene { layers, orbit, selected, .. } = *self.scene;
        question.draw_pieces(&mut overlay, &self.pieces(moment), layers);
        question.draw_axes(&mut overlay, layers);
        question.draw_orbits(&mut overlay, orbit, layers);
        if moment.is_none() {
            answer.draw(&mut overlay, layers, selected);
        }
        overlay.shapes
    }

    /// Entries for what is shown at the figure's moment, and for the pending boxes of an animation.
    fn keys(&self, animated: bool) -> Vec<Key> {
        let scene = self.scene;
        let palette = Palette::of(self.scene.style);
        let moment = if animated { None } else { scene.timeline.moment() };
        let mut present: Layers = self.pieces(moment).iter().map(|piece| layer_of(piece.state)).collect();
        if animated {
            present.set(Layer::Pending, true);
        }
        let shown = Layer::all().filter(|&layer| present.shows(layer) && scene.layers.shows(layer));
        let mut keys: Vec<_> = shown.map(|layer| scene.subject.study().key(layer, palette)).collect();
        if moment.is_none() {
            keys.extend(self.findings.answer.keys(scene.layers, palette));
        }
        keys.extend(self.findings.question.orbit_key(scene.layers, palette));
        keys.extend(scene.orbit.map(|_| Key::marker(Marker::Square, palette.orbit, "Start of an orbit")));
        keys
    }
}

impl<'a> Layout<'a> {
    pub fn new(
        scene: &'a Scene,
        findings: &'a Findings,
        animated: bool,
        task: &Task,
    ) -> Result<Self, ExportError> {
        let figure = scene.figure;
        let palette = Palette::of(scene.style);
        let view = scene.framing();
        let size @ [width, height] = figure.size.sides();
        let scale = (width as f32 * height as f32).sqrt() / NOMINAL_SIDE;
        let viewport =
            |view, pixels: [u32; 2]| Viewport::new(view, pixels.map(|side| side as f32 / scale), scale);

        let record = |viewport: &Viewport| {
            let replay = findings.question.record(&Extent::through(lens_of(viewport)), &task.control);
            task.proceed().map(|()| replay)
        };

        // The legend names what the plane shows, yet takes room from the plane. So the subdivision is
        // first recorded for the plane as it would be with no footer.
        let mut dynamical = match places(figure.planes, size)[1] {
            None => None,
            Some((_, pixels)) => {
                let viewport = viewport(view, pixels);
                Some(DynamicalFigure { scene, panel: 0, findings, viewport, replay: record(&viewport)? })
            }
        };

        let mut footer = Overlay::new(viewport(view, size), palette, 1.0);
        let outlook = match view.outlook.name() {
            OutlookName::Inverse if dynamical.is_some() => " Shown in the plane of 1/z.",
            OutlookName::Sphere if dynamical.is_some() => " Shown on the Riemann sphere.",
            _ => "",
        };
        let caption = if figure.caption {
            vec![findings.heading(scene) + outlook, findings.answer.statement()]
        } else {
            vec![]
        };
        let mut legends = Vec::new();
        if figure.legend {
            legends.extend(dynamical.as_ref().map(|dynamical| ("", dynamical.keys(animated))));
            if figure.planes != Planes::Dynamical && scene.layers.shows(Layer::Backdrop) {
                legends.push(("Period, not proved:", Key::periods(palette).collect()));
            }
        }
        let footer_height =
            ((footer::draw(&mut footer, &caption, &legends) * scale).round() as u32).min(height / 2);

        let ground = |backdrop: Backdrop, viewport| match scene.layers.shows(Layer::Backdrop) {
            true => backdrop.prepare_unless(viewport, &|| task.is_cancelled()),
            false => Prepared::plain(viewport, palette),
        };
        let [parameter_place, dynamical_place] = places(figure.planes, [width, height - footer_height]);
        let mut panels = Vec::new();
        if let (Some((corner, pixels)), Some(backdrop)) = (parameter_place, Backdrop::parameters(scene)) {
            let mut overlay = Overlay::new(viewport(parameter_framing(scene), pixels), palette, 1.0);
            overlay.parameter_plane(scene);
            panels.push(Panel {
                corner,
                backdrop: ground(backdrop, overlay.viewport),
                drawing: overlay.shapes,
            });
        }
        if let (Some((corner, pixels)), Some(dynamical)) = (dynamical_place, &mut dynamical) {
            let viewport = viewport(view, pixels);
            if viewport != dynamical.viewport && !dynamical.replay.as_ref().is_some_and(Replay::is_whole) {
                dynamical.replay = record(&viewport)?;
            }
            dynamical.viewport = viewport;
            dynamical.panel = panels.len();
            task.proceed()?;
            let mut drawing = dynamical.draw(scene.timeline.moment());
            drawing.extend(divider(corner, &viewport, palette));
            panels.push(Panel { corner, backdrop: ground(scene.backdrop(), viewport), drawing });
        }
        if footer_height > 0 {
            let backdrop = Prepared::plain(viewport(view, [width, footer_height]), palette);
            panels.push(Panel { corner: [0, height - footer_height], backdrop, drawing: footer.shapes });
        }
        Ok(Self { sheet: Sheet { size, panels }, dynamical })
    }
}

/// The corner and size of the parameter plane and of the dynamical plane. Two share the longer side.
fn places(planes: Planes, size: [u32; 2]) -> [Option<([u32; 2], [u32; 2])>; 2] {
    let axis = usize::from(size[1] > size[0]);
    match planes {
        Planes::Parameter => [Some(([0, 0], size)), None],
        Planes::Both if size[axis] > 1 => {
            let mut first = size;
            let mut corner = [0, 0];
            let mut second = size;
            first[axis] = size[axis] / 2;
            corner[axis] = size[axis] / 2;
            second[axis] = size[axis].div_ceil(2);
            [Some(([0, 0], first)), Some((corner, second))]
        }
        _ => [None, Some(([0, 0], size))],
    }
}

/// A rule along the edge that a panel at `corner` shares with the one before it.
fn divider(corner: [u32; 2], viewport: &Viewport, palette: &Palette) -> Option<Shape> {
    let points = match corner {
        [0, 0] => return None,
        [_, 0] => vec![[0.5, 0.0], [0.5, viewport.size[1]]],
        _ => vec![[0.0, 0.5], [viewport.size[0], 0.5]],
    };
    Some(Shape::Line { points, stroke: Stroke::new(1.0, palette.ink.faded(0.4)) })
}
