//! The parameter plane of a family of rational maps, from the fates of its free critical orbits.
//!
//! A critical point that lies on a short cycle does so for the whole family, as Newton's roots do. That cycle plays
//! the part that infinity has for polynomials: a free orbit that it captures counts as escaping.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::fates::Fates;
use super::raster::{Cancelled, Colouring, STRETCH};
use super::shading::{Rgb, Shade, Shader, mix};
use crate::holomorphic::{CriticalPoints, Slice, SphereMap, Spot, difference_step};

/// A cycle of the whole family is sought up to this period.
const LONGEST_STANDING: usize = 4;
/// Gaps on the sphere: of points that are the same, and of one that a standing cycle may have captured.
const SAME: f64 = 1e-24;
const CAPTURED: f64 = 1e-5;
/// About how far a standing cycle is from the Julia set.
const BREADTH: f64 = 0.3;

pub struct RationalParameters {
    slice: Slice,
    critical: CriticalPoints,
    chosen: Option<usize>,
    limit: u32,
    shader: Shader,
}

/// One parameter's map, and memory that the next one reuses.
#[derive(Default)]
struct RationalMember {
    f: SphereMap,
    /// The map at a parameter `step` away.
    moved: SphereMap,
    step: f64,
    roots: Vec<Complex64>,
    /// The points of the cycles that hold a critical point, each with its period, and how many cycles those are.
    standing: Vec<(Spot, u32)>,
    cycles: usize,
    free: Vec<Spot>,
    spare: Vec<Complex64>,
}

impl RationalMember {
    /// Sorts the critical points into those on a cycle, those that land on one at once, and the free ones.
    fn sort_critical_points(&mut self) {
        self.standing.clear();
        self.free.clear();
        self.cycles = 0;
        for critical in self.f.critical_points(&mut self.roots) {
            // A critical value is far more accurate than its point.
            let value = self.f.step(critical).0;
            let mut orbit = [value; LONGEST_STANDING + 1];
            for k in 1..orbit.len() {
                orbit[k] = self.f.step(orbit[k - 1]).0;
            }
            let Some(period) = (1..orbit.len()).find(|&k| orbit[k].gap(value) < SAME) else {
                self.free.push(critical);
                continue;
            };
            if orbit[period - 1].gap(critical) < CAPTURED
                && self.standing.iter().all(|(known, _)| known.gap(value) >= CAPTURED)
            {
                self.standing.extend(orbit[..period].iter().map(|&spot| (spot, period as u32)));
                self.cycles += 1;
            }
        }
    }

    /// The standing point that `spot` is near, and that a lap of its cycle brings it nearer to. A basin may be tiny.
    #[inline]
    fn captor(&self, spot: Spot) -> Option<Spot> {
        let &(standing, period) = self.standing.iter().find(|(standing, _)| standing.gap(spot) < CAPTURED)?;
        let after = self.f.iterate(spot, period).0;
        (standing.gap(after) < 0.25 * standing.gap(spot) + SAME).then_some(standing)
    }
}

impl RationalParameters {
    pub fn new(slice: Slice, chosen: Option<usize>, limit: u32, shader: Shader) -> Self {
        Self { critical: CriticalPoints::of(&slice), chosen, slice, limit, shader }
    }

    fn shade_one(&self, value: Complex64, member: &mut RationalMember, cancelled: Cancelled) -> Shade {
        let mut fates = Fates::default();
        self.slice.write_rational(value, &mut member.f, &mut member.spare);
        if !member.f.is_drawable() {
            return fates.colour(&self.shader);
        }
        member.step = difference_step(value);
        self.slice.write_rational(value + member.step, &mut member.moved, &mut member.spare);
        member.sort_critical_points();
        if self.chosen.is_some() {
            let mut points = member.free.iter().map(|&spot| member.f.point(spot)).collect();
            self.critical.keep_chosen(&mut points, value, self.chosen);
            member.free = points.into_iter().map(|z| member.f.spot(z)).collect();
        }
        let mut captor = None;
        for (index, &critical) in member.free.iter().enumerate() {
            // In a symmetric family many critical points share a value, and so a fate.
            let value = member.f.step(critical).0;
            if member.free[..index].iter().any(|&earlier| member.f.step(earlier).0.gap(value) < SAME) {
                continue;
            }
            let Some((spot, distance, steps)) = self.follow(member, critical, &mut fates, cancelled) else {
                continue;
            };
            if fates.escape(distance, steps as f32) {
                captor = Some(spot);
            }
        }
        match captor.zip(fates.distance) {
            Some((spot, distance)) if member.cycles > 1 && fates.attractor.is_none() && !fates.unsettled => {
                self.shader.lined(self.shader.tint(self.hue(spot), 0.6), distance)
            }
            _ => fates.colour(&self.shader),
        }
    }

    /// If a standing cycle captures the orbit: the point that does, about how many pixels away that changes, and the steps.
    /// Any other fate goes into `fates`.
    fn follow(
        &self,
        member: &RationalMember,
        critical: Spot,
        fates: &mut Fates,
        cancelled: Cancelled,
    ) -> Option<(Spot, f32, u32)> {
        let mut drift = Complex64::ZERO;
        let mut powers = 0.0;
        let mut captor = None;
        let mut steps = 0;
        let attractor = member.f.settle(critical, self.limit, |spot, image, slope| {
            // The derivative by the parameter. The critical point's own motion adds nothing to it.
            drift = drift * slope + (member.moved.step(spot).0.beside(image).0 - image.at) / member.step;
            powers += drift.norm_sqr().powi(2);
            captor = member.captor(image);
            steps += 1;
            captor.is_none() && !(steps % STRETCH == 0 && cancelled())
        });
        match (captor.or_else(|| member.captor(attractor?.spot)), attractor) {
            (Some(spot), _) => {
                return Some((
                    spot,
                    ((BREADTH * self.shader.density / powers.sqrt().sqrt()) as f32).max(0.0),
                    steps,
                ));
            }
            (None, Some(attractor)) => fates.note(attractor.period, attractor.multiplier),
            (None, None) => fates.unsettled = true,
        }
        None
    }

    /// It goes round with the point's direction, so that a root which moves with the parameter has no seam.
    fn hue(&self, spot: Spot) -> Rgb {
        let hues = self.shader.palette.ground.basins;
        // Zero and infinity have no direction.
        if spot.at.norm_sqr() < SAME {
            return hues[usize::from(!spot.is_inverse)].channels();
        }
        let angle = if spot.is_inverse { -spot.at.arg() } else { spot.at.arg() };
        let place = (3.0 * angle / TAU).rem_euclid(3.0) as f32;
        mix(hues[place as usize % 3].channels(), hues[(place as usize + 1) % 3].channels(), place.fract())
    }
}

impl Colouring for RationalParameters {
    fn shade(&self, values: &[Complex64], shades: &mut [Shade], cancelled: Cancelled) {
        let mut member = RationalMember::default();
        member.f.scale = 1.0;
        member.moved.scale = 1.0;
        for (&value, shade) in values.iter().zip(shades).take_while(|_| !cancelled()) {
            *shade = self.shade_one(value, &mut member, cancelled);
        }
    }
}
