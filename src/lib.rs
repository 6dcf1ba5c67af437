//! Proves where the cycles of a complex polynomial are.

#[cfg(feature = "window")]
mod app;
mod cli;
mod dynamics;
mod formula;
mod maps;
mod number;
mod picture;
mod report;
mod scene;
mod search;

#[doc(hidden)]
pub use cli::main;
pub use dynamics::{
    Cluster, Cycle, Enclosure, Error, Find, Kind, Method, Period, Problem, Request, Solution, Unresolved,
};
pub use report::Format;
pub use search::{Control, Theorem};

/// The insides, for this repository's benchmarks and fuzzers. No release promises any of it.
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals {
    #[cfg(feature = "window")]
    pub mod app {
        pub use crate::app::*;
    }
    pub mod dynamics {
        pub use crate::dynamics::*;
    }
    pub mod formula {
        pub use crate::formula::*;
    }
    pub mod maps {
        pub use crate::maps::*;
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
    pub mod report {
        pub use crate::report::*;
    }
    pub mod search {
        pub use crate::search::*;
    }
}
