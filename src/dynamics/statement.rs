//! What was proved, in words.

use super::{Find, Kind, Period, Solution};

/// A number with thousands separated, such as 1,048,576.
pub fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

fn count(number: u64, noun: &str) -> String {
    match number {
        0 => format!("no {noun}"),
        1 => format!("one {noun}"),
        _ => format!("{} {noun}{}", grouped(number), if noun.ends_with('x') { "es" } else { "s" }),
    }
}

fn exactly(number: u64, noun: &str) -> String {
    format!("{}{}", if number == 0 { "" } else { "exactly " }, count(number, noun))
}

impl Solution {
    /// One sentence, such as "Proved: exactly one attracting cycle of period dividing 3".
    pub fn statement(&self) -> String {
        let request = self.problem.request();
        let mut scope = match request.period {
            Period::Fixed(1) => " of period 1".to_string(),
            Period::Fixed(period) => format!(" of period dividing {}", grouped(period.into())),
            Period::Auto => self.periods_found(),
        };
        if request.region.is_some() {
            scope += " through the region";
        }
        let of_kind = |kind| self.cycles.iter().filter(|cycle| cycle.kind() == kind).count() as u64;
        let (noun, found) = match request.find {
            Find::All if self.clusters.is_empty() => ("cycle", self.cycles.len() as u64),
            Find::All => ("simple cycle", self.cycles.len() as u64),
            Find::Attracting => ("attracting cycle", of_kind(Kind::Attracting)),
        };
        let mut others = Vec::new();
        if !self.clusters.is_empty() {
            others.push(count(self.clusters.len() as u64, "cluster") + " of multiple solutions");
        }
        if request.find == Find::Attracting && of_kind(Kind::Undecided) > 0 {
            others.push(count(of_kind(Kind::Undecided), "cycle") + " of undecided kind");
        }
        let link = if request.find == Find::All || !self.is_complete() { ", and" } else { ", apart from" };
        let others =
            if others.is_empty() { String::new() } else { format!("{link} {}", others.join(" and ")) };

        if let Some(first) = self.unresolved.first() {
            let (so_far, left) = (count(found, noun), count(self.unresolved.len() as u64, "box"));
            return format!(
                "Incomplete: {so_far}{others} found so far; {left} unresolved ({})",
                first.reason
            );
        }
        format!("Proved: {}{scope}{others}{}", exactly(found, noun), self.remark(found))
    }

    /// What a complete answer adds to its count.
    fn remark(&self, found: u64) -> String {
        if let Some(region) = &self.problem.region {
            return match self.cycles.iter().filter(|cycle| cycle.visits(region).is_none()).count() as u64 {
                0 => String::new(),
                doubtful => {
                    format!(", counting {} on its edge as far as precision tells", count(doubtful, "cycle"))
                }
            };
        }
        if self.problem.counts_to_degree() {
            let counting = if self.clusters.is_empty() { "" } else { ", counting multiplicity" };
            return format!("; that is all {} solutions{counting}", grouped(self.counted()));
        }
        let is_all = self.problem.request().period == Period::Auto && found > 0;
        if is_all { "; no other attracting cycle exists" } else { "" }.into()
    }

    fn periods_found(&self) -> String {
        let mut periods: Vec<_> = self.cycles.iter().map(|cycle| grouped(cycle.period() as u64)).collect();
        periods.dedup();
        match periods.split_last() {
            None => " of any period".into(),
            Some((only, [])) => format!(", of period {only}"),
            Some((last, others)) => format!(", of periods {} and {last}", others.join(", ")),
        }
    }
}
