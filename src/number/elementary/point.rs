//! Elementary functions of one double, a few units in the last place wide.
//!
//! Each reduces its argument in interval arithmetic, then adds the leading term of its Taylor series to
//! a small tail. Only `tail` works in plain floating point, so there is one rounding bound to check.
//! The rest are built from these in interval arithmetic, by identities in which little cancels.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_2, FRAC_PI_4, LOG2_E, SQRT_2};
use std::sync::LazyLock;

use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;

use crate::number::exact::exactly;
use crate::number::{Interval, Rational, horner};

/// ln 2 and π/2 as sums. The leading terms have 32 bits, so their products with an integer below 2^21
/// are exact. The last term is rounded down.
const LN_2: [f64; 2] = [0.6931471803691238, 1.9082149292705877e-10];
const HALF_PI: [f64; 3] = [1.5707963267341256, 6.077100506303966e-11, 2.0222662487959506e-21];
/// Rounded down.
const ATAN_OF_A_HALF: f64 = 0.4636476090008061;

/// 1/first!, 1/(first + stride)!, ... Factorials up to 22! are doubles, so each is rounded once.
const fn inverse_factorials<const N: usize>(first: usize, stride: usize) -> [f64; N] {
    let mut table = [0.0; N];
    let mut factorial = 1.0;
    let mut n = 1;
    while n <= first + stride * (N - 1) {
        factorial *= n as f64;
        if n >= first && (n - first).is_multiple_of(stride) {
            table[(n - first) / stride] = 1.0 / factorial;
        }
        n += 1;
    }
    table
}

/// For |t| ≤ 0.35, where the first term left out is under 1e-19 of the first.
const EXP_TAIL: [f64; 14] = inverse_factorials(2, 1);
/// For |t| ≤ 0.62, where the first term left out is under 1e-19 of the first.
const SIN_TAIL: [f64; 9] = inverse_factorials(3, 2);
const COS_TAIL: [f64; 9] = inverse_factorials(2, 2);
/// 1/3, 1/5, ... for |t| ≤ 0.063, where the first term left out is under 2e-18 of the first.
const ODD_TAIL: [f64; 14] = {
    let mut table = [0.0; 14];
    let mut j = 0;
    while j < table.len() {
        table[j] = 1.0 / (2 * j + 3) as f64;
        j += 1;
    }
    table
};

/// Encloses the infinite series Σ c_j t^j, whose terms fall by a factor of at least 4.
///
/// With u = 2^−53, Horner's rule rounds term j at most 2j + 2 times, its coefficient included, which
/// costs u·c₀·Σ (2j + 2)/4^j < 3.6·u·c₀. The terms left out cost under 0.1·u·c₀. The derivative of each
/// series is below c₀, which accounts for the distance from the midpoint.
fn tail(coefficients: &[f64], t: Interval) -> Interval {
    let middle = t.mid();
    let sum = horner::value(coefficients, &middle);
    Interval::around(sum, coefficients[0] * (2.0 * f64::EPSILON + t.width()))
}

fn rounded_down(constant: f64) -> Interval {
    Interval::new(constant, constant.next_up())
}

pub fn exp(x: f64) -> Interval {
    halved_exp(x, 0)
}

/// exp(x)/2^halvings, for 0 or 1 halvings. Halving afterward would overflow too soon.
fn halved_exp(x: f64, halvings: i32) -> Interval {
    if x > 711.0 {
        return Interval::new(f64::MAX, f64::INFINITY);
    }
    if x < -746.0 {
        return rounded_down(0.0);
    }
    let k = (x * LOG2_E).round();
    let r = Interval::point(x) - Interval::point(k * LN_2[0]) - Interval::point(k) * rounded_down(LN_2[1]);
    let value = (Interval::ONE + (r + r.sqr() * tail(&EXP_TAIL, r))).scaled(k as i32 - halvings);
    Interval::new(value.lo().max(0.0), value.hi())
}

