//! A chart as a figure.

use std::io::Write;

use image::RgbaImage;
use tiny_skia::PixmapMut;

use super::paint::paint;
use super::raster::write_png;
use super::{ExportError, Task};
use crate::picture::{Colour, Drawing, Palette, Shape, Stroke, Text, round_step};
use crate::plot::{Axis, Chart, Curve, PlotStyle};
use crate::scene::CanvasPoint;

/// In points.
pub(super) const SIZE: [f32; 2] = [960.0, 600.0];
/// Pixels a point, in a PNG.
const SCALE: f32 = 2.0;
/// The plotting area: left, top, right and bottom. The legend stands to its right.
const AREA: [f32; 4] = [92.0, 96.0, 740.0, 536.0];

struct ChartFigure<'a> {
    palette: &'a Palette,
    area: [f32; 4],
    extent: [[f64; 2]; 2],
    shapes: Drawing,
}

/// `subject` says what was solved.
pub fn write_chart(
    out: &mut dyn Write,
    chart: &Chart,
    subject: &str,
    palette: &Palette,
) -> Result<(), ExportError> {
    let [width, height] = SIZE.map(|side| (side * SCALE) as u32);
    let mut image = RgbaImage::from_pixel(width, height, palette.paper.into());
    if let Some(pixmap) = PixmapMut::from_bytes(&mut image, width, height) {
        paint(pixmap, [0, 0], SCALE, &drawing(chart, subject, palette), &Task::default())?;
    }
    write_png(out, image)
}

pub(super) fn drawing(chart: &Chart, subject: &str, palette: &Palette) -> Drawing {
    let [left, top, right, bottom] = AREA;
    let inset = if chart.is_radial() { 0.5 * (right - left - (bottom - top)) } else { 0.0 };
    let area = [left + inset, top, right - inset, bottom];
    let mut figure = ChartFigure { palette, area, extent: chart.extent(), shapes: Drawing::new() };
    figure.write([24.0, 26.0], [0.0, 0.5], 19.0, chart.title);
    // A long formula is set smaller, to stay on the page.
    figure.write([24.0, 50.0], [0.0, 0.5], (1500.0 / subject.chars().count() as f32).min(12.5), subject);
    if chart.is_radial() {
        figure.rings(chart);
    } else {
        figure.grid(chart.axes);
    }
    for (row, series) in chart.series.iter().enumerate() {
        figure.series(series);
        let y = top + 8.0 + 24.0 * row as f32;
        figure.fill(vec![[right + 16.0, y - 6.0, right + 28.0, y + 6.0]], series.colour);
        figure.write([right + 35.0, y], [0.0, 0.5], 13.0, &series.name);
    }
    figure.shapes
}

impl ChartFigure<'_> {
    fn locate(&self, place: [f64; 2]) -> CanvasPoint {
        let [x, y] = [0, 1].map(|axis| {
            let [least, most] = self.extent[axis];
            ((place[axis] - least) / (most - least)) as f32
        });
        let [left, top, right, bottom] = self.area;
        [left + x * (right - left), bottom + y * (top - bottom)]
    }

    fn write(&mut self, at: CanvasPoint, anchor: [f32; 2], size: f32, text: &str) {
        self.shapes.push(Shape::Text(Text {
            text: text.to_owned(),
            at,
            anchor,
            size,
            colour: self.palette.ink,
        }));
    }

    fn fill(&mut self, rects: Vec<[f32; 4]>, fill: Colour) {
        self.shapes.push(Shape::Boxes { rects, fill, stroke: Stroke::NONE });
    }

    fn rule(&mut self, from: CanvasPoint, to: CanvasPoint) {
        self.shapes.push(Shape::Line {
            points: vec![from, to],
            stroke: Stroke::new(1.0, self.palette.ink.faded(0.16)),
        });
    }

    fn grid(&mut self, axes: [Axis; 2]) {
        let [left, top, right, bottom] = self.area;
        for (index, axis) in axes.iter().enumerate() {
            let [least, most] = self.extent[index];
            let step = round_step((most - least) / 10.0).max(1.0);
            for tick in (least / step).ceil() as i64..=(most / step).floor() as i64 {
                let place = tick as f64 * step;
                let [x, y] = self.locate([place; 2]);
                let label = axis.scale.label(place);
                if index == 0 {
                    self.rule([x, top], [x, bottom]);
                    self.write([x, bottom + 6.0], [0.5, 0.0], 13.0, &label);
                } else {
                    self.rule([left, y], [right, y]);
                    self.write([left - 8.0, y], [1.0, 0.5], 13.0, &label);
                }
            }
        }
        let stroke = Stroke::new(1.0, self.palette.ink.faded(0.6));
        self.shapes.push(Shape::Boxes { rects: vec![self.area], fill: Colour::CLEAR, stroke });
        self.write([left.midpoint(right), bottom + 32.0], [0.5, 0.0], 14.0, axes[0].name);
        self.write([left, top - 6.0], [0.0, 1.0], 14.0, axes[1].name);
    }

    fn rings(&mut self, chart: &Chart) {
        let [left, top, right, bottom] = self.area;
        let centre = self.locate([0.0; 2]);
        self.rule([left, centre[1]], [right, centre[1]]);
        self.rule([centre[0], top], [centre[0], bottom]);
        for (radius, name) in chart.rings() {
            let stroke = Stroke::new(1.2, self.palette.ink.faded(if radius == 1.0 { 1.0 } else { 0.3 }));
            let [_, y] = self.locate([0.0, radius]);
            self.shapes.push(Shape::Disc { centre, radius: centre[1] - y, fill: Colour::CLEAR, stroke });
            self.write([centre[0] + 4.0, y], [0.0, 1.0], 13.0, &name);
        }
        self.write(
            [centre[0], bottom + 24.0],
            [0.5, 0.0],
            13.0,
            "Outside the unit circle, distance is logarithmic.",
        );
    }

    fn series(&mut self, Curve { colour, form, places, .. }: &Curve) {
        if *form == PlotStyle::Bars {
            let bar = |&([x, y], base): &([f64; 2], f64)| {
                let [left, top] = self.locate([x - 0.4, y]);
                let [right, bottom] = self.locate([x + 0.4, base]);
                [left, top, right, bottom]
            };
            return self.fill(places.iter().map(bar).collect(), *colour);
        }
        let points: Vec<_> = places.iter().map(|&(place, _)| self.locate(place)).collect();
        let radius = if points.len() > 500 { 1.4 } else { 3.6 };
        self.shapes.extend(points.iter().map(|&centre| Shape::Disc {
            centre,
            radius,
            fill: *colour,
            stroke: Stroke::NONE,
        }));
        if *form == PlotStyle::Line {
            self.shapes.push(Shape::Line { points, stroke: Stroke::new(2.0, *colour) });
        }
    }
}
