//! Leaving no draft behind when the program is ended from outside.

use super::Failure;

/// From now on, a signal that would end the program first removes the drafts. Call it once.
/// A signal that is already handled, or is ignored as under `nohup`, stays so.
pub fn watch() -> Result<(), Failure> {
    #[cfg(unix)]
    unix::watch().map_err(|error| Failure::failed(format!("could not watch for signals: {error}")))?;
    Ok(())
}

#[cfg(unix)]
mod unix {
    use std::{io, ptr, thread};

    use libc::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ, c_int};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    use crate::scene::discard_drafts;

    const FATAL: [c_int; 6] = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ];

    pub fn watch() -> io::Result<()> {
        let mut signals = Signals::new(FATAL.into_iter().filter(|&signal| has_default_action(signal)))?;
        thread::Builder::new().spawn(move || {
            if let Some(signal) = signals.forever().next() {
                discard_drafts();
                // It fails only for a signal that it does not know.
                let _ = emulate_default_handler(signal);
            }
        })?;
        // Xlib calls `exit` itself when the display goes away.
        // SAFETY: the function lives as long as the program, and neither unwinds nor calls `exit`.
        unsafe { libc::atexit(at_exit) };
        Ok(())
    }

    extern "C" fn at_exit() {
        discard_drafts();
    }

    fn has_default_action(signal: c_int) -> bool {
        // SAFETY: zeros are a valid `sigaction`, and with no new action the call only fills in the old one.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, ptr::null(), &mut action) == 0 && action.sa_sigaction == libc::SIG_DFL
        }
    }
}
