use eframe::egui::Key;

use super::*;
use crate::app::timeline::Stride;
use crate::search::replay::Order;

/// The position, and the level of the box that is next.
fn place(window: &Window) -> (usize, Option<u32>) {
    let replay = window.state().stage.replay().unwrap();
    let moment = window.state().timeline.moment(replay);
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
    assert_eq!(window.state().timeline.stride, Stride::Level);
    click(&mut window, "Step forward");
    assert_eq!(place(&window), (5, Some(2)));

    click(&mut window, "Order");
    click(&mut window, "Depth first");
    press(&mut window, Key::Home);
    press(&mut window, Key::Period);
    press(&mut window, Key::Period);
    assert_eq!((window.state().timeline.order, place(&window)), (Order::DepthFirst, (2, Some(2))));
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

    let reopened = settled(window.state().snapshot());
    assert_eq!(place(&reopened), paused);
    press(&mut window, Key::Space);
    assert_eq!(place(&window).1, None);
}

#[test]
fn a_click_on_the_slider_scrubs() {
    let mut window = settled(Scene::default());
    click(&mut window, "Timeline");
    assert!((window.state().timeline.time - 0.5).abs() < 0.02 && place(&window).1.is_some());
}
