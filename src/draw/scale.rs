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

    /// How scores combine.
    pub fn operator(self) -> &'static str {
        if self == Self::Probability { "×" } else { "+" }
    }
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
