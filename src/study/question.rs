//! A study that has been checked, and what solving it proves.

use std::any::Any;
use std::io;
use std::sync::Arc;

use num_complex::Complex64;

use super::account::{Explain, Measure};
use crate::cells::Persistence;
use crate::cycles::Cycle;
use crate::formula::{self, FamilyText, Reading};
use crate::picture::{Colour, Key, Marker, Overlay, Palette};
use crate::report::{Format, Verbosity};
use crate::scene::{Bounds, Layer, Layers, Scene};
use crate::search::replay::{Extent, Feed, Piece, Replay};
use crate::search::{Control, Error, Tally, Theorem};

/// Who waits for a search.
#[derive(Clone, Copy, Default)]
pub struct Audience<'a> {
    /// Gets the boxes as they are decided, if the search is the subdivision that is recorded.
    pub feed: Option<&'a Feed>,
    /// Whether the subdivision will be drawn.
    pub is_drawn: bool,
    /// Whether the report will list the steps to a solution.
    pub is_traced: bool,
    /// Whether nothing will be listed or drawn.
    pub only_counts: bool,
}

pub trait Question: Explain + Any + Send + Sync {
    fn solve(&self, control: &Control, audience: Audience) -> Result<Arc<dyn Answer>, Error>;

    /// None if there is no subdivision, or `control` was stopped.
    fn record(&self, extent: &Extent, control: &Control) -> Option<Replay>;

    /// Whether solving has outdated an earlier recording.
    fn has_grown(&self) -> bool {
        false
    }

    fn reading(&self) -> Reading;

    /// What is asked, for a caption.
    fn heading(&self) -> String;

    /// The period of the subdivision, which the controls show while they follow the parameter.
    fn period(&self) -> Option<u32>;

    /// The names of two real coordinates. None in the complex plane.
    fn axes(&self) -> Option<[String; 2]> {
        None
    }

    fn draw_axes(&self, overlay: &mut Overlay, layers: Layers) {
        if layers.shows(Layer::Axes) {
            overlay.axes(if self.axes().is_some() { "" } else { "i" });
        }
    }

    fn draw_pieces(&self, overlay: &mut Overlay, pieces: &[Piece], layers: Layers) {
        overlay.pieces(pieces, layers);
    }

    /// The orbit from `start`, and any others that `layers` ask for.
    fn draw_orbits(&self, _: &mut Overlay, _start: Option<Complex64>, _: Layers) {}

    /// The legend's entry for those others.
    fn orbit_key(&self, _: Layers, _: &Palette) -> Option<Key> {
        None
    }
}

/// What a search proved, as a list of entries: cycles, clusters and unresolved boxes. The first seven
/// methods are called in every frame and must be quick.
pub trait Answer: Measure + Any + Send + Sync {
    fn is_complete(&self) -> bool;

    fn entries(&self) -> usize;

