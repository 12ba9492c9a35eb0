//! Applies unary rules within one cell of a table until nothing changes.

use std::collections::{BinaryHeap, VecDeque};

use crate::log_sum::log_add;

/// A sum that is not complete after this many rounds is taken to be infinite. That happens to cycles
/// whose probability is above about 0.99.
const ROUNDS: u16 = 5_000;
const MOST_VISITS: usize = 5_000_000;

/// How the scores and the weights of a sum are held.
pub trait Arithmetic {
    const ZERO: f64;
    /// A sum is complete when what is left to add is below this share of it.
    const NEGLIGIBLE: f64;

    fn plus(a: f64, b: f64) -> f64;
    fn times(a: f64, b: f64) -> f64;
}

pub struct Logarithms;
pub struct Probabilities;

impl Arithmetic for Logarithms {
    const ZERO: f64 = f64::NEG_INFINITY;
    const NEGLIGIBLE: f64 = -32.0;

    fn plus(a: f64, b: f64) -> f64 {
        log_add(a, b)
    }

    fn times(a: f64, b: f64) -> f64 {
        a + b
    }
}

impl Arithmetic for Probabilities {
    const ZERO: f64 = 0.0;
    /// e⁻³²
    const NEGLIGIBLE: f64 = 1.266_416_554_909_417_6e-14;

    fn plus(a: f64, b: f64) -> f64 {
        a + b
    }

    fn times(a: f64, b: f64) -> f64 {
        a * b
    }
}

#[derive(Debug)]
pub struct Closure {
    /// For each column, the columns to which it passes its score, and at what weight.
    edges: Vec<Vec<(usize, f64)>>,
    sources: Vec<usize>,
}

impl Closure {
    pub fn new(columns: usize, from_to_weight: impl Iterator<Item = (usize, usize, f64)>) -> Self {
        let mut edges = vec![Vec::new(); columns];
        from_to_weight.for_each(|(from, to, weight)| edges[from].push((to, weight)));
        let sources = (0..columns).filter(|&column| !edges[column].is_empty()).collect();
        Self { edges, sources }
    }

    /// Adds up all chains of rules that pass only through allowed columns. Returns its number of events,
    /// and the column at which it gave up if the sums do not converge.
    pub fn add_up<A: Arithmetic>(
        &self,
        scores: &mut [f64],
        allowed: impl Fn(usize) -> bool,
    ) -> (u64, Option<usize>) {
        let mut visits = vec![0_u16; scores.len()];
        let (mut unspread, mut events) = (scores.to_vec(), 0);
        let mut queued: Vec<bool> = scores.iter().map(|&score| score > A::ZERO).collect();
        let mut queue: VecDeque<usize> =
            self.sources.iter().copied().filter(|&column| queued[column]).collect();
        for _ in 0..MOST_VISITS {
            let Some(from) = queue.pop_front() else { break };
            visits[from] += 1;
            if visits[from] > ROUNDS {
                return (events, Some(from));
            }
            queued[from] = false;
            let amount = std::mem::replace(&mut unspread[from], A::ZERO);
            for &(to, weight) in self.edges[from].iter().filter(|edge| allowed(edge.0)) {
                events += 1;
                scores[to] = A::plus(scores[to], A::times(amount, weight));
                unspread[to] = A::plus(unspread[to], A::times(amount, weight));
                if unspread[to] > A::times(scores[to], A::NEGLIGIBLE)
                    && !self.edges[to].is_empty()
                    && !std::mem::replace(&mut queued[to], true)
                {
                    queue.push_back(to);
                }
            }
        }
        (events, queue.pop_front())
    }

    /// A column on or under a cycle for which [`Self::add_up`] does not converge, if there is one.
    pub fn divergence(&self) -> Option<usize> {
        self.add_up::<Logarithms>(&mut vec![0.0; self.edges.len()], |_| true).1
    }

    /// Takes the best chain of rules, none of which may have a weight above 0.
    /// Dijkstra's algorithm, started from every score in the cell at once. Returns its number of events.
    pub fn apply(&self, scores: &mut [f64]) -> u64 {
        let mut events = 0;
        // Scores are never above 0, and the bits of their sizes sort as the sizes do.
        let key = |score: f64| std::cmp::Reverse(score.abs().to_bits());
        let reached = self.sources.iter().filter(|&&column| scores[column].is_finite());
        let mut queue: BinaryHeap<_> = reached.map(|&column| (key(scores[column]), column)).collect();
        while let Some((queued, from)) = queue.pop() {
            if queued != key(scores[from]) {
                continue;
            }
            events += self.edges[from].len() as u64;
            for &(to, weight) in &self.edges[from] {
                if scores[from] + weight > scores[to] {
                    scores[to] = scores[from] + weight;
                    queue.extend((!self.edges[to].is_empty()).then_some((key(scores[to]), to)));
                }
            }
        }
        events
    }
}
