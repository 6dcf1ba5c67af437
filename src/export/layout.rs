//! Where a figure's planes and footer go, and what is drawn on each.

use super::caption::{backdrop_keys, caption};
use super::footer;
use super::sheet::{Panel, Sheet};
use super::task::{ExportError, Task};
use crate::picture::{
    Backdrop, Drawing, Key, Marker, Overlay, Palette, Prepared, Shape, Stroke, layer_of, lens_of, takes_heat,
};
use crate::scene::{BoxColours, Layer, Layers, Moment, PlaneName, Planes, Scene, Viewport};
use crate::search::replay::{Extent, Order, Piece, Replay};
use crate::study::Findings;
use crate::study::rays::draw_scene_rays;

/// Every figure has the area of a square this many points wide, so that its size in pixels changes
/// only its sharpness.
const NOMINAL_SIDE: f32 = 900.0;

pub struct Layout<'a> {
    pub sheet: Sheet,
    /// `None` if the study's plane is left out.
    pub study: Option<StudyFigure<'a>>,
}

/// The study's plane, which can be drawn at any moment of the subdivision.
pub struct StudyFigure<'a> {
    pub scene: &'a Scene,
    /// Its index among the sheet's panels.
    pub panel: usize,
    findings: &'a Findings,
    viewport: Viewport,
    replay: Option<Replay>,
}

