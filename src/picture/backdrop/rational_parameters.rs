//! The parameter plane of a family of rational maps, from the fates of its free critical orbits. One that a cycle of
//! the whole family captures counts as escaping.

use std::f64::consts::TAU;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x8, mask64x8};
use num_complex::Complex64;

use super::fates::Fates;
use super::lanes::{ComplexLanes, SpotLanes, WIDTH, chosen};
use super::raster::{Cancelled, Colouring, STRETCH};
use super::shading::{Rgb, Shade, Shader, mix};
use super::stage::Stage;
use crate::holomorphic::{CriticalPoints, Slice, SphereAttractor, SphereMap, Spot, difference_step};
use crate::number::horner::{self, MultiplyAdd};

/// About how far a standing cycle is from the Julia set.
const BREADTH: f64 = 0.3;

pub struct RationalParameters {
    slice: Slice,
    critical: CriticalPoints,
    chosen: Option<usize>,
    limit: u32,
    shader: Shader,
    pub(super) level: Level,
}

/// One parameter's map, and what has become of its free critical orbits.
#[derive(Default)]
struct Member {
    f: SphereMap,
    /// The derivative of `f`'s numerator and denominator by the parameter.
    drift: [Vec<Complex64>; 2],
    standing: Vec<SphereAttractor>,
    free: Vec<Spot>,
    fates: Fates,
    /// The standing point that captured the orbit which is nearest to staying free.
    captor: Option<Spot>,
}

/// The coefficients of one power in eight maps P/Q, and their derivatives by the parameter.
#[derive(Clone, Copy)]
struct Term<S: Simd> {
    p: ComplexLanes<S>,
    q: ComplexLanes<S>,
    p_drift: ComplexLanes<S>,
    q_drift: ComplexLanes<S>,
}

/// Eight members, side by side.
struct Maps<S: Simd> {
    /// The constant term first.
    terms: Vec<Term<S>>,
    standing: Vec<SpotLanes<S>>,
}

impl<S: Simd> Term<S> {
    #[inline(always)]
    fn or(&self, other: &Self, chosen: mask64x8<S>) -> Self {
        Self {
            p: self.p.or(other.p, chosen),
            q: self.q.or(other.q, chosen),
            p_drift: self.p_drift.or(other.p_drift, chosen),
            q_drift: self.q_drift.or(other.q_drift, chosen),
        }
    }
}

impl<S: Simd> Maps<S> {
    #[inline(always)]
    fn load(&mut self, simd: S, members: &[Member]) {
        let zero = ComplexLanes::splat(simd, Complex64::ZERO);
        let blank = Term { p: zero, q: zero, p_drift: zero, q_drift: zero };
        self.terms.resize(members[0].f.degree() + 1, blank);
        for (lane, Member { f, drift, .. }) in members.iter().enumerate() {
            let [p, q] = &f.readings[0];
            for (power, term) in self.terms.iter_mut().enumerate() {
                term.p.set(lane, p[power]);
                term.q.set(lane, q[power]);
                term.p_drift.set(lane, drift[0][power]);
                term.q_drift.set(lane, drift[1][power]);
            }
        }
        self.standing.clear();
        for index in 0..members.iter().map(|member| member.standing.len()).max().unwrap_or(0) {
            let points = members.iter().map(|member| Some(member.standing.get(index)?.spot));
            self.standing.push(SpotLanes::load(simd, points));
        }
    }

    /// The image, and its derivatives by the point and by the parameter, in the charts of the two points.
    #[inline(always)]
    fn step(&self, simd: S, spot: SpotLanes<S>) -> (SpotLanes<S>, ComplexLanes<S>, ComplexLanes<S>) {
        let SpotLanes { at, is_inverse } = spot;
        let degree = self.terms.len() - 1;
        // In 1/u the terms come in the opposite order.
        let leading = self.terms[0].or(&self.terms[degree], is_inverse);
        let zero = ComplexLanes::splat(simd, Complex64::ZERO);
        let mut p = [leading.p, zero];
        let mut q = [leading.q, zero];
        let Term { mut p_drift, mut q_drift, .. } = leading;
        for power in (0..degree).rev() {
            let term = self.terms[degree - power].or(&self.terms[power], is_inverse);
            horner::append(&mut p, &at, &term.p);
            horner::append(&mut q, &at, &term.q);
            p_drift = p_drift.multiply_add(&at, &term.p_drift);
            q_drift = q_drift.multiply_add(&at, &term.q_drift);
        }
        let is_inverse = p[0].norm_sqr().simd_gt(q[0].norm_sqr());
        let over = p[0].or(q[0], is_inverse).inv(simd);
        let at = q[0].or(p[0], is_inverse) * over;
        let slope = (q[1].or(p[1], is_inverse) - at * p[1].or(q[1], is_inverse)) * over;
        let drift = (q_drift.or(p_drift, is_inverse) - at * p_drift.or(q_drift, is_inverse)) * over;
        (SpotLanes { at, is_inverse }, slope, drift)
    }
}

impl RationalParameters {
    pub fn new(slice: Slice, chosen: Option<usize>, limit: u32, shader: Shader) -> Self {
        Self { critical: CriticalPoints::of(&slice), chosen, slice, limit, shader, level: Level::new() }
    }

