//! The Rays tab: angles, where their rays land, and equipotentials.

mod layer;

use egui::{Button, Context, CursorIcon, Key, Label, RichText, ScrollArea, Sides, TextEdit, Ui};
use num_complex::Complex64;

use super::cached::Cached;
use super::canvas::Plane;
use super::command::Command;
use super::desk::Desk;
use super::job::{Job, finished};
use super::picking::entry_near;
use super::status::Status;
use super::widgets::mark_as_faulty;
use super::{glossary, theme};
use crate::holomorphic::rays::Angle;
use crate::picture::Motif;
use crate::scene::{MOST_EQUIPOTENTIALS, PlaneName, Rays, Scene, Subject, View, Viewport};
use crate::search::Control;
use crate::study::rays::{Destination, Fan, Sighting, potential_at, rays_of_cycle};

pub use layer::RayLayer;

/// What one plane says of one angle: the facts about its orbit and its landing, or why it has no ray.
type Report = Result<(String, Sighting), &'static str>;
type Reports = Cached<(Motif, Vec<Angle>), Vec<(Angle, Report)>>;
type FoundAngles = Result<(Vec<Angle>, String), String>;

#[derive(Default)]
pub struct RayPanel {
    text: String,
    fault: Option<String>,
    pub wants_focus: bool,
    /// By plane, for the angles that it keeps.
    reports: [Reports; 2],
    /// Of the run that `finding` and `selecting` are about.
    stamp: Option<u64>,
    finding: Option<Job<FoundAngles>>,
    /// A point of the cycle to select, once the answer lists it.
    wanted: Option<Complex64>,
    selecting: Option<Job<Option<usize>>>,
    aim: Aim,
}

/// Where the next equipotential goes.
#[derive(Clone, Copy, Default, PartialEq)]
enum Aim {
    #[default]
    Nowhere,
    /// Through the cursor, if it is over a plane in the frame of the command.
    Cursor,
    NextClick,
}

impl RayPanel {
    pub fn is_busy(&self) -> bool {
        self.reports.iter().any(Cached::is_busy) || self.finding.is_some() || self.selecting.is_some()
    }

    pub fn arm(&mut self) {
        self.aim = if self.is_armed() { Aim::Nowhere } else { Aim::Cursor };
    }

    pub fn is_armed(&self) -> bool {
        self.aim != Aim::Nowhere
    }

    pub fn disarm(&mut self) {
        self.aim = Aim::Nowhere;
    }

    /// Call once a frame.
    pub fn update(&mut self, ctx: &Context, desk: &mut Desk, status: &mut Status) {
        let stamp = desk.pane.run.as_ref().map(|run| run.stamp);
        if self.stamp != stamp {
            self.stamp = stamp;
            self.finding = None;
            self.selecting = None;
        }
        match finished(&mut self.finding) {
            Some(Ok((angles, sentence))) => status.notify(desk.scene.rays.add(angles).map(|()| sentence)),
            Some(Err(complaint)) => status.notify(Err(complaint)),
            None => {}
        }
        if *desk.typed() == desk.scene.subject
            && let Some(findings) = desk.findings()
            && let Some(z) = self.wanted.take()
        {
            let close = Viewport::new(View::new(z, 1e-6 * z.norm().max(1e-2)), [100.0; 2], 1.0);
            self.selecting = Some(Job::spawn(ctx, move |_| entry_near(&*findings.answer, &close, z)));
        }
        if let Some(entry) = finished(&mut self.selecting) {
            desk.scene.selected = entry;
        }
    }

