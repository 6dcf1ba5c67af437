//! The parameter plane: click or drag in it, and the dynamical plane follows.

mod legend;
mod toolbar;

use egui::{
    Context, CursorIcon, Frame, Key, Label, Margin, Modifiers, Panel, PointerButton, Popup, RichText, Ui,
};
use num_complex::Complex64;

use super::cached::Cached;
use super::canvas::Look;
use super::desk::Desk;
use super::job::{Job, finished};
use super::pane::Pane;
use super::status::Status;
use crate::holomorphic::Slice;
use crate::picture::{Backdrop, parameter_framing, round_step};
use crate::scene::{Scene, View};
use crate::words::short_decimal;

/// The share of the room for pictures that the parameter plane takes at first.
const SHARE: f32 = 0.4;
/// A centre is written to this relative precision, or finer if the view is.
const CENTRE_PRECISION: f64 = 1e-12;

/// A family, read and fitted off the UI thread.
struct FittedFamily {
    slice: Result<Slice, String>,
    home: View,
}

#[derive(Default)]
pub struct ParameterPanel {
    pub is_hidden: bool,
    pub pane: Pane,
    family: Cached<Backdrop, FittedFamily>,
    snapping: Option<Job<Option<(Complex64, u32)>>>,

    /// The parameter under the cursor in the last frame.
    hovered: Option<Complex64>,
}

impl ParameterPanel {
    pub fn is_busy(&self) -> bool {
        self.family.is_busy() || self.snapping.is_some()
    }

    pub fn is_hovered(&self) -> bool {
        self.hovered.is_some()
    }

    /// Takes the left part of `ui`, if it is open and the subject has such a plane.
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk, look: Look, status: &mut Status) {
        self.hovered = None;
        self.finish_snap(desk, status);
        if self.is_hidden || !desk.scene.subject.has_parameter_plane() {
            self.family = Cached::default();
            return;
        }
        let room = ui.available_width();
        // A panel remembers its width in points, so each size of window gets a memory of its own.
        let panel = Panel::left(format!("parameter plane {}", (ui.content_rect().width() / 200.0) as u32))
            .frame(Frame::NONE);
        panel.default_size(SHARE * room).size_range(0.25 * room..=0.7 * room).show(ui, |ui| {
            let frame = Frame::new().fill(ui.visuals().panel_fill).inner_margin(Margin::symmetric(8, 6));
            let bar = Panel::bottom("parameter tools").frame(frame).resizable(false).exact_size(37.0);
            bar.show(ui, |ui| toolbar::show(ui, &mut desk.scene, &self.pane.viewport.view));
            match Backdrop::parameters(&desk.scene) {
                Some(backdrop) => self.plane(ui, desk, backdrop, look),
                None => {
                    self.family = Cached::default();
                    offer_parameter(ui, desk);
                }
            }
        });
    }

    fn plane(&mut self, ui: &mut Ui, desk: &mut Desk, backdrop: Backdrop, look: Look) {
        let unframed = Scene { parameter_view: None, ..desk.scene.clone() };
        let theirs = backdrop.clone();
        self.family.refresh(ui.ctx(), backdrop.clone(), move |_| FittedFamily {
            slice: theirs.slice(),
            home: parameter_framing(&unframed),
        });
        if let Some(FittedFamily { slice: Err(reason), .. }) = self.family.latest() {
            return explain(ui, &format!("This parameter cannot vary over a plane: {reason}"), |_| ());
        }
        self.pane.home = self.family.latest().map_or(self.pane.home, |family| family.home);
        let pans = ui.input(|input| input.modifiers.shift);
        let plane = self.pane.plane(ui, "Parameter plane", &mut desk.scene.parameter_view, look, pans);
        self.hovered = plane.pointer();

        let response = &plane.response;
        if response.hovered() && !response.dragged() {
            ui.ctx().set_cursor_icon(if pans { CursorIcon::Grab } else { CursorIcon::Crosshair });
        }
        if response.double_clicked() {
            self.snap(ui.ctx(), &desk.scene);
        } else if let Some(value) = self.hovered
            && !pans
            && (response.clicked() || response.dragged_by(PointerButton::Primary))
        {
            self.choose(desk, short_decimal(value, 0.5 * plane.viewport.unit()));
        }
        self.nudge(ui.ctx(), desk);

        if self.family.latest().is_some() {
            self.pane.paint(&plane, &desk.scene, backdrop);
        }
        plane.draw(|overlay| overlay.parameter_plane(&desk.scene));
        plane.annotate("Parameter plane", None);
        let slice = self.family.latest().and_then(|family| family.slice.as_ref().ok());
        legend::show(ui, &plane, slice.zip(self.hovered).and_then(|(slice, value)| slice.member(value)));
    }

    fn choose(&mut self, desk: &mut Desk, value: String) {
        self.snapping = None;
        desk.set_parameter(value);
    }

    /// Steps are round numbers, so that the decimal stays short and a step back undoes a step.
    fn nudge(&mut self, ctx: &Context, desk: &mut Desk) {
        let is_taken = ctx.memory(|memory| memory.focused().is_some() || memory.top_modal_layer().is_some());
        if is_taken || Popup::is_any_open(ctx) {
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
            let step = round_step((0.5 * self.pane.viewport.unit()).max(value.norm() * f64::EPSILON));
            self.choose(desk, short_decimal(value + steps * step, 1e-3 * step));
        }
    }

    /// Goes to the centre of the component under the cursor, or else of the scene's parameter.
    pub fn snap(&mut self, ctx: &Context, scene: &Scene) {
        let start = Backdrop::parameters(scene).zip(self.hovered.or_else(|| scene.parameter()));
        self.snapping = Some(Job::spawn(ctx, move |_| {
            let (backdrop, value) = start?;
            backdrop.slice().ok()?.centre(value)
        }));
    }

    fn finish_snap(&mut self, desk: &mut Desk, status: &mut Status) {
        match finished(&mut self.snapping) {
            Some(Some((centre, _))) => {
                let slack = (CENTRE_PRECISION * centre.norm().max(1.0)).min(1e-4 * self.pane.viewport.unit());
                self.choose(desk, short_decimal(centre, slack));
            }
            Some(None) => {
                status.notify(Err("There is no centre to snap to. Point inside a coloured component.".into()))
            }
            None => {}
        }
    }
}

fn explain(ui: &mut Ui, text: &str, below: impl FnOnce(&mut Ui)) {
    Frame::new().fill(ui.visuals().extreme_bg_color).inner_margin(24).show(ui, |ui| {
        ui.set_min_size(ui.available_size());
        ui.vertical_centered(|ui| {
            ui.add_space(0.35 * ui.available_height());
            ui.add(Label::new(RichText::new(text).weak()).wrap());
            ui.add_space(8.0);
            below(ui);
        });
    });
}

fn offer_parameter(ui: &mut Ui, desk: &mut Desk) {
    if !desk.scene.subject.formula().1.is_empty() {
        return explain(
            ui,
            "No parameter can vary until the formula is read, and uses one whose value is a number.",
            |_| (),
        );
    }
    explain(
        ui,
        "This formula has no parameter. Put a letter in place of a number to explore its family.",
        |ui| {
            let mut wider = desk.scene.clone();
            let (formula, _) = wider.subject.formula_mut();
            *formula = format!("{} + c", formula.trim_end());
            if wider.varied().is_some() && ui.button("Add a parameter c").clicked() {
                wider.set_parameter("0".into());
                desk.revisit(wider);
            }
        },
    );
}
