//! Every vector path against exact arithmetic.

use fearless_simd::{Level, Simd, dispatch};
use num_complex::Complex64;
use proptest::prelude::*;

use super::kernel::Kernel;
use super::screen::Screen;
use crate::formula::Polynomial;
use crate::holomorphic::lanes::Terms;
use crate::holomorphic::{Model, Stops};
use crate::number::samples::{coefficients, double, gaussian, in_unit_disc, is_within, seeded};
use crate::number::{Circular, Disc, Gaussian, exactly};
use crate::search::Control;

/// Each instruction set that this processor has and this build keeps.
pub fn levels() -> Vec<Level> {
    let best = Level::new();
    #[cfg(target_arch = "x86_64")]
    let lower = [best.as_avx2().map(Simd::level), best.as_sse4_2().map(Simd::level)];
    #[cfg(not(target_arch = "x86_64"))]
    let lower = [Some(Level::baseline())];
    lower.into_iter().flatten().chain([best, Level::baseline()]).collect()
}

pub fn stops(escape_radius: f64) -> Stops {
    Stops { escape_radius, seeks_leaders: false, control: Control::new() }
}

fn check(f: &Polynomial, disc: Disc, t: &Gaussian, steps: u32) {
    let slope = f.derivative();
    let start = &gaussian(disc.centre.re, disc.centre.im) + &(t * &gaussian(disc.radius, 0.0));
    let orbit =
        std::iter::successors(Some((start, Gaussian::ONE)), |(z, d)| Some((f.at(z), &slope.at(z) * d)));
    let orbit: Vec<_> = orbit.take(steps as usize + 1).collect();
    for level in levels() {
        let mut kernel = kernel_of(f);
        kernel.level = level;
        let mut models = [Model::default(); 11];
        kernel.run(&[disc; 11], steps, &stops(f64::INFINITY), &mut models);
        let model = models[10];
        let (z, derivative) = &orbit[model.steps as usize];
        let image = model.image();
        if image.radius.is_finite() {
            let [value, linear] = [model.value, model.linear].map(|[re, im]| gaussian(re, im));
            assert!(is_within(z, &(&value + &(&linear * t)), &exactly(model.error)), "{level:?}");
            assert!(is_within(z, &value, &exactly(image.radius)), "{level:?}");
        }
        if model.slope[1].is_finite() {
            let [lower, upper] = model.slope.map(|bound| exactly(bound).sqr());
            assert!(lower <= derivative.norm_sqr() && derivative.norm_sqr() <= upper, "{level:?}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn models_hold_the_exact_orbit(
        f in coefficients(-3.0..3.0f64).prop_map(Polynomial::new), re in -1.0..1.0f64, im in -1.0..1.0f64, digits in 0..20, t in in_unit_disc(),
    ) {
        let steps = if f.degree() < 4 { 4 } else { 2 };
        check(&f, Disc { centre: Complex64::new(re, im), radius: 0.1f64.powi(digits) }, &t, steps);
    }

    #[test]
    fn models_of_an_even_quadratic_hold(
        parts in prop::array::uniform6(prop_oneof![3 => -2.0..2.0f64, 1 => double()]), digits in 0..20, t in in_unit_disc(),
    ) {
        let [a, c] = [0, 2].map(|at| gaussian(parts[at], parts[at + 1]));
        prop_assume!(a != Gaussian::ZERO);
        let disc = Disc { centre: Complex64::new(parts[4], parts[5]), radius: 0.1f64.powi(digits) };
        check(&Polynomial::new(vec![c, Gaussian::ZERO, a]), disc, &t, 3);
    }

    #[test]
    fn screened_discs_hold_the_exact_orbit(
        parts in prop::array::uniform6(prop_oneof![5 => -2.0..2.0f64, 1 => double()]),
        radius in prop_oneof![3 => 0.01..2.0f64, 1 => double().prop_map(f64::abs)],
        steps in 1..4u32,
    ) {
        let [a, c] = [0, 2].map(|at| Disc::point(parts[at], parts[at + 1]));
        let Some(screen) = Screen::new(&Terms::new(&[c, Disc::point(0.0, 0.0), a])) else { return Ok(()) };
        let [a, c, centre] = [0, 2, 4].map(|at| gaussian(parts[at], parts[at + 1]));
        for level in levels() {
            let model = screened(&screen, level, Disc { centre: Complex64::new(parts[4], parts[5]), radius }, steps);
            // The bound is attained on the circle.
            for (x, y) in [(5, 0), (4, 3), (3, 4), (0, 5), (-3, 4), (-5, 0), (-4, -3), (0, -5), (3, -4)] {
                let t = &gaussian(x.into(), y.into()) * &Gaussian::ratio(1, 5);
                let start = &centre + &(&t * &gaussian(radius, 0.0));
                let end = (0..model.steps as u32).fold(start, |z, _| &(&a * &(&z * &z)) + &c);
                let [re, im] = model.value;
                prop_assert!(!model.image().radius.is_finite() || is_within(&end, &gaussian(re, im), &exactly(model.error)));
            }
        }
    }

    #[test]
    fn models_hold_near_overflow_and_underflow(
        f in coefficients(double().boxed()).prop_map(Polynomial::new), re in double(), im in double(), radius in double(), t in in_unit_disc(),
    ) {
        check(&f, Disc { centre: Complex64::new(re, im), radius: radius.abs() }, &t, if f.degree() < 3 { 2 } else { 1 });
    }
}

#[test]
fn models_are_tight_to_first_order() {
    let f = Polynomial::new(vec![Gaussian::ZERO, Gaussian::ZERO, Gaussian::ONE]);
    let mut models = [Model::default()];
    kernel_of(&f).run(
        &[Disc { centre: Complex64::new(0.6, 0.8), radius: 1e-7 }],
        10,
        &stops(2.0),
        &mut models,
    );
    assert!((1024e-7..1025e-7).contains(&models[0].image().radius), "{models:?}");
    assert!(models[0].slope[0] > 1023.0 && models[0].slope[1] < 1025.0, "{models:?}");
}

fn screened(screen: &Screen, level: Level, disc: Disc, steps: u32) -> Model<f64> {
    let mut models = [Model::default(); 11];
    dispatch!(level, simd => screen.run(simd, &[disc; 11], steps, &stops(f64::INFINITY), &mut models, |_| ()));
    models[10]
}

#[test]
fn a_screened_disc_is_smaller_than_a_taylor_models_image() {
    let [zero, one] = [0.0, 1.0].map(|re| Disc::point(re, 0.0));
    let screen = Screen::new(&Terms::new(&[zero, zero, one])).unwrap();
    // Plain disc arithmetic gives 2r + r² = 1.25, and no disc that holds the image is below 1.10.
    let model = screened(&screen, Level::new(), Disc { radius: 0.5, ..one }, 1);
    assert!((1.10..1.11).contains(&model.error), "{model:?}");
}

fn kernel_of(f: &Polynomial) -> Kernel {
    Kernel::new(&f.coefficients().iter().map(|a| a.try_enclosure(64).unwrap().to_disc()).collect::<Vec<_>>())
}
