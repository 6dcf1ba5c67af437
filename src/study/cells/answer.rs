//! A classification as a table, with a row for each fate.

use std::io;

use crate::cells::{CellFate, Classification, Share};
use crate::number::Interval;
use crate::picture::{Key, Marker, Overlay, Palette, fate_colour};
use crate::report::{Format, Verbosity, write_cells};
use crate::scene::{Bounds, Layers};
use crate::search::Tally;
use crate::study::account::{Measure, Numbers};
use crate::study::digits;
use crate::study::question::{Answer, BoxBounds, Detail, Row, Traits};
use crate::words::{capitalised, count, grouped};

impl Classification {
    fn share(&self, entry: usize) -> (CellFate, &Share) {
        let (fate, share) = self.shares.iter().nth(entry).expect("each entry is a fate");
        (*fate, share)
    }
}

impl Answer for Classification {
    fn is_complete(&self) -> bool {
        self.is_complete()
    }

    fn entries(&self) -> usize {
        self.shares.len()
    }

    fn headings(&self) -> [&'static str; 4] {
        ["Fate", "Period", "Cells", "≈ Area"]
    }

    fn row(&self, entry: usize, palette: &Palette) -> Row {
        let (fate, share) = self.share(entry);
        let period = self.traits(entry).period.map(|period| period.to_string()).unwrap_or_default();
        let area = digits::about(self.area_of(share).to_f64().value());
        Row {
            marker: Marker::Square,
            colour: fate_colour(fate, palette),
            cells: [capitalised(fate.name()), period, grouped(share.cells), area],
        }
    }

    fn traits(&self, entry: usize) -> Traits {
        let (fate, share) = self.share(entry);
        Traits {
            period: fate.period(),
            ..Traits::of(fate.name(), [share.cells as f64, self.area_of(share).to_f64().value()])
        }
    }

    fn detail(&self, entry: usize) -> Detail {
        let (fate, share) = self.share(entry);
        let claim = match (fate, &self.problem.classifier.name) {
            (CellFate::Unknown, _) => "Nothing is proved of these cells.".to_owned(),
            (CellFate::Escapes, None) => "Every point of these cells escapes.".to_owned(),
            (CellFate::Escapes, Some(name)) => {
                format!("For every {name} in these cells, a critical orbit escapes.")
            }
            (CellFate::Attracted(period), None) => {
                format!("Every point of these cells tends to an attracting cycle of period {period}.")
            }
            (CellFate::Attracted(period), Some(name)) => format!(
                "For every {name} in these cells, each critical orbit tends to an attracting cycle, and the \
                 longest has period {period}."
            ),
        };
        Detail {
            title: format!("{}: {}", capitalised(&fate.to_string()), count(share.cells, "cell")),
            claim,
            enclosures: 1,
        }
    }

    fn enclosure(&self, entry: usize, _: usize) -> BoxBounds {
        let area = Interval::enclosing(&self.area_of(self.share(entry).1));
        BoxBounds {
            name: "Together".to_owned(),
            sides: vec![("Area".to_owned(), area.decimal())],
            place: None,
        }
    }

    fn places(&self, _: usize) -> Vec<Bounds> {
        Vec::new()
    }

    fn keys(&self, _: Layers, _: &Palette) -> Vec<Key> {
        Vec::new()
    }

    fn statement(&self) -> String {
        self.statement()
    }

    fn tally(&self) -> &Tally {
        &self.tally
    }

    fn draw(&self, _: &mut Overlay, _: Layers, _: Option<usize>) {}

    fn write(&self, format: Format, verbosity: Verbosity, mut out: &mut dyn io::Write) -> io::Result<()> {
        write_cells(self, format, verbosity == Verbosity::Summary, &mut out)
    }
}

impl Measure for Classification {
    fn numbers(&self, _: Option<usize>) -> Numbers {
        let [least, most] = self.decimal_area();
        vec![("area.least", least), ("area.most", most)]
    }
}
