//! Where a figure's planes and footer go.

use super::caption::{caption, legends};
use super::plane::{PlaneFigure, Role};
use super::sheet::{Panel, Sheet};
use super::{ExportError, Task, footer};
use crate::picture::{Drawing, Overlay, Prepared, Shape, Stroke};
use crate::scene::{Layer, PlaneName, Scene, Timeline, Viewport};
use crate::study::Findings;

/// Every figure has the area of a square this many points wide, so that its size in pixels changes
/// only its sharpness.
const NOMINAL_SIDE: f32 = 900.0;

pub struct Layout {
    /// Its first panels are those of the `planes`.
    pub sheet: Sheet,
    pub planes: Vec<PlaneFigure>,
}

impl Layout {
    pub fn new(
        scene: &Scene,
        findings: &Findings,
        is_animated: bool,
        task: &Task,
    ) -> Result<Self, ExportError> {
        let scene = &at_selected_parameter(scene, findings, task);
        let palette = scene.palette();
        let size @ [width, height] = scene.figure.size.sides();
        let scale = (width as f32 * height as f32).sqrt() / NOMINAL_SIDE;
        let viewport =
            |view, pixels: [u32; 2]| Viewport::new(view, pixels.map(|side| side as f32 / scale), scale);
        let mut planes = planes_of(scene, findings, task);
        let views: Vec<_> = planes.iter().map(|plane| scene.framing_of(plane.name)).collect();
        let place_all = |planes: &mut Vec<PlaneFigure>, size| {
            let places = places(planes.len(), size);
            planes.truncate(places.len());
            for ((plane, &view), &(_, pixels)) in planes.iter_mut().zip(&views).zip(&places) {
                plane.place(viewport(view, pixels), &task.control);
            }
            task.proceed().map(|()| places)
        };

        // The legend names what the planes show, yet takes room from them. So they are first worked out as they
        // would be with no footer.
        place_all(&mut planes, size)?;
        let mut footer = Overlay::new(viewport(views[0], size), palette, 1.0);
        let caption = if scene.figure.caption { caption(scene, findings, &planes) } else { Vec::new() };
        let legends = if scene.figure.legend { legends(scene, &planes, is_animated) } else { Vec::new() };
        let footer_height =
            ((footer::draw(&mut footer, &caption, &legends) * scale).round() as u32).min(height / 2);
        let places = place_all(&mut planes, [width, height - footer_height])?;

        let mut panels = Vec::new();
        for (plane, (corner, _)) in planes.iter().zip(places) {
            let backdrop = match scene.backdrop_of(plane.name) {
                Some(backdrop) if scene.layers.shows(Layer::Backdrop) => {
                    backdrop.prepare_unless(plane.viewport, &|| task.is_cancelled())
                }
                _ => Prepared::plain(plane.viewport, palette),
            };
            panels.push(Panel { corner, backdrop, drawing: Drawing::new() });
        }
        if footer_height > 0 {
            let backdrop = Prepared::plain(viewport(views[0], [width, footer_height]), palette);
            panels.push(Panel { corner: [0, height - footer_height], backdrop, drawing: footer.shapes });
        }
        let mut layout = Self { sheet: Sheet { size, panels }, planes };
        layout.draw_at(&scene.timeline);
        Ok(layout)
    }

    /// Draws each plane anew. The two sides of a split view are as far through the same level.
    pub fn draw_at(&mut self, timeline: &Timeline) {
        let first = self.planes.iter().find_map(|plane| plane.replay.as_ref());
        for (plane, panel) in self.planes.iter().zip(&mut self.sheet.panels) {
            let mut own = *timeline;
            if let Some((first, replay)) = first.zip(plane.replay.as_ref())
                && !std::ptr::eq(first, replay)
                && timeline.moment().is_some()
            {
                own.seek(timeline.time_in(first, replay));
            }
            panel.drawing = plane.draw(&own);
            panel.drawing.extend(divider(panel.corner, plane));
        }
    }
}

/// As in the window, a selected centre is the chosen parameter.
pub fn at_selected_parameter(scene: &Scene, findings: &Findings, task: &Task) -> Scene {
    let mut scene = scene.clone();
    if scene.subject.plane() == PlaneName::Parameter
        && let Some(entry) = scene.selected.filter(|&entry| entry < findings.answer.entries())
        && let Some(value) = findings.answer.value_of(entry, &task.control)
    {
        scene.set_parameter(value);
    }
    scene
}

/// From the left, and at least one.
fn planes_of(scene: &Scene, findings: &Findings, task: &Task) -> Vec<PlaneFigure> {
    let solved = |scene: Scene, role| {
        let findings = Findings::of(&scene, &task.control).ok()?;
        Some(PlaneFigure::new(PlaneName::Dynamical, scene, findings, role))
    };
    let mut planes = Vec::new();
    for name in [PlaneName::Parameter, PlaneName::Dynamical] {
        let own = |role| PlaneFigure::new(name, scene.clone(), findings.clone(), role);
        match name {
            _ if !scene.figure.planes.includes(name) => {}
            _ if name == scene.subject.plane() => {
                planes.push(own(Role::Searched));
                planes.extend(scene.second().and_then(|second| solved(second, Role::Searched)));
            }
            PlaneName::Parameter => planes.push(own(Role::Family)),
            PlaneName::Dynamical => {
                // Where nothing can be proved at the parameter, the backdrop is still drawn.
                planes.push(
                    scene
                        .companion()
                        .and_then(|scene| solved(scene, Role::Companion))
                        .unwrap_or_else(|| own(Role::Family)),
                );
            }
        }
    }
    planes
}

/// The corner and the size of each of so many planes, which share the longer side. Each needs a pixel of it.
fn places(count: usize, size: [u32; 2]) -> Vec<([u32; 2], [u32; 2])> {
    let axis = usize::from(size[1] > size[0]);
    let count = (count as u32).min(size[axis]);
    let place = |index: u32| {
        let mut corner = [0, 0];
        let mut own = size;
        corner[axis] = size[axis] * index / count;
        own[axis] = size[axis] * (index + 1) / count - corner[axis];
        (corner, own)
    };
    (0..count).map(place).collect()
}

/// A rule along the edge that a panel at `corner` shares with the one before it.
fn divider(corner: [u32; 2], plane: &PlaneFigure) -> Option<Shape> {
    let points = match corner {
        [0, 0] => return None,
        [_, 0] => vec![[0.5, 0.0], [0.5, plane.viewport.size[1]]],
        _ => vec![[0.0, 0.5], [plane.viewport.size[0], 0.5]],
    };
    Some(Shape::Line { points, stroke: Stroke::new(1.0, plane.scene.palette().ink.faded(0.4)) })
}
