//! The numbers that a lesson can ask of a search. `docs/lessons.md` lists them.

use std::cmp::Ordering;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::draw::Scale;
use crate::parsers::OtherParser;
use crate::scene::race::WrongPop;
use crate::scene::recording::Recording;
use crate::scene::search_step::derivations;
use crate::scene::{Name, Pending, Watch};
use crate::search::{Change, Explanation, SAME_SCORE, Search, Trace};
use crate::text::{grouped, quoted, ratio, two_places};

/// How far a sum of seven numbers can be out if each is rounded to two places.
const ROUNDING: f64 = 0.035;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Measure {
    Search(OfSearch),
    Item(OfItem, Name),
    /// Whether some item has all these measures in these relations (as the sign of an ordering) to these values.
    SomeItem(Vec<(OfItem, i8, Value)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum OfSearch {
    Pops,
    Events,
    EstimateEvents,
    Reopenings,
    Rises,
    Needed,
    Score,
    Loss,
    WrongPop,
    Admissible,
    Monotonic,
    Expected,
    ViterbiExpected,
    Parses,
}

/// The scores are those with which the item is first popped, or else those with which it is left waiting.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum OfItem {
    Inside,
    Estimate,
    Priority,
    Popped,
    InAnswer,
    /// The inside score with which it is first built.
    First,
    /// The score of its best derivation's rule.
    Rule,
    Left,
    Right,
    Trigram,
}

const OF_SEARCH: [(&str, OfSearch); 14] = [
    ("pops", OfSearch::Pops),
    ("events", OfSearch::Events),
    ("estimate-events", OfSearch::EstimateEvents),
    ("reopenings", OfSearch::Reopenings),
    ("rises", OfSearch::Rises),
    ("needed", OfSearch::Needed),
    ("score", OfSearch::Score),
    ("loss", OfSearch::Loss),
    ("wrong-pop", OfSearch::WrongPop),
    ("admissible", OfSearch::Admissible),
    ("monotonic", OfSearch::Monotonic),
    ("expected", OfSearch::Expected),
    ("viterbi-expected", OfSearch::ViterbiExpected),
    ("parses", OfSearch::Parses),
];
const OF_ITEM: [(&str, OfItem); 10] = [
    ("inside", OfItem::Inside),
    ("estimate", OfItem::Estimate),
    ("priority", OfItem::Priority),
    ("popped", OfItem::Popped),
    ("in-answer", OfItem::InAnswer),
    ("first", OfItem::First),
    ("rule", OfItem::Rule),
    ("left", OfItem::Left),
    ("right", OfItem::Right),
    ("trigram", OfItem::Trigram),
];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Value {
    Count(usize),
    Score(f64),
    Ratio(f64),
    Average(f64),
    Truth(bool),
    /// There is no such pop, item or parse.
    None,
}

impl FromStr for Measure {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (word, rest) = text.trim().split_once(' ').unwrap_or((text.trim(), ""));
        if let Some(&(_, measure)) = OF_ITEM.iter().find(|known| known.0 == word) {
            return Ok(Self::Item(measure, rest.parse()?));
        }
        let found = OF_SEARCH.iter().find(|known| known.0 == word && rest.is_empty());
        found.map(|known| Self::Search(known.1)).ok_or_else(|| {
            let (whole, item) =
                (OF_SEARCH.map(|known| known.0).join(", "), OF_ITEM.map(|known| known.0).join(", "));
            format!(
                "there is no measure {}; choose from {whole}, or, followed by an item, {item}",
                quoted(text)
            )
        })
    }
}

impl Measure {
    /// Does one piece of the work that it needs, and says whether there was any to do.
    pub(super) fn work(&self, run: &mut Recording, pops: usize) -> bool {
        match self {
            Self::Search(
                OfSearch::Needed | OfSearch::Loss | OfSearch::WrongPop | OfSearch::ViterbiExpected,
            ) => run.work(pops),
            Self::Search(OfSearch::Admissible | OfSearch::Monotonic) => {
                run.search(pops) || run.work_for_views(&Watch { audit: true, ..Watch::default() })
            }
            Self::Search(OfSearch::Parses) => run.readings.work(0),
            _ => run.search(pops),
        }
    }

    pub(super) fn of(&self, run: &Recording) -> Value {
        let value = match self {
            Self::Search(measure) => of_search(*measure, run),
            Self::Item(measure, name) => run.settled().and_then(|search| {
                of_item(*measure, name.find(search.chart(), run.parser.sentence.grammar.trie())?, run, search)
            }),
            Self::SomeItem(conditions) => run.settled().map(|search| {
                let fits = |item| {
                    conditions.iter().all(|&(measure, sign, wanted)| {
                        let value = of_item(measure, item, run, search).unwrap_or(Value::None);
                        value.compare(wanted) == Some(sign.cmp(&0))
                    })
                };
                Value::Truth(search.chart().all_best().any(|id| fits(search.chart().head(id))))
            }),
        };
        value.unwrap_or(Value::None)
    }
}

