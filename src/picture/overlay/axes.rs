//! Axes through the origin, with ticks along the edges, where they stay in view at any zoom.

use num_complex::Complex64;

use super::Overlay;
use super::labels::LABEL_SIZE;
use crate::holomorphic::INFINITY;
use crate::picture::{Colour, Shape, font};
use crate::scene::Outlook;

/// `x` to the decimal place of `resolution`, with a true minus sign.
pub fn coordinate(x: f64, resolution: f64) -> String {
    let place = (resolution.log10() + 1e-9).floor();
    let size = x.abs();
    let text = if size < 0.5 * 10f64.powf(place) {
        return "0".to_owned();
    } else if (1e-4..1e6).contains(&size) {
        format!("{x:.*}", (-place).clamp(0.0, 20.0) as usize)
    } else {
        format!("{x:.*e}", ((size.log10() + 1e-9).floor() - place).clamp(0.0, 16.0) as usize)
    };
    text.replace('-', "−")
}

/// The least of 1, 2 and 5 times a power of ten that is at least `least`.
pub fn round_step(least: f64) -> f64 {
    let power = 10f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0].into_iter().map(|digit| digit * power).find(|&step| step >= least).unwrap_or(10.0 * power)
}

/// The multiples of `step` from `low` to `high`.
fn ticks(low: f64, high: f64, step: f64) -> impl Iterator<Item = f64> {
    let first = (low / step).ceil();
    (0..200).map(move |k| (first + f64::from(k)) * step).take_while(move |&x| x <= high)
}

impl Overlay {
    /// `suffix` follows the numbers of the vertical axis: `"i"` in the complex plane.
    pub fn axes(&mut self, suffix: &str) {
        match self.viewport.view.outlook {
            Outlook::Plane => self.ticked_axes(suffix),
            Outlook::Inverse => {
                self.flatly(|flat| flat.ticked_axes(suffix));
                self.landmark(INFINITY, "z = ∞");
            }
            Outlook::Sphere(_) => self.great_circles(),
        }
    }

    /// The real and imaginary axes and the unit circle, with the points where they cross.
    fn great_circles(&mut self) {
        let ink = self.palette.ink;
        let angles = (0..=720).map(|k| std::f64::consts::TAU * f64::from(k) / 720.0);
        for direction in [Complex64::ONE, Complex64::I] {
            self.polyline(angles.clone().map(|angle| direction * (0.5 * angle).tan()), 0.7, ink.faded(0.3));
        }
        self.polyline(angles.map(Complex64::cis), 0.7, ink.faded(0.3));
        self.flatly(|flat| flat.disc(Complex64::ZERO, 1.0, Colour::CLEAR, 1.0, ink.faded(0.45)));
        let [one, i] = [Complex64::ONE, Complex64::I];
        for (z, name) in
            [(Complex64::ZERO, "0"), (one, "1"), (-one, "−1"), (i, "i"), (-i, "−i"), (INFINITY, "∞")]
        {
            self.landmark(z, name);
        }
    }

    /// A name below and to the left of its point, where no cycle's label goes.
    fn landmark(&mut self, z: Complex64, name: &str) {
        let [x, y] = self.viewport.to_canvas(z);
        if self.viewport.shows([x, y], 0.0) {
            let gap = 6.0 * self.weight;
            self.plate([x - gap, y + gap], [1.0, 0.0], name.to_owned(), self.palette.ink);
        }
    }

    fn ticked_axes(&mut self, suffix: &str) {
        let [left, bottom, right, top] = self.viewport.bounds();
        let viewport = self.viewport;
        let weight = self.weight;
        let ink = self.palette.ink;
        let [width, height] = viewport.size;
        let centre = viewport.view.centre;
        self.polyline([Complex64::new(left, 0.0), Complex64::new(right, 0.0)], 0.7, ink.faded(0.22));
        self.polyline([Complex64::new(0.0, bottom), Complex64::new(0.0, top)], 0.7, ink.faded(0.22));

        let stroke = self.stroke(1.0, ink.faded(0.7));
        let length = 5.0 * weight;
        let room = |points: f32| round_step(f64::from(points) * viewport.unit());
        let longest = font::width(&coordinate(left, room(70.0 * weight)), LABEL_SIZE * weight);
        let step = room((70.0 * weight).max(longest + 30.0 * weight));
        for x in ticks(left, right, step) {
            let [at, _] = viewport.to_canvas(Complex64::new(x, centre.im));
            self.shapes.push(Shape::Line { points: vec![[at, height], [at, height - length]], stroke });
            if at > 0.5 * longest + length && at < width - 0.5 * longest - length {
                self.plate([at, height - length - 1.0], [0.5, 1.0], coordinate(x, step), ink.faded(0.85));
            }
        }
        let step = round_step(f64::from(70.0 * weight) * viewport.unit() * viewport.view.stretch);
        for y in ticks(bottom, top, step) {
            let [_, at] = viewport.to_canvas(Complex64::new(centre.re, y));
            self.shapes.push(Shape::Line { points: vec![[0.0, at], [length, at]], stroke });
            if at > 7.0 * length && at < height - 6.0 * length {
                let number = coordinate(y, step);
                let text = if number == "0" { number } else { number + suffix };
                self.plate([length + 4.0 * weight, at], [0.0, 0.5], text, ink.faded(0.85));
            }
        }
    }
}
