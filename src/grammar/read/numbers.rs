//! Reads a number, and names what the numbers of a file can be.

use std::fmt;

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
                let is_natural = (base - base.round()).abs() > 0.1;
                let name = if is_natural { "natural".into() } else { format!("base-{base:.0}") };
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
