//! A condition on the facts of a run, such as `slope.most < 1` or `verdict = split`.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::facts::{Facts, known_name};
use crate::study::digits;

const RELATIONS: [(&str, &[Ordering]); 6] = [
    ("!=", &[Less, Greater]),
    ("<=", &[Less, Equal]),
    (">=", &[Greater, Equal]),
    ("=", &[Equal]),
    ("<", &[Less]),
    (">", &[Greater]),
];

/// The facts whose values are words, with those words.
const WORDS: [(&str, &[&str]); 5] = [
    (
        "verdict",
        &[
            "escape",
            "disjoint",
            "derivative",
            "newton",
            "domain",
            "elsewhere",
            "contracted",
            "split",
            "accepted",
            "deferred",
        ],
    ),
    ("theorem", &["banach", "rouche", "krawczyk", "newton", "exact", "none"]),
    ("phase", &["iterate", "inflate", "contract", "none"]),
    ("orbit.fate", &["escapes", "attracted", "undecided"]),
    ("critical.fate", &["escapes", "attracted", "undecided"]),
];

#[derive(Debug, serde::Deserialize)]
#[serde(try_from = "String")]
pub struct Condition {
    name: String,
    allowed: &'static [Ordering],
    /// A number, a word, or the name of another fact.
    other: String,
}

impl TryFrom<String> for Condition {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let text = text.to_lowercase();
        let split = RELATIONS.iter().find_map(|&(sign, allowed)| Some((text.split_once(sign)?, allowed)));
        let ((name, other), allowed) =
            split.ok_or(format!("“{text}” is not a condition; write one such as \"slope.most < 1\""))?;
        let name = known_name(name.trim())?;
        let other = other.trim().to_owned();
        let words = WORDS.iter().find(|(own, _)| *own == name).map(|(_, words)| *words);
        let is_understood = match words {
            Some(words) => words.contains(&other.as_str()),
            None => {
                matches!(other.as_str(), "yes" | "no")
                    || digits::read(&other).is_some()
                    || known_name(&other).is_ok()
            }
        };
        if !is_understood {
            let expected =
                words.map_or("a number, yes, no or another name".to_owned(), |words| words.join(", "));
            return Err(format!("{name} cannot be “{other}”; it is compared with {expected}"));
        }
        let is_word = words.is_some() || matches!(other.as_str(), "yes" | "no");
        if is_word && allowed.contains(&Less) != allowed.contains(&Greater) {
            return Err(format!("“{other}” is a word, so it is compared only by = and !="));
        }
        Ok(Self { name, allowed, other })
    }
}

impl Condition {
    pub fn names(&self, name: &str) -> bool {
        self.name == name || self.other == name
    }

    /// Numbers are compared as they are printed. A fact that the run lacks fails every condition.
    pub fn holds(&self, facts: &Facts) -> bool {
        let other = if known_name(&self.other).is_ok() {
            facts.compared(&self.other)
        } else {
            Some(self.other.clone())
        };
        let Some((own, other)) = facts.compared(&self.name).zip(other) else { return false };
        match digits::read(&own).zip(digits::read(&other)) {
            Some((own, other)) => self.allowed.contains(&own.total_cmp(&other)),
            None if own == other => self.allowed == [Equal],
            None => self.allowed == [Less, Greater],
        }
    }
}