/// Below this, eˣ − e⁻ˣ cancels, and x² is within the range of `SIN_TAIL`.
const SMALL: f64 = 0.78;

/// eˣ/2 and e⁻ˣ/2, for x ≥ 0.
fn exp_halves(x: f64) -> (Interval, Interval) {
    let rising = halved_exp(x, 1);
    (rising, Interval::point(0.25) / rising)
}

pub fn sinh(x: f64) -> Interval {
    match x {
        ..0.0 => -sinh(-x),
        ..SMALL => sine_series(Interval::point(x), Interval::point(x).sqr()),
        _ => {
            let (rising, falling) = exp_halves(x);
            rising - falling
        }
    }
}

pub fn cosh(x: f64) -> Interval {
    let (rising, falling) = exp_halves(x.abs());
    let sum = rising + falling;
    Interval::new(sum.lo().max(1.0), sum.hi())
}

/// For large x it is 1 − 2/(e²ˣ + 1), where overflow only makes the last term vanish.
pub fn tanh(x: f64) -> Interval {
    match x {
        ..0.0 => -tanh(-x),
        ..SMALL => sinh(x) / cosh(x),
        _ => Interval::ONE - Interval::point(2.0) / (exp(2.0 * x) + Interval::ONE),
    }
}

/// With x = 2^k·m and s = (m − 1)/(m + 1), log x = k·ln 2 + 2(s + s³/3 + ...), and s² < 0.03.
pub fn log(x: f64) -> Interval {
    if x == 0.0 {
        return Interval::new(f64::NEG_INFINITY, f64::MIN);
    }
    if x == f64::INFINITY {
        return Interval::new(f64::MAX, x);
    }
    let (normal, lifted) = if x.is_normal() { (x, 0) } else { (x * (1u64 << 54) as f64, 54) };
    let exponent = (normal.to_bits() >> 52) as i32 - 1023 - lifted;
    let significand = f64::from_bits(normal.to_bits() & ((1 << 52) - 1) | 1f64.to_bits());
    let (m, k) =
        if significand > SQRT_2 { (significand / 2.0, exponent + 1) } else { (significand, exponent) };
    let m = Interval::point(m);
    let k = f64::from(k);
    let half = odd_series((m - Interval::ONE) / (m + Interval::ONE), 1.0);
    Interval::point(k * LN_2[0]) + (Interval::point(k) * rounded_down(LN_2[1]) + (half + half))
}

/// atan x = atan c + atan((x − c)/(1 + cx)), with c one of 0, 1/2, 1, 2 and ∞.
pub fn atan(x: f64) -> Interval {
    if x < 0.0 {
        return -atan(-x);
    }
    let from = |c: f64| {
        let x = Interval::point(x);
        let c = Interval::point(c);
        (x - c) / (Interval::ONE + c * x)
    };
    let (base, rest) = match x {
        ..0.25 => (Interval::ZERO, Interval::point(x)),
        ..0.75 => (rounded_down(ATAN_OF_A_HALF), from(0.5)),
        ..1.5 => (rounded_down(FRAC_PI_4), from(1.0)),
        ..4.0 => (rounded_down(FRAC_PI_2) - rounded_down(ATAN_OF_A_HALF), from(2.0)),
        f64::INFINITY => (rounded_down(FRAC_PI_2), Interval::ZERO),
        _ => (rounded_down(FRAC_PI_2), -Interval::ONE / Interval::point(x)),
    };
    base + odd_series(rest, -1.0)
}

/// For |x| ≤ 1. The tangent of half the angle is x/(1 + √((1 − x)(1 + x))).
pub fn asin(x: f64) -> Interval {
    let x = Interval::point(x);
    let cosine = root((Interval::ONE - x) * (Interval::ONE + x));
    twice_atan(x / (Interval::ONE + cosine))
}

