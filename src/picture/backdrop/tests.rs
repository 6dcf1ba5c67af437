use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use fearless_simd::Level;
use num_complex::Complex64;

use super::*;
use crate::picture::Colour;
use crate::real::{Goal, RealRequest};
use crate::scene::{Style, Subject};

fn square(view: View, side: f32) -> Viewport {
    Viewport::new(view, [side; 2], 1.0)
}

/// The colour of the pixel whose centre is at `re + im i`, on a canvas with 200 pixels a unit.
fn colour_at(backdrop: &Backdrop, re: f64, im: f64) -> [f32; 3] {
    let viewport = square(View::new(Complex64::new(re, im), 0.0025), 1.0);
    let rgba = backdrop.prepare(viewport).render(0..1, Quality::Fine, &|| false).unwrap();
    [0, 1, 2].map(|channel| rgba[(0, 0)][channel].into())
}

/// The index of the choice that `colour` is a tint of.
fn nearest_hue(colour: [f32; 3], choices: &[Colour]) -> usize {
    let paper = Palette::of(Style::Dark).paper.channels();
    let direction = |rgb: [f32; 3]| {
        let offset = [0, 1, 2].map(|k| rgb[k] - paper[k]);
        offset.map(|x| x / offset.iter().map(|x| x * x).sum::<f32>().sqrt())
    };
    let likeness = |index: &usize| -> f32 {
        direction(colour).iter().zip(direction(choices[*index].channels())).map(|(a, b)| a * b).sum()
    };
    (0..choices.len()).max_by(|a, b| likeness(a).total_cmp(&likeness(b))).unwrap()
}

#[test]
fn a_julia_set_with_no_interior_shows_as_a_line() {
    let segment = Scene::typed("z^2 - 2", &[]).backdrop();
    assert!(colour_at(&segment, 0.7, 0.0003)[0] > 110.0);
    assert!(colour_at(&segment, 0.7, 0.03)[0] < 60.0);
    let scaled = Scene::typed("z^5/16", &[]).backdrop();
    assert!(colour_at(&scaled, 0.0, 2.0)[0] > 110.0 && colour_at(&scaled, 0.0, 2.05)[0] < 60.0);
}

#[test]
fn each_step_of_the_rabbit_has_its_own_colour() {
    let rabbit = Scene::default().backdrop();
    let hues = Palette::of(Style::Dark).ground.basins;
    let steps = [(0.0, 0.0), (-0.67, 0.57), (-0.12, 0.75)]
        .map(|(re, im)| nearest_hue(colour_at(&rabbit, re, im), &hues));
    assert_eq!(steps, [0, 1, 2]);
}

#[test]
fn components_are_coloured_by_period_in_any_family() {
    let hues: Vec<_> = (1..=12).map(|period| Palette::of(Style::Dark).period(period)).collect();
    let period = |scene: &Scene, re, im| {
        1 + nearest_hue(colour_at(&Backdrop::parameters(scene).unwrap(), re, im), &hues)
    };
    let quadratic = Scene::default();
    let places = [(-0.73, 0.0), (-1.0, 0.1), (-0.12, 0.75), (-1.31, 0.0), (-0.5, 0.56)];
    assert_eq!(places.map(|(re, im)| period(&quadratic, re, im)), [1, 2, 3, 4, 5]);
    let logistic = Scene::typed("λz(1 - z)", &[]);
    assert_eq!([0.5, 2.5, 3.2, 3.5].map(|re| period(&logistic, re, 0.0)), [1, 1, 2, 4]);
    // The critical points move with a, and only one of them finds the 3-cycle.
    let cubic = Scene::typed("z^3 + a*z + b", &[("b", "0.596 - 0.332i")]);
    assert_eq!(period(&Scene { varying: Some("a".into()), ..cubic }, -0.896, 0.967), 3);
    assert_eq!(period(&Scene::typed("a(5z - z^5)/4", &[]), 1.0, 0.0), 1);
}

