//! What a search has done about a phrase or a parse, read from its trace.

use super::Fate;
use crate::Sentence;
use crate::exhaustive::Bracketed;
use crate::search::{Candidate, Chart, Constituent, DerivationId, Item, Moment, SAME_SCORE, Search, Trace};

/// One step of an agenda search, after the whole of its pop.
pub struct Inquest<'a> {
    pub sentence: &'a Sentence,
    pub search: &'a Search<Trace>,
    pub now: Moment<'a>,
}

/// Where a search has lost a parse.
pub enum Loss {
    /// It has not popped this item, though it has popped all that the parse has under it.
    Unpopped(Item),
    /// It has popped this item and all that the parse has under it, but has a better way to build it.
    Outbuilt(Item),
}

impl Inquest<'_> {
    /// Of the wanted items over a span, the one that has come furthest, if any has been built.
    pub fn furthest(
        &self,
        (start, end): (usize, usize),
        is_wanted: impl Fn(Item) -> bool,
    ) -> Option<(Item, Fate)> {
        let built: Vec<Item> = self.now.chart.over(start, end).filter(|&item| is_wanted(item)).collect();
        let first_pop = |&item: &Item| {
            Some((self.now.history(item).filter_map(|id| self.now.popped_at(id)).min()?, item))
        };
        if let Some((step, item)) = built.iter().filter_map(first_pop).min() {
            return Some((item, Fate::Popped(step)));
        }
        let own = built.iter().filter_map(|&item| self.now.best(item)).map(|id| self.now.rank(id)).max()?;
        let ahead = self
            .now
            .waiting()
            .filter(|other| other.priority >= own.priority && self.now.rank(other.derivation) > own);
        Some((own.item, Fate::Waiting(ahead.count() + 1)))
    }

    /// Why none of these items, which the grammar can build, has been built. The one that is explained is the first that
    /// the estimate allows.
    pub fn unbuilt(&self, items: &[Item], table: &Bracketed) -> (Item, Fate) {
        let Some(&item) = items.iter().find(|&&item| !self.is_ruled_out(item)) else {
            return (items[0], Fate::RuledOut);
        };
        let part = table.derivation(item).and_then(|(chart, top)| self.unused_part(&chart, top));
        // With heads, the estimate can be asked only about an item with its head, and so only once its parts have met.
        (item, part.map_or(Fate::RuledOut, Fate::NeedsPart))
    }

    fn is_ruled_out(&self, item: Item) -> bool {
        let priority = self.search.priority();
        self.sentence.heads.is_none()
            && priority.rules_out()
            && (!priority.allows(item.state, item.end())
                || priority.of(&Candidate::alone(item, 0.0)) == f64::NEG_INFINITY)
    }

    /// The item itself or, in a search with heads, the first of its forms that passes a test.
    fn form_of(&self, plain: Item, passes: impl Fn(Item) -> bool) -> Option<Item> {
        self.now
            .chart
            .over(plain.start(), plain.end())
            .filter(|&item| item.plain() == plain && passes(item))
            .min()
    }

    /// Whether it has met its neighbours, and does not wait again.
    fn is_used(&self, plain: Item) -> bool {
        self.form_of(plain, |item| {
            self.now.best(item).is_some_and(|best| self.now.combined(item) == Some(best))
        })
        .is_some()
    }

    fn as_built(&self, plain: Item) -> Option<Item> {
        self.form_of(plain, |item| self.now.best(item).is_some())
    }

    /// The first child that has not been used. A dotted rule that is missing only for want of a child gives way to that.
    fn unused_part(&self, chart: &Chart, id: DerivationId) -> Option<Item> {
        let tail =
            chart.derivation(id).tails.into_iter().flatten().find(|&tail| !self.is_used(chart.head(tail)))?;
        let part = chart.head(tail);
        if let Some(built) = self.as_built(part) {
            return Some(built);
        }
        if self.sentence.grammar.shown_label(part.state).is_none() && !self.is_ruled_out(part) {
            return self.unused_part(chart, tail).or(Some(part));
        }
        Some(part)
    }

    /// An item that is outbuilt comes first, since no later pop can undo that. Of several items that wait, it is the one with the lowest priority, which is the hardest to get past.
    pub fn loss(&self, parse: &[Constituent]) -> Option<Loss> {
        let is_popped = |node: &Constituent| {
            node.item.width() == 0
                || self
                    .form_of(node.item, |item| {
                        self.now.history(item).any(|id| self.now.popped_at(id).is_some())
                    })
                    .is_some()
        };
        let under =
            |place: usize| parse[place + 1..].iter().take_while(move |node| node.depth > parse[place].depth);
        let (popped, next): (Vec<usize>, Vec<usize>) = (0..parse.len())
            .filter(|&place| under(place).all(is_popped))
            .partition(|&place| is_popped(&parse[place]));
        let is_outbuilt = |node: &&Constituent| {
            self.now
                .best(node.item)
                .is_some_and(|best| self.now.chart.derivation(best).inside > node.inside + SAME_SCORE)
        };
        let outbuilt = popped.into_iter().map(|place| &parse[place]).filter(is_outbuilt);
        if let Some(node) = outbuilt.max_by_key(|node| node.depth) {
            return Some(Loss::Outbuilt(node.item));
        }
        let priority =
            |item: &Item| self.now.best(*item).map_or(f64::INFINITY, |best| self.now.trace.priority(best));
        let next =
            next.into_iter().map(|place| self.as_built(parse[place].item).unwrap_or(parse[place].item));
        next.min_by(|a, b| priority(a).total_cmp(&priority(b))).map(Loss::Unpopped)
    }

    /// What a waiting item is measured against. Once the search has ended, that is the worst item that was popped while
    /// it waited. Until then it is the first on the agenda.
    pub fn bar(&self, id: DerivationId, has_ended: bool) -> Option<DerivationId> {
        if !has_ended {
            return self
                .now
                .waiting()
                .map(|waiting| self.now.rank(waiting.derivation))
                .max()
                .map(|rank| rank.derivation);
        }
        let since = self.now.pops()[self.now.pushed_at(id)..].iter().rev().copied();
        since.min_by(|&a, &b| self.now.trace.priority(a).total_cmp(&self.now.trace.priority(b)))
    }
}
