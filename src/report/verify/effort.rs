//! How much precision and work the check of one entry may take.

use std::cell::Cell;

use super::outcome::{VerifyError, proceed, refuse};
use crate::search::Control;

/// Precision doubles from this many bits, `LEVELS − 1` times at most.
pub const FIRST_PRECISION: usize = 128;
pub const LEVELS: usize = 11;
pub const LAST_PRECISION: usize = FIRST_PRECISION << (LEVELS - 1);

/// The first level whose precision is well above `bits`, or else the last.
pub fn first_level(bits: usize) -> usize {
    (0..LEVELS).find(|level| FIRST_PRECISION << level >= bits + 48).unwrap_or(LEVELS - 1)
}

/// What an entry may still cost, in products of two machine words.
pub struct Budget<'a> {
    left: Cell<u64>,
    control: &'a Control,
}

impl<'a> Budget<'a> {
    pub fn new(work: u64, control: &'a Control) -> Self {
        Self { left: Cell::new(work), control }
    }

    /// Pays for `products` of numbers of this many `bits`, or refuses the `entry`. Also notices a stop.
    pub fn spend(&self, products: usize, bits: usize, entry: &str) -> Result<(), VerifyError> {
        let work = (products as u64).saturating_mul((bits as u64 / 64).pow(2) + 100);
        let left = self.left.get().checked_sub(work);
        self.left.set(left.ok_or_else(|| refuse(entry, "re-proving it is past the limit on work"))?);
        proceed(self.control)
    }
}
