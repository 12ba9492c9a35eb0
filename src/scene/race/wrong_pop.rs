//! The pop at which a search that returned a worse parse went wrong.

use serde::{Deserialize, Serialize};

use crate::Sentence;
use crate::scene::check::SAME_SCORE;
use crate::scene::chip::chip;
use crate::scene::search_step::derivations;
use crate::scene::{CheckedAnswer, Chip, Standing};
use crate::search::{DerivationId, Search, Trace};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WrongPop {
    pub step: usize,
    /// The part of the best parse that the search never makes proper use of.
    pub missed: Chip,
    /// `None` if that part is passed over at this step and for ever after. Otherwise this step finishes
    /// it too early, and this is the inside score that it should have had.
    pub better_inside: Option<f64>,
}

impl WrongPop {
    /// `None` unless the search has ended with a parse that is not the best. The check knows nothing of heads.
    pub(crate) fn find(search: &Search<Trace>, sentence: &Sentence, check: &CheckedAnswer) -> Option<Self> {
        let (end, chart, answer) = (search.at(usize::MAX), search.chart(), search.answer()?);
        check.advantage_over(chart.derivation(answer).inside).filter(|_| sentence.heads.is_none())?;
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
            return Some(Self { step, missed: chip(sentence, item, Standing::Waiting), better_inside: None });
        }
        check.parts.iter().rev().find_map(|&(item, inside)| {
            let step = end
                .best(item)
                .filter(|&best| !is_as_good(best, inside))
                .and_then(|best| end.popped_at(best))?;
            Some(Self { step, missed: chip(sentence, item, Standing::Finished), better_inside: Some(inside) })
        })
    }
}
