//! Text as editors and shells save it: UTF-8 or UTF-16, with or without a byte-order mark.

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Undecodable {
    #[error("it is not a text file")]
    Binary,
    #[error("line {0} is neither UTF-8 nor UTF-16; save the file as UTF-8")]
    Line(usize),
}

/// The line, counted from 1, that holds the byte at `offset`.
pub fn line_at(text: &[u8], offset: usize) -> usize {
    1 + text.iter().take(offset).filter(|&&byte| byte == b'\n').count()
}

pub fn decode(bytes: Vec<u8>) -> Result<String, Undecodable> {
    let wide = |unit: fn([u8; 2]) -> u16| {
        let (pairs, odd) = bytes.as_chunks();
        let ends_badly = |text: &str| Undecodable::Line(line_at(text.as_bytes(), text.len()));
        let mut text = String::new();
        for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
            text.push(character.map_err(|_| ends_badly(&text))?);
        }
        if odd.is_empty() { Ok(text) } else { Err(ends_badly(&text)) }
    };
    let mut text = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err(Undecodable::Line(1)),
        [0xff, 0xfe, ..] | [1..=127, 0, ..] => wide(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=127, ..] => wide(u16::from_be_bytes),
        _ if bytes.contains(&0) => Err(Undecodable::Binary),
        _ => String::from_utf8(bytes)
            .map_err(|error| Undecodable::Line(line_at(error.as_bytes(), error.utf8_error().valid_up_to()))),
    }?;
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    Ok(text)
}

#[test]
fn half_a_character_is_not_dropped() {
    assert_eq!(decode(b"a\0\n\0b\0".into()), Ok("a\nb".into()));
    assert_eq!(decode(b"a\0\n\0b".into()), Err(Undecodable::Line(2)));
}
