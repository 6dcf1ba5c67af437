//! One step of Explore on a complex map, with the names and the numbers that explain it.

use num_complex::Complex64;

use crate::cycles::{BoxOrDisc, Inspection, Request};
use crate::holomorphic::Sketch;
use crate::number::{Circular, Interval, Rect};
use crate::search::Verdict;
use crate::study::account::{COVER, Fact, IMAGE, MEET, NEWTON, Numbers, PLAIN, SAMPLE, SUBJECT};
use crate::study::digits::{self, about, down, subscript, superscript, up};
use crate::study::marks::is_bounded;
use crate::words::yes_or_no;

/// Sample points along each side of the box.
const SAMPLES: usize = 13;
/// Points of the box's outline along each side.
const OUTLINE: usize = 64;
/// Beyond this many images, only the last one gets samples.
const MOST_SAMPLED: usize = 6;

pub struct Working {
    pub cell: Rect,
    pub seen: Inspection,
    pub request: Request,
    pub period: usize,
    /// Infinite on the sphere, where nothing escapes.
    pub escape_radius: f64,
    /// Whether the escape circle is drawn. It means nothing to an enclosure alone.
    pub shows_escape: bool,
    pub scale: f64,
    pub seeks_leaders: bool,
    /// For the last few images, in order.
    pub samples: Vec<Samples>,
}

/// Points of the box, mapped in plain doubles. They show the true image, and prove nothing.
#[derive(Clone)]
pub struct Samples {
    pub inside: Vec<Complex64>,
    pub outline: Vec<Complex64>,
}

impl Samples {
    /// Of the last few among the first `steps` images of `cell`.
    pub fn follow(f: &Sketch, cell: &Rect, steps: usize) -> Vec<Self> {
        let along = |side: Interval, share: f64| side.lo() + share * (side.hi() - side.lo());
        let at = |x: f64, y: f64| Complex64::new(along(cell.re, x), along(cell.im, y));
        let share = |index: usize| (index as f64 + 0.5) / SAMPLES as f64;
        let inside = (0..SAMPLES * SAMPLES).map(|k| at(share(k % SAMPLES), share(k / SAMPLES))).collect();
        let around = |k: usize| {
            let t = (k % OUTLINE) as f64 / OUTLINE as f64;
            [at(t, 0.0), at(1.0, t), at(1.0 - t, 1.0), at(0.0, 1.0 - t)][k / OUTLINE % 4]
        };
        let mut now = Self { inside, outline: (0..=4 * OUTLINE).map(around).collect() };
        let images = (1..=steps).filter_map(|step| {
            now.inside.iter_mut().chain(&mut now.outline).for_each(|z| *z = f.at(*z));
            (step == steps || steps <= MOST_SAMPLED).then(|| now.clone())
        });
        images.collect()
    }

    /// The longer side of the smallest box around them, unless they have overflowed.
    fn width(&self) -> Option<f64> {
        let boxes = self.outline.iter().map(|z| z.is_finite().then(|| Rect::point(*z)));
        boxes.reduce(|hull, next| Some(hull?.hull(&next?)))?.map(|hull| hull.diameter())
    }
}

/// f, f², f³ and so on.
pub fn iterate_name(steps: usize) -> String {
    if steps == 1 { "f".to_owned() } else { format!("f{}", superscript(steps as i64)) }
}

pub fn describe(shape: &BoxOrDisc) -> String {
    match shape {
        _ if !is_bounded(shape) => "unbounded: the numbers overflowed".to_owned(),
        BoxOrDisc::Rect(rect) => digits::rectangle(rect),
        BoxOrDisc::Disc(disc) => digits::disc(disc),
    }
}

impl Working {
    /// Forgets what the tests made of the images.
    pub fn keep_only_images(&mut self) {
        self.shows_escape = false;
        let seen = &mut self.seen;
        seen.slope = None;
        seen.newton = None;
        seen.staying = None;
        seen.meet = None;
        seen.rest = None;
        seen.children.clear();
        seen.verdict = Verdict::Split;
    }

    /// The last image computed.
    pub fn image(&self) -> &BoxOrDisc {
        self.seen.images.last().unwrap_or(&self.seen.start)
    }

    pub fn image_name(&self) -> String {
        format!("W{}", subscript(self.seen.images.len()))
    }

    /// Whether all n images were computed.
    pub fn went_round(&self) -> bool {
        self.seen.images.len() == self.period
    }

    pub fn is_on_sphere(&self) -> bool {
        self.escape_radius.is_infinite()
    }

