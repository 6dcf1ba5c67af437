//! The sphere's kernel and disc arithmetic against exact arithmetic.

use num_complex::Complex64;
use proptest::prelude::*;

use super::RationalMap;
use crate::formula::{Polynomial, RationalFunction};
use crate::holomorphic::polynomial::tests::{levels, stops};
use crate::holomorphic::{Chart, Enclosed, Map, Model};
use crate::number::samples::{coefficients, gaussian, in_unit_disc, is_within, seeded};
use crate::number::{Ball, Circular, Disc, Gaussian, Size, exactly, horner};
use crate::search::Control;

/// f(z) and f′(z), unless z is a pole.
fn exact_step(f: &RationalFunction, z: &Gaussian) -> Option<(Gaussian, Gaussian)> {
    let inverse = f.denominator.at(z).recip()?;
    let value = &f.numerator.at(z) * &inverse;
    let slope = &(&f.numerator.derivative().at(z) - &(&value * &f.denominator.derivative().at(z))) * &inverse;
    Some((value, slope))
}

/// The same value and derivative in a chart.
fn read(chart: Chart, (z, slope): (Gaussian, Gaussian)) -> Option<(Gaussian, Gaussian)> {
    if chart == Chart::Plane {
        return Some((z, slope));
    }
    let w = z.recip()?;
    let slope = -&(&slope * &(&w * &w));
    Some((w, slope))
}

fn holds<E: Circular>(disc: &E, z: &Gaussian) -> bool {
    disc.to_ball().is_none_or(|ball| is_within(z, &ball.exact_centre(), &ball.radius().exact()))
}

fn check_kernel(map: &RationalMap, disc: Disc, t: &Gaussian) -> Option<()> {
    let f = &map.f.exact;
    for level in levels() {
        let mut kernel = map.kernel.clone()?;
        kernel.level = level;
        let mut models = [Model::default(); 11];
        kernel.run(&[disc; 11], if f.degree() < 4 { 3 } else { 2 }, &stops(f64::INFINITY), &mut models);
        let model = models[10];
        let mut orbit =
            (&gaussian(disc.centre.re, disc.centre.im) + &(t * &gaussian(disc.radius, 0.0)), Gaussian::ONE);
        for _ in 0..model.steps as usize {
            let (image, slope) = exact_step(f, &orbit.0)?;
            orbit = (image, &slope * &orbit.1);
        }
        let (z, derivative) = read(model.chart, orbit)?;
        let [value, linear] = [model.value, model.linear].map(|[re, im]| gaussian(re, im));
        assert!(is_within(&z, &(&value + &(&linear * t)), &exactly(model.error)), "{level:?}");
        assert!(holds(&model.image(), &z), "{level:?}");
        let [lower, upper] = model.slope.map(|bound| exactly(bound).sqr());
        assert!(lower <= derivative.norm_sqr() && derivative.norm_sqr() <= upper, "{level:?}");
    }
    Some(())
}

fn check_discs<E: Circular>(
    f: &RationalFunction,
    enclosed: &dyn Enclosed<E>,
    disc: &E,
    from: Chart,
    t: &Gaussian,
) -> Option<()> {
    let passage = [from, enclosed.chart_after(&disc.centre(), from)];
    let ball = disc.to_ball()?;
    let offset = t * &Gaussian::real(ball.radius().exact());
    let (z, change) = read(from, (&ball.exact_centre() + &offset, Gaussian::ONE))?;
    let (image, slope) = exact_step(f, &z)?;
    let (image, slope) = read(passage[1], (image, &slope * &change))?;
    assert!(holds(&enclosed.image(disc, passage)?.0, &image));
    assert!(holds(&enclosed.local(disc, passage)?.slope, &slope));
    let (terms, rest) = enclosed.expand(&disc.centre(), passage, 3, disc.radius(), &Control::new())?;
    let terms: Vec<_> =
        terms.iter().map(|term| Some(Ball::from_ball(&term.to_ball()?, 600))).collect::<Option<_>>()?;
    assert!(holds(&horner::value(&terms, &Ball::enclosing(&offset, 600)).widened(rest.magnitude()?), &image));
    Some(())
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn models_and_discs_hold_the_exact_orbit(
        p in coefficients(-3.0..3.0f64),
        q in coefficients(-3.0..3.0f64),
        re in -1.0..1.0f64,
        im in -1.0..1.0f64,
        distance in prop_oneof![4 => -1..2, 1 => -20..40],
        digits in 0..18,
        t in in_unit_disc(),
    ) {
        let f = RationalFunction { numerator: Polynomial::new(p), denominator: Polynomial::new(q) };
        let map = RationalMap::new(f.clone()).unwrap();
        let disc = Disc {
            centre: Complex64::new(re, im) * 10f64.powi(distance),
            radius: 10f64.powi(distance - digits),
        };
        check_kernel(&map, disc, &t);
        for from in [Chart::Plane, Chart::Inverse] {
            check_discs(&f, &*map.in_doubles(), &disc, from, &t);
            check_discs(&f, &*map.in_bits(124), &Ball::from_ball(&disc.to_ball().unwrap(), 124), from, &t);
        }
    }
}

#[test]
fn models_are_tight_through_a_pole() {
    let polynomial = |terms: &[f64]| Polynomial::new(terms.iter().map(|&a| gaussian(a, 0.0)).collect());
    // 0 ↦ ∞ ↦ 0, where (f²)′ = 2.
    let f =
        RationalFunction { numerator: polynomial(&[1.0, 1.0]), denominator: polynomial(&[0.0, 2.0, 1.0]) };
    let map = RationalMap::new(f).unwrap();
    let disc = Disc { centre: Complex64::ZERO, radius: 1e-8 };
    let mut models = [Model::default()];
    map.carry(&[disc], 1, &stops(f64::INFINITY), &mut models);
    assert_eq!(models[0].chart, Chart::Inverse);
    map.carry(&[disc], 2, &stops(f64::INFINITY), &mut models);
    assert!(
        models[0].chart == Chart::Plane && (2e-8..2.001e-8).contains(&models[0].image().radius),
        "{models:?}"
    );
}
