//! Every lesson is played, and every task in it is done, through the real widgets.

use std::fs;

use egui::{Key, PointerButton, Role};
use egui_kittest::kittest::Queryable;
use num_complex::Complex64;

use super::files::{drop_file, started};
use super::teaching::drag;
use super::{
    Window, click, click_at, click_with, outcome, press, retype, settle, settled, shows, wait_until,
};
use crate::app::command::Command;
use crate::lesson::course;
use crate::scene::{PlaneName, Scene, Target, short_ends};

/// What a reader does.
#[derive(Clone, Copy)]
enum Act {
    Click(f64, f64),
    /// In the parameter plane.
    Choose(f64, f64),
    Ask(f64, f64),
    Drag((f64, f64), (f64, f64)),
    Press(Key, usize),
    /// Until the task is done.
    Repeat(&'static str),
    Type(&'static str, &'static str),
}

/// The start of a task's text, how it is done, and some of the words that the step must have afterwards.
#[rustfmt::skip]
const TASKS: &[(&str, &[Act], &str)] = {
    use Act::*;
    &[
        ("Click any point", &[Click(0.3, 0.1)], "a rule that sends"),
        ("Click any box.", &[Click(0.9, 0.7)], "The boxes are the proof"),
        ("Click in the large disc", &[Choose(-1.0, 0.1)], "another value of c"),
        ("Click another starting", &[Click(0.5, -0.3)], "In rounded numbers: 0."),
        ("Click a start whose", &[Click(1.1, 0.3)], "starts outside the unit circle"),
        ("Click in the basin", &[Click(0.3, 0.2)], "cycle of period 2"),
        ("Press ] to raise the period.", &[Press(Key::CloseBracket, 1)], "n = 5 that equation has 32 solutions"),
        ("Turn the wheel", &[Press(Key::Plus, 1)], "detail at every scale"),
        ("Click just outside the edge", &[Click(0.6, 0.4)], "This orbit escapes"),
        ("Press ] until", &[Press(Key::CloseBracket, 4)], "The 1,024 points"),
        ("Click outside the set", &[Choose(0.4, 0.9)], "its Julia set is dust"),
        ("Find a bud", &[Choose(-0.12, 0.75)], "the period is 3"),
        ("The largest bud", &[Choose(-0.505, 0.563)], "the period is 5"),
        ("Drag the box, or a corner", &[Drag((1.5, 2.2), (-1.5, 1.2))], "A + B = [−"),
        ("Drag a corner until A − B", &[Drag((4.5, 2.0), (3.5, 1.5))], "Widths add up"),
        ("Drag the box until the product", &[Drag((1.5, 2.2), (-0.1, 2.2))], "With negative numbers in play"),
        ("Drag the bar X", &[Drag((2.0, -2.3), (1.4, -2.3))], "holds 0. Then this test says nothing"),
        ("Drag a corner of X", &[Drag((0.7, 0.4), (1.2, 0.7))], "The dots never leave"),
        ("Press Child", &[Repeat("Child")], "the box is not split"),
        ("Click any box, at any zoom", &[Click(0.9, 0.7)], "exactly one attracting cycle"),
        ("Drag X until Banach", &[Drag((-0.1, 0.0), (0.15, 0.1))], "neither theorem applies"),
        ("Press › in the panel", &[Repeat("Later step")], "a guess and no proof"),
        ("Press › until W", &[Repeat("Later step")], "inflate it and try again"),
        ("Click just inside the edge", &[Choose(-0.68, 0.0)], "The derivative at the fixed point is about −0.9"),
        ("Press ] to raise the period, and watch the count", &[Press(Key::CloseBracket, 1)], "At period 11 there are 2,048 solutions"),
        ("Switch off a test", &[Repeat("Derivative test")], "with the usual settings"),
        ("Click on the axis", &[Choose(-1.381, 0.0)], "a cycle of period 8 is proved"),
        ("Click anywhere to follow", &[Click(0.6, 0.6)], "Each root of p"),
        ("Drag to turn", &[Drag((0.0, 1.0), (0.5, 1.0))], "the table has 4 fixed points"),
        ("Click in one of the buds", &[Choose(0.278, 1.651)], "copy of the Mandelbrot set"),
        ("Choose another row", &[Press(Key::J, 1)], "Of the 15 centres"),
        ("Click any other box", &[Choose(0.3, 0.9)], "no centre of period 4"),
        ("Press ] to raise the period, and watch them", &[Press(Key::CloseBracket, 1)], "For period 11 it has 1,023"),
        ("Type a higher preperiod", &[Type("Preperiod value", "3")], "With preperiod 3 and period 2"),
        ("Click a cell outside", &[Click(0.6, 0.45)], "a disc T"),
        ("Type 1/4096", &[Type("Resolution value", "1/4096")], "lies between 1.40"),
        ("Click another parameter", &[Choose(-1.0, 0.1), Ask(0.1, 0.1)], "The Proved switch"),
        ("Right-click a rectangle", &[Ask(1.5, 0.0)], "Gaps, cuts and contractions"),
        ("Drag a corner outward", &[Drag((1.7, 0.25), (1.35, 0.0))], "sticks out of X"),
        ("Raise the order", &[Type("Order value", "7")], "model of order 7"),
    ]
};

fn point(window: &mut Window, plane: PlaneName, z: Complex64, button: PointerButton) {
    let canvas = window
        .get_by_role_and_label(Role::Canvas, ["Parameter plane", "Dynamical plane"][plane as usize])
        .rect();
    let pos = canvas.min + window.state().desk.pane_of(plane).viewport.to_canvas(z).into();
    click_with(window, button, pos);
}

fn is_done(window: &Window) -> bool {
    window.state().lesson.as_ref().unwrap().is_done
}

fn perform(window: &mut Window, act: Act) {
    match act {
        Act::Click(re, im) => click_at(window, Complex64::new(re, im)),
        Act::Choose(re, im) => {
            point(window, PlaneName::Parameter, Complex64::new(re, im), PointerButton::Primary)
        }
        Act::Ask(re, im) => {
            wait_until(window, |app| !app.desk.scene.proved[1] || app.desk.pane.proof().is_some());
            point(window, PlaneName::Dynamical, Complex64::new(re, im), PointerButton::Secondary);
        }
        Act::Drag(from, to) => drag(window, from, to),
        Act::Press(key, times) => (0..times).for_each(|_| press(window, key)),
        Act::Repeat(label) => {
            for _ in 0..30 {
                if !is_done(window) {
                    click(window, label);
                }
            }
        }
        Act::Type(field, text) if window.query_by_role_and_label(Role::TextInput, field).is_some() => {
            retype(window, field, text)
        }
        Act::Type(field, text) => {
            click(window, field);
            window.event(egui::Event::Text(text.into()));
            press(window, Key::Enter);
        }
    }
}

/// `None` if they have lapsed.
fn words(window: &Window) -> Option<String> {
    let wording = window.state().lesson.as_ref().unwrap().wording(&window.state().desk);
    wording.lapse.is_none().then(|| wording.pieces.into_iter().map(|(text, _)| text).collect())
}

#[test]
fn every_task_of_every_lesson_leaves_true_words() {
    let mut window = settled(Scene::default());
    let before = window.state().desk.scene.clone();
    let mut faults = Vec::new();
    let mut tasks = TASKS.iter();
    for lesson in course().iter().flat_map(|(_, lessons)| lessons) {
        click(&mut window, "Learn");
        click(&mut window, &lesson.title);
        for (index, step) in lesson.steps.iter().enumerate() {
            assert_eq!(window.state().lesson.as_ref().unwrap().index, index);
            let mut check = |is_so: bool, what: &str, window: &Window| {
                faults.extend((!is_so).then(|| format!("{}: {what}: {:?}", step.title, words(window))))
            };
            if window.state().lesson.as_ref().unwrap().is_waiting {
                click(&mut window, Command::Advance.name());
            }
            let first = words(&window).unwrap_or("(none)".into());
            let own: String = step.text.spoken(None).into_iter().take(1).map(|(text, _)| text).collect();
            check(
                first.starts_with(&own) && !first.contains("(none)") && !is_done(&window),
                "as it is set",
                &window,
            );
            let orders =
                [". Click", ". Drag", ". Press", ". Raise", ". Type", ". Switch", ". Choose", ". Zoom"];
            check(
                orders.iter().all(|order| !first.contains(order)),
                "an instruction belongs in a task",
                &window,
            );
            check(
                outcome(&window).answer.is_complete() || step.scene.request().is_none(),
                "the search",
                &window,
            );
            if let Some(task) = &step.task {
                let (start, acts, after) = tasks.next().unwrap();
                assert!(task.text.starts_with(start), "{}", task.text);
                acts.iter().for_each(|&act| perform(&mut window, act));
                check(is_done(&window), "the task", &window);
                check(words(&window).is_some_and(|words| words.contains(after)), after, &window);
            }
            let panels = &window.state().panels;
            check(step.scene.inspected.is_none() || panels.inspector.page().is_some(), "its box", &window);
            check(
                step.plot.is_none() || !panels.plots.chart().unwrap().series.is_empty(),
                "its plot",
                &window,
            );
            let is_last = index + 1 == lesson.steps.len();
            click(&mut window, if is_last { Command::LeaveLesson } else { Command::Advance }.name());
        }
        assert_eq!(window.state().desk.scene, before);
        assert!(window.state().lesson.is_none() && !window.state().panels.parameters.is_hidden);
    }
    assert!(faults.is_empty() && tasks.next().is_none(), "{}", faults.join("\n"));
}

/// At the step of the course with this title.
fn at_step(title: &str) -> Window {
    let mut lessons = course().iter().flat_map(|(_, lessons)| lessons);
    let lesson = lessons.find(|lesson| lesson.steps.iter().any(|step| step.title == title)).unwrap();
    let mut window = settled(Scene::default());
    let app = window.state_mut();
    app.begin_lesson(lesson.clone());
    let index = lesson.steps.iter().position(|step| step.title == title).unwrap();
    app.lesson.as_mut().unwrap().turn(index as isize, &mut app.desk, &mut app.panels);
    settle(&mut window);
    window
}

#[test]
fn in_one_variable_a_drag_moves_stretches_and_draws_at_any_height() {
    let mut window = at_step("A whole formula");
    for (from, to, expected) in
        [(2.0, 2.5, [2.25, 2.75]), (2.25, 2.0, [2.0, 2.75]), (2.75, 2.5, [2.0, 2.5]), (0.5, 1.0, [0.5, 1.0])]
    {
        drag(&mut window, (from, -2.3), (to, -2.3));
        let Some(Target::Drawn(cell)) = window.state().panels.inspector.target else { panic!("no box") };
        assert_eq!(short_ends(cell.re), Some(expected));
    }
}

#[test]
fn a_row_that_is_let_go_is_not_another_row() {
    let mut window = at_step("From a centre to its cycle");
    perform(&mut window, Act::Choose(0.3, 1.1));
    assert!(window.state().desk.scene.selected.is_none() && !is_done(&window));
    assert!(window.query_by_label("Look up Centre").is_some());
}

#[test]
fn a_lapse_names_what_was_changed_and_not_what_followed() {
    let mut window = at_step("Every slope at once");
    click(&mut window, "Cycles");
    assert!(shows(&window, "since you changed what is sought"));
}

#[test]
fn the_switches_of_a_presentation_wait_for_the_pointer_and_fit_a_narrow_plane() {
    let mut window = at_step("From a centre to its cycle");
    press(&mut window, Key::F11);
    assert!(window.query_by_label("Look").is_none());
    let canvas = window.get_by_role_and_label(Role::Canvas, "Dynamical plane").rect();
    window.hover_at(canvas.center_top() + egui::vec2(0.0, 42.0));
    settle(&mut window);
    assert!(canvas.contains_rect(window.get_by_label("z").rect()));
}

#[test]
fn a_box_outlives_a_change_of_tab_in_a_lesson_and_not_a_change_of_preset() {
    let mut window = settled(Scene::default());
    window.state_mut().begin_lesson(course()[4].1[0].clone());
    settle(&mut window);
    window.state_mut().panels.open_tab(crate::lesson::Tab::Cycles);
    settle(&mut window);
    assert!(words(&window).unwrap().contains("On X = [−1,\u{a0}5]"));
    click(&mut window, "Presets");
    click(&mut window, "Basilica");
    assert!(window.state().desk.scene.inspected.is_none() && !window.state().desk.scene.layers.hides_some());
}

#[test]
fn a_change_in_a_step_without_a_replay_shows_at_once() {
    let mut window = settled(Scene::default());
    window.state_mut().begin_lesson(course()[1].1[0].clone());
    settle(&mut window);
    window.key_press(Key::CloseBracket);
    window.run_steps(3);
    assert!(window.state().desk.period() == Some(2) && window.state().desk.scene.timeline.is_at_end());
}

#[test]
fn a_program_that_is_killed_in_a_lesson_starts_again_with_the_users_scene() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = started(folder.path(), None);
    press(&mut window, Key::CloseBracket);
    let own = window.state().desk.scene.clone();
    window.state_mut().begin_lesson(course()[1].1[0].clone());
    settle(&mut window);
    let again = started(folder.path(), None);
    assert!(again.state().desk.scene.subject == own.subject && again.state().desk.scene.layers == own.layers);
}

