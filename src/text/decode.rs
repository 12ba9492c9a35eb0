//! From the bytes of a file to text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Diagnostic, Position, Reading, clean, grouped};
use crate::limits;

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
    let marked = Encoding::for_bom(bytes).or_else(|| unmarked_utf16(bytes).map(|encoding| (encoding, 0)));
    let (encoding, skip) = marked.unwrap_or((UTF_8, 0));
    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[skip..]);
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
    let text = clean(&WINDOWS_1252.decode_without_bom_handling(bytes).0).into_owned();
    let message = "this is not UTF-8, so it was read as Windows-1252; if that is wrong, save it as UTF-8";
    Reading::new(Some(text), vec![Diagnostic::warning(at, message)])
}

/// UTF-16 without a byte-order mark shows in the zero bytes of its spaces and brackets.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(2000)];
    let zeros = |first| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    let clearly = |many: usize, few: usize| many > sample.len() / 8 && many > 4 * few;
    if clearly(odd, even) { Some(UTF_16LE) } else { clearly(even, odd).then_some(UTF_16BE) }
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
            WINDOWS_1252.encode(text).0.into(),
        ];
        for file in files {
            assert_eq!(decode(&file).into_result().as_deref(), Ok(text), "{file:?}");
        }
    }

    #[test]
    fn a_guess_or_damage_is_reported_at_its_place() {
        let said = |bytes: &[u8]| decode(bytes).diagnostics[0].to_string();
        assert!(said(b"a\ncaf\xe9").starts_with("2:4: warning: this is not UTF-8"));
        assert!(said(b"caf\xc3\xa9 \xe9").starts_with("1:6: error: this is not valid UTF-8"));
        assert!(said(b"PK\x03\x04\0\0").contains("not a text file"));
    }
}
