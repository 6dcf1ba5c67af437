//! The one branch-and-prune driver. It knows boxes and verdicts, and no mathematics.

mod bounds;
mod control;
mod driver;
mod refusal;
pub mod replay;
mod sort;
mod step;
mod stream;
mod verdict;

pub use bounds::{read_region, read_tolerance};
pub use control::{Control, Halt, Progress};
pub use driver::{Budget, Kept, Outcome, run, run_in_turn};
pub use refusal::{Error, Field, Remedy};
pub use sort::sort;
pub use step::{Step, Stepper};
pub use stream::{Event, Watch};
pub use verdict::{Class, Count, Doubt, Only, Reason, Tally, Theorem, Verdict};
