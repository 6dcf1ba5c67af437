use std::{fs, io};

use num_complex::Complex64;

use crate::cycles::{Method, Period};
use crate::scene::{Layer, PictureSize, PlaneName, Planes, Scene, Style, View, presets, write_atomically};

const SAMPLE: &str = include_str!("../../../tests/samples/scene-v1.toml");

fn open(bytes: impl AsRef<[u8]>) -> Result<Scene, String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    Scene::open(file.path()).map_err(|error| error.to_string())
}

#[test]
fn version_one_opens() {
    let scene = open(SAMPLE).unwrap();
    let request = scene.request().unwrap();
    assert_eq!((request.period, request.method), (Period::Fixed(2), Method::Poster));
    assert!(request.tests.escape && !request.tests.derivative);
    assert_eq!(scene.parameter(), Some(Complex64::new(0.19, 0.43)));
    assert_eq!(scene.view, Some(View::new(Complex64::new(0.125, -0.25), 1.5)));
    assert_eq!(
        (scene.style, scene.figure.planes, scene.figure.size.sides()),
        (Style::Light, Planes::Both, [640, 360])
    );
    assert!(scene.layers.shows(Layer::Critical) && !scene.layers.shows(Layer::Arrows));
}

#[test]
fn saving_loses_nothing() {
    let mut awkward = open(SAMPLE).unwrap();
    awkward.title = "\"quoted\" \\ and\nbroken".into();
    awkward.view = Some(View::new(Complex64::new(0.1 + 0.2, -1.0 / 3.0), 1e-13 / 7.0));
    for scene in presets().iter().chain([&awkward]) {
        assert_eq!(&open(scene.to_toml()).unwrap(), scene);
    }
}

#[test]
fn windows_editors_save_the_same_scene() {
    let crlf = SAMPLE.replace('\n', "\r\n");
    let marked = format!("\u{feff}{crlf}");
    for text in [&crlf, &marked] {
        let wide = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
        for bytes in [text.clone().into_bytes(), wide(u16::to_le_bytes), wide(u16::to_be_bytes)] {
            assert_eq!(open(bytes), Ok(open(SAMPLE).unwrap()));
        }
    }
}

#[test]
fn choices_are_read_in_any_letter_case() {
    let mut text = SAMPLE.to_owned();
    for word in ["cyclescope-scene", "light", "backdrop", "all", "poster", "both", "640x360"] {
        text = text.replace(&format!("\"{word}\""), &format!("\"{}\"", word.to_uppercase()));
    }
    assert_eq!(open(text).unwrap(), open(SAMPLE).unwrap());
    let followed = open(SAMPLE.replace("period = 2", "period = 'Auto'")).unwrap();
    assert_eq!(followed.request().unwrap().period, Period::Auto);

    let map = "format = 'cyclescope-scene'\nversion = 1\n[map]\nformula = 'x^2 - 2'\nbox = 'x=0..2'\n\
               find = 'Roots'\nmethod = 'KRAWCZYK'";
    assert_eq!(open(map).unwrap(), open(map.to_lowercase()).unwrap());
}

#[test]
fn numbers_may_be_quoted() {
    let mut text = SAMPLE.replace("[0.25, -0.5]", "['0.25', '-0.5']").replace("[0.0, 0.5]", "['0', 0.5]");
    for key in ["version", "iterations", "period", "lambda", "radius", "selected", "time"] {
        let line = SAMPLE.lines().find(|line| line.starts_with(key)).unwrap();
        text = text.replace(line, &format!("{}\"", line.replace("= ", "= \"")));
    }
    assert_eq!(open(text).unwrap(), open(SAMPLE).unwrap());
}

#[test]
fn a_scene_may_be_pasted_from_a_web_page() {
    for space in ["\u{a0}", "\u{202f}", "\u{3000}", " \u{200b}"] {
        let text =
            SAMPLE.replace(" = ", &format!("{space}={space}")).replace('\n', &format!("{space}\n{space}"));
        assert_eq!(open(format!("```toml\n{text}```\n")).unwrap(), open(SAMPLE).unwrap());
        assert!(open(text.replace("period", "perod")).unwrap_err().starts_with("line 12:"));
    }
}

