//! A report as it is written, before anything in it is believed.

use std::collections::BTreeMap;
use std::io::{self, BufReader, Read};

use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::centres::CentresReport;
use super::decimal::{Fraction, Quotient, Side};
use super::outcome::VerifyError;
use super::rectangle::Rectangle;
use crate::formula;
use crate::report::{CELLS_FORMAT, CENTRES_FORMAT, FORMAT, RAY_FORMAT, VERSION};
use crate::search::Control;

#[derive(Deserialize)]
pub struct Report {
    pub problem: StatedProblem,
    pub complete: bool,
    pub counts: Counts,
    pub cycles: Vec<ListedCycle>,
    pub clusters: Vec<ListedCluster>,
    pub unresolved: Vec<ListedBox>,
}

#[derive(Deserialize)]
pub struct StatedProblem {
    pub formula: String,
    pub parameters: BTreeMap<String, String>,
    /// Only a polynomial with rational coefficients has these. Any other map has its degree.
    pub coefficients: Option<Vec<[Quotient; 2]>>,
    pub degree: Option<usize>,
    pub period: StatedPeriod,
    pub find: StatedFind,
    pub tolerance: String,
    pub region: Option<StatedRegion>,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(try_from = "serde_json::Value")]
pub enum StatedPeriod {
    Auto,
    Fixed(u32),
}

#[derive(PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum StatedFind {
    All,
    Attracting,
}

#[derive(Deserialize)]
pub struct StatedRegion {
    re: [Quotient; 2],
    im: [Quotient; 2],
}

#[derive(Deserialize)]
pub struct Counts {
    pub points: usize,
    pub cycles: usize,
    pub clusters: usize,
    pub unresolved: usize,
}

#[derive(Deserialize)]
pub struct ListedCycle {
    pub period: usize,
    pub kind: StatedKind,
    pub multiplier: Multiplier,
    pub points: Vec<ListedPoint>,
    /// The report does not claim a point in the region, only a box that meets it.
    #[serde(default)]
    pub near_edge: bool,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum StatedKind {
    Attracting,
    Repelling,
    Indifferent,
    Undecided,
}

#[derive(Deserialize)]
pub struct Multiplier {
    pub re: Side,
    pub im: Side,
}

#[derive(Deserialize)]
pub struct ListedPoint {
    re: Option<Side>,
    im: Option<Side>,
    #[serde(default)]
    infinity: bool,
    pub real: Option<bool>,
}

#[derive(Deserialize)]
pub struct ListedCluster {
    re: Option<Side>,
    im: Option<Side>,
    #[serde(default)]
    infinity: bool,
    pub multiplicity: u32,
    /// Where all its solutions are claimed to coincide.
    pub point: Option<[Quotient; 2]>,
    #[serde(default)]
    pub near_edge: bool,
}

#[derive(Deserialize)]
pub struct ListedBox {
    re: Option<Side>,
    im: Option<Side>,
    #[serde(default)]
    infinity: bool,
}

macro_rules! has_a_place {
    ($($entry:ty),*) => {$(
        impl $entry {
            /// The real and imaginary sides of its box. `None` at infinity.
            pub fn sides(&self) -> Option<(&Side, &Side)> {
                self.re.as_ref().zip(self.im.as_ref())
            }

            fn has_one_place(&self) -> bool {
                self.re.is_none() == self.infinity && self.im.is_none() == self.infinity
            }
        }
    )*};
}

has_a_place!(ListedPoint, ListedCluster, ListedBox);

fn with_places(report: Report) -> Result<Report, VerifyError> {
    let mut points = report.cycles.iter().flat_map(|cycle| &cycle.points);
    let is_whole = points.all(ListedPoint::has_one_place)
        && report.clusters.iter().all(ListedCluster::has_one_place)
        && report.unresolved.iter().all(ListedBox::has_one_place);
    if !is_whole {
        return Err(VerifyError::Unreadable("each entry needs either `re` and `im`, or `infinity`".into()));
    }
    Ok(report)
}

/// What every version of every report begins with.
#[derive(Deserialize)]
struct Envelope {
    format: String,
    version: u32,
}

#[derive(Deserialize)]
struct Contents {
    problem: StatedCommand,
    #[serde(default)]
    summary: bool,
}

#[derive(Deserialize)]
struct StatedCommand {
    command: String,
}

/// Text whose reading fails once the check is stopped.
struct StoppableText<'a> {
    rest: &'a [u8],
    control: &'a Control,
}

impl Read for StoppableText<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.control.proceed().ok_or(io::ErrorKind::Other)?;
        self.rest.read(buffer)
    }
}

fn parse<T: DeserializeOwned>(text: &str, control: &Control) -> Result<T, VerifyError> {
    let reader = BufReader::new(StoppableText { rest: text.as_bytes(), control });
    serde_json::from_reader(reader).map_err(|error| {
        if error.is_io() {
            VerifyError::Stopped
        } else {
            VerifyError::Unreadable(format!("{:.300}", error.to_string()))
        }
    })
}

pub enum Document {
    Cycles(Report),
    Centres(CentresReport),
}

pub fn read(text: &str, control: &Control) -> Result<Document, VerifyError> {
    if !text.trim_start().starts_with('{') {
        return Err(VerifyError::Unreadable("it is not JSON; write one with `solve --format json`".into()));
    }
    let Envelope { format, version } = parse(text, control)?;
    if format == RAY_FORMAT {
        return Err(VerifyError::Unsupported(
            "a ray is traced in floating point, and claims no proof".into(),
        ));
    } else if ![FORMAT, CENTRES_FORMAT, CELLS_FORMAT].contains(&format.as_str()) {
        return Err(VerifyError::Unreadable(format!("its format is not \"{FORMAT}\"")));
    } else if version != VERSION {
        let advice = if version > VERSION { "; use a newer Cyclescope" } else { "" };
        return Err(VerifyError::Unreadable(format!("it has version {version}, not {VERSION}{advice}")));
    }
    let Contents { problem: StatedCommand { command }, summary } = parse(text, control)?;
    match command.as_str() {
        "solve" | "centres" if summary => {
            Err(VerifyError::Unsupported("it lists no boxes; solve again without --summary".into()))
        }
        "solve" if format == FORMAT => with_places(parse(text, control)?).map(Document::Cycles),
        "centres" if format == CENTRES_FORMAT => parse(text, control).map(Document::Centres),
        "fixed" | "roots" | "invert" | "classify" => Err(VerifyError::Unsupported(format!(
            "only reports of `solve` and `centres` can be, and this is one of `{command}`"
        ))),
        _ => Err(VerifyError::Unreadable("problem.command is no command that writes this format".into())),
    }
}

impl TryFrom<serde_json::Value> for StatedPeriod {
    type Error = &'static str;

    fn try_from(value: serde_json::Value) -> Result<Self, Self::Error> {
        match value.as_u64().map(u32::try_from) {
            Some(Ok(period @ 1..=1_000_000)) => Ok(Self::Fixed(period)),
            _ if value == "auto" => Ok(Self::Auto),
            _ => Err("the period must be \"auto\" or a whole number from 1 to 1000000"),
        }
    }
}

impl StatedRegion {
    pub fn rectangle(&self) -> Rectangle {
        Rectangle([&self.re, &self.im].map(|side| side.each_ref().map(Quotient::exact)))
    }
}

pub fn tolerance(text: &str) -> Result<Fraction, VerifyError> {
    let tolerance = formula::real_constant(text);
    Ok(tolerance.map_err(|error| VerifyError::Unreadable(format!("problem.tolerance: {error}")))?.relax())
}
