use std::fs::{self, File};
use std::io::BufReader;
use std::path::Path;

use super::run;

const RABBIT: [&str; 8] =
    ["solve", "z^2 + c", "--set", "c=-0.12+0.75i", "--period", "3", "--find", "attracting"];

fn file(folder: &tempfile::TempDir, name: &str) -> String {
    folder.path().join(name).display().to_string()
}

fn size_of_png(path: &str) -> (u32, u32) {
    png::Decoder::new(BufReader::new(File::open(path).unwrap())).read_info().unwrap().info().size()
}

#[test]
fn solve_draws_and_render_reproduces_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let [png, svg, gif, again] = ["a.png", "a.svg", "a.gif", "again.png"].map(|name| file(&folder, name));
    let pictures = ["--png", &png, "--svg", &svg, "--gif", &gif, "--size", "200x120", "--planes", "both"];
    let (status, report, _) = run(&[&RABBIT[..], &pictures].concat());
    assert_eq!((status, report), (0, run(&RABBIT).1), "pictures leave the report as it is");
    assert_eq!(size_of_png(&png), (200, 120));
    assert!(fs::read_to_string(&svg).unwrap().contains("exactly one attracting cycle"));
    assert!(fs::read(&gif).unwrap().starts_with(b"GIF89a"));

    assert_eq!(run(&["render", &png, "--png", &again]).0, 0);
    assert!(fs::read(&png).unwrap() == fs::read(&again).unwrap());
    assert_eq!(run(&["render", &png, "--png", &png, "--size", "30x50"]).0, 0);
    assert_eq!(size_of_png(&png), (30, 50));
}

#[test]
fn a_search_that_timed_out_is_drawn_as_unresolved() {
    let folder = tempfile::tempdir().unwrap();
    let svg = file(&folder, "partial.svg");
    let (status, ..) =
        run(&["solve", "z^2 + i", "--period", "12", "--time-limit", "0", "--svg", &svg, "--size", "90x60"]);
    let text = fs::read_to_string(&svg).unwrap();
    assert!(status == 3 && text.contains(">Unresolved<") && !text.contains("that is all"), "{status}");
}

#[test]
fn bad_picture_flags_are_refused_before_the_search() {
    let folder = tempfile::tempdir().unwrap();
    let png = file(&folder, "never.png");
    for (flags, expected) in [
        (&["--png", &png, "--size", "20000x100"][..], "16384"),
        (&["--png", &png, "--size", "big"], "1920x1080"),
        (&["--gif", &png, "--size", "5000x100"], "4096"),
        (&["--png", &png, "--layers", "cycles,boxes"], "no layer `boxes`"),
        (&["--png", &png, "--planes", "parameter"], "no parameter"),
        (&["--png", &png, "--svg", &png], "two pictures"),
        (&["--size", "10x10"], "--png"),
    ] {
        let (status, report, message) = run(&[&["solve", "z^2"], flags].concat());
        assert!(status == 2 && report.is_empty() && message.contains(expected), "{flags:?}: {message}");
    }
    assert!(!Path::new(&png).exists());
}

#[test]
fn an_unwritable_picture_is_a_failure_and_a_faulty_scene_is_bad_input() {
    let folder = tempfile::tempdir().unwrap();
    let (status, report, message) = run(&[&RABBIT[..], &["--png", &file(&folder, "missing/a.png")]].concat());
    assert!(status == 1 && report.contains("Proved") && message.contains("a.png"), "{message}");

    let [scene, png] = ["scene.toml", "old.png"].map(|name| file(&folder, name));
    fs::write(&scene, "format = \"cyclescope-scene\"\nversion = 1\n[polynomial]\nformula = 2").unwrap();
    fs::write(&png, "old").unwrap();
    let (status, _, message) = run(&["render", &scene, "--png", &png]);
    assert!(status == 2 && message.contains("scene.toml: line 4"), "{message}");
    assert_eq!(fs::read_to_string(&png).unwrap(), "old");
}

#[test]
fn choices_are_read_in_any_letter_case() {
    let folder = tempfile::tempdir().unwrap();
    let png = file(&folder, "a.png");
    for (question, choices) in [
        ("solve z^2+c --set c=-1", "--period AUTO --format JSON --size 40X30 --planes BOTH --style Light"),
        ("solve z^2+c --set c=-1", "--find Attracting --method POSTER --format Json --size 40x30"),
        ("roots x^2-2 --box x=0..2", "--method Krawczyk --format JSON --size 40x30 --layers Cycles,AXES"),
    ] {
        let outcome = |choices: &str| {
            let words: Vec<_> =
                question.split(' ').chain(choices.split(' ')).chain(["--png", &png]).collect();
            let (status, report, message) = run(&words);
            assert_eq!(status, 0, "{choices}: {message}");
            (report, fs::read(&png).unwrap())
        };
        assert!(outcome(choices) == outcome(&choices.to_lowercase()), "{choices}");
    }
}

#[test]
fn a_lesson_of_either_version_becomes_a_handout_whose_text_stays_text() {
    for (sample, texts) in [
        ("tests/samples/lesson-v1.toml", ["proves 3 cycles", "<svg", "<dt>Multiplier"]),
        (
            "tests/samples/lesson-v2.toml",
            ["Two periods &lt;b&gt;", "1. Two &amp; one", "The product is [−3,\u{a0}6]"],
        ),
    ] {
        let (status, html, error) = run(&["render", sample, "--html", "/dev/stdout", "--size", "300x200"]);
        assert!(status == 0 && texts.iter().all(|text| html.contains(text)), "{error}");
        assert!(run(&["render", sample, "--png", "/dev/null"]).2.contains("--html"));
    }
}

#[test]
fn a_handout_says_when_a_steps_words_are_false() {
    let folder = tempfile::tempdir().unwrap();
    let lesson = file(&folder, "lesson.toml");
    for (cycles, is_false) in [(3, false), (5, true)] {
        let text = format!(
            "format = 'cyclescope-lesson'\nversion = 2\ntitle = 'Two'\nsummary = 'Count.'\n[[step]]\n\
             title = 'Count'\ntext = 'There are {cycles} cycles.'\nholds = ['cycles = {cycles}']\n\
             scene.polynomial = {{ formula = 'z^2 - 1', period = 2, find = 'all' }}"
        );
        fs::write(&lesson, text).unwrap();
        let (status, html, error) = run(&["render", &lesson, "--html", "/dev/stdout", "--size", "300x200"]);
        assert_eq!((status, html.contains("do not apply")), (0, is_false), "{error}");
    }
}
