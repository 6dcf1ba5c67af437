//! Tests that drive the real window by its labels. They wait for states, never for times.

mod canvas;
mod exploring;
mod files;
mod lessons;
mod maps;
mod parameters;
mod search;
mod teaching;
mod timeline;

use std::time::{Duration, Instant};

use egui::{Event, Key, Modifiers, MouseWheelSource, MouseWheelUnit, PointerButton, Pos2, TouchPhase, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use num_complex::Complex64;

use super::App;
use super::run::Finished;
use crate::cycles::{Find, Period, Request};
use crate::scene::{Scene, Subject};

pub type Window = Harness<'static, App>;

/// A window of 1280 by 720 points, after its first frames.
pub fn open(scene: Scene) -> Window {
    Harness::builder().with_size([1280.0, 720.0]).build_eframe(|creation| App::new(&creation.egui_ctx, scene))
}

pub fn settled(scene: Scene) -> Window {
    let mut window = open(scene);
    settle(&mut window);
    window
}

pub fn scene(formula: &str, period: u32, find: Find) -> Scene {
    Scene::new(Subject::Cycles(Request { period: Period::Fixed(period), find, ..Request::new(formula) }))
}

/// The deadline only turns a hang into a failure.
pub fn wait_until(window: &mut Window, done: impl Fn(&App) -> bool) {
    let deadline = Instant::now() + Duration::from_secs(300);
    window.run_steps(3);
    while !done(window.state()) {
        assert!(Instant::now() < deadline, "the window never got there");
        std::thread::sleep(Duration::from_millis(2));
        window.step();
    }
    window.run_steps(2);
}

pub fn settle(window: &mut Window) {
    wait_until(window, |app| !app.is_busy());
}

pub fn click(window: &mut Window, label: &str) {
    window.get_by_label(label).click();
    settle(window);
}

pub fn press(window: &mut Window, key: Key) {
    window.key_press(key);
    settle(window);
}

/// Replaces a field's text, a key at a time.
pub fn retype(window: &mut Window, field: &str, text: &str) {
    window.get_by_role_and_label(egui::Role::TextInput, field).focus();
    window.step();
    window.key_press_modifiers(Modifiers::COMMAND, Key::A);
    for character in text.chars() {
        window.event(Event::Text(character.into()));
    }
    window.key_press(Key::Enter);
    settle(window);
}

/// Where `z` of the dynamical plane is in the window.
pub fn place_of(window: &Window, z: Complex64) -> Pos2 {
    window.get_by_label("Dynamical plane").rect().min + window.state().desk.pane.viewport.to_canvas(z).into()
}

pub fn click_at(window: &mut Window, z: Complex64) {
    let at = place_of(window, z);
    click_and_leave(window, at);
}

/// The pointer then leaves the window.
pub fn click_and_leave(window: &mut Window, at: Pos2) {
    window.hover_at(at);
    window.drag_at(at);
    window.drop_at(at);
    settle(window);
}

/// The pointer stays there.
pub fn click_with(window: &mut Window, button: PointerButton, pos: Pos2) {
    window.hover_at(pos);
    for pressed in [true, false] {
        window.event(Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE });
    }
    settle(window);
}

pub fn turn_wheel(window: &mut Window, points: f32) {
    window.event(Event::MouseWheel {
        unit: MouseWheelUnit::Point,
        delta: vec2(0.0, points),
        phase: TouchPhase::Move,
        source: MouseWheelSource::Wheel,
        modifiers: Modifiers::NONE,
    });
    settle(window);
}

pub fn outcome(window: &Window) -> &Finished {
    window.state().desk.pane.run.as_ref().and_then(|run| run.outcome()).expect("the search has an answer")
}

pub fn shows(window: &Window, text: &str) -> bool {
    window.query_all_by_label_contains(text).next().is_some()
}
