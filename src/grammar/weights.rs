//! From the weights that an author wrote, or left out, to probabilities.

use super::read::Alternative;
use crate::text::{Diagnostic, Remedy};

/// A sum this close to 1 is rounding in the author's last digit.
const TOLERANCE: f64 = 1e-3;

/// Gives every alternative of one left side a weight. Those without one share what is left.
pub fn fill(name: &str, alternatives: &[&Alternative], diagnostics: &mut Vec<Diagnostic>) -> Vec<f64> {
    let missing: Vec<_> = alternatives.iter().filter(|alternative| alternative.weight.is_none()).collect();
    let given: f64 = alternatives.iter().filter_map(|alternative| alternative.weight).sum();
    let share = (1.0 - given) / missing.len().max(1) as f64;
    if let Some(first) = missing.first().filter(|_| missing.len() < alternatives.len()) {
        diagnostics.push(if share > 1e-12 {
            let message =
                format!("some rules for {name} have no weight; each gets {share:.4} of what is left");
            Diagnostic::warning(first.at, message).with(Remedy::Normalise(name.to_owned()))
        } else {
            let message = format!("this rule has no weight, and the others for {name} leave it none");
            Diagnostic::error(first.at, message)
        });
    }
    alternatives.iter().map(|alternative| alternative.weight.unwrap_or(share.max(0.0))).collect()
}

pub fn normalise(weights: &mut [f64]) {
    let sum: f64 = weights.iter().sum();
    if sum > 0.0 {
        for weight in weights {
            *weight /= sum;
        }
    }
}

/// Makes sure that no weight of one left side is above 1, and says what looks wrong with their sum.
pub fn settle(name: &str, weights: &mut [f64]) -> Option<String> {
    let sum: f64 = weights.iter().sum();
    if weights.iter().any(|&weight| weight > 1.0) {
        normalise(weights);
        return Some(format!("{name} has a weight above 1, so its weights were divided by their sum, {sum}"));
    }
    ((sum - 1.0).abs() > TOLERANCE).then(|| {
        let sum = (sum * 1e6).round() / 1e6;
        format!(
            "the weights of {name} sum to {sum}, not 1; they are used as written, unless you normalise them"
        )
    })
}
