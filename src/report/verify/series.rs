//! Power series with discs as coefficients.

use super::disc::IntegerDisc;
use super::entry::{RoundedMap, Setback};
use super::outcome::VerifyError;

/// A function on |t| ≤ 1, lowest power first: at each t, its value is that of some polynomial with a coefficient
/// from each disc.
pub type DiscSeries = Vec<IntegerDisc>;

/// Pellet's test, by Rouché's theorem: if on |t| = 1 the term of degree m outweighs all the others
/// together, there are exactly m zeros in |t| < 1.
pub fn dominates(model: &DiscSeries, m: usize) -> bool {
    model[..m]
        .iter()
        .chain(&model[m + 1..])
        .fold(model[m].clone(), |sum, term| &sum + &term.swept())
        .excludes_zero()
}

/// A function with the zeros of f^n(z) − z at z = centre + radius·t, with terms up to t^`order`. An orbit is
/// read in 1/z while it is outside the unit disc. If it ends there, at w, the function is w·z − 1.
pub fn model_of(
    map: &RoundedMap,
    centre: &IntegerDisc,
    radius: &IntegerDisc,
    n: u32,
    order: usize,
) -> Result<DiscSeries, Setback> {
    map.entry.spend(order.saturating_mul(order), map.precision)?;
    let start = vec![centre.clone(), radius.clone()];
    let mut z = start.clone();
    let mut is_inverse = false;
    for _ in 0..n {
        z.iter().try_for_each(|term| map.require_in_range(term))?;
        let [[p, _], [q, _]] = map.sides(is_inverse);
        let p = compose(map, p, &z, order)?;
        if map.is_polynomial() {
            z = p;
            continue;
        }
        let q = compose(map, q, &z, order)?;
        is_inverse = p[0].top() > q[0].top();
        let (above, below) = if is_inverse { (q, p) } else { (p, q) };
        z = product(map, &above, &reciprocal(map, &below, order)?, order)?;
    }
    let subtracted = if is_inverse {
        z = product(map, &z, &start, order)?;
        vec![map.integer(1)]
    } else {
        start
    };
    z.resize(order + 1, map.integer(0));
    for (term, other) in z.iter_mut().zip(&subtracted) {
        *term = &*term - other;
    }
    Ok(z)
}

fn compose(map: &RoundedMap, p: &[IntegerDisc], z: &DiscSeries, order: usize) -> Result<DiscSeries, Setback> {
    let mut image = vec![map.integer(0)];
    for coefficient in p.iter().rev() {
        image = product(map, &image, z, order)?;
        image[0] = &image[0] + coefficient;
    }
    Ok(image)
}

/// For any series y and e = 1 − x·y with |e| < 1/2, 1/x lies within 2|e||y| of y.
fn reciprocal(map: &RoundedMap, x: &DiscSeries, order: usize) -> Result<DiscSeries, Setback> {
    let mut y = vec![x[0].inverse()];
    for k in 1..=order {
        let known = x[1..].iter().zip(y.iter().rev()).fold(map.integer(0), |sum, (a, b)| &sum + &(a * b));
        map.entry.spend(k, map.precision)?;
        y.push((&-&known * &y[0]).centre());
    }
    let mut miss = product(map, x, &y, order)?;
    miss[0] = &miss[0] - &map.integer(1);
    let swept = |series: &DiscSeries| series.iter().fold(map.integer(0), |sum, term| &sum + &term.swept());
    let twice = swept(&miss).shifted(1);
    if !twice.is_below_one() {
        return Err(map.entry.open("its orbit could not be told from a pole"));
    }
    y[0] = &y[0] + &(&twice * &swept(&y));
    Ok(y)
}

fn product(map: &RoundedMap, a: &DiscSeries, b: &DiscSeries, order: usize) -> Result<DiscSeries, Setback> {
    Ok(truncated_product(a, b, order, map.precision, |products| map.entry.spend(products, map.precision))?)
}

/// A term above `order` is no larger than its coefficient, so it goes into the constant's radius. `pay` is told of
/// the products before they are made.
pub fn truncated_product(
    a: &DiscSeries,
    b: &DiscSeries,
    order: usize,
    precision: usize,
    pay: impl Fn(usize) -> Result<(), VerifyError>,
) -> Result<DiscSeries, VerifyError> {
    let mut product = vec![IntegerDisc::integer(0, precision); a.len() + b.len() - 1];
    for (i, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
        pay(2 * b.len())?;
        for (j, y) in b.iter().enumerate().filter(|(_, y)| !y.is_zero()) {
            product[i + j] = &product[i + j] + &(x * y);
        }
    }
    for term in product.split_off(product.len().min(order + 1)) {
        product[0] = &product[0] + &term.swept();
    }
    Ok(product)
}
