//! What the window needs to know about a kind of problem. The panels see only these traits.

mod map;
mod polynomial;

use std::any::Any;
use std::sync::Arc;

pub use map::Solved;

use super::explain::{Explain, Measure};
use super::feed::Feed;
use crate::cycles::Error;
use crate::export::Findings;
use crate::formula::Reading;
use crate::picture::{Colour, Key, Marker, Overlay, Palette};
use crate::report;
use crate::scene::{Bounds, Layers, Scene, Subject};
use crate::search::replay::{Extent, Piece, Replay};
use crate::search::{Control, Tally, Theorem};

/// Reads and checks a scene's subject. This may take a moment, so it is called off the UI thread.
pub fn pose(scene: &Scene) -> Result<Arc<dyn Question>, Error> {
    match &scene.subject {
        Subject::Polynomial(_) => Ok(Arc::new(scene.plan().expect("a polynomial has a plan")?)),
        Subject::Map(map) => Ok(Arc::new(map.plan()?)),
    }
}

/// A checked problem. For a polynomial it is a [`Plan`](crate::scene::Plan).
pub trait Question: Explain + Any + Send + Sync {
    /// Streams the search to `feed`, if the search is the subdivision that `record` records.
    fn solve(&self, control: &Control, feed: &Feed) -> Result<Arc<dyn Answer>, Error>;

    /// None if there is no subdivision, or `control` was stopped.
    fn record(&self, extent: &Extent, control: &Control) -> Option<Replay>;

    fn reading(&self) -> Reading;

    /// The period of the subdivision, which the controls show while they follow the parameter.
    fn period(&self) -> Option<u32>;

    /// The names of two real coordinates. None in the complex plane.
    fn axes(&self) -> Option<[String; 2]>;

    fn draw_pieces(&self, overlay: &mut Overlay, pieces: &[Piece], layers: Layers) {
        overlay.pieces(pieces, layers);
    }
}

/// What a search proved, as a list of entries: cycles, clusters and unresolved boxes. The first six
/// methods are called in every frame and must be quick.
pub trait Answer: Measure + Any + Send + Sync {
    fn is_complete(&self) -> bool;

    fn entries(&self) -> usize;

    fn headings(&self) -> [&'static str; 3];

    fn row(&self, entry: usize, palette: &Palette) -> Row;

    fn detail(&self, entry: usize) -> Detail;

    /// `index` is below the entry's [`Detail::enclosures`].
    fn enclosure(&self, entry: usize, index: usize) -> BoxBounds;

    /// Where the entry's boxes lie in the plane shown.
    fn places(&self, entry: usize) -> Vec<Bounds>;

    /// The legend of what `draw` draws.
    fn keys(&self, palette: &Palette) -> Vec<Key>;

    fn statement(&self) -> String;

    /// The same answer, as exports take it.
    fn findings(self: Arc<Self>) -> Findings;

    fn tally(&self) -> &Tally;

    fn draw(&self, overlay: &mut Overlay, layers: Layers, selected: Option<usize>);

    /// Re-proves the report with the independent checker, and says what came of it.
    fn verify(&self, control: &Control) -> Result<String, String>;
}

/// An entry in the table.
pub struct Row {
    pub marker: Marker,
    pub colour: Colour,
    pub cells: [String; 3],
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

/// Hands a JSON report to the checker, and words what it says.
fn verify(json: &[u8], control: &Control) -> Result<String, String> {
    let checked = report::verify::verify(&String::from_utf8_lossy(json), control);
    let verification = checked.map_err(|failure| format!("Not verified: {failure}."))?;
    Ok(format!("Verified by the independent checker.\n{verification}").trim_end().replace("  - ", "  •  "))
}

fn capitalised(word: &str) -> String {
    word[..1].to_uppercase() + &word[1..]
}

fn theorem(proof: Theorem) -> &'static str {
    match proof {
        Theorem::Banach => "Banach’s theorem",
        Theorem::Rouche => "Rouché’s theorem",
        Theorem::Krawczyk => "Krawczyk’s test",
        Theorem::Newton => "the interval Newton test",
        Theorem::Exact => "exact arithmetic",
    }
}
