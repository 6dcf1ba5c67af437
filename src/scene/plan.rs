//! What follows from a scene: the problems to solve, the polynomial to draw, the view that fits.

use num_complex::Complex64;

use super::{Approximate, Scene, Slice, Subject, View};
use crate::cycles::{self, Find, Period, Problem, Request};
use crate::formula::{self, Family, Misreading};

/// A followed period shows several cycles at once if their periods have a common multiple this small.
const LARGEST_COMMON_PERIOD: u32 = 24;
/// A followed period seeks all points only up to this many, so that a drag stays quick.
const MOST_FOLLOWED_POINTS: f64 = 70_000.0;
/// Preimages in the last generation that outlines a Julia set.
const OUTLINE_POINTS: usize = 600;
/// Above this degree, finding preimages would keep the window waiting.
const HIGHEST_OUTLINED_DEGREE: usize = 16;

pub struct Plan {
    /// Its solution is what the scene certifies.
    pub problem: Problem,
    /// Its explorer is the subdivision to draw. It differs from `problem` only when the period follows
    /// the parameter: the proof then needs no subdivision, so one is run at the period that attracts.
    pub subdivision: Option<Problem>,
}

impl Plan {
    pub fn new(request: &Request) -> Result<Self, cycles::Error> {
        let (solved, drawn) = settle(request);
        Ok(Self { problem: Problem::new(solved)?, subdivision: Problem::new(drawn).ok() })
    }
}

/// The request to solve, and the one whose subdivision to draw.
pub(super) fn settle(request: &Request) -> (Request, Request) {
    let Some(f) = (request.period == Period::Auto).then(|| approximate(request)).flatten() else {
        return (request.clone(), request.clone());
    };
    let periods: Vec<_> = f.attractors().iter().map(|attractor| attractor.period).collect();
    let common = (1..=LARGEST_COMMON_PERIOD).find(|n| periods.iter().all(|&period| n.is_multiple_of(period)));
    let period = common.unwrap_or_else(|| periods[0]);
    let pinned = Request { period: Period::Fixed(period), ..request.clone() };
    if request.find == Find::All && (f.degree() as f64).powf(period.into()) <= MOST_FOLLOWED_POINTS {
        return (pinned.clone(), pinned);
    }
    (Request { find: Find::Attracting, ..request.clone() }, Request { find: Find::Attracting, ..pinned })
}

impl Scene {
    /// `None` if the subject is not a polynomial.
    pub fn plan(&self) -> Option<Result<Plan, cycles::Error>> {
        self.request().map(Plan::new)
    }

    /// Says what is wrong with the subject, if anything.
    pub fn check(&self) -> Result<(), cycles::Error> {
        match &self.subject {
            Subject::Polynomial(request) => Problem::new(request.clone()).map(drop),
            Subject::Map(map) => map.plan().map(drop),
        }
    }

    /// The polynomial in doubles. `None` if it is faulty or has no Julia set.
    pub fn approximate(&self) -> Option<Approximate> {
        approximate(self.request()?)
    }

    /// The names that the parameter plane can vary.
    pub fn parameter_names(&self) -> Vec<String> {
        let family =
            self.request().and_then(|request| Family::read(&request.formula, &request.parameters).ok());
        family.map(|family| family.free_parameters()).unwrap_or_default()
    }

    /// The name that it does vary. `None` if the formula has no parameter.
    pub fn varied(&self) -> Option<String> {
        let names = self.parameter_names();
        self.varying.clone().filter(|name| names.contains(name)).or(names.last().cloned())
    }

    /// The varied parameter's value.
    pub fn parameter(&self) -> Option<Complex64> {
        let varied = self.varied()?;
        let (_, text) = self.request()?.parameters.iter().rfind(|(name, _)| *name == varied)?;
        Some(formula::constant(text).ok()?.approximate())
    }

    /// Gives the varied parameter a value. The scene is then no longer the one that its title named.
    pub fn set_parameter(&mut self, text: String) {
        let (Some(varied), Some(request)) = (self.varied(), self.request_mut()) else { return };
        match request.parameters.iter_mut().rfind(|(name, _)| *name == varied) {
            Some((_, value)) => *value = text,
            None => request.parameters.push((varied, text)),
        }
        self.title.clear();
        self.note.clear();
    }

    /// The view of the dynamical plane: the chosen one, or one that fits.
    pub fn framing(&self) -> View {
        let fitted = || match &self.subject {
            Subject::Polynomial(request) => {
                let region = request.region.as_deref().and_then(region_view);
                region.or_else(|| approximate(request).map(|f| julia_view(&f)))
            }
            Subject::Map(map) => map.plan().ok().map(|plan| plan.framing()),
        };
        self.view.or_else(fitted).unwrap_or(View::new(Complex64::ZERO, 2.0))
    }
}

impl Approximate {
    /// `None` if the formula is faulty or has no Julia set.
    pub fn parse(formula: &str, parameters: &[(String, String)]) -> Option<Self> {
        let polynomial = Family::read(formula, parameters).ok()?.polynomial().ok()?;
        Some(Self { coefficients: polynomial.approximate() }).filter(Self::is_drawable)
    }
}

impl Slice {
    /// `fixed` gives the values of the parameters other than `varied`.
    pub fn parse(formula: &str, varied: &str, fixed: &[(String, String)]) -> Result<Self, Misreading> {
        // Any value will do to make it a name.
        let values = [fixed, &[(varied.to_owned(), "0".to_owned())]].concat();
        Ok(Self { varying: Family::read(formula, &values)?.varying(varied)? })
    }
}

fn approximate(request: &Request) -> Option<Approximate> {
    Approximate::parse(&request.formula, &request.parameters)
}

fn region_view(region: &str) -> Option<View> {
    let ends = |range: &str| {
        let [low, high] = formula::range(range).ok()?;
        Some([low.exact().ok()?, high.exact().ok()?].map(|end| end.approximate().re))
    };
    let (re, im) = region.split_once(',')?;
    let ([left, right], [bottom, top]) = (ends(re)?, ends(im)?);
    Some(View::around([left, bottom, right, top]))
}

/// Preimages of an escaping point close in on the Julia set from outside, and reach its tips first.
fn julia_view(f: &Approximate) -> View {
    let radius = f.escape_radius();
    if f.degree() > HIGHEST_OUTLINED_DEGREE {
        return View::new(Complex64::ZERO, 0.7 * radius);
    }
    let mut points = vec![Complex64::new(0.6, 0.8) * radius];
    while points.len() * f.degree() <= OUTLINE_POINTS {
        points = points.iter().flat_map(|&w| f.preimages(w)).collect();
    }
    let nothing = [f64::MAX, f64::MAX, f64::MIN, f64::MIN];
    View::around(points.iter().fold(nothing, |[left, bottom, right, top], z| {
        [left.min(z.re), bottom.min(z.im), right.max(z.re), top.max(z.im)]
    }))
}
