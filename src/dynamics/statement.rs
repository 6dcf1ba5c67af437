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
            Find::All => ("cycle", self.cycles.len() as u64),
            Find::Attracting => ("attracting cycle", of_kind(Kind::Attracting)),
        };
        let clusters = count(self.clusters.len() as u64, "cluster") + " of multiple solutions";
        if let Some(first) = self.unresolved.first() {
            let and_clusters =
                if self.clusters.is_empty() { String::new() } else { format!(" and {clusters}") };
            let left = count(self.unresolved.len() as u64, "box");
            let so_far = count(found, noun);
            return format!(
                "Incomplete: proved {so_far}{scope}{and_clusters} so far; {left} unresolved ({})",
                first.reason
            );
        }
        let mut apart = Vec::new();
        if !self.clusters.is_empty() {
            apart.push(clusters);
        }
        if request.find == Find::Attracting && of_kind(Kind::Undecided) > 0 {
            apart.push(count(of_kind(Kind::Undecided), "cycle") + " of undecided kind");
        }
        let mut sentence = format!("Proved: {}{scope}", exactly(found, noun));
        if !apart.is_empty() {
            sentence += &format!(", apart from {}", apart.join(" and "));
        }
        if self.problem.counts_to_degree() {
            let counting = if self.clusters.is_empty() { "" } else { ", counting multiplicity" };
            sentence += &format!("; that is all {} solutions{counting}", grouped(self.counted()));
        } else if request.period == Period::Auto && found > 0 && request.region.is_none() && apart.is_empty()
        {
            sentence += "; no other attracting cycle exists";
        }
        sentence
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
