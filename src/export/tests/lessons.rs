//! The figures and handouts of lessons show what their words speak of.

use super::*;
use crate::lesson::{LessonStep, course};

/// The step of the course with this title.
fn step(title: &str) -> &'static LessonStep {
    let lessons = course().iter().flat_map(|(_, lessons)| lessons);
    lessons.flat_map(|lesson| &lesson.steps).find(|step| step.title == title).unwrap()
}

#[test]
fn a_handout_shows_what_a_steps_words_speak_of() {
    let look = sized(handout_look(&Scene::default()), [700, 450]);
    for (title, shown) in [
        ("From a centre to its cycle", "exactly one attracting cycle, of period 5"),
        ("Rounding outward", "≤ x ≤ 1.41421356237309"),
        ("What is proved", "≤ Re ≤"),
        ("What is left", "ExploreAttracting"),
        ("Invert the model", ">N(X)</text>"),
    ] {
        let mut out = Vec::new();
        handout::write_step(&mut out, step(title), &look, "", &Task::default()).unwrap();
        assert!(String::from_utf8(out).unwrap().contains(shown), "{title}");
    }
}

#[test]
fn an_enclosure_alone_has_no_escape_circle() {
    let mut scene = sized(step("A box and its image").scene.clone(), [400, 300]);
    let has_circle = |scene: &Scene| {
        String::from_utf8(exported(scene, FileFormat::Svg)).unwrap().contains(">escape circle<")
    };
    assert!(!has_circle(&scene));
    scene.inspected.as_mut().unwrap().only = None;
    assert!(has_circle(&scene));
}

#[test]
fn the_unknown_band_of_the_lesson_gets_thinner() {
    let mut scene = sized(step("Bounds on an area").scene.clone(), [600, 300]);
    scene.figure.caption = false;
    scene.figure.legend = false;
    let unknown = |scene: &Scene| {
        let Colour { r, g, b, a } = scene.palette().julia;
        drawn(scene).into_iter().filter(|pixel| *pixel == [r, g, b, a]).count()
    };
    let before = unknown(&scene);
    let Subject::Cells(request) = &mut scene.subject else { panic!("no classification") };
    request.resolution = "1/4096".into();
    assert!(2 * unknown(&scene) < before);
}

#[test]
fn a_box_whose_taylor_range_misses_zero_is_drawn_clear_of_the_axis() {
    let mut scene = step("Keep the polynomial").scene.clone();
    scene.inspected = None;
    scene.layers = [Layer::Boxes(Class::Disjoint)].into_iter().collect();
    let layout = Layout::new(&scene, &findings(&scene), false, &Task::default()).unwrap();
    let axis = layout.planes[0].viewport.to_canvas(Complex64::ZERO)[1];
    let mut tops = Vec::new();
    for shape in &layout.sheet.panels[0].drawing {
        if let Shape::Boxes { rects, .. } = shape {
            tops.extend(rects.iter().map(|rect| rect[1]));
        }
    }
    assert!(!tops.is_empty() && tops.iter().all(|&top| top > axis), "{tops:?}");
}
