//! The centres and the Misiurewicz points of a family.

mod answer;
mod explain;

use std::sync::Arc;

use crate::cycles::{Find, Period, Request};
use crate::formula::Reading;
use crate::holomorphic::Sketch;
use crate::parameters::{CentresProblem, CentresRequest, Condition, ParameterExplorer};
use crate::picture::{Key, Motif, Palette, explanation};
use crate::scene::{Layer, Subject, View};
use crate::search::replay::{Extent, Replay, record};
use crate::search::{Class, Control, Error, Field, Stepper};
use crate::study::cycles::region_view;
use crate::study::family::add_flags;
use crate::study::input::Width::Fixed;
use crate::study::input::{Entry, Input};
use crate::study::kind::Study;
use crate::study::question::{Answer, Audience, Question, spelled};
use crate::words::capitalised;

/// Beside a Misiurewicz point, the cycles of its period are shown if they have at most this many points.
const MOST_COMPANION_POINTS: f64 = 5000.0;

impl Study for CentresRequest {
    fn pose(&self) -> Result<Arc<dyn Question>, Error> {
        Ok(Arc::new(CentresQuestion(CentresProblem::new(self.clone())?.into())))
    }

    fn arguments(&self) -> Vec<String> {
        let mut words = self.family.arguments("centres");
        let Condition { preperiod, period } = self.condition;
        let preperiod = if preperiod == 0 { String::new() } else { preperiod.to_string() };
        add_flags(
            &mut words,
            &[
                ("period", &period.to_string()),
                ("preperiod", &preperiod),
                ("critical", &self.critical),
                ("tol", &self.tolerance),
                ("region", self.region.as_deref().unwrap_or_default()),
            ],
        );
        words
    }

    fn plane_title(&self) -> String {
        "Parameter plane".into()
    }

    fn results_title(&self) -> &'static str {
        if self.condition.preperiod == 0 { "Centres" } else { "Points" }
    }

    fn companion(&self, value: &str) -> Option<Subject> {
        let request = self.family.member(value)?;
        let Condition { preperiod, period } = self.condition;
        // Nothing attracts at a Misiurewicz point, and the cycle that it lands on is one of these.
        let is_few = |f: Sketch| (f.degree() as f64).powf(period.into()) <= MOST_COMPANION_POINTS;
        if preperiod > 0 && Sketch::parse(&request.formula, &request.parameters).is_some_and(is_few) {
            return Some(Subject::Cycles(Request {
                period: Period::Fixed(period),
                find: Find::All,
                ..request
            }));
        }
        Some(Subject::Cycles(request))
    }

    fn motif(&self) -> Motif {
        self.family.motif()
    }

    fn key(&self, layer: Layer, palette: &Palette) -> Key {
        let usual = Key::layer(layer, palette);
        wording(layer).map_or(usual.clone(), |(text, _)| Key { text: text.to_owned(), ..usual })
    }

    fn explanation(&self, layer: Layer) -> &'static str {
        wording(layer).map_or(explanation(layer), |(_, sentence)| sentence)
    }

    fn framing(&self) -> Option<View> {
        region_view(self.region.as_deref()?)
    }

    fn setting(&self) -> String {
        self.family.formula.clone()
    }

    fn controls(&mut self, show: &mut dyn FnMut(Input)) {
        self.family.controls(show);
        let hint = "The critical orbit has exactly this period.";
        show(Input::new(
            "Period",
            hint,
            Field::Period,
            Fixed(96.0),
            Entry::Period(&mut self.condition.period),
        ));
        let hint = "The steps before the orbit is periodic: 0 for the centres of components, and 2 or more \
                    for Misiurewicz points.";
        show(Input::new(
            "Preperiod",
            hint,
            Field::Preperiod,
            Fixed(66.0),
            Entry::Number(&mut self.condition.preperiod, 0),
        ));
        let hint =
            "Whose orbit is followed, in terms of the parameters. Leave it empty if there is only one.";
        show(Input::new(
            "Critical point",
            hint,
            Field::Critical,
            Fixed(130.0),
            Entry::Text(&mut self.critical),
        ));
        show(Input::new(
            "Region",
            "Only parameters here are sought.",
            Field::Region,
            Fixed(135.0),
            Entry::Region(self.region.as_deref()),
        ));
        show(Input::tolerance(&mut self.tolerance));
    }

    fn parameters_of_draft(&mut self) -> Option<Vec<String>> {
        self.family.others_of_draft()
    }

    fn period(&self) -> Option<u32> {
        Some(self.condition.period)
    }

    fn set_period(&mut self, period: u32) {
        self.condition.period = period;
    }

    fn region(&mut self) -> Option<&mut Option<String>> {
        Some(&mut self.region)
    }
}

/// The layers that mean something else in the parameter plane.
fn wording(layer: Layer) -> Option<(&'static str, &'static str)> {
    Some(match layer {
        Layer::Boxes(Class::Escape) => {
            ("Escapes", "Discarded: the critical orbit escapes for every parameter in the box.")
        }
        Layer::Boxes(Class::Disjoint) => (
            "Does not close up",
            "Discarded: for no parameter in the box does the critical orbit close up as asked.",
        ),
        Layer::Boxes(Class::Derivative) => {
            ("Closes up sooner", "Discarded: the only solution here has a lower period or preperiod.")
        }
        Layer::Boxes(Class::Domain) => {
            ("Outside the region", "Discarded: nothing sought here lies in the region.")
        }
        Layer::Boxes(Class::Elsewhere) => (
            "Mirror image",
            "The box may hold parameters, but each is the conjugate of one that is found above the axis.",
        ),
        Layer::Boxes(Class::Accepted) => {
            ("Accepted", "Rouché’s theorem proves exactly one parameter in the box.")
        }
        Layer::Cycles => {
            ("Parameters", "Certified parameters. Their boxes are usually far smaller than a pixel.")
        }
        _ => return None,
    })
}

struct CentresQuestion(Arc<CentresProblem>);

impl Question for CentresQuestion {
    fn solve(&self, control: &Control, audience: Audience) -> Result<Arc<dyn Answer>, Error> {
        let lists = !audience.only_counts;
        let centres = match audience.feed {
            Some(feed) => feed.watch(
                &ParameterExplorer::new(&self.0, control).root(),
                |cell| *cell,
                |watch| self.0.solve(lists, control, Some(watch)),
            ),
            None => self.0.solve(lists, control, None),
        };
        Ok(Arc::new(centres?))
    }

    fn record(&self, extent: &Extent, control: &Control) -> Option<Replay> {
        record(&ParameterExplorer::new(&self.0, control), |cell| *cell, extent, control)
    }

    fn reading(&self) -> Reading {
        self.0.reading.clone()
    }

    fn heading(&self) -> String {
        let CentresProblem { request, reading, .. } = &*self.0;
        let within = if reading.ranges.is_empty() { "" } else { " with " };
        let sought = capitalised(request.condition.noun());
        format!(
            "{}. {sought}s of {}{within}{}, tolerance {}.",
            reading.formula(),
            request.condition.words(),
            reading.ranges,
            spelled(&request.tolerance)
        )
    }

    fn period(&self) -> Option<u32> {
        Some(self.0.condition().period)
    }
}
