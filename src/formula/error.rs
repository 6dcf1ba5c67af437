//! What is wrong with a formula, and where.

use std::fmt::Display;
use std::ops::Range;

pub type Result<T> = std::result::Result<T, FormulaError>;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct FormulaError {
    pub message: String,
    /// The bytes of the typed text that are at fault.
    pub span: Option<Range<usize>>,
    /// The text has two readings, rather than none. A stored file may hold such a text, and must still open.
    pub is_ambiguous: bool,
    /// The text is no complex map, but may be a real one.
    pub may_be_real: bool,
}

/// Characters quoted on each side of the fault, so that a long formula still fits on one line.
const CONTEXT: usize = 32;

impl FormulaError {
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), span: None, is_ambiguous: false, may_be_real: false }
    }

    pub fn at(span: &Range<usize>, message: impl Into<String>) -> Self {
        Self { span: Some(span.clone()), ..Self::new(message) }
    }

    pub fn ambiguous(span: &Range<usize>, advice: impl Display) -> Self {
        Self { is_ambiguous: true, ..Self::at(span, format!("ambiguous: {advice}")) }
    }

    /// The message, then `text` with carets under the fault.
    pub fn render(&self, text: &str) -> String {
        let parts =
            |span: &Range<usize>| Some((text.get(..span.start)?, text.get(span.clone())?, &text[span.end..]));
        let Some((before, fault, after)) = self.span.as_ref().and_then(parts) else {
            return self.message.clone();
        };
        let before: Vec<char> = shortened(before.chars().rev());
        let fault = shortened(fault.chars());
        let line: String = before.iter().rev().chain(&fault).chain(&shortened(after.chars())).collect();
        let carets = "^".repeat(fault.len().max(1));
        format!("{}\n  {}\n  {}{carets}", self.message, line.trim_end(), " ".repeat(before.len()))
    }
}

fn shortened(mut characters: impl Iterator<Item = char>) -> Vec<char> {
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    let mut kept: Vec<char> = characters.by_ref().take(CONTEXT).map(printable).collect();
    kept.extend(characters.next().map(|_| '…'));
    kept
}

/// An error, with the text that it is in.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{error}")]
pub struct Misreading {
    pub text: SourceText,
    pub error: FormulaError,
}

/// The texts that together state a map.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SourceText {
    Formula,
    /// The value of this name.
    Value(String),
    /// The box of a real map.
    Bounds,
}

impl FormulaError {
    pub fn within(self, text: SourceText) -> Misreading {
        Misreading { text, error: self }
    }
}

impl From<FormulaError> for Misreading {
    fn from(error: FormulaError) -> Self {
        error.within(SourceText::Formula)
    }
}
