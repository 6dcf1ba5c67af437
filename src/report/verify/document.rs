//! A report as it is written, before anything in it is believed.

use std::collections::BTreeMap;
use std::io::{self, BufReader, Read};

use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::Failure;
use super::decimal::{Decimal, Quotient};
use super::rectangle::{Fraction, Rectangle};
use crate::formula;
use crate::report::{FORMAT, VERSION};
use crate::search::Control;

/// Lower bound, then upper.
pub type Side = [Decimal; 2];

#[derive(Deserialize)]
pub struct Report {
    pub problem: Problem,
    pub complete: bool,
    pub counts: Counts,
    pub cycles: Vec<Cycle>,
    pub clusters: Vec<Cluster>,
    pub unresolved: Vec<Unresolved>,
}

#[derive(Deserialize)]
pub struct Problem {
    pub formula: String,
    pub parameters: BTreeMap<String, String>,
    pub coefficients: Vec<[Quotient; 2]>,
    pub period: Period,
    pub find: Find,
    tolerance: String,
    pub region: Option<Region>,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(try_from = "serde_json::Value")]
pub enum Period {
    Auto,
    Fixed(u32),
}

#[derive(PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Find {
    All,
    Attracting,
}

#[derive(Deserialize)]
pub struct Region {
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
pub struct Cycle {
    pub period: usize,
    pub kind: Kind,
    pub multiplier: Multiplier,
    pub points: Vec<Point>,
    /// The report does not claim a point in the region, only a box that meets it.
    #[serde(default)]
    pub near_edge: bool,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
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
pub struct Point {
    pub re: Side,
    pub im: Side,
    pub real: Option<bool>,
}

#[derive(Deserialize)]
pub struct Cluster {
    pub re: Side,
    pub im: Side,
    pub multiplicity: u32,
    /// Where all its solutions are claimed to coincide.
    pub point: Option<[Quotient; 2]>,
    #[serde(default)]
    pub near_edge: bool,
}

#[derive(Deserialize)]
pub struct Unresolved {
    pub re: Side,
    pub im: Side,
}

/// What every version of every report begins with.
#[derive(Deserialize)]
struct Envelope {
    format: String,
    version: u32,
}

#[derive(Deserialize)]
struct Contents {
    problem: Command,
    #[serde(default)]
    summary: bool,
}

#[derive(Deserialize)]
struct Command {
    command: String,
}

/// Text whose reading fails once the check is stopped.
struct Stoppable<'a> {
    rest: &'a [u8],
    control: &'a Control,
}

impl Read for Stoppable<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.control.proceed().ok_or(io::ErrorKind::Other)?;
        self.rest.read(buffer)
    }
}

fn parse<T: DeserializeOwned>(text: &str, control: &Control) -> Result<T, Failure> {
    let reader = BufReader::new(Stoppable { rest: text.as_bytes(), control });
    serde_json::from_reader(reader).map_err(|error| {
        if error.is_io() {
            Failure::Stopped
        } else {
            Failure::Unreadable(format!("{:.300}", error.to_string()))
        }
    })
}

pub fn read(text: &str, control: &Control) -> Result<Report, Failure> {
    if !text.trim_start().starts_with('{') {
        return Err(Failure::Unreadable("it is not JSON; write one with `solve --format json`".into()));
    }
    let Envelope { format, version } = parse(text, control)?;
    if format != FORMAT {
        return Err(Failure::Unreadable(format!("its format is not \"{FORMAT}\"")));
    } else if version != VERSION {
        let advice = if version > VERSION { "; use a newer Cyclescope" } else { "" };
        return Err(Failure::Unreadable(format!("it has version {version}, not {VERSION}{advice}")));
    }
    let Contents { problem: Command { command }, summary } = parse(text, control)?;
    match command.as_str() {
        "solve" if summary => {
            Err(Failure::Unsupported("it lists no boxes; solve again without --summary".into()))
        }
        "solve" => parse(text, control),
        "fixed" | "roots" | "invert" => Err(Failure::Unsupported(format!(
            "only reports of `solve` can be, and this is one of `{command}`"
        ))),
        _ => Err(Failure::Unreadable("problem.command is no command of Cyclescope".into())),
    }
}

impl TryFrom<serde_json::Value> for Period {
    type Error = &'static str;

    fn try_from(value: serde_json::Value) -> Result<Self, Self::Error> {
        match value.as_u64().map(u32::try_from) {
            Some(Ok(period @ 1..=1_000_000)) => Ok(Self::Fixed(period)),
            _ if value == "auto" => Ok(Self::Auto),
            _ => Err("the period must be \"auto\" or a whole number from 1 to 1000000"),
        }
    }
}

impl Problem {
    pub fn tolerance(&self) -> Result<Fraction, Failure> {
        let tolerance = formula::real_constant(&self.tolerance);
        Ok(tolerance.map_err(|error| Failure::Unreadable(format!("problem.tolerance: {error}")))?.relax())
    }
}

impl Region {
    pub fn rectangle(&self) -> Rectangle {
        Rectangle([&self.re, &self.im].map(|side| side.each_ref().map(Quotient::exact)))
    }
}
