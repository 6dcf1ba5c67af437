//! The subdivision into squares of the binary grid. Their corners are exact, and do not depend on the view.

use num_complex::Complex64;

use super::{Cell, CellFate, Classifier, Evidence};
use crate::number::{Interval, Rect};
use crate::search;
use crate::search::{Budget, Control, Doubt, Outcome, Reason, Step, Stepper, Theorem, Verdict};

/// No cell is narrower than this share of its distance from 0, or than `NARROWEST`.
const FINEST_SHARE: f64 = 1.0 / (1u64 << 49) as f64;
const NARROWEST: f64 = 1e-100;
/// Cells that one classification may evaluate.
const MAX_CELLS: u64 = 1 << 40;

/// A rectangle, and the least side of its cells, which is a power of two. A cell counts as far as it is covered.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grid {
    pub covered: Rect,
    pub finest: f64,
}

/// The largest power of two that is at most `x`, which is a normal double.
fn power_below(x: f64) -> f64 {
    f64::from_bits(x.to_bits() >> 52 << 52)
}

pub fn power_above(x: f64) -> f64 {
    2.0 * power_below(x.next_down())
}

impl Grid {
    /// The least side that a cell in this rectangle can have.
    pub fn least_side(area: &Rect) -> f64 {
        power_above((area.re.mag().max(area.im.mag()) * FINEST_SHARE).max(NARROWEST))
    }

    /// Covers the area with cells no wider than the resolution, or as near to that as doubles allow.
    pub fn covering(area: &Rect, resolution: f64) -> Self {
        let finest = power_below(resolution.max(Self::least_side(area)));
        let [re, im] = [area.re, area.im].map(|side| {
            let low = (side.lo() / finest).floor();
            Interval::new(low * finest, (side.hi() / finest).ceil().max(low + 1.0) * finest)
        });
        Self { covered: Rect { re, im }, finest }
    }

    /// Every digit of a multiple of the finest side.
    pub fn decimal(&self, x: f64) -> String {
        const ONE: u64 = 1 << 60;
        if self.finest < (ONE as f64).recip() || x.abs() >= ONE as f64 {
            let places = (-self.finest.log2()).round().max(0.0) as usize + 1;
            return format!("{:.places$}", x + 0.0).trim_end_matches('0').trim_end_matches('.').to_owned();
        }
        // Long division gives the same digits far sooner. Ten times the rest fits in 64 bits.
        let whole = x.abs() as u64;
        let mut rest = ((x.abs() - whole as f64) * ONE as f64) as u64;
        let mut text = String::with_capacity(32);
        if x < 0.0 {
            text.push('-');
        }
        text += &whole.to_string();
        if rest > 0 {
            text.push('.');
        }
        while rest > 0 {
            text.push(char::from(b'0' + (10 * rest / ONE) as u8));
            rest = 10 * rest % ONE;
        }
        text
    }

    pub fn decimal_sides(&self, rect: &Rect) -> [[String; 2]; 2] {
        [rect.re, rect.im].map(|side| [side.lo(), side.hi()].map(|x| self.decimal(x)))
    }

    /// The part of the cell that is covered, if that has any area.
    pub fn clip(&self, cell: &Cell) -> Option<Rect> {
        cell.rect()
            .intersect(&self.covered)
            .filter(|part| part.re.lo() < part.re.hi() && part.im.lo() < part.im.hi())
    }
}

/// The step of a classification.
pub struct Tiling<'a> {
    pub classifier: &'a Classifier,
    pub grid: Grid,
    /// Half the side of the starting square, which is centred on 0.
    root: f64,
    heights: Interval,
    pub control: &'a Control,
}

impl<'a> Tiling<'a> {
    pub fn new(classifier: &'a Classifier, grid: Grid, control: &'a Control) -> Self {
        let Rect { re, im } = grid.covered;
        let root = power_above(re.mag().max(im.mag()).max(classifier.bound.unwrap_or(4.0)));
        Self { classifier, grid, root, heights: Interval::ENTIRE, control }
    }

    /// The same cells, as far as they reach these heights.
    pub fn between(self, heights: Interval) -> Self {
        Self { heights, ..self }
    }

    /// Steps the cells, and calls `leaf` with the covered part of each that is not split. Once the search is halted,
    /// each cell is handed back as it came.
    pub fn step_with(
        &self,
        cells: &[Cell],
        steps: &mut Vec<Step>,
        children: &mut Vec<Cell>,
        mut leaf: impl FnMut(Rect, CellFate),
    ) {
        let mut own = cells.to_vec();
        let fates = self.classifier.classify(&mut own, self.grid.finest, self.control, |_| ());
        if self.control.halted().is_some() {
            children.extend_from_slice(cells);
            return steps.extend(cells.iter().map(|_| Step { verdict: Verdict::Split, children: 1 }));
        }
        for (cell, fate) in own.iter().zip(fates) {
            let before = children.len();
            let verdict = match fate {
                CellFate::Escapes => Verdict::Discard(Reason::Escape),
                CellFate::Attracted(_) => Verdict::Accept(Theorem::Banach),
                CellFate::Unknown if cell.side <= self.grid.finest => Verdict::Defer(Doubt::Small),
                CellFate::Unknown => Verdict::Split,
            };
            if verdict == Verdict::Split {
                for child in cell.quarters() {
                    if self.grid.clip(&child).is_some_and(|part| part.im.intersect(self.heights).is_some()) {
                        children.push(child);
                    }
                }
            } else if let Some(part) = self.grid.clip(cell) {
                leaf(part, fate);
            }
            steps.push(Step { verdict, children: (children.len() - before) as u8 });
        }
    }

    pub fn explain(&self, cell: &Cell) -> (CellFate, Evidence) {
        let mut evidence = Evidence::NoCriticalPoints;
        let fates = self
            .classifier
            .classify(&mut [cell.clone()], f64::INFINITY, self.control, |seen| evidence = seen());
        (fates[0], evidence)
    }

    /// Runs the subdivision on the current rayon pool, and gives each batch of its leaves to `sink`.
    pub fn run(&self, sink: impl Fn(&[(Rect, CellFate)]) + Sync) -> Outcome<Cell> {
        search::run(&Sinking { tiling: self, sink }, Budget::new(MAX_CELLS, u64::MAX), self.control, None)
    }
}

impl Stepper for Tiling<'_> {
    type Cell = Cell;
    const BATCH: usize = 128;

    fn root(&self) -> Cell {
        Cell::new(Complex64::ZERO, 2.0 * self.root)
    }

    fn step(&self, cells: &[Cell], steps: &mut Vec<Step>, children: &mut Vec<Cell>) {
        self.step_with(cells, steps, children, |_, _| ());
    }
}

struct Sinking<'a, Sink> {
    tiling: &'a Tiling<'a>,
    sink: Sink,
}

impl<Sink: Fn(&[(Rect, CellFate)]) + Sync> Stepper for Sinking<'_, Sink> {
    type Cell = Cell;
    const BATCH: usize = Tiling::BATCH;

    fn is_kept(&self, _: &Self::Cell, _: Verdict) -> bool {
        false
    }

    fn root(&self) -> Cell {
        self.tiling.root()
    }

    fn step(&self, cells: &[Cell], steps: &mut Vec<Step>, children: &mut Vec<Cell>) {
        let mut leaves = Vec::with_capacity(cells.len());
        self.tiling.step_with(cells, steps, children, |part, fate| leaves.push((part, fate)));
        (self.sink)(&leaves);
    }
}
