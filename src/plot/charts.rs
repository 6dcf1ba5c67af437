//! Each plot, made from the plain data of a run.

use num_complex::Complex64;

use super::chart::Scale::{Linear, Logarithmic, Radial};
use super::chart::{Chart, PlotStyle};
use super::sweep::{LONGEST, Trial, Varied};
use super::topic::Topic;
use crate::cycles::Kind;
use crate::picture::{Colour, Palette};
use crate::scene::{Layer, Playhead};
use crate::search::replay::Replay;
use crate::search::{Class, Tally};
use crate::study::Study;
use crate::study::account::Setting;
use crate::study::cycles::{KINDS, look_of};

/// A slow contraction has more levels than a chart has room for.
const MOST_LEVELS: usize = 400;

fn line_colour(index: usize, palette: &Palette) -> Colour {
    let classes = [Class::Disjoint, Class::Deferred, Class::Newton, Class::Derivative];
    palette.layer(Layer::Boxes(classes[index % classes.len()]))
}

/// The boxes that a replay has decided so far.
pub fn tally_at(replay: &Replay, Playhead { order, position }: Playhead) -> Tally {
    let tree = replay.tree();
    let mut tally = Tally::default();
    for node in (0..position).filter_map(|turn| replay.next_box(order, turn)) {
        if let Some(verdict) = tree.verdict(node) {
            tally.count(tree.level(node), verdict);
        }
    }
    tally
}

/// `is_whole` is false if boxes too small for the view were left out.
pub fn levels(study: &dyn Study, tally: &Tally, is_whole: bool, palette: &Palette) -> Chart {
    let note = match is_whole {
        _ if tally.levels.len() > MOST_LEVELS => format!("Only the first {MOST_LEVELS} levels are shown."),
        true => "What became of the boxes at each depth. The bars grow as the timeline plays.".to_owned(),
        false => "Only the boxes that this view can show are counted.".to_owned(),
    };
    let mut chart = Chart::new(Topic::Levels.title(), note, [("level", Linear), ("boxes", Linear)]);
    for class in Class::ALL {
        let counts = (0..MOST_LEVELS)
            .zip(&tally.levels)
            .map(|(level, counts)| [level as f64, counts[class as usize] as f64]);
        let layer = Layer::Boxes(class);
        chart.add(
            &study.key(layer, palette).text,
            palette.layer(layer),
            PlotStyle::Bars,
            counts.filter(|[_, count]| *count > 0.0).collect(),
        );
    }
    chart
}

pub fn sweep(topic: Topic, varied: Varied, methods: &[&str], trials: &[Trial], palette: &Palette) -> Chart {
    let is_time = matches!(topic, Topic::TimeByPeriod | Topic::TimeByTolerance);
    let across = if varied == Varied::Period { ("period", Linear) } else { ("tolerance", Logarithmic) };
    let note = format!(
        "Each point is a whole search, run just now. A line ends early where a search takes over {} s, or \
         needs no boxes.",
        LONGEST.as_secs()
    );
    let mut chart =
        Chart::new(topic.title(), note, [across, (if is_time { "seconds" } else { "boxes" }, Logarithmic)]);
    let value = |trial: &Trial| {
        let x = match trial.setting {
            Setting::Period(period) => f64::from(period),
            Setting::Digits(digits) => 10f64.powi(digits as i32).recip(),
        };
        [x, if is_time { trial.seconds } else { trial.boxes as f64 }]
    };
    for (method, name) in methods.iter().enumerate() {
        let values = trials.iter().filter(|trial| trial.method == method).map(value).collect();
        chart.add(*name, line_colour(method, palette), PlotStyle::Line, values);
    }
    chart
}

pub fn convergence(widths: Vec<(&'static str, Vec<f64>)>, palette: &Palette) -> Chart {
    let note = match widths.len() {
        0 => "There is no solution here whose enclosure can be narrowed in doubles.",
        _ => {
            "One enclosure of the selected row, narrowed step by step. A straight line is linear \
             convergence; one that bends down doubles its digits. Banach’s iteration is drawn only where it \
             contracts."
        }
    };
    let mut chart = Chart::new(Topic::Convergence.title(), note, [("step", Linear), ("width", Logarithmic)]);
    for (index, (name, widths)) in widths.into_iter().enumerate() {
        let values = widths.into_iter().enumerate().map(|(step, width)| [step as f64, width]).collect();
        chart.add(name, line_colour(index, palette), PlotStyle::Line, values);
    }
    chart
}

pub fn multipliers(multipliers: &[(Kind, Complex64)], palette: &Palette) -> Chart {
    let note =
        "A cycle attracts if its multiplier is inside the unit circle. Outside it, distance is logarithmic.";
    let note = if multipliers.is_empty() { "There is no multiplier to show." } else { note };
    let mut chart = Chart::new(Topic::Multipliers.title(), note, [("re", Radial), ("im", Radial)]);
    for kind in KINDS {
        let values = multipliers.iter().filter(|(of, _)| *of == kind).map(|(_, z)| [z.re, z.im]).collect();
        chart.add(kind.name(), look_of(kind, palette).1, PlotStyle::Dots, values);
    }
    chart
}
