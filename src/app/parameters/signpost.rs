//! The way back to a parameter that is out of view.

use egui::{CursorIcon, Pos2, Rect, Role, Sense, Shape, Stroke, Ui, Vec2, WidgetInfo, vec2};

use crate::app::canvas::{Plane, colour};
use crate::scene::{Scene, View};

/// In points at weight 1, as are the margins.
const RADIUS: f32 = 11.0;
/// From the left and the top, and from the right and the bottom: clear of the ticks, the title and the switches.
const MARGINS: [Vec2; 2] = [vec2(64.0, 70.0), vec2(18.0, 56.0)];

/// An arrow near the edge that points to the scene's parameter, if the plane does not show it. A click pans there.
pub fn show(ui: &mut Ui, plane: &Plane, scene: &mut Scene) {
    let Some(value) = scene.parameter() else { return };
    let viewport = plane.viewport;
    if viewport.shows(viewport.to_canvas(value), 0.0) {
        return;
    }
    let weight = plane.look.weight;
    let room = Rect::from_min_max(plane.rect.min + weight * MARGINS[0], plane.rect.max - weight * MARGINS[1]);
    let angle = (value - viewport.view.centre).conj().arg();
    let direction = Vec2::angled(angle as f32);
    if !(room.is_positive() && direction.is_finite()) {
        return;
    }
    let centre = edge_towards(room, direction);
    let radius = weight * RADIUS;
    let place = Rect::from_center_size(centre, Vec2::splat(2.0 * radius));
    let response = ui.interact(place, plane.response.id.with("signpost"), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, "Go to the parameter"));

    let ink = colour(plane.look.palette.selection);
    let rim = if response.hovered() || response.has_focus() { 2.2 } else { 1.0 };
    plane.painter.circle(centre, radius, colour(plane.look.palette.paper), (rim, ink));
    let corner = |ahead: f32, aside: f32| centre + radius * (ahead * direction + aside * direction.rot90());
    let head = vec![corner(0.75, 0.0), corner(0.0, -0.45), corner(0.0, 0.45)];
    plane.painter.add(Shape::convex_polygon(head, ink, Stroke::NONE));
    plane.painter.line_segment([corner(-0.65, 0.0), corner(0.1, 0.0)], (0.2 * radius, ink));

    let hint = "The parameter lies this way, out of view. Click to go to it.";
    if response.on_hover_cursor(CursorIcon::PointingHand).on_hover_text(hint).clicked() {
        scene.parameter_view = Some(View::new(value, viewport.view.radius));
    }
}

/// Where a ray from the middle of `rect` leaves it.
fn edge_towards(rect: Rect, direction: Vec2) -> Pos2 {
    rect.center() + direction * (0.5 * rect.size() / direction.abs()).min_elem()
}
