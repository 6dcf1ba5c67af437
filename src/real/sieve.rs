//! Small boxes that hold every periodic point, found from single steps of the map (the method of Galias).
//!
//! An enclosure of f^n grows by its own overestimates, step after step. Here each box is mapped once, and leads to
//! the boxes that its image meets. The orbit of a solution is a closed walk of n steps in that graph, so a box on no
//! such walk is dropped. The others are halved, and sieved again.

use rayon::prelude::*;

use super::Cell;
use super::step::CUT;
use super::system::System;

/// Each side is halved at most this often.
const MOST_HALVINGS: usize = 18;
const MOST_BOXES: usize = 1 << 19;
/// No further round is begun after one whose walks took this many steps.
const MOST_WALKING: usize = 1 << 30;
const MOST_SUCCESSORS: usize = 256;
/// How many boxes share a hull in the layer above them.
const FAN: usize = 4;

/// Every solution in the starting box lies in one of its boxes.
#[derive(Debug)]
pub struct Sieve {
    /// The boxes, and then ever fewer hulls of neighbours.
    layers: Vec<Vec<Cell>>,
}

/// The boxes that a solution in one box can go to. `None` if it may go anywhere.
type Successors = Option<Vec<u32>>;

impl Sieve {
    /// `None` if the work was stopped.
    pub fn new(system: &System, root: &Cell) -> Option<Self> {
        let mut boxes = vec![root.clone()];
        for axis in (0..root.len()).cycle().take(MOST_HALVINGS * root.len()) {
            let halves = |cell: &Cell| cell[axis].cut(CUT).map(|side| cell.with_side(axis, side));
            let finer = Self::of(boxes.iter().flat_map(halves).collect());
            let successors = |cell| {
                system.control.proceed()?;
                Some(finer.successors(system, root, cell))
            };
            let graph: Vec<_> = finer.layers[0].par_iter().map(successors).collect::<Option<_>>()?;
            let (is_kept, walking) = may_close(&graph, system)?;
            let kept = finer.layers[0].iter().zip(is_kept).filter(|(_, is_kept)| *is_kept);
            boxes = kept.map(|(cell, _)| cell.clone()).collect();

            if boxes.len() > MOST_BOXES || walking > MOST_WALKING {
                break;
            }
        }
        Some(Self::of(boxes))
    }

    /// The part of `cell` that may hold solutions.
    pub fn narrow(&self, cell: &Cell) -> Option<Cell> {
        let parts =
            self.meeting(cell).into_iter().filter_map(|index| self.layers[0][index as usize].intersect(cell));
        parts.reduce(|hull, part| hull.hull(&part))
    }

    fn of(boxes: Vec<Cell>) -> Self {
        let hull = |group: &[Cell]| group.iter().fold(group[0].clone(), |hull, cell| hull.hull(cell));
        let mut layers = vec![boxes];
        while let Some(top) = layers.last().filter(|top| top.len() > FAN) {
            layers.push(top.chunks(FAN).map(hull).collect());
        }
        Self { layers }
    }

    /// The indices of the boxes that meet `cell`.
    fn meeting(&self, cell: &Cell) -> Vec<u32> {
        let mut found = vec![0];
        for layer in self.layers.iter().rev() {
            let below = found.iter().flat_map(|&hull| FAN as u32 * hull..FAN as u32 * (hull + 1));
            found =
                below.filter(|&index| layer.get(index as usize).is_some_and(|own| own.meets(cell))).collect();
        }
        found
    }

    /// The image of a solution is a solution. So unless it leaves the starting box, it lies in one of these boxes.
    fn successors(&self, system: &System, root: &Cell, cell: &Cell) -> Successors {
        let Some(step) = system.evaluate_iterate(cell, 1) else { return Some(Vec::new()) };
        if step.image().is_within(root) {
            let successors = self.meeting(step.image());
            if successors.len() <= MOST_SUCCESSORS {
                return Some(successors);
            }
        }
        let left = system.evaluate(cell).and_then(|orbit| system.pull_back(cell, &orbit.images, |_| {}));
        if left.is_some() { None } else { Some(Vec::new()) }
    }
}

/// For each box, whether a walk of n steps may lead back to it; and how many steps it took to find out.
fn may_close(graph: &[Successors], system: &System) -> Option<(Vec<bool>, usize)> {
    let firsts = (0..graph.len()).into_par_iter().step_by(64);
    let groups: Vec<_> = firsts
        .map_init(|| vec![0; graph.len()], |scratch, first| walk_from(first, graph, system, scratch))
        .collect::<Option<_>>()?;
    let is_kept = (0..graph.len()).map(|index| groups[index / 64].0 >> (index % 64) & 1 == 1);
    Some((is_kept.collect(), groups.iter().map(|(_, walking)| walking).sum()))
}

/// Walks from 64 neighbouring boxes at once, with one bit for each. Returns the bits of those that may return.
fn walk_from(
    first: usize,
    graph: &[Successors],
    system: &System,
    arrivals: &mut [u64],
) -> Option<(u64, usize)> {
    let starts = || (first..graph.len().min(first + 64)).map(|index| (index, 1u64 << (index - first)));
    let mut places: Vec<_> = starts().collect();
    let mut may_return = 0;
    let mut walking = 0;
    for _ in 0..system.iterations() {
        system.control.proceed()?;
        let mut reached = Vec::new();
        for (place, walkers) in places {
            let Some(successors) = &graph[place] else {
                may_return |= walkers;
                continue;
            };
            walking += successors.len();
            for &next in successors {
                if arrivals[next as usize] == 0 {
                    reached.push(next as usize);
                }
                arrivals[next as usize] |= walkers;
            }
        }
        places = reached.into_iter().map(|place| (place, std::mem::take(&mut arrivals[place]))).collect();
    }
    for (place, walkers) in places.into_iter().filter(|(place, _)| (first..first + 64).contains(place)) {
        may_return |= walkers & 1 << (place - first);
    }
    Some((may_return, walking))
}
