//! Reads a weight, and tells whether those of a file are probabilities, counts or logarithms.

use std::fmt;

use super::draft::Draft;
use super::layout::Syntax;
use super::lexer::Token;
use crate::text::{Diagnostic, quoted};

const BASES: [f64; 3] = [std::f64::consts::E, 10.0, 2.0];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Numbers {
    #[default]
    Absent,
    Probabilities,
    /// Those of each symbol are divided by their sum.
    Counts,
    /// A probability is this base to the power of the number. For costs, the base is under 1.
    Logarithms(f64),
}

impl Numbers {
    /// A probability as the file would write it.
    pub fn written(self, probability: f64) -> f64 {
        if let Self::Logarithms(base) = self {
            libm::log(probability) / libm::log(base) + 0.0
        } else {
            probability
        }
    }
}

impl fmt::Display for Numbers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Absent => f.write_str("without weights"),
            Self::Probabilities => f.write_str("with probabilities as weights"),
            Self::Counts => f.write_str("with counts or odds as weights"),
            Self::Logarithms(base) => {
                let (sign, base) = if base < 1.0 { ("negated ", 1.0 / base) } else { ("", base) };
                let name = if (base - base.round()).abs() > 0.1 {
                    "natural".into()
                } else {
                    format!("base-{base:.0}")
                };
                write!(f, "with {sign}{name} logarithms as weights")
            }
        }
    }
}

pub fn is_nearly_all(part: usize, whole: usize) -> bool {
    part > 0 && 5 * part >= 4 * whole
}

/// Whether they are 1, 2, 3 and so on.
pub fn is_numbering(numbers: &[f64]) -> bool {
    numbers.len() > 2
        && numbers.iter().zip(1_u32..).all(|(number, place)| number.total_cmp(&place.into()).is_eq())
}

/// Reads `0.5`, `.5`, `0,5`, `1e-05`, `1/3`, `50%` or `-0.69`.
pub fn number(text: &str) -> Option<f64> {
    let plain = |text: &str| {
        let digits = Some(text.trim()).filter(|text| text.contains(|c: char| c.is_ascii_digit()))?;
        digits.replace(',', ".").replace('−', "-").parse::<f64>().ok()
    };
    match (text.strip_suffix('%'), text.split_once('/')) {
        (Some(percent), _) => Some(plain(percent)? / 100.0),
        (_, Some((above, below))) => Some(plain(above)? / plain(below)?),
        _ => plain(text),
    }
}

/// A negative one waits for [`settle`].
pub fn weight(token: &Token) -> Result<f64, Diagnostic> {
    let problem = match number(&token.text) {
        _ if has_ambiguous_comma(&token.text) => "is ambiguous; write it without the comma",
        Some(value) if value.abs() <= 1e100 => return Ok(value),
        Some(value) if value.abs() > 1e100 => "is too large",
        _ => "is not a number",
    };
    Err(Diagnostic::error(token.at, format!("the weight {} {problem}", quoted(&token.text))))
}

/// `1,250` may be a count or a decimal.
fn has_ambiguous_comma(text: &str) -> bool {
    text.split_once(',')
        .is_some_and(|(whole, part)| part.len() == 3 && whole.parse::<u16>().is_ok_and(|whole| whole > 0))
}

/// Turns logarithms into probabilities, and refuses any other negative weight.
pub fn settle(draft: &mut Draft) {
    let (numbers, syntax) = (kind(draft), draft.layout.syntax);
    draft.layout.numbers = numbers;
    let Some(at) = draft.statements.first().map(|first| first.lhs.at) else { return };
    let mut said = Vec::new();
    if let Syntax::Arrows(Some(_)) = syntax {
        said.push(Diagnostic::note(at, "the number at the end of each rule is read as its weight"));
    }
    match numbers {
        Numbers::Counts => {
            let message = "the weights are read as odds or counts, and normalised: those of each symbol were divided by their sum";
            said.push(if syntax == Syntax::Arrows(None) {
                Diagnostic::warning(at, message)
            } else {
                Diagnostic::note(at, message)
            });
        }
        Numbers::Logarithms(base) => {
            said.push(Diagnostic::note(at, format!("the grammar is read {numbers}")));
            for alternative in draft.statements.iter_mut().flat_map(|each| &mut each.alternatives) {
                alternative.weight = alternative.weight.map(|weight| libm::pow(base, weight));
            }
        }
        _ => {}
    }
    draft.statements.retain(|statement| {
        let negative = statement.alternatives.iter().find_map(|each| Some((each.weight.filter(|&weight| weight < 0.0)?, each.weight_at.0)));
        said.extend(negative.map(|(weight, at)| {
            let message = format!("the weight “{weight}” is negative; write a probability, or make every weight a logarithm of one, so that each symbol’s sum to 1");
            Diagnostic::error(at, message)
        }));
        negative.is_none()
    });
    draft.diagnostics.append(&mut said);
}

fn kind(draft: &Draft) -> Numbers {
    let weights =
        |rules: &Vec<&super::Alternative>| rules.iter().filter_map(|each| each.weight).collect::<Vec<_>>();
    let by_lhs: Vec<Vec<f64>> =
        draft.by_lhs().values().map(weights).filter(|weights| !weights.is_empty()).collect();
    let all = || by_lhs.iter().flatten().copied();
    let summing_to_one = |probability: &dyn Fn(f64) -> f64| {
        by_lhs
            .iter()
            .filter(|weights| (weights.iter().map(|&each| probability(each)).sum::<f64>() - 1.0).abs() < 0.02)
            .count()
    };
    // A symbol whose one rule has the logarithm 0 fits every base, and shows nothing.
    let certain = by_lhs.iter().filter(|weights| weights[..] == [0.0]).count();
    let best_base = |sign: f64| {
        let fits = BASES
            .into_iter()
            .rev()
            .map(|base| libm::pow(base, sign))
            .map(|base| (base, summing_to_one(&|each| libm::pow(base, each))));
        fits.max_by_key(|fit| fit.1).filter(|fit| fit.1 > certain)
    };
    let (are_whole, is_over_one) = (all().all(|each| each.fract() == 0.0), all().any(|each| each > 1.0));
    let base = if all().all(|each| each <= 0.0) {
        best_base(1.0).filter(|fit| 2 * (fit.1 - certain) >= by_lhs.len() - certain)
    } else if all().all(|each| each >= 0.0)
        && (certain > 0 || !are_whole)
        && summing_to_one(&|each| each) == 0
    {
        // The weights of one symbol may fit some base by chance.
        best_base(-1.0).filter(|fit| fit.1 == by_lhs.len() && fit.1 > 1)
    } else {
        None
    };
    let are_counts = match draft.layout.syntax {
        // The courses that use columns give odds, in which two rules of weight 1 are equally likely.
        Syntax::Columns(_) => by_lhs.iter().any(|weights| weights.iter().sum::<f64>() > 1.5),
        Syntax::Arrows(mark) => is_over_one && (are_whole || mark.is_some()),
    };
    match base {
        _ if by_lhs.is_empty() => Numbers::Absent,
        Some((base, _)) => Numbers::Logarithms(base),
        None if are_counts => Numbers::Counts,
        None => Numbers::Probabilities,
    }
}
