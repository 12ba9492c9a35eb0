//! Sums of probabilities that are held as logarithms.

/// The logarithm of a sum, from the logarithms of its terms, so that nothing underflows.
pub fn log_add(a: f64, b: f64) -> f64 {
    let (large, small) = if a > b { (a, b) } else { (b, a) };
    // The test also fails when both are −∞. Beyond it the smaller term is lost in rounding.
    if small - large > -37.0 { large + libm::log1p(libm::exp(small - large)) } else { large }
}

/// Two ways of adding up the same probabilities may give logarithms that differ by this much.
pub const ROUNDING: f64 = 1e-9;
