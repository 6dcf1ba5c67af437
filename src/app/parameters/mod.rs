//! The parameter plane: click or drag in it, and the dynamical plane follows.

mod legend;
mod toolbar;

use egui::{
    Context, CursorIcon, Frame, Key, Label, Margin, Modifiers, Panel, PointerButton, Popup, RichText, Ui,
};
use num_complex::Complex64;

use super::canvas::{Look, Plane, Scenery};
use super::job::{Job, finished};
use super::status::Status;
use crate::picture::{Backdrop, parameter_framing, round_step};
use crate::scene::{Layer, Scene, Slice, View, Viewport, short_decimal};

/// The share of the room for pictures that the parameter plane takes at first.
const SHARE: f32 = 0.4;
/// A centre is written to this relative precision, or finer if the view is.
const CENTRE_PRECISION: f64 = 1e-12;

/// Stands in until a family has been fitted.
const START: View = View { centre: Complex64::ZERO, radius: 2.0, stretch: 1.0 };

/// A family, read and fitted off the UI thread.
struct FittedFamily {
    of: Backdrop,
    slice: Result<Slice, String>,
    home: View,
}

pub struct ParameterPanel {
    pub open: bool,
    scenery: Scenery,
    family: Option<FittedFamily>,
    reading: Option<Job<FittedFamily>>,
    snapping: Option<Job<Option<(Complex64, u32)>>>,
    /// As last shown.
    pub viewport: Viewport,
    /// The parameter under the cursor in the last frame.
    hovered: Option<Complex64>,
}

impl ParameterPanel {
    pub fn new(ctx: &Context) -> Self {
        Self {
            open: true,
            scenery: Scenery::new(ctx),
            family: None,
            reading: None,
            snapping: None,
            viewport: Viewport::new(START, [400.0; 2], 1.0),
            hovered: None,
        }
    }

    pub fn is_busy(&self) -> bool {
        self.reading.is_some() || self.snapping.is_some()
    }

    pub fn is_hovered(&self) -> bool {
        self.hovered.is_some()
    }

    /// Takes the left part of `ui`, if it is open and the subject is a polynomial.
    pub fn show(&mut self, ui: &mut Ui, scene: &mut Scene, look: Look, status: &mut Status) {
        self.hovered = None;
        self.finish_snap(scene, status);
        if !self.open || scene.request().is_none() {
            self.reading = None;
            return;
        }
        let room = ui.available_width();
        // A panel remembers its width in points, so each size of window gets a memory of its own.
        let panel = Panel::left(format!("parameter plane {}", (ui.content_rect().width() / 200.0) as u32))
            .frame(Frame::NONE);
        panel.default_size(SHARE * room).size_range(0.25 * room..=0.7 * room).show(ui, |ui| {
            let frame = Frame::new().fill(ui.visuals().panel_fill).inner_margin(Margin::symmetric(8, 6));
            let bar = Panel::bottom("parameter tools").frame(frame).resizable(false).exact_size(37.0);
            bar.show(ui, |ui| toolbar::show(ui, scene, &self.viewport.view));
            match Backdrop::parameters(scene) {
                Some(backdrop) => self.plane(ui, scene, backdrop, look),
                None => {
                    (self.reading, self.viewport.view) = (None, scene.view.unwrap_or(START));
                    offer_parameter(ui, scene);
                }
            }
        });
    }

    fn plane(&mut self, ui: &mut Ui, scene: &mut Scene, backdrop: Backdrop, look: Look) {
        self.read(ui.ctx(), scene, &backdrop);
        if let Some(FittedFamily { slice: Err(reason), .. }) = &self.family {
            return explain(ui, &format!("This parameter cannot vary over a plane: {reason}"), |_| ());
        }
        let home = self.family.as_ref().map_or(self.viewport.view, |family| family.home);
        let mut plane = Plane::new(ui, "Parameter plane", scene.parameter_view.unwrap_or(home), look);
        let pans = ui.input(|input| input.modifiers.shift);
        plane.navigate(&mut scene.parameter_view, pans);
        (self.viewport, self.hovered) = (plane.viewport, plane.pointer());

        let response = &plane.response;
        if response.hovered() && !response.dragged() {
            ui.ctx().set_cursor_icon(if pans { CursorIcon::Grab } else { CursorIcon::Crosshair });
        }
        if response.double_clicked() {
            self.snap(ui.ctx(), scene);
        } else if let Some(value) = self.hovered
            && !pans
            && (response.clicked() || response.dragged_by(PointerButton::Primary))
        {
            self.choose(scene, short_decimal(value, 0.5 * plane.viewport.unit()));
        }
        self.nudge(ui.ctx(), scene);

        if scene.layers.shows(Layer::Backdrop) && self.family.is_some() {
            self.scenery.show(&plane, backdrop);
        }
        plane.draw(|overlay| overlay.parameter_plane(scene));
        plane.annotate("Parameter plane", None);
        let slice = self.family.as_ref().and_then(|family| family.slice.as_ref().ok());
        legend::show(ui, &plane, slice.zip(self.hovered).map(|(slice, value)| slice.at(value)));
    }

    fn read(&mut self, ctx: &Context, scene: &Scene, backdrop: &Backdrop) {
        if self.reading.is_none() && self.family.as_ref().is_none_or(|family| family.of != *backdrop) {
            let (scene, of) = (Scene { parameter_view: None, ..scene.clone() }, backdrop.clone());
            let read = move |_: &_| FittedFamily { slice: of.slice(), home: parameter_framing(&scene), of };
            self.reading = Some(Job::spawn(ctx, read));
        }
        if let Some(family) = finished(&mut self.reading) {
            self.family = Some(family);
            ctx.request_repaint();
        }
    }

    fn choose(&mut self, scene: &mut Scene, value: String) {
        self.snapping = None;
        scene.set_parameter(value);
    }

    /// Steps are round numbers, so that the decimal stays short and a step back undoes a step.
    fn nudge(&mut self, ctx: &Context, scene: &mut Scene) {
        let is_taken = ctx.memory(|memory| memory.focused().is_some() || memory.top_modal_layer().is_some());
        if is_taken || Popup::is_any_open(ctx) {
            return;
        }
        let (one, i) = (Complex64::ONE, Complex64::I);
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
        if let Some(value) = (steps != Complex64::ZERO).then(|| scene.parameter()).flatten() {
            let step = round_step((0.5 * self.viewport.unit()).max(value.norm() * f64::EPSILON));
            self.choose(scene, short_decimal(value + steps * step, 1e-3 * step));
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

    fn finish_snap(&mut self, scene: &mut Scene, status: &mut Status) {
        match finished(&mut self.snapping) {
            Some(Some((centre, _))) => {
                let slack = (CENTRE_PRECISION * centre.norm().max(1.0)).min(1e-4 * self.viewport.unit());
                self.choose(scene, short_decimal(centre, slack));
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

fn offer_parameter(ui: &mut Ui, scene: &mut Scene) {
    if !scene.subject.formula().1.is_empty() {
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
            let mut wider = scene.clone();
            if let Some(request) = wider.request_mut() {
                request.formula = format!("{} + c", request.formula.trim_end());
            }
            if wider.varied().is_some() && ui.button("Add a parameter c").clicked() {
                wider.set_parameter("0".into());
                *scene = wider;
            }
        },
    );
}
