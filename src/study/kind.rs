//! A kind of study, as it is typed.

use std::sync::Arc;

use super::input::{Input, Switches};
use super::question::Question;
use crate::picture::{Key, Motif, Palette, explanation};
use crate::scene::{Comparison, Layer, Subject, View};
use crate::search::Error;

pub trait Study {
    /// Reads and checks it. This may take a moment.
    fn pose(&self) -> Result<Arc<dyn Question>, Error>;

    /// The same, for an audience that wants only the counts, which may raise its limits.
    fn pose_for_counting(&self) -> Result<Arc<dyn Question>, Error> {
        self.pose()
    }

    /// The arguments of the command that solves it.
    fn arguments(&self) -> Vec<String>;

    /// What its plane is called.
    fn plane_title(&self) -> String;

    /// What its table lists.
    fn results_title(&self) -> &'static str {
        "Cycles"
    }

    /// For a study of the parameter plane, what the dynamical plane solves when the parameter has this value.
    fn companion(&self, _value: &str) -> Option<Subject> {
        None
    }

    /// What a layer of its plane shows, in a sentence.
    fn explanation(&self, layer: Layer) -> &'static str {
        explanation(layer)
    }

    /// What is drawn in the dynamical plane, unless it has a companion.
    fn motif(&self) -> Motif;

    /// The legend's entry for a layer of boxes.
    fn key(&self, layer: Layer, palette: &Palette) -> Key {
        Key::layer(layer, palette)
    }

    /// The view that fits it, if it can be read.
    fn framing(&self) -> Option<View>;

    /// The formula, and all else that gives its letters and its plane their meaning. While this stays the same,
    /// so do its parameters, and a chosen view or orbit still suits it.
    fn setting(&self) -> String;

    /// Offers each of its controls in turn to `show`, which may change the value.
    fn controls(&mut self, show: &mut dyn FnMut(Input));

    /// The parameters of a text that is being edited, if it can be read. One that is sought is left out, and is
    /// replaced if the text has lost it.
    fn parameters_of_draft(&mut self) -> Option<Vec<String>>;

    /// The period that was typed, if one was.
    fn period(&self) -> Option<u32>;

    /// Does nothing where a period has no meaning.
    fn set_period(&mut self, period: u32);

    /// `None` if the search cannot be narrowed to a region.
    fn region(&mut self) -> Option<&mut Option<String>> {
        None
    }

    /// `None` if it has no tests to switch off.
    fn switches(&mut self) -> Option<Switches<'_>> {
        None
    }

    /// What sets it apart in a comparison, and the other side. `None` if it has none.
    fn compare(&self, _: Comparison) -> Option<(&'static str, Subject)> {
        None
    }
}
