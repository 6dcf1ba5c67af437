//! The status line: progress, then what was proved.

use std::time::Duration;

use egui::text::LayoutJob;
use egui::{Align, Color32, Context, FontId, Frame, Label, Layout, ProgressBar, RichText, Ui};

use super::command::Command;
use super::job::{Job, finished};
use super::run::Run;
use super::theme;
use crate::words::grouped;

/// Seconds for which good news stays. Bad news stays until it is dismissed or replaced, or is that old
/// when a search starts.
const NOTICE_SECONDS: f64 = 6.0;

#[derive(Default)]
pub struct Status {
    notice: Option<Notice>,
    verifying: Option<Job<Result<String, String>>>,
    /// What the checker said of the present run.
    verified: Option<Result<String, String>>,
}

struct Notice {
    text: Result<String, String>,
    shown_since: Option<f64>,
}

impl Status {
    /// Tells the user that something worked, or why it did not.
    pub fn notify(&mut self, text: Result<String, String>) {
        self.notice = Some(Notice { text, shown_since: None });
    }

    pub fn verify(&mut self, ctx: &Context, run: &Run) {
        self.verifying =
            run.answer().cloned().map(|answer| Job::spawn(ctx, move |control| answer.verify(control)));
    }

    pub fn is_verifying(&self) -> bool {
        self.verifying.is_some()
    }

    /// Takes away the messages, and stops the checker. Returns whether there was anything to do.
    pub fn dismiss(&mut self) -> bool {
        let Self { notice, verifying, verified } = std::mem::take(self);
        notice.is_some() || verifying.is_some() || verified.is_some()
    }

    /// Forgets what concerned the last run.
    pub fn new_run(&mut self, ctx: &Context) {
        let now = ctx.input(|input| input.time);
        self.notice.take_if(|notice| notice.shown_since.is_some_and(|since| now - since >= NOTICE_SECONDS));
        self.verifying = None;
        self.verified = None;
    }

    /// The messages that float above the status line, so that the pictures keep their size.
    pub fn notices(&mut self, ui: &mut Ui) {
        self.verified = finished(&mut self.verifying).or(self.verified.take());
        if self.verified.as_ref().is_some_and(|text| message(ui, text)) {
            self.verified = None;
        }
        let Some(notice) = &mut self.notice else { return };
        let age = ui.time() - *notice.shown_since.get_or_insert(ui.time());
        if notice.text.is_ok() {
            ui.request_repaint_after_secs((NOTICE_SECONDS - age).max(0.0) as f32);
        }
        if message(ui, &notice.text) || notice.text.is_ok() && age >= NOTICE_SECONDS {
            self.notice = None;
        }
    }

    /// `is_outdated` says that the controls hold something else than `run` solved.
    pub fn show(&mut self, ui: &mut Ui, run: Option<&Run>, is_outdated: bool) {
        let Some(run) = run else { return };
        let visuals = ui.visuals().clone();
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let (sign, ink, text) = if let Some((progress, elapsed)) = run.progress() {
                Command::Stop.button(ui, !run.was_stopped());
                if !run.is_young() {
                    ui.add(
                        ProgressBar::new(progress.fraction as f32).desired_width(180.0).desired_height(6.0),
                    );
                    effort(ui, progress.boxes, elapsed);
                }
                let text = match progress.fraction {
                    _ if run.was_stopped() => "Stopping…".to_owned(),
                    _ if run.is_young() || progress.boxes == 0 => "Searching…".to_owned(),
                    1.0.. => "Finishing the proof…".to_owned(),
                    done => format!("Searching: {:.0}% done", (100.0 * done).floor()),
                };
                ("◌", visuals.weak_text_color(), text)
            } else if let Some(outcome) = run.outcome() {
                if self.is_verifying() {
                    if ui.button("Stop").on_hover_text("End the check now.").clicked() {
                        self.verifying = None;
                    }
                    ui.spinner();
                    ui.weak("Verifying");
                } else if run.can_be_verified() {
                    Command::Verify.button(ui, true);
                }
                if run.was_stopped() {
                    Command::SearchAgain.button(ui, true);
                }
                effort(ui, outcome.answer.tally().boxes(), outcome.elapsed);
                let statement = outcome.statement.clone();
                match outcome.answer.is_complete() {
                    _ if is_outdated => (
                        "…",
                        visuals.weak_text_color(),
                        format!("For the last valid input, {}. {statement}", run.posed.reading.formula()),
                    ),
                    true => ("✓", theme::proved(&visuals), statement),
                    false => ("⚠", visuals.warn_fg_color, statement),
                }
            } else {
                ("✗", visuals.error_fg_color, "Nothing was proved.".to_owned())
            };
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| sentence(ui, sign, ink, text));
        });
    }
}

/// Two small lines if one is not enough. What still does not fit is in the tooltip.
fn sentence(ui: &mut Ui, sign: &str, ink: Color32, text: String) {
    ui.label(RichText::new(sign).font(theme::bold(15.0)).color(ink));
    let lay_out = |size: f32, rows: usize| {
        let font = FontId::proportional(size);
        let mut job = LayoutJob::simple(text.clone(), font, ui.visuals().text_color(), ui.available_width());
        job.wrap.max_rows = rows;
        ui.painter().layout_job(job)
    };
    let galley = Some(lay_out(14.0, 1)).filter(|galley| !galley.elided).unwrap_or_else(|| lay_out(12.0, 2));
    ui.add(Label::new(galley).selectable(true));
}

fn effort(ui: &mut Ui, boxes: u64, elapsed: Duration) {
    let time = match elapsed.as_secs_f64() {
        seconds @ 1.0.. => format!("{seconds:.1} s"),
        seconds @ 0.01.. => format!("{:.0} ms", 1e3 * seconds),
        seconds => format!("{:.1} ms", 1e3 * seconds),
    };
    let text = if boxes > 1 { format!("{} boxes · {time}", grouped(boxes)) } else { time };
    ui.label(RichText::new(text).small().weak());
}

/// Returns whether it was dismissed.
fn message(ui: &mut Ui, text: &Result<String, String>) -> bool {
    let (sign, ink, text) = match text {
        Ok(text) => ("✓", theme::proved(ui.visuals()), text),
        Err(text) => ("✗", ui.visuals().error_fg_color, text),
    };
    let frame = Frame::popup(ui.style()).inner_margin(10).stroke((1.0, ink));
    let contents = |ui: &mut Ui| {
        ui.label(RichText::new(sign).font(theme::bold(15.0)).color(ink));
        ui.vertical(|ui| {
            ui.set_max_width(560.0);
            ui.add(Label::new(text).wrap().selectable(true));
        });
        ui.small_button("×").accessible_name("Dismiss").clicked()
    };
    frame.show(ui, |ui| ui.horizontal_top(contents).inner).inner
}
