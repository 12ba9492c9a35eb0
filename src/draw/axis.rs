//! A scale from values to pixels, with round numbers to mark on it.

#[derive(Clone, Copy, Debug)]
pub struct Axis {
    /// The first is the lower.
    pub values: (f64, f64),
    pub pixels: (f64, f64),
    pub logarithmic: bool,
}

impl Axis {
    /// A value beyond either end is put at that end.
    pub fn at(&self, value: f64) -> f64 {
        let warp = |value: f64| if self.logarithmic { libm::log(value) } else { value };
        let share = (warp(value) - warp(self.values.0)) / (warp(self.values.1) - warp(self.values.0));
        self.pixels.0 + share.clamp(0.0, 1.0) * (self.pixels.1 - self.pixels.0)
    }

    /// Round values that are about `apart` pixels apart, or more.
    pub fn ticks(&self, apart: f64) -> Vec<f64> {
        let (low, high) = self.values;
        let round_numbers = |from: f64| {
            let powers = std::iter::successors(Some(libm::pow(10.0, libm::log10(from).floor())), |power| {
                Some(power * 10.0)
            });
            powers.take(30).flat_map(|power| [power, 2.0 * power, 5.0 * power])
        };
        if self.logarithmic {
            let mut ticks: Vec<f64> = round_numbers(low).filter(|tick| (low..=high).contains(tick)).collect();
            ticks.dedup_by(|next, last| (self.at(*next) - self.at(*last)).abs() < apart);
            return ticks;
        }
        let least = (high - low) * apart / (self.pixels.1 - self.pixels.0).abs();
        let Some(step) = round_numbers(least).find(|&step| step >= least) else { return Vec::new() };
        let multiples = (0..40).map(|count| ((low / step).ceil() + f64::from(count)) * step + 0.0);
        multiples.take_while(|&tick| tick <= high).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::Axis;

    #[test]
    fn ticks_are_round_and_keep_apart() {
        let axis = Axis { values: (-13.0, 0.0), pixels: (300.0, 0.0), logarithmic: false };
        assert_eq!(axis.ticks(60.0), [-10.0, -5.0, 0.0]);
        let axis = Axis { values: (80.0, 20_000.0), pixels: (0.0, 240.0), logarithmic: true };
        assert_eq!(axis.ticks(80.0), [100.0, 1_000.0, 10_000.0]);
    }
}
