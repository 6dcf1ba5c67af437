//! What a search proved, in words.

use super::solution::Afterwork;
use super::{Obstacle, RealSolution, Stability};
use crate::words::grouped;

fn digits(count: usize) -> String {
    grouped(count as u64)
}

fn plural(count: usize) -> &'static str {
    if count == 1 { "" } else { "s" }
}

fn number(count: usize) -> String {
    match count {
        0 => "no".into(),
        1 => "one".into(),
        _ => digits(count),
    }
}

impl RealSolution {
    pub fn statement(&self) -> String {
        let listed = self.points.len();
        let things = self.things(listed);
        if let Some(rest) = self.rest() {
            if listed == 0 {
                return format!("Incomplete: any {things} lie in {rest}");
            }
            let proved = format!("{} {things} proved{}{}", number(listed), self.kinds(), self.doubt());
            return format!("Incomplete: {proved}; any others lie in {rest}{}", self.cut_short());
        }
        let verdict = if self.is_complete() { "Proved" } else { "Incomplete" };
        let count = match (listed, self.doubtful()) {
            (0, _) => number(0),
            (_, 0) => format!("exactly {}", number(listed)),
            (_, doubtful) if doubtful == listed => format!("at most {}", number(listed)),
            (_, 1) => format!("{} or {}", digits(listed - 1), digits(listed)),
            (_, doubtful) => format!("from {} to {}", digits(listed - doubtful), digits(listed)),
        };
        format!("{verdict}: {count} {things} in the box{}{}{}", self.kinds(), self.doubt(), self.cut_short())
    }

    fn things(&self, count: usize) -> String {
        match self.problem.period() {
            None => format!("root{}", plural(count)),
            Some(1) => format!("fixed point{}", plural(count)),
            Some(period) => format!("point{} of period dividing {}", plural(count), grouped(period.into())),
        }
    }

    fn kinds(&self) -> String {
        let of_kind = |kind: Stability| match (self.count(kind), kind) {
            (0, _) => None,
            (count, Stability::Saddle) => Some(format!("{} saddle{}", digits(count), plural(count))),
            (count, _) => Some(format!("{} {}", digits(count), kind.name())),
        };
        let kinds: Vec<_> = Stability::ALL.into_iter().filter_map(of_kind).collect();
        if kinds.is_empty() { String::new() } else { format!(" ({})", kinds.join(", ")) }
    }

    fn doubt(&self) -> String {
        match self.doubtful() {
            0 => String::new(),
            1 => "; one is too near the edge to tell whether it is inside".into(),
            count => format!("; {} are too near the edge to tell whether they are inside", digits(count)),
        }
    }

    /// The unresolved boxes, with one reason: why the search ended early, if it did.
    fn rest(&self) -> Option<String> {
        let obstacles = || self.unresolved.iter().map(|region| region.obstacle);
        let halt = obstacles().find(|obstacle| matches!(obstacle, Obstacle::Halt(_)));
        let named = halt.or(obstacles().next())?;
        let reason = named.reason();
        let alike = obstacles().filter(|&obstacle| obstacle == named).count();
        Some(match self.unresolved.len() {
            1 => format!("one unresolved box ({reason})"),
            all if all == alike => format!("{} unresolved boxes ({reason})", digits(all)),
            all => format!("{} unresolved boxes (for {} of them, {reason})", digits(all), number(alike)),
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
