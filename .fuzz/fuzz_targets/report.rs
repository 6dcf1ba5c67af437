//! `verify` answers any file, and obeys a stop.
#![no_main]

use std::time::Duration;

use cyclescope::Control;
use cyclescope::internals::report::{text, verify};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(text) = text::decode(bytes.to_vec()) {
        let _ = verify::verify(&text, &Control::new().with_time_limit(Duration::from_millis(100)));
    }
});
