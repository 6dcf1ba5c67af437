//! The parameter plane of any family of polynomials, from the fates of all its critical orbits.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x8, mask64x8};
use num_complex::Complex64;

use super::escape::Escape;
use super::fates::Fates;
use super::lanes::{ComplexLanes, WIDTH, chosen};
use super::raster::{Cancelled, Colouring, STRETCH};
use super::shading::{Shade, Shader};
use super::stage::Stage;
use crate::holomorphic::{Approximate, Attractor, CriticalPoints, Slice, difference_step};
use crate::number::horner;

pub struct Parameters {
    slice: Slice,
    critical: CriticalPoints,
    chosen: Option<usize>,
    limit: u32,
    shader: Shader,
    pub(super) level: Level,
}

/// One parameter's polynomial.
#[derive(Default)]
struct Member {
    f: Approximate,
    /// The derivative of `f` by the parameter.
    drift: Approximate,
    critical: Vec<Complex64>,
    radius: f64,
    escape: Escape,
}

impl Parameters {
    pub fn new(slice: Slice, chosen: Option<usize>, limit: u32, shader: Shader) -> Self {
        Self { critical: CriticalPoints::of(&slice), chosen, slice, limit, shader, level: Level::new() }
    }

    fn prepare(&self, value: Complex64, member: &mut Member, previous: &mut Previous) {
        self.slice.write(value, &mut member.f);
        member.critical.clear();
        if !member.f.is_drawable() {
            return;
        }
        let h = difference_step(value);
        self.slice.write(value + h, &mut member.drift);
        for (moved, a) in member.drift.coefficients.iter_mut().zip(&member.f.coefficients) {
            *moved = (*moved - a) * h.recip();
        }
        member.f.differentiate(&mut previous.spare);
        if previous.spare != previous.derivative {
            std::mem::swap(&mut previous.spare, &mut previous.derivative);
            previous.derivative.find_roots(&mut previous.critical);
        }
        member.critical.extend(&previous.critical);
        if member.critical.len() > 1 {
            self.critical.drop_bound(&mut member.critical, |z| member.f.at(z));
            self.critical.keep_chosen(&mut member.critical, value, self.chosen);
        }
        member.radius = member.f.escape_radius();
        member.escape = Escape::new(&member.f, member.radius);
    }

    #[inline(always)]
    fn shade_all<S: Simd>(&self, simd: S, values: &[Complex64], shades: &mut [Shade], cancelled: Cancelled) {
        let mut members = <[Member; WIDTH]>::default();
        let mut previous = Previous::default();
        let mut f = Vec::new();
        let mut drift = Vec::new();
        for (values, shades) in values.chunks(WIDTH).zip(shades.chunks_mut(WIDTH)) {
            let members = &mut members[..values.len()];
            for (lane, (member, &value)) in members.iter_mut().zip(values).enumerate() {
                self.prepare(value, member, &mut previous);
                for (lanes, from) in [(&mut f, &member.f), (&mut drift, &member.drift)] {
                    lanes.resize(member.f.coefficients.len(), ComplexLanes::splat(simd, Complex64::ZERO));
                    lanes.iter_mut().zip(&from.coefficients).for_each(|(lanes, &a)| lanes.set(lane, a));
                }
            }
            let mut fates = [Fates::default(); WIDTH];
            for index in 0..members.iter().map(|member| member.critical.len()).max().unwrap_or(0) {
                if cancelled() {
                    return;
                }
                self.follow(simd, [&f, &drift], members, index, &mut fates, cancelled);
            }
            shades.iter_mut().zip(fates).for_each(|(shade, fates)| *shade = fates.colour(&self.shader));
        }
    }

    /// Follows each member's critical point number `index`.
    #[inline(always)]
    fn follow<S: Simd>(
        &self,
        simd: S,
        [f, drift]: [&[ComplexLanes<S>]; 2],
        members: &[Member],
        index: usize,
        fates: &mut [Fates; WIDTH],
        cancelled: Cancelled,
    ) {
        // dz is the derivative by the parameter. The critical point's own motion adds nothing to it.
        let mut dz = ComplexLanes::splat(simd, Complex64::ZERO);
        let mut z = dz;
        let mut beyond = f64x8::splat(simd, 0.0);
        let mut active = 0;
        for (lane, member) in members.iter().enumerate().filter(|(_, member)| index < member.critical.len()) {
            z.set(lane, member.critical[index]);
            beyond[lane] = member.escape.beyond;
            active |= 1 << lane;
        }
        let mut spent = 0;
        while active != 0 && spent < self.limit {
            let mut stage = Stage::new(simd, spent, self.limit);
            z = z.parked(simd, mask64x8::from_bitmask(simd, !active));
            let start = z;
            for step in 1..=stage.length {
                if step % STRETCH == 0 && cancelled() {
                    return;
                }
                let [image, slope] = horner::with_slope(f, &z);
                dz = dz * slope + horner::value(drift, &z);
                z = image;
                stage.note(simd, step, (z - start).norm_sqr(), slope);
                let size = z.norm_sqr();
                let escaped = !size.simd_le(beyond).to_bitmask() & active;
                if escaped != 0 {
                    let stretch = dz.norm_sqr();
                    for lane in chosen(escaped) {
                        let escape = &members[lane].escape;
                        let time =
                            if self.shader.shows_time { escape.time(spent + step, size[lane]) } else { 0.0 };
                        fates[lane]
                            .escape(escape.distance(size[lane], stretch[lane], self.shader.density), time);
                    }
                    active &= !escaped;
                    if active == 0 {
                        return;
                    }
                }
            }
            spent += stage.length;
            for lane in chosen(active & stage.contracted()) {
                if stage.length >= STRETCH && cancelled() {
                    return;
                }
                let Member { f, radius, .. } = &members[lane];
                if let Some(found) = Attractor::near(f, z.get(lane), stage.period(lane), *radius) {
                    fates[lane].note(found.period, found.multiplier);
                    active &= !(1 << lane);
                }
            }
        }
        chosen(active).for_each(|lane| fates[lane].unsettled = true);
    }
}

/// The previous parameter's critical points, which are reused or serve as first guesses.
#[derive(Default)]
struct Previous {
    derivative: Approximate,
    critical: Vec<Complex64>,
    spare: Approximate,
}

impl Colouring for Parameters {
    fn shade(&self, values: &[Complex64], shades: &mut [Shade], cancelled: Cancelled) {
        dispatch!(self.level, simd => self.shade_all(simd, values, shades, cancelled));
    }
}
