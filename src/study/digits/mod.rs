//! Short decimals for sentences, rounded so that the inequality they stand in stays true.

#[cfg(test)]
mod tests;

use num_complex::Complex64;

use crate::number::{Disc, Interval, Rect};
use crate::scene::short_ends;

const FEW: usize = 3;
/// Enough to tell neighbouring doubles apart when they are rounded towards each other.
const MOST: usize = 19;
/// The decimal expansion of every double ends within this many digits.
const EXACT: usize = 767;
/// An interval of more characters may not fit a line of the panel.
const LONGEST_UNBROKEN: usize = 30;

/// A few digits of a number that is at most `x`.
pub fn down(x: f64) -> String {
    rounded(x, FEW, false)
}

/// A few digits of a number that is at least `x`.
pub fn up(x: f64) -> String {
    rounded(x, FEW, true)
}

/// `small` rounded up and `large` rounded down, with as many digits as keep them apart.
pub fn apart(small: f64, large: f64) -> [String; 2] {
    let read = |x, digits, upward| plain(x, digits, upward).parse().unwrap_or(f64::NAN);
    let digits = (FEW..MOST).find(|&digits| read(small, digits, true) < read(large, digits, false));
    let digits = digits.unwrap_or(MOST);
    [rounded(small, digits, true), rounded(large, digits, false)]
}

/// A few digits to the nearest, for what is no bound.
pub fn about(x: f64) -> String {
    nearest(x, FEW)
}

/// Rounded outward, with enough digits to show the width. It does not break across lines.
pub fn interval(x: Interval) -> String {
    bracketed(outward_ends(x))
}

/// A side of a box that is tested. If it is two short decimals rounded outward, it is written as it was given.
pub fn side(x: Interval) -> String {
    bracketed(ends_of_side(x))
}

/// The two decimals that `side` writes, as Rust reads numbers.
pub fn ends_of_side(x: Interval) -> [String; 2] {
    short_ends(x).map_or_else(|| outward_ends(x), |ends| ends.map(|end| format!("{end:e}")))
}

fn outward_ends(x: Interval) -> [String; 2] {
    let digits = needed(x.mag(), x.width());
    [plain(x.lo(), digits, false), plain(x.hi(), digits, true)]
}

fn bracketed([low, high]: [String; 2]) -> String {
    format!("[{},\u{a0}{}]", typeset(&low), typeset(&high))
}

/// Rounded outward, but not beyond `whole` as `side` writes it.
pub fn part(x: Interval, whole: Interval) -> String {
    let Some([low, high]) = short_ends(whole) else { return interval(x) };
    let end = |end: f64, limit: f64, upward: bool| {
        let text = plain(end, needed(x.mag(), x.width()), upward);
        let is_within =
            text.parse().is_ok_and(|shown: f64| if upward { shown < limit } else { shown > limit });
        if is_within { text } else { format!("{limit:e}") }
    };
    bracketed([end(x.lo(), low, false), end(x.hi(), high, true)])
}

/// The number that one of these functions, or `grouped`, has written.
pub fn read(text: &str) -> Option<f64> {
    let text = text.replace('−', "-").replace(',', "");
    let power = |c: char| "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().position(|raised| raised == c);
    let Some(at) = text.find(|c| power(c).is_some()) else { return text.parse().ok() };
    let exponent: String = text[at..].chars().filter_map(|c| "0123456789-".chars().nth(power(c)?)).collect();
    let mantissa = text[..at].strip_suffix("10")?;
    format!("{}e{exponent}", mantissa.strip_suffix('×').map_or(format!("{mantissa}1"), str::to_owned))
        .parse()
        .ok()
}

pub fn rectangle(rect: &Rect) -> String {
    joined([rect.re, rect.im].map(interval))
}

/// The box that is tested.
pub fn given_box(rect: &Rect) -> String {
    joined([rect.re, rect.im].map(side))
}

pub fn part_of_box(rect: &Rect, whole: &Rect) -> String {
    joined([part(rect.re, whole.re), part(rect.im, whole.im)])
}

fn joined([re, im]: [String; 2]) -> String {
    match re.chars().count().max(im.chars().count()) {
        ..=LONGEST_UNBROKEN => format!("{re} +\u{a0}{im}i"),
        _ => format!("{re}\n+ {im}i").replace('\u{a0}', " "),
    }
}

