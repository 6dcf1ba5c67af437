//! A plot as plain data, which the window, the CSV and the PNG all show.

use std::collections::HashSet;
use std::io::{self, Write};

use crate::picture::Colour;
use crate::study::digits::{about, superscript};
use crate::words::grouped;

/// Points of a scatter that share a cell of this size would be drawn on top of each other.
const CELL: f64 = 0.004;

#[derive(Clone, Debug)]
pub struct Chart {
    pub title: &'static str,
    /// What to notice, or why there is nothing to see.
    pub note: String,
    pub axes: [Axis; 2],
    pub series: Vec<Curve>,
}

#[derive(Clone, Copy, Debug)]
pub struct Axis {
    pub name: &'static str,
    pub scale: Scale,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    Linear,
    Logarithmic,
    /// For both axes at once: the complex plane, true inside the unit circle, and with each further
    /// unit of distance a power of ten.
    Radial,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlotStyle {
    /// Stacked on the bars of the series before.
    Bars,
    Line,
    Dots,
}

#[derive(Clone, Debug)]
pub struct Curve {
    pub name: String,
    pub colour: Colour,
    pub form: PlotStyle,
    pub values: Vec<[f64; 2]>,
    /// Where the values are drawn, each with the height that a bar would stand on.
    pub places: Vec<([f64; 2], f64)>,
}

impl Scale {
    /// The value at a place on an axis.
    pub fn label(self, place: f64) -> String {
        match self {
            Self::Logarithmic if place.fract() != 0.0 || place.abs() < 3.0 => about(10f64.powf(place)),
            Self::Logarithmic => format!("10{}", superscript(place as i64)),
            _ if place.fract() == 0.0 && (0.0..1e15).contains(&place) => grouped(place as u64),
            _ => about(place),
        }
    }
}

impl Chart {
    pub fn new(title: &'static str, note: impl Into<String>, axes: [(&'static str, Scale); 2]) -> Self {
        Self {
            title,
            note: note.into(),
            axes: axes.map(|(name, scale)| Axis { name, scale }),
            series: Vec::new(),
        }
    }

    pub fn is_radial(&self) -> bool {
        self.axes[0].scale == Scale::Radial
    }

    /// Adds a series, unless it is empty.
    pub fn add(&mut self, name: impl Into<String>, colour: Colour, form: PlotStyle, values: Vec<[f64; 2]>) {
        let mut taken = HashSet::new();
        let places =
            values.iter().map(|&value| self.place(value)).filter(|place| place.iter().all(|x| x.is_finite()));
        let places =
            places.filter(|place| form != PlotStyle::Dots || taken.insert(place.map(|x| (x / CELL) as i64)));
        let places = places.map(|[x, y]| {
            let below = self.series.iter().filter(|series| form == PlotStyle::Bars && series.form == form);
            let base: f64 =
                below.flat_map(|series| &series.values).filter(|bar| bar[0] == x).map(|bar| bar[1]).sum();
            ([x, base + y], base)
        });
        let places = places.collect();
        if !values.is_empty() {
            self.series.push(Curve { name: name.into(), colour, form, values, places });
        }
    }

    fn place(&self, value: [f64; 2]) -> [f64; 2] {
        let size = value[0].hypot(value[1]);
        [0, 1].map(|axis| match self.axes[axis].scale {
            Scale::Logarithmic => value[axis].log10(),
            Scale::Radial if size > 1.0 => value[axis] / size * (1.0 + size.log10()),
            Scale::Linear | Scale::Radial => value[axis],
        })
    }

    /// The inverse of `place`, in words.
    pub fn read(&self, place: [f64; 2]) -> String {
        let size = place[0].hypot(place[1]);
        let stretch = if self.is_radial() && size > 1.0 { 10f64.powf(size - 1.0) / size } else { 1.0 };
        let [x, y] = [0, 1].map(|axis| {
            format!("{}: {}", self.axes[axis].name, self.axes[axis].scale.label(place[axis] * stretch))
        });
        format!("{x}\n{y}")
    }

    /// The least and the greatest place on each axis, with a margin.
    pub fn extent(&self) -> [[f64; 2]; 2] {
        let places = || self.series.iter().flat_map(|series| &series.places).map(|(place, _)| place);
        if self.is_radial() {
            let reach = 1.12 * places().map(|[x, y]| x.hypot(*y)).fold(1.0, f64::max);
            return [[-reach, reach]; 2];
        }
        [0, 1].map(|axis| {
            let is_count = axis == 1 && self.axes[1].scale == Scale::Linear;
            let least = places().map(|place| place[axis]).reduce(f64::min).unwrap_or(0.0);
            let most = places().map(|place| place[axis]).fold(least, f64::max);
            let margin = (0.05 * (most - least)).max(0.6);
            [if is_count { 0.0 } else { least - margin }, most + margin]
        })
    }

    /// The circles of a radial chart, by radius and name. The first is the unit circle.
    pub fn rings(&self) -> Vec<(f64, String)> {
        let count = if self.is_radial() { self.extent()[0][1] as usize } else { 0 };
        let powers = (0..count).step_by(count.div_ceil(5).max(1));
        powers
            .map(|power| (power as f64 + 1.0, format!("size {}", Scale::Logarithmic.label(power as f64))))
            .collect()
    }

    /// One row a value, in full precision.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut table = csv::Writer::from_writer(out);
        table.write_record(["series", self.axes[0].name, self.axes[1].name])?;
        for Curve { name, values, .. } in &self.series {
            values.iter().try_for_each(|[x, y]| table.serialize((name, x, y)))?;
        }
        table.flush()
    }
}