#[test]
fn text_is_never_tidied() {
    for title in ["No\u{a0}Break # \u{a0}", "12", "```"] {
        for quote in ["\"", "'", "\"\"\"", "'''"] {
            let text =
                SAMPLE.replace(" \"Every field\"", &format!("\u{a0}{quote}{title}{quote} # it's\u{a0}"));
            assert_eq!(open(text).unwrap().title, title);
        }
    }
    let named_like_keys = Scene::typed("z^2 + phase + time", &[("phase", "1/2 + I"), ("time", "3")]);
    assert_eq!(Scene::from_toml(&named_like_keys.to_toml()).unwrap(), named_like_keys);
}

#[test]
fn unquoted_numbers_keep_every_digit() {
    let scene = open(SAMPLE.replace("\"1/3\"", "0.25000000000000000000001").replace("\"1e-20\"", "1e-400"));
    let request = scene.unwrap().request().unwrap().clone();
    assert_eq!((&*request.parameters[0].1, &*request.tolerance), ("0.25000000000000000000001", "1e-400"));
}

#[test]
fn faults_are_named() {
    for (from, to, expected) in [
        ("version = 1", "version = 2\nshiny = true", "version 2, from a newer Cyclescope"),
        ("version = 1", "version = '2'", "version 2, from a newer Cyclescope"),
        ("radius = 1.5", "radius = '1,5'", "line 28: invalid type: string \"1,5\""),
        ("iterations = 300", "iterations = 3\u{a0}00", "line 7"),
        ("version = 1", "", "needs the line version = 1"),
        ("cyclescope-scene", "other", "needs the line format = \"cyclescope-scene\""),
        ("period = 2", "perod = 2", "line 12: unknown field `perod`"),
        ("period = 2", "period = -2", "line 12: the period must be a positive whole number"),
        ("period = 2", "period = 0", "the period must be at least 1"),
        ("period = 2", "period = ", "line 12"),
        ("radius = 1.5", "radius = nan", "radius"),
        ("\"axes\"", "\"axis\"", "line 6: there is no layer `axis`"),
        ("640x360", "640x99999", "from 1 to 16384"),
        ("iterations = 300", "iterations = 0", "`iterations` must be"),
        ("\"1/3\"", "\"1/\"", "the value of a"),
        ("varying = \"λ\"", "varying = \"q\"", "no parameter `q`"),
    ] {
        let message = open(SAMPLE.replace(from, to)).unwrap_err();
        assert!(message.contains(expected), "{to}: {message}");
    }
    assert!(open(b"format = 1\ntitle = \"caf\xe9\"").unwrap_err().contains("line 2 is not valid Unicode"));
    assert_eq!(open("\n").unwrap_err(), "this file is empty");
    assert!(open(b"RIFF\0\0\0\0WEBP").unwrap_err().contains("neither a scene nor a PNG"));
    assert!(open(b"\x89PNG\r\n\x1a\n\0\0").unwrap_err().contains("PNG is damaged"));
}

#[test]
fn every_layer_has_a_place_of_its_own() {
    assert!(Layer::all().map(Layer::index).eq(0..Layer::COUNT));
}

#[test]
fn sizes_are_checked() {
    assert_eq!("16384 × 1".parse::<PictureSize>().map(PictureSize::sides), Ok([16_384, 1]));
    for bad in ["", "100", "0x5", "5x-5", "16385x5", "99999999999x1", "1x2x3"] {
        assert!(bad.parse::<PictureSize>().is_err(), "{bad}");
    }
}

#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("scene.toml");
    Scene::default().save(&path).unwrap();
    let failure = write_atomically(&path, |out| {
        out.write_all(&[0; 100_000])?;
        Err(io::Error::other("disk full"))
    });
    assert!(failure.is_err());
    assert_eq!(Scene::open(&path).unwrap(), Scene::default());
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn saving_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let [file, link] = ["file", "link"].map(|name| folder.path().join(name));
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    Scene::default().save(&link).unwrap();
    assert!(link.is_symlink() && Scene::open(&file).is_ok());
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
}

