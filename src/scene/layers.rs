//! The parts of a picture that can be shown or hidden.

use serde::{Deserialize, Serialize};

use crate::search::Class;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Layer {
    /// The picture behind the boxes, such as the Julia set with its basins.
    Backdrop,
    /// Boxes that the step has decided.
    Boxes(Class),
    /// Boxes that wait for their step.
    Pending,
    /// Boxes that the finished search could not decide.
    Unresolved,
    Cycles,
    Arrows,
    /// The critical points with their orbits.
    Critical,
    Axes,
}

/// Every layer with its name in scene files, from the bottom of the picture to the top.
const NAMED: [(Layer, &str); 17] = [
    (Layer::Backdrop, "backdrop"),
    (Layer::Boxes(Class::Escape), "escape"),
    (Layer::Boxes(Class::Disjoint), "disjoint"),
    (Layer::Boxes(Class::Derivative), "derivative"),
    (Layer::Boxes(Class::Newton), "newton"),
    (Layer::Boxes(Class::Domain), "domain"),
    (Layer::Boxes(Class::Elsewhere), "elsewhere"),
    (Layer::Boxes(Class::Contracted), "contracted"),
    (Layer::Boxes(Class::Split), "split"),
    (Layer::Boxes(Class::Accepted), "accepted"),
    (Layer::Boxes(Class::Deferred), "deferred"),
    (Layer::Pending, "pending"),
    (Layer::Unresolved, "unresolved"),
    (Layer::Axes, "axes"),
    (Layer::Critical, "critical"),
    (Layer::Arrows, "arrows"),
    (Layer::Cycles, "cycles"),
];

impl Layer {
    pub const COUNT: usize = NAMED.len();

    /// From the bottom of the picture to the top.
    pub fn all() -> impl Iterator<Item = Self> {
        NAMED.iter().map(|&(layer, _)| layer)
    }

    /// As scene files write it.
    pub fn name(self) -> &'static str {
        NAMED[self.index()].1
    }

    /// The place in `all`.
    #[inline]
    pub fn index(self) -> usize {
        match self {
            Self::Backdrop => 0,
            Self::Boxes(class) => 1 + class as usize,
            other => NAMED.iter().rposition(|&(layer, _)| layer == other).unwrap_or_default(),
        }
    }
}

/// The layers that are shown. Scene files list their names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "Vec<String>", into = "Vec<String>")]
pub struct Layers(u32);

impl Layers {
    pub const NONE: Self = Self(0);

    #[inline]
    pub fn shows(self, layer: Layer) -> bool {
        self.0 & (1 << layer.index()) != 0
    }

    /// Whether any of the usual layers is hidden.
    pub fn hides_some(self) -> bool {
        self.0 & Self::default().0 != Self::default().0
    }

    /// Shows the usual layers, and hides none.
    pub fn show_all(&mut self) {
        self.0 |= Self::default().0;
    }

    pub fn set(&mut self, layer: Layer, shown: bool) {
        self.0 = self.0 & !(1 << layer.index()) | u32::from(shown) << layer.index();
    }
}

impl Default for Layers {
    fn default() -> Self {
        Layer::all().filter(|&layer| layer != Layer::Critical).collect()
    }
}

impl FromIterator<Layer> for Layers {
    fn from_iter<I: IntoIterator<Item = Layer>>(layers: I) -> Self {
        Self(layers.into_iter().fold(0, |bits, layer| bits | 1 << layer.index()))
    }
}

impl From<Layers> for Vec<String> {
    fn from(layers: Layers) -> Self {
        NAMED.iter().filter(|(layer, _)| layers.shows(*layer)).map(|(_, name)| name.to_string()).collect()
    }
}

impl TryFrom<Vec<String>> for Layers {
    type Error = String;

    fn try_from(names: Vec<String>) -> Result<Self, String> {
        let find =
            |name: &String| match NAMED.iter().find(|(_, known)| known.eq_ignore_ascii_case(name.trim())) {
                Some(&(layer, _)) => Ok(layer),
                None => {
                    let known = NAMED.map(|(_, known)| known).join(", ");
                    Err(format!("there is no layer `{name}`; the layers are {known}"))
                }
            };
        names.iter().map(find).collect()
    }
}
