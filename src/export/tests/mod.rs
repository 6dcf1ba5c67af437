mod lessons;
mod reopening;

use std::fs;
use std::io::Cursor;

use base64::prelude::{BASE64_STANDARD, Engine};
use num_complex::Complex64;

use super::*;
use crate::cycles::{Find, Period, Request};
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