#[test]
fn only_the_first_start_points_to_the_tour() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = started(folder.path(), None);
    click(&mut window, Command::Tour.name());
    assert!(shows(&window, "1/6 · A two-minute tour"));
    press(&mut window, Key::G);
    assert!(shows(&window, "Escape circle"));
    let scene = window.state().desk.scene.clone();
    window.state_mut().files.finish(&scene);
    assert!(!shows(&started(folder.path(), None), "New to Cyclescope"));
}

#[test]
fn a_teachers_lesson_is_listed_and_stays_live_and_a_faulty_one_names_its_line() {
    let folder = tempfile::tempdir().unwrap();
    let sample = include_str!("../../../tests/samples/lesson-v1.toml");
    fs::create_dir_all(folder.path().join("data/lessons")).unwrap();
    fs::write(
        folder.path().join("data/lessons/mine.toml"),
        format!("\u{feff}{}", sample.replace('\n', "\r\n")),
    )
    .unwrap();
    let mut window = started(folder.path(), None);
    click(&mut window, "Learn");
    wait_until(&mut window, |app| app.shelf.listed.latest().is_some());
    click(&mut window, "The basilica");
    let boxes = outcome(&window).answer.tally().boxes();
    assert!(
        shows(&window, &format!("takes {boxes} boxes, and proves 3 cycles")) && shows(&window, "level 3")
    );
    press(&mut window, Key::CloseBracket);
    assert!(
        shows(&window, "proves 3 cycles") && shows(&window, "no longer apply, since you changed the period")
    );
    click(&mut window, Command::RestoreStep.name());
    assert!(shows(&window, "proves 3 cycles"));

    fs::write(folder.path().join("faulty.toml"), sample.replace("{cycles}", "{circles}")).unwrap();
    drop_file(&mut window, folder.path().join("faulty.toml"));
    assert!(
        shows(&window, "faulty.toml: line 10: there is no number {circles}")
            && shows(&window, "proves 3 cycles")
    );
}

#[test]
fn a_clicker_drives_a_presentation() {
    let mut window = settled(Scene::default());
    window.state_mut().begin_lesson(course()[2].1[0].clone());
    press(&mut window, Key::F11);
    assert!(
        window.ctx.zoom_factor() > 1.2
            && window.state().presentation.weight() > 1.0
            && window.query_by_label("Formula").is_none()
            && shows(&window, "z ↦ z² − 1")
    );
    for (key, index) in
        [(Key::PageDown, 1), (Key::ArrowRight, 2), (Key::ArrowLeft, 1), (Key::PageUp, 0), (Key::PageUp, 0)]
    {
        press(&mut window, key);
        assert_eq!(window.state().lesson.as_ref().unwrap().index, index);
    }
    for key in [Key::G, Key::ArrowDown, Key::Escape] {
        press(&mut window, key);
    }
    assert_eq!(window.state().lesson.as_ref().unwrap().index, 0, "the glossary keeps the keys");
    press(&mut window, Key::Escape);
    assert!(window.ctx.zoom_factor() == 1.0 && window.query_by_label("Formula").is_some());
}
