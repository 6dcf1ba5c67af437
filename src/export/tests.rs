use std::fs;
use std::io::Cursor;

use base64::prelude::{BASE64_STANDARD, Engine};
use num_complex::Complex64;

use super::*;
use crate::cycles::{Find, Period, Request};
use crate::lesson::{LessonStep, course};
use crate::picture::{Colour, Marker, Overlay, Palette, Shape};
use crate::scene::{Layer, Layers, Moment, PictureSize, Planes, Style, Subject, View, Viewport, text_of};
use crate::search::{Class, Control};

fn sized(mut scene: Scene, size: [u32; 2]) -> Scene {
    scene.figure.size = PictureSize::clamped(size);
    scene
}

/// The basilica's cycle 0, -1 on plain paper, with 200 pixels a unit at 800×600.
fn bare_basilica(size: [u32; 2]) -> Scene {
    let mut scene = sized(Scene::typed("z^2 - 1", &[]), size);
    scene.view = Some(View::new(Complex64::new(-0.25, 0.5), 1.5));
    scene.layers = [Layer::Cycles].into_iter().collect();
    scene.figure.caption = false;
    scene.figure.legend = false;
    scene
}

fn findings(scene: &Scene) -> Findings {
    Findings::of(scene, &Control::new()).unwrap()
}

fn drawn(scene: &Scene) -> Vec<[u8; 4]> {
    pixels(scene, &findings(scene), &Task::default()).unwrap().as_chunks().0.to_vec()
}

fn exported(scene: &Scene, format: FileFormat) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("figure");
    export(scene, &findings(scene), format, &path, &Task::default()).unwrap();
    fs::read(path).unwrap()
}

fn decoded(file: &[u8]) -> Vec<[u8; 4]> {
    let mut reader = ::png::Decoder::new(Cursor::new(file)).read_info().unwrap();
    let mut rgb = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut rgb).unwrap();
    rgb.as_chunks().0.iter().map(|&[r, g, b]| [r, g, b, 255]).collect()
}

#[test]
fn markers_fall_on_the_right_pixels_and_scale_with_the_size() {
    let Colour { r, g, b, a } = Palette::of(Style::Dark).attracting;
    let mut areas = Vec::new();
    for factor in [1, 3] {
        let width = 800 * factor;
        let pixels = drawn(&bare_basilica([width, 600 * factor]));
        let marked = (0..)
            .zip(pixels)
            .filter(|(_, pixel)| *pixel == [r, g, b, a])
            .map(|(k, _)| [k % width, k / width]);
        let (left, right): (Vec<_>, Vec<_>) = marked.partition(|[x, _]| *x < 350 * factor);
        for (spot, expected) in [(&left, [250.0, 400.0]), (&right, [450.0, 400.0])] {
            let mean = |axis: usize| {
                spot.iter().map(|at| f64::from(at[axis]) + 0.5).sum::<f64>() / spot.len() as f64
            };
            assert!(
                (0..2).all(|axis| (mean(axis) - expected[axis] * f64::from(factor)).abs() < 0.3),
                "{spot:?}"
            );
        }
        areas.push(left.len() as f64);
    }
    assert!((8.0..13.0).contains(&(areas[1] / areas[0])), "{areas:?}");
}

#[test]
fn two_sizes_frame_the_same_region() {
    let mut scene = Scene::default();
    scene.figure.planes = Planes::Both;
    // The mean green of each cell of a 32×18 grid.
    let cells = |scene: &Scene, side: usize| {
        let mut sums = vec![0.0; 32 * 18];
        for (k, pixel) in
            drawn(&sized(scene.clone(), [32 * side as u32, 18 * side as u32])).iter().enumerate()
        {
            sums[k / (32 * side * side) * 32 + k % (32 * side) / side] +=
                f64::from(pixel[1]) / (side * side) as f64;
        }
        sums
    };
    let gap =
        |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| (a - b).abs()).sum::<f64>() / a.len() as f64;
    let small = cells(&scene, 25);
    let large = cells(&scene, 50);
    let view = scene.framing();
    scene.view = Some(View { radius: 1.05 * view.radius, ..view });
    let alike = gap(&small, &large);
    let unlike = gap(&small, &cells(&scene, 25));
    assert!(alike < 1.2 && alike < 0.7 * unlike, "{alike} against {unlike} for a view 5% wider");
}

