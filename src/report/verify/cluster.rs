//! Re-proves how many solutions a cluster's box holds.

use super::disc::Disc;
use super::document::{Cluster, Period};
use super::map::{Entry, Map, Setback};
use super::rectangle::Fraction;
use super::{Failure, Setting, refuse, require};

/// A function on |t| ≤ 1, lowest power first: at each t, its value is that of some polynomial with a
/// coefficient from each disc.
type Model = Vec<Disc>;

/// As many solutions lie in a disc inside the box as in a disc around it, and so in the box.
pub fn check(setting: &Setting, at: usize, cluster: &Cluster) -> Result<(), Failure> {
    let entry = Entry::new(setting, format!("clusters[{at}]"), 4096);
    let (name, m) = (&entry.name, cluster.multiplicity as usize);
    let Period::Fixed(n) = setting.report.problem.period else {
        return Err(refuse(name, "a cluster needs a fixed period"));
    };
    require(m >= 2, name, "a cluster has a multiplicity of 2 or more")?;
    let claimed = entry.narrow_rectangle(name, &cluster.re, &cluster.im)?;
    let shorter_side = claimed.0.iter().map(|[lo, hi]| hi - lo).min().unwrap_or_default();
    require(!shorter_side.is_zero(), name, "the box has no interior, in which solutions could be counted")?;

    entry.with_rising_precision(m.saturating_mul(claimed.resolution()), |map| {
        let positive = |x: Fraction| Disc::around(&[x, Fraction::ZERO], map.precision).size();
        let inner = positive(&shorter_side / Fraction::from(2 << map.attempt));
        // Other solutions nearby make the terms above degree m cancel, which only keeping them can show.
        let order = m + (1 << map.attempt) - 2;
        let mut centre = Disc::around(&claimed.middle(), map.precision).centre();
        let mut model = model_of(map, &centre, &inner, n, order)?;
        if !dominates(&model, m) {
            // The mean of the m zeros of a_m·t^m + a_{m−1}·t^{m−1} + ….
            let mean = &model[m - 1] * &(&model[m] * &map.integer(m)).inverse();
            centre = (&centre - &(&inner * &mean.centre())).centre();
            model = model_of(map, &centre, &inner, n, order)?;
        }
        let is_inside = (&centre + &inner.swept()).bounds().is_some_and(|disc| claimed.contains(&disc));
        if !is_inside || !dominates(&model, m) {
            return Err(entry.open(&format!("it could not be proved that this box holds {m} solutions")));
        }
        let outer = (&Disc::covering(&claimed, map.precision) - &centre).size();
        if !setting.is_counted && !dominates(&model_of(map, &centre, &outer, n, order)?, m) {
            return Err(entry.open(&format!("it could not be proved that this box holds only {m} solutions")));
        }
        Ok(())
    })
}

/// Pellet's test, by Rouché's theorem: if on |t| = 1 the term of degree m outweighs all the others
/// together, there are exactly m zeros in |t| < 1.
fn dominates(model: &Model, m: usize) -> bool {
    model[..m]
        .iter()
        .chain(&model[m + 1..])
        .fold(model[m].clone(), |sum, term| &sum + &term.swept())
        .excludes_zero()
}

/// f^n(z) − z at z = centre + radius·t, with terms up to t^`order`.
fn model_of(map: &Map, centre: &Disc, radius: &Disc, n: u32, order: usize) -> Result<Model, Setback> {
    map.entry.spend(order.saturating_mul(order), map.precision)?;
    let mut z = vec![centre.clone(), radius.clone()];
    for _ in 0..n {
        z.iter().try_for_each(|term| map.require_in_range(term))?;
        let mut image = vec![map.integer(0)];
        for coefficient in map.f.iter().rev() {
            image = product(map, &image, &z, order)?;
            image[0] = &image[0] + coefficient;
        }
        z = image;
    }
    z.resize(order + 1, map.integer(0));
    (z[0], z[1]) = (&z[0] - centre, &z[1] - radius);
    Ok(z)
}

/// A term above `order` is no larger than its coefficient, so it goes into the constant's radius.
fn product(map: &Map, a: &Model, b: &Model, order: usize) -> Result<Model, Setback> {
    let mut product = vec![map.integer(0); a.len() + b.len() - 1];
    for (i, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
        map.entry.spend(2 * b.len(), map.precision)?;
        for (j, y) in b.iter().enumerate().filter(|(_, y)| !y.is_zero()) {
            product[i + j] = &product[i + j] + &(x * y);
        }
    }
    for term in product.split_off(product.len().min(order + 1)) {
        product[0] = &product[0] + &term.swept();
    }
    Ok(product)
}
