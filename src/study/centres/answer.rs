//! The parameters that were found, as a table, as certificates and as markers.

use std::io;

use crate::number::Rect;
use crate::parameters::{Centres, Parameter};
use crate::picture::{Colour, Key, Marker, Overlay, Palette, bounds_of};
use crate::report::{Format, Verbosity, centres_json, write_centres};
use crate::scene::{Bounds, Layer, Layers};
use crate::search::{Control, Tally};
use crate::study::account::{Measure, Numbers};
use crate::study::marks::VISIBLE_BOX;
use crate::study::question::{Answer, BoxBounds, Detail, Row, Traits, verified};
use crate::words::{capitalised, grouped};

impl Centres {
    /// Entries count through the parameters, then the clusters, then the unresolved boxes.
    fn entry(&self, entry: usize) -> Result<&Parameter, &(Rect, &'static str)> {
        let listed = self.parameters.len() + self.clusters.len();
        self.parameters
            .iter()
            .chain(&self.clusters)
            .nth(entry)
            .ok_or_else(|| &self.unresolved[entry - listed])
    }

    fn rect(&self, entry: usize) -> Rect {
        self.entry(entry).map_or_else(|(rect, _)| *rect, |parameter| parameter.enclosure.bounding_rect())
    }

    fn look(&self, palette: &Palette) -> (Marker, Colour) {
        if self.problem.condition().preperiod == 0 {
            (Marker::Circle, palette.attracting)
        } else {
            (Marker::Diamond, palette.repelling)
        }
    }
}

impl Answer for Centres {
    fn is_complete(&self) -> bool {
        self.is_complete()
    }

    fn entries(&self) -> usize {
        self.parameters.len() + self.clusters.len() + self.unresolved.len()
    }

    fn headings(&self) -> [&'static str; 4] {
        ["Kind", "", "≈ Re", "≈ Im"]
    }

    fn row(&self, entry: usize, palette: &Palette) -> Row {
        let ((marker, colour), kind) = match self.entry(entry) {
            Err(_) => ((Marker::Square, palette.unresolved), "Unresolved"),
            Ok(parameter) if parameter.multiplicity > 1 => ((Marker::Ring, palette.neutral), "Cluster"),
            Ok(parameter) => (
                self.look(palette),
                match parameter.is_real {
                    Some(true) => "Real",
                    Some(false) => "Not real",
                    None => "",
                },
            ),
        };
        let middle =
            self.entry(entry).map_or_else(|(rect, _)| rect.mid(), |parameter| parameter.enclosure.centre());
        let digits = |x: f64| match x.abs() {
            // A part this small beside the other is rounding.
            size if size <= 1e-14 * middle.norm() => "0".to_owned(),
            1e-4..100.0 => format!("{x:.8}").replace('-', "−"),
            _ => format!("{x:.4e}").replace('-', "−"),
        };
        Row { marker, colour, cells: [kind.to_owned(), String::new(), digits(middle.re), digits(middle.im)] }
    }

    fn traits(&self, entry: usize) -> Traits {
        let middle = self.rect(entry).mid();
        let keys = [middle.re, middle.im];
        match self.entry(entry) {
            Err(_) => Traits::of("unresolved", keys),
            Ok(parameter) => {
                let kind =
                    if parameter.multiplicity > 1 { "cluster" } else { self.problem.condition().noun() };
                Traits { is_real: parameter.is_real, ..Traits::of(kind, keys) }
            }
        }
    }

    fn detail(&self, entry: usize) -> Detail {
        let condition = self.problem.condition();
        let name = &self.problem.name;
        let property = format!("for which the critical orbit has exactly {}", condition.words());
        let (title, mut claim) = match self.entry(entry) {
            Err((_, reason)) => (
                "Unresolved box".to_owned(),
                format!("This box may hold a {} that is not listed. Reason: {reason}.", condition.noun()),
            ),
            Ok(Parameter { multiplicity: 1, .. }) => (
                format!("{} of {}", capitalised(condition.noun()), condition.words()),
                format!("The box holds exactly one {name} {property}, by Rouché’s theorem."),
            ),
            Ok(Parameter { multiplicity, .. }) => (
                format!("Cluster of {multiplicity} {}s", condition.noun()),
                format!(
                    "The box holds exactly {multiplicity} values of {name} {property}, counted with \
                     multiplicity, by Pellet’s test. They may coincide."
                ),
            ),
        };
        if self.entry(entry).is_ok_and(|parameter| parameter.near_edge) {
            claim += " It is too near the region’s edge to tell whether it lies inside.";
        }
        Detail { title, claim, enclosures: 1 }
    }

