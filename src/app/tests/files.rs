use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::{
    DroppedFile, Event, Key, Modifiers, OutputCommand, RawInput, Role, ViewportCommand, ViewportEvent,
    ViewportId,
};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use super::parameters::{certified_value, choose};
use super::{Window, click, press, retype, settle, settled, shows, wait_until};
use crate::app::App;
use crate::app::files::Library;
use crate::lesson::Document;
use crate::scene::{PictureSize, Planes, Scene, Style};

/// A window that keeps its files, and its state between runs, in `folder`.
pub fn started(folder: &Path, file: Option<PathBuf>) -> Window {
    let library = Some(Library { folder: folder.join("data") });
    let document = file.map(|file| Document::open(&file).unwrap());
    let mut window = Harness::builder()
        .with_size([1280.0, 720.0])
        .build_eframe(|creation| App::resume(&creation.egui_ctx, library, document));
    window.state_mut().files.folder = folder.to_owned();
    window.state_mut().desk.scene.figure.size = PictureSize::clamped([320, 180]);
    settle(&mut window);
    window
}

fn command(window: &mut Window, modifiers: Modifiers, key: Key) {
    window.key_press_modifiers(Modifiers::COMMAND | modifiers, key);
    settle(window);
}

#[derive(Debug)]
struct Dropped(PathBuf);

impl DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        fs::read(&self.0).map_err(|error| error.to_string())
    }
}

pub fn drop_file(window: &mut Window, path: PathBuf) {
    window.input_mut().dropped_files.push(Arc::new(Dropped(path)));
    settle(window);
}

#[test]
fn an_exported_png_brings_its_scene_back() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = started(folder.path(), None);
    choose(&mut window, -0.5, 0.56);
    command(&mut window, Modifiers::NONE, Key::S);
    for label in ["Both", "Light", "Export…"] {
        click(&mut window, label);
    }
    retype(&mut window, "File path", "five");
    let path = folder.path().join("five.png");
    let scene = Scene::open(&path).unwrap();
    assert!(shows(&window, "Wrote") && (scene.figure.planes, scene.style) == (Planes::Both, Style::Light));
    assert_eq!(window.state().desk.scene.style, Style::Dark, "printing in light leaves the window dark");

    choose(&mut window, 0.0, 0.0);
    drop_file(&mut window, path);
    assert_eq!(certified_value(&window), "-0.5 + 0.56i");
}

#[test]
fn cycles_export_as_csv_and_json_and_replacing_takes_a_click() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = started(folder.path(), None);
    for (format, name, expected) in
        [("CSV", "cycles.csv", "attracting"), ("JSON", "cycles.json", "cyclescope-report")]
    {
        let path = folder.path().join(name);
        fs::write(&path, "old").unwrap();
        command(&mut window, Modifiers::NONE, Key::S);
        click(&mut window, format);
        click(&mut window, "Export…");
        retype(&mut window, "File path", name);
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        click(&mut window, "Replace");
        assert!(fs::read_to_string(&path).unwrap().contains(expected));
    }
}

/// Opens the export dialog and asks for a file, without waiting for what is being written.
fn begin_export(window: &mut Window) {
    window.key_press_modifiers(Modifiers::COMMAND, Key::S);
    wait_until(window, |_| true);
    window.get_by_label("Export…").click();
    wait_until(window, |app| app.files.is_ready_for_a_name());
}

fn save(window: &mut Window) {
    window.get_by_label("Save").click();
    wait_until(window, |_| true);
}

/// A window that has begun an export, which will not end unless it is cancelled.
fn exporting(folder: &Path) -> Window {
    let mut window = started(folder, None);
    window.state_mut().desk.scene.figure.size = PictureSize::clamped([16_384; 2]);
    begin_export(&mut window);
    save(&mut window);
    assert!(shows(&window, "Writing douady-rabbit.png"));
    window
}

/// One turn of a window that is covered or minimised, and what it asks of the desktop.
fn hidden_turn(window: &mut Window, events: Vec<ViewportEvent>) -> Vec<ViewportCommand> {
    let mut input = RawInput::default();
    input.viewports.entry(ViewportId::ROOT).or_default().events = events;
    let ctx = window.ctx.clone();
    let logic = |ctx: &_| eframe::App::logic(window.state_mut(), ctx, &mut eframe::Frame::_new_kittest());
    ctx.run_logic(&input, logic).viewport_commands.into_values().flatten().collect()
}

#[test]
fn a_hidden_window_closes_only_when_its_export_has_ended() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = exporting(folder.path());
    assert_eq!(hidden_turn(&mut window, vec![ViewportEvent::Close]), [ViewportCommand::CancelClose]);
    assert_eq!(hidden_turn(&mut window, Vec::new()), []);
    window.state().files.writings.cancel_all();
    let mut turns = std::iter::repeat_with(|| hidden_turn(&mut window, Vec::new()));
    assert_eq!(turns.find(|commands| !commands.is_empty()).unwrap(), [ViewportCommand::Close]);
}

