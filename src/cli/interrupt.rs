//! Ctrl-C.

use std::sync::{Mutex, PoisonError};

use super::Failure;
use crate::search::Control;

static CURRENT: Mutex<Option<Control>> = Mutex::new(None);

/// A handle for the next stage of the work, which Ctrl-C stops. Once it is stopped, Ctrl-C ends the program.
pub fn interruptible() -> Result<Control, Failure> {
    let current = || CURRENT.lock().unwrap_or_else(PoisonError::into_inner);
    let control = Control::new();
    if current().replace(control.clone()).is_none() {
        let handler =
            ctrlc::set_handler(move || match current().as_ref().filter(|work| work.halted().is_none()) {
                Some(work) => work.stop(),
                None => std::process::exit(130),
            });
        handler.map_err(|error| Failure::failed(format!("could not watch for Ctrl-C: {error}")))?;
    }
    Ok(control)
}
