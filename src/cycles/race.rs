//! Searching boxes, or seeking the missing solutions and counting them, can be far the quicker. So the two take ever
//! longer turns. Turns are measured in work, not in time, so the winner does not depend on the machine.

use super::found::Found;
use super::missing::Seeking;
use super::prove::Certifier;

/// Which way ended first.
pub enum Race<T> {
    Searched(T),
    /// All the solutions are found without the search.
    Counted,
    Undecided,
}

/// `search_within` gives a result if it needs less than so many operations on long numbers. Its first turn is `work`.
/// Unless it wins, whatever else is certified is added to `found`.
pub fn race<T>(
    certifier: &Certifier,
    found: &mut Found,
    mut work: u64,
    mut search_within: impl FnMut(u64) -> Option<T>,
) -> Race<T> {
    if let Some(result) = search_within(work) {
        return Race::Searched(result);
    }
    let Some(mut seeking) = Seeking::beside(found, certifier) else { return Race::Undecided };
    while seeking.goes_on_after(work.saturating_mul(2)) {
        work = work.saturating_mul(4);
        if let Some(result) = search_within(work) {
            return Race::Searched(result);
        }
    }
    found.absorb(seeking.certified());
    found.make_distinct(certifier.equation, certifier.control);
    // Disjoint certified boxes that hold all the solutions leave none for the search.
    if found.is_complete() && found.counted() == certifier.equation.solutions() {
        Race::Counted
    } else {
        Race::Undecided
    }
}