#[cfg(unix)]
#[test]
fn saving_follows_a_dangling_link_and_refuses_a_loop() {
    use std::os::unix::fs::symlink;
    let folder = tempfile::tempdir().unwrap();
    let at = |name| folder.path().join(name);
    fs::create_dir(at("inner")).unwrap();
    for (target, link) in [("inner/second", "first"), ("../new", "inner/second"), ("loop", "loop")] {
        symlink(target, at(link)).unwrap();
    }
    Scene::default().save(&at("first")).unwrap();
    assert!(at("first").is_symlink() && at("inner/second").is_symlink() && Scene::open(&at("new")).is_ok());
    assert!(Scene::default().save(&at("loop")).is_err() && at("loop").is_symlink());
    assert!(Scene::default().save(&at("folder/")).is_err() && !at("folder").exists());
}

#[cfg(unix)]
#[test]
fn a_shell_reads_the_command_line_back_as_the_same_words() {
    let scene = Scene::typed("λ z^2 * (1 - z) + 'c' $HOME \"", &[("λ", "-1 + i")]);
    let script = format!("cyclescope() {{ printf '%s\\n' \"$@\"; }}; {}", scene.command_line());
    let output = std::process::Command::new("sh").args(["-c", &script]).output().unwrap();
    assert_eq!(
        String::from_utf8(output.stdout).unwrap().lines().collect::<Vec<_>>(),
        scene.subject.study().arguments()
    );
}

#[test]
fn the_parameter_to_vary_may_have_any_spelling() {
    let scene = open(SAMPLE.replace("varying = \"λ\"", "varying = \"lambda\"")).unwrap();
    assert_eq!((scene.varying.as_deref(), scene.varied().as_deref()), (Some("lambda"), Some("λ")));
}

#[test]
fn a_scene_whose_formula_is_ambiguous_opens_to_be_mended() {
    let scene = Scene::typed("z(2)z + c", &[("c", "0.1")]);
    assert!(scene.check().unwrap_err().is_ambiguous);
    assert_eq!(open(scene.to_toml()).unwrap(), scene);
}

#[test]
fn the_samples_of_the_parameter_studies_open_and_come_back_whole() {
    for text in [
        include_str!("../../../tests/samples/scene-centres-v1.toml"),
        include_str!("../../../tests/samples/scene-cells-v1.toml"),
    ] {
        let scene = Scene::from_toml(text).unwrap();
        assert!(
            scene.check().is_ok()
                && scene.is_proved(PlaneName::Parameter)
                && scene.figure.planes == Planes::Parameter
        );
        assert!(scene.companion().unwrap().check().is_ok());
        assert_eq!(Scene::from_toml(&scene.to_toml()).unwrap(), scene);
    }
}

#[test]
fn the_sample_with_rays_comes_back_whole_and_its_faults_are_named() {
    let text = include_str!("../../../tests/samples/scene-rays-v1.toml");
    let scene = open(text).unwrap();
    assert_eq!((scene.rays.angles[1].to_string(), scene.critical), ("1/3".to_owned(), Some(2)));
    assert_eq!(Scene::from_toml(&scene.to_toml()).unwrap(), scene);
    for (good, bad, cause) in [
        ("1/8", "1/0", "not an angle"),
        ("critical = 2", "critical = 3", "2 free critical points"),
        ("1.5, 0.5", "nan, 0.5", "finite"),
    ] {
        assert!(open(text.replace(good, bad)).unwrap_err().to_string().contains(cause), "{bad}");
    }
}

#[test]
fn the_numbers_of_parameter_space_may_be_quoted_or_not() {
    let open =
        |body: &str| Scene::from_toml(&format!("format = 'cyclescope-scene'\nversion = 1\n{body}")).unwrap();
    for body in [
        "centres = { formula = 'z^2 + c', vary = 'c', period = <2>, preperiod = <2>, critical = <0> }",
        "cells = { formula = 'z^2 + c', vary = 'c', resolution = <0.01> }\nparameter_plane = { critical = <1>, value = <0.25> }",
    ] {
        assert_eq!(open(&body.replace(['<', '>'], "")), open(&body.replace(['<', '>'], "\"")));
    }
}
