//! A search that its caller steps.

use std::cell::OnceCell;

use super::ChartItem;
use crate::exhaustive::{Bracketed, Viterbi};
use crate::limits::Budget;
use crate::parsers::{OtherParser, Record, RecordId};
use crate::parses::Forest;
use crate::search::{Chart, DerivationId, Rank, Search, Work};
use crate::sort::Sort;
use crate::strategy::{RunningParser, search_in};
use crate::{Parse, Sentence, Status, Strategy, Tree};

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
    strategy: Strategy,
    /// `None` if the strategy's tables would not fit in the budget. Where there is a shortcut, it is made on first use.
    running: OnceCell<Option<RunningParser<()>>>,
    /// The result of the shortcut, once that is taken.
    ended: Option<Outcome>,
    /// The table that it filled, if a list of parses is to be read from that.
    table: Option<Viterbi>,
    keeps_table: bool,
    exact: bool,
}

/// An item on the agenda.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// A symbol such as `NP`, or a dotted rule such as `NP → … • PP`. Under `lexicalised` a phrase of several words
    /// has its head word too, as in `VP[ate]`.
    pub label: String,
    /// The number of tokens before the item.
    pub start: usize,
    /// The number of tokens before the item's end.
    pub end: usize,
    /// The natural log of the probability of its best derivation so far, or of all of them where β
    /// is summed. Under `picky`, `beam` and the rest, the logarithm that they score it by.
    pub inside: f64,
    /// Higher is popped sooner. Under `cky` and `stack` it is only a place in their order.
    pub priority: f64,
    /// Of its derivation or its record.
    number: usize,
}

/// The result of a search.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// How the search ended.
    pub status: Status,
    /// The parse. At a limit, the best one found so far, if there is one.
    pub tree: Option<Tree>,
    /// The natural log of the tree's probability under the grammar. A recall decoder's tree may have none.
    pub log_prob: Option<f64>,
    /// The same for the tree as it is printed. Where labels are split into kinds, that is the score under the best kinds,
    /// which a search that is not exact may have missed. Otherwise it equals [`Self::log_prob`]. Compare answers by this.
    pub tree_log_prob: Option<f64>,
    /// Where β is summed, the natural log of the goal's: the probability of the parses found, less
    /// whatever the threshold has held back.
    pub log_sum: Option<f64>,
    /// Whether the tree is sure to be the most probable of those with the sentence's brackets, or it is sure that there is none.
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
    /// The part of [`Self::events`] that the estimate or the figure of merit took.
    pub estimate_events: u64,
    /// Where `picky` fails, the best clause that it has found.
    pub partial: Option<Tree>,
    /// Where `picky`, `beam`, a second stage or a recall decoder ends without a parse, or no parse has the sentence's
    /// brackets, why that is.
    pub reason: Option<String>,
    /// What those parsers report besides, such as `prediction_ratio`, under the names of the command's JSON fields.
    /// `lexicalised` reports `dependency_score`, and `model_score`, which is that plus [`Self::log_prob`].
    pub details: Vec<(&'static str, f64)>,
}

impl Parser {
    /// Builds the tables that the strategy needs, and puts the words on the agenda.
    ///
    /// A sentence with [brackets](crate::Input::Bracketed) is parsed at once by CKY's table, whatever the strategy.
    pub fn new(sentence: &Sentence, strategy: &Strategy) -> Self {
        let parser = Self {
            sentence: strategy.view(sentence),
            strategy: strategy.clone(),
            running: OnceCell::new(),
            ended: (!sentence.brackets.is_empty()).then(|| under_brackets(sentence)),
            table: None,
            keeps_table: false,
            exact: strategy.is_exact(),
        };
        if !strategy.method().has_shortcut() {
            parser.running();
        }
        parser
    }

    fn prepared(&self, strategy: &Strategy) -> Option<RunningParser<()>> {
        let mut running = RunningParser::new(&self.sentence, strategy, Budget::default())?;
        while running.work(0) {}
        Some(running)
    }

    fn running(&self) -> Option<&RunningParser<()>> {
        self.running
            .get_or_init(|| if self.ended.is_none() { self.prepared(&self.strategy) } else { None })
            .as_ref()
    }

    /// Pops the best waiting item and returns it, or returns `None` once the search has ended.
    pub fn step(&mut self) -> Option<Entry> {
        self.running()?;
        let running = self.running.get_mut()?.as_mut()?;
        let entry = if let Some(rank) = running.search_mut().and_then(Search::step) {
            entry(&self.sentence, rank)
        } else if running.work(1) {
            let other_parser = running.other_parser()?;
            own_entry(&self.sentence, other_parser, other_parser.log().pops().next_back()?)
        } else {
            return None;
        };
        // If that was the last pop of a first stage, this prepares the second.
        while running.work(0) {}
        Some(entry)
    }

