//! The planes and the side panel: which of them are on show, and how they follow the run.

use egui::{CentralPanel, Context, Ui};

use super::canvas::Look;
use super::desk::Desk;
use super::dynamical::{Picking, outline_next_box, show_timeline};
use super::experiments::Experiments;
use super::inspector::Inspector;
use super::parameters::ParameterPanel;
use super::plots::Plots;
use super::results::Results;
use super::split::Split;
use super::status::Status;
use super::widgets::choice;
use crate::scene::OutlookName;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Tab {
    #[default]
    Cycles,
    #[serde(rename = "why")]
    Inspector,
    #[serde(rename = "tests")]
    Experiments,
    Plots,
}

const TABS: &[(Tab, &str, &str)] = &[
    (Tab::Cycles, "Cycles", "What was found, and its certificates."),
    (Tab::Inspector, "Why this box?", "The test that decided a box, with its numbers."),
    (Tab::Experiments, "Tests", "Switch tests off, and compare two searches."),
    (Tab::Plots, "Plots", "Boxes, time, convergence and multipliers."),
];

#[derive(Default)]
pub struct Panels {
    pub parameters: ParameterPanel,
    pub split: Split,
    pub picking: Picking,
    pub side_is_hidden: bool,
    pub tab: Tab,
    results: Results,
    pub inspector: Inspector,
    pub experiments: Experiments,
    pub plots: Plots,
}

impl Panels {
    pub fn shows(&self, tab: Tab) -> bool {
        !self.side_is_hidden && self.tab == tab
    }

    pub fn open_tab(&mut self, tab: Tab) {
        self.side_is_hidden = false;
        self.tab = tab;
    }

    pub fn is_busy(&self) -> bool {
        self.parameters.is_busy()
            || self.split.is_busy()
            || self.picking.is_busy()
            || self.inspector.is_busy()
            || self.experiments.is_busy()
            || self.plots.is_busy()
    }

    /// Call once a frame. Work for a panel that is out of sight is stopped, unless a lesson `quotes_boxes`.
    pub fn update(&mut self, ctx: &Context, desk: &mut Desk, quotes_boxes: bool) {
        self.split.update(ctx, desk);
        let Desk { scene, pane, .. } = desk;
        if self.shows(Tab::Inspector) {
            self.inspector.update(ctx, pane, &scene.timeline, &mut scene.view);
        } else {
            self.inspector.suspend();
        }
        if self.shows(Tab::Plots) {
            self.plots.update(ctx, pane, scene);
        } else {
            self.plots.suspend();
        }
        if quotes_boxes || self.shows(Tab::Experiments) || self.split.comparison.is_some() {
            self.experiments.update(ctx, &scene.subject);
        } else {
            self.experiments = Experiments::default();
        }
    }

    pub fn show_side(&mut self, ui: &mut Ui, desk: &mut Desk, look: Look, status: &mut Status) {
        choice(ui, &mut self.tab, TABS);
        match self.tab {
            Tab::Cycles => self.results.show(ui, desk, status),
            Tab::Inspector => self.inspector.show(ui, &desk.pane, look.palette),
            Tab::Experiments => {
                desk.edit(|study| self.experiments.show(ui, study, &mut self.split.comparison))
            }
            Tab::Plots => self.plots.show(ui, look),
        }
    }

    /// Takes all the space left in `ui`.
    pub fn show_planes(&mut self, ui: &mut Ui, desk: &mut Desk, look: Look, status: &mut Status) {
        if self.split.comparison.is_none() {
            self.parameters.show(ui, desk, look, status);
        }
        CentralPanel::no_frame().show(ui, |ui| {
            show_timeline(ui, desk);
            self.split.show(ui, desk, look);
            self.show_dynamical(ui, desk, look);
        });
    }

    fn show_dynamical(&mut self, ui: &mut Ui, desk: &mut Desk, look: Look) {
        let inspects = self.shows(Tab::Inspector);
        let draws = inspects && self.inspector.draws;
        let plane = desk.pane.plane(ui, "Dynamical plane", &mut desk.scene.view, look, !draws);
        desk.pane.paint(&plane, &desk.scene, desk.scene.backdrop());
        outline_next_box(&plane, desk);
        if inspects {
            self.inspector.show_on(&plane);
        } else {
            self.picking.follow(&plane, desk);
        }
        // The right button asks about a box whichever tab is up.
        let asks = plane.response.secondary_clicked() || inspects && !draws && plane.response.clicked();
        if asks && let Some(z) = plane.pointer() {
            // The legend would hide some of the images.
            desk.pane.legend_open &= self.inspector.target.is_some();
            self.open_tab(Tab::Inspector);
            self.inspector.pick(z, &desk.pane, &desk.scene.timeline);
            ui.request_repaint();
        }
        let title = self.split.title(&desk.scene, &self.experiments.now);
        let usual = match plane.viewport.view.outlook.name() {
            OutlookName::Plane => desk.scene.subject.study().plane_title(),
            OutlookName::Inverse => "Dynamical plane of 1/z",
            OutlookName::Sphere => "Riemann sphere",
        };
        if desk.scene.subject.has_sphere() {
            super::dynamical::show_outlooks(ui, &plane);
        }
        desk.pane.annotate(ui, &plane, title.as_deref().unwrap_or(usual), &mut desk.scene);
    }
}
