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
const MOST_HALVINGS: usize = 32;
/// The sieve covers a box at most this many times as wide as the one searched.
const WIDEST: f64 = 256.0;
/// No further round is begun after this much work, which takes a few seconds. A step of a walk counts 1.
const MOST_WORK: usize = 600_000_000;
/// An image counts this for each operation of the map and its derivatives, or else the least.
const WORK_OF_AN_OPERATION: usize = 6;
const LEAST_WORK_OF_AN_IMAGE: usize = 600;
/// Halving is given up once this many boxes are kept only because their walks may go anywhere.
const MOST_STRAYS: usize = 2048;
const MOST_SUCCESSORS: usize = 256;
/// How many boxes share a hull in the layer above them.
const FAN: usize = 4;

/// Every solution in `root` lies in one of its boxes.
#[derive(Debug)]
pub struct Sieve {
    root: Cell,
    /// Whether it is proved that no solution lies outside `root`.
    holds_all: bool,
    /// The boxes, and then ever fewer hulls of neighbours.
    layers: Vec<Vec<Cell>>,
}

/// The boxes that a solution in one box can go to. `None` if it may go anywhere.
type Successors = Option<Vec<u32>>;

/// A set of 64 neighbouring boxes, with one bit for each.
type Walkers = u64;

impl Sieve {
    /// `None` if the work was stopped.
    pub fn new(system: &System, start: &Cell) -> Option<Self> {
        let cube = system.escape_cube().filter(|cube| fits(cube, start));
        let holds_all = cube.is_some();
        let root = &cube.unwrap_or_else(|| surroundings(system, start));
        let mut boxes = vec![root.clone()];
        let work_of_an_image = LEAST_WORK_OF_AN_IMAGE.max(WORK_OF_AN_OPERATION * system.tape.length());
        let mut work = 0;
        for axis in (0..root.len()).cycle().take(MOST_HALVINGS * root.len()) {
            let halves = |cell: &Cell| cell[axis].cut(CUT).map(|side| cell.with_side(axis, side));
            let finer = Self::of(root, holds_all, boxes.iter().flat_map(halves).collect());
            let successors = |cell| {
                system.control.proceed()?;
                Some(finer.successors(system, cell))
            };
            let graph: Vec<_> = finer.layers[0].par_iter().map(successors).collect::<Option<_>>()?;
            let strays = strays(&graph, system)?;
            let (returned, steps) = closed_walks(graph, system)?;
            let is_kept = |&index: &usize| strays[index] || returned[index / 64] >> (index % 64) & 1 == 1;
            boxes = (0..strays.len()).filter(is_kept).map(|index| finer.layers[0][index].clone()).collect();

            work += work_of_an_image * strays.len() + steps;
            if work > MOST_WORK || strays.iter().filter(|&&is_stray| is_stray).count() > MOST_STRAYS {
                break;
            }
        }
        Some(Self::of(root, holds_all, boxes))
    }

    /// The part of `cell` that may hold solutions.
    pub fn narrow(&self, cell: &Cell) -> Option<Cell> {
        if !self.covers(cell) {
            return Some(cell.clone());
        }
        let (layer, indices) = self.meeting(cell);
        let parts =
            indices.into_iter().filter_map(|index| self.layers[layer][index as usize].intersect(cell));
        parts.reduce(|hull, part| hull.hull(&part))
    }

    /// Whether every solution in `cell` lies in `root`.
    fn covers(&self, cell: &Cell) -> bool {
        self.holds_all || cell.is_within(&self.root)
    }

    fn of(root: &Cell, holds_all: bool, boxes: Vec<Cell>) -> Self {
        let hull = |group: &[Cell]| group.iter().fold(group[0].clone(), |hull, cell| hull.hull(cell));
        let mut layers = vec![boxes];
        while let Some(top) = layers.last().filter(|top| top.len() > FAN) {
            layers.push(top.chunks(FAN).map(hull).collect());
        }
        Self { root: root.clone(), holds_all, layers }
    }

    /// A layer, and the indices of those in it that meet `cell`. It is layer 0, of the boxes, unless they are too many.
    fn meeting(&self, cell: &Cell) -> (usize, Vec<u32>) {
        let mut found = vec![0];
        for (height, layer) in self.layers.iter().enumerate().rev() {
            let below = found.iter().flat_map(|&hull| FAN as u32 * hull..FAN as u32 * (hull + 1));
            found =
                below.filter(|&index| layer.get(index as usize).is_some_and(|own| own.meets(cell))).collect();
            if found.len() > MOST_SUCCESSORS {
                return (height, found);
            }
        }
        (0, found)
    }