#[test]
fn the_parameter_plane_fits_the_family() {
    let mandelbrot = parameter_framing(&Scene::default());
    assert!(
        (mandelbrot.centre + 0.75).norm() < 0.15 && (1.25..1.7).contains(&mandelbrot.radius),
        "{mandelbrot:?}"
    );
    let logistic = parameter_framing(&Scene::typed("λz(1 - z)", &[]));
    assert!((logistic.centre - 1.0).norm() < 0.3 && (3.0..4.0).contains(&logistic.radius), "{logistic:?}");
}

#[test]
fn a_family_in_which_nothing_escapes_is_fitted_too() {
    for (formula, landmarks) in [
        ("newton(z^3 - 1) + c", [(-0.5, 0.0), (0.28, 0.48), (0.28, -0.48)]),
        ("z + 1/z + c", [(-1.6, 0.0), (1.6, 0.0), (1.0, 0.5)]),
        ("1 + 1/(c z^2)", [(0.25, 0.0), (-1.5, 0.6), (-6.5, 0.0)]),
    ] {
        let view = parameter_framing(&Scene::typed(formula, &[]));
        let reach = |(re, im): (f64, f64)| (re - view.centre.re).abs().max((im - view.centre.im).abs());
        let farthest = landmarks.map(reach).into_iter().fold(0.0, f64::max);
        assert!((0.7..1.0).contains(&(farthest / view.radius)), "{formula}: {view:?}");
    }
}

#[test]
fn edges_without_end_are_not_fitted_by_a_small_part_of_the_plane() {
    assert_eq!(parameter_framing(&Scene::typed("newton(z^3 - 2z + c)", &[])).radius, 2.0);
}

#[test]
fn every_instruction_set_and_any_banding_give_the_same_pixels() {
    let scene = Scene::typed("z^3 + a*z + b", &[("a", "-0.896 + 0.967i"), ("b", "0.596 - 0.332i")]);
    let viewport = square(scene.framing(), 45.0);
    let shader = || Shader::new(&viewport, Palette::of(Style::Dark), Shading::Distance);
    let colourings = |level| -> [Box<dyn Colouring>; 3] {
        let mut julia = Julia::new(scene.approximate(), 200, true, shader(), &|| false);
        let mut parameters =
            Parameters::new(Backdrop::parameters(&scene).unwrap().slice().unwrap(), None, 200, shader());
        let newton = Slice::parse("newton((z - 1)(z^2 + z + c))", "c", &[]).unwrap();
        let mut rational = RationalParameters::new(newton, None, 200, shader());
        julia.level = level;
        parameters.level = level;
        rational.level = level;
        [Box::new(julia), Box::new(parameters), Box::new(rational)]
    };
    for (best, plainest) in colourings(Level::new()).iter().zip(&colourings(Level::baseline())) {
        let rows = |colouring: &dyn Colouring, rows| {
            raster::sample(colouring, &viewport, rows, Quality::Fine, &|| false).unwrap().into_raw()
        };
        assert!(rows(&**best, 0..45) == [rows(&**plainest, 0..7), rows(&**plainest, 7..45)].concat());
    }
}

#[test]
fn degenerate_maps_and_extreme_views_are_drawn_without_fuss() {
    let views = [(0.0, 1e100), (0.0, 1e-100), (-0.75, 1e-300), (0.0, 2.0)];
    for formula in [
        "c",
        "c*z",
        "c*z^2 + z",
        "z^200 + c",
        "1e200z^2 + c",
        "(z - 1)^6 + c",
        "z^2 + 1/c",
        "z^2 + c/z^2",
        "1/(z - c)",
        "newton(c z^2 + z)",
        "z^2 + log(c)",
        "z^2 +",
    ] {
        let scene = Scene { iterations: Some(50), ..Scene::typed(formula, &[("c", "0")]) };
        for backdrop in [Some(scene.backdrop()), Backdrop::parameters(&scene)].into_iter().flatten() {
            for (centre, radius) in views {
                let prepared = backdrop.prepare(square(View::new(centre.into(), radius), 5.0));
                assert_eq!(prepared.render(0..5, Quality::Fine, &|| false).unwrap().len(), 100);
            }
        }
    }
}

