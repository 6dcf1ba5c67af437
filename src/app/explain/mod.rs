//! What the inspector, the experiments, the plots and the lessons ask of a kind of problem. All of it
//! is plain data, and none of it is computed on the UI thread.

pub mod digits;
mod drawing;
mod map;
mod phases;
mod polynomial;
mod pseudocode;
mod sentences;
#[cfg(test)]
mod tests;
mod working;

use num_complex::Complex64;

use crate::cycles::Kind;
use crate::number::Rect;
use crate::picture::{Colour, Overlay, Palette};
use crate::search::{self, Budget, Control, Stepper, Tally, Verdict};

/// Values by the names that a lesson's text may put in braces.
pub type Numbers = Vec<(&'static str, String)>;

pub trait Explain {
    /// None if there is no subdivision, or no such box.
    fn account(&self, target: Target) -> Option<Account>;

    /// Runs the subdivision alone, for about `most` boxes at most. None if there is none.
    fn count(&self, most: u64, control: &Control) -> Option<Count>;

    /// The names of the methods that a sweep compares.
    fn methods(&self) -> Vec<&'static str>;

    /// The boxes that a whole search takes with one setting changed. None if that setting is refused,
    /// needs no subdivision, or `control` halted the search.
    fn trial(&self, method: usize, setting: Setting, control: &Control) -> Option<u64>;
}

pub trait Measure {
    /// `selected` is the entry that the user has in mind.
    fn numbers(&self, selected: Option<usize>) -> Numbers;

    /// For each way of narrowing an entry's enclosure, its name and the width after each step.
    fn narrowing(&self, selected: Option<usize>) -> Vec<(&'static str, Vec<f64>)>;

    fn multipliers(&self) -> Vec<(Kind, Complex64)>;
}

/// Which box to explain.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    /// The search's box over a point: the one at `level`, or else the one that settled the point.
    At {
        point: Complex64,
        level: Option<usize>,
    },
    Drawn(Rect),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Period(u32),
    /// A tolerance of ten to the minus this.
    Digits(u32),
}

#[derive(Clone, Debug)]
pub struct Count {
    pub tally: Tally,
    pub is_whole: bool,
}

impl Count {
    fn of(stepper: &impl Stepper, most: u64, control: &Control) -> Self {
        let outcome = search::run(stepper, Budget { boxes: most, kept: most }, control, None);
        Self { is_whole: outcome.halt.is_none(), tally: outcome.tally }
    }
}

/// Why one box met its fate.
pub struct Account {
    pub verdict: Verdict,
    /// The box in the plane shown.
    pub place: Rect,
    /// Its level, and that of the deepest box over the same point. None for a drawn box.
    pub levels: Option<[usize; 2]>,
    /// Holds the box and its images, as far as they are worth seeing.
    pub reach: Rect,
    pub page: Page,
    /// The steps of ExploreAttracting, if the box went there.
    pub phases: Vec<(Phase, Page)>,
    pub numbers: Numbers,
}

/// What the panel says and the canvas draws at one time.
pub struct Page {
    pub title: String,
    pub sentence: String,
    pub listing: Vec<Line>,
    pub facts: Vec<Fact>,
    /// What a close look should take in.
    pub focus: Rect,
    pub draw: Box<dyn Fn(&mut Overlay) + Send + Sync>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Phase {
    Iterate,
    Inflate,
    Contract,
}

pub struct Fact {
    pub name: String,
    pub text: String,
    /// The colour that it is drawn in.
    pub ink: Ink,
}

pub type Ink = fn(&Palette) -> Colour;

/// A line of pseudocode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Line {
    pub depth: u8,
    pub text: &'static str,
    pub mark: Mark,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// Run, and decided nothing.
    Passed,
    Taken,
    NotReached,
    /// A test that this search does not use.
    Off,
}
