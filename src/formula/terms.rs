//! The names that a formula can use.

use std::sync::LazyLock;

use crate::estimate;
use crate::merit::Factor;

#[derive(Debug)]
pub struct Named {
    pub name: String,
    /// The heading under which it is listed.
    pub family: &'static str,
    pub meaning: String,
    pub(super) source: Source,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Source {
    Inside,
    /// From the item's start and end, and the sentence's length.
    Words(fn(usize, usize, usize) -> usize),
    Estimate(&'static estimate::Kind),
    /// With −1 for a factor that the figures divide by, so that the term is a probability's own log.
    Factor(Factor, f64),
}

#[rustfmt::skip]
const OF_THE_ITEM: [(&str, &str, Source); 6] = [
    ("inside", "how probable its words are, given its label", Source::Inside),
    ("width", "the number of words that it covers", Source::Words(|start, end, _| end - start)),
    ("words_before", "the number of words before it", Source::Words(|start, _, _| start)),
    ("words_after", "the number of words after it", Source::Words(|_, end, length| length - end)),
    ("words_outside", "the number of words that it does not cover", Source::Words(|start, end, length| length + start - end)),
    ("length", "the number of words in the sentence", Source::Words(|_, _, length| length)),
];

#[rustfmt::skip]
const STATISTICS: [(&str, &str, Source); 9] = [
    ("label", "how common its label is", Source::Factor(Factor::Label, 1.0)),
    ("left", "how often its label starts after the word before it", Source::Factor(Factor::LeftBoundary, 1.0)),
    ("right", "how much likelier its label makes the word after it", Source::Factor(Factor::RightBoundary, 1.0)),
    ("trigram", "the chance of its words, each guessed from the two before", Source::Factor(Factor::Tritags, -1.0)),
    ("prefix", "the same chance for all the words up to its end", Source::Factor(Factor::PrefixTritags, -1.0)),
    ("left_outside", "αL: the words before it with its label next, by the edges found", Source::Factor(Factor::LeftOutside, 1.0)),
    ("beta", "β: every way to build it, found or not, added up", Source::Factor(Factor::ExactInside, 1.0)),
    ("alpha", "α: every way to complete it into a parse, added up", Source::Factor(Factor::ExactOutside, 1.0)),
    ("total", "the probability of the sentence", Source::Factor(Factor::Total, -1.0)),
];

/// Every term. All but the numbers of words are natural logarithms.
pub fn formula_terms() -> &'static [Named] {
    static ALL: LazyLock<Vec<Named>> = LazyLock::new(|| {
        let named = |family| {
            move |(name, meaning, source): (&str, &str, Source)| Named {
                name: name.replace('-', "_"),
                family,
                meaning: meaning.to_owned(),
                source,
            }
        };
        let estimates =
            estimate::CATALOGUE.iter().map(|kind| (kind.name, kind.summary, Source::Estimate(kind)));
        (OF_THE_ITEM.into_iter().map(named("The item")))
            .chain(estimates.map(named("A* estimates")))
            .chain(STATISTICS.into_iter().map(named("Statistics of the figures of merit")))
            .collect()
    });
    &ALL
}
