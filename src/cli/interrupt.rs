//! Ctrl-C.

use std::sync::Mutex;

use super::Failure;
use crate::lock::locked;
use crate::scene::discard_drafts;
use crate::search::Control;

/// The status with which shells report a Ctrl-C.
const INTERRUPTED: i32 = 130;

/// What Ctrl-C does.
enum Response {
    /// Ends a search, whose partial answer is then printed.
    Stop(Control),
    /// Ends the program with this complaint.
    Fail(String),
    Quit,
}

/// `None` until the handler is installed.
static RESPONSE: Mutex<Option<Response>> = Mutex::new(None);

/// A handle for the next stage of the work, which Ctrl-C stops. Once it is stopped, Ctrl-C ends the program.
pub fn interruptible() -> Result<Control, Failure> {
    let control = Control::new();
    respond_with(Response::Stop(control.clone()))?;
    Ok(control)
}

/// Runs work that is of no use unless it is finished. Ctrl-C ends the program at once, with `complaint`,
/// even if the work is waiting for a pipe.
pub fn abandonable<T>(complaint: String, work: impl FnOnce() -> T) -> Result<T, Failure> {
    respond_with(Response::Fail(complaint))?;
    let result = work();
    respond_with(Response::Quit)?;
    Ok(result)
}

fn respond_with(response: Response) -> Result<(), Failure> {
    if locked(&RESPONSE).replace(response).is_none() {
        ctrlc::set_handler(respond)
            .map_err(|error| Failure::failed(format!("could not watch for Ctrl-C: {error}")))?;
    }
    Ok(())
}

fn respond() {
    // The lock is held to the end, so that the work cannot pass on to its next stage meanwhile.
    let response = locked(&RESPONSE);
    if let Some(Response::Stop(search)) = &*response
        && search.halted().is_none()
    {
        return search.stop();
    }
    discard_drafts();
    std::process::exit(match &*response {
        Some(Response::Fail(complaint)) => Failure::failed(complaint).announce() as i32,
        _ => INTERRUPTED,
    });
}
