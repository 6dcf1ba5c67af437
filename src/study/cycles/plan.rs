//! The problem to solve, and the subdivision to draw.

use std::sync::{Arc, OnceLock};

use num_complex::Complex64;

use super::drawing::draw_orbits;
use crate::cycles::{Find, Journal, Period, Problem, Request, Retrace, Solution, Tests};
use crate::formula::Reading;
use crate::holomorphic::Sketch;
use crate::picture::{Key, Marker, Overlay, Palette, label};
use crate::scene::{Layer, Layers};
use crate::search::replay::{Extent, Replay, record};
use crate::search::{Control, Error, Stepper};
use crate::study::question::{Answer, Audience, Question, spelled};

/// A followed period shows several cycles at once if their periods have a common multiple this small.
const LARGEST_COMMON_PERIOD: u32 = 24;

/// A followed period seeks all points only up to this many, so that a drag stays quick.
const MOST_FOLLOWED_POINTS: f64 = 70_000.0;

pub struct Plan {
    /// Its solution is what is certified.
    pub problem: Problem,
    /// When the period follows the parameter the proof needs no subdivision, so one is run at the period that attracts.
    followed: OnceLock<Option<Problem>>,
    /// It replaces that one if the proof finds a period that floating point missed.
    corrected: OnceLock<Option<Problem>>,
    /// Where the search differs from what the controls suggest.
    remarks: Vec<String>,
    /// The hard boxes, once a search has been through them.
    journal: OnceLock<Arc<Journal>>,
}

/// The same request at the period that seems to attract, and about how many solutions that has.
fn pinned(request: &Request) -> (Request, f64) {
    let at = |period| Request { period: Period::Fixed(period), ..request.clone() };
    let Some(f) = Sketch::parse(&request.formula, &request.parameters) else { return (at(1), 1.0) };
    let periods = f.periods();
    let common = (1..=LARGEST_COMMON_PERIOD).find(|n| periods.iter().all(|&period| n.is_multiple_of(period)));
    let period = common.unwrap_or_else(|| periods[0]);
    (at(period), (f.degree() as f64).powf(period.into()))
}

/// The request that is solved. One for all the points of a followed period is pinned, unless they are too many.
pub fn solved(request: &Request) -> Request {
    if request.period == Period::Auto
        && request.find == Find::All
        && let (pinned, solutions) = pinned(request)
        && solutions <= MOST_FOLLOWED_POINTS
    {
        return pinned;
    }
    request.clone()
}

impl Plan {
    pub fn new(request: &Request) -> Result<Self, Error> {
        let mut plan = Self::of(Problem::new(solved(request))?);
        if plan.problem.request().find != request.find {
            plan.remarks
                .push("only attracting cycles are sought, since all are too many; pin the period".into());
        }
        if request.tests != Tests::default() {
            plan.remarks.push("the search is altered under Tests".into());
        }
        Ok(plan)
    }

    pub fn of(problem: Problem) -> Self {
        Self {
            problem,
            followed: OnceLock::new(),
            corrected: OnceLock::new(),
            remarks: Vec::new(),
            journal: OnceLock::new(),
        }
    }

    /// The problem whose subdivision is drawn.
    pub fn subdivided(&self) -> Option<&Problem> {
        let request = self.problem.request();
        if request.period != Period::Auto {
            return Some(&self.problem);
        }
        let guessed = || self.followed.get_or_init(|| Problem::new(pinned(request).0).ok());
        self.corrected.get().unwrap_or_else(guessed).as_ref()
    }

    /// Moves the subdivision of a followed period to the longest one that is proved, if it lacks that.
    fn correct_period(&self, solution: &Solution) {
        let Some(longest) = solution.cycles().last().map(|cycle| cycle.period() as u32) else { return };
        if self.period().is_some_and(|shown| !shown.is_multiple_of(longest)) {
            let request = Request { period: Period::Fixed(longest), ..self.problem.request().clone() };
            self.corrected.get_or_init(|| Problem::new(request).ok());
        }
    }

    /// The step of that subdivision, if it has one.
    pub fn retrace(&self, control: &Control) -> Option<Retrace<'_>> {
        let explorer = self.subdivided()?.equation.explorer(control)?;
        Some(Retrace { explorer, journal: self.journal.get().map(Arc::as_ref) })
    }
}

impl Question for Plan {
    fn solve(&self, control: &Control, audience: Audience) -> Result<Arc<dyn Answer>, Error> {
        let problem = self.problem.clone().drawn(audience.is_drawn);
        let solution = if let Some(feed) = audience.feed
            && let Some(explorer) = problem.equation.explorer(control)
        {
            feed.watch(&explorer.root(), |cell| *cell, |watch| problem.solve_watched(control, Some(watch)))?
        } else {
            problem.solve(control)?
        };
        if !solution.found.journal.is_empty() {
            self.journal.get_or_init(|| solution.found.journal.clone());
        }
        self.correct_period(&solution);
        Ok(Arc::new(solution))
    }

    fn record(&self, extent: &Extent, control: &Control) -> Option<Replay> {
        record(&self.retrace(control)?, |cell| cell.shadow, extent, control)
    }

    fn has_grown(&self) -> bool {
        self.journal.get().is_some() || self.corrected.get().is_some()
    }

    fn reading(&self) -> Reading {
        let mut reading = self.problem.reading().clone();
        reading.warnings.extend_from_slice(&self.remarks);
        reading
    }

    fn heading(&self) -> String {
        let request = self.problem.request();
        let sought = match (request.period, request.find) {
            (Period::Auto, _) => "Attracting cycles of any period".to_owned(),
            (Period::Fixed(n), Find::Attracting) => format!("Attracting cycles of period dividing {n}"),
            (Period::Fixed(n), Find::All) => format!("All cycles of period dividing {n}"),
        };
        let reading = self.problem.reading();
        let through = if reading.ranges.is_empty() { "" } else { " through " };
        let tolerance = spelled(&request.tolerance);
        format!("{}. {sought}{through}{}, tolerance {tolerance}.", reading.formula(), reading.ranges)
    }

    fn period(&self) -> Option<u32> {
        Some(self.subdivided()?.equation.steps())
    }

    fn draw_orbits(&self, overlay: &mut Overlay, start: Option<Complex64>, layers: Layers) {
        if let Some(f) = Sketch::of(self.problem.function()) {
            draw_orbits(overlay, &f, start, layers);
        }
    }

    fn orbit_key(&self, layers: Layers, palette: &Palette) -> Option<Key> {
        layers
            .shows(Layer::Critical)
            .then(|| Key::marker(Marker::Cross, palette.critical, label(Layer::Critical)))
    }
}
