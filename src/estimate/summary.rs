//! Context summaries that know the item's label (Klein and Manning 2003, section 3.1).
//!
//! Each is the best outside score in any sentence that agrees with the real one in a few respects. The
//! real sentence is one of those, so the estimate is admissible. A parent's best context with the real
//! sibling put back is one of the child's, so it is monotonic.

use std::collections::BTreeSet;

use super::cache::Cache;
use super::outsides::{Outsides, Summary, span_count};
use super::pattern::Around;
use super::shapes::Shapes;
use super::tables::Tables;
use super::{Estimate, Memory};
use crate::Sentence;
use crate::grammar::Symbol;
use crate::search::{Item, Witness};
use crate::text::{counted, quoted};

/// The cache keeps this much for later sentences, or more while one sentence needs more.
const KEPT_BYTES: u64 = 48_000_000;

struct ContextSummary {
    outsides: Outsides,
    summary: Summary,
    scratch_rows: usize,
}

/// The tables that all the sentences of a grammar share, with room to work on `scratch_rows`.
pub fn shared_tables(sentence: &Sentence, scratch_rows: usize) -> Tables {
    let shapes = Shapes::of(&sentence.grammar);
    let spare = usize::try_from(KEPT_BYTES / shapes.bytes(1)).unwrap_or(0).max(scratch_rows);
    Tables::new(shapes, sentence.grammar.shared(Cache::default), spare, sentence.terminals.clone())
}

/// `scratch` is the number of other rows that filling this table goes back to again and again.
fn build(sentence: &Sentence, scratch: usize, summary: Summary) -> Box<dyn Estimate> {
    let scratch_rows = scratch + 6 * sentence.len();
    Box::new(ContextSummary {
        outsides: Outsides::new(shared_tables(sentence, scratch_rows), summary),
        summary,
        scratch_rows,
    })
}

/// The number of rows for runs that start with one of the sentence's words and fit to its right.
fn starting_rows(sentence: &Sentence) -> usize {
    let mut seen = BTreeSet::new();
    let firsts = sentence.terminals.iter().enumerate().filter(|&(_, word)| seen.insert(word));
    firsts.map(|(position, _)| sentence.len() - position).sum()
}

pub fn sizes(words: &[Symbol], start: usize, end: usize) -> Around {
    neighbours::<false, false>(words, start, end)
}

fn neighbours<const BEFORE: bool, const AFTER: bool>(words: &[Symbol], start: usize, end: usize) -> Around {
    let before = words[..start].last().copied().filter(|_| BEFORE);
    Around::Split {
        left: start,
        right: words.len() - end,
        before,
        after: words.get(end).copied().filter(|_| AFTER),
    }
}

pub fn sx(sentence: &Sentence) -> Box<dyn Estimate> {
    build(sentence, 0, sizes)
}

pub fn sxl(sentence: &Sentence) -> Box<dyn Estimate> {
    build(sentence, span_count(sentence.len()), neighbours::<true, false>)
}

pub fn sxr(sentence: &Sentence) -> Box<dyn Estimate> {
    build(sentence, span_count(sentence.len()) + starting_rows(sentence), neighbours::<false, true>)
}

/// The paper draws SXLR but does not run it. It is one step from SXL and SXR.
pub fn sxlr(sentence: &Sentence) -> Box<dyn Estimate> {
    build(sentence, 2 * span_count(sentence.len()) + starting_rows(sentence), neighbours::<true, true>)
}

/// An end of the sentence counts as a neighbour, and says on which side all the words are.
pub fn s1xlr(sentence: &Sentence) -> Box<dyn Estimate> {
    let kinds = sentence.terminals.iter().collect::<BTreeSet<_>>().len();
    build(sentence, kinds * sentence.len() + starting_rows(sentence), |words, start, end| {
        match neighbours::<true, true>(words, start, end) {
            Around::Split { left: left @ 1.., right: right @ 1.., before, after } => {
                Around::Merged { total: left + right, before, after }
            }
            at_an_end => at_an_end,
        }
    })
}

/// What is known about the words around an item, to follow "with".
pub fn describe(around: Around, name: impl Fn(Symbol) -> String) -> String {
    let words = |count| if count == 0 { "no words".to_owned() } else { counted(count, "word") };
    let (sizes, before, after) = match around {
        Around::Split { left, right, before, after } => {
            (format!("{} before it and {} after", words(left), words(right)), before, after)
        }
        Around::Merged { total, before, after } => (format!("{} around it", words(total)), before, after),
        Around::Real(..) => ("the real words around it".into(), None, None),
    };
    match (before.map(&name), after.map(&name)) {
        (Some(before), Some(after)) => format!("{sizes}, standing between {before} and {after}"),
        (Some(before), None) => format!("{sizes}, coming just after {before}"),
        (None, Some(after)) => format!("{sizes}, followed by {after}"),
        (None, None) => sizes,
    }
}

impl Estimate for ContextSummary {
    fn outside(&self, item: Item) -> f64 {
        self.outsides.score(item.state, item)
    }

    fn meaning(&self, item: Item) -> String {
        let tables = &self.outsides.tables;
        let around = (self.summary)(&tables.sentence, item.start(), item.end());
        let known = describe(around, |word| quoted(tables.trie().symbols().name(word)));
        format!("The best that any sentence could do around this label, with {known}.")
    }

    fn witness(&self, item: Item) -> Option<Witness> {
        self.outsides.witness(item.state, item)
    }

    fn memory(&self) -> Memory {
        let Tables { shapes, sentence, .. } = &self.outsides.tables;
        Memory { held: shapes.bytes(span_count(sentence.len())), scratch: shapes.bytes(self.scratch_rows) }
    }

    fn prepare(&mut self) -> Option<f64> {
        self.outsides.prepare()
    }
}
