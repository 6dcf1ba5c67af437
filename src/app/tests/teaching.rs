use std::fs;

use egui::accesskit::Toggled;
use egui::{Key, PointerButton, Role};
use egui_kittest::kittest::NodeT;

use super::files::started;
use super::*;
use crate::app::command::Command;
use crate::cycles::Method;
use crate::plot::{TOPICS, Topic};
use crate::scene::{Target, View};
use crate::search::{Reason, Theorem, Verdict};
use crate::words::grouped;

fn rabbit() -> Scene {
    let mut scene = scene("z^2 - 0.12 + 0.75i", 3, Find::Attracting);
    scene.request_mut().method = Method::Poster;
    scene
}

fn verdict(window: &Window) -> Verdict {
    window.state().panels.inspector.account().expect("a box is explained").verdict
}

fn branch_taken(window: &mut Window) -> String {
    if !window.state().panels.inspector.shows_pseudocode {
        click(window, "Pseudocode");
    }
    let mut lines = window.query_all_by_role(Role::ListItem).map(|line| line.accesskit_node());
    let is_taken = |line: &egui_kittest::kittest::AccessKitNode| {
        line.is_selected() == Some(true) || line.toggled() == Some(Toggled::True)
    };
    lines.rfind(is_taken).and_then(|line| line.label()).unwrap_or_default()
}

pub fn drag(window: &mut Window, from: (f64, f64), to: (f64, f64)) {
    let [from, to] = [from, to].map(|(x, y)| place_of(window, Complex64::new(x, y)));
    window.hover_at(from);
    window.drag_at(from);
    window.hover_at(from.lerp(to, 0.5));
    window.hover_at(to);
    window.drop_at(to);
    settle(window);
}

#[test]
fn a_right_click_explains_a_box_at_any_zoom() {
    let mut window = settled(rabbit());
    let pos = place_of(&window, Complex64::new(0.9, 0.3));
    click_with(&mut window, PointerButton::Secondary, pos);
    assert_eq!(verdict(&window), Verdict::Discard(Reason::Escape));
    assert!(
        shows(&window, "beyond the escape radius") && branch_taken(&mut window).contains("escape circle")
    );
    click(&mut window, "Parent");
    assert!(verdict(&window) == Verdict::Split && branch_taken(&mut window).starts_with("else"));

    window.state_mut().desk.open(scene("z^2 + i", 12, Find::All));
    settle(&mut window);
    let [x, y, ..] = outcome(&window).answer.places(100)[0];
    window.state_mut().desk.scene.view = Some(View::new(Complex64::new(x, y), 1e-9));
    settle(&mut window);
    click_at(&mut window, Complex64::new(x, y));
    assert_eq!(verdict(&window), Verdict::Accept(Theorem::Rouche));
}

#[test]
fn the_inspector_follows_the_timeline() {
    let mut window = settled(rabbit());
    [Key::I, Key::Home].into_iter().for_each(|key| press(&mut window, key));
    let replay = window.state().desk.pane.replay().unwrap().clone();
    for node in 0..8 {
        let account = window.state().panels.inspector.account().unwrap();
        assert_eq!(
            (account.place, Some(account.verdict)),
            (replay.tree().shadow(node), replay.tree().verdict(node))
        );
        press(&mut window, Key::Period);
    }
}

#[test]
fn a_drawn_box_is_dragged_and_its_verdict_changes() {
    let mut scene = scene("z^2", 1, Find::Attracting);
    scene.request_mut().method = Method::Poster;
    let mut window = settled(scene);
    press(&mut window, Key::I);
    click(&mut window, "Draw");
    let view = window.state().desk.pane.viewport.view;
    drag(&mut window, (0.4, 0.4), (0.7, 0.7));
    assert_eq!(verdict(&window), Verdict::Discard(Reason::Disjoint));
    drag(&mut window, (0.55, 0.55), (0.0, 0.0));
    assert_eq!(verdict(&window), Verdict::Accept(Theorem::Banach));
    drag(&mut window, (0.15, 0.15), (0.9, 0.9));
    let Some(Target::Drawn(cell)) = window.state().panels.inspector.target else {
        panic!("the box is drawn")
    };
    assert!((cell.re.lo() + 0.15).abs() < 0.02 && (cell.im.hi() - 0.9).abs() < 0.02);
    assert_eq!((verdict(&window), window.state().desk.pane.viewport.view), (Verdict::Split, view));
}

#[test]
fn the_view_follows_the_three_phases() {
    let mut window = settled(rabbit());
    press(&mut window, Key::I);
    let [x, y, ..] = outcome(&window).answer.places(0)[0];
    window.state_mut().panels.inspector.aim(Some(Target::At { point: Complex64::new(x, y), level: None }));
    settle(&mut window);
    let mut lines = vec![branch_taken(&mut window)];
    while !shows(&window, "Contraction stops") {
        press(&mut window, Key::PageDown);
        lines.push(branch_taken(&mut window));
        let viewport = window.state().desk.pane.viewport;
        assert!(
            viewport
                .shows(viewport.to_canvas(window.state().panels.inspector.page().unwrap().focus.mid()), 0.0)
        );
    }
    lines.dedup();
    let expected = ["ExploreAttracting", "x ← fⁿ(x)", "Inflate", "X ← Fⁿ(X)", "accept"];
    assert!(
        lines.len() == 5 && lines.iter().zip(expected).all(|(line, part)| line.contains(part)),
        "{lines:?}"
    );
    assert!(window.state().desk.pane.viewport.view.radius < 1e-12);
}

