//! How a command ends.

use std::fmt::Display;
use std::io::Write;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Complete = 0,
    /// A report could not be re-proved, or a file could not be written.
    Failed = 1,
    BadInput = 2,
    /// The report is still printed, and still true.
    Incomplete = 3,
}

impl Exit {
    pub fn of(is_complete: bool) -> Self {
        if is_complete { Self::Complete } else { Self::Incomplete }
    }
}

#[derive(Debug)]
pub struct Failure {
    status: Exit,
    message: String,
}

impl Failure {
    pub fn bad_input(message: impl Display) -> Self {
        Self { status: Exit::BadInput, message: message.to_string() }
    }

    pub fn failed(message: impl Display) -> Self {
        Self { status: Exit::Failed, message: message.to_string() }
    }

    pub fn announce(self) -> Exit {
        // If standard error is closed too, the status is all that can be said.
        let _ = writeln!(std::io::stderr(), "error: {}", self.message);
        self.status
    }
}
