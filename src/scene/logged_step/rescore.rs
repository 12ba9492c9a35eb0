//! The second stage of the two-stage parser in words.

use rustc_hash::FxHashMap;

use super::{LoggedStep, text};
use crate::parsers::RecordId;
use crate::parsers::two_stage::Rescorer;
use crate::scene::Span;
use crate::search::{Explanation, Item};
use crate::sort::Sort;
use crate::text::{counted, grouped, percent, quoted, two_places};

impl LoggedStep<'_> {
    pub(super) fn head_words(&self, rescorer: &Rescorer, id: RecordId) -> FxHashMap<Item, String> {
        let phrases = rescorer.headed_tree(id).into_iter().filter(|(node, _)| node.item.width() > 1);
        phrases.filter_map(|(node, head)| Some((node.item, self.sentence.words[head?].clone()))).collect()
    }

    pub(super) fn pruning(&self, rescorer: &Rescorer) -> Vec<(String, String)> {
        vec![
            ("Stage".into(), "2".into()),
            ("Phrases kept".into(), format!("{} of {}", grouped(self.log.len()), grouped(rescorer.found))),
        ]
    }

    pub(super) fn tell_phrase(&self, rescorer: &Rescorer) -> Vec<Span> {
        let Some(id) = self.popped else { return Vec::new() };
        let pruned = (self.step == 1).then(|| {
            Span::Strong(format!(
                "Pruning has kept {} of {}. ",
                grouped(self.log.len()),
                counted(rescorer.found, "phrase")
            ))
        });
        let built = format!(
            ", posterior {}, is scored again in {}",
            percent(libm::exp(self.log[id].score)),
            counted(rescorer.expansions(id), "way")
        );
        let best = rescorer.best_reading(id).map_or_else(
            || vec![text(", and has no tree.")],
            |best| {
                vec![
                    text(format!(
                        ". The best has the head word {} and the score ",
                        quoted(&self.sentence.words[best.head])
                    )),
                    Span::Score(best.score),
                    text("."),
                ]
            },
        );
        pruned.into_iter().chain([self.mention(id), text(built)]).chain(best).collect()
    }

    pub(super) fn explain_phrase(&self, rescorer: &Rescorer, id: RecordId) -> Explanation {
        let kept = format!(
            "It was kept for its posterior in the first stage’s chart, {}.",
            percent(libm::exp(self.log[id].score))
        );
        if self.log[id].left_by(self.step).is_none() {
            return Explanation::Order(format!("{kept} It waits for the phrases that it is built from."));
        }
        let mut readings = rescorer.readings(id).to_vec();
        readings.arrange_by(|a, b| b.score.total_cmp(&a.score));
        let symbols = self.sentence.grammar.trie().symbols();
        let listed = readings.iter().take(3).map(|reading| {
            let parent = reading
                .parent
                .map_or("at the top".into(), |parent| format!("under {}", symbols.name(parent)));
            format!(
                "{} {parent}, {}",
                quoted(&self.sentence.words[reading.head]),
                two_places(reading.score).replace('-', "−")
            )
        });
        let listed: Vec<String> = listed.collect();
        Explanation::Order(format!(
            "{kept} It now has a log score for each head word and parent: {}.",
            listed.join("; ")
        ))
    }
}
