//! What Picky has to show: its trees, its partial parse and its two ratios.

use super::Picky;
use super::edge::{Child, Edge};
use crate::Status;
use crate::grammar::unannotated;
use crate::parsers::{Ending, Log, RecordId, Steps, empty_tree, names, word};
use crate::search::{Constituent, Explanation, Role, Term};
use crate::text::counted;

impl Picky {
    /// Ends with the best clause in the chart: the widest, and among those the most probable.
    pub(super) fn fail(&mut self, status: Status, reason: &str) {
        let symbols = &self.pcfg.symbols;
        let is_s = |symbol| unannotated(symbols.name(symbol)) == "S";
        let has_s = symbols.nonterminals().any(is_s);
        let clauses = self.log.pushed_by(usize::MAX).filter(|&(id, _)| {
            let lhs = self.rule(&self.edges[id.index()].shape).lhs;
            self.is_complete(id) && if has_s { is_s(lhs) } else { lhs == self.pcfg.start }
        });
        let best = clauses
            .max_by(|(_, a), (_, b)| a.item.width().cmp(&b.item.width()).then(a.score.total_cmp(&b.score)));
        self.log.end(status, reason, best.map(|(id, _)| id));
    }

    pub fn is_prediction(&self, id: RecordId) -> bool {
        self.edges[id.index()].shape.is_prediction()
    }

    /// The edge that this one extends, and the phrase, if it is one, that it adds to that.
    pub fn tails(&self, id: RecordId) -> Option<(RecordId, Option<RecordId>)> {
        let Edge { shape, before, .. } = &self.edges[id.index()];
        let grew_left = self.edges[before.as_ref()?.index()].shape.from > shape.from;
        let child = if grew_left { shape.children.first() } else { shape.children.last() };
        Some(((*before)?, if let Some(&Child::Phrase(child)) = child { Some(child) } else { None }))
    }

    /// The predictions made by this step, and the edges completed.
    pub fn counts(&self, step: usize) -> (usize, usize) {
        let count = |is: fn(&Self, RecordId) -> bool| {
            self.log.pushed_by(step).filter(|&(id, _)| is(self, id)).count()
        };
        (count(Self::is_prediction), count(Self::is_complete))
    }

    #[cfg(test)]
    pub fn describe(&self, id: RecordId) -> String {
        let nodes: Vec<_> = self.tree(id).iter().map(|node| (node.item, node.depth)).collect();
        format!("{} {nodes:?}", self.dotted_label(id))
    }
}

impl Steps for Picky {
    fn log(&self) -> &Log {
        &self.log
    }

    fn step(&mut self) {
        self.pop();
    }

    /// What has been found stands between two dots, of which the first is left out at the start of a rule.
    fn dotted_label(&self, id: RecordId) -> String {
        let (shape, grammar) = (&self.edges[id.index()].shape, &self.sentence.grammar);
        let (rule, dot) = (self.rule(shape), if shape.from > 0 { " •" } else { "" });
        let [before, found, after] =
            [&rule.rhs[..shape.from], &rule.rhs[shape.from..shape.to()], &rule.rhs[shape.to()..]]
                .map(|part| names(grammar, part));
        format!("{} →{before}{dot}{found} •{after}", self.pcfg.symbols.name(rule.lhs))
    }

    fn tree(&self, id: RecordId) -> Vec<Constituent> {
        let (top, mut nodes) = (&self.edges[id.index()].shape, Vec::new());
        let (mut position, mut pending) = (top.start, vec![(Child::Phrase(id), self.rule(top).lhs, 0)]);
        while let Some((child, symbol, depth)) = pending.pop() {
            match child {
                Child::Empty => nodes.extend(empty_tree(&self.sentence.grammar, symbol, position, depth)),
                Child::Word => {
                    nodes.push(word(&self.sentence, position, depth));
                    position += 1;
                }
                Child::Phrase(id) => {
                    let shape = &self.edges[id.index()].shape;
                    nodes.push(Constituent { item: self.log[id].item, inside: self.log[id].score, depth });
                    let children = shape.children.iter().zip(&self.rule(shape).rhs[shape.from..]);
                    pending.extend(children.rev().map(|(&child, &symbol)| (child, symbol, depth + 1)));
                }
            }
        }
        nodes
    }

    #[expect(
        clippy::cast_possible_truncation,
        clippy::cast_sign_loss,
        reason = "its whole part is a number of words"
    )]
    fn explain(&self, id: RecordId) -> Explanation {
        let (Edge { own, parts, .. }, record) = (&self.edges[id.index()], self.log[id]);
        if record.priority >= 1.0 {
            let what = if self.is_prediction(id) { "The edge that predicted it" } else { "It" };
            return Explanation::Order(format!(
                "Phase III goes by length. {what} covers {}. Among equals the best score goes first, and its score is {:.3}.",
                counted(record.priority as usize, "word"),
                libm::exp(record.score)
            ));
        }
        let count = (1 + parts.1) as f64;
        let share = if parts.1 > 0 {
            format!(" The score is a geometric mean, so each of its {count} phrases has an equal say.")
        } else {
            String::new()
        };
        let rule = "How often the three tags around its start have led to this rule.";
        let under = if parts.1 > 0 {
            "How likely each phrase under it is, given its parent’s rule and the three tags around its start."
        } else {
            "It has no phrase under it yet."
        };
        Explanation::Sum(vec![
            Term::new(Role::Inside, "phrases", parts.0 / count, under),
            Term::new(Role::Outside, "prediction", own / count, format!("{rule}{share}")),
        ])
    }

    /// The ratios are those of section 5, with the parse returned for the correct one.
    fn details(&self) -> Vec<(&'static str, f64)> {
        let (predictions, completions) = self.counts(usize::MAX);
        let (predictions, completions) = (predictions as f64, completions as f64);
        let mut details = vec![
            ("phase", f64::from(self.phase as u8 + 1)),
            ("predictions", predictions),
            ("completions", completions),
            ("exception_predictions", self.exceptions as f64),
        ];
        details.extend((predictions > 0.0).then(|| ("completion_ratio", completions / predictions)));
        if let Some(Ending { status: Status::Parsed, answer: Some(parse), .. }) = self.log.ending {
            let phrases = 1 + self.edges[parse.index()].parts.1;
            details.push(("prediction_ratio", predictions / phrases as f64));
            details.push(("model_score", self.log[parse].score));
        }
        details
    }
}
