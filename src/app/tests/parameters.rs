use egui::{Key, Modifiers, PointerButton, Pos2};
use egui_kittest::kittest::Queryable;
use num_complex::Complex64;

use super::{Window, click, click_and_leave, click_with, outcome, press, settle, settled, shows, turn_wheel};
use crate::cycles::{Period, Solution};
use crate::parameters::Landmark;
use crate::scene::{Layer, PlaneName, Scene, View};

fn place(window: &Window, re: f64, im: f64) -> Pos2 {
    let at = window.state().desk.pane_of(PlaneName::Parameter).viewport.to_canvas(Complex64::new(re, im));
    window.get_by_label("Parameter plane").rect().min + at.into()
}

pub fn choose(window: &mut Window, re: f64, im: f64) {
    let at = place(window, re, im);
    click_and_leave(window, at);
}

fn solution(window: &Window) -> &Solution {
    (&*outcome(window).answer as &dyn std::any::Any).downcast_ref().expect("the subject is a polynomial")
}

/// The value in the problem that was solved.
pub fn certified_value(window: &Window) -> &str {
    &solution(window).problem().request().parameters.last().unwrap().1
}

fn periods(window: &Window) -> Vec<usize> {
    solution(window).cycles().iter().map(|cycle| cycle.points().len()).collect()
}

#[test]
fn a_click_in_a_bulb_certifies_its_cycle_at_a_short_decimal() {
    let mut window = settled(Scene::default());
    choose(&mut window, -0.5, 0.56);
    assert_eq!((certified_value(&window), periods(&window)), ("-0.5 + 0.56i", vec![5]));
    assert!(solution(&window).is_complete() && window.state().desk.scene.title.is_empty());

    click(&mut window, "Auto");
    assert_eq!(window.state().desk.scene.request().unwrap().period, Period::Fixed(5));
    choose(&mut window, -1.0, 0.0);
    assert_eq!(
        (certified_value(&window), periods(&window)),
        ("-1", vec![]),
        "2 does not divide the pinned 5"
    );
}

#[test]
fn a_drag_is_followed_live_and_is_one_step_of_history() {
    let mut window = settled(Scene::default());
    window.hover_at(place(&window, 0.0, 0.0));
    window.drag_at(place(&window, 0.0, 0.0));
    for (re, period) in [(-0.4, 1), (-1.0, 2), (-1.31, 4)] {
        window.hover_at(place(&window, re, 0.0));
        super::wait_until(&mut window, |app| !app.desk.pane.is_busy());
        assert_eq!(periods(&window), [period], "c = {}", certified_value(&window));
    }
    window.drop_at(place(&window, -1.31, 0.0));
    settle(&mut window);
    for (key, period) in [(Key::ArrowLeft, 3), (Key::ArrowRight, 4)] {
        window.key_press_modifiers(Modifiers::ALT, key);
        settle(&mut window);
        assert_eq!(periods(&window), [period]);
    }
}

#[test]
fn arrows_nudge_and_undo_each_other() {
    let mut window = settled(Scene::default());
    press(&mut window, Key::ArrowRight);
    press(&mut window, Key::ArrowUp);
    assert_eq!(certified_value(&window), "-0.115 + 0.755i");
    press(&mut window, Key::ArrowLeft);
    press(&mut window, Key::ArrowDown);
    assert_eq!(certified_value(&window), "-0.12 + 0.75i");
}

#[test]
fn snapping_goes_to_the_centre_under_the_cursor_or_says_there_is_none() {
    let mut window = settled(Scene::default());
    click(&mut window, "Centre");
    assert!(certified_value(&window).starts_with("-0.12256116687"), "{}", certified_value(&window));
    assert!(shows(&window, "Proved: a centre of period 3 lies in the box"));
    window.hover_at(place(&window, -0.9, 0.1));
    window.step();
    press(&mut window, Key::C);
    assert_eq!(certified_value(&window), "-1");
    window.hover_at(place(&window, 0.5, -0.9));
    window.step();
    press(&mut window, Key::C);
    assert!(certified_value(&window) == "-1" && shows(&window, "no centre"));
}

#[test]
fn the_wheel_and_the_keys_zoom_the_plane_under_the_cursor() {
    let deepest = View::new(Complex64::new(-0.75, 0.1), 0.0);
    let mut window =
        settled(Scene { parameter_view: Some(deepest), iterations: Some(20), ..Scene::default() });
    assert!(window.state().desk.other.viewport.at_precision_limit());
    window.hover_at(place(&window, -0.75, 0.1));
    turn_wheel(&mut window, -1500.0);
    assert!(!window.state().desk.other.viewport.at_precision_limit());
    press(&mut window, Key::R);
    assert!(window.state().desk.other.viewport.view.radius > 1.0 && window.state().desk.scene.view.is_none());
}

#[test]
fn an_arrow_leads_back_to_a_parameter_that_is_out_of_view() {
    let away = View::new(Complex64::new(-1.75, 0.0), 1e-9);
    let mut window = settled(Scene { parameter_view: Some(away), ..Scene::default() });
    let plane = window.get_by_label("Parameter plane").rect();
    let arrow = window.get_by_label("Go to the parameter").rect();
    assert!(
        plane.contains_rect(arrow) && arrow.left() > plane.center().x && arrow.bottom() < plane.center().y
    );

    click(&mut window, "Go to the parameter");
    let there = View::new(Complex64::new(-0.12, 0.75), away.radius);
    assert_eq!(window.state().desk.scene.parameter_view, Some(there));
    assert!(certified_value(&window) == "-0.12 + 0.75i" && !shows(&window, "Go to the parameter"));
}

