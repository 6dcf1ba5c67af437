use egui::{Key, Modifiers, vec2};

use super::*;
use crate::app::command::GROUPS;
use crate::holomorphic::INFINITY;
use crate::picture::{label, lens_of};
use crate::scene::{Layer, Style, View};
use crate::search::Class;
use crate::search::replay::{Order, State};

#[test]
fn a_drag_pans_the_wheel_zooms_at_the_cursor_and_a_key_resets() {
    let mut window = settled(Scene::default());
    let home = window.state().desk.pane.viewport;
    let z = Complex64::new(-0.5, -0.3);
    let from = place_of(&window, z);
    let to = from + vec2(80.0, -40.0);
    window.hover_at(from);
    window.drag_at(from);
    window.hover_at(to);
    window.drop_at(to);
    settle(&mut window);
    assert!(place_of(&window, z).distance(to) < 0.5);

    window.hover_at(to);
    turn_wheel(&mut window, 300.0);
    assert!(
        window.state().desk.pane.viewport.unit() < 0.5 * home.unit()
            && place_of(&window, z).distance(to) < 0.5
    );

    press(&mut window, Key::R);
    assert_eq!(window.state().desk.pane.viewport, home);
}

#[test]
fn a_click_selects_a_marker_or_starts_an_orbit() {
    let mut window = settled(scene("z^2 - 1", 2, Find::All));
    click_at(&mut window, Complex64::new(-1.0, 0.0));
    assert!(shows(&window, "Attracting cycle of period 2") && window.state().desk.scene.orbit.is_none());
    click_at(&mut window, Complex64::new(0.3, -0.5));
    assert!((window.state().desk.scene.orbit.unwrap() - Complex64::new(0.3, -0.5)).norm() < 0.01);
    press(&mut window, Key::Escape);
    assert_eq!((window.state().desk.scene.orbit, window.state().desk.scene.selected), (None, None));
}

#[test]
fn a_marker_that_a_zoom_takes_from_under_the_pointer_is_let_go() {
    let mut window = settled(scene("z^2 - 1", 2, Find::All));
    window.hover_at(place_of(&window, Complex64::new(-1.0, 0.0)) + vec2(5.0, 0.0));
    settle(&mut window);
    assert!(window.state().panels.picking.on_canvas.is_some());
    turn_wheel(&mut window, 300.0);
    assert_eq!(window.state().panels.picking.on_canvas, None);
}

#[test]
fn the_legend_toggles_layers() {
    let mut window = settled(Scene::default());
    let layer = Layer::Boxes(Class::Escape);
    for shown in [false, true] {
        click(&mut window, label(layer));
        assert_eq!(window.state().desk.scene.layers.shows(layer), shown);
    }
    assert!(window.state().desk.scene.orbit.is_none(), "the click must not reach the plane below");
}

#[test]
fn zooming_in_recomputes_the_boxes_that_were_summed_up() {
    let mut window = settled(scene("z^2 + i", 14, Find::All));
    let far = window.state().desk.pane.replay().unwrap().clone();
    let [x, y, ..] = outcome(&window).answer.places(500)[0];
    window.state_mut().desk.scene.view = Some(View::new(Complex64::new(x, y), 1e-7));
    settle(&mut window);
    let near = window.state().desk.pane.replay().unwrap();
    let lens = lens_of(&window.state().desk.pane.viewport);
    let summed_up = [&far, near].map(|replay| {
        replay
            .pieces(Order::BreadthFirst, replay.boxes(), &lens)
            .iter()
            .any(|piece| piece.state == State::SummedUp)
    });
    assert_eq!(summed_up, [true, false]);
    assert!(window.state().desk.scene.timeline.is_at_end());
}

#[test]
fn keys_act_unless_a_field_is_being_typed_in() {
    let mut window = settled(Scene::default());
    press(&mut window, Key::T);
    assert!(window.state().desk.scene.style == Style::Light && !window.ctx.global_style().visuals.dark_mode);
    window.key_press_modifiers(Modifiers::COMMAND, Key::L);
    settle(&mut window);
    press(&mut window, Key::T);
    assert!(window.get_by_label("Formula").is_focused() && window.state().desk.scene.style == Style::Light);
}

#[test]
fn every_shortcut_is_listed_and_none_is_taken_twice() {
    let mut window = settled(Scene::default());
    press(&mut window, Key::F1);
    let keyed: Vec<_> = GROUPS.iter().flat_map(|group| group.1).filter(|entry| entry.2.is_some()).collect();
    for entry in &keyed {
        assert!(shows(&window, entry.1), "{}", entry.1);
        assert_eq!(keyed.iter().filter(|other| other.2 == entry.2).count(), 1, "{}", entry.1);
    }
}

#[test]
fn the_controls_fit_one_row_of_a_small_window() {
    let mut window = settled(Scene::default());
    retype(&mut window, "Formula", "z^3 + a*z + b");
    let [first, last] = ["Formula", "Rectangles"].map(|label| window.get_by_label(label).rect());
    assert!(last.right() <= 1280.0 && first.y_range().contains(last.center().y));
}

#[test]
fn an_open_menu_keeps_the_keys_and_escape_closes_it() {
    let mut window = settled(Scene::default());
    click(&mut window, "Presets");
    press(&mut window, Key::T);
    assert_eq!(window.state().desk.scene.style, Style::Dark);
    press(&mut window, Key::Escape);
    press(&mut window, Key::T);
    assert_eq!(window.state().desk.scene.style, Style::Light);
}

#[test]
fn a_canvas_wider_than_any_texture_gets_a_backdrop_that_fits() {
    let mut window = open(Scene::default());
    window.set_size(vec2(5000.0, 600.0));
    let textures = window.ctx.tex_manager();
    let widest = || {
        let textures = textures.read();
        textures
            .allocated()
            .filter(|(_, texture)| texture.name == "picture")
            .map(|(_, texture)| texture.size[0])
            .max()
    };
    let limit = window.ctx.input(|input| input.max_texture_side);
    wait_until(&mut window, |_| widest() >= Some(limit));
    assert!(window.state().desk.pane.viewport.pixels()[0] as usize > limit);
    assert_eq!(widest(), Some(limit));
}

#[test]
fn the_sphere_shows_infinity_and_a_click_selects_it() {
    let mut window = settled(scene("newton(z^3 - 1)", 1, Find::All));
    click(&mut window, "Sphere");
    click_at(&mut window, INFINITY);
    assert!(shows(&window, "is infinity") && shows(&window, "Repelling fixed point"));
    retype(&mut window, "Formula", "z + 1/z");
    assert!(window.state().desk.pane.viewport.view.outlook.is_sphere());
    press(&mut window, Key::Num1);
    assert!(window.state().desk.pane.viewport.is_flat());
}
