//! Linear programmes in plain floating point. They only choose weights, so no proof rests on them.

use crate::number::Interval;

/// Entries and violations below this are taken for rounding errors. The equations must be scaled to about 1.
const NEGLIGIBLE: f64 = 1e-11;
/// Pivots in one programme, for each equation. Ties could otherwise make it go round for ever.
const MOST_PIVOTS: usize = 4;

/// The equations row·z = 0 for z in a box, and the dual simplex method on them.
pub struct Simplex {
    /// Combinations of the equations. Each has a variable of its own, which is 1 there and 0 in the others.
    rows: Vec<Vec<f64>>,
    basis: Vec<usize>,
    bounds: Vec<Interval>,
}

impl Simplex {
    /// The last columns must be the identity matrix. They then tell how a row combines the equations.
    pub fn new(rows: Vec<Vec<f64>>, bounds: Vec<Interval>) -> Self {
        Self { basis: (bounds.len() - rows.len()..bounds.len()).collect(), rows, bounds }
    }

    /// The weights of the equations whose sum best bounds sign·z[`variable`] from below, or shows that they have no
    /// solution in the box.
    pub fn weights(&mut self, variable: usize, sign: f64) -> Vec<f64> {
        let first_weight = self.bounds.len() - self.rows.len();
        let mut costs = vec![0.0; self.bounds.len()];
        costs[variable] = sign;
        for (row, &own) in self.rows.iter().zip(&self.basis) {
            eliminate(&mut costs, row, own);
        }
        let cheaper_end = |(&cost, side): (&f64, &Interval)| if cost > 0.0 { side.lo() } else { side.hi() };
        // The variables of the basis follow from the others, and count as zero here.
        let mut corner: Vec<f64> = costs.iter().zip(&self.bounds).map(cheaper_end).collect();
        for &own in &self.basis {
            corner[own] = 0.0;
        }
        for _ in 0..MOST_PIVOTS * self.rows.len() {
            let Some((row, excess)) = self.worst_row(&corner) else { break };
            let Some(entering) = self.mend(row, excess, &costs, &mut corner) else {
                return self.rows[row][first_weight..].to_vec();
            };
            let leaving = self.basis[row];
            corner[leaving] =
                if excess > 0.0 { self.bounds[leaving].hi() } else { self.bounds[leaving].lo() };
            corner[entering] = 0.0;
            self.pivot(row, entering);
            eliminate(&mut costs, &self.rows[row], entering);
        }
        costs.split_off(first_weight)
    }

    /// The row whose own variable is furthest beyond its bounds, and by how much.
    fn worst_row(&self, corner: &[f64]) -> Option<(usize, f64)> {
        let excess = |(row, &own): (&Vec<f64>, &usize)| {
            let value = -row.iter().zip(corner).map(|(a, z)| a * z).sum::<f64>();
            value - value.clamp(self.bounds[own].lo(), self.bounds[own].hi())
        };
        let excesses = self.rows.iter().zip(&self.basis).map(excess).enumerate();
        excesses
            .filter(|(_, excess)| excess.abs() > NEGLIGIBLE)
            .max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))
    }

    /// Moves variables to their other ends, the cheapest first, until one can take up the rest of the excess.
    fn mend(&self, row: usize, excess: f64, costs: &[f64], corner: &mut [f64]) -> Option<usize> {
        let entries = &self.rows[row];
        let mut moves = Vec::with_capacity(entries.len());
        for (column, (&entry, side)) in entries.iter().zip(&self.bounds).enumerate() {
            let end = if entry * excess > 0.0 { side.hi() } else { side.lo() };
            if entry.abs() > NEGLIGIBLE && column != self.basis[row] && end != corner[column] {
                moves.push(((costs[column] / entry).abs(), column, end));
            }
        }
        moves.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        let mut rest = excess.abs();
        for (_, column, end) in moves {
            rest -= (entries[column] * (end - corner[column])).abs();
            if rest <= NEGLIGIBLE {
                return Some(column);
            }
            corner[column] = end;
        }
        None
    }

    fn pivot(&mut self, row: usize, column: usize) {
        let pivot: Vec<_> = self.rows[row].iter().map(|entry| entry / self.rows[row][column]).collect();
        for other in &mut self.rows {
            eliminate(other, &pivot, column);
        }
        self.rows[row] = pivot;
        self.basis[row] = column;
    }
}

/// Subtracts the multiple of `pivot`, which is 1 in this column, that leaves 0 there.
fn eliminate(row: &mut [f64], pivot: &[f64], column: usize) {
    let factor = row[column];
    if factor != 0.0 {
        for (entry, by) in row.iter_mut().zip(pivot) {
            *entry -= factor * by;
        }
    }
}
