//! Bounds that keep the reading of any text well under a second.

/// Of the map, and of every part of its formula in lowest terms.
pub const DEGREE: usize = 64;
/// Of a formula, in bytes.
pub const LENGTH: usize = 200_000;
/// Of brackets, signs, powers and functions inside one another. Horner's form needs [`DEGREE`],
/// and this many still fit a thread's 2 MB of stack in an unoptimised build.
pub const NESTING: usize = 80;
/// Of an expression tree, so that whatever walks one may recurse.
pub const DEPTH: usize = 4 * NESTING;
/// In one typed number.
pub const DIGITS: usize = 2_000;
/// After the `e` of a typed number, of either sign.
pub const EXPONENT: usize = 1_000;
/// Before a `!`.
pub const FACTORIAL: usize = 500;
/// Of the numerator or denominator of an exact result.
pub const RESULT_DIGITS: usize = 10_000;
/// Terms and symbols in one irrational number, multiplied out.
pub const SYMBOLS: usize = 1_000;
/// An irrational coefficient lies within 2^±this, since the precision that a proof may ask of it grows with that.
pub const IRRATIONAL_OCTAVES: f64 = 5_000.0;
/// Letters in a row.
pub const WORD: usize = 64;
/// Of a real map.
pub const VARIABLES: usize = 32;
/// Different names in one formula.
pub const NAMES: usize = 200;
/// Of what writing out abbreviations may add, in operations and machine words.
pub const WRITTEN_OUT: usize = 400_000;
/// Of multiplying out, in products of two machine words.
pub const WORK: usize = 20_000_000;
