//! The limits that make every search end. docs/limits.md lists them for users.

pub const MAX_PERIOD: u32 = 100_000;
/// Solutions in the whole plane; each takes about 50 bytes.
pub const MAX_SOLUTIONS: u64 = 1 << 25;
/// The same if they are only counted; each cycle then takes about 140 bytes.
pub const MAX_COUNTED: u64 = 1 << 30;
/// Points on the cycles through a region, counted once for each visit to it.
pub const MAX_REGION_POINTS: u64 = 1 << 21;

/// Every solution must lie within this distance of 0, so that doubles can hold the starting box.
pub const MAX_ESCAPE_RADIUS: f64 = 1e300;
/// The working precision, in bits, beyond which a box stays unresolved.
pub const MAX_BITS: u32 = crate::number::MOST_BITS;
/// Boxes for the default method with all its tests.
pub const MAX_BOXES: u64 = 1 << 36;
/// Boxes at high order or precision, times the period or 20 if that is more. The whole plane gets
/// 100 more boxes for each of its solutions.
pub const MAX_HARD_STEPS: u64 = 20_000_000;
/// The most solutions that one cluster can count.
pub const MAX_MULTIPLICITY: usize = 127;
/// The most solutions that are sought all at once. That takes about as many sweeps, each over all their pairs.
pub const MAX_MISSING: u64 = 512;
/// More hard boxes than this, left by a halt, are reported as one.
pub const MAX_UNRESOLVED: usize = 1 << 20;
/// Once a search is halted, only this many cycles in doubles are checked for repeats and listed.
pub const MAX_CYCLES_WHEN_HALTED: usize = 1 << 17;
/// Boxes for `poster`, and for experiments with a test switched off.
pub const MAX_TEACHING_BOXES: u64 = 50_000_000;
/// Boxes that such a search may keep for certification.
pub const MAX_TEACHING_CANDIDATES: u64 = 1_000_000;

/// Up to this many solutions every point is sought, since people can see their boxes.
pub const MOST_WITHOUT_LEADERS: u64 = 4096;

/// The same when nothing is drawn. Below this, the search takes less time than starting a process.
pub const MOST_UNSEEN_WITHOUT_LEADERS: u64 = 512;

/// With more solutions than this, attracting cycles are sought by the critical orbits, and then by their leaders.
pub const MOST_TO_SUBDIVIDE_FIRST: u64 = 1 << 16;

/// With more solutions than this, a search that only counts them keeps one point of each cycle.
pub const MOST_TO_KEEP_WHOLE: u64 = 1 << 16;

/// With more hard boxes than this, the replay shows none of them.
pub const MAX_JOURNAL: u64 = 200_000;
