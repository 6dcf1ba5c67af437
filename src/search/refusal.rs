//! Why a request is refused.

use std::ops::Range;

use crate::formula;

/// A refusal. Its message names the cause.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}{}", remedy.map_or("", Remedy::with_flags))]
pub struct Error {
    pub(crate) field: Field,
    pub(crate) message: String,
    /// Advice that follows the message, and that each interface words for itself.
    pub(crate) remedy: Option<Remedy>,
    /// The bytes at fault in that field's text.
    pub(crate) span: Option<Range<usize>>,
    /// The text has two readings, rather than none.
    pub(crate) is_ambiguous: bool,
}

/// The part of a request that is at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Field {
    Formula,
    Parameter(String),
    Period,
    Preperiod,
    Critical,
    Resolution,
    Tolerance,
    Region,
    Lambda,
    /// The box of a real map.
    Bounds,
    /// The order of Taylor models.
    Order,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remedy {
    AutomaticPeriod,
    NarrowerSearch,
    /// That, or to count the solutions without listing them.
    OnlyCount,
    SmallerRegion,
    ChooseRegion,
    ChooseCritical,
    RealMap,
}

impl Remedy {
    fn with_flags(self) -> &'static str {
        match self {
            Self::AutomaticPeriod => "; --period auto finds attracting cycles by itself",
            Self::NarrowerSearch => {
                "; lower the period, or narrow the search with --region or --find attracting"
            }
            Self::OnlyCount => {
                "; count them with --summary and no picture, or narrow the search with --region or --find \
                 attracting"
            }
            Self::RealMap => "; `fixed` and `roots` take real maps with functions",
            Self::ChooseRegion => "; give a --region",
            Self::ChooseCritical => "; choose one with --critical",
            Self::SmallerRegion => "; choose a smaller --region or a lower period",
        }
    }
}

impl Error {
    pub(crate) fn advising(self, remedy: Remedy) -> Self {
        Self { remedy: Some(remedy), ..self }
    }
}

impl Field {
    pub fn refuse(self, message: impl Into<String>) -> Error {
        Error { field: self, message: message.into(), remedy: None, span: None, is_ambiguous: false }
    }

    pub fn misread(self, error: formula::FormulaError) -> Error {
        let message = match &self {
            Self::Parameter(name) => format!("the value of {name}: {error}"),
            Self::Tolerance => format!("the tolerance: {error}"),
            Self::Critical => format!("the critical point: {error}"),
            Self::Resolution => format!("the resolution: {error}"),
            Self::Region => format!("the region: {error}"),
            _ => error.to_string(),
        };
        let span = if self == Self::Region { None } else { error.span };
        Error {
            field: self,
            message,
            remedy: error.may_be_real.then_some(Remedy::RealMap),
            span,
            is_ambiguous: error.is_ambiguous,
        }
    }
}

impl From<formula::Misreading> for Error {
    fn from(formula::Misreading { text, error }: formula::Misreading) -> Self {
        let field = match text {
            formula::SourceText::Formula => Field::Formula,
            formula::SourceText::Value(name) => Field::Parameter(name),
            formula::SourceText::Bounds => Field::Bounds,
        };
        field.misread(error)
    }
}
