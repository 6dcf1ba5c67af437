//! The progress bar, which only a terminal sees.

use std::io::{self, IsTerminal};
use std::time::Duration;

use crossbeam_channel::RecvTimeoutError;
use indicatif::{ProgressBar, ProgressStyle};

const BAR_UNITS: u64 = 1000;
/// Work that ends sooner never shows its bar.
const BAR_INTERVAL: Duration = Duration::from_millis(150);

/// While `work` runs, shows the share done and the message that `progress` gives.
pub fn with_bar<T>(progress: impl Fn() -> (f64, String) + Sync, work: impl FnOnce() -> T) -> T {
    let (working, ended) = crossbeam_channel::bounded::<()>(0);
    let show = || {
        let style = ProgressStyle::with_template("{bar:30} {percent:>3}%  {elapsed}  {msg}");
        let bar =
            ProgressBar::new(BAR_UNITS).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        while ended.recv_timeout(BAR_INTERVAL) == Err(RecvTimeoutError::Timeout) {
            let (fraction, message) = progress();
            bar.set_position((fraction * BAR_UNITS as f64) as u64);
            bar.set_message(message);
        }
        bar.finish_and_clear();
    };
    std::thread::scope(|scope| {
        if io::stderr().is_terminal() {
            scope.spawn(show);
        }
        let _working = working;
        work()
    })
}
