//! A search that its caller steps.

use crate::limits::Budget;
use crate::search::{Chart, DerivationId, Rank, Search, Work};
use crate::strategy::Task;
use crate::treebank::Builder;
use crate::{Sentence, Status, Strategy, Tree};

/// One search for a parse of one sentence, which can be stepped a pop at a time.
///
/// ```
/// use chartwalk::{Grammar, Input, Parser};
///
/// let grammar = Grammar::read("S -> S '+' S [0.4] | 'x' [0.6]").into_result()?;
/// let mut parser = Parser::new(&grammar.sentence("x + x", Input::Words)?, &"astar:null".parse()?);
///
/// // Pop the least promising item, and then let the agenda decide.
/// let worst = parser.agenda().pop().unwrap();
/// assert!(parser.step_with(&worst));
/// let outcome = parser.finish();
/// assert!(outcome.exact && (outcome.log_prob.unwrap().exp() - 0.144).abs() < 1e-12);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Parser {
    sentence: Sentence,
    /// `None` if the strategy's tables would not fit in the budget.
    search: Option<Search<()>>,
    exact: bool,
    reopens: bool,
}

/// An item on the agenda.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// A symbol such as `NP`, or a dotted rule such as `NP → … • PP`.
    pub label: String,
    /// The number of tokens before the item.
    pub start: usize,
    /// The number of tokens before the item's end.
    pub end: usize,
    /// The natural log of the probability of its best derivation so far, or of all of them where β
    /// is summed.
    pub inside: f64,
    /// Higher is popped sooner. Under `cky` and `stack` it is only a place in their order.
    pub priority: f64,
    derivation: DerivationId,
}

/// The result of a search.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// How the search ended.
    pub status: Status,
    /// The parse. At a limit, the best one found so far, if there is one.
    pub tree: Option<Tree>,
    /// The natural log of the tree's probability under the grammar.
    pub log_prob: Option<f64>,
    /// Where β is summed, the natural log of the goal's: the probability of the parses found, less
    /// whatever the threshold has held back.
    pub log_sum: Option<f64>,
    /// Whether the tree is sure to be the most probable, or it is sure that there is none.
    pub exact: bool,
    /// Items taken off the agenda, the words and the goal included.
    pub pops: u64,
    /// Items put on the agenda, or moved on it by a better score.
    pub pushes: u64,
    /// Dotted rules and phrases built, each counted once.
    pub edges: u64,
    /// Scores calculated for this sentence, by the tagger and by projections too. Tables that
    /// sentences share do not count.
    pub events: u64,
}

impl Parser {
    /// Builds the tables that the strategy needs, and puts the words on the agenda.
    pub fn new(sentence: &Sentence, strategy: &Strategy) -> Self {
        let sentence = sentence.encoded(strategy.encoding);
        Self {
            search: Task::start(&sentence, strategy, Budget::default()),
            sentence,
            exact: strategy.is_exact(),
            reopens: strategy.reopening,
        }
    }

    /// Pops the best waiting item and returns it, or returns `None` once the search has ended.
    pub fn step(&mut self) -> Option<Entry> {
        let rank = self.search.as_mut()?.step()?;
        Some(self.entry(rank))
    }

    /// Pops an item from [`Self::agenda`] in place of the best. Returns `false` if it is not waiting.
    ///
    /// Reopening keeps an exact strategy exact, unless this ends the search on a goal that was not the
    /// best item.
    pub fn step_with(&mut self, entry: &Entry) -> bool {
        let Some(place) = self.agenda().iter().position(|waiting| waiting == entry) else { return false };
        let Some(search) = &mut self.search else { return false };
        let popped = search.step_with(entry.derivation);
        self.exact &= !(popped && place > 0) || (self.reopens && !search.stopped_at_goal());
        popped
    }

    /// The waiting items, best first.
    pub fn agenda(&self) -> Vec<Entry> {
        self.search.iter().flat_map(Search::waiting).map(|rank| self.entry(rank)).collect()
    }

    /// Pops until the search ends, and returns its result.
    pub fn finish(&mut self) -> Outcome {
        while self.search.as_mut().and_then(Search::step).is_some() {}
        let search = self.search.as_ref();
        let status = search.and_then(Search::status).unwrap_or(Status::Limit);
        let answer = search.and_then(|search| Some((search.chart(), search.answer()?)));
        let work = search.map_or(Work::default(), Search::work);
        Outcome {
            status,
            tree: answer.and_then(|(chart, answer)| tree(&self.sentence, chart, answer)),
            log_prob: answer.map(|(chart, answer)| chart.derivation(answer).inside),
            exact: status == Status::NoParse || (status == Status::Parsed && self.exact),
            pops: work.pops,
            pushes: work.pushes,
            edges: work.edges,
            log_sum: search.and_then(Search::summed),
            events: work.events + self.sentence.events,
        }
    }

    /// The phrases built so far that cover most words in fewest pieces, from left to right.
    ///
    /// An estimate may keep phrases that fit in no parse from being built; `astar:null` never does,
    /// and nor does `astar:f` with the O-trie.
    pub fn largest_pieces(&self) -> Vec<Tree> {
        let Some(chart) = self.search.as_ref().map(Search::chart) else { return Vec::new() };
        let pieces = chart.largest_pieces(chart.all_best(), self.sentence.grammar.trie());
        pieces.into_iter().filter_map(|piece| tree(&self.sentence, chart, piece)).collect()
    }

    fn entry(&self, Rank { priority, inside, item, derivation }: Rank) -> Entry {
        let label = self.sentence.grammar.trie().label(item.state);
        Entry { label, start: item.start(), end: item.end(), inside, priority, derivation }
    }
}

impl std::fmt::Debug for Parser {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Parser").field("sentence", &self.sentence).finish_non_exhaustive()
    }
}

/// A derivation as a tree in the user's own symbols and words.
fn tree(sentence: &Sentence, chart: &Chart, top: DerivationId) -> Option<Tree> {
    let mut builder = Builder::keeping_empty();
    for (node, label) in sentence.grammar.tree_nodes(chart, top) {
        builder.close_to(node.depth);
        let is_word = sentence.grammar.trie().is_terminal(node.item.state);
        if !is_word || sentence.tagged {
            builder.open(&label);
        }
        if is_word {
            builder.word(&sentence.words[node.item.start()]);
        }
    }
    builder.finish()
}
