//! The fields of a scene file, kept apart from `Scene` so that either can change without the other.

use std::collections::BTreeMap;

use num_complex::Complex64;
use serde::{Deserialize, Serialize};

use super::stored_families::{StoredCells, StoredCentres};
use super::{
    Appearance, Comparison, Figure, Inspected, Layers, Moment, Outlook, PictureSize, Planes, Rays,
    RealSubject, Scene, Style, Subject, Timeline, View,
};
use crate::cycles::{Find, Method, Period, Request, Tests};

/// The highest iteration limit that can be chosen.
pub const MOST_ITERATIONS: u32 = 1_000_000;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredScene {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    title: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    note: String,
    #[serde(default)]
    style: Style,
    #[serde(default)]
    layers: Layers,
    iterations: Option<u32>,
    orbit: Option<[f64; 2]>,
    #[serde(default, skip_serializing_if = "is_default")]
    proved: bool,
    compare: Option<Comparison>,
    polynomial: Option<StoredRequest>,
    map: Option<RealSubject>,
    centres: Option<StoredCentres>,
    cells: Option<StoredCells>,
    view: Option<View>,
    #[serde(default, skip_serializing_if = "is_default")]
    parameter_plane: ParameterPlane,
    #[serde(default, skip_serializing_if = "is_default")]
    rays: Rays,
    #[serde(default, skip_serializing_if = "is_default")]
    appearance: Appearance,
    inspect: Option<Inspected>,
    #[serde(default)]
    figure: StoredFigure,
}

#[derive(Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct StoredFigure {
    planes: Option<Planes>,
    size: PictureSize,
    caption: bool,
    legend: bool,
    selected: Option<usize>,
    moment: Option<Moment>,
}

