//! The words that the window uses, each in a sentence or two.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use crate::picture::{explanation, label};
use crate::scene::Layer;

#[derive(Debug)]
pub struct Term {
    pub name: String,
    pub meaning: String,
    /// Whether it is a word that sentences use, rather than an entry of the legend.
    is_word: bool,
}

/// In alphabetical order.
pub fn terms() -> &'static [Term] {
    static TERMS: LazyLock<Vec<Term>> = LazyLock::new(|| {
        let words: BTreeMap<String, String> =
            toml::from_str(include_str!("../../assets/glossary.toml")).expect("a test reads the glossary");
        let mut terms: Vec<_> =
            words.into_iter().map(|(name, meaning)| Term { name, meaning, is_word: true }).collect();
        let boxes = Layer::all()
            .filter(|layer| matches!(layer, Layer::Boxes(_) | Layer::Pending | Layer::Unresolved));
        terms.extend(boxes.map(|layer| Term {
            name: label(layer).into(),
            meaning: explanation(layer).into(),
            is_word: false,
        }));
        terms.sort_by_key(|term| term.name.to_lowercase());
        terms
    });
    &TERMS
}

/// The terms that begin a word of `text`.
pub fn terms_in(text: &str) -> impl Iterator<Item = &'static Term> + use<> {
    let text = text.to_lowercase();
    terms().iter().filter(move |term| {
        let begins_word = |(at, _): (usize, &str)| !text[..at].ends_with(char::is_alphabetic);
        term.is_word && text.match_indices(&term.name.to_lowercase()).any(begins_word)
    })
}