#[test]
fn a_png_holds_the_scene_that_redraws_it() {
    let mut scene =
        sized(Scene::typed("z^3 + a*z + λ", &[("λ", "0.19 + 0.43i"), ("a", "-0.21 + 0.64i")]), [301, 407]);
    scene.style = Style::Light;
    scene.orbit = Some(Complex64::new(0.1, 0.2));
    scene.figure.planes = Planes::Both;
    scene.timeline.cue(Some(Moment { time: 0.3, depth_first: true }));
    let file = tempfile::NamedTempFile::new().unwrap();
    let first = exported(&scene, FileFormat::Png);
    fs::write(&file, &first).unwrap();
    assert!(exported(&Scene::open(file.path()).unwrap(), FileFormat::Png) == first);
    assert!(decoded(&first) == drawn(&scene));
}

#[test]
fn a_png_of_version_one_opens_and_a_foreign_one_says_so() {
    let sample =
        Scene::open(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/export-v1.png")).unwrap();
    assert_eq!(sample.parameter(), Some(Complex64::new(-0.12, 0.75)));
    let mut foreign = tempfile::NamedTempFile::new().unwrap();
    raster::write_png(&mut foreign, RgbaImage::new(1, 1)).unwrap();
    assert!(Scene::open(foreign.path()).unwrap_err().to_string().contains("holds no scene"));
}

fn reopened(file: &[u8]) -> Result<Scene, String> {
    let scene = text_of(Cursor::new(file)).and_then(|text| Scene::from_toml(&text));
    scene.map_err(|error| error.to_string())
}

#[test]
fn an_svg_and_a_gif_hold_the_scene_that_redraws_them() {
    let mut scene = sized(Scene::typed("z^2 + λ", &[("λ", "-1")]), [64, 48]);
    // Markup, and more than one block of a GIF.
    scene.note = "a < b &amp; </metadata>\t]]> \"λ\"\n".repeat(20);
    for format in [FileFormat::Svg, FileFormat::Gif] {
        let file = exported(&scene, format);
        let again = reopened(&file).unwrap();
        assert_eq!(again.to_toml(), scene.to_toml());
        assert!(exported(&again, format) == file);
        assert!(reopened(&file[..600]).unwrap_err().ends_with("is damaged: it is cut short"));
    }
}

#[test]
fn an_svg_and_a_gif_of_version_one_open() {
    for name in ["export-v1.svg", "export-v1.gif"] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples").join(name);
        assert_eq!(Scene::open(&path).unwrap().parameter(), Some(Complex64::new(-0.12, 0.75)));
    }
}

#[test]
fn an_editor_may_move_and_escape_the_scene_of_an_svg() {
    let scene = Scene::typed("z^2 + λ", &[("λ", "-1")]);
    let text = scene.to_toml().replace('"', "&quot;").replace('λ', "&#x3bb;").replace('^', "&#94;");
    let file = format!(
        "\u{feff}<?xml version='1.0'?>\n<!-- Edited -->\n<svg><image href='{}'/><metadata id='other'/>\n\
         <metadata\n id='cyclescope-scene'>{text}</metadata></svg>",
        "A".repeat(17 << 20)
    );
    assert_eq!(reopened(file.replace('\n', "\r\n").as_bytes()), Ok(scene));
}

