//! Sums, differences and products of two intervals, which are the sides of a drawn box.

use num_complex::Complex64;

use super::account::{Account, Fact, IMAGE, MEET, NEWTON, Page, SUBJECT};
use super::digits;
use crate::formula::real_constant;
use crate::number::{Interval, Rational, Rect};
use crate::picture::{Marker, Overlay, bounds_of};
use crate::search::{Only, Verdict};

/// A corner of the box, and the operation's value there.
type Corner = (Complex64, Interval);

/// `None` unless `operation` is one of the three.
pub fn account(cell: Rect, operation: Only) -> Option<Account> {
    let (sign, noun, apply): (_, _, fn(&Rational, &Rational) -> Rational) = match operation {
        Only::Sum => ('+', "sum", |a, b| a + b),
        Only::Difference => ('−', "difference", |a, b| a - b),
        Only::Product => ('·', "product", |a, b| a * b),
        _ => return None,
    };
    // Exact arithmetic on the decimals shown, so that no rounding gets in the way of the idea.
    let [across, up] = [cell.re, cell.im].map(digits::ends_of_side);
    let mut corners: Vec<Corner> = Vec::new();
    for a in &across {
        for b in &up {
            let value = apply(&real_constant(a).ok()?, &real_constant(b).ok()?);
            corners.push((Complex64::new(a.parse().ok()?, b.parse().ok()?), Interval::enclosing(&value)));
        }
    }
    let (least, _) = corners[0];
    let result = corners.iter().map(|(_, value)| *value).reduce(Interval::hull)?;

    let name = format!("A {sign} B");
    let [a, b, whole] = [cell.re, cell.im, result].map(digits::side);
    let page = Page {
        title: format!("The {noun} of two intervals"),
        sentence: format!(
            "For every a in A = {a} and every b in B = {b}, a {sign} b lies in {whole}. Its ends are the \
             least and the greatest of the values at the four corners."
        ),
        listing: Vec::new(),
        facts: vec![
            Fact::new("A", a.clone(), IMAGE),
            Fact::new("B", b.clone(), NEWTON),
            Fact::new(&name, whole.clone(), MEET),
        ],
        focus: cell,
        draw: Box::new(move |overlay| draw(overlay, cell, &corners, (&name, result))),
    };
    let ends = [
        ("result.least", result.lo()),
        ("result.most", result.hi()),
        ("a.least", least.re),
        ("b.least", least.im),
    ];
    let mut numbers =
        vec![("a", a), ("b", b), ("result", whole), ("result.width", digits::about(result.width()))];
    numbers.extend(ends.map(|(name, end)| (name, digits::about(end))));
    Some(Account::of_page(Verdict::Split, cell, cell, page, numbers))
}

/// A lies on the horizontal axis and B on the vertical one. The result is laid just below the first.
fn draw(overlay: &mut Overlay, cell: Rect, corners: &[Corner], (name, result): (&str, Interval)) {
    let palette = overlay.palette;
    overlay.rectangle(bounds_of(&cell), SUBJECT(palette).faded(0.08), 1.6, SUBJECT(palette));
    let below = -34.0 * overlay.viewport.unit() * overlay.viewport.view.stretch * f64::from(overlay.weight);
    let along = |side: Interval, height: f64| [side.lo(), side.hi()].map(|x| Complex64::new(x, height));
    let bars = [
        ("A", cell.re, along(cell.re, 0.0), IMAGE),
        ("B", cell.im, [cell.im.lo(), cell.im.hi()].map(|y| Complex64::new(0.0, y)), NEWTON),
        (name, result, along(result, below), MEET),
    ];
    for (_, _, ends, ink) in bars {
        overlay.polyline(ends, 6.0, ink(palette));
    }
    for &(at, value) in corners {
        let is_extreme = value.lo() == result.lo() || value.hi() == result.hi();
        let colour = if is_extreme { MEET(palette) } else { palette.ink.faded(0.7) };
        overlay.marker(
            overlay.viewport.to_canvas(at),
            Marker::Circle,
            if is_extreme { 7.0 } else { 4.0 },
            colour,
        );
        overlay.label(at, digits::about(value.mid()), colour);
    }
    for (name, side, [from, to], ink) in bars {
        let [x, y] = overlay.viewport.to_canvas(0.5 * (from + to));
        let gap = 8.0 * overlay.weight;
        let (at, anchor) =
            if from.re == to.re { ([x - gap, y], [1.0, 0.5]) } else { ([x, y + gap], [0.5, 0.0]) };
        overlay.plate(at, anchor, format!("{name} = {}", digits::side(side)), ink(palette));
    }
}

#[test]
fn the_sum_holds_all_of_the_intervals_as_they_are_written() {
    let cell = Rect { re: Interval::new(0.123_456_789_012_345_67, 0.5), im: Interval::new(-0.125, 0.0) };
    let sentence = account(cell, Only::Sum).unwrap().page.sentence.replace('\u{a0}', " ");
    assert!(sentence.contains("A = [0.123, 0.5]") && sentence.contains("in [−0.002, 0.5]"), "{sentence}");
}
