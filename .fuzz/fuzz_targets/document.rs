//! Any file is opened as a scene or a lesson, or refused. A scene that opens can be saved and opened again.
#![no_main]

use std::io::Cursor;

use cyclescope::internals::lesson::Document;
use cyclescope::internals::scene::Scene;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(Document::Scene(scene)) = Document::read(Cursor::new(bytes)) {
        let saved = scene.to_toml();
        assert_eq!(Scene::from_toml(&saved).expect("a saved scene opens").to_toml(), saved);
    }
});
