//! Numbers that carry their own error: intervals, discs, Taylor models, and exact values.

mod decimal;
mod elementary;
mod exact;
mod interval;
mod precise;
mod rect;
mod taylor;

pub use elementary::Elementary;
pub use exact::{Gaussian, Rational};
pub use interval::Interval;
pub use precise::Precise;
pub use rect::Rect;
pub use taylor::{Monomials, Taylor};
