//! The cycles of a polynomial or a rational map.

mod answer;
mod drawing;
mod explain;
mod framing;
mod measure;
mod plan;

use std::sync::Arc;

use super::input::Width::{Fixed, Rest, Share};
use super::input::{Entry, Input, Switches, choose, parameters};
use super::kind::Study;
use super::question::Question;
use crate::cycles::{Find, Method, Period, Problem, Request, Tests};
use crate::formula::Family;
use crate::holomorphic::Sketch;
use crate::picture::Motif;
use crate::scene::{Comparison, Subject, View};
use crate::search::{Error, Field};

pub use drawing::{KINDS, draw_orbits, look_of};
pub use framing::{julia_view, region_view};
pub use plan::Plan;

const FINDS: [(Find, &str, &str); 2] = [
    (Find::Attracting, "Attracting", "Leave out the cycles that are proved not to attract."),
    (Find::All, "All", "Every cycle, of whatever kind."),
];
const METHODS: [(Method, &str, &str); 2] = [
    (Method::Discs, "Discs", "Disc arithmetic, which rotates without loss. By far the faster."),
    (
        Method::Poster,
        "Rectangles",
        "Interval arithmetic on rectangles, as published: plain, slow, and for polynomials only.",
    ),
];

impl Study for Request {
    fn pose(&self) -> Result<Arc<dyn Question>, Error> {
        Ok(Arc::new(Plan::new(self)?))
    }

    fn pose_for_counting(&self) -> Result<Arc<dyn Question>, Error> {
        Ok(Arc::new(Plan::of(Problem::for_counting(plan::solved(self))?)))
    }

    fn arguments(&self) -> Vec<String> {
        let request = plan::solved(self);
        let mut words = vec!["solve".to_owned(), request.formula.clone()];
        let mut flag = |name: &str, value: &str| words.extend([format!("--{name}"), value.to_owned()]);
        for (name, value) in &request.parameters {
            flag("set", &format!("{name}={value}"));
        }
        match request.period {
            Period::Auto => flag("period", "auto"),
            Period::Fixed(period) => {
                flag("period", &period.to_string());
                flag("find", request.find.name());
            }
        }
        flag("tol", &request.tolerance);
        if let Some(region) = &request.region {
            flag("region", region);
        }
        if request.method != Method::Discs {
            flag("method", request.method.name());
        }
        words
    }

    fn plane_title(&self) -> String {
        "Dynamical plane".into()
    }

    fn motif(&self) -> Motif {
        Motif::Julia { formula: self.formula.clone(), parameters: self.parameters.clone() }
    }

    fn framing(&self) -> Option<View> {
        let region = self.region.as_deref().and_then(region_view);
        region.or_else(|| Some(julia_view(&Sketch::parse(&self.formula, &self.parameters)?)))
    }

    fn setting(&self) -> String {
        self.formula.clone()
    }

    fn controls(&mut self, show: &mut dyn FnMut(Input)) {
        let hint = "A polynomial or a rational map, such as z^2 + c, z^3 + λ/z^3 or newton(z^3 - 1). Other \
                    letters become parameters.";
        show(Input::new(
            "Complex map",
            hint,
            Field::Formula,
            Rest([170.0, 640.0]),
            Entry::Text(&mut self.formula),
        ));
        let hint =
            "An exact number, such as -0.12 + 0.75i, 1/3 or exp(2πi/3), or an expression in the other names.";
        parameters(show, &mut self.parameters, hint, |_| Share);
        let hint = "Cycles whose least period divides this are sought.";
        show(Input::new(
            "Period",
            hint,
            Field::Period,
            Fixed(148.0),
            Entry::AutomaticPeriod(&mut self.period),
        ));
        choose(show, "Find", "Which cycles to seek.", 120.0, &mut self.find, &FINDS);
        let hint = "Only cycles with a point here are sought.";
        show(Input::new("Region", hint, Field::Region, Fixed(135.0), Entry::Region(self.region.as_deref())));
        show(Input::tolerance(&mut self.tolerance));
        choose(
            show,
            "Method",
            "How the boxes are tested. Both give proofs.",
            140.0,
            &mut self.method,
            &METHODS,
        );
    }

    fn parameters_of_draft(&mut self) -> Option<Vec<String>> {
        Family::parameters_of_draft(&self.formula, &self.parameters)
    }

    fn period(&self) -> Option<u32> {
        match self.period {
            Period::Fixed(period) => Some(period),
            Period::Auto => None,
        }
    }

    fn set_period(&mut self, period: u32) {
        self.period = Period::Fixed(period);
    }

    fn region(&mut self) -> Option<&mut Option<String>> {
        Some(&mut self.region)
    }

    fn switches(&mut self) -> Option<Switches<'_>> {
        Some(Switches {
            tests: &mut self.tests,
            has_derivative_test: self.find == Find::Attracting,
            has_newton_disc: self.method == Method::Discs,
        })
    }

    fn compare(&self, comparison: Comparison) -> Option<(&'static str, Subject)> {
        let same = self.clone();
        let (name, other) = match comparison {
            Comparison::Methods if self.method == Method::Poster => {
                ("Rectangles", Self { method: Method::Discs, ..same })
            }
            Comparison::Methods => ("Discs", Self { method: Method::Poster, ..same }),
            Comparison::Kinds if self.find == Find::All => {
                ("All cycles", Self { find: Find::Attracting, ..same })
            }
            Comparison::Kinds => ("Attracting cycles", Self { find: Find::All, ..same }),
            Comparison::Tests if self.tests == Tests::default() => ("Every test", same),
            Comparison::Tests => ("Tests as set", Self { tests: Tests::default(), ..same }),
        };
        Some((name, Subject::Cycles(other)))
    }
}
