//! Reads a weight, and tells whether those of a file are probabilities, counts or logarithms.

use super::draft::Draft;
use super::layout::Syntax;
use super::lexer::Token;
use super::numbers::{Numbers, number};
use crate::text::{Diagnostic, quoted};

const BASES: [f64; 3] = [std::f64::consts::E, 10.0, 2.0];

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
        let sums = by_lhs.iter().map(|weights| weights.iter().map(|&each| probability(each)).sum::<f64>());
        sums.filter(|sum| (sum - 1.0).abs() < 0.02).count()
    };
    // A symbol whose one rule has the logarithm 0 fits every base, and shows nothing.
    let certain = by_lhs.iter().filter(|weights| weights[..] == [0.0]).count();
    let best_base = |sign: f64| {
        let bases = BASES.into_iter().rev().map(|base| libm::pow(base, sign));
        let fits = bases.map(|base| (base, summing_to_one(&|each| libm::pow(base, each))));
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
        Syntax::Columns(_) | Syntax::Sheet(_) => {
            by_lhs.iter().any(|weights| weights.iter().sum::<f64>() > 1.5)
        }
        Syntax::Arrows(mark) => is_over_one && (are_whole || mark.is_some()),
    };
    match base {
        _ if by_lhs.is_empty() => Numbers::Absent,
        Some((base, _)) => Numbers::Logarithms(base),
        None if are_counts => Numbers::Counts,
        None => Numbers::Probabilities,
    }
}
