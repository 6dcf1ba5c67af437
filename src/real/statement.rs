//! What a search proved, in words.

use super::solution::Afterwork;
use super::{Obstacle, RealSolution, Stability};
use crate::words::{grouped, inflected, number};

impl RealSolution {
    pub fn statement(&self) -> String {
        let listed = self.points.len() as u64;
        let things = self.things(listed);
        if let Some(rest) = self.rest() {
            if listed == 0 {
                return format!("Incomplete: any {things} lie in {rest}");
            }
            let proved = format!("{} {things} proved{}{}", number(listed), self.kinds(), self.doubt());
            return format!("Incomplete: {proved}; any others lie in {rest}{}", self.cut_short());
        }
        let verdict = if self.is_complete() { "Proved" } else { "Incomplete" };
        let count = match (listed, self.doubtful() as u64) {
            (0, _) => number(0),
            (_, 0) => format!("exactly {}", number(listed)),
            (_, doubtful) if doubtful == listed => format!("at most {}", number(listed)),
            (_, 1) => format!("{} or {}", grouped(listed - 1), grouped(listed)),
            (_, doubtful) => format!("from {} to {}", grouped(listed - doubtful), grouped(listed)),
        };
        format!(
            "{verdict}: {count} {things} in the search box{}{}{}",
            self.kinds(),
            self.doubt(),
            self.cut_short()
        )
    }

    fn things(&self, count: u64) -> String {
        match self.problem.period() {
            None => inflected("root", count),
            Some(1) => inflected("fixed point", count),
            Some(period) => {
                format!("{} of period dividing {}", inflected("point", count), grouped(period.into()))
            }
        }
    }

    fn kinds(&self) -> String {
        let of_kind = |kind: Stability| match (self.count(kind) as u64, kind) {
            (0, _) => None,
            (count, Stability::Saddle) => Some(format!("{} {}", grouped(count), inflected("saddle", count))),
            (count, _) => Some(format!("{} {}", grouped(count), kind.name())),
        };
        let kinds: Vec<_> = Stability::ALL.into_iter().filter_map(of_kind).collect();
        if kinds.is_empty() { String::new() } else { format!(" ({})", kinds.join(", ")) }
    }

    fn doubt(&self) -> String {
        match self.doubtful() as u64 {
            0 => String::new(),
            1 => "; one is too near the edge to tell whether it is inside".into(),
            count => format!("; {} are too near the edge to tell whether they are inside", grouped(count)),
        }
    }

    /// The unresolved boxes, with one reason: why the search ended early, if it did.
    fn rest(&self) -> Option<String> {
        let obstacles = || self.unresolved.iter().map(|region| region.obstacle);
        let halt = obstacles().find(|obstacle| matches!(obstacle, Obstacle::Halt(_)));
        let named = halt.or(obstacles().next())?;
        let reason = named.reason();
        let alike = obstacles().filter(|&obstacle| obstacle == named).count() as u64;
        Some(match self.unresolved.len() as u64 {
            1 => format!("one unresolved box ({reason})"),
            all if all == alike => format!("{} unresolved boxes ({reason})", grouped(all)),
            all => format!("{} unresolved boxes (for {} of them, {reason})", grouped(all), number(alike)),
        })
    }

    fn cut_short(&self) -> String {
        match self.unfinished {
            None => String::new(),
            Some((Afterwork::Cycles, halt)) => {
                format!("; not all are grouped into cycles ({})", halt.reason())
            }
            Some((Afterwork::Trace, halt)) => format!("; the trace is cut short ({})", halt.reason()),
        }
    }
}