#[test]
fn switching_a_test_off_costs_boxes_and_changes_no_result() {
    let mut window = settled(rabbit());
    press(&mut window, Key::E);
    let statement = outcome(&window).statement.clone();
    let usual = outcome(&window).answer.tally().boxes();
    for test in ["Escape test", "Derivative test", "Banach shortcut"] {
        click(&mut window, test);
        let boxes = outcome(&window).answer.tally().boxes();
        assert!(boxes >= usual && outcome(&window).statement == statement, "{test}");
        assert!(test == "Escape test" || boxes > usual, "{test}");
        assert_eq!(window.state().panels.experiments.now.caption(), grouped(boxes) + " boxes");
        assert_eq!(window.state().panels.experiments.usual.caption(), grouped(usual) + " boxes");
        click(&mut window, "Reset");
    }
}

#[test]
fn a_typed_shrink_factor_is_taken_as_it_is_or_refused() {
    let mut window = settled(rabbit());
    press(&mut window, Key::E);
    for (text, is_refused) in [("0.755", false), ("1.5", true)] {
        window.get_all_by_role(Role::SpinButton).last().unwrap().focus();
        window.run_steps(2);
        window.key_press_modifiers(Modifiers::COMMAND, Key::A);
        window.event(Event::Text(text.into()));
        window.key_press(Key::Enter);
        window.run_steps(3);
        assert_eq!(shows(&window, "was not taken: type a number from 0 to 0.99"), is_refused);
        settle(&mut window);
        assert_eq!(window.state().desk.scene.request().unwrap().tests.lambda, 0.755);
    }
}

#[test]
fn the_split_view_keeps_two_searches_at_the_same_level() {
    let mut window = settled(rabbit());
    press(&mut window, Key::E);
    for (comparison, is_larger) in [("Rectangles against discs", false), ("Attracting against all", true)] {
        click(&mut window, comparison);
        press(&mut window, Key::Home);
        (0..4).for_each(|_| press(&mut window, Key::PageDown));
        let app = window.state();
        let second = app.panels.split.second.as_ref().unwrap();
        for (pane, timeline) in [
            (&app.desk.pane, &app.desk.scene.timeline),
            (&second.pane, &app.panels.split.scene(&app.desk).unwrap().timeline),
        ] {
            let replay = pane.replay().unwrap();
            let at = timeline.playhead(replay);
            assert_eq!(replay.level_changes(at.order)[4] as usize, at.position);
        }
        let [left, right] = [&app.desk.pane, &second.pane].map(|pane| pane.viewport.view);
        assert!(left.centre == right.centre && (left.radius / right.radius - 1.0).abs() < 0.02);
        assert_eq!(app.desk.pane.viewport.size[1], second.pane.viewport.size[1]);
        assert_eq!(
            second.pane.replay().unwrap().boxes() > app.desk.pane.replay().unwrap().boxes(),
            is_larger
        );
    }
    press(&mut window, Key::S);
    assert!(window.state().panels.split.second.is_none());
}

#[test]
fn the_switches_make_way_for_a_long_title() {
    let mut window = settled(rabbit());
    window.set_size(vec2(1220.0, 720.0));
    press(&mut window, Key::E);
    for (comparison, is_below) in [("One search", false), ("Attracting against all", true)] {
        click(&mut window, comparison);
        let top = window.get_by_label("Dynamical plane").rect().top();
        assert_eq!(window.get_by_label("Sphere").rect().top() > top + 26.0, is_below);
    }
}

#[test]
fn every_plot_has_data_and_is_saved_as_csv_and_png() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = started(folder.path(), None);
    press(&mut window, Key::P);
    for (topic, title) in TOPICS {
        window.state_mut().panels.plots.topic = topic;
        wait_until(&mut window, |app| app.panels.plots.chart().is_some_and(|chart| !chart.series.is_empty()));
        if let Some(stop) = window.query_by_label("Stop measuring") {
            stop.click();
        }
        settle(&mut window);
        for (command, name) in
            [(Command::PlotAsCsv, format!("{title}.csv")), (Command::PlotAsPng, format!("{title}.png"))]
        {
            click(&mut window, command.name());
            retype(&mut window, "File path", &name);
        }
        let mut table = csv::Reader::from_path(folder.path().join(format!("{title}.csv"))).unwrap();
        let rows: Vec<(String, f64, f64)> = table.deserialize().map(Result::unwrap).collect();
        let chart = window.state().panels.plots.chart().unwrap();
        let values = chart
            .series
            .iter()
            .flat_map(|series| series.values.iter().map(|&[x, y]| (series.name.clone(), x, y)));
        assert_eq!(rows, values.collect::<Vec<_>>());
        if topic == Topic::Levels {
            assert_eq!(
                rows.iter().map(|row| row.2).sum::<f64>(),
                window.state().desk.pane.replay().unwrap().boxes() as f64
            );
        }

        let file = fs::read(folder.path().join(format!("{title}.png"))).unwrap();
        let mut picture = png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap();
        let mut pixels = vec![0; picture.output_buffer_size().unwrap()];
        picture.next_frame(&mut pixels).unwrap();
        let ink = chart.series.last().unwrap().colour;
        let plotted = pixels.as_chunks().0.iter().enumerate().filter(|(index, _)| index % 1920 < 1480);
        assert!(plotted.filter(|(_, pixel)| **pixel == [ink.r, ink.g, ink.b]).count() > 20, "{title}");
    }
}