impl StudyFigure<'_> {
    pub fn has_subdivision(&self) -> bool {
        self.replay.is_some() && !self.scene.hides_boxes()
    }

    fn pieces(&self, moment: Option<Moment>) -> Vec<Piece> {
        let Some(replay) = self.replay.as_ref().filter(|_| !self.scene.hides_boxes()) else {
            return Vec::new();
        };
        let depth_first = moment.is_some_and(|moment| moment.depth_first);
        let order = if depth_first { Order::DepthFirst } else { Order::BreadthFirst };
        let position = moment.map_or(replay.boxes(), |moment| replay.position_at(order, moment.time));
        replay.pieces(order, position, &lens_of(&self.viewport))
    }

    pub fn draw(&self, moment: Option<Moment>) -> Drawing {
        let mut overlay = Overlay::of(self.scene, self.viewport, 1.0);
        let Findings { question, answer } = self.findings;
        let Scene { layers, orbit, selected, .. } = *self.scene;
        if moment.is_some() && self.has_subdivision() && !self.scene.is_proved(self.scene.subject.plane()) {
            overlay.veil(1.0);
        }
        question.draw_pieces(&mut overlay, &self.pieces(moment), layers);
        let is_dynamical = self.scene.subject.plane() == PlaneName::Dynamical;
        if is_dynamical {
            question.draw_axes(&mut overlay, layers);
        }
        draw_scene_rays(&mut overlay, self.scene, self.scene.subject.plane());
        question.draw_orbits(&mut overlay, orbit, layers);
        if moment.is_none() {
            answer.draw(&mut overlay, layers, selected);
        }
        if !is_dynamical {
            overlay.parameter_plane(self.scene);
        }
        overlay.shapes
    }

    /// Entries for what is shown at the figure's moment, and for the pending boxes of an animation.
    fn keys(&self, animated: bool) -> Vec<Key> {
        let scene = self.scene;
        let palette = scene.palette();
        let moment = if animated { None } else { scene.timeline.moment() };
        let mut present: Layers = self.pieces(moment).iter().map(|piece| layer_of(piece.state)).collect();
        // The backdrop has the keys of decided cells.
        if scene.is_proved(scene.subject.plane()) {
            present = present.shows(Layer::Pending).then_some(Layer::Pending).into_iter().collect();
        }
        if animated {
            present.set(Layer::Pending, true);
        }
        let has_own_colour = |layer| scene.appearance.boxes == BoxColours::Verdict || !takes_heat(layer);
        let shown = Layer::all()
            .filter(|&layer| present.shows(layer) && scene.layers.shows(layer) && has_own_colour(layer));
        let mut keys: Vec<_> = shown.map(|layer| scene.subject.study().key(layer, palette)).collect();
        if moment.is_none() {
            keys.extend(self.findings.answer.keys(scene.layers, palette));
        }
        keys.extend(self.findings.question.orbit_key(scene.layers, palette));
        let orbit = scene.orbit.filter(|_| scene.subject.plane() == PlaneName::Dynamical);
        keys.extend(orbit.map(|_| Key::marker(Marker::Square, palette.orbit, "Start of an orbit")));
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
        let palette = scene.palette();
        let own = scene.subject.plane();
        let view = scene.framing_of(own);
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
        let mut study = match places(figure.planes, size)[own as usize] {
            None => None,
            Some((_, pixels)) => {
                let viewport = viewport(view, pixels);
                Some(StudyFigure { scene, panel: 0, findings, viewport, replay: record(&viewport)? })
            }
        };

        let mut footer = Overlay::new(viewport(view, size), palette, 1.0);
        let shown = [PlaneName::Parameter, PlaneName::Dynamical]
            .into_iter()
            .filter(|&plane| places(figure.planes, size)[plane as usize].is_some());
        let shown: Vec<_> = shown.filter_map(|plane| Some((plane, scene.backdrop_of(plane)?))).collect();
        let companion = scene.companion().filter(|_| figure.planes != Planes::Parameter);
        let companion = companion.and_then(|scene| Some((Findings::of(&scene, &task.control).ok()?, scene)));
        let beside = companion.as_ref().map(|(findings, _)| findings);
        let caption = if figure.caption { caption(scene, findings, beside, &shown) } else { Vec::new() };
        let mut legends = Vec::new();
        if figure.legend {
            legends.extend(study.as_ref().map(|study| ("", study.keys(animated))));
            legends.extend(beside.map(|findings| ("", findings.answer.keys(scene.layers, palette))));
            legends.extend(backdrop_keys(scene, &shown));
        }
        let footer_height =
            ((footer::draw(&mut footer, &caption, &legends) * scale).round() as u32).min(height / 2);

        let ground = |backdrop: Backdrop, viewport| match scene.layers.shows(Layer::Backdrop) {
            true => backdrop.prepare_unless(viewport, &|| task.is_cancelled()),
            false => Prepared::plain(viewport, palette),
        };
        let mut panels = Vec::new();
        for (plane, backdrop) in shown {
            let Some((corner, pixels)) =
                places(figure.planes, [width, height - footer_height])[plane as usize]
            else {
                continue;
            };
            let viewport = viewport(if plane == own { view } else { scene.framing_of(plane) }, pixels);
            let mut drawing = match &mut study {
                Some(study) if plane == own => {
                    if viewport != study.viewport && !study.replay.as_ref().is_some_and(Replay::is_whole) {
                        study.replay = record(&viewport)?;
                    }
                    study.viewport = viewport;
                    study.panel = panels.len();
                    task.proceed()?;
                    study.draw(scene.timeline.moment())
                }
                _ if plane == PlaneName::Parameter => {
                    parameters(scene, beside.unwrap_or(findings), viewport, task)
                }
                _ => companion
                    .iter()
                    .flat_map(|(findings, scene)| {
                        StudyFigure { scene, panel: 0, findings, viewport, replay: None }.draw(None)
                    })
                    .collect(),
            };
            drawing.extend(divider(corner, &viewport, palette));
            panels.push(Panel { corner, backdrop: ground(backdrop, viewport), drawing });
        }
        if footer_height > 0 {
            let backdrop = Prepared::plain(viewport(view, [width, footer_height]), palette);
            panels.push(Panel { corner: [0, height - footer_height], backdrop, drawing: footer.shapes });
        }
        Ok(Self { sheet: Sheet { size, panels }, study })
    }
}

/// The parameter plane beside a study of the dynamical one.
fn parameters(scene: &Scene, findings: &Findings, viewport: Viewport, task: &Task) -> Drawing {
    let mut overlay = Overlay::of(scene, viewport, 1.0);
    draw_scene_rays(&mut overlay, scene, PlaneName::Parameter);
    let persistence =
        scene.family().and_then(|family| findings.answer.persistence(scene.selected, &family, &task.control));
    if let Some((_, persistence)) = persistence
        && scene.layers.shows(Layer::Cycles)
    {
        overlay.persistence(&persistence);
    }
    overlay.parameter_plane(scene);
    overlay.shapes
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
