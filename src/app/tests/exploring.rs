//! Rays, the table, the legend's counts and the layout.

use egui::{Key, Modifiers, Role};
use egui_kittest::kittest::Queryable;
use num_complex::Complex64;

use super::{click, click_at, outcome, place_of, press, retype, scene, settle, settled, shows};
use crate::cycles::Find;
use crate::scene::{PlaneName, Scene, Subject};

#[test]
fn a_typed_angle_leads_to_its_cycle_and_to_its_centre() {
    let mut window = settled(Scene::default());
    press(&mut window, Key::A);
    retype(&mut window, "Angle", "north");
    assert!(shows(&window, "is not an angle"));
    retype(&mut window, "Angle", "0.(001)");
    assert!(shows(&window, "1/7 = 0.(001) in binary: period 3 and preperiod 0"));
    assert!(
        shows(&window, "Certified there: repelling fixed point")
            && shows(&window, "Certified: a centre of period 3")
    );

    click(&mut window, "Go to 1/7 in the dynamical plane");
    let selected = window.state().desk.scene.selected.unwrap();
    let alpha = 0.5 - (0.25 - Complex64::new(-0.12, 0.75)).sqrt();
    assert!((outcome(&window).answer.cycle(selected).unwrap().points()[0].centre() - alpha).norm() < 1e-9);
    click(&mut window, "Rays of the selected cycle");
    assert_eq!(window.state().desk.scene.rays.angles.len(), 3);

    click(&mut window, "Go to 1/7 in the parameter plane");
    let scene = &window.state().desk.scene;
    assert!((scene.parameter().unwrap() - Complex64::new(-0.122_561_166_9, 0.744_861_766_6)).norm() < 1e-6);
    assert_eq!(Scene::from_toml(&scene.to_toml()).unwrap().rays, scene.rays);
}

#[test]
fn the_rays_of_one_maps_cycle_are_not_added_to_the_next_map() {
    let mut window = settled(scene("z^2 - 1", 1, Find::All));
    press(&mut window, Key::J);
    press(&mut window, Key::A);
    window.get_by_label("Rays of the selected cycle").click();
    window.step();
    window.state_mut().desk.open(Scene::default());
    settle(&mut window);
    assert!(window.state().desk.scene.rays.angles.is_empty());
}

#[test]
fn an_equipotential_goes_through_a_click_unless_the_point_stays() {
    let mut window = settled(Scene::default());
    for (z, curves) in [(Complex64::new(0.1, 0.1), 0), (Complex64::new(0.8, 0.5), 1)] {
        press(&mut window, Key::Q);
        click_at(&mut window, z);
        assert_eq!(
            window.state().desk.scene.rays.equipotentials[PlaneName::Dynamical as usize].len(),
            curves
        );
    }
    assert!(shows(&window, "does not seem to escape"));
}

#[test]
fn the_table_sorts_filters_and_follows_the_pointer() {
    let mut window = settled(scene("z^2 - 1", 4, Find::All));
    click(&mut window, "Sort by ≈ |Multiplier|");
    press(&mut window, Key::J);
    assert!(shows(&window, "Attracting cycle of period 2"));
    click(&mut window, "By period");
    click(&mut window, "Period 1");
    assert!(shows(&window, "2 of 6 rows") && shows(&window, "1.61803"));
    window.hover_at(place_of(&window, 1.618.into()));
    settle(&mut window);
    let entry = window.state().panels.picking.on_canvas.unwrap();
    assert!((outcome(&window).answer.traits(entry).keys[1] - 1.618).abs() < 1e-3);
}

#[test]
fn bounds_on_the_multiplier_are_read_refused_and_cleared() {
    let mut window = settled(scene("z^2 - 1", 4, Find::All));
    click(&mut window, "Filter");
    retype(&mut window, "Least multiplier", "1/2");
    assert!(shows(&window, "5 of 6 rows"));
    retype(&mut window, "Greatest multiplier", "sqrt(2)");
    assert!(shows(&window, "1 of 6 rows"));
    retype(&mut window, "Greatest multiplier", "2i");
    assert!(shows(&window, "5 of 6 rows") && shows(&window, "This is not used"));
    click(&mut window, "Clear filter");
    assert!(!shows(&window, "of 6 rows") && !shows(&window, "This is not used"));
}

#[test]
fn a_filter_ends_with_its_formula() {
    let mut window = settled(scene("z^2 - 1", 4, Find::All));
    click(&mut window, "By period");
    click(&mut window, "Period 1");
    assert!(shows(&window, "2 of 6 rows"));
    retype(&mut window, "Formula", "z^2 + i");
    assert!(shows(&window, "6 rows") && !shows(&window, "of 6 rows"));
}

#[test]
fn a_look_at_real_maps_loses_nothing() {
    let mut window = settled(Scene::default());
    press(&mut window, Key::A);
    retype(&mut window, "Angle", "1/3");
    let rays = window.state().desk.scene.rays.clone();
    assert_ne!(rays, Scene::default().rays);
    click(&mut window, "Real map");
    click(&mut window, "Complex map");
    assert_eq!(window.state().desk.scene.rays, rays);
}

#[test]
fn a_refused_formula_comes_along_to_the_other_kind_of_map() {
    let mut window = settled(Scene::default());
    retype(&mut window, "Formula", "cos(x)");
    assert!(shows(&window, "choose “Real map” above"));
    click(&mut window, "Real map");
    assert!(matches!(window.state().desk.scene.subject, Subject::Real(_)) && shows(&window, "0.73909"));
    click(&mut window, "Complex map");
    assert!(window.state().desk.scene.subject.has_parameter_plane());
}

#[test]
fn the_formula_is_selected_by_its_key_and_a_menu_closes_by_the_keyboard() {
    let mut window = settled(Scene::default());
    window.key_press_modifiers(Modifiers::COMMAND, Key::L);
    settle(&mut window);
    window.event(egui::Event::Text("z^3".into()));
    press(&mut window, Key::Enter);
    assert_eq!(window.state().desk.scene.subject.formula().0, "z^3");
    assert!(window.query_by_role_and_label(Role::Canvas, "Parameter plane").is_none());

    click(&mut window, "View");
    window.get_by_label("Zoom in").focus();
    window.step();
    press(&mut window, Key::Enter);
    assert!(window.query_by_label("Zoom in").is_none() && window.state().desk.scene.view.is_some());
}
