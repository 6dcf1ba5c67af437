//! Decimal strings rounded outward, so that a printed box holds the true value.

use dashu_base::{Abs, BitTest, Signed};
use dashu_int::{IBig, UBig};

use super::{Ball, Circular, Interval, Rational, Size};

impl Interval {
    /// Decimal bounds, at most one and a half units in the last place outside the interval.
    pub fn decimal(self) -> [String; 2] {
        [shortest(self.lo(), f64::next_down), shortest(self.hi(), f64::next_up)]
    }
}

/// The shortest decimal that rounds to the next double outward lies strictly beyond `bound`.
fn shortest(bound: f64, outward: fn(f64) -> f64) -> String {
    let prints_exactly = bound.abs() < 1e6 && (bound * 256.0).fract() == 0.0;
    let printed = if prints_exactly { bound + 0.0 } else { outward(bound) };
    if printed == 0.0 || (1e-5..1e16).contains(&printed.abs()) {
        format!("{printed}")
    } else {
        format!("{printed:e}")
    }
}

/// Decimal bounds of `lo..hi`, each at most a tenth of the width outside it.
pub fn decimal_bounds([lo, hi]: &[Rational; 2]) -> [String; 2] {
    let width = hi - lo;
    let unit = if width.is_zero() { lo / Rational::from(u64::MAX) } else { width };
    let place = place_below(&unit) - 1;
    [scientific(&in_places(lo, place).floor(), place), scientific(&in_places(hi, place).ceil(), place)]
}

/// A disc that holds the ball, as its centre to the digits that matter and a one-digit radius.
pub fn decimal_disc(ball: &Ball) -> String {
    let centre = ball.exact_centre();
    let radius = ball.radius().or_more(ball.upper().shifted(-4000)).exact();
    let place = if radius.is_zero() { 0 } else { place_below(&radius) + 1 };
    let re = in_places(&centre.re, place).round();
    let im = in_places(&centre.im, place).round();
    let mut text = scientific(&re, place);
    if !im.is_zero() {
        text += &format!(" {} {}i", if im.is_negative() { '-' } else { '+' }, scientific(&im.abs(), place));
    }
    // Rounding the centre moved it by less than one place.
    let places = (in_places(&radius, place) + Rational::ONE).ceil();
    if radius.is_zero() { text } else { format!("{text} ± {}", scientific(&places, place)) }
}

/// An exponent whose power of ten is below |x|, by a factor of at most 40.
fn place_below(x: &Rational) -> isize {
    // |x| exceeds 2^(bits − 1).
    let bits = x.numerator().bit_len() as f64 - x.denominator().bit_len() as f64;
    ((bits - 1.0) * std::f64::consts::LOG10_2).floor() as isize
}

/// x / 10^place.
fn in_places(x: &Rational, place: isize) -> Rational {
    let power = Rational::from(UBig::from(10u8).pow(place.unsigned_abs()));
    if place < 0 { x * power } else { x / power }
}

/// Writes `integer · 10^place`, with an exponent only where plain digits would be hard to read.
fn scientific(integer: &IBig, place: isize) -> String {
    let written = integer.to_string();
    let (sign, all) = written.split_at(usize::from(written.starts_with('-')));
    let digits = all.trim_end_matches('0');
    let whole = all.len() as isize + place;
    let pointed = |at: usize| match digits.split_at_checked(at) {
        Some((head, tail)) if !tail.is_empty() => format!("{sign}{head}.{tail}"),
        _ => format!("{sign}{digits:0<at$}"),
    };
    match whole {
        _ if digits.is_empty() => "0".into(),
        -4..=0 => format!("{sign}0.{}{digits}", "0".repeat(whole.unsigned_abs())),
        1..=16 => pointed(whole as usize),
        _ => format!("{}e{}", pointed(1), whole - 1),
    }
}
