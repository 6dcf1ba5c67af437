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
    /// The boxes, and then ever fewer hulls of neighbours.
    layers: Vec<Vec<Cell>>,
}

/// What became of the walks from 64 neighbouring boxes, with one bit for each.
struct Walks {
    returned: u64,
    strayed: u64,
    steps: usize,
}

/// The boxes that a solution in one box can go to. `None` if it may go anywhere.
type Successors = Option<Vec<u32>>;

impl Sieve {
    /// `None` if the work was stopped.
    pub fn new(system: &System, start: &Cell) -> Option<Self> {
        let root = &surroundings(system, start);
        let mut boxes = vec![root.clone()];
        let work_of_an_image = LEAST_WORK_OF_AN_IMAGE.max(WORK_OF_AN_OPERATION * system.tape.length());
        let mut work = 0;
        for axis in (0..root.len()).cycle().take(MOST_HALVINGS * root.len()) {
            let halves = |cell: &Cell| cell[axis].cut(CUT).map(|side| cell.with_side(axis, side));
            let finer = Self::of(root, boxes.iter().flat_map(halves).collect());
            let successors = |cell| {
                system.control.proceed()?;
                Some(finer.successors(system, cell))
            };
            let graph: Vec<_> = finer.layers[0].par_iter().map(successors).collect::<Option<_>>()?;
            let firsts = (0..graph.len()).into_par_iter().step_by(64);
            let walks: Vec<_> = firsts
                .map_init(
                    || vec![0; graph.len()],
                    |arrivals, first| walk_from(first, &graph, system, arrivals),
                )
                .collect::<Option<_>>()?;
            let is_kept = |index: &usize| {
                let Walks { returned, strayed, .. } = walks[index / 64];
                (returned | strayed) >> (index % 64) & 1 == 1
            };
            boxes = (0..graph.len()).filter(is_kept).map(|index| finer.layers[0][index].clone()).collect();

            work += work_of_an_image * graph.len() + walks.iter().map(|walks| walks.steps).sum::<usize>();
            let strays: usize = walks.iter().map(|walks| walks.strayed.count_ones() as usize).sum();
            if work > MOST_WORK || strays > MOST_STRAYS {
                break;
            }
        }
        Some(Self::of(root, boxes))
    }

    /// The part of `cell` that may hold solutions. Nothing is known outside `root`.
    pub fn narrow(&self, cell: &Cell) -> Option<Cell> {
        if !cell.is_within(&self.root) {
            return Some(cell.clone());
        }
        let (layer, indices) = self.meeting(cell);
        let parts =
            indices.into_iter().filter_map(|index| self.layers[layer][index as usize].intersect(cell));
        parts.reduce(|hull, part| hull.hull(&part))
    }

    fn of(root: &Cell, boxes: Vec<Cell>) -> Self {
        let hull = |group: &[Cell]| group.iter().fold(group[0].clone(), |hull, cell| hull.hull(cell));
        let mut layers = vec![boxes];
        while let Some(top) = layers.last().filter(|top| top.len() > FAN) {
            layers.push(top.chunks(FAN).map(hull).collect());
        }
        Self { root: root.clone(), layers }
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
        if step.image().is_within(&self.root) {
            let (_, successors) = self.meeting(step.image());
            if successors.len() <= MOST_SUCCESSORS {
                return Some(successors);
            }
        }
        let left = system.evaluate(cell).and_then(|orbit| system.pull_back(cell, &orbit.images, |_| {}));
        if left.is_some() { None } else { Some(Vec::new()) }
    }
}

/// The box with as many of its images as fit, so that few orbits leave it. Any box would be sound.
fn surroundings(system: &System, start: &Cell) -> Cell {
    let images = system.evaluate(start).map(|orbit| orbit.images).unwrap_or_default();
    let fits = |hull: &Cell| {
        hull.is_bounded()
            && hull.iter().zip(start.iter()).all(|(side, own)| side.width() <= WIDEST * own.width())
    };
    let mut whole = start.clone();
    for image in &images {
        let hull = whole.hull(image);
        if !fits(&hull) {
            break;
        }
        whole = hull;
    }
    whole
}

/// `arrivals` is scratch space, all zero before and after.
fn walk_from(first: usize, graph: &[Successors], system: &System, arrivals: &mut [u64]) -> Option<Walks> {
    let starts = || (first..graph.len().min(first + 64)).map(|index| (index, 1u64 << (index - first)));
    let mut places: Vec<_> = starts().collect();
    let mut walks = Walks { returned: 0, strayed: 0, steps: 0 };
    for _ in 0..system.iterations() {
        system.control.proceed()?;
        let mut reached = Vec::new();
        for (place, walkers) in places {
            let Some(successors) = &graph[place] else {
                walks.strayed |= walkers;
                continue;
            };
            walks.steps += successors.len();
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
        walks.returned |= walkers & 1 << (place - first);
    }
    Some(walks)
}
