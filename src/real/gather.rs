//! Grouping boxes that touch.

use smallvec::SmallVec;

use super::Cell;

/// Indices into a list of boxes.
pub type Indices = SmallVec<[usize; 2]>;

/// Boxes that may yet be parted.
struct Lot {
    members: Indices,
    /// Where to look for a gap next.
    axis: usize,
    /// How many axes are known to have none.
    gapless: usize,
}

/// Parts the boxes at every gap across an axis, and each part again, until none has a gap. So boxes that
/// meet share a group, and the groups' hulls are disjoint. The groups do not depend on the order of `cells`.
pub fn gather(cells: &[Cell]) -> Vec<Indices> {
    let Some(dimension) = cells.first().map(|cell| cell.len()) else { return Vec::new() };
    let mut groups = Vec::new();
    let mut lots = vec![Lot { members: (0..cells.len()).collect(), axis: 0, gapless: 0 }];
    while let Some(lot) = lots.pop() {
        if lot.members.len() == 1 || lot.gapless == dimension {
            groups.push(lot.members);
            continue;
        }
        let parts = parts_along(lot.axis, &lot.members, cells);
        let gapless = if parts.len() == 1 { lot.gapless + 1 } else { 1 };
        let axis = (lot.axis + 1) % dimension;
        lots.extend(parts.into_iter().rev().map(|members| Lot { members, axis, gapless }));
    }
    groups
}

/// The hull of a group, which is never empty.
pub fn hull_of(group: &[usize], cells: &[Cell]) -> Cell {
    group[1..].iter().fold(cells[group[0]].clone(), |hull, &member| hull.hull(&cells[member]))
}

/// The members between one gap and the next, from left to right.
fn parts_along(axis: usize, members: &[usize], cells: &[Cell]) -> Vec<Indices> {
    let mut sides: Vec<_> = members.iter().map(|&member| (cells[member][axis], member)).collect();
    sides.sort_unstable_by(|(a, _), (b, _)| a.lo().total_cmp(&b.lo()));
    let mut parts: Vec<Indices> = Vec::new();
    let mut reach = f64::NEG_INFINITY;
    for (side, member) in sides {
        match parts.last_mut() {
            Some(part) if side.lo() <= reach => part.push(member),
            _ => parts.push(Indices::from_slice(&[member])),
        }
        reach = reach.max(side.hi());
    }
    parts
}
