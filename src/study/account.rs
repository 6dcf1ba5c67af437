//! What the inspector, the experiments, the plots and the lessons ask of a kind of problem. All of it
//! is plain data, and none of it is computed on the UI thread.

use num_complex::Complex64;

use crate::cycles::Kind;
use crate::number::Rect;
use crate::picture::{Colour, Overlay, Palette};
use crate::scene::{Layer, Target};
use crate::search::{self, Budget, Class, Control, Count, Only, Reason, Stepper, Theorem, Verdict};

/// Values by the names that a lesson's text may put in braces.
pub type Numbers = Vec<(&'static str, String)>;

pub trait Explain {
    /// None if there is no subdivision, or no such box.
    fn account(&self, target: Target) -> Option<Account>;

    /// Why a point that has no account has no box. It is quick once an account has been asked for.
    fn outside(&self) -> String {
        OUTSIDE.to_owned()
    }

    /// None if this kind of problem has no such test.
    fn account_of_one_test(&self, _cell: Rect, _: Only) -> Option<Account> {
        None
    }

    /// Whether a box is only an interval across, so that the height of a drawn one means nothing.
    fn has_one_variable(&self) -> bool {
        false
    }

    /// Runs the subdivision, for about `most` boxes at most. None if there is none.
    fn count(&self, most: u64, control: &Control) -> Option<Count>;

    /// The names of the methods that a sweep compares.
    fn methods(&self) -> Vec<&'static str>;

    /// The boxes that a whole search takes with one setting changed. None if that setting is refused,
    /// needs no subdivision, or `control` halted the search.
    fn trial(&self, method: usize, setting: Setting, control: &Control) -> Option<u64>;
}

/// [`Explain::count`] for a subdivision that is one run of the driver.
pub fn count_steps(stepper: &impl Stepper, most: u64, control: &Control) -> Count {
    let outcome = search::run(stepper, Budget::new(most, most), control, None);
    Count { is_whole: outcome.halt.is_none(), tally: outcome.tally }
}

pub trait Measure {
    /// `selected` is the entry that the user has in mind.
    fn numbers(&self, selected: Option<usize>) -> Numbers;

    /// For each way of narrowing an entry's enclosure, its name and the width after each step.
    fn narrowing(&self, _selected: Option<usize>) -> Vec<(&'static str, Vec<f64>)> {
        Vec::new()
    }

    fn multipliers(&self) -> Vec<(Kind, Complex64)> {
        Vec::new()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Period(u32),
    /// A tolerance of ten to the minus this.
    Digits(u32),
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

impl Account {
    /// Of a box with one page, and no level yet.
    pub fn of_page(verdict: Verdict, place: Rect, reach: Rect, page: Page, numbers: Numbers) -> Self {
        Self { verdict, place, levels: None, reach, page, phases: Vec::new(), numbers }
    }

    /// A step of ExploreAttracting, or else the box's own.
    pub fn page_at(&self, index: Option<usize>) -> &Page {
        index.and_then(|index| self.phases.get(index)).map_or(&self.page, |(_, page)| page)
    }

    pub fn first_page_of(&self, phase: Phase) -> Option<usize> {
        self.phases.iter().position(|(own, _)| *own == phase)
    }
}

impl Page {
    /// Over all that is drawn so far, which recedes.
    pub fn draw_over(&self, overlay: &mut Overlay) {
        overlay.veil(0.8);
        (self.draw)(overlay);
    }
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

impl Phase {
    pub fn name(self) -> &'static str {
        ["iterate", "inflate", "contract"][self as usize]
    }
}

pub struct Fact {
    pub name: String,
    pub text: String,
    /// The colour that it is drawn in.
    pub ink: Ink,
}

impl Fact {
    pub fn new(name: &str, text: String, ink: Ink) -> Self {
        Self { name: name.to_owned(), text, ink }
    }
}

pub type Ink = fn(&Palette) -> Colour;

pub const SUBJECT: Ink = |palette| palette.selection;
pub const PLAIN: Ink = |palette| palette.ink;
pub const COVER: Ink = |palette| palette.ink.faded(0.75);
pub const IMAGE: Ink = |palette| palette.layer(Layer::Boxes(Class::Disjoint));
pub const NEWTON: Ink = |palette| palette.layer(Layer::Boxes(Class::Newton));
pub const MEET: Ink = |palette| palette.attracting;
pub const SAMPLE: Ink = |palette| palette.critical;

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

/// A line's depth, its text, whether the search uses it, and whether it decided the box.
pub type PseudoLine = (u8, &'static str, bool, bool);

pub fn line(&(depth, text, is_used, _): &PseudoLine, mark: Mark) -> Line {
    Line { depth, text, mark: if is_used { mark } else { Mark::Off } }
}

/// The first row that decides is the one taken.
pub fn marked(rows: &[PseudoLine]) -> Vec<Line> {
    let taken = rows.iter().position(|row| row.3).unwrap_or(rows.len());
    let mark = |index: usize| match index.cmp(&taken) {
        std::cmp::Ordering::Less => Mark::Passed,
        std::cmp::Ordering::Equal => Mark::Taken,
        std::cmp::Ordering::Greater => Mark::NotReached,
    };
    rows.iter().enumerate().map(|(index, row)| line(row, mark(index))).collect()
}

pub fn verdict_title(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Discard(Reason::Escape) => "Discarded: it escapes",
        Verdict::Discard(Reason::Disjoint) => "Discarded: it misses its image",
        Verdict::Discard(Reason::Derivative) => "Discarded: nothing here attracts",
        Verdict::Discard(Reason::LowerType) => "Discarded: a lower period or preperiod",
        Verdict::Discard(Reason::Newton) => "Discarded: it misses its Newton image",
        Verdict::Discard(Reason::Domain) => "Discarded: outside the domain",
        Verdict::Discard(Reason::Elsewhere) => "Left out: found from elsewhere",
        Verdict::Contract => "Contracted",
        Verdict::Split => "Split: no test decides",
        Verdict::Accept(Theorem::Banach) => "Accepted by Banach’s theorem",
        Verdict::Accept(Theorem::Rouche) => "Accepted by Rouché’s theorem",
        Verdict::Accept(Theorem::Krawczyk) => "Accepted by Krawczyk’s test",
        Verdict::Accept(Theorem::Newton) => "Accepted by the Newton test",
        Verdict::Accept(Theorem::Exact) => "Accepted by exact arithmetic",
        Verdict::Defer(_) => "Needs a stronger test",
    }
}

pub const CUT_AWAY: &str = " The chosen point lies in the part cut away.";
pub const OUTSIDE: &str = "That point is outside the starting box. Click inside it.";