    /// `roots` holds the previous parameter's critical points, and `spare` is memory to work in.
    fn prepare(
        &self,
        value: Complex64,
        member: &mut Member,
        roots: &mut Vec<Complex64>,
        spare: &mut Vec<Complex64>,
    ) {
        let Member { f, drift, standing, free, fates, captor } = member;
        let h = difference_step(value);
        f.scale = 1.0;
        self.slice.write_rational(value + h, f, spare);
        std::mem::swap(&mut f.readings[0], drift);
        self.slice.write_rational(value, f, spare);
        for (moved, side) in drift.iter_mut().zip(&f.readings[0]) {
            for (moved, a) in moved.iter_mut().zip(side) {
                *moved = (*moved - a) * h.recip();
            }
        }
        *fates = Fates::default();
        *captor = None;
        if f.is_drawable() {
            *free = self.critical.sort(f, value, self.chosen, roots, standing);
        } else {
            free.clear();
        }
    }

    #[inline(always)]
    fn shade_all<S: Simd>(&self, simd: S, values: &[Complex64], shades: &mut [Shade], cancelled: Cancelled) {
        let mut members = <[Member; WIDTH]>::default();
        let mut maps = Maps { terms: Vec::new(), standing: Vec::new() };
        let mut roots = Vec::new();
        let mut spare = Vec::new();
        for (values, shades) in values.chunks(WIDTH).zip(shades.chunks_mut(WIDTH)) {
            let members = &mut members[..values.len()];
            for (member, &value) in members.iter_mut().zip(values) {
                self.prepare(value, member, &mut roots, &mut spare);
            }
            maps.load(simd, members);
            for index in 0..members.iter().map(|member| member.free.len()).max().unwrap_or(0) {
                if cancelled() {
                    return;
                }
                self.follow(simd, &maps, members, index, cancelled);
            }
            for (shade, member) in shades.iter_mut().zip(members) {
                *shade = self.colour(member);
            }
        }
    }

    /// Follows each member's free critical point number `index`.
    #[inline(always)]
    fn follow<S: Simd>(
        &self,
        simd: S,
        maps: &Maps<S>,
        members: &mut [Member],
        index: usize,
        cancelled: Cancelled,
    ) {
        let mut spot = SpotLanes::load(simd, members.iter().map(|member| member.free.get(index).copied()));
        let mut active = spot.at.re.simd_eq(spot.at.re).to_bitmask();
        // The derivative by the parameter. The critical point's own motion adds nothing to it.
        let mut du = ComplexLanes::splat(simd, Complex64::ZERO);
        let mut powers = f64x8::splat(simd, 0.0);
        let mut spent = 0;
        while active != 0 && spent < self.limit {
            let mut stage = Stage::new(simd, spent, self.limit);
            let start = spot;
            for step in 1..=stage.length {
                if step % STRETCH == 0 && cancelled() {
                    return;
                }
                let (image, slope, drift) = maps.step(simd, spot);
                spot = image;
                du = du * slope + drift;
                powers += du.norm_sqr() * du.norm_sqr();
                stage.note(simd, step, spot.gap(simd, start), slope);
                let mut near = 0;
                for standing in &maps.standing {
                    near |= standing.gap(simd, spot).simd_lt(Spot::NEAR).to_bitmask();
                }
                for lane in chosen(near & active) {
                    if self.captures(&mut members[lane], spot.get(lane), powers[lane], spent + step) {
                        active &= !(1 << lane);
                    }
                }
                if active == 0 {
                    return;
                }
                spot.at = spot.at.parked(simd, mask64x8::from_bitmask(simd, !active));
            }
            spent += stage.length;
            for lane in chosen(active & stage.contracted()) {
                if stage.length >= STRETCH && cancelled() {
                    return;
                }
                let member = &mut members[lane];
                if let Some(found) = member.f.attractor_near(spot.get(lane), stage.period(lane)) {
                    if !self.captures(member, found.spot, powers[lane], spent) {
                        member.fates.note(found.period, found.multiplier);
                    }
                    active &= !(1 << lane);
                }
            }
        }
        for lane in chosen(active) {
            members[lane].fates.unsettled = true;
        }
    }

    /// Notes an orbit that is at `spot` after so many steps, if a standing cycle has captured it. As in a Julia set's
    /// picture, the fourth root of its Σ|du|⁴ tells how far away that changes.
    fn captures(&self, member: &mut Member, spot: Spot, powers: f64, steps: u32) -> bool {
        let Some(captor) = member.f.captor(&member.standing, spot) else { return false };
        let distance = (BREADTH * self.shader.density / powers.sqrt().sqrt()) as f32;
        if member.fates.escape(distance.max(0.0), steps as f32) {
            member.captor = Some(captor);
        }
        true
    }

    /// Where standing cycles capture every orbit, and there are several, a tint tells them apart.
    fn colour(&self, Member { standing, fates, captor, .. }: &Member) -> Shade {
        let are_several = standing.first().is_some_and(|first| standing.len() > first.period as usize);
        match captor.zip(fates.distance) {
            Some((spot, distance)) if are_several && fates.attractor.is_none() && !fates.unsettled => {
                self.shader.lined(self.shader.tint(self.hue(spot), 0.6), distance)
            }
            _ => fates.colour(&self.shader),
        }
    }

    /// It goes round with the point's direction, so that a root which moves with the parameter has no seam.
    fn hue(&self, spot: Spot) -> Rgb {
        let hues = self.shader.palette.ground.basins;
        // Zero and infinity have no direction.
        if spot.at.norm_sqr() < Spot::SAME {
            return hues[usize::from(!spot.is_inverse)].channels();
        }
        let angle = if spot.is_inverse { -spot.at.arg() } else { spot.at.arg() };
        let place = (3.0 * angle / TAU).rem_euclid(3.0) as f32;
        mix(hues[place as usize % 3].channels(), hues[(place as usize + 1) % 3].channels(), place.fract())
    }
}

impl Colouring for RationalParameters {
    fn shade(&self, values: &[Complex64], shades: &mut [Shade], cancelled: Cancelled) {
        dispatch!(self.level, simd => self.shade_all(simd, values, shades, cancelled));
    }
}
