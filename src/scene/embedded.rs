//! The scene inside an exported PNG, SVG or GIF.

use std::io::{self, BufRead, BufReader, Read, Seek};

use super::file::{LONGEST_TEXT, OpenError, SCENE_KEYWORD, read_text};

/// Of an SVG's tag, only so many bytes are looked at.
const LONGEST_TAG: u64 = 1024;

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
        let unicode = info.utf8_text.iter().find(|chunk| chunk.keyword == SCENE_KEYWORD).cloned();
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
        if tag.starts_with("metadata") && tag.contains(SCENE_KEYWORD) && !tag.ends_with("/>") {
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
        if comment.starts_with(format!("format = \"{SCENE_KEYWORD}\"").as_bytes()) {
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