    pub fn uses_discs(&self) -> bool {
        matches!(self.seen.start, BoxOrDisc::Disc(_))
    }

    /// The name of the set that was iterated.
    pub fn start_name(&self) -> &'static str {
        if self.uses_discs() { "D" } else { "X" }
    }

    pub fn slope_name(&self) -> String {
        if self.period == 1 { "|f′|".to_owned() } else { format!("|({})′|", iterate_name(self.period)) }
    }

    /// Brouwer's hypothesis.
    pub fn maps_into_itself(&self) -> bool {
        self.went_round() && is_bounded(self.image()) && self.image().is_inside(&self.seen.start)
    }

    /// No point of the last image is closer to 0.
    pub fn least_modulus(&self) -> f64 {
        match self.image() {
            BoxOrDisc::Rect(rect) => rect.modulus().lo(),
            BoxOrDisc::Disc(disc) => disc.lower().0,
        }
    }

    /// A lower bound of the distance from the box to `shape`, if a positive one is found.
    pub fn gap_to(&self, shape: &BoxOrDisc) -> Option<f64> {
        let gap = match shape {
            _ if !is_bounded(shape) => return None,
            BoxOrDisc::Rect(rect) => (self.cell - *rect).modulus(),
            BoxOrDisc::Disc(disc) => {
                (self.cell - Rect::point(disc.centre)).modulus() - Interval::point(disc.radius)
            }
        };
        Some(gap.lo()).filter(|&gap| gap > 0.0)
    }

    /// The widths of the last image and of the samples in it.
    fn widths(&self) -> Option<[f64; 2]> {
        let sampled =
            self.samples.last()?.width().filter(|&width| width > 0.0 && is_bounded(self.image()))?;
        Some([self.image().diameter(), sampled])
    }

    pub fn facts(&self) -> Vec<Fact> {
        let mut facts = vec![Fact::new("X", digits::given_box(&self.cell), SUBJECT)];
        if self.uses_discs() {
            facts.push(Fact::new("D", describe(&self.seen.start), COVER));
        }
        let image = match self.seen.about_infinity {
            Some(disc) => format!("in 1/z, {}", describe(&BoxOrDisc::Disc(disc))),
            None => describe(self.image()),
        };
        if !self.seen.images.is_empty() {
            facts.push(Fact::new(&self.image_name(), image, IMAGE));
        }
        facts.extend(self.seen.slope.map(|[least, most]| {
            Fact::new("Slope", format!("from {} to {}", down(least.max(0.0)), up(most)), PLAIN)
        }));
        facts.extend(self.seen.newton.map(|disc| Fact::new("N", describe(&BoxOrDisc::Disc(disc)), NEWTON)));
        facts.extend(
            self.seen.staying.map(|disc| Fact::new("Stays", describe(&BoxOrDisc::Disc(disc)), NEWTON)),
        );
        facts.extend(
            self.seen.meet.map(|meet| Fact::new("X ∩ W", digits::part_of_box(&meet, &self.cell), MEET)),
        );
        let rest = self.seen.rest.filter(|rest| self.uses_discs() && *rest != self.cell);
        facts.extend(rest.map(|rest| Fact::new("X′", digits::part_of_box(&rest, &self.cell), MEET)));
        facts.extend(self.widths().map(|[enclosure, sampled]| {
            let text = format!(
                "sampled images; {} is {}× their width",
                self.image_name(),
                about(enclosure / sampled)
            );
            Fact::new("Dots", text, SAMPLE)
        }));
        facts
    }

    pub fn numbers(&self) -> Numbers {
        let mut numbers =
            vec![("box.width", about(self.cell.diameter())), ("image.distance", down(self.least_modulus()))];
        if !self.is_on_sphere() {
            numbers.push(("escape.radius", up(self.escape_radius)));
        }
        numbers.push(("box.holds_image", yes_or_no(self.maps_into_itself())));
        numbers.extend(self.gap_to(self.image()).map(|gap| ("image.gap", down(gap))));
        if let Some([enclosure, sampled]) = self.widths() {
            numbers.extend([("image.width", about(enclosure)), ("samples.width", about(sampled))]);
            numbers.push(("overestimate", about(enclosure / sampled)));
        }
        if let Some([least, most]) = self.seen.slope {
            let most = if most < 1.0 { digits::apart(most, 1.0)[0].clone() } else { up(most) };
            numbers.extend([("slope.least", down(least.max(0.0))), ("slope.most", most)]);
        }
        numbers
    }
}
