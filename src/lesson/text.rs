//! A step's text, with places for numbers from the run.

use std::ops::Range;

use super::facts::{Facts, known_name};

#[derive(Debug, PartialEq)]
pub enum Phrase {
    Words(String),
    Number(String),
}

#[derive(Debug)]
pub struct Prose(pub Vec<Phrase>);

impl Prose {
    /// `text` is the value that stands at `span` of `source`. Its lines are joined, and `{{` is a brace.
    pub fn parse(text: &str, span: Range<usize>, source: &str) -> Result<Self, LessonFault> {
        let fault = |culprit: &str, message| {
            let offset = source.get(span.clone()).and_then(|written| written.find(culprit));
            (span.start + offset.unwrap_or(0), message)
        };
        let joined = text.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
        let mut pieces = Vec::new();
        let mut rest = joined.as_str();
        let words = |words: &str| Phrase::Words(words.replace("}}", "}"));
        while let Some((before, after)) = rest.split_once('{') {
            pieces.push(words(before));
            if let Some(after) = after.strip_prefix('{') {
                pieces.push(words("{"));
                rest = after;
                continue;
            }
            let (name, after) = after.split_at(after.find(['}', '{', ' ']).unwrap_or(after.len()));
            let Some(after) = after.strip_prefix('}') else {
                return Err(fault(
                    &format!("{{{name}"),
                    format!("`{{{name}` is not closed; write {{{{ for a brace"),
                ));
            };
            pieces.push(Phrase::Number(
                known_name(name).map_err(|message| fault(&format!("{{{name}}}"), message))?,
            ));
            rest = after;
        }
        pieces.push(words(rest));
        Ok(Self(pieces))
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0
            .iter()
            .filter_map(|phrase| if let Phrase::Number(name) = phrase { Some(name.as_str()) } else { None })
    }

    /// Each piece, and whether it is a number. Without `facts`, the numbers are still to come.
    pub fn spoken(&self, facts: Option<&Facts>) -> Vec<(String, bool)> {
        let speak = |phrase: &Phrase| match phrase {
            Phrase::Words(words) => (words.clone(), false),
            Phrase::Number(name) => {
                (facts.map_or("…".to_owned(), |facts| facts.get(name).unwrap_or("(none)".to_owned())), true)
            }
        };
        self.0.iter().map(speak).collect()
    }
}

/// What is wrong, and at which byte of the file.
pub type LessonFault = (usize, String);
