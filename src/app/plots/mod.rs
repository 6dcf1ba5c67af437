//! The plots of the present run.

mod widget;

use std::path::Path;
use std::sync::Arc;

use egui::{Button, ComboBox, Context, RichText, Sense, Ui, vec2};

use super::cached::Cached;
use super::canvas::{Look, colour};
use super::command::Command;
use super::pane::Pane;
use super::paths::has_extension;
use crate::export::{ExportError, write_chart};
use crate::picture::Palette;
use crate::plot::sweep::{self, Trial, Varied};
use crate::plot::{Chart, ChartSource, TOPICS, Topic};
use crate::scene::{Playhead, Scene, Style, write_atomically};

/// All that a chart depends on.
#[derive(Clone, PartialEq)]
struct Source {
    topic: Topic,
    style: Style,
    run: u64,
    is_answered: bool,
    selected: Option<usize>,
    /// Which recording, and where in it.
    moment: Option<(u64, Playhead)>,
    trials: usize,
}

#[derive(Default)]
pub struct Plots {
    pub topic: Topic,
    chart: Cached<Source, Arc<Chart>>,
    /// By the run's stamp.
    sweep: Cached<(u64, Varied), Vec<Trial>>,
}

impl Plots {
    pub fn chart(&self) -> Option<&Arc<Chart>> {
        self.chart.latest().filter(|chart| chart.title == self.topic.title())
    }

    pub fn is_busy(&self) -> bool {
        self.chart.is_busy() || self.sweep.is_busy()
    }

    /// Stops what is under way, while the plots are not on show.
    pub fn suspend(&mut self) {
        self.chart = Cached::default();
        if self.sweep.is_busy() {
            self.sweep = Cached::default();
        }
    }

    /// Call once a frame while the plots are on show.
    pub fn update(&mut self, ctx: &Context, pane: &Pane, scene: &Scene) {
        let Scene { timeline, style, selected, .. } = *scene;
        let Some(run) = &pane.run else { return };
        let topic = self.topic;
        let question = run.posed.question.clone();
        let answer = run.answer().cloned();
        // A sweep waits for the search, which would spoil its times.
        if let Some(varied) = topic.varied()
            && run.progress().is_none()
        {
            let question = question.clone();
            self.sweep.stream(ctx, (run.stamp, varied), move |control, deliver| {
                sweep::run(&*question, varied, control, deliver)
            });
        } else {
            self.sweep = Cached::default();
        }
        let trials = self.sweep.current().cloned().unwrap_or_default();

        let replay = if topic == Topic::Levels { run.replay().cloned() } else { None };
        let moment = replay.as_ref().map(|replay| timeline.playhead(replay));
        let palette = Palette::of(style);
        let is_answered = answer.is_some();
        let moment_in = moment.map(|moment| (run.takes, moment));
        let source = Source {
            topic,
            style,
            run: run.stamp,
            is_answered,
            selected,
            moment: moment_in,
            trials: trials.len(),
        };
        let subject = scene.subject.clone();
        self.chart.refresh(ctx, source, move |_| {
            let source = ChartSource {
                study: subject.study(),
                question: &*question,
                answer: answer.as_deref(),
                selected,
                moment: replay.as_deref().zip(moment),
                trials: &trials,
            };
            Arc::new(topic.chart(source, palette))
        });
    }

    pub fn show(&mut self, ui: &mut Ui, look: Look) {
        let has_data = self.chart().is_some_and(|chart| !chart.series.is_empty());
        ui.horizontal(|ui| {
            let list = ComboBox::from_id_salt("plot")
                .width(ui.available_width() - 112.0)
                .selected_text(self.topic.title());
            let list = list.show_ui(ui, |ui| {
                for (topic, title) in TOPICS {
                    ui.selectable_value(&mut self.topic, topic, title);
                }
            });
            list.response.accessible_name("Plot");
            for (command, name) in [(Command::PlotAsCsv, "CSV"), (Command::PlotAsPng, "PNG")] {
                command.attach(ui.add_enabled(has_data, Button::new(name)).accessible_name(command.name()));
            }
        });
        let Some(chart) = self.chart() else { return };
        widget::show(
            ui,
            chart,
            (ui.available_height() - 140.0).min(1.25 * ui.available_width()).max(120.0),
            look.weight,
        );
        legend(ui, chart);
        ui.label(RichText::new(&chart.note).size(12.0).weak());
        if self.sweep.is_busy() {
            ui.horizontal(|ui| {
                ui.weak("Measuring…");
                if ui.button("Stop measuring").clicked() {
                    self.sweep.stop();
                }
            });
        }
    }
}

fn legend(ui: &mut Ui, chart: &Chart) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(10.0, 0.0);
        for series in &chart.series {
            let text = ui.painter().layout_no_wrap(
                series.name.clone(),
                egui::FontId::proportional(12.0),
                ui.visuals().text_color(),
            );
            let entry = ui.allocate_response(vec2(text.size().x + 14.0, 17.0), Sense::hover()).rect;
            ui.painter().circle_filled(entry.left_center() + vec2(5.0, 0.0), 4.5, colour(series.colour));
            ui.painter().galley(
                entry.left_center() + vec2(14.0, -0.5 * text.size().y),
                text,
                ui.visuals().text_color(),
            );
        }
    });
}

/// Writes a CSV file if the name ends so, and else a PNG. `subject` says what was solved.
pub fn export(chart: &Chart, subject: &str, style: Style, path: &Path) -> Result<(), ExportError> {
    write_atomically(path, |out| {
        if has_extension(path, "csv") {
            Ok(chart.write_csv(out)?)
        } else {
            write_chart(out, chart, subject, Palette::of(style))
        }
    })
}