impl Default for StoredFigure {
    fn default() -> Self {
        let Figure { size, caption, legend, .. } = Figure::default();
        Self { planes: None, size, caption, legend, selected: None, moment: None }
    }
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ParameterPlane {
    varying: Option<String>,
    value: Option<String>,
    critical: Option<usize>,
    #[serde(default, skip_serializing_if = "is_default")]
    proved: bool,
    view: Option<View>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredRequest {
    formula: String,
    period: Option<StoredPeriod>,
    #[serde(with = "FindName", default = "attracting")]
    find: Find,
    tolerance: Option<String>,
    region: Option<String>,
    #[serde(with = "MethodName", default = "discs")]
    method: Method,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    parameters: BTreeMap<String, String>,
    #[serde(with = "StoredTests", default, skip_serializing_if = "is_default")]
    tests: Tests,
}

fn attracting() -> Find {
    Find::Attracting
}

fn discs() -> Method {
    Method::Discs
}

#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "the period must be a positive whole number or \"auto\"")]
enum StoredPeriod {
    Fixed(u32),
    Word(Auto),
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Auto {
    Auto,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Find", rename_all = "lowercase")]
enum FindName {
    All,
    Attracting,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Method", rename_all = "lowercase")]
enum MethodName {
    Discs,
    #[serde(alias = "rectangles")]
    Poster,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Tests", default = "Tests::default", deny_unknown_fields)]
struct StoredTests {
    escape: bool,
    derivative: bool,
    banach: bool,
    newton: bool,
    lambda: f64,
}

impl From<Request> for StoredRequest {
    fn from(request: Request) -> Self {
        let Request { formula, parameters, period, find, tolerance, region, method, tests } = request;
        let period = Some(match period {
            Period::Auto => StoredPeriod::Word(Auto::Auto),
            Period::Fixed(period) => StoredPeriod::Fixed(period),
        });
        let parameters = parameters.into_iter().collect();
        Self { formula, period, find, tolerance: Some(tolerance), region, method, parameters, tests }
    }
}

impl From<StoredRequest> for Request {
    fn from(stored: StoredRequest) -> Self {
        let usual = Self::new(stored.formula);
        Self {
            parameters: stored.parameters.into_iter().collect(),
            period: match stored.period {
                Some(StoredPeriod::Fixed(period)) => Period::Fixed(period),
                _ => Period::Auto,
            },
            find: stored.find,
            tolerance: stored.tolerance.unwrap_or(usual.tolerance),
            region: stored.region,
            method: stored.method,
            tests: stored.tests,
            ..usual
        }
    }
}

impl From<Scene> for StoredScene {
    fn from(scene: Scene) -> Self {
        // A name is left over when the formula is edited.
        let varying = scene.chosen_to_vary();
        let [parameters_proved, proved] = scene.proved;
        let Figure { planes, size, caption, legend } = scene.figure;
        let mut stored = Self {
            proved,
            polynomial: None,
            map: None,
            centres: None,
            cells: None,
            title: scene.title,
            compare: scene.comparison,
            inspect: scene.inspected,
            note: scene.note,
            style: scene.style,
            appearance: scene.appearance,
            rays: scene.rays,
            layers: scene.layers,
            iterations: scene.iterations,
            orbit: scene.orbit.map(|z| [z.re, z.im]),
            view: scene.view,
            parameter_plane: ParameterPlane {
                varying,
                value: scene.parameter_value,
                critical: scene.critical,
                proved: parameters_proved,
                view: scene.parameter_view,
            },
            figure: StoredFigure {
                planes: Some(planes),
                size,
                caption,
                legend,
                selected: scene.selected,
                moment: scene.timeline.moment(),
            },
        };
        match scene.subject {
            Subject::Cycles(request) => stored.polynomial = Some(request.into()),
            Subject::Real(real) => stored.map = Some(real),
            Subject::Centres(request) => stored.centres = Some(request.into()),
            Subject::Cells(request) => stored.cells = Some(request.into()),
        }
        stored
    }
}

impl TryFrom<StoredScene> for Scene {
    type Error = String;

    fn try_from(stored: StoredScene) -> Result<Self, String> {
        let tables = [
            stored.polynomial.map(|request| ("[polynomial]", Subject::Cycles(request.into()))),
            stored.map.map(|map| ("[map]", Subject::Real(map))),
            stored.centres.map(|request| ("[centres]", Subject::Centres(request.into()))),
            stored.cells.map(|request| ("[cells]", Subject::Cells(request.into()))),
        ];
        let mut tables = tables.into_iter().flatten();
        let (table, subject) = tables.next().ok_or(
            "the scene has no [polynomial] or [map] table, nor [centres] or [cells], to say what is solved",
        )?;
        if let Some((other, _)) = tables.next() {
            return Err(format!("the scene has both a {table} and a {other} table; keep one"));
        }
        if let Some(value) = &stored.parameter_plane.value {
            if subject.varying_family().is_none() {
                return Err(
                    "`value` is for a parameter that is sought; put any other among the `parameters`".into(),
                );
            }
            crate::formula::closed_form(value)
                .map_err(|error| format!("the parameter plane’s `value`: {error}"))?;
        }
        if (stored.proved || stored.parameter_plane.proved) && !subject.has_parameter_plane() {
            return Err("only a complex map has a `proved` picture".into());
        }
        if stored.compare.is_some() && !matches!(subject, Subject::Cycles(_)) {
            return Err("only the cycles of a complex map have a second search to `compare`".into());
        }
        if !stored.rays.is_empty() && !subject.has_parameter_plane() {
            return Err("only a complex map has [rays]".into());
        }
        if stored.parameter_plane.critical == Some(0) {
            return Err("the `critical` points are counted from 1".into());
        }
        if stored.iterations.is_some_and(|limit| !(1..=MOST_ITERATIONS).contains(&limit)) {
            return Err(format!("`iterations` must be from 1 to {MOST_ITERATIONS}"));
        }
        let is_curved = |view: Option<View>| view.is_some_and(|view| view.outlook != Outlook::Plane);
        if is_curved(stored.parameter_plane.view) || is_curved(stored.view) && !subject.has_sphere() {
            return Err(
                "only the dynamical plane of a complex map can be seen as `inverse` or as a `sphere`".into(),
            );
        }
        if stored.orbit.iter().flatten().any(|x| !x.is_finite()) {
            return Err("`orbit` must be two finite numbers".into());
        }
        if stored.figure.moment.is_some_and(|moment| !(0.0..=1.0).contains(&moment.time)) {
            return Err("the `time` of the figure's moment must be from 0 to 1".into());
        }
        let StoredFigure { planes, size, caption, legend, selected, moment } = stored.figure;
        let planes = planes.unwrap_or(Planes::only(subject.plane()));
        let mut timeline = Timeline::default();
        timeline.cue(moment);
        Ok(Self {
            title: stored.title,
            comparison: stored.compare,
            inspected: stored.inspect,
            note: stored.note,
            subject,
            view: stored.view,
            varying: stored.parameter_plane.varying,
            parameter_value: stored.parameter_plane.value,
            proved: [stored.parameter_plane.proved, stored.proved],
            parameter_view: stored.parameter_plane.view,
            layers: stored.layers,
            iterations: stored.iterations,
            orbit: stored.orbit.map(|[re, im]| Complex64::new(re, im)),
            style: stored.style,
            appearance: stored.appearance,
            rays: stored.rays,
            critical: stored.parameter_plane.critical,
            figure: Figure { planes, size, caption, legend },
            selected,
            timeline,
        })
    }
}
