use egui::Key;
use egui_kittest::kittest::Queryable;
use num_complex::Complex64;

use super::{Window, click, click_at, outcome, press, retype, settle, settled, shows};
use crate::scene::{Scene, Target, presets};
use crate::search::Control;
use crate::search::replay::{self, Extent};
use crate::study::Question;
use crate::study::account::{Explain, Mark};

fn preset(title: &str) -> Scene {
    presets().iter().find(|scene| scene.title == title).unwrap().clone()
}

fn statement(window: &Window) -> &str {
    &outcome(window).statement
}

#[test]
fn a_real_map_opens_from_the_presets_and_follows_its_controls() {
    let mut window = settled(Scene::default());
    click(&mut window, "Presets");
    click(&mut window, "Hénon map");
    assert!(shows(&window, "Proved: exactly 30 points of period dividing 7 in the search box (30 saddles)"));
    click(&mut window, crate::app::Command::HigherPeriod.name());
    assert!(statement(&window).contains("64 points of period dividing 8"));
    retype(&mut window, "Parameter a", "0.2");
    assert!(statement(&window).contains("one point of period dividing 8 in the search box (1 attracting)"));
    assert!(shows(&window, "Attracting fixed point"));
}

#[test]
fn a_faulty_box_is_explained_and_the_last_picture_stays() {
    let mut window = settled(preset("Roots by interval Newton"));
    retype(&mut window, "Box value", "x=1..0");
    assert!(shows(&window, "box is empty"));
    assert_eq!(statement(&window), "Proved: exactly 5 roots in the search box");
    retype(&mut window, "Box value", "x=0..2");
    for method in ["Krawczyk", "Taylor"] {
        click(&mut window, method);
        assert_eq!(statement(&window), "Proved: exactly one root in the search box");
    }
    assert!(window.state().desk.scene.command_line().contains("--method taylor"));
    retype(&mut window, "Formula", "x^2 - k");
    assert!(shows(&window, "Parameter k") && shows(&window, "0.70710678"));
}

#[test]
fn a_real_map_says_that_it_has_no_split_view() {
    let mut window = settled(preset("Roots by interval Newton"));
    window.key_press(Key::S);
    window.run_steps(3);
    assert!(shows(&window, "has a split view"));
}

#[test]
fn a_click_selects_a_root_on_the_graph() {
    let mut window = settled(preset("Roots by interval Newton"));
    click_at(&mut window, Complex64::new(0.983, 0.0));
    assert_eq!(window.state().desk.scene.selected, Some(2));
    assert!(shows(&window, "by the interval Newton test"));
    press(&mut window, Key::Escape);
    assert_eq!(window.state().desk.scene.selected, None);
}

#[test]
fn the_axes_are_chosen_and_saved() {
    let mut window = settled(preset("Hénon map in three dimensions"));
    click(&mut window, "Axis up");
    window.get_by_label("z").click();
    settle(&mut window);
    let axes = window.state().desk.pane.run.as_ref().unwrap().posed.question.axes();
    assert_eq!(axes, Some(["x", "z"].map(String::from)));
    let scene = window.state().desk.scene.clone();
    assert_eq!(Scene::from_toml(&scene.to_toml()).unwrap().subject, scene.subject);
}

#[test]
fn the_inspector_gives_each_box_the_verdict_of_the_search() {
    for title in [
        "Roots by interval Newton",
        "Where two curves cross",
        "Logistic map on the line",
        "Hénon map in three dimensions",
    ] {
        let plan = preset(title).real().unwrap().plan().unwrap();
        let replay = plan.record(&Extent::through(replay::Lens::PERFECT), &Control::new()).unwrap();
        let tree = replay.tree();
        assert_eq!(tree.size() as u64, plan.problem.solve(&Control::new()).tally.boxes());
        for node in tree.nodes() {
            let target =
                Target::At { point: tree.shadow(node).mid(), level: Some(tree.level(node) as usize) };
            let account = plan.account(target).unwrap();
            assert_eq!(Some(account.verdict), tree.verdict(node), "{title}: {target:?}");
            assert_eq!(account.page.listing.iter().filter(|line| line.mark == Mark::Taken).count(), 1);
        }
    }
}

#[test]
fn the_inspector_claims_nothing_about_other_periods_or_other_spaces() {
    let sentences = |title| {
        let plan = preset(title).real().unwrap().plan().unwrap();
        let replay = plan.record(&Extent::through(replay::Lens::PERFECT), &Control::new()).unwrap();
        let tree = replay.tree();
        let target =
            |node| Target::At { point: tree.shadow(node).mid(), level: Some(tree.level(node) as usize) };
        tree.nodes()
            .map(|node| plan.account(target(node)).unwrap().page.sentence)
            .collect::<Vec<_>>()
            .join("\n")
    };
    let periodic = sentences("Logistic map on the line");
    assert!(
        periodic.contains("exactly one point of period dividing") && !periodic.contains("periodic point")
    );
    assert!(!sentences("Where two curves cross").contains("also lies in F(X)"));
}