#[test]
fn a_foreign_or_damaged_svg_or_gif_says_so() {
    let gif_with = |comment: &[u8]| {
        let mut encoder = gif::Encoder::new(Vec::new(), 1, 1, &[0; 12]).unwrap();
        encoder.write_frame(&gif::Frame::from_palette_pixels(1, 1, [0], [0; 6], None)).unwrap();
        encoder.write_raw_extension(gif::Extension::Comment.into(), &[comment]).unwrap();
        encoder.into_inner().unwrap()
    };
    let svg_with =
        |text: &str| format!("<svg><metadata id='cyclescope-scene'>{text}</metadata></svg>").into();
    let huge = " ".repeat(17 << 20);
    assert!(reopened(&gif_with(Scene::default().to_toml().as_bytes())).is_ok());
    for (file, cause) in [
        (gif_with(b"Made elsewhere"), "this GIF holds no scene"),
        (gif_with(huge.as_bytes()), "too large"),
        (b"GIF89a\0\0\0\0\0\0\0?".to_vec(), "no known kind"),
        (b"<svg><rect/></svg>".to_vec(), "this SVG holds no scene"),
        (svg_with(&huge), "too large"),
        (svg_with("&nothing;"), "names no character"),
        (b"<!DOCTYPE html><html><svg></svg></html>".to_vec(), "neither a scene nor"),
    ] {
        let message = reopened(&file).unwrap_err();
        assert!(message.contains(cause), "{cause}: {message}");
    }
}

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

#[test]
fn bands_and_tiles_leave_no_seams() {
    let mut scene = bare_basilica([16_384, 300]);
    scene.layers = [Layer::Axes].into_iter().collect();
    scene.view = Some(View::new(Complex64::ZERO, 1.0));
    let pixels = decoded(&exported(&scene, FileFormat::Png));
    let row = &pixels[149 * 16_384..150 * 16_384];
    assert!(
        row[200..8000].iter().chain(&row[8400..]).all(|pixel| *pixel == row[200]) && row[200] != pixels[200]
    );
    assert!((100..145).all(|y| pixels[y * 16_384 + 8192] == pixels[100 * 16_384 + 8192]));
}

#[test]
fn any_shape_can_be_drawn() {
    for planes in [Planes::Dynamical, Planes::Parameter, Planes::Both] {
        for size in [[1, 1], [2, 1], [1, 900], [3000, 2], [17, 13]] {
            let mut scene = sized(Scene::default(), size);
            scene.figure.planes = planes;
            let pixels = drawn(&scene);
            assert!(pixels.len() as u32 == size[0] * size[1] && pixels.iter().all(|pixel| pixel[3] == 255));
        }
    }
}

#[test]
fn svg_keeps_vectors_and_keeps_text_as_text() {
    let mut scene = sized(Scene::default(), [320, 240]);
    scene.title = "</text><b> & \u{1}".into();
    let svg = String::from_utf8(exported(&scene, FileFormat::Svg)).unwrap();
    assert!(svg.contains("&lt;/text&gt;&lt;b&gt; &amp;") && !svg.contains("<b>") && !svg.contains('\u{1}'));
    assert!(svg.contains("z² + c with c = −0.12 + 0.75i") && svg.contains("Proved") && svg.contains("1e-12"));
    // Three points, and one in the legend.
    assert_eq!((svg.matches("<circle").count(), svg.matches("<image").count()), (4, 1));
    assert!(svg.matches("<rect x=").count() > 100 && svg.ends_with("</svg>\n"));
}

#[test]
fn a_large_svg_holds_its_backdrop_in_bands_that_overlap() {
    const WIDTH: usize = 16_384;
    let mut scene = bare_basilica([WIDTH as u32, 300]);
    scene.layers = [Layer::Backdrop].into_iter().collect();
    let svg = String::from_utf8(exported(&scene, FileFormat::Svg)).unwrap();
    let whole = drawn(&scene);
    let mut covered = 0;
    for image in svg.lines().filter(|line| line.starts_with("<image")) {
        let attribute = |start| image.split_once(start).unwrap().1.split_once('"').unwrap().0;
        let pixels = decoded(&BASE64_STANDARD.decode(attribute("base64,")).unwrap());
        // Noise would take three bytes a pixel, and so four characters.
        assert!(4 * pixels.len() < 9_900_000, "{} pixels", pixels.len());
        let first = WIDTH * attribute(" y=\"").parse::<usize>().unwrap();
        assert!(first == 0 || first < covered);
        covered = first + pixels.len();
        assert!(pixels == whole[first..covered]);
    }
    assert_eq!(covered, whole.len());
}

