//! Pictures of a plane in the window: pan and zoom, the backdrop, and overlays.

mod paint;
mod plane;
mod scenery;
mod sheet;

pub use paint::{Tessellated, colour, paint_at};
use plane::Placement;
pub use plane::{Look, Plane};
pub use scenery::Scenery;
pub use sheet::DrawnLayer;
