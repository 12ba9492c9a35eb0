//! From the bytes of a file to text.
//!
//! `encoding_rs` only checks this in the tests: its tables for other scripts would add 130 KB to the page.

use super::{Diagnostic, Position, Reading, clean, grouped};
use crate::limits;

/// What Windows-1252 has from 0x80 on, where it differs from Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

#[derive(Clone, Copy)]
enum Unicode {
    Utf8,
    Utf16Le,
    Utf16Be,
}

impl Unicode {
    fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "UTF-8",
            Self::Utf16Le => "UTF-16LE",
            Self::Utf16Be => "UTF-16BE",
        }
    }

    /// The encoding that a byte-order mark or the zero bytes show, and the bytes after the mark.
    fn shown_by(bytes: &[u8]) -> Option<(Self, &[u8])> {
        match bytes {
            [0xef, 0xbb, 0xbf, rest @ ..] => Some((Self::Utf8, rest)),
            [0xff, 0xfe, rest @ ..] => Some((Self::Utf16Le, rest)),
            [0xfe, 0xff, rest @ ..] => Some((Self::Utf16Be, rest)),
            _ => unmarked_utf16(bytes).map(|encoding| (encoding, bytes)),
        }
    }

    /// The text, and whether any of it had to be replaced.
    fn decode(self, bytes: &[u8]) -> (String, bool) {
        let order = match self {
            Self::Utf8 => return (String::from_utf8_lossy(bytes).into(), str::from_utf8(bytes).is_err()),
            Self::Utf16Le => u16::from_le_bytes,
            Self::Utf16Be => u16::from_be_bytes,
        };
        // An odd byte at the end counts as half of a surrogate pair.
        let units: Vec<u16> = bytes.chunks(2).map(|pair| pair.try_into().map_or(0xd800, order)).collect();
        String::from_utf16(&units)
            .map_or_else(|_| (String::from_utf16_lossy(&units), true), |text| (text, false))
    }
}

fn windows_1252(bytes: &[u8]) -> String {
    let special = |byte: u8| WINDOWS_1252.chars().nth(byte.checked_sub(0x80)?.into());
    bytes.iter().map(|&byte| special(byte).unwrap_or(byte.into())).collect()
}

/// Decodes a file saved as UTF-8, UTF-16 or Windows-1252, with any kind of line break.
///
/// Windows-1252 is a guess, so it comes with a warning. Binary or damaged data is an error.
///
/// ```
/// let text = chartwalk::decode(b"\xff\xfeS\0\r\0\n\0").into_result()?;
/// assert_eq!(text, "S\n");
/// # Ok::<(), chartwalk::Diagnostic>(())
/// ```
pub fn decode(bytes: &[u8]) -> Reading<String> {
    if bytes.len() > limits::FILE_BYTES {
        let message = format!("the file is over the limit of {} bytes", grouped(limits::FILE_BYTES));
        return Reading::failed(Diagnostic::error(Position::START, message));
    }
    let marked = Unicode::shown_by(bytes);
    let (encoding, body) = marked.unwrap_or((Unicode::Utf8, bytes));
    let (text, damaged) = encoding.decode(body);
    let text = clean(&text);
    if let Some(offset) = text.find('\0') {
        let message = "this is not a text file: it holds a zero byte; unpack it, or save it as UTF-8 text";
        return Reading::failed(Diagnostic::error(position(&text, offset), message));
    }
    if !damaged {
        return Reading::new(Some(text.into_owned()), vec![]);
    }
    let at = position(&text, text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0));
    // Accents in a legacy code page seldom form valid UTF-8, so where most do, this is damaged UTF-8.
    let invalid = text.matches(char::REPLACEMENT_CHARACTER).count();
    let valid = text.chars().filter(|c| !c.is_ascii()).count() - invalid;
    if marked.is_some() || valid >= invalid {
        let message = format!("this is not valid {}; mend it and save the file as UTF-8", encoding.name());
        return Reading::failed(Diagnostic::error(at, message));
    }
    let text = clean(&windows_1252(bytes)).into_owned();
    let message = "this is not UTF-8, so it was read as Windows-1252; if that is wrong, save it as UTF-8";
    Reading::new(Some(text), vec![Diagnostic::warning(at, message)])
}

/// UTF-16 without a byte-order mark shows in the zero bytes of its spaces and brackets.
fn unmarked_utf16(bytes: &[u8]) -> Option<Unicode> {
    let sample = &bytes[..bytes.len().min(2000)];
    let zeros = |first| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    let clearly = |many: usize, few: usize| many > sample.len() / 8 && many > 4 * few;
    if clearly(odd, even) { Some(Unicode::Utf16Le) } else { clearly(even, odd).then_some(Unicode::Utf16Be) }
}

fn position(text: &str, offset: usize) -> Position {
    let before = &text[..offset];
    let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
    Position { line: before.matches('\n').count() + 1, column }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "N -> 'café'\nS -> N\n";
        let utf16 = |order: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(order).collect();
        let files: [Vec<u8>; 7] = [
            format!("\u{feff}{text}").into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.replace('é', "e\u{301}").into(),
            utf16(u16::to_le_bytes, &format!("\u{feff}{text}")),
            utf16(u16::to_be_bytes, text),
            encoding_rs::WINDOWS_1252.encode(text).0.into(),
        ];
        for file in files {
            assert_eq!(decode(&file).into_result().as_deref(), Ok(text), "{file:?}");
        }
    }

    #[test]
    fn every_byte_of_windows_1252_is_right() {
        let bytes: Vec<u8> = (0..=u8::MAX).collect();
        assert_eq!(windows_1252(&bytes), encoding_rs::WINDOWS_1252.decode_without_bom_handling(&bytes).0);
    }

    #[test]
    fn a_guess_or_damage_is_reported_at_its_place() {
        let said = |bytes: &[u8]| decode(bytes).diagnostics[0].to_string();
        assert!(said(b"a\ncaf\xe9").starts_with("2:4: warning: this is not UTF-8"));
        assert!(said(b"caf\xc3\xa9 \xe9").starts_with("1:6: error: this is not valid UTF-8"));
        assert!(said(b"\xff\xfea\0b").starts_with("1:2: error: this is not valid UTF-16LE"));
        assert!(said(b"\xfe\xff\0a\xdc\0\0b").starts_with("1:2: error: this is not valid UTF-16BE"));
        assert!(said(b"PK\x03\x04\0\0").contains("not a text file"));
    }
}