#[test]
fn every_stage_of_a_picture_heeds_a_cancellation() {
    let scene = sized(Scene::default(), [64, 64]);
    let sheet = Layout::new(&scene, &findings(&scene), false, &Task::default()).unwrap().sheet;
    let mut rgba = vec![255; 4 * 64 * 64];
    let task = Task::default();
    let folder = tempfile::tempdir().unwrap();
    let after_the_last_byte = task.write_file(&folder.path().join("a"), |out| {
        out.write_all(b"whole")?;
        task.control.stop();
        Ok(())
    });
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    for outcome in [
        after_the_last_byte,
        sheet.panels[0].overlay(&mut rgba, 0, &task),
        sheet.panels[1].ground(0..1, &task).map(drop),
        quantise::quantise(&[[1; 4]], &[[0; 4]], &task).map(drop),
    ] {
        assert!(matches!(outcome, Err(ExportError::Cancelled)));
    }
}

#[test]
fn the_animation_moves_and_ends_on_the_still_figure() {
    let mut scene = sized(Scene::default(), [160, 120]);
    scene.figure.legend = false;
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let frames: Vec<_> = options
        .read_info(Cursor::new(exported(&scene, FileFormat::Gif)))
        .unwrap()
        .into_iter()
        .flatten()
        .collect();
    let mut shown = vec![[0u8; 4]; 160 * 120];
    let mut moving = 0;
    for frame in &frames {
        let changed = shown.iter_mut().zip(frame.buffer.as_chunks().0).filter(|(_, new)| new[3] > 0);
        moving += usize::from(changed.map(|(old, new)| *old = *new).count() > 0);
    }
    assert!(frames.len() == FRAMES && moving > FRAMES / 2, "{moving} frames move");
    let still = drawn(&scene);
    let error: usize =
        shown.as_flattened().iter().zip(still.as_flattened()).map(|(a, b)| usize::from(a.abs_diff(*b))).sum();
    assert!(error < 4 * still.len(), "{error}");

    let folder = tempfile::tempdir().unwrap();
    export(&scene, &findings(&scene), FileFormat::Frames, &folder.path().join("a.png"), &Task::default())
        .unwrap();
    assert_eq!(fs::read_dir(&folder).unwrap().count(), FRAMES);
    assert!(decoded(&fs::read(folder.path().join("a-048.png")).unwrap()) == still);
}

#[test]
fn a_cancelled_or_refused_export_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("old");
    let scene = sized(Scene::default(), [64, 64]);
    let control = Control::new();
    fs::write(&path, "old").unwrap();
    control.stop();
    for format in [
        FileFormat::Png,
        FileFormat::Svg,
        FileFormat::Gif,
        FileFormat::Frames,
        FileFormat::Jpeg,
        FileFormat::Webp,
        FileFormat::Csv,
        FileFormat::Json,
    ] {
        let outcome = export(&scene, &findings(&scene), format, &path, &Task::default().under(&control));
        assert!(matches!(outcome, Err(ExportError::Cancelled)), "{format:?}");
    }
    let attempt = |scene: &Scene| export(scene, &findings(scene), FileFormat::Gif, &path, &Task::default());
    let proved = Scene { proved: [true; 2], ..scene.clone() };
    assert!(attempt(&proved).unwrap_err().to_string().contains("no proved picture"));
    assert!(matches!(attempt(&sized(scene, [5000, 10])), Err(ExportError::TooLarge(_))));
    assert!(matches!(attempt(&Scene::typed("z/2", &[])), Err(ExportError::NothingToAnimate)));
    assert_eq!((fs::read(&path).unwrap(), fs::read_dir(&folder).unwrap().count()), (b"old".to_vec(), 1));
}

#[test]
fn what_a_stopped_search_left_is_drawn_and_named_as_unresolved() {
    let mut scene = sized(Scene::typed("z^2 + i", &[]), [200, 150]);
    let request = scene.request_mut();
    request.period = Period::Fixed(12);
    request.find = Find::All;
    let control = Control::new();
    control.stop();
    let partial = Findings::of(&scene, &control).unwrap();
    assert!(
        partial
            .answer
            .keys(scene.layers, Palette::of(scene.style))
            .iter()
            .any(|key| key.text == "Unresolved")
    );
    let draw = |layers| {
        pixels(&Scene { layers, ..scene.clone() }, &partial, &Task::default()).unwrap()[(100, 60)][0]
    };
    assert!(draw([Layer::Unresolved].into_iter().collect()) > draw(Layers::NONE) + 50);
}

