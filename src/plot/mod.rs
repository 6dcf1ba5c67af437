//! The plots of a run, as plain data that the window, the files and the handouts all show.

mod chart;
mod charts;
pub mod sweep;
mod topic;

pub use chart::{Axis, Chart, Curve, PlotStyle};
pub use topic::{TOPICS, Topic};

use crate::picture::Palette;
use crate::scene::Playhead;
use crate::search::replay::Replay;
use crate::study::{Answer, Question, Study};
use sweep::Trial;

/// What a chart is made from.
pub struct ChartSource<'a> {
    pub study: &'a dyn Study,
    pub question: &'a dyn Question,
    pub answer: Option<&'a dyn Answer>,
    pub selected: Option<usize>,
    pub moment: Option<(&'a Replay, Playhead)>,
    /// Of a sweep.
    pub trials: &'a [Trial],
}

impl Topic {
    pub fn chart(
        self,
        ChartSource { study, question, answer, selected, moment, trials }: ChartSource,
        palette: &Palette,
    ) -> Chart {
        match (self.varied(), self) {
            (Some(varied), _) => charts::sweep(self, varied, &question.methods(), trials, palette),
            (_, Self::Convergence) => charts::convergence(
                answer.map(|answer| answer.narrowing(selected)).unwrap_or_default(),
                palette,
            ),
            (_, Self::Multipliers) => {
                charts::multipliers(&answer.map(|answer| answer.multipliers()).unwrap_or_default(), palette)
            }
            // The search's own count has the boxes that a recording leaves out.
            _ => match (moment, answer.filter(|answer| answer.tally().boxes() > 0)) {
                (Some((replay, at)), answer) if at.position < replay.boxes() || answer.is_none() => {
                    charts::levels(study, &charts::tally_at(replay, at), replay.is_whole(), palette)
                }
                (_, answer) => charts::levels(
                    study,
                    &answer.map(|answer| answer.tally().clone()).unwrap_or_default(),
                    true,
                    palette,
                ),
            },
        }
    }
}
