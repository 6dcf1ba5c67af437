//! What the vector kernels share: a polynomial to first order, on several discs at once.
//!
//! Let |w| ≤ r and x = |z| + r. Horner's rule gives p(z + w) = v + s·w + Q(w)·w² + η(w) for the *computed* v and s,
//! where |Q| ≤ q. A complex multiply-add is off by at most 5u(|b||z| + |a|), fused or not, and a_j takes part in
//! j + 1 of them, so |η| ≤ 5u·Σ(j + 1)|a_j|x^j. Rounding a product of s and w adds at most 3u·Σ j|a_j|x^j. Hence
//! `slack`, whose terms are 9u(j + 1)|a_j| plus the error of a_j itself. These bounds hold term by term in r, so
//! they may be differentiated: |p′(z + w) − s| ≤ degree·q·r + slack′(x).

use fearless_simd::ExtractToken;
use fearless_simd::prelude::*;
use num_complex::Complex64;

use super::height::{STRETCH, TILT};
use super::model::UP;
use super::{Chart, FLOOR, Model, Stops};
use crate::number::horner::{self, MultiplyAdd};
use crate::number::{Ball, Circular, Disc, ROUNDOFF};

pub const DOWN: f64 = 1.0 - 1.0 / (1u64 << 40) as f64;
/// Above anything that underflow can lose.
pub const UNDERFLOW: f64 = 1e-300;
/// How far a disc of radius 1 reaches above the height of its centre, with a margin.
pub const RISE: f64 = 1.01 * STRETCH;

/// As many doubles as the processor takes at once.
pub trait Vector: SimdFloat<<Self as Vector>::Token, Element = f64> {
    type Token: Simd;
}

impl<S: Simd, V: ExtractToken<S = S> + SimdFloat<S, Element = f64>> Vector for V {
    type Token = S;
}

/// Real and imaginary parts.
pub type Pair<V> = [V; 2];

#[derive(Clone, Copy, Debug)]
pub struct Term {
    pub coefficient: Complex64,
    pub slack: f64,
}

/// A polynomial, whose leading coefficient may be zero.
#[derive(Clone, Debug)]
pub struct Terms {
    /// Leading term first.
    pub terms: Vec<Term>,
    pub leading_size: f64,
}

impl Terms {
    /// From enclosures of the coefficients, constant term first.
    pub fn new(discs: &[Disc]) -> Self {
        let terms = discs.iter().enumerate().rev().map(|(power, a)| {
            let size = Ball::point(a.centre.re, a.centre.im).upper().to_f64_up();
            let rounding = 9.0 * ROUNDOFF * (power + 1) as f64 * size;
            let floor = if power < 2 { FLOOR } else { UNDERFLOW };
            Term { coefficient: a.centre, slack: rounding + a.radius + floor }
        });
        Self { terms: terms.collect(), leading_size: discs[discs.len() - 1].upper().0 }
    }

    pub fn degree(&self) -> usize {
        self.terms.len() - 1
    }

    /// The three terms, if this is az² + c. The middle one has only its slack.
    pub fn as_centred_quadratic(&self) -> Option<[Term; 3]> {
        let [a, b, c] = self.terms[..] else { return None };
        (b.coefficient == Complex64::ZERO).then_some([a, b, c])
    }
}

/// The quantities at the top of this file.
#[derive(Clone, Copy)]
pub struct Expansion<V: Vector> {
    pub value: Pair<V>,
    pub slope: Pair<V>,
    /// |slope|, to within rounding.
    pub slope_size: V,
    pub q: V,
    pub slack: V,
    pub slack_slope: V,
}

/// A vector of discs on its way through f^n.
pub struct Lanes<V: Vector> {
    pub model: Model<V>,
    /// The model of each lane that has stopped, as it was then.
    pub last: Model<V>,
    pub running: V::Mask,
    /// A lane whose image lies above this height stops.
    pub ceiling: V,
}

/// Each operation is fused where the processor can.
impl<V: Vector> MultiplyAdd for Pair<V> {
    #[inline(always)]
    fn multiply_add(&self, z: &Self, a: &Self) -> Self {
        let [re, im] = *self;
        [re.mul_add(z[0], (-im).mul_add(z[1], a[0])), re.mul_add(z[1], im.mul_add(z[0], a[1]))]
    }
}

#[inline(always)]
pub fn modulus<V: Vector>(z: Pair<V>) -> V {
    z[0].mul_add(z[0], z[1].mul_add(z[1], UNDERFLOW)).sqrt()
}

