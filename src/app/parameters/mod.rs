//! The parameter plane: click or drag in it, and the dynamical plane follows.

mod hover;
mod signpost;
mod toolbar;

use std::sync::Arc;

use egui::{Context, CursorIcon, Frame, Key, Label, Margin, Modifiers, Panel, PointerButton, RichText, Ui};
use num_complex::Complex64;

use super::cached::Cached;
use super::canvas::{Look, Plane};
use super::desk::Desk;
use super::job::{Job, finished};
use super::planes::show_switches;
use super::run::new_stamp;
use super::status::Status;
use super::widgets::is_covered;
use crate::formula::FamilyText;
use crate::holomorphic::{CriticalPoints, Slice};
use crate::parameters::{Landmark, Snapped, snap};
use crate::picture::{Backdrop, Motif, parameter_framing, round_step};
use crate::scene::{Layer, PlaneName, Scene, View};
use crate::words::short_decimal;

/// The share of the room for pictures that the parameter plane takes at first, and while it is searched.
const SHARES: [f32; 2] = [0.4, 0.64];
/// Snapping first looks for a Misiurewicz point within this many points of the cursor.
const SNAP_REACH: f64 = 12.0;

/// A family, read and fitted off the UI thread.
struct FittedFamily {
    stamp: u64,
    slice: Result<Slice, String>,
    critical: CriticalPoints,
    home: View,
}

#[derive(Default)]
pub struct ParameterPanel {
    pub is_hidden: bool,
    family: Cached<Motif, Arc<FittedFamily>>,
    hover: hover::Hover,
    snapping: Option<Job<Result<Snapped, String>>>,
    /// The family in which the last snap was asked for.
    snapping_in: Option<FamilyText>,
    /// The parameter under the cursor in the last frame.
    hovered: Option<Complex64>,
}

/// In points: room for the longest entry of its legend.
const NARROWEST: f32 = 330.0;

impl ParameterPanel {
    pub fn is_busy(&self) -> bool {
        self.family.is_busy() || self.snapping.is_some()
    }

    pub fn is_hovered(&self) -> bool {
        self.hovered.is_some()
    }

    #[cfg(test)]
    pub fn fate_under_cursor(&self) -> Option<&str> {
        self.hover.text()
    }

    /// Call once a frame, before the plane is shown.
    pub fn update(&mut self, desk: &mut Desk, status: &mut Status) {
        self.hovered = None;
        if self.snapping.is_some() && self.snapping_in != desk.scene.family() {
            self.snapping = None;
        }
        match finished(&mut self.snapping) {
            Some(Ok(Snapped { value, is_proved, sentence })) => {
                desk.set_parameter(value);
                status.notify(if is_proved { Ok(sentence) } else { Err(sentence) });
            }
            Some(Err(complaint)) => status.notify(Err(complaint)),
            None => {}
        }
    }

    /// Drops what is under way, while the plane is not on show.
    pub fn suspend(&mut self) {
        self.family = Cached::default();
    }

    /// It takes the left part of `ui`.
    pub fn panel(ui: &Ui, is_searched: bool) -> Panel {
        let room = ui.available_width();
        // A panel remembers its width in points, so each size of window gets a memory of its own.
        let id = format!("parameter plane {} {is_searched}", (ui.content_rect().width() / 200.0) as u32);
        Panel::left(id)
            .frame(Frame::NONE)
            .default_size(SHARES[usize::from(is_searched)] * room)
            .size_range(NARROWEST.min(0.5 * room)..=0.75 * room)
    }

    pub fn show_toolbar(&self, ui: &mut Ui, desk: &mut Desk) {
        let frame = Frame::new().fill(ui.visuals().panel_fill).inner_margin(Margin::symmetric(8, 6));
        let bar = Panel::bottom("parameter tools").frame(frame).resizable(false).min_size(37.0);
        bar.show(ui, |ui| toolbar::show(ui, &mut desk.scene, self.family.latest().map(|family| &**family)));
    }

