//! Boundary statistics from sentences that have no trees (Caraballo and Charniak 1998, Appendix B).

use crate::Sentence;
use crate::exhaustive::InsideOutside;
use crate::limits::Budget;
use crate::model::ContextCounts;

/// Expected counts are kept in millionths. Whole numbers add up the same in any order.
const PARTS: u64 = 1_000_000;

/// Counts each phrase by its posterior. A sentence is left out if it has no parse or is over the budget.
#[expect(
    clippy::cast_possible_truncation,
    clippy::cast_sign_loss,
    reason = "a posterior is small and positive"
)]
pub fn expected_context<'a>(sentences: impl Iterator<Item = &'a Sentence>) -> ContextCounts {
    let mut counts = ContextCounts { parts: PARTS, ..ContextCounts::default() };
    for sentence in
        sentences.filter(|sentence| InsideOutside::inside_bytes(sentence) <= Budget::default().table_bytes)
    {
        let mut sums = InsideOutside::new(sentence);
        while sums.prepare().is_some() {}
        if sums.total().is_finite() {
            let phrases = sums.phrases().filter_map(|(item, posterior)| {
                let label = sentence.grammar.trie().symbol(item.state)?;
                Some((label, item.start()..item.end(), (posterior * PARTS as f64).round() as u64))
            });
            let tags: Vec<_> = sentence.likeliest_tags().0.iter().map(|tag| tag.0).collect();
            counts.add_weighted(&tags, phrases);
        }
    }
    counts
}