/// For |x| ≤ 1. The tangent of half the angle is √((1 − x)/(1 + x)), and near 1 the difference is exact.
pub fn acos(x: f64) -> Interval {
    if x < 0.5 {
        return rounded_down(FRAC_PI_2) - asin(x);
    }
    let x = Interval::point(x);
    twice_atan(root((Interval::ONE - x) / (Interval::ONE + x)))
}

fn root(square: Interval) -> Interval {
    square.sqrt().unwrap_or(Interval::ENTIRE)
}

fn twice_atan(tangent: Interval) -> Interval {
    let half = tangent.monotone(atan);
    half + half
}

/// r + r·t/3! + r·t²/5! + ..., which is sin r if t = −r², and sinh r if t = r².
fn sine_series(r: Interval, t: Interval) -> Interval {
    r + r * t * tail(&SIN_TAIL, t)
}

/// s + sign·s³/3 + s⁵/5 + ... for |s| ≤ 1/4.
fn odd_series(s: Interval, sign: f64) -> Interval {
    let t = Interval::point(sign) * s.sqr();
    s + s * t * tail(&ODD_TAIL, t)
}

/// An angle of `quarters`·π/2 + `rest`, modulo 4π, with |rest| < 0.786.
#[derive(Clone, Copy)]
pub struct Angle {
    quarters: u8,
    rest: Interval,
}

impl Angle {
    /// The argument must be finite.
    pub fn of(x: f64) -> Self {
        if x.abs() > 1e6 {
            return Self::of_large(x);
        }
        let k = (x * FRAC_2_PI).round();
        let small = Interval::point(k * HALF_PI[1]) + Interval::point(k) * rounded_down(HALF_PI[2]);
        let near = Interval::point(x) - Interval::point(k * HALF_PI[0]);
        // Next to a multiple of π/2 the larger terms must cancel first, or the last one is lost.
        let rest = if near.mag() > 1e-2 {
            near - small
        } else {
            near - Interval::point(k * HALF_PI[1]) - Interval::point(k) * rounded_down(HALF_PI[2])
        };
        Self { quarters: (k as i64).rem_euclid(8) as u8, rest }
    }

    /// In exact arithmetic, from 1300 bits of π. As k < 2^1024, their error moves the rest by under 2^−270.
    fn of_large(x: f64) -> Self {
        static LONG_HALF_PI: LazyLock<Option<Rational>> =
            LazyLock::new(|| Rational::try_from(FBig::<HalfEven>::pi(1300) >> 1).ok());
        let half_pi = LONG_HALF_PI.as_ref().expect("π is finite");
        let x = exactly(x);
        // Integers over the one denominator, a power of two, spare every reduction to lowest terms.
        let denominator = half_pi.denominator() * x.denominator();
        let whole = x.numerator() * half_pi.denominator();
        let step = half_pi.numerator() * x.denominator();
        let k = dashu_base::DivEuclid::div_euclid(&whole + (&step >> 1), &step);
        let rest = Interval::enclosing(&Rational::from_parts(whole - &k * step, denominator));
        let quarters = u8::try_from(k & dashu_int::IBig::from(7)).unwrap_or_default();
        Self { quarters, rest: rest + Interval::around(0.0, 1e-80) }
    }

    /// The sine of this angle plus `shift`·π/2.
    pub fn sin(self, shift: u8) -> Interval {
        let r = self.rest;
        let t = -self.rest.sqr();
        let quarters = self.quarters + shift;
        let value = match quarters % 2 {
            0 => sine_series(r, t),
            _ => Interval::ONE + t * tail(&COS_TAIL, t),
        };
        if quarters % 4 < 2 { value } else { -value }
    }

    /// The multiples of π/2 that may lie from here to `last`, which is less than a full turn ahead.
    pub fn quarters_until(self, last: Self) -> std::ops::Range<u8> {
        let end = self.quarters + (last.quarters + 8 - self.quarters) % 8;
        self.quarters + u8::from(self.rest.lo() > 0.0)..end + u8::from(last.rest.hi() >= 0.0)
    }
}
