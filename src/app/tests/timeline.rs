use egui::Key;

use super::*;
use crate::cycles::{Method, Solution};
use crate::number::Rect;
use crate::scene::Stride;
use crate::search::replay::{Extent, Lens, Order, Piece, State};
use crate::search::{Class, Control};
use crate::study::cycles::Plan;
use crate::study::{Audience, Question};

/// The position, and the level of the box that is next.
fn place(window: &Window) -> (usize, Option<u32>) {
    let replay = window.state().desk.pane.replay().unwrap();
    let moment = window.state().desk.scene.timeline.playhead(replay);
    (moment.position, replay.next_box(moment.order, moment.position).map(|node| replay.tree().level(node)))
}

#[test]
fn it_steps_by_box_and_by_level_in_either_order() {
    let mut window = settled(Scene::default());
    click(&mut window, "Go to the start");
    for key in [Key::Period, Key::Period, Key::Period, Key::Comma] {
        press(&mut window, key);
    }
    assert_eq!(place(&window), (2, Some(1)));

    click(&mut window, "Order");
    click(&mut window, "By level");
    assert_eq!(window.state().desk.scene.timeline.stride, Stride::Level);
    click(&mut window, "Step forward");
    assert_eq!(place(&window), (5, Some(2)));

    click(&mut window, "Order");
    click(&mut window, "Depth first");
    press(&mut window, Key::Home);
    press(&mut window, Key::Period);
    press(&mut window, Key::Period);
    assert_eq!((window.state().desk.scene.timeline.order, place(&window)), (Order::DepthFirst, (2, Some(2))));
}

#[test]
fn a_quick_search_unfolds_over_many_frames_and_can_be_paused() {
    let mut window = settled(Scene::default());
    window.key_press(Key::Space);
    window.run_steps(4);
    press(&mut window, Key::Space);
    let paused = place(&window);
    assert!(paused.0 > 0 && paused.1.is_some());
    window.run_steps(5);
    assert_eq!(place(&window), paused);

    let reopened = settled(window.state().desk.scene.clone());
    assert_eq!(place(&reopened), paused);
    press(&mut window, Key::Space);
    assert_eq!(place(&window).1, None);
}

#[test]
fn a_paused_scene_stays_paused_through_a_search_that_is_shown_live() {
    let text = "format = 'cyclescope-scene'\nversion = 1\nfigure.moment.time = 0.0\n\
                polynomial = { formula = 'z^2 + i', period = 17, find = 'all' }";
    let window = settled(Scene::from_toml(text).unwrap());
    assert!(window.state().desk.scene.timeline.moment().is_some());
}

#[test]
fn a_click_on_the_slider_scrubs() {
    let mut window = settled(Scene::default());
    click(&mut window, "Timeline");
    assert!((window.state().desk.scene.timeline.time() - 0.5).abs() < 0.02 && place(&window).1.is_some());
}

#[test]
fn the_leaves_with_what_contraction_cut_away_tile_the_starting_box() {
    let area = |rect: &Rect| (rect.re.hi() - rect.re.lo()) * (rect.im.hi() - rect.im.lo());
    for (formula, period, find, method) in [
        ("z^2 - 0.12 + 0.75i", 3, Find::Attracting, Method::Poster),
        ("z^2 - 0.12 + 0.75i", 6, Find::Attracting, Method::Discs),
        ("z^2 + i", 6, Find::All, Method::Discs),
        ("z^3 - z + 0.3", 2, Find::All, Method::Poster),
        ("4z(1 - z)", 5, Find::All, Method::Discs),
    ] {
        let request = Request { period: Period::Fixed(period), find, method, ..Request::new(formula) };
        let plan = Plan::new(&request).unwrap();
        let control = Control::new();
        let answer = plan.solve(&control, Audience { is_drawn: true, ..Audience::default() }).unwrap();
        let solution: &Solution = (&*answer as &dyn std::any::Any).downcast_ref().unwrap();
        let replay = plan.record(&Extent::through(Lens::PERFECT), &control).unwrap();
        assert_eq!(replay.boxes() as u64, solution.boxes(), "{formula}");

        let pieces = replay.pieces(Order::DepthFirst, replay.boxes(), &Lens::PERFECT);
        let total: f64 = pieces.iter().map(|piece| area(&piece.area)).sum();
        assert!((total / area(&replay.tree().shadow(0)) - 1.0).abs() < 1e-9, "{formula}");
        assert!(pieces.iter().any(|piece| piece.state == State::Decided(Class::Contracted)), "{formula}");
        let kept = |piece: &&Piece| matches!(piece.state, State::Decided(Class::Accepted | Class::Deferred));
        for point in solution.cycles().iter().flat_map(|cycle| cycle.points()) {
            let meets = |piece: &Piece| piece.area.intersect(&point.bounding_rect()).is_some();
            assert!(pieces.iter().filter(kept).any(meets), "{formula}: {point} is drawn as discarded");
        }
    }
}
