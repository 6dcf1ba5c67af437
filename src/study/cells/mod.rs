//! A classification of either plane into cells. The backdrop draws them, so the answer only counts.

mod answer;
mod explain;

use std::sync::Arc;

use num_complex::Complex64;

use crate::cells::{Cell, CellsProblem, CellsRequest};
use crate::formula::{Family, Reading};
use crate::holomorphic::Sketch;
use crate::picture::{Motif, Overlay, bounds_of};
use crate::scene::{Layer, Layers, Subject, View};
use crate::search::replay::{Extent, Piece, Replay, State, record};
use crate::search::{Control, Error, Field};
use crate::study::cycles::{draw_orbits, julia_view, region_view};
use crate::study::family::add_flags;
use crate::study::input::{Entry, Input, Width};
use crate::study::kind::Study;
use crate::study::question::{Answer, Audience, Question};

pub use explain::account_of_cell;

impl Study for CellsRequest {
    fn pose(&self) -> Result<Arc<dyn Question>, Error> {
        Ok(Arc::new(CellsQuestion(CellsProblem::new(self.clone())?.into())))
    }

    fn arguments(&self) -> Vec<String> {
        let mut words = self.family.arguments("classify");
        add_flags(
            &mut words,
            &[("resolution", &self.resolution), ("region", self.region.as_deref().unwrap_or_default())],
        );
        words
    }

    fn plane_title(&self) -> String {
        if self.family.vary.is_some() { "Parameter plane" } else { "Dynamical plane" }.into()
    }

    fn results_title(&self) -> &'static str {
        "Cells"
    }

    fn companion(&self, value: &str) -> Option<Subject> {
        self.family.vary.as_ref()?;
        self.family.member(value).map(Subject::Cycles)
    }

    fn motif(&self) -> Motif {
        self.family.motif()
    }

    fn framing(&self) -> Option<View> {
        let region = self.region.as_deref().and_then(region_view);
        if self.family.vary.is_some() {
            return region;
        }
        region.or_else(|| Some(julia_view(&Sketch::parse(&self.family.formula, &self.family.parameters)?)))
    }

    fn setting(&self) -> String {
        self.family.formula.clone()
    }

    fn controls(&mut self, show: &mut dyn FnMut(Input)) {
        self.family.controls(show);
        show(Input::new(
            "Region",
            "Only this is covered with cells.",
            Field::Region,
            Width::Fixed(135.0),
            Entry::Region(self.region.as_deref()),
        ));
        let hint = "An unknown cell is no wider than this, such as 1/1024. If it is empty, about 4,096 \
                    cells span what is covered.";
        show(Input::new(
            "Resolution",
            hint,
            Field::Resolution,
            Width::Fixed(96.0),
            Entry::Text(&mut self.resolution),
        ));
    }

    fn parameters_of_draft(&mut self) -> Option<Vec<String>> {
        match self.family.vary {
            Some(_) => self.family.others_of_draft(),
            None => Family::parameters_of_draft(&self.family.formula, &self.family.parameters),
        }
    }

    fn period(&self) -> Option<u32> {
        None
    }

    fn set_period(&mut self, _: u32) {}

    fn region(&mut self) -> Option<&mut Option<String>> {
        Some(&mut self.region)
    }
}

struct CellsQuestion(Arc<CellsProblem>);

impl Question for CellsQuestion {
    fn solve(&self, control: &Control, _: Audience) -> Result<Arc<dyn Answer>, Error> {
        Ok(Arc::new(self.0.solve(control)))
    }

    fn record(&self, extent: &Extent, control: &Control) -> Option<Replay> {
        record(&self.0.tiling(control), Cell::rect, extent, control)
    }

    fn reading(&self) -> Reading {
        self.0.reading.clone()
    }

    fn heading(&self) -> String {
        let CellsProblem { reading, classifier, grid, .. } = &*self.0;
        let plane = if classifier.name.is_some() { "parameter plane" } else { "dynamical plane" };
        let within = if reading.ranges.is_empty() { "" } else { " about " };
        format!(
            "{}. Cells of the {plane}{within}{}, down to the side {}.",
            reading.formula(),
            reading.ranges,
            grid.decimal(grid.finest)
        )
    }

    fn period(&self) -> Option<u32> {
        None
    }

    /// The cells that are still pending hide the finished picture.
    fn draw_pieces(&self, overlay: &mut Overlay, pieces: &[Piece], layers: Layers) {
        let pending = || {
            pieces.iter().filter(|piece| piece.state == State::Pending).map(|piece| bounds_of(&piece.area))
        };
        overlay.fill(pending(), overlay.palette.paper);
        overlay.boxes(pending().map(|bounds| (bounds, Layer::Pending)), layers);
    }

    fn draw_orbits(&self, overlay: &mut Overlay, start: Option<Complex64>, layers: Layers) {
        let family = &self.0.request.family;
        if family.vary.is_none()
            && let Some(f) = Sketch::parse(&family.formula, &family.parameters)
        {
            draw_orbits(overlay, &f, start, layers);
        }
    }
}
