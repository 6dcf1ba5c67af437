//! Pictures of a plane in the window: pan and zoom, the backdrop, and overlays.

mod layer;
mod paint;
mod plane;
mod scenery;

pub use layer::DrawnLayer;
#[cfg(feature = "internals")]
pub use paint::Tessellated;
pub use paint::{colour, load_texture, paint_at, paint_texture};
pub use plane::{Look, Plane};
pub use scenery::Scenery;
