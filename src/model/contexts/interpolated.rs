//! Deleted interpolation (Jelinek and Mercer 1980), as in Roark and Charniak 2000, section 1:
//!
//! P(e | c1 … cn) = λ P̂(e | c1 … cn) + (1 − λ) P(e | c1 … cn−1)
//!
//! λ depends on n, on how often the context was seen, and on how many outcomes it had. It is fitted by
//! deleting each observation in turn and predicting it from the rest.

use rustc_hash::FxHashMap;

use super::Key;
use super::section::Rows;

const ROUNDS: usize = 10;
const BUCKETS: usize = 14 * 8;
/// What each outcome gets for nothing, in the estimate that knows only c1.
const ADDED: f64 = 0.1;
const DEEPEST: usize = 5;

#[derive(Clone, Copy, Debug, Default)]
struct Context {
    count: f64,
    outcomes: f64,
    weight: f64,
}

/// Contexts form a tree, whose root is context 0.
#[derive(Debug)]
pub struct Interpolated {
    contexts: Vec<Context>,
    longer: FxHashMap<(u32, Key), u32>,
    seen: FxHashMap<(u32, Key), u32>,
}

/// The contexts c1, c1 c2 and so on, as far as they were seen. The rest are 0.
pub type Path = [u32; DEEPEST];

impl Context {
    #[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "both are at least 1")]
    fn bucket(self) -> usize {
        let (size, repeats) = (self.count as u64, (self.count / self.outcomes).powi(2) as u64);
        size.max(1).ilog2().min(13) as usize * 8 + repeats.max(1).ilog2().min(7) as usize
    }

    fn smoothed(self, seen: f64) -> f64 {
        (seen + ADDED) / (self.count + ADDED * (self.outcomes + 1.0))
    }

    /// Without one of the observations of an outcome that was `seen` so often.
    fn less_one(self, seen: f64) -> Self {
        Self { count: self.count - 1.0, outcomes: self.outcomes - f64::from(seen < 2.0), ..self }
    }
}

impl Interpolated {
    /// The last key of each row is the outcome.
    pub(super) fn new(rows: &Rows) -> Self {
        let (longer, seen) = Default::default();
        let mut model = Self { contexts: vec![Context::default()], longer, seen };
        // For each row: its context so far, and its probability there once it is deleted.
        let mut reached = vec![(0, 0.0); rows.iter().count()];
        for level in 0..rows.width - 1 {
            let first = model.contexts.len();
            model.seen.reserve(reached.len());
            for ((keys, count), (context, _)) in rows.iter().zip(&mut reached) {
                *context = model.observe(*context, keys[level], keys[rows.width - 1], count);
            }
            let mut held_out = Vec::new();
            for (row, ((keys, count), (context, lower))) in rows.iter().zip(&mut reached).enumerate() {
                let seen = f64::from(model.seen[&(*context, keys[rows.width - 1])]);
                let rest = model.contexts[*context as usize].less_one(seen);
                if level == 0 {
                    *lower = rest.smoothed(seen - 1.0);
                } else if rest.count > 0.0 {
                    let own = (seen - 1.0) / rest.count;
                    let bucket = rest.bucket();
                    held_out.push(HeldOut { row, bucket, count: count.into(), own, lower: *lower });
                }
            }
            let weights = fit(&held_out);
            for event in &held_out {
                reached[event.row].1 = event.mixed(&weights);
            }
            model.contexts[first..].iter_mut().for_each(|context| context.weight = weights[context.bucket()]);
        }
        model
    }

    #[expect(clippy::cast_possible_truncation, reason = "a file has fewer than 2^32 keys")]
    fn observe(&mut self, shorter: u32, key: Key, outcome: Key, count: u32) -> u32 {
        let id = self.longer.get(&(shorter, key)).copied().unwrap_or(self.contexts.len() as u32);
        if id as usize == self.contexts.len() {
            self.contexts.push(Context::default());
            self.longer.insert((shorter, key), id);
        }
        let (context, seen) = (&mut self.contexts[id as usize], self.seen.entry((id, outcome)).or_default());
        context.outcomes += f64::from(*seen == 0);
        context.count += f64::from(count);
        *seen = seen.saturating_add(count);
        id
    }

    pub fn path(&self, context: &[Key]) -> Path {
        let (mut path, mut shorter) = (Path::default(), 0);
        for (slot, &key) in path.iter_mut().zip(context) {
            let Some(&id) = self.longer.get(&(shorter, key)) else { break };
            (*slot, shorter) = (id, id);
        }
        path
    }

    /// A natural logarithm. `base` is the probability given c1 alone, where the grammar has one.
    pub fn log(&self, path: Path, outcome: Key, base: Option<f64>) -> f64 {
        let seen = |id| self.seen.get(&(id, outcome)).map_or(0.0, |&seen| f64::from(seen));
        let base = base.unwrap_or_else(|| self.contexts[path[0] as usize].smoothed(seen(path[0])));
        let mixed = path[1..].iter().take_while(|&&id| id != 0).fold(base, |lower, &id| {
            let Context { count, weight, .. } = self.contexts[id as usize];
            weight * seen(id) / count + (1.0 - weight) * lower
        });
        libm::log(mixed.max(f64::MIN_POSITIVE))
    }
}

/// A deleted observation, with its probability in its own context and in the shorter one.
struct HeldOut {
    row: usize,
    bucket: usize,
    count: f64,
    own: f64,
    lower: f64,
}

impl HeldOut {
    #[inline]
    fn mixed(&self, weights: &[f64]) -> f64 {
        weights[self.bucket] * self.own + (1.0 - weights[self.bucket]) * self.lower
    }
}

/// Expectation maximisation. One made-up observation on each side keeps every λ between 0 and 1.
fn fit(held_out: &[HeldOut]) -> [f64; BUCKETS] {
    (0..ROUNDS).fold([0.5; BUCKETS], |weights, _| {
        let mut sums = [(1.0, 2.0); BUCKETS];
        for event in held_out {
            sums[event.bucket].0 += event.count * weights[event.bucket] * event.own / event.mixed(&weights);
            sums[event.bucket].1 += event.count;
        }
        sums.map(|(own, all)| own / all)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_context_counts_only_as_far_as_it_predicts() {
        // Under 0 the second key decides the outcome. Under 1 it says nothing.
        let decisive = (0..40).flat_map(|key| [0, key, key % 2, 14]);
        let idle = (0..40).flat_map(|key| (0..6).flat_map(move |outcome| [1, key, outcome, 1]));
        let model = Interpolated::new(&Rows { width: 3, cells: decisive.chain(idle).collect() });
        let given = |context: &[Key], outcome| model.log(model.path(context), outcome, None).exp();
        assert!(
            given(&[0, 3], 1) > 0.95 && given(&[0, 3], 0) > 0.0 && (given(&[0, 99], 1) - 0.5).abs() < 0.01,
            "{}",
            given(&[0, 3], 1)
        );
        assert!(model.contexts[model.path(&[1, 3])[1] as usize].weight < 0.05);
        assert!(((0..3).map(|outcome| given(&[0, 3], outcome)).sum::<f64>() - 1.0).abs() < 1e-12);
    }
}