#[test]
fn a_file_that_is_being_written_is_neither_offered_nor_written_again() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = exporting(folder.path());
    begin_export(&mut window);
    let field = window.get_by_role_and_label(Role::TextInput, "File path");
    assert!(field.value().unwrap().ends_with("douady-rabbit-2.png"));
    window.event(Event::Text("./douady-rabbit".into()));
    wait_until(&mut window, |app| app.files.is_ready_for_a_name());
    save(&mut window);
    assert!(shows(&window, "would be written twice"));
    click(&mut window, "Cancel writing");
}

#[test]
fn a_large_export_runs_behind_the_window_and_can_be_cancelled() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = exporting(folder.path());
    click(&mut window, "Cancel writing");
    assert!(shows(&window, "Cancelled"));
    assert!(fs::read_dir(&folder).unwrap().all(|entry| entry.unwrap().file_name() == "data"));
}

#[test]
fn an_export_whose_search_has_begun_again_says_that_it_wrote_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = settled(Scene::default());
    let ctx = window.ctx.clone();
    let App { desk, files, .. } = window.state_mut();
    files.export.begin(desk.scene.clone());
    desk.open(Scene::default());
    let outcome = files.export.start(&ctx, folder.path().join("late.png"), desk, &mut files.writings);
    assert!(outcome.unwrap_err().starts_with("Nothing was exported"));
}

#[test]
fn an_export_never_joins_one_parameters_picture_to_anothers_proof() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = started(folder.path(), None);
    command(&mut window, Modifiers::NONE, Key::S);
    click(&mut window, "Export…");
    window.state_mut().desk.set_parameter("-1".into());
    settle(&mut window);
    retype(&mut window, "File path", "late");
    assert!(shows(&window, "Nothing was exported") && !folder.path().join("late.png").exists());

    command(&mut window, Modifiers::NONE, Key::S);
    window.state_mut().desk.set_parameter("0".into());
    settle(&mut window);
    click(&mut window, "Export…");
    retype(&mut window, "File path", "late");
    assert_eq!(Scene::open(&folder.path().join("late.png")).unwrap().parameter_text(), Some("0"));
}

#[test]
fn a_scene_is_saved_and_opened_and_a_damaged_one_changes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = started(folder.path(), None);
    command(&mut window, Modifiers::SHIFT, Key::S);
    retype(&mut window, "File path", "nowhere/mine");
    assert!(shows(&window, "no such folder"));
    retype(&mut window, "File path", "mine");
    choose(&mut window, -1.0, 0.0);

    let text = fs::read_to_string(folder.path().join("mine.toml")).unwrap();
    fs::write(folder.path().join("newer.toml"), text.replace("version = 1", "version = 9")).unwrap();
    drop_file(&mut window, folder.path().join("newer.toml"));
    assert!(shows(&window, "newer.toml: this has version 9") && certified_value(&window) == "-1");

    command(&mut window, Modifiers::NONE, Key::O);
    window.get_by_label_contains("mine.toml").click();
    settle(&mut window);
    click(&mut window, "Open");
    assert_eq!(certified_value(&window), "-0.12 + 0.75i");
}

#[test]
fn the_last_scene_and_the_bookmarks_outlive_the_window() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = started(folder.path(), None);
    choose(&mut window, -1.0, 0.0);
    command(&mut window, Modifiers::NONE, Key::D);
    retype(&mut window, "Bookmark name", "../Two");
    choose(&mut window, -0.5, 0.56);
    press(&mut window, Key::T);
    eframe::App::on_exit(window.state_mut(), None);

    let mut window = started(folder.path(), None);
    assert_eq!((certified_value(&window), window.state().desk.scene.style), ("-0.5 + 0.56i", Style::Light));
    let file = folder.path().join("data/bookmarks/two.toml");
    for (label, exists) in [("Remove ../Two", false), ("Put back ../Two", true), ("../Two", true)] {
        click(&mut window, "Bookmarks");
        click(&mut window, label);
        assert_eq!(file.exists(), exists);
    }
    assert_eq!(certified_value(&window), "-1");
}

#[test]
fn a_damaged_last_scene_is_reported_and_set_aside() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("data")).unwrap();
    fs::write(folder.path().join("data/last.toml"), "format = ").unwrap();
    let window = started(folder.path(), None);
    assert!(shows(&window, "was not restored") && certified_value(&window) == "-0.12 + 0.75i");
    assert_eq!(fs::read_to_string(folder.path().join("data/unreadable.toml")).unwrap(), "format = ");
}

#[test]
fn the_state_is_copied_as_a_command_line() {
    let mut window = settled(Scene::default());
    window.input_mut().events.push(Event::Key {
        key: Key::K,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers: Modifiers::COMMAND,
    });
    window.step();
    let expected = OutputCommand::CopyText(Scene::default().command_line());
    assert!(window.output().platform_output.commands.contains(&expected));
}
