//! Proves where the cycles of a complex polynomial or a rational map are, and that there are no others.
//!
//! Write a [`Request`], check it into a [`Problem`], and solve that for a [`Solution`].
//!
//! ```
//! use cyclescope::{Control, Find, Kind, Period, Problem, Request};
//!
//! let mut request = Request::new("z^2 + c");
//! request.parameters.push(("c".into(), "-0.12 + 0.75i".into()));
//! request.period = Period::Fixed(3);
//! request.find = Find::Attracting;
//! let solution = Problem::new(request)?.solve(&Control::new())?;
//!
//! assert_eq!(solution.statement(), "Proved: exactly one attracting cycle of period dividing 3");
//! let cycle = &solution.cycles()[0];
//! assert_eq!((cycle.period(), cycle.kind()), (3, Kind::Attracting));
//! let [lower, upper] = cycle.points()[0].re();
//! assert!(lower.starts_with("-0.12012528049") && upper.starts_with("-0.12012528049"));
//! # Ok::<(), cyclescope::Error>(())
//! ```
//!
//! A [`Control`] stops a search from another thread, or after a time. The answer is then partial,
//! and still true. [`Solution::write`] gives the same reports as the command line.
//!
//! ```
//! use std::time::Duration;
//!
//! use cyclescope::{Control, Format, Problem, Request};
//!
//! let problem = Problem::new(Request::new("z^2 + 1/4"))?;
//! let hurried = problem.solve(&Control::new().with_time_limit(Duration::ZERO))?;
//! assert_eq!(hurried.unresolved()[0].reason(), "time limit");
//!
//! let solution = problem.solve(&Control::new())?;
//! let cluster = &solution.clusters()[0];
//! assert!(cluster.multiplicity() == 2 && cluster.is_multiple_solution());
//! solution.write(Format::Json, std::io::stdout())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Real maps, pictures and the verifier are reached through the program. To use the library without
//! the window's dependencies, turn off the default features.

#![cfg_attr(not(feature = "window"), allow(dead_code, unused_imports, reason = "only the window uses them"))]

#[cfg(feature = "window")]
mod app;
mod cells;
mod cli;
mod cycles;
mod export;
mod formula;
mod holomorphic;
mod lesson;
mod lock;
mod number;
mod parameters;
mod picture;
mod plot;
mod real;
mod report;
mod scene;
mod search;
mod study;
mod words;

#[doc(hidden)]
pub use cli::main;
pub use cycles::{
    Cluster, Cycle, Enclosure, Find, Kind, Method, Period, Problem, Request, Solution, Unresolved,
};
pub use report::Format;
pub use search::{Control, Error, Theorem};

/// The insides, for this repository's benchmarks and fuzzers. No release promises any of it.
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals {
    #[cfg(feature = "window")]
    pub mod app {
        pub use crate::app::*;
    }
    pub mod cells {
        pub use crate::cells::*;
    }
    pub mod parameters {
        pub use crate::parameters::*;
    }
    pub mod cycles {
        pub use crate::cycles::*;
    }
    pub mod export {
        pub use crate::export::*;
    }
    pub mod formula {
        pub use crate::formula::*;
    }
    pub mod holomorphic {
        pub use crate::holomorphic::*;
    }
    pub mod real {
        pub use crate::real::*;
    }
    pub mod lesson {
        pub use crate::lesson::*;
    }
    pub mod number {
        pub use crate::number::*;
    }
    pub mod picture {
        pub use crate::picture::*;
    }
    pub mod scene {
        pub use crate::scene::*;
    }
    pub mod words {
        pub use crate::words::*;
    }
    pub mod study {
        pub use crate::study::*;
    }
    pub mod report {
        pub use crate::report::*;
    }
    pub mod search {
        pub use crate::search::*;
    }
}
