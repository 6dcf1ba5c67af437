//! Scenes on disk: as TOML, or inside an exported PNG, SVG or GIF.

use std::io::{self, BufRead, BufReader, Read, Seek};
use std::path::Path;

use serde::de::DeserializeOwned;
use toml::de::DeTable;

use super::{Scene, tidy, write_atomically};
use crate::report::text::{Undecodable, decode, line_at};

/// The keyword of the PNG text chunk that holds a scene, the `id` of the SVG element that does,
/// and the `format` of a scene file.
pub const PNG_KEYWORD: &str = "cyclescope-scene";
const VERSION: u32 = 1;
const LONGEST_TEXT: usize = 16 << 20;
/// Of an SVG's tag, only so many bytes are looked at.
const LONGEST_TAG: u64 = 1024;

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
        Ok(from_versioned(text, PNG_KEYWORD, VERSION)?.0)
    }

    pub fn to_toml(&self) -> String {
        let body = toml::to_string(self).expect("scenes hold only what TOML can");
        format!("format = \"{PNG_KEYWORD}\"\nversion = {VERSION}\n{body}")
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

/// The text of a file, or the scene inside it if it is a picture, whatever its name.
pub fn text_of(file: impl Read + Seek) -> Result<String, OpenError> {
    let mut file = BufReader::new(file);
    let start = file.fill_buf()?;
    let unmarked = start.strip_prefix("\u{feff}".as_bytes()).unwrap_or(start);
    if start.starts_with(b"\x89PNG") {
        text_in_png(file)
    } else if start.starts_with(b"GIF8") {
        text_in_gif(file)
    } else if unmarked.trim_ascii_start().starts_with(b"<") {
        text_in_svg(file)
    } else {
        read_text(file)
    }
}

fn text_in_png(file: impl BufRead + Seek) -> Result<String, OpenError> {
    let find = |info: &png::Info| {
        let unicode = info.utf8_text.iter().find(|chunk| chunk.keyword == PNG_KEYWORD).cloned();
        unicode
            .map(|mut chunk| chunk.decompress_text_with_limit(LONGEST_TEXT).and_then(|()| chunk.get_text()))
    };
    let mut reader = png::Decoder::new(file).read_info()?;
    if find(reader.info()).is_none() {
        // Optimisers may move text behind the pixels.
        reader.finish()?;
    }
    Ok(find(reader.info()).ok_or(OpenError::Foreign("PNG"))??)
}

/// The text of the element `<metadata id="cyclescope-scene">`. Nothing else is kept, so the file may be of any size.
fn text_in_svg(mut file: impl BufRead) -> Result<String, OpenError> {
    let mut is_svg = false;
    while file.skip_until(b'<')? > 0 {
        let mut tag = Vec::new();
        file.by_ref().take(LONGEST_TAG).read_until(b'>', &mut tag)?;
        let tag = String::from_utf8_lossy(&tag);
        is_svg |= tag.starts_with("svg");
        if !is_svg && !tag.starts_with(['?', '!']) {
            break;
        }
        if tag.starts_with("metadata") && tag.contains(PNG_KEYWORD) && !tag.ends_with("/>") {
            let mut bytes = Vec::new();
            if file.take(LONGEST_TEXT as u64 + 1).read_until(b'<', &mut bytes)? > LONGEST_TEXT {
                return Err(OpenError::TooLarge);
            }
            let bytes =
                bytes.strip_suffix(b"<").ok_or(OpenError::DamagedPicture("SVG", "it is cut short"))?;
            return unescaped(&read_text(bytes)?)
                .ok_or(OpenError::DamagedPicture("SVG", "an & in its scene names no character"));
        }
    }
    Err(if is_svg { OpenError::Foreign("SVG") } else { OpenError::OtherKind })
}

/// Editors may escape more characters than an export does.
fn unescaped(xml: &str) -> Option<String> {
    let mut pieces = xml.split('&');
    let mut text = pieces.next()?.to_owned();
    for piece in pieces {
        let (name, rest) = piece.split_once(';')?;
        text.push(match name {
            "amp" => '&',
            "lt" => '<',
            "gt" => '>',
            "quot" => '"',
            "apos" => '\'',
            _ => char::from_u32(match name.strip_prefix("#x") {
                Some(digits) => u32::from_str_radix(digits, 16).ok()?,
                None => name.strip_prefix('#')?.parse().ok()?,
            })?,
        });
        text += rest;
    }
    Some(text)
}

/// The first comment that is a scene. The `gif` crate's decoder does not give out comments.
fn text_in_gif(mut file: impl Read) -> Result<String, OpenError> {
    const EXTENSION: u8 = 0x21;
    const COMMENT: u8 = 0xfe;
    const IMAGE: u8 = 0x2c;
    const TRAILER: u8 = 0x3b;
    let palette_length = |flags: u8| if flags & 0x80 == 0 { 0 } else { 6 << (flags & 7) };
    let header = gif_bytes(&mut file, 13)?;
    gif_bytes(&mut file, palette_length(header[10]))?;
    loop {
        let is_comment = match gif_bytes(&mut file, 1)?[0] {
            EXTENSION => gif_bytes(&mut file, 1)?[0] == COMMENT,
            IMAGE => {
                let descriptor = gif_bytes(&mut file, 9)?;
                // The size of a code follows the palette.
                gif_bytes(&mut file, palette_length(descriptor[8]) + 1)?;
                false
            }
            TRAILER => return Err(OpenError::Foreign("GIF")),
            _ => return Err(OpenError::DamagedPicture("GIF", "it has a block of no known kind")),
        };
        let mut comment = Vec::new();
        while let length @ 1.. = gif_bytes(&mut file, 1)?[0] {
            let bytes = gif_bytes(&mut file, length.into())?;
            if is_comment {
                comment.extend(bytes);
            }
            if comment.len() > LONGEST_TEXT {
                return Err(OpenError::TooLarge);
            }
        }
        if comment.starts_with(format!("format = \"{PNG_KEYWORD}\"").as_bytes()) {
            return read_text(&comment[..]);
        }
    }
}

fn gif_bytes(file: &mut impl Read, count: usize) -> Result<Vec<u8>, OpenError> {
    let mut bytes = vec![0; count];
    file.read_exact(&mut bytes).map_err(|error| match error.kind() {
        io::ErrorKind::UnexpectedEof => OpenError::DamagedPicture("GIF", "it is cut short"),
        _ => error.into(),
    })?;
    Ok(bytes)
}

/// Reads text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark.
fn read_text(file: impl Read) -> Result<String, OpenError> {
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
