//! Sizes of text and of rows, estimated without a browser. The estimates err on the wide side.

use unicode_width::UnicodeWidthChar;

use super::{CHIP_FONT, CHIP_HEIGHT, Size};

/// The distance between two lines of a label.
pub const LINE: f64 = 13.0;

/// The width of semibold Inter at this size.
pub fn text(text: &str, size: f64) -> f64 {
    let ems = |c: char| match c {
        'i' | 'j' | 'l' | 'I' | ' ' | '.' | ',' | ':' | ';' | '\'' | '!' | '|' => 0.3,
        'f' | 'r' | 't' | '(' | ')' | '`' => 0.41,
        'm' | 'w' | 'M' => 0.92,
        'W' | '→' | '…' | '%' | '@' | '—' => 1.04,
        'a'..='z' | '•' | '-' => 0.6,
        'E' | 'F' | 'J' | 'L' | 'P' | 'R' | 'S' | 'T' | 'B' | '0'..='9' => 0.66,
        _ => 0.75_f64.max(0.53 * c.width().unwrap_or(1) as f64),
    };
    text.chars().map(ems).sum::<f64>() * size
}

/// The box around a label of one line, in type of this size.
pub fn label(label: &str, font: f64) -> Size {
    let padding = if font < CHIP_FONT { 4.0 } else { 7.0 };
    Size { width: text(label, font).max(7.0) + padding + 1.0, height: font + padding }
}

/// The text in lines of at most this width, as far as its spaces allow.
pub fn wrapped(words: &str, font: f64, width: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words.split_whitespace() {
        match lines.last_mut() {
            Some(line) if text(line, font) + text(word, font) + 0.3 * font <= width => {
                line.extend([" ", word]);
            }
            _ => lines.push(word.into()),
        }
    }
    lines
}

/// The box around a label of one or more lines.
pub fn chip(lines: &[String]) -> Size {
    let widest = lines.iter().map(|line| text(line, CHIP_FONT)).fold(10.0, f64::max);
    Size { width: widest + 10.0, height: CHIP_HEIGHT + LINE * lines.len().saturating_sub(1) as f64 }
}

/// The text with an ellipsis in place of whatever goes beyond this width.
pub fn fitted(whole: &str, font: f64, width: f64) -> String {
    let mut versions = (1..=whole.chars().count().min(80)).rev().map(|most| shortened(whole, most));
    versions.find(|version| text(version, font) <= width).unwrap_or_default()
}

/// The text with an ellipsis in place of whatever goes beyond `most` characters.
pub fn shortened(text: &str, most: usize) -> String {
    if text.chars().count() <= most {
        text.to_owned()
    } else {
        text.chars().take(most - 1).chain(['…']).collect()
    }
}
