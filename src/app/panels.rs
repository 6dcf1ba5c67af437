//! The planes and the side panel: which of them are on show, and how they follow the run.

use egui::{CentralPanel, Context, Ui};

use super::canvas::{Look, Plane};
use super::desk::Desk;
use super::experiments::Experiments;
use super::inspector::Inspector;
use super::parameters::ParameterPanel;
use super::picking::Picking;
use super::planes::{outline_next_box, show_companion, show_switches, show_timeline};
use super::plots::Plots;
use super::rays::RayPanel;
use super::results::Results;
use super::split::Split;
use super::status::Status;
use super::widgets::choice;
use crate::lesson::Tab;
use crate::plot::Topic;
use crate::scene::{OutlookName, PlaneName};
use crate::study::listing;

/// Which panels are on show, and how. A lesson sets these, and puts them back.
#[derive(Clone, Copy)]
pub struct Arrangement {
    pub tab: Tab,
    pub side_is_hidden: bool,
    pub parameters_are_hidden: bool,
    pub topic: Topic,
    pub shows_pseudocode: bool,
    pub legend_is_open: bool,
    pub table: listing::Arrangement,
}

const TABS: [(Tab, &str, &str); 5] = [
    (Tab::Cycles, "Cycles", "What was found, and its certificates."),
    (Tab::Inspector, "Why this box?", "The test that decided a box, with its numbers."),
    (Tab::Experiments, "Tests", "Switch tests off, and compare two searches."),
    (Tab::Plots, "Plots", "Boxes, time, convergence and multipliers."),
    (Tab::Rays, "Rays", "External rays and equipotentials."),
];

#[derive(Default)]
pub struct Panels {
    pub parameters: ParameterPanel,
    pub split: Split,
    pub picking: Picking,
    pub side_is_hidden: bool,
    /// Whether a box stays explained on the canvas, whichever tab is up.
    pub keeps_box: bool,
    pub tab: Tab,
    pub results: Results,
    pub rays: RayPanel,
    pub inspector: Inspector,
    pub experiments: Experiments,
    pub plots: Plots,
}

impl Panels {
    pub fn arrangement(&self, desk: &Desk) -> Arrangement {
        Arrangement {
            tab: self.tab,
            side_is_hidden: self.side_is_hidden,
            parameters_are_hidden: self.parameters.is_hidden,
            topic: self.plots.topic,
            shows_pseudocode: self.inspector.shows_pseudocode,
            legend_is_open: desk.pane.legend.is_open,
            table: self.results.arrangement,
        }
    }

    pub fn arrange(&mut self, arrangement: Arrangement, desk: &mut Desk) {
        self.tab = arrangement.tab;
        self.side_is_hidden = arrangement.side_is_hidden;
        self.parameters.is_hidden = arrangement.parameters_are_hidden;
        self.plots.topic = arrangement.topic;
        self.inspector.shows_pseudocode = arrangement.shows_pseudocode;
        desk.pane.legend.is_open = arrangement.legend_is_open;
        self.results.arrange(arrangement.table, &desk.scene.subject);
        self.inspector.adopt(desk);
    }

    pub fn shows(&self, tab: Tab) -> bool {
        !self.side_is_hidden && self.tab == tab
    }

    fn explains(&self) -> bool {
        self.keeps_box || self.shows(Tab::Inspector)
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
            || self.results.is_busy()
            || self.rays.is_busy()
    }

    /// Call once a frame. Work for a panel that is out of sight is stopped.
    pub fn update(&mut self, ctx: &Context, desk: &mut Desk, status: &mut Status) {
        self.split.update(ctx, desk);
        self.results.update(ctx, desk);
        self.rays.update(ctx, desk, status);
        if self.inspector.is_overruled(&desk.scene) {
            self.inspector.adopt(desk);
            if desk.scene.inspected.is_some() {
                self.open_tab(Tab::Inspector);
            }
        }
        if self.explains() {
            self.inspector.update(ctx, desk);
        } else {
            self.inspector.suspend(desk);
        }
        // These take the pointer, so what it was over would stay lit.
        if self.explains() || self.rays.is_armed() {
            self.picking = Picking::default();
        }
        let Desk { scene, pane, .. } = desk;
        if self.shows(Tab::Plots) {
            self.plots.update(ctx, pane, scene);
        } else {
            self.plots.suspend();
        }
        if self.shows(Tab::Experiments) || scene.comparison.is_some() {
            self.experiments.update(ctx, &scene.subject);
        } else {
            self.experiments = Experiments::default();
        }
    }

    pub fn show_side(&mut self, ui: &mut Ui, desk: &mut Desk, look: Look, status: &mut Status) {
        let mut tabs = TABS;
        tabs[0].1 = desk.scene.subject.study().results_title();
        choice(ui, &mut self.tab, &tabs);
        match self.tab {
            Tab::Cycles => self.results.show(ui, desk, &mut self.picking, status),
            Tab::Rays => self.rays.show(ui, desk),
            Tab::Inspector => self.inspector.show(ui, desk, look.palette),
            Tab::Experiments => {
                let mut comparison = desk.scene.comparison;
                desk.edit(|study| self.experiments.show(ui, study, &mut comparison));
                desk.scene.comparison = comparison;
            }
            Tab::Plots => self.plots.show(ui, look),
        }
    }

