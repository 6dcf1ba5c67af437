//! Re-proves that an entry's cycles have a point in the region.

use super::entry::{EntryCheck, RoundedMap, Setback};
use super::outcome::{VerifyError, refuse};
use super::rectangle::Rectangle;

/// Whether an entry that was not refused belongs in the report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placed {
    /// It has a point in the region, or there is no region.
    Inside,
    /// It comes too near the region's edge to tell.
    Perhaps,
}

/// Whether an orbit with a point in each of these boxes meets the region, if they settle that.
pub fn visits<'a>(
    entry: &EntryCheck,
    region: &Rectangle,
    orbit: impl IntoIterator<Item = &'a Rectangle>,
) -> Result<Option<bool>, VerifyError> {
    let mut answer = Some(false);
    for point in orbit {
        entry.proceed()?;
        if region.contains(point) {
            return Ok(Some(true));
        }
        if region.meets(point) {
            answer = None;
        }
    }
    Ok(answer)
}

/// Refuses an entry that is proved to miss the region.
pub fn placed(entry: &EntryCheck, visits: Option<bool>) -> Result<Placed, VerifyError> {
    match visits {
        Some(true) => Ok(Placed::Inside),
        Some(false) => Err(refuse(&entry.name, "no point of its orbit is in the region")),
        None => Ok(Placed::Perhaps),
    }
}

/// Raises the precision until `visits` settles the matter. A point on the edge may never be settled,
/// and that makes no report false.
pub fn settle(
    entry: &EntryCheck,
    bits: usize,
    visits: impl Fn(&RoundedMap) -> Result<Option<bool>, Setback>,
) -> Result<Placed, VerifyError> {
    let attempt =
        |map: &RoundedMap| visits(map)?.ok_or_else(|| entry.open("it is near the edge of the region"));
    match entry.with_rising_precision(bits, attempt) {
        Err(VerifyError::Stopped) => Err(VerifyError::Stopped),
        outcome => placed(entry, outcome.ok()),
    }
}
