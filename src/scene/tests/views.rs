use num_complex::Complex64;

use crate::holomorphic::INFINITY;
use crate::number::Rect;
use crate::picture::lens_of;
use crate::scene::{Outlook, OutlookName, Scene, View, Viewport};

fn viewport(view: View) -> Viewport {
    Viewport::new(view, [800.0, 400.0], 2.0)
}

#[test]
fn the_radius_spans_the_shorter_side_and_up_is_up() {
    let wide = viewport(View::new(Complex64::new(1.0, -1.0), 2.0));
    assert_eq!(wide.bounds(), [-3.0, -3.0, 5.0, 1.0]);
    assert_eq!(wide.to_canvas(Complex64::new(2.0, 0.0)), [500.0, 100.0]);
    assert_eq!(wide.to_plane([500.0, 100.0]), Complex64::new(2.0, 0.0));
    assert_eq!(wide.pixels(), [1600, 800]);
    assert_eq!(viewport(View { stretch: 0.5, ..wide.view }).bounds(), [-3.0, -2.0, 5.0, 0.0]);
}

#[test]
fn a_point_stays_under_the_cursor_through_a_zoom_and_follows_a_drag() {
    let before = viewport(View::new(Complex64::new(-0.7, 0.3), 1.5));
    let z = before.to_plane([130.0, 310.0]);
    assert!((viewport(before.zoomed([130.0, 310.0], 7.0)).to_plane([130.0, 310.0]) - z).norm() < 1e-14);
    assert!((viewport(before.panned([20.0, -10.0])).to_plane([150.0, 300.0]) - z).norm() < 1e-14);
}

#[test]
fn zooming_stops_at_the_limit_of_doubles_and_comes_back() {
    let mut now = viewport(View::new(Complex64::new(-0.7, 0.3), 1.5));
    assert!(!now.at_precision_limit());
    (0..2000).for_each(|_| now = viewport(now.zoomed([100.0, 100.0], 2.0)));
    assert!(now.at_precision_limit() && now.view.radius > 1e-16);
    (0..20).for_each(|_| now = viewport(now.zoomed([100.0, 100.0], 0.5)));
    assert!(!now.at_precision_limit());
    (0..2000).for_each(|_| now = viewport(now.zoomed([100.0, 100.0], 0.5)));
    assert!(now.bounds().iter().all(|x| x.is_finite()));
}

#[test]
fn the_fitted_view_holds_the_julia_set_snugly() {
    // The Julia sets are [-2, 2], [0, 1] and the circle of radius 100.
    for (formula, centre, reach) in
        [("z^2 - 2", 0.0, 2.0), ("4z(1 - z)", 0.5, 0.5), ("z^3/10000", 0.0, 100.0)]
    {
        let view = Scene::typed(formula, &[]).framing();
        assert!((view.centre - centre).norm() < 0.01 * reach, "{formula}: {view:?}");
        assert!((reach..1.2 * reach).contains(&view.radius), "{formula}: {view:?}");
    }
}

#[test]
fn infinity_has_a_place_in_the_other_outlooks() {
    let plane = View::new(Complex64::ZERO, 2.0);
    assert!(!viewport(plane).shows(viewport(plane).to_canvas(INFINITY), 0.0));
    for name in [OutlookName::Inverse, OutlookName::Sphere] {
        let curved = viewport(View::named(name, &plane).unwrap());
        assert!(curved.shows(curved.to_canvas(INFINITY), 0.0));
        let z = Complex64::new(1.5, 2.0);
        assert!((curved.to_plane(curved.to_canvas(z)) - z).norm() < 1e-4, "{name:?}");
        assert!(
            lens_of(&curved).resolves(&Rect::around(z, 0.5))
                && !lens_of(&curved).resolves(&Rect::around(z * 1e4, 0.5))
        );
    }
}

#[test]
fn a_drag_turns_the_sphere_and_its_far_side_is_hidden() {
    let before = viewport(View::named(OutlookName::Sphere, &View::new(Complex64::ZERO, 2.0)).unwrap());
    assert!(!before.shows(before.to_canvas(Complex64::ZERO), 0.0) && before.to_plane([5.0, 5.0]).is_nan());
    let after = viewport(before.panned([10.0, -6.0]));
    let [x, y] = after.to_canvas(before.to_plane([400.0, 200.0]));
    assert!((x - 410.0).hypot(y - 194.0) < 0.1 && after.view.centre == Complex64::ZERO);
    let scene = Scene { view: Some(after.view), ..Scene::default() };
    assert_eq!(Scene::from_toml(&scene.to_toml()).unwrap().view, scene.view);
}

#[test]
fn the_stored_sample_of_a_sphere_opens() {
    let text = include_str!("../../../tests/samples/scene-sphere-v1.toml");
    let scene = Scene::from_toml(text).unwrap();
    assert_eq!(scene.view.unwrap().outlook, Outlook::TILTED_SPHERE);
    assert!(
        scene.check().is_ok() && Scene::from_toml(&text.replace("[0.6, 0, 0, 0.8]", "[0, 0, 0, 0]")).is_err()
    );
}
