//! What the loop does in one pop, line by line and in the engine's order.
//!
//! The trace has the records, in order. The joins of the popped item are recomputed, so those that came to nothing
//! are there too. A join further up, as an increase is passed on, is listed only if it made a record.

use super::Line;
use super::hyperedge::Hyperedge;
use crate::search::{Change, DerivationId, Item, Moment, Rule, Search, Trace};
use crate::sort::Sort;
use crate::{Sentence, Status};

/// One line of the algorithm, run once.
#[derive(Clone, Copy, Debug)]
pub struct Action {
    pub line: Line,
    /// The join that it makes, or whose result it deals with.
    pub join: Option<Hyperedge>,
    pub record: Option<DerivationId>,
}

impl From<Line> for Action {
    fn from(line: Line) -> Self {
        Self { line, join: None, record: None }
    }
}

pub fn actions(search: &Search<Trace>, now: &Moment<'_>, sentence: &Sentence) -> Vec<Action> {
    let Some(&popped) = now.popped_items().last() else { return vec![Line::Start.into()] };
    let stops_at_goal = search.policy.stop == Rule::First;
    let mut actions: Vec<Action> = vec![Line::Pop.into(), Line::Finish.into()];
    let mut records = now.just_pushed().peekable();
    // A pop first takes in what was held back from its own sum. A larger increase has come round a cycle of rules.
    let is_small =
        |old, new| now.sums(new).beta - now.sums(old).beta <= libm::log1p(search.policy.switches.threshold);
    actions[1].record = records.next_if(|&id| {
        now.chart.head(id) == popped
            && matches!(now.trace.change(id), Change::Revised(old) if is_small(old, id))
            && line_of(now, id) == Line::PassOn
    });
    actions.extend(stops_at_goal.then(|| Action::from(Line::Goal)));

    for join in joins(now, popped, sentence) {
        let is_its = |&id: &DerivationId| {
            line_of(now, id) != Line::PassOn
                && Hyperedge::of(now.chart, id).is_some_and(|made| made.is_same_as(&join))
        };
        let record = records.next_if(is_its);
        let summed = search.policy.switches.summed.then_some(Line::Update);
        let join = Some(join);
        actions.push(Action { line: Line::Join, join, record: None });
        actions.extend(record.map(|id| line_of(now, id)).or(summed).map(|line| Action {
            line,
            join,
            record,
        }));
    }
    for id in records {
        let line = line_of(now, id);
        let join = Hyperedge::of(now.chart, id).filter(|_| line != Line::PassOn);
        actions.extend(join.map(|_| Action { line: Line::Join, join, record: None }));
        actions.push(Action { line, join, record: Some(id) });
    }
    if now.step() == search.pops()
        && !search.stopped_at_goal()
        && search.status().is_some_and(|status| status != Status::Limit)
    {
        actions.push(Line::Answer.into());
    }
    actions
}

/// The line that makes a record.
fn line_of(now: &Moment<'_>, id: DerivationId) -> Line {
    let inside = |id| now.chart.derivation(id).inside;
    match now.trace.change(id) {
        Change::New => Line::Queue,
        Change::Built => Line::Extend,
        Change::Improved(_) | Change::Reopened(_) => Line::Update,
        Change::Revised(old) if inside(id) > inside(old) => Line::Update,
        Change::Revised(_) | Change::Raised(_) | Change::Reranked(_) => Line::PassOn,
    }
}

/// As `Search::join` makes them: with the item first and then with it second, each by the order in which its
/// neighbours were finished.
fn joins(now: &Moment<'_>, popped: Item, sentence: &Sentence) -> Vec<Hyperedge> {
    let partner = |edge: &Hyperedge| edge.tails().find(|&tail| tail != popped);
    let mut joins = now.outgoing(popped, sentence);
    joins.retain(|edge| {
        partner(edge).and_then(|item| now.best(item)).is_none_or(|best| now.popped_at(best).is_some())
    });
    let finished = |item: Item| {
        let (step, id) = now.history(item).filter_map(|id| Some((now.popped_at(id)?, id))).last()?;
        // Within a step, the popped item comes first, and then the dotted rules that skip the agenda, narrowest first.
        Some((step, !now.trace.change(id).waits(), item.width(), id))
    };
    joins.arrange_by_key(|edge| {
        let needed = edge.right.filter(|_| edge.left == popped).map(|right| right.state);
        (edge.left != popped, needed, partner(edge).and_then(finished), edge.head.state)
    });
    joins
}
