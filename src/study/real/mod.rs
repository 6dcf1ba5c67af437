//! The periodic points or the roots of a real map.

mod answer;
mod controls;
mod drawing;
mod explain;
mod graph;
mod inspection;
mod measure;
mod question;
mod sentences;

pub use inspection::bar_level;

use std::sync::Arc;

use super::digits::superscript;
use super::input::Input;
use super::kind::Study;
use super::question::Question;
use crate::picture::{Key, Motif, Palette};
use crate::real::{Goal, RealRequest};
use crate::scene::{Layer, RealSubject, View};
use crate::search::{Class, Error};

impl Study for RealSubject {
    fn pose(&self) -> Result<Arc<dyn Question>, Error> {
        Ok(Arc::new(self.plan()?))
    }

    fn arguments(&self) -> Vec<String> {
        let RealRequest { command, formula, bounds, parameters, tolerance } = &self.request;
        let (name, mut flags) = match *command {
            Goal::Fixed { period } => ("fixed", vec![("period", period.to_string())]),
            Goal::Roots { method, order } => {
                let order = order.map(|order| ("order", order.to_string()));
                ("roots", [("method", method.name().to_owned())].into_iter().chain(order).collect())
            }
        };
        flags.insert(0, ("box", bounds.clone()));
        flags.extend(parameters.iter().map(|(name, value)| ("set", format!("{name}={value}"))));
        flags.push(("tol", tolerance.clone()));
        let flags = flags.into_iter().flat_map(|(flag, value)| [format!("--{flag}"), value]);
        [name.to_owned(), formula.clone()].into_iter().chain(flags).collect()
    }

    fn plane_title(&self) -> String {
        match self.period() {
            Some(period @ 2..) if self.request.variables().len() == 1 => {
                format!("Graph of f{}, the map applied {period} times", superscript(period.into()))
            }
            _ => "Real map".into(),
        }
    }

    fn results_title(&self) -> &'static str {
        if self.period().is_some() { "Cycles" } else { "Roots" }
    }

    fn motif(&self) -> Motif {
        Motif::Real(self.drawn())
    }

    fn key(&self, layer: Layer, palette: &Palette) -> Key {
        let usual = Key::layer(layer, palette);
        let text = match layer {
            Layer::Boxes(Class::Disjoint) if self.period().is_none() => "Values miss zero",
            Layer::Boxes(Class::Deferred) => "Undecided",
            _ => return usual,
        };
        Key { text: text.into(), ..usual }
    }

    fn framing(&self) -> Option<View> {
        Some(self.plan().ok()?.framing())
    }

    fn setting(&self) -> String {
        format!("{:?}", (&self.request.formula, &self.request.bounds, &self.axes, self.period().is_some()))
    }

    fn controls(&mut self, show: &mut dyn FnMut(Input)) {
        controls::offer(self, show);
    }

    fn parameters_of_draft(&mut self) -> Option<Vec<String>> {
        self.request.texts().parameters_of_draft()
    }

    fn period(&self) -> Option<u32> {
        match self.request.command {
            Goal::Fixed { period } => Some(period),
            Goal::Roots { .. } => None,
        }
    }

    fn set_period(&mut self, period: u32) {
        if self.period().is_some() {
            self.request.command = Goal::Fixed { period };
        }
    }
}
