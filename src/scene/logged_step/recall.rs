//! A recall decoder's steps in words, and its table.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{LoggedStep, OtherScene, text};
use crate::parsers::recall::Recall;
use crate::parsers::{Family, RecordId};
use crate::scene::{Chip, Span};
use crate::search::{Constituent, Explanation, Item};
use crate::sort::Sort;
use crate::text::percent;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TableCell {
    /// The label that the span would get.
    pub chip: Chip,
    /// g
    pub gain: f64,
    /// Once the cell is filled.
    pub maxc: Option<f64>,
}

fn span(item: Item) -> (usize, usize) {
    (item.start(), item.end())
}

pub(super) fn notes(recall: &Recall, tree: &[Constituent]) -> FxHashMap<Item, String> {
    let own = tree
        .iter()
        .flat_map(|node| recall.posteriors(span(node.item)).filter(|phrase| phrase.0 == node.item));
    own.map(|(item, share)| (item, percent(share.min(1.0)))).collect()
}

/// `0.50 + 1.00 (0–2) + 0.50 (2–4) = 2.00`
fn sum(recall: &Recall, (start, end): (usize, usize)) -> String {
    let ((maxc, split), gain) = (recall.maxc.get((start, end)), recall.gain((start, end)));
    let part = |(start, end)| format!(" + {:.2} for {start}–{end}", recall.maxc.get((start, end)).0);
    split.map_or(format!("{maxc:.2}"), |split| {
        format!("{gain:.2}{}{} = {maxc:.2}", part((start, split)), part((split, end)))
    })
}

impl LoggedStep<'_> {
    pub(super) fn decoding(&self, recall: &Recall, own: OtherScene) -> OtherScene {
        let cell = |(id, record): (RecordId, &crate::parsers::Record)| TableCell {
            chip: Chip { standing: self.standing(record.item), ..self.chip_of(id) },
            gain: recall.gain(span(record.item)),
            maxc: record.left_by(self.step).map(|_| recall.maxc.get(span(record.item)).0),
        };
        let what = if recall.family == Family::LabelledRecall { "phrases" } else { "brackets" };
        let expects = |count: f64| format!("{count:.2} {what} right, on average");
        let tree = self.focus().map(|id| self.tree(id)).filter(|tree| !tree.is_empty());
        let is_answer = self.ending.is_some() && self.selected.is_none();
        let name = if is_answer { "The answer" } else { "This cell’s tree" };
        let title = tree.map_or(own.title, |tree| {
            format!("{name}: {}", expects(recall.expected(tree.iter().map(|node| node.item))))
        });
        let viterbi = self.check.filter(|check| check.score.is_some());
        let rival = viterbi.map(|check| {
            format!("Most probable: {}", expects(recall.expected(check.parts.iter().map(|part| part.0))))
        });
        OtherScene { title, rival, table: self.log.pushed_by(self.step).map(cell).collect(), ..own }
    }

    pub(super) fn tell_cell(&self, recall: &Recall) -> Vec<Span> {
        let Some(id) = self.popped else {
            let gain = if recall.family == Family::LabelledRecall {
                "its likeliest label is right"
            } else {
                "it is a phrase"
            };
            if self.ending.is_some() {
                return Vec::new();
            }
            let opening = format!("Adding up all parses gives each span the chance that {gain}.");
            return vec![
                text(opening + " Each pop fills a cell with "),
                Span::Strong("MAXC".into()),
                text(": that chance, plus the most that a split into two smaller cells adds."),
            ];
        };
        let (cell, gain) = (span(self.log[id].item), recall.gain(span(self.log[id].item)));
        let about = |rest: String| vec![self.mention(id), text(rest)];
        let (place, chance) = (format!("{}–{}", cell.0, cell.1), percent(gain));
        let mut spans = match recall.family {
            _ if recall.posteriors(cell).next().is_none() => {
                vec![text(format!("No parse has a phrase over {place}."))]
            }
            _ if gain <= 0.0 => vec![text(format!("No phrase over {place} is likely enough to keep."))],
            _ if recall.threshold > 0.0 && cell.1 > cell.0 + 1 => {
                about(format!(" beats the threshold by {gain:.2}."))
            }
            Family::LabelledRecall => about(format!(" has a chance of {chance}.")),
            _ => about(format!(", or another phrase there, has a chance of {chance}.")),
        };
        spans.push(text(format!(" MAXC is {}.", sum(recall, cell))));
        spans
    }

    pub(super) fn explain_cell(&self, recall: &Recall, id: RecordId) -> Explanation {
        let cell = span(self.log[id].item);
        let mut phrases: Vec<(Item, f64)> = recall.posteriors(cell).collect();
        phrases.arrange_by(|a, b| b.1.total_cmp(&a.1));
        let write = |&(item, share): &(Item, f64)| format!("{} {}", self.chip(item).label, percent(share));
        let phrases: Vec<String> = phrases.iter().take(4).map(write).collect();
        let chances = if phrases.is_empty() {
            "No parse has a phrase here.".into()
        } else {
            format!("Posteriors (inside × outside ÷ the sentence’s probability): {}.", phrases.join(", "))
        };
        Explanation::Order(match self.log[id].left_by(self.step) {
            Some(_) => format!("{chances} MAXC is {}.", sum(recall, cell)),
            None => {
                format!("{chances} It waits, because the table is filled row by row from the bottom left.")
            }
        })
    }
}
