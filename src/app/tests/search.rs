use std::sync::Arc;

use egui::{Key, OutputCommand};
use egui_kittest::kittest::Queryable;

use super::*;
use crate::cycles::Method;
use crate::scene::presets;

/// Takes minutes, so a test always finds it running.
fn endless() -> Scene {
    let mut scene = scene("z^2 + i", 16, Find::All);
    scene.request_mut().method = Method::Poster;
    scene
}

fn is_live(app: &App) -> bool {
    app.desk.pane.run.as_ref().is_some_and(|run| run.live().is_some())
}

#[test]
fn it_opens_on_the_rabbit_and_proves_its_cycle() {
    let window = settled(Scene::default());
    assert!(shows(&window, "Proved: exactly one attracting cycle"));
    assert!(shows(&window, "Attracting cycle of period 3"));
    assert!(
        window.state().desk.pane.replay().unwrap().boxes() > 20
            && window.state().desk.scene.timeline.is_at_end()
    );
}

#[test]
fn every_control_starts_a_new_search() {
    let mut window = settled(scene("z^2 - 1", 2, Find::Attracting));
    assert_eq!(outcome(&window).answer.entries(), 1);
    click(&mut window, "All");
    assert_eq!(outcome(&window).answer.entries(), 3);
    retype(&mut window, "Formula", "z^3 + i");
    assert_eq!(outcome(&window).answer.entries(), 3 + 3);
    click(&mut window, "Higher period");
    assert_eq!(outcome(&window).answer.entries(), 3 + 8);
    click(&mut window, "Lower period");
    let by_discs = outcome(&window).answer.tally().boxes();
    click(&mut window, "Rectangles");
    assert!(outcome(&window).answer.tally().boxes() > by_discs);
    retype(&mut window, "Tolerance value", "1e-40");
    assert!(outcome(&window).answer.enclosure(5, 1).sides[0].1[0].len() > 40);
}

#[test]
fn a_bad_formula_is_explained_and_the_last_picture_stays() {
    let mut window = settled(scene("z^2 - 1", 2, Find::All));
    let before = (window.state().desk.scene.clone(), window.state().desk.pane.run.as_ref().unwrap().stamp);
    window.get_by_label("Formula").focus();
    window.event(egui::Event::Text(" + (".into()));
    settle(&mut window);
    let message = window.state().desk.pane.fault().expect("the bracket is open").message.clone();
    assert!(shows(&window, &message) && shows(&window, "For the last valid input"));
    assert_eq!(
        (window.state().desk.scene.clone(), window.state().desk.pane.run.as_ref().unwrap().stamp),
        before
    );
    retype(&mut window, "Formula", "z^2");
    assert!(!shows(&window, &message) && outcome(&window).answer.is_complete());
}

#[test]
fn a_refusal_names_controls_rather_than_flags() {
    let window = settled(scene("z^2 + i", 60, Find::All));
    assert!(shows(&window, "“This view”") && !shows(&window, "--"));
}

#[test]
fn parameters_follow_the_formula_and_keep_their_values() {
    let mut window = settled(scene("z^2", 1, Find::All));
    retype(&mut window, "Formula", "z^2 + c");
    retype(&mut window, "Parameter c", "-1");
    retype(&mut window, "Formula", "z^3 + a*z + c");
    let pairs = [("a", "0.5"), ("c", "-1")].map(|(name, value)| (name.to_owned(), value.to_owned()));
    assert_eq!(window.state().desk.scene.request().unwrap().parameters, pairs);
}

#[test]
fn a_typed_exponent_gets_a_value_that_is_not_refused() {
    let mut window = settled(scene("z^2", 1, Find::All));
    retype(&mut window, "Formula", "z^d + c");
    assert!(window.state().desk.pane.fault().is_none() && shows(&window, "d = 2"));
}

#[test]
fn the_period_follows_the_parameter_until_it_is_pinned() {
    let mut window = settled(Scene::default());
    retype(&mut window, "Parameter c", "-1.31");
    assert_eq!(window.state().desk.period(), Some(4));
    assert!(shows(&window, "Attracting cycle of period 4"));
    click(&mut window, "Auto");
    retype(&mut window, "Parameter c", "-0.12 + 0.75i");
    assert_eq!((window.state().desk.period(), outcome(&window).answer.entries()), (Some(4), 0));
}

#[test]
fn stop_leaves_a_partial_answer_that_says_so() {
    let mut window = open(endless());
    wait_until(&mut window, is_live);
    click(&mut window, "Stop");
    assert!(!outcome(&window).answer.is_complete() && !shows(&window, "Proved: exactly"));
    assert!(shows(&window, "Unresolved") && shows(&window, "Search again"));
    assert!(is_live(window.state()), "the picture stays where the search got to");
}

#[test]
fn a_change_cancels_the_running_search() {
    let mut window = open(endless());
    wait_until(&mut window, is_live);
    let old = Arc::downgrade(&window.state().desk.pane.run.as_ref().unwrap().posed.question);
    window.state_mut().desk.scene = scene("z^2 + i", 2, Find::All);
    wait_until(&mut window, |app| !app.is_busy() && old.strong_count() == 0);
    assert_eq!(outcome(&window).answer.entries(), 3);
}

