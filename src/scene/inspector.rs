//! The inspector's data: the formulas behind one item's numbers.

use super::search_step::SearchStep;
use super::{Chip, Inspection, Kind};
use crate::search::{Candidate, DerivationId, Explanation, Role, Term};

impl SearchStep<'_> {
    /// Where a derivation's priority comes from.
    pub fn explain(&self, id: DerivationId) -> Explanation {
        self.explain_with(&self.now.candidate(id), self.sentence.dependency_score(self.now.chart, id))
    }

    /// With heads, the inside score is split into the grammar's share and that of the `links`.
    pub fn explain_with(&self, candidate: &Candidate, links: Option<f64>) -> Explanation {
        let mut explanation = self.search.priority().explain(candidate);
        if let (Explanation::Sum(terms), Some(links)) = (&mut explanation, links) {
            let parts = [
                ("rules inside", candidate.inside - links, "The rules that build it."),
                ("links inside", links, "The dependencies between its own words."),
            ];
            terms.splice(
                ..1,
                parts.map(|(name, value, meaning)| Term::new(Role::Inside, name, value, meaning)),
            );
        }
        explanation
    }

    pub fn inspect(&self, id: DerivationId) -> Inspection {
        let chart = self.now.chart;
        let (chip, inside) = (self.chip(chart.head(id)), chart.derivation(id).inside);
        // A finished item keeps the priority with which it was popped.
        let history = || self.now.history(chip.item);
        let ranked = history().find(|&id| self.now.trace.change(id).waits());
        let (weight, children) = chart.last_rule(id, self.trie);
        let children: Vec<_> = children.iter().map(|node| (self.chip(node.item), node.inside)).collect();
        let label =
            |chip: &Chip| if chip.kind == Kind::Dotted { chip.in_full() } else { chip.headed(&chip.label) };
        let found: Vec<String> = children.iter().map(|(child, _)| label(child)).collect();
        let join = self.sentence.last_join(chart, id).filter(|join| join.score < 0.0);
        let link = join.map(|join| {
            let words = &self.sentence.words;
            let arc = join.arc.map(|(head, dependent)| format!("{} → {}", words[head], words[dependent]));
            let root = (chip.item == self.search.goal()).then(|| "the sentence’s head".to_owned());
            (arc.into_iter().chain(root).collect::<Vec<_>>().join(", and "), join.score)
        });
        let rule = if self.is_dotted(chip.item) {
            chip.in_full()
        } else {
            format!("{} → {}", label(&chip), found.join(" "))
        };
        Inspection {
            words: self.words(chip.item),
            priority: self.now.trace.priority(ranked.unwrap_or(id)),
            explanation: ranked.map_or_else(
                || {
                    Explanation::Order(
                        "This parser extends a dotted rule at once, so it never waits and needs no priority."
                            .into(),
                    )
                },
                |ranked| self.explain(ranked),
            ),
            sum: self.search.policy.switches.summed.then(|| self.now.sums(id).beta),
            inside,
            rule: (!children.is_empty()).then_some((rule, weight - join.map_or(0.0, |join| join.score))),
            link,
            children,
            pushed_at: self.now.pushed_at(history().last().unwrap_or(id)),
            popped_at: self.now.popped_at(ranked.unwrap_or(id)),
            chip,
        }
    }
}
