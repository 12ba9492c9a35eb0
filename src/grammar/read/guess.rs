//! Guesses which mark, if any, sets off the weights of a file.

use rustc_hash::FxHashMap;

use super::draft::{Alternative, Draft};
use super::lexer::has_arrow;
use super::marks::{BAR, COMMENT, MARKS, Mark, ROUND, SPACE};
use super::numbers::{is_nearly_all, is_numbering, number};
use super::strays::numbers_are_words;

/// Each costs a reading of the file.
const MOST_TRIED: usize = 4;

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
    let common = MARKS.into_iter().zip(votes).filter(move |(_, votes)| 2 * votes >= most);
    common.map(|vote| vote.0).take(MOST_TRIED)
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
    let mut lasts = plain.alternatives().filter_map(|each| each.rhs.last());
    let has_decimals =
        lasts.any(|last| number(&last.text).is_some() && last.text.contains(|c: char| !c.is_ascii_digit()));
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
