use super::facts::{ASPECTS, NAMES};
use super::text::Phrase;
use super::*;
use crate::plot::Topic;
use crate::search::Control;
use crate::study::Findings;

const SAMPLE: &str = include_str!("../../tests/samples/lesson-v1.toml");

#[test]
fn a_lesson_of_the_first_version_opens() {
    let lesson = Lesson::from_toml(SAMPLE).unwrap();
    let [first, second, third] = &lesson.steps[..] else { panic!("three steps") };
    assert_eq!(first.scene.request().unwrap().parameters, [("c".to_owned(), "-1.1".to_owned())]);
    assert_eq!(
        first.text.0[..2],
        [Phrase::Words("The search takes ".into()), Phrase::Number("boxes".into())]
    );
    assert_eq!((first.timeline, first.tab), (Cue::Level(3), Some(Tab::Cycles)));
    assert_eq!((&second.scene.subject, second.tab), (&first.scene.subject, Some(Tab::Inspector)));
    assert!(second.scene.view.is_some() && third.scene.view.is_none() && third.tab == Some(Tab::Plots));
}

#[test]
fn a_lesson_takes_any_letter_case_quoted_numbers_and_no_break_spaces() {
    let plain = format!(
        "{SAMPLE}inspect = {{ point = [0, 1], level = 2, phase = \"inflate\" }}\ntimeline = \"play\""
    );
    let mut typed = plain.clone();
    for word in ["cyclescope-lesson", "all", "cycles", "images", "convergence", "methods", "inflate", "play"]
    {
        typed = typed.replace(&format!("\"{word}\""), &format!("\"{}\"", word.to_uppercase()));
    }
    for (from, to) in [
        ("version = 1", "version = '1'"),
        ("level = 3", "level = '3'"),
        ("[0, 1]", "['0', '1']"),
        ("[[-0.2,", "[['-0.2',"),
        ("{boxes}", "{Boxes}"),
        (" = ", "\u{a0}=\u{a0}"),
    ] {
        typed = typed.replace(from, to);
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lesson.TOML");
    std::fs::write(&path, typed).unwrap();
    let Ok(super::Document::Lesson(lesson)) = super::Document::open(&path) else {
        panic!("not opened as a lesson")
    };
    assert_eq!(format!("{lesson:?}"), format!("{:?}", Lesson::from_toml(&plain).unwrap()));
}

#[test]
fn a_faulty_lesson_gets_a_message_with_its_line() {
    for (good, bad, cause) in [
        ("{boxes}", "{boxs}", "there is no number {boxs}"),
        ("{cycles}", "{cycles", "is not closed"),
        ("panel = \"cycles\"", "panel = \"cycle\"", "unknown variant `cycle`"),
        ("panel = \"cycles\"", "pannel = \"cycles\"", "unknown field `pannel`"),
        ("panel = \"cycles\"", "panel = cycles", "quoted"),
        ("z^2 + c", "z^2 + * c", "in `formula`"),
        ("period = 2", "period = 0", "at least 1"),
        ("[[-0.2, 0.2]", "[[0.2, -0.2]", "lower bound first"),
        ("[[-0.2, 0.2]", "[[-0.2, nan]", "must be numbers"),
        ("zoom = \"images\"", "point = [0, 0]", "either"),
        ("radius = 1.5", "radius = -1", "radius"),
    ] {
        let line = 1 + SAMPLE.lines().position(|line| line.contains(good)).unwrap();
        let message = Lesson::from_toml(&SAMPLE.replace(good, bad)).unwrap_err().to_string();
        assert!(
            message.starts_with(&format!("line {line}: ")) && message.contains(cause),
            "{bad}: {message}"
        );
    }
}

#[test]
fn a_lesson_needs_a_step_a_scene_and_a_known_version() {
    let head = SAMPLE.split("[[step]]").next().unwrap();
    let fault = |source: &str| Lesson::from_toml(source).unwrap_err().to_string();
    assert_eq!(fault(head), "line 4: the lesson ends without any [[step]]");
    assert_eq!(
        fault(&format!("{head}[[step]]\ntitle = 'a'\ntext = 'b'")),
        "line 6: the first step needs a `scene`"
    );
    assert!(fault(&format!("{head}[[step]]\ntitle = 'a'")).starts_with("line 6: missing field `text`"));
    assert!(fault(&SAMPLE.replace("version = 1", "version = 3")).contains("newer"));
}

#[test]
fn the_manual_names_every_number() {
    let manual = include_str!("../../docs/teaching.md");
    NAMES.iter().for_each(|name| assert!(manual.contains(&format!("`{{{name}}}`")), "{name}"));
    ASPECTS.iter().for_each(|(name, _)| assert!(manual.contains(&format!("`{name}`")), "{name}"));
}

const SECOND_SAMPLE: &str = include_str!("../../tests/samples/lesson-v2.toml");

#[test]
fn words_follow_their_conditions_and_lapse_when_anything_else_changes() {
    let lesson = Lesson::from_toml(SECOND_SAMPLE).unwrap();
    let step = &lesson.steps[0];
    let words = |value: &str, period| {
        let mut scene = step.scene.clone();
        scene.set_parameter(value.into());
        scene.subject.study_mut().set_period(period);
        let findings = Findings::of(&scene, &Control::new()).unwrap();
        let facts =
            Facts::observe(step, &scene, step.changes(&scene, Topic::default()), &findings, &Control::new());
        let text = step
            .words(&facts)
            .map(|text| text.spoken(Some(&facts)).into_iter().map(|(text, _)| text).collect::<String>());
        (text, step.task.as_ref().unwrap().is_done(&facts))
    };
    assert_eq!(words("-1", 2), (Some("A cycle of period 2 attracts.".into()), false));
    assert_eq!(words("0.1", 2), (Some("At c = 0.1 a fixed point attracts.".into()), true));
    assert_eq!(words("3", 2), (None, false));
    assert_eq!(words("-1", 4).0, None);
}

#[test]
fn a_faulty_condition_gets_a_message_with_its_line() {
    for (good, bad, cause) in [
        ("longest = 2", "longest is 2", "not a condition"),
        ("longest = 2", "longst = 2", "no number {longst}"),
        ("longest = 2", "verdict = spilt", "cannot be “spilt”"),
        ("longest = 2", "verdict >= split", "only by = and !="),
        ("[\"parameters\"]", "[\"parameter\"]", "cannot be free"),
    ] {
        let line = 1 + SECOND_SAMPLE.lines().position(|line| line.contains(good)).unwrap();
        let message = Lesson::from_toml(&SECOND_SAMPLE.replace(good, bad)).unwrap_err().to_string();
        assert!(
            message.starts_with(&format!("line {line}: ")) && message.contains(cause),
            "{bad}: {message}"
        );
    }
}

#[test]
fn printed_numbers_read_back() {
    use crate::study::digits::{about, read, side};
    for x in [-1.5e-9, 1e-7, -1e12, 0.25, 12_300.0] {
        assert_eq!(read(&about(x)), Some(x));
    }
    let crate::scene::Target::Drawn(rect) = crate::scene::Target::between([[0.6, 1.1], [0.1, 0.3]]) else {
        panic!()
    };
    assert_eq!([rect.re, rect.im].map(side), ["[0.6,\u{a0}1.1]", "[0.1,\u{a0}0.3]"]);
    assert!(rect.im.lo() < 0.1 && rect.im.hi() > 0.3);
}

fn facts_at(step: &LessonStep, value: &str) -> Facts {
    let mut scene = step.scene.clone();
    scene.set_parameter(value.into());
    let findings = Findings::of(&scene, &Control::new()).unwrap();
    Facts::observe(step, &scene, step.changes(&scene, Topic::default()), &findings, &Control::new())
}

fn steps() -> impl Iterator<Item = &'static LessonStep> {
    course().iter().flat_map(|(_, lessons)| lessons).flat_map(|lesson| &lesson.steps)
}

