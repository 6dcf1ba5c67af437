//! A step's text, with places for numbers from the run.

use std::ops::Range;

/// What may stand in braces. docs/teaching.md says what each is.
#[rustfmt::skip]
pub const NAMES: &[&str] = &[
    // The search and its answer.
    "statement", "period", "boxes", "usual.boxes", "other.boxes",
    "cycles", "points", "attracting", "repelling", "clusters", "multiplicity", "unresolved", "counted", "solutions",
    "cycle.period", "cycle.multiplier",
    // The inspected box.
    "box.level", "box.width", "image.width", "samples.width", "overestimate", "image.distance", "image.gap",
    "slope.least", "slope.most", "escape.radius",
    // The parameter plane, and proved pictures.
    "parameters", "parameters.real", "area.least", "area.most",
    // Real maps.
    "saddles", "steps", "box", "image", "slopes", "operator", "inverse.width", "model.range", "model.remainder",
];

#[derive(Debug, PartialEq)]
pub enum Phrase {
    Words(String),
    Number(&'static str),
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
            let Some(known) = NAMES.iter().find(|known| known.eq_ignore_ascii_case(name)) else {
                let message = format!("there is no number {{{name}}}; the numbers are {}", NAMES.join(", "));
                return Err(fault(&format!("{{{name}}}"), message));
            };
            pieces.push(Phrase::Number(known));
            rest = after;
        }
        pieces.push(words(rest));
        Ok(Self(pieces))
    }

    pub fn quotes(&self, name: &'static str) -> bool {
        self.0.contains(&Phrase::Number(name))
    }
}

/// What is wrong, and at which byte of the file.
pub type LessonFault = (usize, String);