    /// Pops an item from [`Self::agenda`] in place of the best. Returns `false` if it is not waiting.
    ///
    /// Reopening keeps an exact strategy exact, unless this ends the search on a goal that was not the
    /// best item. `picky`, `beam`, `two-stage` and the recall decoders take only their own next item.
    pub fn step_with(&mut self, entry: &Entry) -> bool {
        let Some(place) = self.agenda().iter().position(|waiting| waiting == entry) else { return false };
        let running = self.running.get_mut().and_then(Option::as_mut).filter(|running| !running.has_other());
        let Some(search) = running.and_then(RunningParser::search_mut) else {
            return place == 0 && self.step().is_some();
        };
        let popped = search.step_with(DerivationId::new(entry.number));
        if popped && place > 0 && (!self.strategy.reopening || search.stopped_at_goal()) {
            self.exact = false;
        }
        popped
    }

    /// The waiting items, best first.
    pub fn agenda(&self) -> Vec<Entry> {
        match self.running().and_then(RunningParser::other_parser) {
            Some(other_parser) => other_parser
                .log()
                .waiting()
                .into_iter()
                .map(|id| own_entry(&self.sentence, other_parser, id))
                .collect(),
            None => self
                .search()
                .into_iter()
                .flat_map(Search::waiting)
                .map(|rank| entry(&self.sentence, rank))
                .collect(),
        }
    }

    /// Pops until the search ends, and returns its result.
    ///
    /// If this is the first call under `cky` or `exact`, it fills CKY's table without an agenda, which is far faster.
    pub fn finish(&mut self) -> Outcome {
        if self.ended.is_none() && self.strategy.method().has_shortcut() && self.running.get().is_none() {
            self.ended = self.by_shortcut();
        }
        if let Some(outcome) = &self.ended {
            return outcome.clone();
        }
        self.running();
        while self.running.get_mut().and_then(Option::as_mut).is_some_and(|running| running.work(usize::MAX))
        {
        }
        let running = self.running();
        let (status, other_parser) = (
            running.and_then(RunningParser::status).unwrap_or(Status::Limit),
            running.and_then(RunningParser::other_parser),
        );
        let (answer, score) = running.and_then(RunningParser::derivation).unzip();
        let tree_score = running.and_then(RunningParser::answer).map(|answer| answer.1);
        let work =
            running.map_or(Work { events: self.sentence.events(), ..Work::default() }, RunningParser::counts);
        let ending = other_parser
            .and_then(|other_parser| other_parser.log().ending.as_ref())
            .filter(|ending| ending.status != Status::Parsed);
        let can_miss = matches!(other_parser, Some(OtherParser::Picky(_) | OtherParser::Beam(_)));
        let details = match (other_parser, score.zip(running.and_then(RunningParser::dependency_score))) {
            (Some(other_parser), _) => other_parser.steps().details(),
            (_, Some((grammar, links))) => {
                vec![("dependency_score", links), ("model_score", grammar + links)]
            }
            _ => Vec::new(),
        };
        Outcome {
            status,
            tree: answer.and_then(|answer| self.sentence.tree(answer)),
            log_prob: score.filter(|score| score.is_finite()),
            tree_log_prob: tree_score.filter(|score| score.is_finite()),
            exact: (status == Status::NoParse && !can_miss) || (status == Status::Parsed && self.exact),
            pops: work.pops,
            pushes: work.pushes,
            edges: work.edges,
            log_sum: self.search().and_then(Search::summed),
            events: work.events,
            estimate_events: work.estimate_events,
            partial: other_parser.zip(ending).and_then(|(other_parser, ending)| {
                self.sentence.tree(other_parser.steps().tree(ending.answer?))
            }),
            reason: ending.map(|ending| ending.reason.clone()),
            details,
        }
    }

    /// Makes [`Self::finish`] keep any table that it fills, for [`Self::best_parses`].
    #[doc(hidden)]
    pub fn keep_table(&mut self) {
        self.keeps_table = true;
    }

    /// As [`Sentence::best_parses`] of the `sentence` that it was made for, without filling the table twice.
    #[doc(hidden)]
    pub fn best_parses(&mut self, sentence: &Sentence, count: usize) -> Option<Vec<Parse>> {
        match self.table.take() {
            Some(table) if self.strategy.encoding == crate::Encoding::default() => {
                sentence.best_parses_in(Forest::new(sentence, table), count)
            }
            _ => sentence.best_parses(count),
        }
    }