#[test]
fn the_iteration_limit_grows_with_the_zoom_unless_it_is_fixed() {
    let limit = |radius| iteration_limit(&View::new(Complex64::new(0.25, 0.0), radius));
    assert!(limit(2.0) < limit(1e-3) && limit(1e-3) < limit(1e-12));
    let at = |iterations| {
        colour_at(&Backdrop::parameters(&Scene { iterations, ..Scene::default() }).unwrap(), 0.26, 0.0)
    };
    assert_eq!(at(Some(10)), Palette::of(Style::Dark).unsettled.channels());
    assert_ne!(at(None), at(Some(10)));
}

#[test]
fn a_single_slow_pixel_can_be_cancelled() {
    // Beside the parabolic parameter, the critical orbit takes 100,000 steps to leave.
    let c = 0.250_000_001;
    let scene = Scene { iterations: Some(1_000_000), ..Scene::typed("z^2 + c", &[("c", &c.to_string())]) };
    for (backdrop, centre) in [(scene.backdrop(), 0.0), (Backdrop::parameters(&scene).unwrap(), c)] {
        let prepared = backdrop.prepare(square(View::new(centre.into(), 1e-12), 1.0));
        let looks = AtomicUsize::new(0);
        assert!(prepared.render(0..1, Quality::Draft, &|| looks.fetch_add(1, Relaxed) >= 10).is_none());
        assert!(looks.into_inner() < 15);
    }
}

#[test]
fn a_cancelled_attractor_is_not_kept_for_the_next_picture() {
    let request = RealRequest::new(Goal::Fixed { period: 1 }, "1 - 1.39x^2 + y, 0.3x", "x=-1..1,y=-1..1");
    let backdrop = Scene::new(Subject::Real(RealSubject { request, axes: None })).backdrop();
    let viewport = square(View::new(Complex64::ZERO, 1.5), 30.0);
    assert!(backdrop.prepare_unless(viewport, &|| true).is_plain());
    let rgba = backdrop.prepare(viewport).render(0..30, Quality::Fine, &|| false).unwrap();
    assert!(rgba.pixels().filter(|pixel| **pixel != rgba[(0, 0)]).count() > 50);
}

#[test]
fn refining_goes_from_coarse_to_fine_unless_it_is_stale() {
    let wanted = square(View::new(Complex64::ZERO, 1.5), 400.0);
    let passes = |stale_after| {
        let delivered = AtomicUsize::new(0);
        let mut passes = Vec::new();
        refine(&Scene::default().backdrop(), wanted, &|| delivered.load(Relaxed) >= stale_after, |pass| {
            delivered.fetch_add(1, Relaxed);
            passes.push((pass.image.width(), pass.is_finished));
        });
        passes
    };
    assert_eq!(passes(9), [(200, false), (400, true)]);
    assert_eq!(passes(1), [(200, false)]);
}

#[test]
fn each_basin_of_a_rational_map_has_its_own_colour() {
    let hues = Palette::of(Style::Dark).ground.basins;
    let newton = Scene::typed("newton(z^3 - 1)", &[]).backdrop();
    // The last two lie beside the pole and far out.
    let places = [(1.0, 0.0), (-0.5, 0.87), (-0.5, -0.87), (0.1, 0.0), (1e6, 0.0)];
    assert_eq!(places.map(|(re, im)| nearest_hue(colour_at(&newton, re, im), &hues)), [0, 1, 2, 0, 0]);
    let mcmullen = Scene::typed("z^3 + 0.125i/z^3", &[]).backdrop();
    assert_eq!(
        colour_at(&mcmullen, 0.0, 0.0).map(|x| x > 20.0),
        [true; 3],
        "the pole is in the basin of infinity"
    );
}

