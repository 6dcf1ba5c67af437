use num_complex::Complex64;

use crate::scene::{Scene, View, Viewport};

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