    /// Takes all the space left in `ui`.
    pub fn show_planes(&mut self, ui: &mut Ui, desk: &mut Desk, look: Look, status: &mut Status) {
        let is_searched = desk.scene.subject.plane() == PlaneName::Parameter;
        self.parameters.update(desk, status);

        if is_searched
            || desk.scene.comparison.is_none()
                && !self.parameters.is_hidden
                && desk.scene.subject.has_parameter_plane()
                && !desk.lacks_a_parameter()
        {
            ParameterPanel::panel(ui, is_searched)
                .show(ui, |ui| self.show_parameters(ui, desk, look, status));
        } else {
            self.parameters.suspend();
        }
        CentralPanel::no_frame().show(ui, |ui| {
            if is_searched {
                show_companion(ui, desk);
            } else {
                show_timeline(ui, desk);
            }
            self.split.show(ui, desk, look);
            self.show_dynamical(ui, desk, look, status);
        });
    }

    fn show_parameters(&mut self, ui: &mut Ui, desk: &mut Desk, look: Look, status: &mut Status) {
        let name = PlaneName::Parameter;
        let is_searched = desk.scene.subject.plane() == name;
        self.parameters.show_toolbar(ui, desk);
        if is_searched {
            show_timeline(ui, desk);
        }
        let Some(plane) = self.parameters.plane(ui, desk, look) else { return };
        if is_searched {
            outline_next_box(&plane, desk);
        }
        if !self.rays.takes_pointer(&plane, name, &mut desk.scene, status)
            && !self.inspect(&plane, name, desk)
        {
            let clicked = if is_searched { self.picking.follow(&plane, desk) } else { plane.clicked() };
            self.parameters.steer(&plane, clicked, desk);
        }
        self.parameters.annotate(ui, &plane, desk);
    }

    /// Lets the pointer ask about a box or a cell. Returns whether the plane's left button is the inspector's.
    fn inspect(&mut self, plane: &Plane, name: PlaneName, desk: &mut Desk) -> bool {
        let has_cells = desk.pane_of(name).proof().is_some() && desk.scene.subject.cells_of(name).is_none();
        if !has_cells && name != desk.scene.subject.plane() {
            return false;
        }
        let inspects = self.explains();
        if inspects && self.inspector.plane(desk) == name {
            self.inspector.show_on(plane);
        }
        // The right button asks whichever tab is up.
        let asks = plane.response.secondary_clicked()
            || inspects && !self.inspector.draws && plane.response.clicked();
        if asks && let Some(z) = plane.pointer() {
            self.open_tab(Tab::Inspector);
            if has_cells {
                self.inspector.pick_cell(z, name, plane.viewport);
            } else {
                self.inspector.pick(z, &desk.pane, &desk.scene.timeline);
            }
            plane.response.ctx.request_repaint();
        }
        inspects
    }

    fn show_dynamical(&mut self, ui: &mut Ui, desk: &mut Desk, look: Look, status: &mut Status) {
        let name = PlaneName::Dynamical;
        let mut companion = desk.scene.companion();
        let draws = self.explains() && self.inspector.draws && companion.is_none();
        let (scene, pane) = desk.parts(name);
        match &mut companion {
            Some(companion) => {
                pane.show_legend(ui, companion, name, look, Vec::new());
                scene.layers = companion.layers;
            }
            None => pane.show_legend(ui, scene, name, look, Vec::new()),
        }
        let plane = pane.plane(ui, "Dynamical plane", &mut scene.view, look, !draws);
        pane.paint(&plane, companion.as_ref().unwrap_or(scene), scene.backdrop());
        if companion.is_none() {
            outline_next_box(&plane, desk);
        }
        if !self.rays.takes_pointer(&plane, name, &mut desk.scene, status)
            && !self.inspect(&plane, name, desk)
        {
            let clicked =
                if companion.is_none() { self.picking.follow(&plane, desk) } else { plane.clicked() };
            desk.scene.orbit = clicked.or(desk.scene.orbit);
        }
        let title = Split::title(&desk.scene, &self.experiments.now);
        let (scene, pane) = desk.parts(name);
        let shown = companion.as_ref().unwrap_or(scene);
        let usual = match plane.viewport.view.outlook.name() {
            OutlookName::Plane => shown.subject.study().plane_title(),
            OutlookName::Inverse => "Dynamical plane of 1/z".into(),
            OutlookName::Sphere => "Riemann sphere".into(),
        };
        let title_end = pane.annotate(ui, &plane, &title.unwrap_or(usual));
        show_switches(ui, &plane, name, title_end, scene);
    }
}
