//! Files being written in the background, each with its progress and a way to cancel it.

use eframe::egui::{Align2, Area, Context, Frame, Id, Label, Order, ProgressBar, Ui, ViewportCommand};

use crate::app::job::{Job, finished};
use crate::app::status::Status;
use crate::picture::export::{Error, Task};

struct Writing {
    /// What is being written, as messages name it.
    name: String,
    task: Task,
    job: Option<Job<Result<(), Error>>>,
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

    pub fn start(
        &mut self,
        ctx: &Context,
        name: String,
        write: impl FnOnce(&Task) -> Result<(), Error> + Send + 'static,
    ) {
        let task = Task::default();
        let theirs = task.clone();
        let job = Some(Job::spawn(ctx, move |control| write(&theirs.under(control))));
        self.running.push(Writing { name, task, job });
    }

    pub fn show(&mut self, ctx: &Context, status: &mut Status) {
        self.running.retain_mut(|Writing { name, job, .. }| {
            let outcome = finished(job);
            if job.is_none() {
                let news = match outcome {
                    Some(Ok(())) => Ok(format!("Wrote {name}")),
                    Some(Err(Error::Cancelled)) => Ok(format!("Cancelled writing {name}")),
                    Some(Err(error)) => Err(format!("Could not write {name}: {error}")),
                    None => Err(format!("Could not write {name}: the work failed unexpectedly")),
                };
                // The window stays open to say what went wrong.
                self.closing &= news.is_ok();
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
    fn show(&self, ui: &mut Ui) {
        let file = self.name.rsplit(std::path::is_separator).next().unwrap_or_default();
        ui.add(Label::new(format!("Writing {file}")).truncate());
        ui.horizontal(|ui| {
            ui.add(ProgressBar::new(self.task.fraction()).desired_width(190.0).desired_height(6.0));
            if ui.button("Cancel").accessible_name("Cancel writing").clicked() {
                self.job.iter().for_each(|job| job.control().stop());
            }
        });
    }
}
