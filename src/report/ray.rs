//! The report of `ray`. Nothing in it is a bound, so its numbers are plain.

use std::io::{self, Write};

use serde_json::json;

use super::{Format, RAY_FORMAT, VERSION, json, write_reading};
use crate::formula::{FamilyText, Reading};
use crate::holomorphic::rays::{AngleOrbit, Ending, Ray};

pub struct RayReport<'a> {
    pub family: &'a FamilyText,
    pub reading: &'a Reading,
    pub ray: &'a Ray,
    pub orbit: &'a AngleOrbit,
    /// About the angle and the landing.
    pub sentences: [&'a str; 2],
    pub certified: Option<&'a str>,
}

impl RayReport<'_> {
    /// A summary leaves out the points.
    pub fn write(&self, format: Format, summary: bool, out: &mut impl Write) -> io::Result<()> {
        let points = if summary { &[][..] } else { &self.ray.points };
        match format {
            Format::Json => self.write_json(summary, out),
            Format::Csv => {
                writeln!(out, "kind,re,im")?;
                for z in points {
                    writeln!(out, "point,{:e},{:e}", z.re, z.im)?;
                }
                match self.ray.ending.landing() {
                    Some(z) => writeln!(out, "lands,{:e},{:e}", z.re, z.im),
                    None => Ok(()),
                }
            }
            Format::Table => {
                write_reading(self.reading, out)?;
                points.iter().try_for_each(|z| writeln!(out, "{:>24.15e} {:>24.15e}", z.re, z.im))?;
                let [angle, landing] = self.sentences;
                writeln!(
                    out,
                    "{}{angle}\nThe ray is floating point, and not proved. {landing}",
                    if summary { "" } else { "\n" }
                )?;
                self.certified.iter().try_for_each(|sentence| writeln!(out, "{sentence}"))
            }
        }
    }

    fn write_json(&self, summary: bool, out: &mut impl Write) -> io::Result<()> {
        let FamilyText { formula, parameters, vary } = self.family;
        let problem = json!({
            "formula": formula,
            "parameters": json::values(parameters),
            "vary": vary,
            "angle": self.ray.angle.to_string(),
        });
        let breaks = if let Ending::Breaks(z) = self.ray.ending { Some([z.re, z.im]) } else { None };
        write!(out, "{{\n  \"format\": \"{RAY_FORMAT}\", \"version\": {VERSION}")?;
        for (name, value) in [
            ("problem", problem),
            ("proved", json!(false)),
            ("period", json!(self.orbit.period())),
            ("preperiod", json!(self.orbit.preperiod)),
            ("lands", json!(self.ray.ending.landing().map(|z| [z.re, z.im]))),
            ("breaks", json!(breaks)),
            ("certified", json!(self.certified)),
        ] {
            write!(out, ",\n  \"{name}\": {value}")?;
        }
        if summary {
            return json::close_summary(out);
        }
        let points: Vec<_> = self.ray.points.iter().map(|z| json!([z.re, z.im]).to_string()).collect();
        writeln!(out, ",\n  \"points\": [\n    {}\n  ]\n}}", points.join(",\n    "))
    }
}