fn of_search(measure: OfSearch, run: &Recording) -> Option<Value> {
    let (parser, trace) = (&run.parser, || run.settled().map(Search::observer));
    let score = || parser.answer().map(|answer| answer.1);
    let findings = || if let Pending::Ready(findings) = run.findings()? { Some(findings) } else { None };
    let recall =
        || if let OtherParser::Recall(recall) = parser.other_parser()? { Some(recall) } else { None };
    Some(match measure {
        OfSearch::Pops => Value::Count(parser.pops()),
        OfSearch::Events => Value::Count(parser.counts().events.try_into().ok()?),
        OfSearch::EstimateEvents => Value::Count(parser.counts().estimate_events.try_into().ok()?),
        OfSearch::Reopenings => Value::Count(
            trace()?.changes().filter(|(_, change)| matches!(change, Change::Reopened(_))).count(),
        ),
        OfSearch::Rises => {
            let trace = trace()?;
            Value::Count((1..=trace.pops().len()).filter(|&step| trace.rises_at(step)).count())
        }
        OfSearch::Parses => Value::Count(run.readings.count()?.small()?),
        OfSearch::Needed => Value::Count(run.check()?.parts.len()),
        OfSearch::Score => Value::Score(score().filter(|score| score.is_finite())?),
        OfSearch::Loss => Value::Ratio(run.check()?.advantage_over(score()?).unwrap_or(1.0)),
        OfSearch::WrongPop => {
            Value::Count(WrongPop::find(run.settled()?, &parser.sentence, run.check()?)?.step)
        }
        OfSearch::Admissible => Value::Truth(findings()?.inadmissible.is_none()),
        OfSearch::Monotonic => Value::Truth(findings()?.rise.is_none()),
        OfSearch::Expected => {
            Value::Average(recall()?.expected(parser.answer()?.0.iter().map(|node| node.item)))
        }
        OfSearch::ViterbiExpected => {
            Value::Average(recall()?.expected(run.check()?.parts.iter().map(|part| part.0)))
        }
    })
}

fn of_item(
    measure: OfItem,
    item: crate::search::Item,
    run: &Recording,
    search: &Search<Trace>,
) -> Option<Value> {
    let (end, chart) = (search.at(usize::MAX), search.chart());
    let id = end.history(item).filter(|&id| end.popped_at(id).is_some()).last().or(end.best(item))?;
    let (inside, priority) = (end.sums(id).beta, end.trace.priority(id));
    let term = |name: &str| match search.priority().explain(&end.candidate(id)) {
        Explanation::Sum(terms) => {
            terms.iter().find(|term| term.name == name).map(|term| Value::Score(term.value))
        }
        _ => None,
    };
    Some(match measure {
        OfItem::First => Value::Score(chart.derivation(end.history(item).last()?).inside),
        OfItem::Rule => Value::Score(chart.last_rule(id, run.parser.sentence.grammar.trie()).0),
        OfItem::Left => term("left")?,
        OfItem::Right => term("right")?,
        OfItem::Trigram => term("trigram")?,
        OfItem::Inside => Value::Score(inside),
        OfItem::Estimate => Value::Score(priority - inside),
        OfItem::Priority => Value::Score(priority),
        OfItem::Popped => Value::Count(end.popped_at(id)?),
        OfItem::InAnswer => {
            Value::Truth(derivations(chart, search.answer()?).any(|part| chart.head(part) == item))
        }
    })
}

impl Value {
    pub fn write(self, scale: Scale) -> String {
        match self {
            Self::Count(count) => grouped(count),
            Self::Score(score) => scale.write(score),
            Self::Ratio(times) => ratio(times),
            Self::Average(average) => two_places(average),
            Self::Truth(truth) => if truth { "yes" } else { "no" }.into(),
            Self::None => "none".into(),
        }
    }

    /// A number, `yes`, `no` or `none`.
    pub fn read(text: &str) -> Option<Self> {
        match text {
            "yes" | "no" => Some(Self::Truth(text == "yes")),
            "none" => Some(Self::None),
            _ => text.parse().ok().map(Self::Score),
        }
    }

    /// Whether someone who adds up rounded numbers could have typed this. `None` if it is not a number.
    pub fn is_met_by(self, typed: &str, scale: Scale) -> Option<bool> {
        let typed = typed.trim().replace(['−', '–'], "-").replace(' ', "");
        let typed = typed.replace(',', if matches!(self, Self::Count(_)) { "" } else { "." });
        let typed = typed.parse::<f64>().ok().filter(|typed| typed.is_finite())?;
        let typed = match (self, scale) {
            (Self::Score(_), Scale::Probability) => libm::log(typed),
            (Self::Score(_), Scale::Cost) => -typed,
            _ => typed,
        };
        Some(self.number().is_some_and(|number| (number - typed).abs() <= ROUNDING))
    }

    fn number(self) -> Option<f64> {
        match self {
            Self::Count(count) => Some(count as f64),
            Self::Score(number) | Self::Ratio(number) | Self::Average(number) => Some(number),
            Self::Truth(_) | Self::None => None,
        }
    }

    /// Numbers that differ only by rounding are equal. Other values are equal or cannot be compared.
    pub fn compare(self, other: Self) -> Option<Ordering> {
        match self.number().zip(other.number()) {
            Some((a, b)) if (a - b).abs() > SAME_SCORE => a.partial_cmp(&b),
            Some(_) => Some(Ordering::Equal),
            None => (self == other).then_some(Ordering::Equal),
        }
    }
}