#[test]
fn the_chosen_parameter_varies_and_the_other_stays() {
    let mut window = settled(Scene::typed("z^3 + a*z + b", &[("a", "0"), ("b", "1/10")]));
    click(&mut window, "Varying parameter");
    click(&mut window, "Vary a");
    choose(&mut window, -0.5, 0.0);
    let values: Vec<_> =
        solution(&window).problem().request().parameters.iter().map(|(_, value)| value).collect();
    assert_eq!(values, ["-0.5", "1/10"]);
}

#[test]
fn a_formula_with_no_parameter_is_offered_one() {
    let mut window = settled(Scene::typed("z^3", &[]));
    click(&mut window, "Add a parameter c");
    choose(&mut window, 0.0, 1.0);
    assert_eq!(periods(&window), [2]);
}

#[test]
fn a_parameter_is_added_before_a_final_semicolon() {
    let mut window = settled(Scene::typed("f(z) := z^3;", &[]));
    click(&mut window, "Add a parameter c");
    assert_eq!(window.state().desk.scene.subject.formula().0, "f(z) := z^3 + c");
    assert_eq!(certified_value(&window), "0");
}

#[test]
fn critical_orbits_can_be_shown_and_the_iteration_limit_fixed() {
    let mut window = settled(Scene::default());
    click(&mut window, "Critical");
    click(&mut window, "Look of the parameter plane");
    click(&mut window, "Automatic iteration limit");
    let scene = &window.state().desk.scene;
    assert!(scene.layers.shows(Layer::Critical) && scene.iterations == Some(600));
}

#[test]
fn the_centres_are_searched_explained_and_chosen() {
    let mut window = settled(Scene::default());
    click(&mut window, "All centres");
    assert!(shows(&window, "exactly 3 centres of period 3 (one real)"));
    press(&mut window, Key::J);
    assert!(
        shows(&window, "c = −1.754877666") && shows(&window, "exactly one attracting cycle, of period 3")
    );
    choose(&mut window, -0.122, -0.745);
    assert!(
        window.state().desk.scene.parameter().unwrap().im < -0.7448
            && window.state().desk.scene.selected.is_some()
    );
    choose(&mut window, -1.0, 0.0);
    assert!(
        window.state().desk.scene.selected.is_none()
            && shows(&window, "exactly one attracting cycle, of period 2")
    );

    let outside = place(&window, 0.5, -1.0);
    click_with(&mut window, PointerButton::Secondary, outside);
    click(&mut window, "Pseudocode");
    assert!(shows(&window, "ExploreParameters(X)"));
    click(&mut window, "All centres");
    assert!(certified_value(&window).starts_with("-1") && solution(&window).cycles()[0].period() == 2);
}

#[test]
fn snapping_reaches_a_misiurewicz_point() {
    let mut window = settled(Scene::default());
    window.hover_at(place(&window, -2.02, 0.01));
    window.step();
    press(&mut window, Key::M);
    assert!(
        certified_value(&window) == "-2" && shows(&window, "Misiurewicz point of preperiod 2 and period 1")
    );
}

#[test]
fn a_click_gets_a_box_of_parameters() {
    let mut window = settled(Scene::default());
    choose(&mut window, -1.05, 0.05);
    assert!(shows(&window, "For every c in this box, the same cycle has period 2"));
    let (_, persistence) = window.state().desk.persistence().unwrap();
    assert!(persistence.rect.contains(window.state().desk.scene.parameter().unwrap()));
}

#[test]
fn a_proved_cell_explains_itself_and_a_rational_map_says_why_it_has_none() {
    let mut window = settled(Scene::default());
    click(&mut window, "Proved parameter plane");
    super::wait_until(&mut window, |app| app.desk.other.proof().is_some());
    let inside = place(&window, -1.0, 0.05);
    click_with(&mut window, PointerButton::Secondary, inside);
    assert!(shows(&window, "Proved attracted, period 2"));

    super::retype(&mut window, "Formula", "z^2 + c/z");
    assert!(shows(&window, "This picture is not proved"));
}

#[test]
fn the_fate_under_a_still_cursor_follows_the_family() {
    let family = |formula| Scene {
        parameter_view: Some(View::new(Complex64::ZERO, 2.0)),
        ..Scene::typed(formula, &[("c", "0")])
    };
    let mut window = settled(family("z^2 + c"));
    window.hover_at(place(&window, -1.0, 0.0));
    super::wait_until(&mut window, |app| app.panels.parameters.fate_under_cursor() == Some("Period 2"));
    window.state_mut().desk.open(family("z^3 + c"));
    super::wait_until(&mut window, |app| app.panels.parameters.fate_under_cursor() == Some("Escapes"));
}

#[test]
fn a_snap_in_one_family_does_not_move_the_next() {
    let mut window = settled(Scene::default());
    let ctx = window.ctx.clone();
    let app = window.state_mut();
    app.panels.parameters.snap(&ctx, &app.desk, Landmark::Centre);
    app.desk.open(Scene::typed("z^3 + c", &[("c", "0")]));
    settle(&mut window);
    assert_eq!(certified_value(&window), "0");
}
