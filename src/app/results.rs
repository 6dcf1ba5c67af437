//! The tab that lists what was found, with the selected entry's certificate.

use egui::{RichText, Ui};

use super::certificate::{Certificate, CertificateAction};
use super::desk::Desk;
use super::status::Status;
use super::table;
use crate::picture::Palette;
use crate::scene::{PlaneName, View};
use crate::words::grouped;

#[derive(Default)]
pub struct Results {
    certificate: Certificate,
    /// The selection that the table has scrolled to.
    revealed: Option<usize>,
}

impl Results {
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk, status: &mut Status) {
        let persistence =
            desk.persistence().filter(|_| desk.scene.subject.plane() == PlaneName::Dynamical).cloned();
        let Desk { scene, pane, .. } = desk;
        let Some(run) = &pane.run else { return };
        let Some(answer) = run.answer().filter(|answer| answer.entries() > 0).cloned() else {
            self.revealed = None;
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
        let entry = scene.selected.or((answer.entries() == 1).then_some(0));
        let height = match entry {
            Some(_) => table::height(&*answer).min(0.36 * ui.available_height()),
            None => ui.available_height() - 34.0,
        };
        let palette = Palette::of(scene.style);
        let before = scene.selected;
        let reveal = before != self.revealed;
        ui.allocate_ui([ui.available_width(), height].into(), |ui| {
            table::show(ui, &*answer, palette, &mut scene.selected, reveal);
        });
        // The table shrinks when a certificate first appears, which may hide the row just clicked.
        self.revealed = before.and(scene.selected);
        ui.separator();
        let Some(entry) = entry else {
            let hint = format!("{} rows. Select one for its certificate.", grouped(answer.entries() as u64));
            ui.label(RichText::new(hint).small().weak());
            return;
        };
        let remark =
            persistence.filter(|(own, _)| *own == entry).map(|(_, persistence)| persistence.sentence());
        match self.certificate.show(ui, &answer, entry, remark) {
            Some(CertificateAction::Copied) => {
                status.notify(Ok("The certificate is on the clipboard.".to_owned()))
            }
            Some(CertificateAction::ZoomTo([left, bottom, right, top])) => {
                let stretch = pane.viewport.view.stretch;
                let centre = View::around([left, bottom, right, top]).centre;
                let radius = 2.0 * (right - left).max((top - bottom) / stretch);
                *scene.view_mut(scene.subject.plane()) = Some(View { stretch, ..View::new(centre, radius) });
                scene.selected = Some(entry);
            }
            None => {}
        }
    }
}
