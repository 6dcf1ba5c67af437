//! Scenes on disk, as versioned TOML.

use std::io::{self, Read};
use std::path::Path;

use serde::de::DeserializeOwned;
use toml::de::DeTable;

use super::{Scene, tidy, write_atomically};
use crate::report::text::{Undecodable, decode, line_at};

/// The keyword of the PNG text chunk that holds a scene, the `id` of the SVG element that does,
/// and the `format` of a scene file.
pub const SCENE_KEYWORD: &str = "cyclescope-scene";
const VERSION: u32 = 1;
pub(super) const LONGEST_TEXT: usize = 16 << 20;

/// Why a file could not be opened. The messages follow the file's name and a colon.
#[derive(Debug, thiserror::Error)]
pub enum OpenError {
    #[error("cannot be read: {0}")]
    Unreadable(#[from] io::Error),
    #[error(
        "this {0} holds no scene: Cyclescope did not export it with one, or an editor has removed its text"
    )]
    Foreign(&'static str),
    #[error("this PNG is damaged: {0}")]
    DamagedPng(#[from] png::DecodingError),
    #[error("this {0} is damaged: {1}")]
    DamagedPicture(&'static str, &'static str),
    #[error("this is neither a scene nor a PNG, SVG or GIF")]
    OtherKind,
    #[error("this file is empty")]
    Empty,
    #[error("this is too large for a scene: the limit is {} MB", LONGEST_TEXT >> 20)]
    TooLarge,
    #[error("line {0} is not valid Unicode; save the file as UTF-8")]
    Encoding(usize),
    #[error("this has version {0}, from a newer Cyclescope; this one reads version {1}, so please update it")]
    Newer(u32, u32),
    #[error("{0}")]
    Damaged(String),
}

impl Scene {
    pub fn save(&self, path: &Path) -> io::Result<()> {
        write_atomically(path, |out| out.write_all(self.to_toml().as_bytes()))
    }

    pub fn from_toml(text: &str) -> Result<Self, OpenError> {
        Ok(from_versioned(text, SCENE_KEYWORD, VERSION)?.0)
    }

    pub fn to_toml(&self) -> String {
        let body = toml::to_string(self).expect("scenes hold only what TOML can");
        format!("format = \"{SCENE_KEYWORD}\"\nversion = {VERSION}\n{body}")
    }
}

/// Reads TOML that names its format and a version up to the `newest`. Those are checked first: a newer file may have any fields.
pub fn from_versioned<T: DeserializeOwned>(
    text: &str,
    format: &str,
    newest: u32,
) -> Result<(T, u32), OpenError> {
    let located = |error: toml::de::Error| {
        let place = error.span().filter(|span| span.start > 0 || span.len() < text.len() && !span.is_empty());
        let line = place.map(|span| format!("line {}: ", line_at(text.as_bytes(), span.start)));
        OpenError::Damaged(line.unwrap_or_default() + error.message())
    };
    if text.trim().is_empty() {
        return Err(OpenError::Empty);
    }
    let source = tidy::source(text);
    let mut document = DeTable::parse(&source).map_err(located)?;
    let table = document.get_mut();
    tidy::table(table);
    if table.remove("format").is_none_or(|found| found.get_ref().as_str() != Some(format)) {
        return Err(OpenError::Damaged(format!(
            "this is another kind of file: it needs the line format = \"{format}\""
        )));
    }
    let version = table.remove("version");
    let version = match version.and_then(|version| version.get_ref().as_integer()?.as_str().parse().ok()) {
        Some(newer) if newer > newest => return Err(OpenError::Newer(newer, newest)),
        Some(version @ 1..) => version,
        _ => return Err(OpenError::Damaged(format!("the file needs the line version = {newest}"))),
    };
    Ok((T::deserialize(toml::de::Deserializer::from(document)).map_err(located)?, version))
}

/// Reads text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark.
pub(super) fn read_text(file: impl Read) -> Result<String, OpenError> {
    let mut bytes = Vec::new();
    if file.take(LONGEST_TEXT as u64 + 1).read_to_end(&mut bytes)? > LONGEST_TEXT {
        return Err(OpenError::TooLarge);
    }
    match decode(bytes) {
        Ok(text) => Ok(text.replace("\r\n", "\n").replace('\r', "\n")),
        Err(Undecodable::Binary) => Err(OpenError::OtherKind),
        Err(Undecodable::Line(line)) => Err(OpenError::Encoding(line)),
    }
}
