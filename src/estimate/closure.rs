//! Applies unary rules within one cell of a table until nothing improves.

use std::collections::BinaryHeap;

#[derive(Debug)]
pub struct Closure {
    /// For each column, the columns to which it passes its score, and at what weight.
    edges: Vec<Vec<(usize, f64)>>,
    sources: Vec<usize>,
}

impl Closure {
    /// No weight may be above 0, or a cycle would improve for ever.
    pub fn new(columns: usize, from_to_weight: impl Iterator<Item = (usize, usize, f64)>) -> Self {
        let mut edges = vec![Vec::new(); columns];
        from_to_weight.for_each(|(from, to, weight)| edges[from].push((to, weight)));
        let sources = (0..columns).filter(|&column| !edges[column].is_empty()).collect();
        Self { edges, sources }
    }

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
                    queue.push((key(scores[to]), to));
                }
            }
        }
        events
    }
}
