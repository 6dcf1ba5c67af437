//! A piece of a plane on screen, for one frame: where things fall, and what the pointer does there.

use egui::emath::{GuiRounding, TSTransform};
use egui::{
    CursorIcon, Frame, Painter, PointerButton, Pos2, Rect, Response, RichText, Role, Sense, Ui, UiBuilder,
    WidgetInfo, vec2,
};
use num_complex::Complex64;

use super::paint::{colour, paint_at};
use crate::picture::{Overlay, Palette, Shape, coordinate, font};
use crate::scene::{BoxColours, CanvasPoint, View, Viewport};

/// Points of scrolling that magnify e times.
const SCROLL_PER_E: f32 = 180.0;

/// How pictures are drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Look {
    pub palette: &'static Palette,
    /// Multiplies the size of lines, markers and text.
    pub weight: f32,
    pub box_colours: BoxColours,
    /// Whether it is for an audience, in presentation mode.
    pub is_presented: bool,
}

impl Look {
    pub fn overlay(self, viewport: Viewport) -> Overlay {
        let mut overlay = Overlay::new(viewport, self.palette, self.weight);
        overlay.box_colours = self.box_colours;
        overlay
    }
}

/// A viewport at its place in the window.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placement {
    pub viewport: Viewport,
    pub origin: Pos2,
}

impl Placement {
    /// Moves what was drawn for `self` to where it belongs in `now`. None if it would be of no use.
    pub fn moved_to(&self, now: &Self) -> Option<TSTransform> {
        if self == now {
            return Some(TSTransform::IDENTITY);
        }
        let scaling = (self.viewport.unit() / now.viewport.unit()) as f32;
        let corner = now.viewport.flat().to_canvas(self.viewport.flat().to_plane([0.0, 0.0]));
        let [before, after] = [self.viewport.view, now.viewport.view];
        let alike = before.stretch == after.stretch
            && before.outlook.name() == after.outlook.name()
            && (0.02..50.0).contains(&scaling);
        let translation = now.origin + corner.into() - self.origin * scaling;
        alike.then_some(TSTransform { scaling, translation })
    }
}

pub struct Plane {
    pub viewport: Viewport,
    pub look: Look,
    pub rect: Rect,
    pub response: Response,
    /// Clipped to `rect`.
    pub painter: Painter,
    /// Whether the pointer has panned or zoomed it in this frame.
    pub is_moving: bool,
}

impl Plane {
    /// Takes all the space left in `ui`.
    pub fn new(ui: &mut Ui, name: &str, view: View, look: Look) -> Self {
        let scale = ui.pixels_per_point();
        let rect = ui.available_rect_before_wrap().round_to_pixels(scale);
        let response = ui.allocate_rect(rect, Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, name));
        let painter = ui.painter_at(rect);
        painter.rect_filled(rect, 0, colour(look.palette.paper));
        let viewport = Viewport::new(view, rect.size().into(), scale);
        Self { viewport, look, rect, response, painter, is_moving: false }
    }

    /// Pans by dragging and zooms at the cursor, and stores a view that changed in `view`. The right
    /// and middle buttons always pan; the left one does unless the caller has another use for it.
    pub fn navigate(&mut self, view: &mut Option<View>, left_button_pans: bool) {
        let ctx = &self.response.ctx;
        let before = self.viewport.view;
        if self.response.dragged() && (left_button_pans || !self.response.dragged_by(PointerButton::Primary))
        {
            self.viewport.view = self.viewport.panned(self.response.drag_delta().into());
            ctx.set_cursor_icon(CursorIcon::Grabbing);
        }
        if let Some(at) = self.response.hover_pos() {
            let factor =
                ctx.input(|input| input.zoom_delta() * (input.smooth_scroll_delta().y / SCROLL_PER_E).exp());
            if factor != 1.0 {
                self.viewport.view = self.viewport.zoomed(self.on_canvas(at), factor.into());
            }
        }
        self.is_moving = self.viewport.view != before;
        if self.is_moving {
            *view = Some(self.viewport.view);
        }
    }

    pub fn on_canvas(&self, at: Pos2) -> CanvasPoint {
        (at - self.rect.min).into()
    }

    /// The point of the plane under the cursor, while it hovers or drags here.
    pub fn pointer(&self) -> Option<Complex64> {
        let at = self.response.interact_pointer_pos().or(self.response.hover_pos())?;
        Some(self.viewport.to_plane(self.on_canvas(at))).filter(|z| z.is_finite())
    }

    pub fn clicked(&self) -> Option<Complex64> {
        if self.response.clicked() { self.pointer() } else { None }
    }

    pub fn placement(&self) -> Placement {
        Placement { viewport: self.viewport, origin: self.rect.min }
    }

    /// Draws a few shapes at once. Many go on a [`DrawnLayer`](super::DrawnLayer).
    pub fn draw(&self, draw: impl FnOnce(&mut Overlay)) {
        let mut overlay = self.look.overlay(self.viewport);
        draw(&mut overlay);
        paint_at(&self.painter, self.rect.min, overlay.shapes);
    }

    /// A remark near the bottom of the picture.
    pub fn warn(&self, ui: &mut Ui, text: &str) {
        let place = Rect::from_min_max(
            self.rect.left_bottom() + vec2(50.0, -110.0),
            self.rect.max - vec2(20.0, 50.0),
        );
        let mut ui = ui.new_child(UiBuilder::new().max_rect(place));
        Frame::new()
            .fill(ui.visuals().panel_fill.gamma_multiply(0.9))
            .stroke(ui.visuals().window_stroke)
            .corner_radius(7)
            .inner_margin(6)
            .show(&mut ui, |ui| ui.label(RichText::new(text).color(ui.visuals().warn_fg_color)));
    }

    /// The plane's title, the cursor's coordinates and a warning at the limit of precision. `axes`
    /// names two real coordinates; without it the plane is complex. Returns where the title ends, from the left.
    pub fn annotate(&self, title: &str, axes: Option<&[String; 2]>) -> f32 {
        let [width, height] = self.viewport.size;
        let weight = self.look.weight;
        let palette = self.look.palette;
        let mut title_end = 0.0;
        self.draw(|overlay| {
            overlay.plate([10.0, 17.0], [0.0, 0.5], title.to_owned(), palette.ink);
            if let Some(Shape::Text(written)) = overlay.shapes.last() {
                title_end = font::extent(written)[2];
            }
            if let Some(z) = self.pointer() {
                let unit = self.viewport.unit_at(z);
                let x = coordinate(z.re, unit);
                let y = |y| coordinate(y, unit * self.viewport.view.stretch);
                let name = if self.viewport.is_flat() { "" } else { "z = " };
                let text = match axes {
                    Some([across, up]) => format!("{across} = {x},  {up} = {}", y(z.im)),
                    None => format!("{name}{x} {} {}i", if z.im < 0.0 { '−' } else { '+' }, y(z.im.abs())),
                };
                overlay.plate([width - 10.0, height - 24.0 * weight], [1.0, 1.0], text, palette.ink);
            }
            if self.viewport.at_precision_limit() {
                let text = "At the limit of double precision: zoom out, or press R".to_owned();
                overlay.plate([0.5 * width, height - 44.0 * weight], [0.5, 1.0], text, palette.unresolved);
            }
        });
        title_end
    }
}
