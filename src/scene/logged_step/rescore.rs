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
        let mut spans = Vec::new();
        if self.step == 1 {
            let found = counted(rescorer.found, "phrase");
            spans.push(Span::Strong(format!("Pruning has kept {} of {found}. ", grouped(self.log.len()))));
        }
        let posterior = percent(libm::exp(self.log[id].score));
        let ways = counted(rescorer.expansions(id), "way");
        spans.extend([self.mention(id), text(format!(", posterior {posterior}, is scored again in {ways}"))]);
        if let Some(best) = rescorer.best_reading(id) {
            let head = quoted(&self.sentence.words[best.head]);
            spans.push(text(format!(". The best has the head word {head} and the score ")));
            spans.extend([Span::Score(best.score), text(".")]);
        } else {
            spans.push(text(", and has no tree."));
        }
        spans
    }

    pub(super) fn explain_phrase(&self, rescorer: &Rescorer, id: RecordId) -> Explanation {
        let posterior = percent(libm::exp(self.log[id].score));
        let kept = format!("It was kept for its posterior in the first stage’s chart, {posterior}.");
        if self.log[id].left_by(self.step).is_none() {
            return Explanation::Order(format!("{kept} It waits for the phrases that it is built from."));
        }
        let mut readings = rescorer.readings(id).to_vec();
        readings.arrange_by(|a, b| b.score.total_cmp(&a.score));
        let symbols = self.sentence.grammar.symbols();
        let listed = readings.iter().take(3).map(|reading| {
            let parent = reading.parent.map(|parent| format!("under {}", symbols.name(parent)));
            let head = quoted(&self.sentence.words[reading.head]);
            let score = two_places(reading.score).replace('-', "−");
            format!("{head} {}, {score}", parent.as_deref().unwrap_or("at the top"))
        });
        let listed = listed.collect::<Vec<_>>().join("; ");
        Explanation::Order(format!("{kept} It now has a log score for each head word and parent: {listed}."))
    }
}
