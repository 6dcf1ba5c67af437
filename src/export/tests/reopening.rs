//! A picture holds its scene, and opens as it.

use super::*;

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
