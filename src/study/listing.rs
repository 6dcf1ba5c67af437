//! An answer's entries as the table lists them: filtered, sorted, and summed up by period.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;

use super::{Answer, Traits};
use crate::cycles::Kind;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Arrangement {
    pub filter: Filter,
    /// A column from 0 to 3, and whether it descends.
    pub order: Option<(usize, bool)>,
}

/// An entry that lacks a trait fails any condition on it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Filter {
    pub kind: Option<&'static str>,
    pub period: Option<u32>,
    pub is_real: Option<bool>,
    /// The least and the greatest size of the multiplier.
    pub size: [Option<f64>; 2],
}

#[derive(Default)]
pub struct Listing {
    /// The entry in each row.
    pub entries: Vec<u32>,
    /// The row of each entry, or `u32::MAX`.
    rows: Vec<u32>,
    /// These are of all the entries, whatever the filter.
    pub kinds: BTreeSet<&'static str>,
    pub periods: BTreeMap<u32, PeriodSummary>,
    /// Clusters and unresolved boxes, which `periods` leaves out.
    pub without_period: u64,
    pub has_sizes: bool,
    pub has_realness: bool,
}

/// Counts of points.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PeriodSummary {
    pub points: u64,
    pub attracting: u64,
    pub real: u64,
}

impl Filter {
    fn admits(&self, traits: &Traits) -> bool {
        let [least, most] = self.size;
        self.kind.is_none_or(|kind| kind == traits.kind)
            && self.period.is_none_or(|period| traits.period == Some(period))
            && self.is_real.is_none_or(|is_real| traits.is_real == Some(is_real))
            && least.is_none_or(|least| traits.size.is_some_and(|size| size >= least))
            && most.is_none_or(|most| traits.size.is_some_and(|size| size <= most))
    }
}

fn compare(a: &Traits, b: &Traits, column: usize) -> Ordering {
    match column {
        0 => a.kind.cmp(b.kind),
        1 => a.period.cmp(&b.period),
        _ => a.keys[column - 2].total_cmp(&b.keys[column - 2]),
    }
}

impl Listing {
    /// Works on the current rayon pool.
    pub fn new(answer: &dyn Answer, Arrangement { filter, order }: Arrangement) -> Self {
        let all: Vec<_> = (0..answer.entries()).into_par_iter().map(|entry| answer.traits(entry)).collect();
        let mut listing = Self { rows: vec![u32::MAX; all.len()], ..Self::default() };
        for (entry, traits) in (0..).zip(&all) {
            if filter.admits(traits) {
                listing.entries.push(entry);
            }
            listing.note(traits);
        }
        if let Some((column, descends)) = order {
            listing.entries.par_sort_by(|&a, &b| {
                let ordering = compare(&all[a as usize], &all[b as usize], column);
                if descends { ordering.reverse() } else { ordering }
            });
        }
        for (row, &entry) in (0..).zip(&listing.entries) {
            listing.rows[entry as usize] = row;
        }
        listing
    }

    fn note(&mut self, traits: &Traits) {
        self.kinds.insert(traits.kind);
        self.has_sizes |= traits.size.is_some();
        self.has_realness |= traits.is_real.is_some();
        self.without_period += u64::from(traits.period.is_none());
        if let Some(period) = traits.period {
            let summary = self.periods.entry(period).or_default();
            summary.points += traits.points;
            summary.attracting += if traits.kind == Kind::Attracting.name() { traits.points } else { 0 };
            summary.real += if traits.is_real == Some(true) { traits.points } else { 0 };
        }
    }

    pub fn row_of(&self, entry: usize) -> Option<usize> {
        self.rows.get(entry).filter(|&&row| row != u32::MAX).map(|&row| row as usize)
    }
}

#[test]
fn the_cycles_of_the_basilica_are_sorted_filtered_and_summed() {
    use crate::cycles::{Period, Problem, Request};
    let request = Request { period: Period::Fixed(4), ..Request::new("z^2 - 1") };
    let solution = Problem::new(request).unwrap().solve(&crate::Control::new()).unwrap();
    let sizes = |filter, order| -> Vec<f64> {
        let listing = Listing::new(&solution, Arrangement { filter, order });
        listing.entries.iter().map(|&entry| solution.traits(entry as usize).size.unwrap()).collect()
    };
    let falling = sizes(Filter::default(), Some((2, true)));
    assert!(falling.len() == 6 && falling.is_sorted_by(|a, b| a >= b) && falling[5] < 1e-9);
    let golden =
        sizes(Filter { is_real: Some(true), size: [Some(1.0), Some(2.0)], ..Filter::default() }, None);
    assert!(matches!(golden[..], [size] if (size - 5f64.sqrt() + 1.0).abs() < 1e-9));
    assert_eq!(
        sizes(Filter { period: Some(4), kind: Some("repelling"), ..Filter::default() }, None).len(),
        3
    );
    let periods = Listing::new(&solution, Arrangement::default()).periods;
    assert_eq!(periods[&2], PeriodSummary { points: 2, attracting: 2, real: 2 });
    assert_eq!(periods[&4], PeriodSummary { points: 12, attracting: 0, real: 0 });
}
