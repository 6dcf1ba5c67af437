//! Files being written in the background, each with its progress and a way to cancel it.

use std::path::PathBuf;

use egui::{Align2, Area, Context, Frame, Id, Label, Order, ProgressBar, Ui, ViewportCommand};

use crate::app::job::{Job, finished};
use crate::app::status::Status;
use crate::export::{ExportError, Task};
use crate::scene::first_clash;

struct Writing {
    /// What is being written, as messages name it.
    name: String,
    files: Vec<PathBuf>,
    task: Task,
    job: Option<Job<Result<(), ExportError>>>,
}

#[derive(Default)]
pub struct Writings {
    running: Vec<Writing>,
    /// Whether the window was asked to close, and waits for them.
    closing: bool,
}

impl Writings {
    pub fn is_busy(&self) -> bool {
        !self.running.is_empty()
    }

    /// The files that are being written, which may not exist yet.
    pub fn files(&self) -> Vec<PathBuf> {
        self.running.iter().flat_map(|writing| writing.files.clone()).collect()
    }

    /// Refuses files that would overwrite each other, or one that is being written.
    pub fn start(
        &mut self,
        ctx: &Context,
        name: String,
        files: Vec<PathBuf>,
        write: impl FnOnce(&Task) -> Result<(), ExportError> + Send + 'static,
    ) -> Result<(), String> {
        if let Some([taken, _]) = first_clash(&[self.files(), files.clone()].concat()) {
            let taken = taken.display();
            return Err(format!("Could not write {name}: {taken} would be written twice at once"));
        }
        let task = Task::default();
        let theirs = task.clone();
        let job = Some(Job::spawn(ctx, move |control| write(&theirs.under(control))));
        self.running.push(Writing { name, files, task, job });
        Ok(())
    }

    pub fn collect(&mut self, ctx: &Context, status: &mut Status) {
        self.running.retain_mut(|Writing { name, job, .. }| {
            let outcome = finished(job);
            if job.is_none() {
                let news = match outcome {
                    Some(Ok(())) => Ok(format!("Wrote {name}")),
                    Some(Err(ExportError::Cancelled)) => Ok(format!("Cancelled writing {name}")),
                    Some(Err(error)) => Err(format!("Could not write {name}: {error}")),
                    None => Err(format!("Could not write {name}: the work failed unexpectedly")),
                };
                if news.is_err() && std::mem::take(&mut self.closing) {
                    // The window stays open, and comes forward, to say what went wrong.
                    ctx.send_viewport_cmd(ViewportCommand::Minimized(false));
                    ctx.send_viewport_cmd(ViewportCommand::Focus);
                }
                status.notify(news);
                ctx.request_repaint();
            }
            job.is_some()
        });
        if !self.is_busy() {
            if std::mem::take(&mut self.closing) {
                ctx.send_viewport_cmd(ViewportCommand::Close);
            }
            return;
        }
        if ctx.input(|input| input.viewport().close_requested()) {
            ctx.send_viewport_cmd(ViewportCommand::CancelClose);
            self.closing = true;
        }
    }

    #[cfg(test)]
    pub fn cancel_all(&self) {
        self.running.iter().for_each(Writing::cancel);
    }

    pub fn show(&self, ctx: &Context) {
        if !self.is_busy() {
            return;
        }
        ctx.request_repaint_after_secs(0.1);
        let area = Area::new(Id::unique("writings"))
            .order(Order::Foreground)
            .anchor(Align2::RIGHT_BOTTOM, [-12.0, -52.0]);
        area.show(ctx, |ui| {
            Frame::popup(ui.style()).inner_margin(10).show(ui, |ui| {
                ui.set_width(270.0);
                self.running.iter().for_each(|writing| writing.show(ui));
                if self.closing {
                    ui.weak("The window closes when this is done.");
                }
            });
        });
    }
}

impl Writing {
    fn cancel(&self) {
        if let Some(job) = &self.job {
            job.control().stop();
        }
    }

    fn show(&self, ui: &mut Ui) {
        let file = self.name.rsplit(std::path::is_separator).next().unwrap_or_default();
        ui.add(Label::new(format!("Writing {file}")).truncate());
        ui.horizontal(|ui| {
            ui.add(ProgressBar::new(self.task.fraction()).desired_width(190.0).desired_height(6.0));
            if ui.button("Cancel").accessible_name("Cancel writing").clicked() {
                self.cancel();
            }
        });
    }
}
