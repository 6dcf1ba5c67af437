//! The discs that a cycle's proof starts from. Nothing is proved of them, so a poor choice costs only time.

use super::evaluator::Evaluator;
use crate::holomorphic::{Chart, Charted, Local};
use crate::number::{Circular, Size};

/// A radius, in roundings of the orbit's largest point. Most cycles are then proved by the first step of Newton's method.
const ROOM: f64 = 96.0;
/// A point that is this many times smaller than the largest gets less room, so that its disc stays small beside it.
const SPREAD: f64 = 32.0;

/// Small discs about the orbit of `steps` points near the guess, and the chart of each.
pub fn discs_along<E: Circular>(
    f: &Evaluator<E>,
    guess: &Charted<E>,
    steps: usize,
) -> Option<(Vec<E>, Vec<Chart>)> {
    let one = E::point(1.0, 0.0);
    let mut discs = Vec::with_capacity(steps);
    let mut charts = Vec::with_capacity(steps);
    let mut derivatives = Vec::with_capacity(steps);
    let mut z = guess.with(guess.at.centre());
    let mut derivative = one.clone();
    let mut largest = E::Size::of(0.0);
    for k in 0..steps {
        f.proceed(k)?;
        if f.has_lost(&z.at, z.chart) {
            return None;
        }
        largest = largest.or_more(z.at.upper());
        let passage = if k + 1 < steps { f.passage(&z) } else { [z.chart, guess.chart] };
        let Local { value, slope } = f.local(&z.at, passage)?;
        let next_derivative = derivative.times(&slope).centre();
        charts.push(z.chart);
        discs.push(z.at);
        derivatives.push(derivative);
        z = Charted { chart: passage[1], at: value.centre() };
        derivative = next_derivative;
    }

    // Newton's step for the first point moves point k by (f^k)′ times as much.
    let step = z.at.minus(&discs[0]).times(&one.minus(&derivative).recip()?);
    let share = f.roundoff * Size::of(ROOM);
    for (k, (disc, derivative)) in discs.iter_mut().zip(&derivatives).enumerate() {
        f.proceed(k)?;
        let most = disc.upper() * Size::of(SPREAD);
        let size = if most < largest { most } else { largest };
        *disc = disc.plus(&step.times(derivative)).with_radius(size * share);
    }
    Some((discs, charts))
}