    /// Paints the plane, or says why there is none.
    pub fn plane(&mut self, ui: &mut Ui, desk: &mut Desk, look: Look) -> Option<Plane> {
        let Some(backdrop) = Backdrop::parameters(&desk.scene) else {
            self.suspend();
            explain(
                ui,
                "No parameter can vary until the formula is read, and uses one whose value is a number.",
            );
            return None;
        };
        let unframed = Scene { parameter_view: None, ..desk.scene.clone() };
        let theirs = backdrop.clone();
        self.family.refresh(ui.ctx(), backdrop.motif().clone(), move |_| {
            let slice = theirs.slice();
            let critical = slice.as_ref().map(CriticalPoints::of).unwrap_or_default();
            Arc::new(FittedFamily { stamp: new_stamp(), slice, critical, home: parameter_framing(&unframed) })
        });
        if let Some(Err(reason)) = self.family.latest().map(|family| &family.slice) {
            explain(ui, &format!("This parameter cannot vary over a plane: {reason}"));
            return None;
        }
        let persistence = desk.persistence().cloned();
        let (scene, pane) = desk.parts(PlaneName::Parameter);
        if pane.run.is_none() {
            pane.home = self.family.latest().map_or(pane.home, |family| family.home);
        }
        let keys = match self.family.latest().map(|family| (&family.slice, &family.critical)) {
            Some((Ok(slice), critical)) => Backdrop::parameter_keys(scene, slice, critical),
            _ => Vec::new(),
        };
        pane.show_legend(ui, scene, PlaneName::Parameter, look, keys);
        let plane = pane.plane(
            ui,
            "Parameter plane",
            &mut scene.parameter_view,
            look,
            ui.input(|input| input.modifiers.shift),
        );
        self.hovered = plane.pointer();
        if self.family.latest().is_some() {
            pane.paint(&plane, scene, backdrop);
        }
        plane.draw(|overlay| {
            if let Some((_, persistence)) = &persistence
                && scene.layers.shows(Layer::Cycles)
            {
                overlay.persistence(persistence);
            }
            overlay.parameter_plane(scene);
        });
        Some(plane)
    }

    /// Lets the pointer and the arrow keys move the parameter. `clicked` is a click that selected nothing.
    pub fn steer(&mut self, plane: &Plane, clicked: Option<Complex64>, desk: &mut Desk) {
        let response = &plane.response;
        let pans = response.ctx.input(|input| input.modifiers.shift);
        if response.hovered() && !response.dragged() {
            response.ctx.set_cursor_icon(if pans { CursorIcon::Grab } else { CursorIcon::Crosshair });
        }
        let dragged = if response.dragged_by(PointerButton::Primary) { self.hovered } else { None };
        if response.double_clicked() {
            self.snap(&response.ctx, desk, Landmark::Centre);
        } else if let Some(value) = clicked.or(dragged)
            && !pans
        {
            self.choose(desk, short_decimal(value, 0.5 * plane.viewport.unit()));
        }
        self.nudge(&response.ctx, plane.viewport.unit(), desk);
    }

    pub fn annotate(&mut self, ui: &mut Ui, plane: &Plane, desk: &mut Desk) {
        let (scene, pane) = desk.parts(PlaneName::Parameter);
        let title_end = pane.annotate(ui, plane, "Parameter plane");
        show_switches(ui, plane, PlaneName::Parameter, title_end, scene);
        signpost::show(ui, plane, scene);
        if let Some(family) = self.family.latest() {
            self.hover.show(plane, family, scene.critical, scene.is_proved(PlaneName::Parameter));
        }
    }

    fn choose(&mut self, desk: &mut Desk, value: String) {
        self.snapping = None;
        desk.set_parameter(value);
    }

    /// Steps are round numbers, so that the decimal stays short and a step back undoes a step.
    fn nudge(&mut self, ctx: &Context, unit: f64, desk: &mut Desk) {
        if ctx.memory(|memory| memory.focused().is_some()) || is_covered(ctx) {
            return;
        }
        let one = Complex64::ONE;
        let i = Complex64::I;
        let mut steps = Complex64::ZERO;
        for (key, direction) in
            [(Key::ArrowRight, one), (Key::ArrowLeft, -one), (Key::ArrowUp, i), (Key::ArrowDown, -i)]
        {
            for (modifiers, length) in [(Modifiers::SHIFT, 10.0), (Modifiers::NONE, 1.0)] {
                steps += direction
                    * length
                    * ctx.input_mut(|input| input.count_and_consume_key(modifiers, key)) as f64;
            }
        }
        if steps != Complex64::ZERO
            && let Some(value) = desk.scene.parameter()
        {
            let step = round_step((0.5 * unit).max(value.norm() * f64::EPSILON));
            self.choose(desk, short_decimal(value + steps * step, 1e-3 * step));
        }
    }

    /// Goes to the landmark at the cursor, or else at the scene's parameter.
    pub fn snap(&mut self, ctx: &Context, desk: &Desk, landmark: Landmark) {
        self.snapping_in = desk.scene.family();
        let start = self.snapping_in.clone().zip(self.hovered.or_else(|| desk.scene.parameter()));
        let reach = SNAP_REACH * desk.pane_of(PlaneName::Parameter).viewport.unit();
        self.snapping = Some(Job::spawn(ctx, move |control| {
            let (family, value) =
                start.ok_or("There is nothing to snap to. Point at the parameter plane.")?;
            snap(&family, landmark, value, reach, control)
        }));
    }
}

fn explain(ui: &mut Ui, text: &str) {
    Frame::new().fill(ui.visuals().extreme_bg_color).inner_margin(24).show(ui, |ui| {
        ui.set_min_size(ui.available_size());
        ui.vertical_centered(|ui| {
            ui.add_space(0.35 * ui.available_height());
            ui.add(Label::new(RichText::new(text).weak()).wrap());
        });
    });
}