    fn enclosure(&self, entry: usize, _: usize) -> BoxBounds {
        let place = Some(bounds_of(&self.rect(entry)));
        let (name, re, im) = match self.entry(entry) {
            Err((rect, _)) => ("Box".to_owned(), rect.re.decimal(), rect.im.decimal()),
            Ok(Parameter { enclosure, is_real, .. }) => {
                let nature = is_real.map_or("", |real| if real { ", real" } else { ", not real" });
                (format!("{}{nature}", self.problem.name), enclosure.re(), enclosure.im())
            }
        };
        BoxBounds { name, sides: vec![("Re".to_owned(), re), ("Im".to_owned(), im)], place }
    }

    fn places(&self, entry: usize) -> Vec<Bounds> {
        vec![bounds_of(&self.rect(entry))]
    }

    fn keys(&self, layers: Layers, palette: &Palette) -> Vec<Key> {
        let (marker, colour) = self.look(palette);
        let mut keys = Vec::new();
        if layers.shows(Layer::Cycles) && self.count > 0 {
            let noun = capitalised(self.problem.condition().noun());
            keys.push(Key::marker(marker, colour, noun).counting(self.count));
        }
        if layers.shows(Layer::Cycles) && !self.clusters.is_empty() {
            keys.push(Key::marker(Marker::Ring, palette.neutral, "Cluster"));
        }
        if layers.shows(Layer::Unresolved) && !self.is_complete() {
            keys.push(Key::layer(Layer::Unresolved, palette));
        }
        keys
    }

    fn statement(&self) -> String {
        self.statement()
    }

    fn tally(&self) -> &Tally {
        &self.tally
    }

    fn draw(&self, overlay: &mut Overlay, layers: Layers, selected: Option<usize>) {
        let palette = overlay.palette;
        overlay.boxes(self.unresolved.iter().map(|(rect, _)| (bounds_of(rect), Layer::Unresolved)), layers);
        if layers.shows(Layer::Cycles) {
            let (marker, colour) = self.look(palette);
            let centre = |parameter: &Parameter| parameter.enclosure.centre();
            overlay.markers(self.parameters.iter().map(centre), marker, colour);
            overlay.markers(self.clusters.iter().map(centre), Marker::Ring, palette.neutral);
            let least = 0.5 * VISIBLE_BOX * overlay.viewport.unit();
            for disc in self
                .parameters
                .iter()
                .map(|parameter| parameter.enclosure.disc())
                .filter(|disc| disc.radius > least)
            {
                overlay.rectangle(bounds_of(&disc.bounding_rect()), Colour::CLEAR, 1.0, colour);
            }
        }
        if let Some(entry) = selected.filter(|&entry| entry < self.entries()) {
            overlay.rectangle(bounds_of(&self.rect(entry)), Colour::CLEAR, 2.0, palette.selection);
        }
    }

    fn verify(&self, control: &Control) -> Result<String, String> {
        verified(centres_json(self, control), control)
    }

    fn is_verifiable(&self) -> bool {
        true
    }

    fn value_of(&self, entry: usize, control: &Control) -> Option<String> {
        Some(self.problem.decimal_for(self.entry(entry).ok()?, control))
    }

    fn write(&self, format: Format, verbosity: Verbosity, mut out: &mut dyn io::Write) -> io::Result<()> {
        write_centres(self, format, verbosity == Verbosity::Summary, &mut out)
    }
}

impl Measure for Centres {
    fn numbers(&self, _: Option<usize>) -> Numbers {
        vec![
            ("parameters", grouped(self.count)),
            ("preperiod", self.problem.condition().preperiod.to_string()),
            ("parameters.real", grouped(self.real)),
            ("clusters", grouped(self.clusters.len() as u64)),
            ("unresolved", grouped(self.unresolved.len() as u64)),
        ]
    }
}