#[test]
fn a_million_markers_cost_no_more_than_the_canvas() {
    let viewport = Viewport::new(View::new(Complex64::ZERO, 1.5), [300.0, 300.0], 1.0);
    let mut overlay = Overlay::new(viewport, Palette::of(Style::Dark), 1.0);
    overlay.markers(
        (0..1_000_000).map(|k| Complex64::cis(k.into())),
        Marker::Diamond,
        overlay.palette.repelling,
    );
    let rects = |shape: &Shape| if let Shape::Boxes { rects, .. } = shape { rects.len() } else { 1 };
    assert!((600..1000).contains(&overlay.shapes.iter().map(rects).sum::<usize>()));
}

#[test]
fn a_caption_gives_the_reading_and_not_what_was_pasted() {
    let scene = Scene::typed("$$f(z) = z^{2} + c$$", &[("c", "-1")]);
    assert!(findings(&scene).heading(&scene).starts_with("z ↦ z² + c with c = −1. "));
}

#[test]
fn a_caption_calls_a_picture_proved_only_if_it_is() {
    for (formula, is_proved) in [("z^2", true), ("newton(z^3 - 1)", false)] {
        let mut scene = sized(Scene::new(Subject::Cycles(Request::new(formula))), [64, 64]);
        scene.proved = [true; 2];
        let findings = findings(&scene);
        let planes = Layout::new(&scene, &findings, false, &Task::default()).unwrap().planes;
        let heading = &caption::caption(&scene, &findings, &planes)[0];
        assert_eq!(heading.contains("plane is proved"), is_proved, "{heading}");
    }
}

#[test]
fn webp_holds_the_very_pixels_and_jpeg_nearly() {
    let scene = sized(Scene::default(), [321, 203]);
    let findings = findings(&scene);
    let drawn = pixels(&scene, &findings, &Task::default()).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let mean_error = |format: FileFormat| {
        let path = folder.path().join("figure").with_extension(format.extension());
        export(&scene, &findings, format, &path, &Task::default()).unwrap();
        let read = image::open(path).unwrap().into_rgba8();
        assert_eq!(read.dimensions(), drawn.dimensions());
        read.iter().zip(drawn.iter()).map(|(a, b)| f64::from(a.abs_diff(*b))).sum::<f64>()
            / drawn.len() as f64
    };
    assert_eq!(mean_error(FileFormat::Webp), 0.0);
    assert!(mean_error(FileFormat::Jpeg) < 3.0);
    let refusal = check(&sized(scene.clone(), [8193, 10]), FileFormat::Jpeg).unwrap_err().to_string();
    assert!(refusal.contains("at most 8192 pixels"), "{refusal}");
}

#[test]
fn an_explained_box_and_a_split_view_are_drawn_and_reopen() {
    let lesson = &crate::lesson::course()[2].1[3];
    let svg_of = |scene: &Scene| {
        let mut out = Vec::new();
        let sheet = Layout::new(scene, &findings(scene), false, &Task::default()).unwrap().sheet;
        svg::write(&mut out, &sheet, "", scene, &Task::default()).unwrap();
        String::from_utf8(out).unwrap()
    };
    for (step, texts) in [(1, [">W₆<", ">X<"]), (3, [">Rectangles<", ">Discs<"])] {
        let step = &lesson.steps[step];
        let mut scene = step.scene.clone();
        scene.figure.size = "480x270".parse().unwrap();
        let scene = step.figure(scene, &findings(&step.scene), &Control::new());
        let svg = svg_of(&scene);
        assert!(texts.iter().all(|text| svg.contains(text)), "{}", step.title);
        assert_eq!(svg_of(&Scene::from_toml(&scene.to_toml()).unwrap()), svg);
    }
}
