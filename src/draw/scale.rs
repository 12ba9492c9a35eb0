//! The three ways to write a score.

use std::f64::consts::LN_10;

use crate::text::two_places;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scale {
    #[default]
    Log,
    Probability,
    /// The negated logarithm, so that A* reads g + h = f.
    Cost,
}

impl Scale {
    /// Writes a natural logarithm on this scale.
    pub fn write(self, log: f64) -> String {
        let text = match self {
            Self::Log => two_places(log),
            Self::Cost => two_places(-log),
            Self::Probability => probability(log),
        };
        text.replace('-', "−")
    }

    /// What to call a term of a priority, or the priority itself.
    pub fn name(self, term: &str) -> String {
        match (self, term) {
            (Self::Cost, "inside") => "g".into(),
            (Self::Cost, "priority") => "f".into(),
            (Self::Cost, _) => term.replace("estimate", "h"),
            _ => term.into(),
        }
    }

    /// One of our sentences in the words that go with this scale. What is in quotation marks is the user's, and stays as it is.
    pub fn words(self, text: &str) -> String {
        if self != Self::Cost {
            return text.into();
        }
        let translate = |piece: &str| match piece.split_once('“') {
            Some((ours, theirs)) => format!("{}“{theirs}", in_textbook_words(ours)),
            None => in_textbook_words(piece),
        };
        text.split_inclusive('”').map(translate).collect()
    }

    /// Writes a probability to three figures, or in full if it has no more than five. On the scale of costs it writes the cost.
    pub fn write_as_in_a_table(self, log: f64) -> String {
        if self == Self::Cost || !(-700.0..700.0).contains(&log) {
            return if self == Self::Cost { self } else { Self::Probability }.write(log);
        }
        let exact = libm::exp(log);
        let rounded = |figures: usize| format!("{exact:.*e}", figures - 1).parse().unwrap_or(exact);
        let shown: f64 = if (rounded(5) / exact - 1.0).abs() < 1e-9 { rounded(5) } else { rounded(3) };
        if shown < 1e-6 { format!("{shown:e}").replace('-', "−") } else { shown.to_string() }
    }

    /// How scores combine.
    pub fn operator(self) -> &'static str {
        if self == Self::Probability { "×" } else { "+" }
    }
}

/// What a course on search says for our words. Longer phrases come before their parts.
#[rustfmt::skip]
const TEXTBOOK_WORDS: [(&str, &str); 22] = [
    ("is never too low", "never overestimates"), ("too low", "too costly"),
    ("the best priority", "the lowest f"), ("a better priority", "a lower f"), ("the better priority", "the lower f"),
    ("a worse priority", "a higher f"), ("priority rises", "f falls"), ("highest", "lowest"),
    ("a priority queue", "or frontier"), ("The priority", "Its f"), ("the priority ", "f = "), ("priority", "f"),
    ("the inside score of", "the g of"), ("the inside score ", "g = "), ("an inside score of ", "g = "), ("inside scores", "costs g"), ("inside score", "g"),
    ("An estimate", "The heuristic h"), ("The estimate", "The heuristic h"), ("the estimate", "the heuristic h"),
    ("no estimate", "no heuristic"), ("monotonic", "consistent"),
];

fn in_textbook_words(text: &str) -> String {
    TEXTBOOK_WORDS.iter().fold(text.to_owned(), |text, (ours, theirs)| text.replace(ours, theirs))
}

/// Works from the logarithm, because the probability itself may be too small for a float.
fn probability(log: f64) -> String {
    if log.abs() >= 1e6 {
        return if log < 0.0 { "0" } else { "∞" }.into();
    }
    if (-4.6..6.9).contains(&log) {
        return format!("{:.*}", if log < 2.3 { 3 } else { 2 }, libm::exp(log));
    }
    // The offset makes 9.96 round to 1.0 of the next power, not to 10.0 of this one.
    let exponent = (log / LN_10 + 0.0021).floor();
    format!("{:.1}e{exponent}", libm::exp(log - exponent * LN_10))
}

#[cfg(test)]
mod tests {
    use super::Scale::{Cost, Log, Probability};

    #[test]
    fn scores_on_each_scale() {
        for (log, expected) in [
            (0.5_f64.ln(), ["−0.69", "0.500", "0.69"]),
            (-1e-12, ["0.00", "1.000", "0.00"]),
            (9.97e-5_f64.ln(), ["−9.21", "1.0e−4", "9.21"]),
            (-921.034, ["−921.03", "1.0e−400", "921.03"]),
            (f64::NEG_INFINITY, ["−∞", "0", "∞"]),
            (f64::INFINITY, ["∞", "∞", "−∞"]),
            (-1e200, ["−1.0e200", "0", "1.0e200"]),
        ] {
            assert_eq!([Log, Probability, Cost].map(|scale| scale.write(log)), expected);
        }
    }
}