#[test]
fn a_selected_cycle_shows_enclosures_that_can_be_copied() {
    let mut window = settled(scene("z^2 + i", 3, Find::All));
    window.get_by_label_contains("Row 3:").click();
    settle(&mut window);
    assert_eq!(window.state().desk.scene.selected, Some(2));
    assert!(shows(&window, "Repelling cycle of period 3"));
    window.get_by_label("Copy").click();
    let copied = loop {
        window.step();
        if let Some(OutputCommand::CopyText(text)) = window.output().platform_output.commands.first() {
            break text.clone();
        }
    };
    let [lo, hi] = &outcome(&window).answer.enclosure(2, 3).sides[1].1;
    assert!(copied.contains(&format!("Im in [{lo}, {hi}]")) && copied.lines().count() == 5, "{copied}");
    press(&mut window, Key::J);
    assert_eq!(window.state().desk.scene.selected, Some(3));
}

#[test]
fn a_long_table_makes_only_the_rows_in_view() {
    let mut window = settled(scene("z^2 + i", 13, Find::All));
    window.state_mut().desk.scene.selected = Some(631);
    settle(&mut window);
    assert!(shows(&window, "Row 632:") && window.query_all_by_label_contains("Row ").count() < 40);
}

#[test]
fn hard_cases_are_listed_as_what_they_are() {
    assert!(shows(&settled(scene("z^2 + 1/4", 1, Find::All)), "Solution of multiplicity 2"));
    assert!(shows(&settled(scene("z + (z^2 - 2)^2", 1, Find::All)), "Cluster"));
    assert!(shows(&settled(scene("z^2 + (3/5 + 4i/5)z", 1, Find::All)), "Indifferent"));
    // The fixed points ±√2 have multiplier −1, which no rational arithmetic reaches.
    assert!(shows(&settled(scene("z - z(z^2 - 2)/2", 1, Find::All)), "Undecided"));
}

#[test]
fn searching_the_view_reaches_a_period_too_high_for_the_plane() {
    let mut scene = scene("z^2", 30, Find::All);
    scene.view = Some(crate::scene::View::new(Complex64::ONE, 1e-7));
    let mut window = settled(scene);
    assert!(window.state().desk.pane.fault().is_some());
    click(&mut window, "This view");
    // Roots of unity of order 2³⁰ − 1 lie 5.85e-9 apart, and 17 on each side of 1 are in view.
    assert!(outcome(&window).answer.is_complete() && outcome(&window).answer.entries() >= 19);
}

#[test]
fn the_verify_button_reports_what_the_checker_re_proved() {
    let mut window = settled(scene("z^2 + i", 4, Find::All));
    click(&mut window, "Verify");
    assert!(shows(&window, "Verified"));
}

#[test]
fn every_preset_opens_from_the_menu() {
    let mut window = settled(Scene::default());
    for preset in presets() {
        click(&mut window, "Presets");
        click(&mut window, &preset.title);
        assert_eq!(window.state().desk.pane.run.as_ref().unwrap().posed.subject, preset.subject);
        assert!(shows(&window, &outcome(&window).statement), "{}", preset.title);
    }
}

#[test]
fn the_reading_is_shown_under_the_formula_unless_that_is_refused() {
    let mut window = settled(scene("z^2 - 1", 2, Find::All));
    retype(&mut window, "Formula", "f(z) := 4z(1 - z);");
    assert!(shows(&window, "z ↦ 4·z·(1 − z)"));
    retype(&mut window, "Formula", "z(2)z");
    assert!(shows(&window, "ambiguous") && !shows(&window, "Read as"));
}

fn paste(window: &mut super::Window, formula: &str) {
    window.get_by_role_and_label(egui::Role::TextInput, "Formula").focus();
    window.step();
    window.key_press_modifiers(egui::Modifiers::COMMAND, Key::A);
    window.event(egui::Event::Paste(formula.into()));
    settle(window);
}

#[test]
fn two_pasted_lines_do_not_become_a_product() {
    let mut window = settled(scene("z^2 - 1", 2, Find::All));
    paste(&mut window, "z^2 + 1\r\nz^3 + 1\n");
    assert!(shows(&window, "ambiguous"));
}

#[test]
fn a_period_that_is_not_whole_is_refused_and_not_rounded() {
    let mut window = settled(scene("z^2 - 1", 1, Find::All));
    window.get_by_label("Period value").focus();
    window.run_steps(2);
    window.key_press_modifiers(egui::Modifiers::COMMAND, Key::A);
    window.event(egui::Event::Text("2.5".into()));
    window.key_press(Key::Enter);
    window.run_steps(3);
    assert!(shows(&window, "“2.5” was not taken"));
    settle(&mut window);
    assert!(outcome(&window).statement.contains("of period 1;"));
}

#[test]
fn an_ambiguous_scene_shows_nothing_of_the_last_and_keeps_its_title_when_mended() {
    let mut window = settled(scene("z^2 - 1", 2, Find::All));
    window.state_mut().desk.open(Scene { title: "Old".into(), ..scene("z(2)z", 1, Find::All) });
    settle(&mut window);
    assert!(shows(&window, "ambiguous") && !shows(&window, "Proved:"));
    paste(&mut window, "2z^2");
    assert!(shows(&window, "Proved") && window.state().desk.scene.title == "Old");
}
