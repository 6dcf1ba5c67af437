//! Numbers that carry their own error: intervals, discs, Taylor models, and exact values.

mod decimal;
mod exact;
mod interval;
mod rect;

pub use exact::{Gaussian, Rational};
pub use interval::Interval;
pub use rect::Rect;
