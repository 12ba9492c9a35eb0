//! Weights that end a rule without square brackets, as in `V -> hoot # 0.25` or `V -> hoot (p=0.25)`.

use std::ops::Range;

use super::numbers::number;

/// What stands before a weight and what after it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mark(pub &'static str, &'static str);

pub const SPACE: Mark = Mark("", "");
pub const COMMENT: Mark = Mark("#", "");
pub const BAR: Mark = Mark("|", "");
pub const ROUND: Mark = Mark("(", ")");
/// A line that fits one of these may fit a later one too.
#[rustfmt::skip]
pub const MARKS: [Mark; 21] = [
    ROUND, Mark("{", "}"), Mark("<", ">"), Mark(";", ""), Mark(":", ""), Mark(",", ""), Mark("//", ""), Mark("/", ""),
    Mark("%", ""), Mark("@", ""), Mark("=", ""), Mark("|||", ""), Mark("--", ""), Mark("~", ""),
    Mark("-", ""), Mark("=>", ""), Mark("->", ""), Mark("→", ""), BAR, SPACE, COMMENT,
];
/// Each may stand before the number, with `=` or `:`.
const NAMES: [&str; 7] = ["probability", "prob", "p", "weight", "w", "count", "logprob"];
/// The bytes of a weight with its marks, and of the spaces after it.
const LONGEST: usize = 400;

impl Mark {
    pub fn around(self, number: &str) -> String {
        format!(" {}{}{number}{}", self.0, if self.1.is_empty() && self != SPACE { " " } else { "" }, self.1)
    }

    /// If the mark and a weight start at this byte and end a rule: where the number is, and where they end.
    pub fn weight_at(self, line: &str, at: usize) -> Option<(Range<usize>, usize)> {
        if self == SPACE && line[at..].starts_with('(') {
            return ROUND.weight_at(line, at);
        }
        // Looking no further keeps a line of a million commas from taking quadratic time.
        let length = line.len();
        let line = &line[..(at + LONGEST..length).find(|&end| line.is_char_boundary(end)).unwrap_or(length)];
        let before = line[..at].chars().next_back()?;
        let rest = line[at..].strip_prefix(self.0)?;
        // `0,25`, `1/4` and `9:30` are not a word and its weight.
        let is_apart = match self.0 {
            "" => before.is_whitespace(),
            "," | "/" | ":" => {
                !before.is_ascii_digit() || rest.starts_with(char::is_whitespace) || is_long(rest)
            }
            "-" => before.is_whitespace() && rest.starts_with(char::is_whitespace),
            "=" => !NAMES.iter().any(|name| {
                line[..at].strip_suffix(name).is_some_and(|before| before.ends_with(char::is_whitespace))
            }),
            _ => true,
        };
        if !is_apart {
            return None;
        }
        let rest = without_name(rest.trim_start());
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit() || "+-−.,/%eE".contains(c));
        let place = line.len() - rest.len()..line.len() - after.len();
        number(&line[place.clone()])?;
        let after = after.trim_start().strip_prefix(self.1)?;
        let ends =
            after.trim_start().chars().next().map_or(line.len() == length, |next| "|∣#\\".contains(next));
        ends.then_some((place, line.len() - after.len()))
    }
}

/// In `42,0.25` the comma cannot be part of the number.
fn is_long(rest: &str) -> bool {
    rest.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with('.')
}

/// `p=0.25` without its `p=`.
pub fn without_name(text: &str) -> &str {
    let Some((name, rest)) = text.split_once(['=', ':']) else { return text };
    let is_name = NAMES.iter().any(|known| name.trim_end().eq_ignore_ascii_case(known));
    if is_name { rest.trim_start() } else { text }
}
