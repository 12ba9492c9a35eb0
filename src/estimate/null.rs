//! NULL: the estimate that knows nothing. With it, A* is Dijkstra's algorithm on the hypergraph.

use super::Estimate;
use crate::Sentence;
use crate::search::Item;

struct Null;

pub fn build(_: &Sentence) -> Box<dyn Estimate> {
    Box::new(Null)
}

impl Estimate for Null {
    fn outside(&self, _: Item) -> f64 {
        0.0
    }

    fn meaning(&self, _: Item) -> String {
        "NULL assumes that the rest of the sentence costs nothing.".into()
    }
}
