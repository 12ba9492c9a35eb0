//! The beam parser's steps in words, and its heap at each word.

use serde::{Deserialize, Serialize};

use super::{LoggedStep, text};
use crate::parsers::beam::{Beam, Move};
use crate::parsers::{OtherParser, RecordId};
use crate::scene::Span;
use crate::text::{grouped, quoted};

const BINS: usize = 24;

/// The analyses at one word. Places in it are shares of `depth`, from its best priority downwards.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Heap {
    /// How far the lowest bin lies under the best priority, as a logarithm. It is the same in every heap.
    pub depth: f64,
    /// From the top down: the analyses popped, waiting and cut. The last bin has all that are lower still.
    pub bins: Vec<[usize; 3]>,
    pub threshold: Option<f64>,
    pub just_popped: Option<f64>,
}

impl Heap {
    pub fn totals(&self) -> [usize; 3] {
        std::array::from_fn(|fate| self.bins.iter().map(|bin| bin[fate]).sum())
    }
}

pub(super) fn facts(heaps: &[Heap]) -> Vec<(String, String)> {
    let count = |fate: usize| grouped(heaps.iter().map(|heap| heap.totals()[fate]).sum());
    vec![("Analyses popped".into(), count(0)), ("Cut".into(), count(2))]
}

fn analyses(count: usize) -> String {
    format!("{} {}", grouped(count), if count == 1 { "analysis" } else { "analyses" })
}

impl LoggedStep<'_> {
    /// One for each word, and one for the end of the sentence.
    #[expect(
        clippy::cast_possible_truncation,
        clippy::cast_sign_loss,
        reason = "the share is between 0 and 1"
    )]
    pub(super) fn heaps(&self, beam: &Beam) -> Vec<Heap> {
        let records =
            self.log.pushed_by(self.step).filter(|(_, record)| record.round as usize <= self.sentence.len());
        let mut tops = vec![f64::NEG_INFINITY; self.sentence.len() + 1];
        records.clone().for_each(|(_, record)| {
            tops[record.round as usize] = record.priority.max(tops[record.round as usize]);
        });
        let depth = (3.0 - beam.base).max(5.0);
        let mut heaps = vec![Heap { depth, bins: vec![[0; 3]; BINS], ..Heap::default() }; tops.len()];
        for (id, record) in records {
            let (heap, left) = (&mut heaps[record.round as usize], record.left_by(self.step));
            let place = |priority: f64| ((tops[record.round as usize] - priority) / depth).clamp(0.0, 1.0);
            let bin = ((place(record.priority) * BINS as f64) as usize).min(BINS - 1);
            heap.bins[bin][left.map_or(1, |_| 2 * usize::from(record.is_cut))] += 1;
            heap.just_popped =
                heap.just_popped.or((Some(id) == self.popped).then_some((bin as f64 + 0.5) / BINS as f64));
        }
        for (id, &threshold) in self.log.pops().zip(&beam.thresholds).take(self.step) {
            let round = self.log[id].round as usize;
            if threshold.is_finite() && round < heaps.len() {
                heaps[round].threshold = Some(((tops[round] - threshold) / depth).clamp(0.0, 1.0));
            }
        }
        heaps
    }

    /// The open phrases around the one that an analysis is named for.
    pub(super) fn surroundings(&self, id: RecordId) -> Option<String> {
        let OtherParser::Beam(beam) = self.other_parser else { return None };
        let symbols = self.sentence.grammar.symbols();
        let around = beam.open_phrases(id).skip(usize::from(!self.is_symbol(self.log[id].item)));
        let open: Vec<&str> = around.take(4).map(|label| symbols.name(label)).collect();
        let more = if open.len() > 3 { " …" } else { "" };
        (!open.is_empty()).then(|| format!("in {}{more}", open[..open.len().min(3)].join(" in ")))
    }

    pub(super) fn tell_analysis(&self, beam: &Beam) -> Vec<Span> {
        let Some(id) = self.popped else {
            return vec![
                text("Each "),
                Span::Strong("analysis".into()),
                text(
                    " is a tree so far, built from the top down. A pop extends the best one in every way. Those that take in the word move to the next word’s ",
                ),
                Span::Strong("heap".into()),
                text(", and any left too far behind them are cut."),
            ];
        };
        let around = self.surroundings(id).map(|around| format!(" {around}")).unwrap_or_default();
        let mut spans = vec![self.mention(id), text(format!("{around} has the best priority, "))];
        spans.extend([Span::Score(self.log[id].priority), text(".")]);
        if self.ending.is_some() {
            return spans;
        }
        let (symbols, position) = (self.sentence.grammar.symbols(), self.log[id].round as usize);
        let moves: Vec<Move> = self.just_pushed().into_iter().map(|pushed| beam.made_by(pushed)).collect();
        let opened: Vec<&str> = moves
            .iter()
            .filter_map(|each| if let Move::Open(label) = each { Some(symbols.name(*label)) } else { None })
            .collect();
        let word = self.sentence.words.get(position).map(|word| quoted(word)).unwrap_or_default();
        let ways = [
            moves.contains(&Move::Read).then(|| format!("take in {word}")),
            (opened.len() > 3)
                .then(|| format!("open {} or {} other phrases", opened[..2].join(", "), opened.len() - 2)),
            (1..=3).contains(&opened.len()).then(|| format!("open {}", opened.join(" or "))),
            moves.contains(&Move::Close).then(|| "close a phrase".to_owned()),
        ];
        let ways: Vec<String> = ways.into_iter().flatten().collect();
        spans.push(text(if ways.is_empty() {
            " It has no way on that fits the words to come.".into()
        } else {
            format!(" It can {}.", ways.join(", or "))
        }));
        let records = self.log.pushed_by(self.step).map(|(_, record)| record);
        let cut =
            records.filter(|record| record.is_cut && record.left_by(self.step) == Some(self.step)).count();
        if cut > 0 {
            spans.push(Span::Strong(format!(" The beam cuts {}", analyses(cut))));
            spans.extend([text(" under "), Span::Score(beam.thresholds[self.step - 1]), text(".")]);
        }
        if let (next, true) = self.phase() {
            let has_word = position + 1 < self.sentence.len();
            let next = if has_word { quoted(next) } else { "the end of the sentence".into() };
            spans.push(text(format!(" The parser moves on to {next}.")));
        }
        spans
    }
}
