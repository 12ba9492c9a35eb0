//! Weights that end a rule without square brackets, as in `V -> hoot # 0.25` or `V -> hoot (p=0.25)`.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::draft::{Alternative, Draft};
use super::lexer::has_arrow;
use super::numbers::{is_nearly_all, is_numbering, number};
use super::strays::numbers_are_words;

/// What stands before a weight and what after it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mark(&'static str, &'static str);

const SPACE: Mark = Mark("", "");
const COMMENT: Mark = Mark("#", "");
const BAR: Mark = Mark("|", "");
const ROUND: Mark = Mark("(", ")");
/// A line that fits one of these may fit a later one too.
#[rustfmt::skip]
const MARKS: [Mark; 19] = [
    ROUND, Mark("{", "}"), Mark("<", ">"), Mark(";", ""), Mark(":", ""), Mark(",", ""), Mark("//", ""), Mark("/", ""),
    Mark("%", ""), Mark("@", ""), Mark("=", ""), Mark("|||", ""), Mark("--", ""), Mark("~", ""),
    Mark("-", ""), Mark("=>", ""), BAR, SPACE, COMMENT,
];
/// Each may stand before the number, with `=` or `:`.
const NAMES: [&str; 7] = ["probability", "prob", "p", "weight", "w", "count", "logprob"];
/// The bytes of a weight with its marks, and of the spaces after it.
const LONGEST: usize = 400;
/// Each costs a reading of the file.
const MOST_TRIED: usize = 4;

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
        let (length, line) = (
            line.len(),
            &line[..(at + LONGEST..line.len()).find(|&end| line.is_char_boundary(end)).unwrap_or(line.len())],
        );
        let (before, rest) = (line[..at].chars().next_back()?, line[at..].strip_prefix(self.0)?);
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
        let rest = without_name(Some(rest).filter(|_| is_apart)?.trim_start());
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
    let after = |name: &str| {
        let (start, rest) = text.split_at_checked(name.len())?;
        rest.trim_start().strip_prefix(['=', ':']).filter(|_| start.eq_ignore_ascii_case(name))
    };
    NAMES.into_iter().find_map(after).map_or(text, str::trim_start)
}

/// The marks before a weight on at least half as many lines as the commonest.
pub fn suggested(text: &str) -> impl Iterator<Item = Mark> {
    let mut votes = [0; MARKS.len()];
    for line in text.lines().filter(|line| has_arrow(line) || line.trim_start().starts_with('|')) {
        let rule = line.split(" #").next().unwrap_or(line);
        for (mark, votes) in MARKS.into_iter().zip(&mut votes) {
            let line = if mark == COMMENT { line } else { rule };
            *votes +=
                usize::from(line.match_indices(mark.0).any(|(at, _)| mark.weight_at(line, at).is_some()));
        }
    }
    let most = votes.into_iter().max().unwrap_or(0).max(1);
    MARKS
        .into_iter()
        .zip(votes)
        .filter(move |(_, votes)| 2 * votes >= most)
        .map(|vote| vote.0)
        .take(MOST_TRIED)
}

/// Whether the `marked` reading of a file makes more sense than the `plain` one.
pub fn sets_off_weights(mark: Mark, marked: &Draft, plain: &Draft) -> bool {
    let weights: Vec<f64> = marked.alternatives().filter_map(|each| each.weight).collect();
    if weights.is_empty() || ([COMMENT, ROUND].contains(&mark) && is_numbering(&weights)) {
        return false;
    }
    let by_lhs = marked.by_lhs();
    if mark == BAR {
        // Otherwise the numbers are alternatives, as in `D -> 0 | 1`.
        return weights.len() == marked.rules && weighs_choices(&by_lhs);
    }
    let has_decimals = plain
        .alternatives()
        .filter_map(|each| each.rhs.last())
        .any(|last| number(&last.text).is_some() && last.text.contains(|c: char| !c.is_ascii_digit()));
    let has_two_empty =
        |rules: &Vec<&Alternative>| rules.iter().filter(|each| each.rhs.is_empty()).count() > 1;
    let are_words = by_lhs.values().any(has_two_empty)
        || marked.alternatives().all(|each| each.rhs.is_empty())
        || (!has_decimals && numbers_are_words(plain));
    !(mark == SPACE && are_words) && (is_nearly_all(weights.len(), marked.rules) || weighs_choices(&by_lhs))
}

/// Whether some symbols have rules whose weights sum to 1, and the others have no weights.
fn weighs_choices(by_lhs: &FxHashMap<&str, Vec<&Alternative>>) -> bool {
    let weighted = || by_lhs.values().filter(|rules| rules.iter().any(|each| each.weight.is_some()));
    let sum = |rules: &[&Alternative]| rules.iter().map(|each| each.weight).sum::<Option<f64>>();
    weighted().any(|rules| rules.len() > 1)
        && weighted().all(|rules| sum(rules).is_some_and(|sum| (sum - 1.0).abs() < 0.02))
}
