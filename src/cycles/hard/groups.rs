//! A group of solutions that a hard box has come upon.

use std::sync::Arc;

use super::cell::{HardBox, Memory};
use crate::cycles::found::Found;
use crate::cycles::prove::{Certifier, Group};
use crate::cycles::region::Visit;
use crate::cycles::unresolved::{Cause, Unresolved};
use crate::number::{Ball, Circular, Patch};

/// Seeks `count` solutions near `target`, and lists them if they are a cluster. If they can be told apart,
/// returns a box around them that is still to be searched.
///
/// A search for leaders, or in a region, meets only one cluster of a cycle. It `follows` that to the others.
pub fn take_group(
    certifier: &Certifier,
    cover: &Ball,
    target: &Ball,
    count: usize,
    follows: bool,
    memory: &mut Memory,
    found: &mut Found,
) -> Option<HardBox> {
    let distance = target.minus(cover).upper();
    let was_tried =
        |(disc, tried): &(Ball, usize)| *tried == count && distance > disc.radius() && target.is_inside(disc);
    if memory.has_settled(target) || memory.tried.iter().any(was_tried) {
        return None;
    }
    memory.tried.push((target.with_radius(distance.shifted(-2)), count));
    let group = certifier.group(&target.with_radius(distance.shifted(1)), count)?;
    if memory.has_settled(&group.inner) {
        return None;
    }
    if group.cluster.as_ref().is_some_and(|cluster| certifier.is_listed_with_infinity(cluster)) {
        memory.settled.push(group.outer);
        return None;
    }
    let mut orbit = vec![group];
    let is_closed = follows && follow(certifier, &mut orbit, count);
    let visit = place(certifier, &orbit, follows && !is_closed, found);
    // Following ends at a group that is no cluster, so there is at most one.
    let mut loose = None;
    for Group { inner, outer, cluster } in orbit {
        memory.settled.push(outer);
        match cluster {
            Some(mut cluster) => {
                cluster.visit = visit;
                found.clusters.push(cluster);
            }
            None => loose = Some(HardBox::new(Patch::around(&inner), count - 1, Arc::default())),
        }
    }
    loose
}

/// Adds the images of the last group, for as long as they are clusters. Returns whether that led
/// back to the first.
fn follow(certifier: &Certifier, orbit: &mut Vec<Group>, count: usize) -> bool {
    while let Some(last) = orbit.last().filter(|last| last.cluster.is_some()) {
        if certifier.maps_into(last, &orbit[0]) {
            return true;
        }
        if orbit.len() == certifier.equation.steps() as usize {
            break;
        }
        let Some(next) = certifier.next_group(last, count) else { break };
        orbit.push(next);
    }
    false
}

/// Whether the cycles through these groups have a point in the region. If the groups are not all of
/// their orbit, points that are sought may be missing, so a box that leads to them is unresolved.
fn place(certifier: &Certifier, orbit: &[Group], is_cut_short: bool, found: &mut Found) -> Visit {
    let visit = match &certifier.region {
        Some(region) => orbit.iter().map(|group| group.lies_in(region)).fold(Visit::Refuted, Visit::or),
        None => Visit::Proved,
    };
    // A count would notice what is missing.
    if !is_cut_short || certifier.equation.counts_to_degree() {
        return visit;
    }
    // A group that is no cluster is taken apart, and its cycles are placed one by one.
    let Some(first) = &orbit[0].cluster else { return visit };
    let cause = certifier.control.halted().map_or(Cause::ClusterOrbit, Cause::Halt);
    found.unresolved.push(Unresolved::new(first.enclosure().bounding_rect(), cause));
    visit.or(Visit::Undecided)
}
