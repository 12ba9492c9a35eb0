//! The names that a formula can use.

use std::sync::LazyLock;

use crate::estimate;
use crate::merit::Factor;

#[derive(Clone, Debug)]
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
    Table,
    /// 1 for the labels in its name, as in `is(NP VP)`, and 0 for others.
    Is,
    /// Minus the inside score.
    G,
    /// Minus the table, or minus SX if there is none.
    H,
}

/// How a test of the label begins.
pub(super) const IS: &str = "is(";

impl Named {
    pub(super) fn label_test(name: &str) -> Self {
        let meaning = "1 if the item has one of these labels, and otherwise 0".into();
        Self { name: name.into(), family: "The item", meaning, source: Source::Is }
    }

    /// The labels that it tests for. A comma after a label only sets it off.
    pub(super) fn labels(&self) -> impl Iterator<Item = &str> {
        let list = self.name.strip_prefix(IS).and_then(|rest| rest.strip_suffix(')')).unwrap_or_default();
        let words = list.split_whitespace();
        words.flat_map(|word| word.split(move |c| c == ',' && word != ",")).filter(|label| !label.is_empty())
    }

    pub(super) fn is_cost(&self) -> bool {
        matches!(self.source, Source::G | Source::H)
    }

    pub(super) fn is_logarithm(&self) -> bool {
        matches!(self.source, Source::Inside | Source::Estimate(_) | Source::Factor(..) | Source::Table)
    }
}

#[rustfmt::skip]
const OF_THE_TEXTBOOKS: [(&str, &str, Source); 2] = [
    ("g", "the cost so far, which is minus the inside score", Source::G),
    ("h", "the heuristic, which is minus your table, or minus SX if you have none", Source::H),
];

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

/// Every term, with one example of a test of the label.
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
            .chain([Named::label_test("is(NP VP)")])
            .chain(
                [("table", "the number that your own table gives it", Source::Table)]
                    .map(named("A* estimates")),
            )
            .chain(estimates.map(named("A* estimates")))
            .chain(STATISTICS.into_iter().map(named("Statistics of the figures of merit")))
            .chain(OF_THE_TEXTBOOKS.map(named("Costs: with these, the lowest value is popped first")))
            .collect()
    });
    &ALL
}
