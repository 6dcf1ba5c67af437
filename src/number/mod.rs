//! Numbers that carry their own error: intervals, discs, Taylor models, and exact values.

mod ball;
mod circular;
mod closed;
mod decimal;
mod disc;
mod double_disc;
mod elementary;
mod exact;
pub mod horner;
mod interval;
mod magnitude;
mod patch;
mod precise;
mod rect;
#[cfg(test)]
pub mod samples;
mod size;
mod taylor;
#[cfg(test)]
mod tests;
mod thick;
mod transcendental;

pub use ball::Ball;
pub use circular::{Circular, DOUBLE_BITS, MOST_BITS};
pub use closed::{Arithmetic, ClosedForm};
pub use decimal::{decimal_bounds, decimal_disc};
pub use disc::Disc;
pub use double_disc::{DOUBLE_DOUBLE_BITS, DoubleDisc};
pub use elementary::Elementary;
pub use exact::{Gaussian, Rational, exactly};
pub use interval::Interval;
pub use magnitude::Magnitude;
pub use patch::Patch;
pub use precise::Precise;
pub use rect::Rect;
pub use size::{Bound, ROUNDOFF, Size};
pub use taylor::{Monomials, Taylor};