    /// The image of a solution is a solution. So unless it leaves `root`, it lies in one of these boxes.
    fn successors(&self, system: &System, cell: &Cell) -> Successors {
        let Some(step) = system.evaluate_iterate(cell, 1) else { return Some(Vec::new()) };
        if self.covers(step.image()) {
            let (_, successors) = self.meeting(step.image());
            if successors.len() <= MOST_SUCCESSORS {
                return Some(successors);
            }
        }
        let left = system.evaluate(cell).and_then(|orbit| system.pull_back(cell, &orbit.images, |_| {}));
        if left.is_some() { None } else { Some(Vec::new()) }
    }
}

fn fits(root: &Cell, start: &Cell) -> bool {
    root.is_bounded() && root.iter().zip(start.iter()).all(|(side, own)| side.width() <= WIDEST * own.width())
}

/// The box with as many of its images as fit, so that few orbits leave it. Any box would be sound.
fn surroundings(system: &System, start: &Cell) -> Cell {
    let images = system.evaluate(start).map(|orbit| orbit.images).unwrap_or_default();
    let mut whole = start.clone();
    for image in &images {
        let hull = whole.hull(image);
        if !fits(&hull, start) {
            break;
        }
        whole = hull;
    }
    whole
}

/// For each box, whether a walk of n steps from it may go anywhere.
fn strays(graph: &[Successors], system: &System) -> Option<Vec<bool>> {
    let mut strays = vec![false; graph.len()];
    for _ in 0..system.iterations() {
        system.control.proceed()?;
        let may_stray = |successors: &Successors| {
            successors.as_ref().is_none_or(|boxes| boxes.iter().any(|&next| strays[next as usize]))
        };
        let further: Vec<_> = graph.iter().map(may_stray).collect();
        if further == strays {
            break;
        }
        strays = further;
    }
    Some(strays)
}

/// The boxes that lie on a closed walk of n steps, 64 at a time, and how many steps it took to find them.
///
/// Half the walk is taken forward and half backward, since the boxes within reach multiply with each step.
fn closed_walks(graph: Vec<Successors>, system: &System) -> Option<(Vec<Walkers>, usize)> {
    let forward: Vec<_> = graph.into_iter().map(Option::unwrap_or_default).collect();
    let mut backward = vec![Vec::new(); forward.len()];
    for (from, successors) in (0..).zip(&forward) {
        for &to in successors {
            backward[to as usize].push(from);
        }
    }
    let half = system.iterations() / 2;
    let from_64 = |arrivals: &mut Vec<Walkers>, first: usize| {
        let mut steps = 0;
        let ahead = walk(&forward, first, half, system, arrivals, &mut steps)?;
        let behind = walk(&backward, first, system.iterations() - half, system, arrivals, &mut steps)?;
        for &(place, walkers) in &ahead {
            arrivals[place] = walkers;
        }
        let returned =
            behind.iter().fold(0, |returned, &(place, walkers)| returned | walkers & arrivals[place]);
        for &(place, _) in &ahead {
            arrivals[place] = 0;
        }
        Some((returned, steps))
    };
    let firsts = (0..forward.len()).into_par_iter().step_by(64);
    let walks: Vec<_> = firsts.map_init(|| vec![0; forward.len()], from_64).collect::<Option<_>>()?;
    Some((walks.iter().map(|(returned, _)| *returned).collect(), walks.iter().map(|(_, steps)| steps).sum()))
}

/// Where walks of this `length` from the 64 boxes from `first` on can end, and from which of them.
///
/// `arrivals` is scratch space, all zero before and after.
fn walk(
    graph: &[Vec<u32>],
    first: usize,
    length: u32,
    system: &System,
    arrivals: &mut [Walkers],
    steps: &mut usize,
) -> Option<Vec<(usize, Walkers)>> {
    let starts = first..graph.len().min(first + 64);
    let mut places: Vec<_> = starts.map(|index| (index, 1 << (index - first))).collect();
    for _ in 0..length {
        system.control.proceed()?;
        let mut reached = Vec::new();
        for (place, walkers) in places {
            *steps += graph[place].len();
            for &next in &graph[place] {
                if arrivals[next as usize] == 0 {
                    reached.push(next as usize);
                }
                arrivals[next as usize] |= walkers;
            }
        }
        places = reached.into_iter().map(|place| (place, std::mem::take(&mut arrivals[place]))).collect();
    }
    Some(places)
}