/// To the nearest, with the digits that matter at `scale`.
pub fn point(z: Complex64, scale: f64) -> String {
    let part =
        |x: f64| if x.abs() < 1e-3 * scale { "0".to_owned() } else { nearest(x, needed(x.abs(), scale)) };
    format!("{} {}\u{a0}{}i", part(z.re), if z.im < 0.0 { '−' } else { '+' }, part(z.im.abs()))
}

/// A few digits of a point, for a table.
pub fn location(z: Complex64) -> String {
    let scale = 0.1 * z.norm();
    match (z.re.abs() > 1e-9 * scale, z.im.abs() > 1e-9 * scale) {
        _ if !z.is_finite() => "∞".to_owned(),
        (_, false) => nearest(z.re, FEW + 3),
        (false, true) => nearest(z.im, FEW + 3) + "i",
        (true, true) => format!(
            "{} {} {}i",
            nearest(z.re, FEW + 1),
            if z.im < 0.0 { '−' } else { '+' },
            nearest(z.im.abs(), FEW + 1)
        ),
    }
}

/// Its radius rounded up, and its centre to the nearest.
pub fn disc(disc: &Disc) -> String {
    format!("radius\u{a0}{} about {}", up(disc.radius), point(disc.centre, disc.radius))
}

pub fn subscript(number: usize) -> String {
    transliterated(&number.to_string(), "₀₁₂₃₄₅₆₇₈₉₋")
}

pub fn superscript(number: i64) -> String {
    transliterated(&number.to_string(), "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
}

fn transliterated(number: &str, alphabet: &str) -> String {
    number
        .chars()
        .filter_map(|digit| alphabet.chars().nth(digit.to_digit(10).unwrap_or(10) as usize))
        .collect()
}

fn needed(size: f64, scale: f64) -> usize {
    ((size / scale).log10().clamp(0.0, 14.0) as usize) + FEW
}

fn nearest(x: f64, digits: usize) -> String {
    typeset(&format!("{x:.*e}", digits - 1))
}

fn rounded(x: f64, digits: usize, upward: bool) -> String {
    typeset(&plain(x, digits, upward))
}

/// `x` as Rust reads numbers. Cutting the exact expansion rounds towards zero.
fn plain(x: f64, digits: usize, upward: bool) -> String {
    let exact = format!("{:.EXACT$e}", x.abs()).replace('.', "");
    let Some((expansion, exponent)) = exact.split_once('e') else {
        let is_positive = if x.is_nan() { upward } else { x > 0.0 };
        return if is_positive { "inf" } else { "-inf" }.to_owned();
    };
    let (head, tail) = expansion.split_at(digits);
    let grows = upward == (x > 0.0) && tail.bytes().any(|digit| digit != b'0');
    let head = (head.parse::<u128>().unwrap_or_default() + u128::from(grows)).to_string();
    let exponent = exponent.parse::<i64>().unwrap_or_default() + i64::from(head.len() > digits);
    format!("{}{}.{}e{exponent}", if x < 0.0 { "-" } else { "" }, &head[..1], &head[1..])
}

/// Turns `-1.50e-2` into −0.015, and `1.5e-9` into 1.5×10⁻⁹.
fn typeset(text: &str) -> String {
    let (sign, size) = text.strip_prefix('-').map_or(("", text), |size| ("−", size));
    let Some((mantissa, exponent)) = size.split_once('e') else { return format!("{sign}∞") };
    let all = mantissa.replace('.', "");
    let exponent = exponent.parse::<i64>().unwrap_or_default();
    let digits = all.trim_end_matches('0');
    let pointed = |at: usize| match digits.split_at_checked(at) {
        Some((whole, fraction)) if !fraction.is_empty() => format!("{sign}{whole}.{fraction}"),
        _ => format!("{sign}{digits:0<at$}"),
    };
    match exponent {
        _ if digits.is_empty() => "0".to_owned(),
        -4..0 => format!("{sign}0.{}{digits}", "0".repeat((-exponent - 1) as usize)),
        0..5 => pointed(exponent as usize + 1),
        _ if digits == "1" => format!("{sign}10{}", superscript(exponent)),
        _ => format!("{}×10{}", pointed(1), superscript(exponent)),
    }
}
