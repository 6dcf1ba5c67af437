//! Solving the same problem again and again, by each method, as the period or the tolerance varies.

use std::time::{Duration, Instant};

use crate::search::Control;
use crate::study::Question;
use crate::study::account::Setting;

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

/// Delivers all the trials so far after each one.
pub fn run(question: &dyn Question, varied: Varied, control: &Control, deliver: &dyn Fn(Vec<Trial>)) {
    let settings: Vec<_> = match varied {
        Varied::Period => (1..=20).map(Setting::Period).collect(),
        Varied::Tolerance => (2..=14).map(Setting::Digits).collect(),
    };
    let mut methods: Vec<_> = (0..question.methods().len()).collect();
    let mut trials = Vec::new();
    for setting in settings {
        methods.retain(|&method| {
            let Some(trial) = measure(question, method, setting, control) else { return false };
            trials.push(trial);
            deliver(trials.clone());
            true
        });
    }
}

fn measure(question: &dyn Question, method: usize, setting: Setting, control: &Control) -> Option<Trial> {
    let begun = Instant::now();
    let mut seconds = f64::INFINITY;
    loop {
        let start = Instant::now();
        let boxes = question.trial(method, setting, &control.clone().with_time_limit(LONGEST))?;
        seconds = seconds.min(start.elapsed().as_secs_f64());
        if begun.elapsed() > REPEATS_FOR {
            return Some(Trial { method, setting, boxes, seconds });
        }
    }
}