#[test]
fn words_name_the_very_parameter_that_was_solved() {
    for (title, value, expected) in [
        ("Faster and faster", "-1.3683 - 0.0002i", "At c = −1.3683 − 0.0002i a cycle of period 8 is proved"),
        ("Colours are periods", "-1/3", "At c = −1/3 the period is 1"),
        ("Which cubics fail?", "0.3636 + 1.617i", "At λ = 0.3636 + 1.617i no attracting cycle was found but"),
    ] {
        let step = steps().find(|step| step.title == title).unwrap();
        let facts = facts_at(step, value);
        let pieces = step.words(&facts).unwrap().spoken(Some(&facts));
        let words: String = pieces.into_iter().map(|(text, _)| text).collect();
        assert!(words.contains(expected), "{words}");
    }
}

#[test]
fn a_parameter_that_is_typed_as_a_fraction_is_compared_as_a_number() {
    let lesson = Lesson::from_toml(SECOND_SAMPLE).unwrap();
    let condition = super::condition::Condition::try_from("parameter < -0.3".to_owned()).unwrap();
    assert!(condition.holds(&facts_at(&lesson.steps[0], "-1/3")));
}

#[test]
fn no_words_equate_anything_with_a_rounded_number() {
    let exact = ["parameter", "period", "a", "b", "result", "box"];
    for step in steps() {
        for text in step.otherwise.iter().map(|(_, text)| text).chain([&step.text]) {
            for pair in text.0.windows(2) {
                if let [Phrase::Words(words), Phrase::Number(name)] = pair {
                    assert!(
                        !words.ends_with(" = ") || exact.contains(&name.as_str()),
                        "{}: {name}",
                        step.title
                    );
                }
            }
        }
    }
}
