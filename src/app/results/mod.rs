//! The tab that lists what was found, with the selected entry's certificate.

mod certificate;
mod filters;
mod table;

use std::mem::{Discriminant, discriminant};

use egui::{Context, RichText, Ui};

use super::cached::Cached;
use super::desk::Desk;
use super::picking::Picking;
use super::status::Status;
use crate::scene::{PlaneName, Subject, View};
use crate::study::listing::{Arrangement, Filter, Listing};
use certificate::{Certificate, CertificateAction};
use filters::Filters;
use table::Table;

#[derive(Default)]
pub struct Results {
    certificate: Certificate,
    pub arrangement: Arrangement,
    /// The kind of study and the formula that it was made for.
    arranged_for: Option<(Discriminant<Subject>, String)>,
    filters: Filters,
    /// By the run's stamp, which it also keeps.
    listing: Cached<(u64, Arrangement), (u64, Listing)>,
    /// The stamp of the run whose answer is on show.
    stamp: Option<u64>,
    /// The entry that the table has scrolled to.
    revealed: Option<usize>,
}

impl Results {
    pub fn is_busy(&self) -> bool {
        self.listing.is_busy() || self.filters.is_busy()
    }

    pub fn arrange(&mut self, arrangement: Arrangement, subject: &Subject) {
        self.arrangement = arrangement;
        self.arranged_for = Some((discriminant(subject), subject.formula().0.to_owned()));
        self.filters.spell(&arrangement.filter);
    }

    /// Call once a frame. A filter ends with its formula, and an order with its columns.
    pub fn update(&mut self, ctx: &Context, desk: &Desk) {
        let subject = &desk.scene.subject;
        match &self.arranged_for {
            Some((kind, _)) if *kind != discriminant(subject) => {
                self.arrange(Arrangement::default(), subject)
            }
            Some((_, formula)) if formula == subject.formula().0 => {}
            _ => self.arrange(Arrangement { filter: Filter::default(), ..self.arrangement }, subject),
        }
        self.filters.update(ctx, &mut self.arrangement.filter);
        let answered = desk.pane.stamped_answer();
        self.stamp = answered.as_ref().map(|(stamp, _)| *stamp);
        if let Some((stamp, answer)) = answered {
            let arrangement = self.arrangement;
            self.listing
                .refresh(ctx, (stamp, arrangement), move |_| (stamp, Listing::new(&*answer, arrangement)));
        }
    }

    /// The entry so many rows from the selected one, or else the first.
    pub fn neighbour(&self, selected: Option<usize>, by: isize) -> Option<usize> {
        let (_, listing) = self.listing.latest().filter(|(stamp, _)| Some(*stamp) == self.stamp)?;
        let row =
            selected.and_then(|entry| listing.row_of(entry)).map_or(0, |row| row.saturating_add_signed(by));
        listing.entries.get(row).or(listing.entries.last()).map(|&entry| entry as usize)
    }

    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk, picking: &mut Picking, status: &mut Status) {
        let persistence = match desk.scene.subject.plane() {
            PlaneName::Dynamical => desk.persistence().cloned(),
            PlaneName::Parameter => None,
        };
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
        let Some((_, listing)) = self.listing.latest().filter(|(stamp, _)| *stamp == run.stamp) else {
            return;
        };
        if answer.entries() > 1 || self.arrangement.filter != Default::default() {
            self.filters.show(ui, listing, answer.entries(), &mut self.arrangement.filter);
        }
        // A lone entry needs no click to be read.
        let entry = scene.selected.or((answer.entries() == 1).then_some(0));
        let height = match entry {
            Some(_) => table::height(listing).min(0.36 * ui.available_height()),
            None => ui.available_height() - 34.0,
        };
        let before = scene.selected;
        let sought = picking.on_canvas.or(before);
        let table = Table {
            answer: &*answer,
            listing,
            palette: scene.palette(),
            lit: picking.on_canvas,
            reveal: if sought == self.revealed { None } else { sought },
        };
        ui.allocate_ui([ui.available_width(), height].into(), |ui| {
            picking.in_table = table.show(ui, &mut scene.selected, &mut self.arrangement.order);
        });
        // The table shrinks when a certificate first appears, which may hide the row just clicked.
        self.revealed = picking.on_canvas.or(before.and(scene.selected));
        ui.separator();
        let Some(entry) = entry else {
            ui.label(RichText::new("Select a row for its certificate, or a heading to sort.").small().weak());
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
