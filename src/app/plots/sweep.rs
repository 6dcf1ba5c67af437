//! Solving the same problem again and again, by each method, as the period or the tolerance varies.

use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::Context;

use crate::app::explain::Setting;
use crate::app::job::Job;
use crate::app::question::Question;
use crate::search::Control;

/// A method's line ends with the last search that took less than this.
pub const LONGEST: Duration = Duration::from_secs(2);
/// Quick searches are repeated for this long, and the best time counts.
const REPEATS_FOR: Duration = Duration::from_millis(15);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Varied {
    Period,
    Tolerance,
}

#[derive(Clone, Copy, Debug)]
pub struct Trial {
    pub method: usize,
    pub setting: Setting,
    pub boxes: u64,
    pub seconds: f64,
}

/// Dropping a sweep stops it.
pub struct Sweep {
    /// The run's stamp, and what varies.
    pub of: (u64, Varied),
    pub trials: Vec<Trial>,
    job: Job<Trial>,
}

impl Sweep {
    pub fn start(ctx: &Context, question: Arc<dyn Question>, of: (u64, Varied)) -> Self {
        let settings: Vec<_> = match of.1 {
            Varied::Period => (1..=20).map(Setting::Period).collect(),
            Varied::Tolerance => (2..=14).map(Setting::Digits).collect(),
        };
        let job = Job::stream(ctx, move |control, outbox| {
            let mut methods: Vec<_> = (0..question.methods().len()).collect();
            for setting in settings {
                methods.retain(|&method| {
                    measure(&*question, method, setting, control).map(|trial| outbox.send(trial)).is_some()
                });
            }
        });
        Self { of, trials: Vec::new(), job }
    }

    pub fn collect(&mut self) {
        self.trials.extend(std::iter::from_fn(|| self.job.poll()));
    }

    pub fn is_running(&self) -> bool {
        self.job.is_running()
    }

    pub fn stop(&self) {
        self.job.control().stop();
    }
}

fn measure(question: &dyn Question, method: usize, setting: Setting, control: &Control) -> Option<Trial> {
    let (begun, mut seconds) = (Instant::now(), f64::INFINITY);
    loop {
        let start = Instant::now();
        let boxes = question.trial(method, setting, &control.clone().with_time_limit(LONGEST))?;
        seconds = seconds.min(start.elapsed().as_secs_f64());
        if begun.elapsed() > REPEATS_FOR {
            return Some(Trial { method, setting, boxes, seconds });
        }
    }
}
