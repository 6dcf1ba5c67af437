//! The panel on the right, one tab at a time.

use egui::{RichText, Ui};

use super::certificate::CertificateAction;
use super::widgets::choice;
use super::{App, table};
use crate::cycles::grouped;
use crate::scene::View;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Tab {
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

impl App {
    pub(super) fn side_panel(&mut self, ui: &mut Ui) {
        choice(ui, &mut self.tab, TABS);
        let look = self.look();
        match self.tab {
            Tab::Cycles => self.cycles_tab(ui),
            Tab::Inspector => self.inspector.show(ui, &self.stage, look.palette),
            Tab::Experiments => self.experiments.show(ui, &mut self.draft, &mut self.split),
            Tab::Plots => self.plots.show(ui, look),
        }
    }

    fn cycles_tab(&mut self, ui: &mut Ui) {
        let Some(run) = &self.stage.run else { return };
        let Some(answer) = run.answer().filter(|answer| answer.entries() > 0).cloned() else {
            if !run.is_young() {
                ui.weak(if run.progress().is_some() {
                    "The list appears when the search ends."
                } else {
                    "Nothing to list."
                });
            }
            return;
        };
        // A lone entry needs no click to be read.
        let entry = self.stage.selected.or((answer.entries() == 1).then_some(0));
        let height = match entry {
            Some(_) => table::height(&*answer).min(0.36 * ui.available_height()),
            None => ui.available_height() - 34.0,
        };
        let (palette, before) = (self.look().palette, self.stage.selected);
        let reveal = std::mem::take(&mut self.reveal_selected);
        ui.allocate_ui([ui.available_width(), height].into(), |ui| {
            table::show(ui, &*answer, palette, &mut self.stage.selected, reveal);
        });
        // The table shrinks when a certificate first appears, which may hide the row just clicked.
        self.reveal_selected = before.is_none() && self.stage.selected.is_some();
        ui.separator();
        let Some(entry) = entry else {
            let hint = format!("{} rows. Select one for its certificate.", grouped(answer.entries() as u64));
            ui.label(RichText::new(hint).small().weak());
            return;
        };
        match self.certificate.show(ui, &answer, entry) {
            Some(CertificateAction::Copied) => {
                self.status.notify(Ok("The certificate is on the clipboard.".to_owned()))
            }
            Some(CertificateAction::ZoomTo([left, bottom, right, top])) => {
                let stretch = self.stage.viewport.view.stretch;
                let centre = View::around([left, bottom, right, top]).centre;
                let radius = 2.0 * (right - left).max((top - bottom) / stretch);
                self.scene.view = Some(View { stretch, ..View::new(centre, radius) });
                self.stage.selected = Some(entry);
            }
            None => {}
        }
    }
}
