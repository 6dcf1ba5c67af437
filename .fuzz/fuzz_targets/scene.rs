//! Any file is opened as a scene or refused, and a scene that opens can be saved and opened again.
#![no_main]

use cyclescope::internals::scene::{Scene, read_text};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(scene) = read_text(bytes).and_then(|text| Scene::from_toml(&text))
        && scene.check().is_ok()
    {
        let saved = scene.to_toml();
        assert_eq!(Scene::from_toml(&saved).expect("a saved scene opens").to_toml(), saved);
    }
});
