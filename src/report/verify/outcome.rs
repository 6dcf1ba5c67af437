//! What the checker concludes.

use std::fmt;

use crate::search::Control;

/// What a report was found to say, in sentences.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Verification {
    pub proved: Vec<String>,
    /// Claims that only a new search could confirm, or that no precision tried could.
    pub unproved: Vec<String>,
}

impl fmt::Display for Verification {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (title, claims) in [("Re-proved:", &self.proved), ("Not re-proved:", &self.unproved)] {
            if !claims.is_empty() {
                writeln!(out, "{title}")?;
            }
            claims.iter().try_for_each(|claim| writeln!(out, "  - {claim}"))?;
        }
        Ok(())
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum VerifyError {
    /// The text is no report that this version can read.
    #[error("the report cannot be read: {0}")]
    Unreadable(String),
    /// `entry` is a path into the JSON, such as `cycles[2].points[0]`.
    #[error("the report is refused at {entry}: {reason}")]
    Refused { entry: String, reason: String },
    #[error("the report was not re-proved: {0}")]
    Unsupported(String),
    #[error("the report was not re-proved: the check was stopped")]
    Stopped,
}

pub fn refuse(entry: impl Into<String>, reason: impl Into<String>) -> VerifyError {
    VerifyError::Refused { entry: entry.into(), reason: reason.into() }
}

pub fn require(holds: bool, entry: &str, otherwise: &str) -> Result<(), VerifyError> {
    if holds { Ok(()) } else { Err(refuse(entry, otherwise)) }
}

/// Each field of `counts`, with the number that it states and the number listed.
pub fn require_counts(counts: &[(&str, usize, usize)]) -> Result<(), VerifyError> {
    for (field, stated, listed) in counts {
        if stated != listed {
            let reason = format!("it says {stated}, but {listed} are listed");
            return Err(refuse(format!("counts.{field}"), reason));
        }
    }
    Ok(())
}

pub fn check_complete(complete: bool, unresolved: usize) -> Result<(), VerifyError> {
    let reason = "a report is complete exactly when it lists no unresolved box";
    require(complete == (unresolved == 0), "complete", reason)
}

pub fn proceed(control: &Control) -> Result<(), VerifyError> {
    control.proceed().ok_or(VerifyError::Stopped)
}