#[test]
fn only_a_free_attractor_gives_a_rational_family_the_colour_of_a_period() {
    let colour =
        |formula, re, im| colour_at(&Backdrop::parameters(&Scene::typed(formula, &[])).unwrap(), re, im);
    // A fixed point attracts here, though the free orbit passes close to the standing cycle.
    let hues: Vec<_> = (1..=3).map(|period| Palette::of(Style::Dark).period(period)).collect();
    let far_out = colour("(z - a)(z - 1)/z^2", 0.0, -1500.0);
    assert!(nearest_hue(far_out, &hues) == 0 && far_out[2] > 100.0, "{far_out:?}");
    // No map of this family has a second cycle of period 2.
    let family = Backdrop::parameters(&Scene::typed("c/(z^2 + 2z)", &[])).unwrap();
    let viewport = square(View::new(Complex64::new(2.805, 0.51), 0.05), 60.0);
    let picture = family.prepare(viewport).render(0..60, Quality::Fine, &|| false).unwrap();
    let is_period_2 = |pixel: &&image::Rgba<u8>| {
        hues[1].channels().iter().zip(pixel.0).all(|(hue, channel)| (hue - f32::from(channel)).abs() < 12.0)
    };
    assert_eq!(picture.pixels().filter(is_period_2).count(), 0);
}

#[test]
fn a_rational_family_is_coloured_by_its_free_critical_orbits() {
    let palette = Palette::of(Style::Dark);
    let hues: Vec<_> = (1..=12).map(|period| palette.period(period)).collect();
    let newton = Backdrop::parameters(&Scene::typed("newton((z - 1)(z^2 + z + λ))", &[])).unwrap();
    assert_eq!(nearest_hue(colour_at(&newton, 0.3194, 1.6332), &hues), 1);
    let mcmullen = Scene::typed("z^3 + λ/z^3", &[]);
    assert!(colour_at(&Backdrop::parameters(&mcmullen).unwrap(), 3.0, 1.0)[0] < 20.0);
    assert!((0.15..0.4).contains(&parameter_framing(&mcmullen).radius), "{:?}", parameter_framing(&mcmullen));
}

#[test]
fn a_proved_pixel_lies_wholly_on_its_side_of_the_unit_circle_in_any_band() {
    let scene = Scene { proved: [true; 2], ..Scene::new(Subject::Cycles(crate::Request::new("z^2"))) };
    let viewport = Viewport::new(View::new(Complex64::new(0.63, 0.71), 0.2), [90.0, 70.0], 1.0);
    let prepared = scene.backdrop().prepare(viewport);
    let render = |rows| prepared.render(rows, Quality::Fine, &|| false).unwrap();
    let whole = render(0..70);
    assert_eq!([render(0..33).into_raw(), render(33..70).into_raw()].concat(), *whole.as_raw());
    let palette = Palette::of(scene.style);
    let mut seen = [0; 3];
    for (x, y, pixel) in whole.enumerate_pixels() {
        let sizes = [(0, 1), (1, 0)]
            .map(|(right, down)| viewport.to_plane([(x + right) as f32, (y + down) as f32]).norm());
        let side = if sizes[1] < 1.0 {
            0
        } else if sizes[0] > 1.0 {
            1
        } else {
            2
        };
        let colours = [palette.period(1), palette.escaped, palette.julia];
        if let Some(fate) = colours.iter().position(|&colour| *pixel == colour.into()) {
            assert!(fate == side || fate == 2, "{x}, {y}");
            seen[fate] += 1;
        } else {
            assert_ne!(side, 2);
        }
    }
    assert!(seen[0] > 1000 && seen[1] > 1000 && (90..600).contains(&seen[2]), "{seen:?}");
}

fn picture(backdrop: &Backdrop, view: View) -> RgbaImage {
    backdrop.prepare(square(view, 80.0)).render(0..80, Quality::Fine, &|| false).unwrap()
}