    /// Lets the pointer place an equipotential. Returns whether the plane's left button is taken for that.
    pub fn takes_pointer(
        &mut self,
        plane: &Plane,
        name: PlaneName,
        scene: &mut Scene,
        status: &mut Status,
    ) -> bool {
        let point = match self.aim {
            Aim::Nowhere => return false,
            Aim::Cursor => plane.pointer(),
            Aim::NextClick => plane.clicked(),
        };
        // The dynamical plane is asked last.
        if name == PlaneName::Dynamical {
            self.aim = Aim::NextClick;
        }
        if plane.response.hovered() {
            plane.response.ctx.set_cursor_icon(CursorIcon::Crosshair);
        }
        if let Some((z, backdrop)) = point.zip(scene.backdrop_of(name)) {
            self.aim = Aim::Nowhere;
            let points = &mut scene.rays.equipotentials[name as usize];
            match potential_at(backdrop.motif(), z) {
                Err(cause) => status.notify(Err(format!("Not drawn: {cause}."))),
                Ok(_) if points.len() == MOST_EQUIPOTENTIALS => {
                    status.notify(Err(format!("A plane has room for {MOST_EQUIPOTENTIALS} equipotentials.")))
                }
                Ok(_) => points.push(z),
            }
        }
        true
    }

    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        if !desk.scene.subject.has_parameter_plane() {
            ui.weak("Rays and equipotentials belong to complex polynomials.");
            return;
        }
        self.angle_field(ui, &mut desk.scene);
        self.tools(ui, desk);
        ui.label(RichText::new("Rays and their landings are floating point, and not proved.").small().weak());
        glossary::linked_lines(ui, "external ray, equipotential, preperiod");
        ui.separator();
        for plane in [PlaneName::Parameter, PlaneName::Dynamical] {
            let reports = &mut self.reports[plane as usize];
            let Some(motif) = desk.scene.backdrop_of(plane).map(|backdrop| backdrop.motif().clone()) else {
                *reports = Cached::default();
                continue;
            };
            let angles = desk.scene.rays.angles.clone();
            reports.refresh(ui.ctx(), (motif.clone(), angles.clone()), move |control| {
                reports_on(&motif, angles, control)
            });
        }
        let mut destination = None;
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            desk.scene.rays.angles.retain(|angle| self.describe(ui, angle, &mut destination));
        });
        if let Some(destination) = destination {
            self.go(destination, desk);
        }
    }

    fn angle_field(&mut self, ui: &mut Ui, scene: &mut Scene) {
        ui.horizontal(|ui| {
            let field = TextEdit::singleline(&mut self.text).hint_text("Angles, such as 1/7 or 0.(001)");
            let field = ui.add(field.desired_width(ui.available_width() - 84.0)).accessible_name("Angle");
            let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
            if std::mem::take(&mut self.wants_focus) {
                // The key that opened the tab is not part of an angle.
                self.text.clear();
                self.fault = None;
                field.request_focus();
            }
            if field.changed() {
                self.fault = None;
            }
            if (ui.button("Add ray").clicked() || is_entered) && !self.text.trim().is_empty() {
                let angles: Result<Vec<Angle>, _> = self.text.split([',', ';']).map(str::parse).collect();
                self.fault = angles.and_then(|angles| scene.rays.add(angles)).err();
                if self.fault.is_none() {
                    self.text.clear();
                } else {
                    field.request_focus();
                }
            }
            if let Some(fault) = &self.fault {
                mark_as_faulty(ui, &field, fault);
            }
        });
    }

    fn tools(&mut self, ui: &mut Ui, desk: &mut Desk) {
        ui.horizontal(|ui| {
            let hint = "In the dynamical plane, also draw each ray's images: \
                        its angle times the degree, again and again.";
            ui.checkbox(&mut desk.scene.rays.orbits, "With orbits").on_hover_text(hint);
            self.offer_rays_of_cycle(ui, desk);
        });
        ui.horizontal(|ui| {
            let name = if self.is_armed() { "Click in a plane…" } else { Command::Equipotential.name() };
            Command::Equipotential
                .attach(ui.add(Button::selectable(self.is_armed(), name).frame_when_inactive(true)));
            if ui.add_enabled(!desk.scene.rays.is_empty(), Button::new("Clear all")).clicked() {
                desk.scene.rays = Rays { orbits: desk.scene.rays.orbits, ..Default::default() };
            }
        });
    }

    fn offer_rays_of_cycle(&mut self, ui: &mut Ui, desk: &Desk) {
        let selected = desk.findings().zip(desk.scene.selected);
        let selected = selected.filter(|(findings, entry)| findings.answer.cycle(*entry).is_some());
        let button = ui.add_enabled(
            selected.is_some() && self.finding.is_none(),
            Button::new("Rays of the selected cycle"),
        );
        let hint =
            "Select a repelling cycle on the canvas or in the table, then find the rays that land on it.";
        if button.on_hover_text(hint).on_disabled_hover_text(hint).clicked()
            && let Some((findings, entry)) = selected
        {
            let motif = desk.scene.subject.study().motif();
            self.finding = Some(Job::spawn(ui.ctx(), move |control| {
                rays_of_cycle(&motif, findings.answer.cycle(entry).ok_or("No cycle is selected.")?, control)
            }));
        }
    }

    /// Returns whether the angle stays.
    fn describe(&self, ui: &mut Ui, angle: &Angle, destination: &mut Option<Destination>) -> bool {
        let reports = self
            .reports
            .each_ref()
            .map(|reports| reports.latest()?.iter().find(|(own, _)| own == angle).map(|(_, report)| report));
        let facts = reports
            .iter()
            .rev()
            .flatten()
            .find_map(|report| report.as_ref().ok())
            .map_or(angle.to_string(), |(facts, _)| facts.clone());
        let title = |ui: &mut Ui| {
            ui.add(Label::new(RichText::new(facts).font(theme::bold(12.0))).wrap().selectable(true))
        };
        let remove = |ui: &mut Ui| ui.small_button("×").accessible_name(format!("Remove {angle}")).clicked();
        let is_removed = Sides::new().shrink_left().show(ui, title, remove).1;
        for (plane, report) in ["Parameter plane", "Dynamical plane"].into_iter().zip(reports).rev() {
            let (text, goal) = match report {
                None => continue,
                Some(Err(cause)) => (format!("No ray: {cause}."), None),
                Some(Ok((_, Sighting { landing, certified, destination }))) => {
                    (format!("{landing} {}", certified.as_deref().unwrap_or_default()), destination.as_ref())
                }
            };
            let heading = |ui: &mut Ui| ui.label(RichText::new(plane).small().weak());
            let go = |ui: &mut Ui| {
                let name = format!("Go to {angle} in the {}", plane.to_lowercase());
                goal.is_some() && ui.small_button("Go there").accessible_name(name).clicked()
            };
            if Sides::new().show(ui, heading, go).1 {
                *destination = goal.cloned();
            }
            ui.add(Label::new(RichText::new(text).size(12.0)).wrap().selectable(true));
        }
        ui.separator();
        !is_removed
    }

    fn go(&mut self, destination: Destination, desk: &mut Desk) {
        match destination {
            Destination::Parameter { point, radius, value } => {
                desk.set_parameter(value);
                desk.scene.parameter_view = Some(View::new(point, radius.min(1.5)));
            }
            Destination::Cycle { point, on_cycle, request } => {
                if desk.scene.subject.plane() == PlaneName::Parameter {
                    desk.switch_search();
                }
                let mut scene = desk.scene.clone();
                scene.view = Some(View::new(point, 0.5 * desk.pane_of(PlaneName::Dynamical).home.radius));
                if let Subject::Cycles(own) = &mut scene.subject {
                    own.period = request.period;
                    own.find = request.find;
                    own.region = request.region;
                    self.wanted = Some(on_cycle);
                }
                desk.revisit(scene);
            }
        }
    }
}

fn reports_on(motif: &Motif, angles: Vec<Angle>, control: &Control) -> Vec<(Angle, Report)> {
    let fan = Fan::trace(motif, &angles);
    let report = |index: usize| {
        let Fan { degree, bundles } = fan.as_ref().map_err(|cause| *cause)?;
        Ok((bundles[index].describe_angle(*degree), bundles[index].sight(motif, *degree, control)))
    };
    angles.into_iter().enumerate().map(|(index, angle)| (angle, report(index))).collect()
}
