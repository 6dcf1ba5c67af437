//! Presentation mode: the whole screen, large type, thick lines, and the keys of a clicker.

use egui::{Context, Key, Modifiers, Popup, ViewportCommand};

use super::command::Command;
use super::theme;
use super::widgets::is_covered;

/// The window is magnified until it is about this many points across and up.
const SLIDE: [f32; 2] = [1024.0, 576.0];
/// Lines and markers grow by this much besides.
const WEIGHT: f32 = 1.3;
/// The pointer brings the controls back within the first height of the top, and keeps them within the second.
const EDGE: [f32; 2] = [6.0, 150.0];

#[derive(Default)]
pub struct Presentation {
    pub is_on: bool,
    has_controls: bool,
    /// The magnification last chosen for the window's size.
    zoom: Option<f32>,
}

impl Presentation {
    pub fn switch(&mut self, ctx: &Context) {
        self.is_on = !self.is_on;
        self.has_controls = false;
        ctx.send_viewport_cmd(ViewportCommand::Fullscreen(self.is_on));
    }

    /// Call once a frame. A magnification set by hand holds until the window's size calls for another.
    pub fn magnify(&mut self, ctx: &Context) {
        let zoom = self.slide_zoom(ctx).unwrap_or_else(|| theme::natural_zoom(ctx));
        if self.zoom.replace(zoom).unwrap_or(1.0) != zoom {
            ctx.set_zoom_factor(zoom);
        }
    }

    fn slide_zoom(&self, ctx: &Context) -> Option<f32> {
        let size = ctx.viewport_rect().size() * ctx.zoom_factor();
        // In eighths, with a little slack, so that rounding the size cannot make it flicker.
        self.is_on.then(|| ((8.0 * (size.x / SLIDE[0]).min(size.y / SLIDE[1]) + 0.05).floor() / 8.0).max(1.0))
    }

    pub fn weight(&self) -> f32 {
        if self.is_on { WEIGHT } else { 1.0 }
    }

    /// Whether to show the menus and the controls. `are_wanted` forces them.
    pub fn shows_controls(&mut self, ctx: &Context, are_wanted: bool) -> bool {
        let is_near = ctx.pointer_hover_pos().is_some_and(|at| at.y <= EDGE[usize::from(self.has_controls)]);
        let is_in_use = self.has_controls
            && (Popup::is_any_open(ctx) || ctx.text_edit_focused() || ctx.dragged_id().is_some());
        self.has_controls = are_wanted || is_near || is_in_use;
        self.has_controls || !self.is_on
    }

    /// Some clickers send arrows where others send Page Up and Page Down.
    pub fn take_arrows(&self, ctx: &Context) -> Vec<Command> {
        if !self.is_on || ctx.text_edit_focused() || is_covered(ctx) {
            return Vec::new();
        }
        let on = Command::Advance;
        let back = Command::Retreat;
        let keys =
            [(Key::ArrowRight, on), (Key::ArrowDown, on), (Key::ArrowLeft, back), (Key::ArrowUp, back)];
        let is_pressed =
            |key| ctx.input_mut(|input| input.modifiers.is_none() && input.consume_key(Modifiers::NONE, key));
        keys.into_iter().filter(|&(key, _)| is_pressed(key)).map(|(_, command)| command).collect()
    }
}