/// `term` gives each coefficient and its slack, from the leading one. `size` is |z|.
///
/// Terms that cancel make q loose, unless Horner's rule carries more Taylor coefficients: `TERMS` of them.
#[inline(always)]
pub fn expand<V: Vector, const TERMS: usize>(
    degree: usize,
    term: impl Fn(usize) -> (Pair<V>, V),
    leading_size: V,
    z: Pair<V>,
    size: V,
    r: V,
) -> Expansion<V> {
    let zero = V::splat(r.token(), 0.0);
    let x = size + r;
    let (leading, mut slack_slope) = term(0);
    let (second, second_slack) = term(1);
    // b[j] is Taylor coefficient j, at z, of the leading terms taken so far.
    let mut b = [[zero; 2]; TERMS];
    b[1] = leading;
    b[0] = leading.multiply_add(&z, &second);
    let mut last_size = if TERMS == 2 { leading_size } else { zero };
    let mut q = zero;
    let mut slack = slack_slope.mul_add(x, second_slack);
    for index in 2..degree + 1 {
        let (coefficient, own_slack) = term(index);
        q = q.mul_add(x, last_size);
        horner::append(&mut b, &z, &coefficient);
        last_size = modulus(b[TERMS - 1]);
        slack_slope = slack_slope.mul_add(x, slack);
        slack = slack.mul_add(x, own_slack);
    }
    let mut slope_size = last_size;
    for j in (1..TERMS - 1).rev() {
        q = q.mul_add(r, slope_size);
        slope_size = modulus(b[j]);
    }
    Expansion { value: b[0], slope: b[1], slope_size, q, slack, slack_slope }
}

/// Bounds on the size of a derivative after one more factor, which lies within `error` of one of this `size`.
#[inline(always)]
pub fn stretched<V: Vector>([least, most]: [V; 2], size: V, error: V) -> [V; 2] {
    let least_factor = size.mul_sub(DOWN, error).max(0.0);
    [least.mul_sub(least_factor, UNDERFLOW).max(0.0), most.mul_add(size * UP + error, UNDERFLOW)]
}

#[inline(always)]
pub fn choose<V: Vector>(mask: V::Mask, chosen: Model<V>, other: Model<V>) -> Model<V> {
    chosen.zip(
        other,
        #[inline(always)]
        |chosen, other| mask.select(chosen, other),
    )
}

/// Writes out as many lanes as there are `models`.
#[inline(always)]
pub fn unload<V: Vector>(model: Model<V>, models: &mut [Model<f64>]) {
    for (lane, out) in models.iter_mut().enumerate() {
        *out = model.zip(
            model,
            #[inline(always)]
            |vector, _| vector[lane],
        );
    }
}

/// The centres and radii of the discs of the items from `first` on. Spare lanes repeat the last item.
#[inline(always)]
pub fn load<V: Vector, T>(
    simd: V::Token,
    items: &[T],
    first: usize,
    disc: impl Fn(&T) -> Disc,
) -> (Pair<V>, V) {
    let [mut re, mut im, mut radius] = [V::splat(simd, 0.0); 3];
    for lane in 0..V::LEN {
        let disc = disc(&items[(first + lane).min(items.len() - 1)]);
        re[lane] = disc.centre.re;
        im[lane] = disc.centre.im;
        radius[lane] = disc.radius;
    }
    ([re, im], radius)
}

/// The greatest height of the disc, with a margin.
#[inline(always)]
pub fn top<V: Vector>([re, im]: Pair<V>, radius: V) -> V {
    radius.mul_add(RISE, im.mul_add(TILT, re))
}

/// The lanes whose disc is smaller than the escape disc, and lies neither outside that nor above the `ceiling`.
/// The margins exceed those of the search's tests, so a lane never stops just short of a proof.
#[inline(always)]
pub fn goes_on<V: Vector>([re, im]: Pair<V>, radius: V, escape_radius: f64, ceiling: V) -> V::Mask {
    let far = (radius + escape_radius) * 1.001;
    radius.simd_lt(escape_radius)
        & re.mul_add(re, im * im).simd_le(far * far)
        & im.mul_add(TILT, re).simd_le(radius.mul_add(RISE, ceiling))
}

/// The identity on the discs from `first` on.
#[inline(always)]
pub fn start<V: Vector>(simd: V::Token, discs: &[Disc], first: usize, stops: &Stops) -> Lanes<V> {
    let (centre, radius) = load::<V, _>(simd, discs, first, |disc| *disc);
    let zero = V::splat(simd, 0.0);
    let model = Model {
        chart: Chart::Plane,
        steps: zero,
        value: centre,
        linear: [radius, zero],
        error: zero,
        linear_size: radius,
        noise: zero,
        slope: [zero + 1.0; 2],
    };
    let ceiling = if stops.seeks_leaders { top(centre, radius) } else { zero + f64::INFINITY };
    Lanes { model, last: model, running: zero.simd_eq(zero), ceiling }
}
