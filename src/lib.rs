//! Proves where the cycles of a complex polynomial are.

mod formula;
mod maps;
mod number;
mod search;

/// The insides, for this repository's benchmarks and fuzzers. No release promises any of it.
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals {
    pub mod formula {
        pub use crate::formula::*;
    }
    pub mod maps {
        pub use crate::maps::*;
    }
    pub mod number {
        pub use crate::number::*;
    }
    pub mod search {
        pub use crate::search::*;
    }
}