#[test]
fn seahorse_valley_neither_washes_out_nor_blots() {
    for style in [Style::Dark, Style::Light] {
        let backdrop = Backdrop::parameters(&Scene { style, ..Scene::default() }).unwrap();
        let image = picture(&backdrop, View::new(Complex64::new(-0.7471, 0.1074), 0.0015));
        let is_extreme = |pixel: &&image::Rgba<u8>| {
            pixel.0[..3].iter().all(|&x| if style == Style::Dark { x > 200 } else { x < 80 })
        };
        assert!(image.pixels().filter(is_extreme).count() < 640, "{style:?}");
    }
}

#[test]
fn basins_that_no_trap_catches_are_shaded() {
    let flat = Palette::of(Style::Dark).unsettled.into();
    for (formula, centre, radius) in [
        ("z^2 + 1/4", 0.0, 0.25),
        ("z^2 - 3/4", 0.0, 0.2),
        ("z^2 + 0.249999", 0.0, 0.25),
        ("z^2 - 0.7499", 0.0, 0.2),
        ("z^2 + 0.2499", 0.0, 0.25),
        ("exp(πi(√5 - 1)) z + z^2", 0.0, 0.15),
        ("z + 1/z", 2.0, 0.8),
    ] {
        let image = picture(&Scene::typed(formula, &[]).backdrop(), View::new(centre.into(), radius));
        let reds = || image.pixels().map(|pixel| pixel[0]);
        assert!(image.pixels().all(|pixel| *pixel != flat), "{formula}");
        assert!(reds().max().unwrap() - reds().min().unwrap() > 25, "{formula}");
    }
}

#[test]
fn only_free_critical_orbits_colour_the_parameter_plane() {
    let palette = Palette::of(Style::Dark);
    let hues: Vec<_> = (1..=12).map(|period| palette.period(period)).collect();
    let bound = Backdrop::parameters(&Scene::typed("z^2(z - c) + c", &[])).unwrap();
    assert_eq!(nearest_hue(colour_at(&bound, 1.501, 0.0), &hues), 0);
    assert!(colour_at(&bound, 0.0, 3.0).iter().all(|&x| x < 30.0));
    // Here one orbit finds a 2-cycle, and the other a 3-cycle.
    let cubic =
        Scene { varying: Some("b".into()), ..Scene::typed("z^3 + a*z + b", &[("a", "-0.896 + 0.967i")]) };
    let mut periods = [1, 2].map(|number| {
        let backdrop = Backdrop::parameters(&Scene { critical: Some(number), ..cubic.clone() }).unwrap();
        1 + nearest_hue(colour_at(&backdrop, 0.596, -0.332), &hues)
    });
    periods.sort_unstable();
    assert_eq!(periods, [2, 3]);
}

#[test]
fn a_fitted_view_fills_any_canvas_and_leaves_a_margin() {
    for (formula, left, right) in [("z^3 - 0.75z + 0.5", -1.451, 1.149), ("z^2 - 2", -2.0, 2.0)] {
        for size in [[400.0, 900.0], [900.0, 700.0]] {
            let viewport = Viewport::new(Scene::typed(formula, &[]).framing(), size, 1.0);
            let [left, right] = [left, right].map(|x: f64| viewport.to_canvas(x.into())[0]);
            assert!(
                left > 35.0 && right < size[0] - 35.0 && right - left > 0.7 * size[0],
                "{formula}: {left} to {right}"
            );
        }
    }
    for (formula, most) in
        [("z^2 + c/z^2", 0.45), ("z^2 + 30c", 0.08), ("z^2 + 1e4c", 3e-4), ("z^2 + c/1000", 2e3)]
    {
        let radius = parameter_framing(&Scene::typed(formula, &[])).radius;
        assert!((0.3 * most..most).contains(&radius), "{formula}: {radius}");
    }
}