    fn headings(&self) -> [&'static str; 4];

    fn row(&self, entry: usize, palette: &Palette) -> Row;

    fn traits(&self, entry: usize) -> Traits;

    fn detail(&self, entry: usize) -> Detail;

    /// `index` is below the entry's [`Detail::enclosures`].
    fn enclosure(&self, entry: usize, index: usize) -> BoxBounds;

    /// Where the entry's boxes lie in the plane shown.
    fn places(&self, entry: usize) -> Vec<Bounds>;

    /// The legend of what `draw` draws.
    fn keys(&self, layers: Layers, palette: &Palette) -> Vec<Key>;

    fn statement(&self) -> String;

    fn tally(&self) -> &Tally;

    fn draw(&self, overlay: &mut Overlay, layers: Layers, selected: Option<usize>);

    /// Re-proves the report with the independent checker, and says what came of it.
    fn verify(&self, _: &Control) -> Result<String, String> {
        Err("The checker does not read reports of this kind.".to_owned())
    }

    fn is_verifiable(&self) -> bool {
        false
    }

    /// The entry, if it is a cycle of a complex map.
    fn cycle(&self, _entry: usize) -> Option<&Cycle> {
        None
    }

    /// For an entry that is a parameter, a decimal to give the scene. This may take a moment.
    fn value_of(&self, _entry: usize, _: &Control) -> Option<String> {
        None
    }

    /// A box of the family's parameters on which the selected cycle attracts, or else the longest attracting one, and
    /// that cycle's entry. This may take a moment.
    fn persistence(
        &self,
        _selected: Option<usize>,
        _: &FamilyText,
        _: &Control,
    ) -> Option<(usize, Persistence)> {
        None
    }

    /// The report that the command line prints.
    fn write(&self, format: Format, verbosity: Verbosity, out: &mut dyn io::Write) -> io::Result<()>;
}

/// An entry in the table.
pub struct Row {
    pub marker: Marker,
    pub colour: Colour,
    pub cells: [String; 4],
}

/// What the table sorts and filters an entry by.
#[derive(Clone, Copy)]
pub struct Traits {
    pub kind: &'static str,
    pub period: Option<u32>,
    /// Of its multiplier, or of the largest one.
    pub size: Option<f64>,
    /// `None` unless it is proved one way or the other.
    pub is_real: Option<bool>,
    /// How many certified points it has.
    pub points: u64,
    /// What orders the last two columns.
    pub keys: [f64; 2],
}

impl Traits {
    pub fn of(kind: &'static str, keys: [f64; 2]) -> Self {
        Self { kind, period: None, size: None, is_real: None, points: 0, keys }
    }
}

/// An entry's certificate.
pub struct Detail {
    pub title: String,
    /// What is proved, and by which theorem.
    pub claim: String,
    pub enclosures: usize,
}

/// A box, with bounds rounded outward.
pub struct BoxBounds {
    pub name: String,
    pub sides: Vec<(String, [String; 2])>,
    /// Where it lies in the plane shown, if it is a set of points.
    pub place: Option<Bounds>,
}

/// A theorem, as a sentence names it.
pub fn theorem(proof: Theorem) -> &'static str {
    match proof {
        Theorem::Banach => "Banach’s theorem",
        Theorem::Rouche => "Rouché’s theorem",
        Theorem::Krawczyk => "Krawczyk’s test",
        Theorem::Newton => "the interval Newton test",
        Theorem::Exact => "exact arithmetic",
    }
}

/// A question with its answer.
#[derive(Clone)]
pub struct Findings {
    pub question: Arc<dyn Question>,
    pub answer: Arc<dyn Answer>,
}

impl Findings {
    /// Solves a scene to be drawn, on the current rayon pool.
    pub fn of(scene: &Scene, control: &Control) -> Result<Self, Error> {
        let question = scene.subject.study().pose()?;
        Ok(Self {
            answer: question.solve(control, Audience { is_drawn: true, ..Audience::default() })?,
            question,
        })
    }

    /// What was asked, under the scene's title.
    pub fn heading(&self, scene: &Scene) -> String {
        let question = self.question.heading();
        if scene.title.is_empty() { question } else { format!("{}: {question}", scene.title) }
    }
}

/// A number in its canonical spelling.
pub fn spelled(number: &str) -> String {
    formula::value(number).map_or_else(|_| number.to_owned(), |value| value.to_string())
}

/// What the independent checker says of a JSON report. `None` is one whose writing was stopped.
pub fn verified(json: Option<Vec<u8>>, control: &Control) -> Result<String, String> {
    let json = json.ok_or("Not verified: the check was stopped.")?;
    let checked = crate::report::verify::verify(&String::from_utf8_lossy(&json), control);
    let verification = checked.map_err(|failure| format!("Not verified: {failure}."))?;
    Ok(format!("Verified by the independent checker.\n{verification}").trim_end().replace("  - ", "  •  "))
}
