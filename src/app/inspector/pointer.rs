//! Picking a box of the search, and drawing, moving and resizing one's own.

use egui::{CursorIcon, PointerButton, Pos2, Vec2};
use num_complex::Complex64;

use super::{Grip, Inspector};
use crate::app::canvas::Plane;
use crate::app::pane::Pane;
use crate::number::Rect;
use crate::picture::{Marker, coordinate, lens_of};
use crate::scene::{PlaneName, Playhead, Target, Timeline, Viewport, short_ends};
use crate::search::replay::{Lens, State};
use crate::study::real::bar_level;

/// A press within this many points of a corner takes hold of it.
const REACH: f32 = 9.0;
/// A scene stores a bar as a box, whose heights are never read.
const BAR_HEIGHTS: [f64; 2] = [0.0, 1.0];

impl Inspector {
    /// Aims at the box that is seen at `point`.
    pub fn pick(&mut self, point: Complex64, pane: &Pane, timeline: &Timeline) {
        let level = pane.replay().and_then(|replay| {
            let Playhead { order, position } = timeline.playhead(replay);
            let tree = replay.tree();
            let pieces = |grain| {
                replay
                    .pieces(order, position, &Lens { area: Rect::point(point), grain, curvature: None })
                    .into_iter()
            };
            let pending =
                pieces([0.0; 2]).find(|piece| piece.state == State::Pending && !tree.is_hard(piece.node));
            let hard = || {
                pieces(
                    lens_of(&pane.viewport)
                        .grain
                        .map(|side| side * pane.viewport.unit_at(point) / pane.viewport.unit()),
                )
                .find(|piece| tree.is_hard(piece.node))
            };
            Some(tree.level(pending.or_else(hard)?.node) as usize)
        });
        self.cell_in = None;
        self.aim(Some(Target::At { point, level }));
    }

    /// Aims at the cell of a proved picture that is seen at `point`.
    pub fn pick_cell(&mut self, point: Complex64, plane: PlaneName, viewport: Viewport) {
        self.aim(Some(Target::At { point, level: None }));
        self.cell_in = Some((plane, viewport));
    }

    /// Follows the left button while a drag draws.
    pub(super) fn drag(&mut self, plane: &Plane) {
        let response = &plane.response;
        let ctx = &plane.response.ctx;
        if response.drag_started_by(PointerButton::Primary) {
            self.grip = ctx.input(|input| input.pointer.press_origin()).map(|at| self.grip_at(plane, at));
        }
        if !response.dragged_by(PointerButton::Primary) {
            self.grip = None;
        }
        if let Some(grip) = self.grip.or(response.hover_pos().map(|at| self.grip_at(plane, at))) {
            ctx.set_cursor_icon(if matches!(grip, Grip::Whole(..)) {
                CursorIcon::Move
            } else {
                CursorIcon::Crosshair
            });
        }
        let Some((grip, z)) = self.grip.zip(plane.pointer()) else { return };
        let [a, b] = match grip {
            Grip::Corner(fixed) => [fixed, z],
            Grip::Whole(cell, held) => {
                let [low, _, high, _] = corners(&cell);
                [low, high].map(|corner| corner + (z - held))
            }
        };
        // The corners are short decimals, so that the box reads as a person would write it.
        let unit = plane.viewport.unit_at(z);
        let side = |a: f64, b: f64, unit: f64| {
            [a.min(b), a.max(b)].map(|x| coordinate(x, 4.0 * unit).replace('−', "-").parse().unwrap_or(x))
        };
        let heights = match self.target {
            _ if !self.is_bar => side(a.im, b.im, unit * plane.viewport.view.stretch),
            Some(Target::Drawn(Rect { im, .. })) => short_ends(im).unwrap_or(BAR_HEIGHTS),
            _ => BAR_HEIGHTS,
        };
        let sides = [side(a.re, b.re, unit), heights];
        let target = Some(Target::between(sides));
        if sides.iter().all(|[low, high]| low < high) && self.target != target {
            self.aim(target);
            ctx.request_repaint();
        }
    }

    fn grip_at(&self, plane: &Plane, at: Pos2) -> Grip {
        let at = plane.on_canvas(at);
        let z = plane.viewport.to_plane(at);
        let Some(Target::Drawn(cell)) = self.target else { return Grip::Corner(z) };
        if self.is_bar {
            let ends = [cell.re.lo(), cell.re.hi()];
            return match ends.map(|x| (plane.viewport.to_canvas(x.into())[0] - at[0]).abs() <= REACH) {
                [true, false] => Grip::Corner(ends[1].into()),
                [false, true] => Grip::Corner(ends[0].into()),
                [false, false] if !cell.re.contains(z.re) => Grip::Corner(z),
                _ => Grip::Whole(cell, z),
            };
        }
        let distance = |z| (Vec2::from(plane.viewport.to_canvas(z)) - Vec2::from(at)).length();
        let corners = corners(&cell);
        let in_reach: Vec<usize> = (0..4).filter(|&index| distance(corners[index]) <= REACH).collect();
        match in_reach[..] {
            [] if !cell.contains(z) => Grip::Corner(z),
            // The opposite corner stays where it is.
            [index] => Grip::Corner(corners[(index + 2) % 4]),
            // A box so small that several corners are in reach can only be moved.
            _ => Grip::Whole(cell, z),
        }
    }

    pub(super) fn paint_handles(&self, plane: &Plane, cell: &Rect) {
        plane.draw(|overlay| {
            let mut handles = corners(cell).map(|corner| overlay.viewport.to_canvas(corner)).to_vec();
            if self.is_bar {
                handles = handles[..2].iter().map(|&[x, _]| [x, bar_level(overlay, 0)]).collect();
            }
            for handle in handles {
                overlay.marker(handle, Marker::Square, 3.6, overlay.palette.selection);
            }
        });
    }
}

/// In turn, from the lower left.
fn corners(Rect { re, im }: &Rect) -> [Complex64; 4] {
    [(re.lo(), im.lo()), (re.hi(), im.lo()), (re.hi(), im.hi()), (re.lo(), im.hi())]
        .map(|(x, y)| Complex64::new(x, y))
}
