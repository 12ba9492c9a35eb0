//! The pop at which a search that returned a worse parse went wrong.

use serde::{Deserialize, Serialize};

use crate::Sentence;
use crate::scene::chip::chip;
use crate::scene::search_step::{branches, derivations};
use crate::scene::{Branch, CheckedAnswer, Chip, Kind, Standing};
use crate::search::{DerivationId, Item, Moment, SAME_SCORE, Search, Trace};
use crate::sort::Sort;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WrongPop {
    pub step: usize,
    /// The item that the mistake is about.
    pub missed: Chip,
    pub mistake: Mistake,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Mistake {
    /// The best parse needs the item, which is passed over at this step and for ever after.
    PassedOver,
    /// This step finishes the item too early. It should have had this inside score.
    TooEarly(f64),
    /// This step finishes the item, which the answer has and the best parse lacks.
    Stray,
    /// The search stops with an answer that leaves the item out, and is otherwise the best parse.
    LeftOut,
}

impl WrongPop {
    /// `None` unless the search has ended with a parse that is not the best. The check knows nothing of heads.
    pub(crate) fn find(search: &Search<Trace>, sentence: &Sentence, check: &CheckedAnswer) -> Option<Self> {
        let (end, chart, answer) = (search.at(usize::MAX), search.chart(), search.answer()?);
        if sentence.heads.is_some() {
            return None;
        }
        let nodes = chart.constituents(answer, sentence.grammar.trie());
        check.advantage_over(sentence.tree_score(&nodes, chart.derivation(answer).inside))?;
        if sentence.grammar.lexicon().is_some() {
            return Self::on_screen(&end, sentence, answer, check);
        }
        let is_as_good = |id: DerivationId, inside: f64| chart.derivation(id).inside > inside - SAME_SCORE;
        let left_waiting = check.parts.iter().filter_map(|&(item, inside)| {
            end.best(item).filter(|&best| end.popped_at(best).is_none())?;
            Some((end.pushed_at(end.history(item).take_while(|&id| is_as_good(id, inside)).last()?), item))
        });
        if let Some((since, item)) = left_waiting.min() {
            // The first pop, while that part waits, of something that the best parse lacks or builds better.
            let is_shared = |id| {
                check.parts.iter().any(|&(item, inside)| item == chart.head(id) && is_as_good(id, inside))
            };
            let strays: Vec<_> =
                derivations(chart, answer).filter(|&id| !is_shared(id)).map(|id| chart.head(id)).collect();
            let later = end.pops()[since..].iter().position(|&id| strays.contains(&chart.head(id)));
            let step = later.map_or(end.step(), |later| since + later + 1);
            return Some(Self {
                step,
                missed: chip(sentence, item, Standing::Waiting),
                mistake: Mistake::PassedOver,
            });
        }
        check.parts.iter().rev().find_map(|&(item, inside)| {
            let step = end
                .best(item)
                .filter(|&best| !is_as_good(best, inside))
                .and_then(|best| end.popped_at(best))?;
            Some(Self {
                step,
                missed: chip(sentence, item, Standing::Finished),
                mistake: Mistake::TooEarly(inside),
            })
        })
    }

    /// Where labels are split, only a phrase in which the two trees differ as they are drawn is to blame.
    fn on_screen(
        end: &Moment<'_>,
        sentence: &Sentence,
        answer: DerivationId,
        check: &CheckedAnswer,
    ) -> Option<Self> {
        let found = branches(sentence, end.chart, &[answer], |_| Standing::Finished);
        let only_in = |one: &[Branch], other: &[Branch]| -> Vec<Chip> {
            let is_alone = |branch: &&Branch| other.iter().all(|each| !each.chip.looks_like(&branch.chip));
            one.iter()
                .filter(is_alone)
                .map(|branch| branch.chip.clone())
                .filter(|chip| chip.kind == Kind::Phrase)
                .collect()
        };
        let popped_at = |item: Item| end.history(item).filter_map(|id| end.popped_at(id)).last();
        let strays = only_in(&found, &check.forest).into_iter();
        let mut strays: Vec<(usize, Item)> =
            strays.filter_map(|stray| Some((popped_at(stray.item)?, stray.item))).collect();
        strays.arrange();

        // For each phrase that the answer lacks, and of which no kind is ever popped: the first kind to wait, and since when.
        let (mut waiting, mut built) = (Vec::new(), Vec::new());
        for needed in only_in(&check.forest, &found) {
            let cell = end.chart.over(needed.item.start(), needed.item.end());
            let kinds: Vec<Item> =
                cell.filter(|&item| chip(sentence, item, Standing::Waiting).looks_like(&needed)).collect();
            built.push(kinds.first().copied().unwrap_or(needed.item));
            if kinds.iter().all(|&kind| popped_at(kind).is_none()) {
                waiting.extend(
                    kinds
                        .into_iter()
                        .filter_map(|kind| Some((end.pushed_at(end.history(kind).last()?), kind))),
                );
            }
        }
        if let Some(&(since, item)) = waiting.iter().min() {
            let step = strays.iter().map(|stray| stray.0).find(|&step| step > since).unwrap_or(end.step());
            return Some(Self {
                step,
                missed: chip(sentence, item, Standing::Waiting),
                mistake: Mistake::PassedOver,
            });
        }
        let (step, item, mistake) = match strays.first() {
            Some(&(step, item)) => (step, item, Mistake::Stray),
            None => (end.step(), *built.first()?, Mistake::LeftOut),
        };
        Some(Self { step, missed: chip(sentence, item, Standing::Finished), mistake })
    }
}