    fn by_shortcut(&mut self) -> Option<Outcome> {
        let table = Viterbi::fill(&self.sentence, Budget::default().table_bytes)?;
        let (search, Work { pops, pushes, edges, events, estimate_events }) =
            search_in(&table, &self.sentence, Budget::default());
        self.table = self.keeps_table.then_some(table);
        let (chart, answer) = (search.chart(), search.answer());
        Some(Outcome {
            status: search.status().filter(|&status| status != Status::Limit)?,
            tree: answer
                .and_then(|top| self.sentence.tree(chart.constituents(top, self.sentence.grammar.trie()))),
            log_prob: answer.map(|top| chart.derivation(top).inside),
            tree_log_prob: answer.map(|top| chart.derivation(top).inside),
            estimate_events,
            log_sum: None,
            exact: true,
            pops,
            pushes,
            edges,
            events,
            partial: None,
            reason: None,
            details: Vec::new(),
        })
    }

    /// The phrases built so far that cover most words in fewest pieces, from left to right.
    ///
    /// An estimate may keep phrases that fit in no parse from being built; `astar:null` never does,
    /// and nor does `astar:f` with the O-trie. Under `picky`, `beam` and the recall decoders there are none.
    pub fn largest_pieces(&self) -> Vec<Tree> {
        let trie = self.sentence.grammar.trie();
        self.read_chart(&self.strategy, |chart| {
            let pieces = chart.largest_pieces(chart.all_best().map(|id| (id, chart.head(id))), trie);
            pieces
                .into_iter()
                .filter_map(|piece| self.sentence.tree(chart.constituents(piece, trie)))
                .collect()
        })
    }

    /// The items that have been finished so far, the narrowest first. Under `picky`, `beam` and the recall decoders
    /// there are none, and nor are there for a sentence with brackets. `cky` finishes every item, and so does `exact` unless it is stepped.
    pub fn chart(&self) -> Vec<ChartItem> {
        self.read_chart(&self.strategy.of_shortcut(), |chart| {
            let mut items: Vec<_> = chart.finished().collect();
            items.arrange_by_key(|&item| (item.width(), item.start()));
            let best = items.into_iter().filter_map(|item| Some(chart.best(chart.find(item)?)));
            best.map(|id| ChartItem::new(&self.sentence, chart, id)).collect()
        })
    }

    fn read_chart<T>(&self, rerun: &Strategy, read: impl FnOnce(&Chart) -> Vec<T>) -> Vec<T> {
        // The shortcut keeps no chart, so the search has to be run after all.
        let needs_rerun = self.ended.is_some() && self.sentence.brackets.is_empty();
        let mut rerun = if needs_rerun { self.prepared(rerun) } else { None };
        while rerun.as_mut().is_some_and(|running| running.work(usize::MAX)) {}
        let search = rerun.as_ref().or(self.running()).and_then(RunningParser::search);
        search.map(|search| read(search.chart())).unwrap_or_default()
    }

    fn search(&self) -> Option<&Search<()>> {
        self.running()?.search()
    }
}

fn under_brackets(sentence: &Sentence) -> Outcome {
    let table = Bracketed::fill(sentence, sentence.brackets.clone(), Budget::default().table_bytes);
    let Work { pops, pushes, edges, events, .. } =
        table.as_ref().map(|filled| filled.table.work()).unwrap_or_default();
    let (status, parse, reason) = match table.map(|table| table.best_parse()) {
        Some(Ok(parse)) => (Status::Parsed, Some(parse), None),
        Some(Err(reason)) => (Status::NoParse, None, Some(reason)),
        None => {
            (Status::Limit, None, Some("The table would not fit in memory. Shorten the sentence.".into()))
        }
    };
    let log_prob = parse.as_ref().map(|parse| parse[0].inside);
    Outcome {
        status,
        tree: parse.and_then(|parse| sentence.tree(parse)),
        log_prob,
        tree_log_prob: log_prob,
        log_sum: None,
        exact: status != Status::Limit,
        pops,
        pushes,
        edges,
        events: events + sentence.events(),
        estimate_events: 0,
        partial: None,
        reason,
        details: Vec::new(),
    }
}

fn entry(sentence: &Sentence, Rank { priority, inside, item, derivation }: Rank) -> Entry {
    Entry {
        label: sentence.label_of(item),
        start: item.start(),
        end: item.end(),
        inside,
        priority,
        number: derivation.index(),
    }
}

fn own_entry(sentence: &Sentence, other_parser: &OtherParser, id: RecordId) -> Entry {
    let (Record { item, score, priority, .. }, label) =
        (other_parser.log()[id], other_parser.label(id, &sentence.grammar));
    Entry { label, start: item.start(), end: item.end(), inside: score, priority, number: id.index() }
}

impl std::fmt::Debug for Parser {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Parser").field("sentence", &self.sentence).finish_non_exhaustive()
    }
}
