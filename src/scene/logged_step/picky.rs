//! Picky's steps in words, and its two ratios.

use super::{LoggedStep, text};
use crate::parsers::picky::{Phase, Picky};
use crate::parsers::{RecordId, Steps};
use crate::scene::Span;
use crate::text::{counted, grouped};

impl LoggedStep<'_> {
    pub(super) fn tell_edge(&self, picky: &Picky) -> Vec<Span> {
        let (predicted, made): (Vec<RecordId>, Vec<RecordId>) =
            self.just_pushed().into_iter().partition(|&id| picky.is_prediction(id));
        let ((phase, is_new), rules) = (self.phase(), counted(predicted.len(), "rule"));
        let opening = match Phase::ALL.into_iter().find(|each| each.name() == phase) {
            Some(Phase::LeftCorner) => format!(
                "Phase I predicts {rules}: those that have started at the same three tags before, and those directly over a word."
            ),
            Some(Phase::Bidirectional) => format!(
                "Phase II predicts {rules} from any of their children, and builds each outwards from there."
            ),
            _ => "Phase III tries every rule that can extend what has been found, the longest first.".into(),
        };
        let Some(id) = self.popped else {
            return vec![
                text(opening),
                text(" Each "),
                Span::Strong("edge".into()),
                text(" is a rule with the children found so far."),
            ];
        };
        let mut spans = vec![self.mention(id)];
        let best =
            if picky.is_prediction(id) { " is the best prediction, " } else { " has the best score, " };
        match self.log[id].priority {
            1.0.. => spans.push(text(" is next by length.")),
            priority => spans.extend([text(best), Span::Score(priority), text(".")]),
        }
        if self.ending.is_some() {
            return spans;
        }
        let duplicates = picky.duplicates.iter().filter(|&&step| step == self.step).count();
        match made.first().and_then(|&first| Some((first, picky.tails(first)?))) {
            Some((first, (before, child))) => {
                let partner = if before == id { child } else { Some(before) };
                if let Some(partner) = partner {
                    spans.extend([text(" It joins "), self.mention(partner), text(" to make ")]);
                } else {
                    spans.push(text(" It makes "));
                }
                let more = format!(", and {} more.", grouped(made.len() - 1));
                spans.extend([self.mention(first), text(if made.len() > 1 { &more } else { "." })]);
            }
            None if duplicates == 0 && !is_new => spans.push(text(" Nothing in the chart fits with it yet.")),
            None => {}
        }
        if duplicates > 0 {
            let known = counted(duplicates, "known edge");
            spans.push(text(format!(" It would also rebuild {known}, which Picky refuses.")));
        }
        if is_new {
            spans.extend([Span::Strong(" The agenda has run out.".into()), text(format!(" {opening}"))]);
        } else if !predicted.is_empty() {
            spans.push(text(format!(" That brings {}.", counted(predicted.len(), "new prediction"))));
        }
        spans
    }

    pub(super) fn ratios(&self, picky: &Picky, answer: Option<RecordId>) -> Vec<(String, String)> {
        let (predictions, completions) = picky.counts(self.step);
        let phase = self.phase().0.split(':').next().unwrap_or_default();
        let counts = [
            ("Phase", phase.to_owned()),
            ("Predicted", grouped(predictions)),
            ("Completed", grouped(completions)),
        ];
        let ratios = picky.details().into_iter().filter(|_| answer.is_some()).filter_map(|(name, value)| {
            let titles = [("prediction_ratio", "Prediction ratio"), ("completion_ratio", "Completion ratio")];
            Some((titles.iter().find(|title| title.0 == name)?.1, format!("{value:.2}")))
        });
        counts.into_iter().chain(ratios).map(|(name, value)| (name.to_owned(), value)).collect()
    }
}
