//! What every reader shares: decoding, diagnostics and the wording of messages.

mod compose;
mod decode;
mod diagnostic;
mod sheet;

use std::borrow::Cow;

use compose::compose;
#[cfg(feature = "host-normalizer")]
pub use compose::install_normalizer;
pub use decode::decode;
pub use diagnostic::{Diagnostic, Position, Reading, Remedy, Severity, first_few, first_few_of_files, found};
pub use sheet::{SheetRow, sheet_rows, sheet_separator};

/// The text with `\n` for every line break, composed accents and no byte-order mark.
pub fn clean(text: &str) -> Cow<'_, str> {
    if !text.contains('\r') && !text.contains('\u{feff}') {
        return compose(text);
    }
    // Files joined with `cat` have byte-order marks in the middle too.
    let text = text.replace("\r\n", "\n").replace('\r', "\n").replace('\u{feff}', "");
    Cow::Owned(compose(&text).into_owned())
}

/// The user's text in quotation marks, cut short if it would swamp a message.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((cut, _)) => format!("“{}…”", &text[..cut]),
        None => format!("“{text}”"),
    }
}

/// A number with its thousands marked: `12,345`.
pub fn grouped(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// A number in at most four characters, up to a million: `950`, `12k`.
pub fn in_thousands(number: usize) -> String {
    if number < 1_000 { number.to_string() } else { format!("{}k", (number + 500) / 1_000) }
}

/// A score to two decimal places. Only a formula makes one so large that it needs an exponent.
pub fn two_places(value: f64) -> String {
    let text = if value.abs() < 1e6 {
        format!("{:.2}", (value * 100.0).round() / 100.0 + 0.0)
    } else {
        format!("{value:.1e}")
    };
    text.replace("inf", "∞")
}

/// A count with its noun: `1 word`, `2 words`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// An apostrophe keeps a spreadsheet from taking a label such as `+` or `-LRB-` for a formula.
pub fn csv_cell(text: &str) -> String {
    let guard = if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

/// How many times more probable one parse is than another.
pub fn ratio(ratio: f64) -> String {
    match ratio {
        ..1.1 => format!("{ratio:.3}"),
        ..100.0 => format!("{ratio:.1}"),
        ..1e6 => format!("{ratio:.0}"),
        ..1e9 => format!("{:.0} million", ratio / 1e6),
        _ => format!("{ratio:.0e}"),
    }
}

/// A share as a percentage that never rounds to all or nothing unless it is that.
pub fn percent(share: f64) -> String {
    match share * 100.0 {
        ..=0.0 => "0%".into(),
        ..1.0 => "<1%".into(),
        percent if percent > 99.0 && percent < 100.0 - 1e-6 => ">99%".into(),
        // Two shares that both end in a half would not add up once they were rounded.
        percent if (percent.fract() - 0.5).abs() < 1e-6 => format!("{percent:.1}%"),
        percent => format!("{percent:.0}%"),
    }
}

/// Words with spaces between them, and without the middle if there are more than `most`. A closing mark does not count.
pub fn abridged(words: &[&str], most: usize) -> String {
    let (words, mark) = match words {
        [before @ .., last] if words.len() > most && !last.contains(char::is_alphanumeric) => (before, *last),
        _ => (words, ""),
    };
    match words {
        [.., last] if words.len() > most => format!("{} … {last}{mark}", words[..most.div_ceil(3)].join(" ")),
        _ => words.join(" ") + mark,
    }
}
