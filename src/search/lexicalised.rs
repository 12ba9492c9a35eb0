//! What changes when items have heads (Klein and Manning 2003, section 4): a step also attaches a dependent.

use super::{Chart, DerivationId, Item};
use crate::Sentence;
use crate::grammar::State;
use crate::sentence::Heads;

/// What a step makes of its children.
#[derive(Clone, Copy, Debug)]
pub struct Joined {
    pub item: Item,
    /// The dependency model's share of the step's score.
    pub score: f64,
    /// The positions of a head word and of the dependent that it takes.
    pub arc: Option<(usize, usize)>,
}

impl Heads {
    /// A dependent pays for its stops as it is attached, since it takes no more dependents of its own. The goal pays
    /// for the choice of its head, and forgets it. `None` if a child is the goal, of which nothing better can be made.
    pub fn join(&self, goal: Item, parent: State, left: Item, right: Option<Item>) -> Option<Joined> {
        let head_of = |child: Item| match child.head_word() {
            Some(position) => Some((child.head, position)),
            None => (child != goal).then(|| (self.of_word(child.start(), parent), child.start())),
        };
        let (main, other) = match right {
            Some(right) if self.is_second([parent, left.state, right.state]) => (right, Some(left)),
            _ => (left, right),
        };
        let (head, position) = head_of(main)?;
        let (number, plain) =
            (self.number(head)?, Item::new(parent, left.start(), right.unwrap_or(left).end()));
        let mut joined = Joined { item: plain, score: 0.0, arc: None };
        if let Some(other) = other {
            let (dependent, place) = head_of(other)?;
            let dependent = self.number(dependent)?;
            joined.score = self.attachment(number, left.end())(dependent)
                + self.stops(dependent, other.start(), other.end());
            joined.arc = Some((position, place));
        }
        if plain == goal {
            joined.score += self.root(number);
        } else {
            joined.item.head = head;
        }
        Some(joined)
    }
}

impl Sentence {
    /// The same for any search. Without heads, a step has no more to its score than its weight.
    pub(crate) fn join(&self, parent: State, left: Item, right: Option<Item>) -> Option<Joined> {
        let item = Item::new(parent, left.start(), right.unwrap_or(left).end());
        let plain = Joined { item, score: 0.0, arc: None };
        self.heads.as_ref().map_or(Some(plain), |heads| heads.join(self.goal(), parent, left, right))
    }

    /// The head word of an item that has one, and more words besides.
    pub(crate) fn head_of(&self, item: Item) -> Option<&str> {
        if item.width() > 1 { Some(&self.words[item.head_word()?]) } else { None }
    }

    /// The last step of a derivation. A word has none.
    pub(crate) fn last_join(&self, chart: &Chart, id: DerivationId) -> Option<Joined> {
        let mut tails = chart.tails(id);
        self.join(chart.head(id).state, tails.next()?, tails.next())
    }

    /// Every step of a derivation.
    pub(crate) fn joins(&self, chart: &Chart, top: DerivationId) -> Vec<Joined> {
        let (mut joins, mut pending) = (Vec::new(), vec![top]);
        while let Some(id) = pending.pop() {
            joins.extend(self.last_join(chart, id));
            pending.extend(chart.derivation(id).tails.into_iter().flatten());
        }
        joins
    }

    /// The dependency model's share of a derivation's inside score, in a search with heads.
    pub(crate) fn dependency_score(&self, chart: &Chart, id: DerivationId) -> Option<f64> {
        self.heads.as_ref().map(|_| self.joins(chart, id).iter().fold(0.0, |sum, join| sum + join.score))
    }
}
