//! Tells a step in plain words, from what really happened in it.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::search_step::SearchStep;
use super::{Span, Standing};
use crate::Status;
use crate::grammar::unsplit;
use crate::search::{Change, DerivationId, Explanation, Item, Rule, SAME_SCORE};
use crate::sort::Sort;
use crate::text::{counted, grouped};

/// Results are named until the step's text has about this many characters, and then only counted.
const ROOM: usize = 190;

/// What one hyperedge from the popped item did to its head. The most telling comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Effect {
    Reopened,
    Made,
    Improved,
    /// Its summed β grew.
    Raised,
    /// A dotted rule that skipped the agenda.
    Extended,
    Reranked,
    /// It is better, but its head is finished and reopening is off.
    Ignored,
    /// It adds to a summed β, but too little to pass on yet.
    Small,
    NoBetter,
    RuledOut,
}

struct Outcome {
    effect: Effect,
    head: Item,
    partner: Option<Item>,
}

fn text(text: impl Into<String>) -> Span {
    Span::Text(text.into())
}

fn length(spans: &[Span]) -> usize {
    let length = |span: &Span| match span {
        Span::Text(text) | Span::Strong(text) => text.chars().count(),
        Span::Chip(chip) => chip.brief().chars().count() + 8,
        Span::Score(_) => 6,
    };
    spans.iter().map(length).sum()
}

/// Counts the outcomes for which there is no room.
fn summary(rest: &[Outcome]) -> Option<String> {
    let queued = rest.iter().filter(|outcome| outcome.effect <= Effect::Made).count();
    let changed = rest.iter().filter(|outcome| outcome.effect <= Effect::Reranked).count();
    match (queued, changed) {
        _ if rest.is_empty() => None,
        (_, 0) => Some(format!("tries {} in vain", counted(rest.len(), "other"))),
        _ if queued == changed => Some(format!("queues {} more", grouped(queued))),
        _ => Some(format!("builds or improves {} more", grouped(changed))),
    }
}

impl SearchStep<'_> {
    pub fn narration(&self) -> Vec<Span> {
        if self.is_by_line() {
            return self.line_narration();
        }
        let number = [Span::Strong(format!("Pop {}.", grouped(self.now.step()))), text(" ")];
        let mut spans = self
            .popped
            .map_or_else(|| self.opening(), |popped| [&number[..], &self.tell_pop(popped)].concat());
        let goal = self.trie.label(self.search.goal().state);
        match (self.ending, self.popped) {
            (None, None) => {}
            (None, Some(popped)) => self.consequences(self.now.chart.head(popped), &mut spans),
            (Some(Status::Parsed), Some(_)) if self.search.stopped_at_goal() => {
                spans.push(text(format!(
                    " It is the goal, {goal} over the whole sentence, so the search stops."
                )));
                spans.extend(self.better_kinds());
            }
            (Some(Status::Parsed), _) => {
                let reason = match self.search.policy.stop {
                    _ if self.search.chart().waiting() == 0 => "The agenda is now empty",
                    Rule::Pops(_) => "The chart now holds the share of the probability that was asked for",
                    _ => "The search has now done the work that was asked for",
                };
                spans.push(text(format!(" {reason}, so the answer is the best way found to build ")));
                spans.extend([Span::Chip(self.chip(self.search.goal())), text(".")]);
            }
            (Some(Status::NoParse), popped) => {
                spans.truncate(1);
                spans.extend(popped.is_none().then(|| {
                    text(" The estimate shows that no word has a place in a parse, so none is queued.")
                }));
                spans.push(text(format!(
                    " The agenda has emptied and no {goal} covers the whole sentence, so there is "
                )));
                spans.extend([Span::Strong("no parse".into()), text(". Change the words or their order.")]);
            }
            (Some(Status::Limit), _) => {
                spans.truncate(1);
                spans.extend([text(" The search has reached its "), Span::Strong("limit".into())]);
                let items = counted(self.search.chart().all_best().len(), "item");
                let advice = match self.search.policy.stop {
                    Rule::Edges(_) => "Allow more, or choose another stopping rule",
                    _ if self.sentence.heads.is_some() => {
                        "Shorten the sentence, or use both estimates and stop at the first parse"
                    }
                    _ => "Shorten the sentence, or try boundary trigram, stopping at its first parse",
                };
                spans.push(text(format!(" with {items} built. {advice}.")));
            }
        }
        spans
    }

    /// Says so if the answer's tree has a better score than the search has found for it.
    fn better_kinds(&self) -> Vec<Span> {
        let Some(answer) = self.answer else { return Vec::new() };
        let found = self.now.chart.derivation(answer).inside;
        let best = self.sentence.tree_score(&self.now.chart.constituents(answer, self.trie), found);
        if self.sentence.heads.is_some() || best - found <= SAME_SCORE {
            return Vec::new();
        }
        vec![
            text(" With the best kinds of its labels, which a tree does not show, it scores "),
            Span::Score(best),
            text("."),
        ]
    }

    fn opening(&self) -> Vec<Span> {
        let words = match (self.now.pushes(), self.sentence.len()) {
            (1, 1) => " The word waits on the ".to_owned(),
            (waiting, all) if waiting == all => format!(" The {all} words wait on the "),
            (waiting, all) => {
                format!(" The estimate rules out some words, leaving {waiting} of {all} on the ")
            }
        };
        vec![
            Span::Strong("Start.".into()),
            text(words),
            Span::Strong("agenda".into()),
            text(", a priority queue. Each "),
            Span::Strong("pop".into()),
            text(" moves its best "),
            Span::Strong("item".into()),
            text(if self.sentence.heads.is_some() {
                " (a label over some words, with its head word) into the "
            } else {
                " (a label over some words) into the "
            }),
            Span::Strong("chart".into()),
            text(", and queues whatever that item can make with its neighbours."),
        ]
    }

    pub fn tell_pop(&self, popped: DerivationId) -> Vec<Span> {
        let candidate = self.now.candidate(popped);
        let (chip, words) = (self.chip(candidate.item), self.words(candidate.item));
        let quote = match chip.plain_name() {
            _ if words == chip.label => String::new(),
            Some(name) => format!(", the {name} “{words}”,"),
            None => format!(" “{words}”"),
        };
        let again = if candidate.reopened { " is back with a better score and" } else { "" };
        let mut spans = vec![Span::Chip(chip)];
        let place = self.picks.and_then(|picks| picks.get(self.now.step() - 1)).filter(|&&place| place > 1);
        if let Some(&place) = place {
            spans.push(text(format!(
                "{quote} is your choice, ahead of {}.",
                counted(place - 1, "other item")
            )));
            return spans;
        }
        match self.search.priority().explain(&candidate) {
            Explanation::Order(_) => spans.push(text(format!("{quote}{again} is next in line."))),
            Explanation::Sum(_) | Explanation::Formula(_) => spans.extend([
                text(format!("{quote}{again} has the best priority, ")),
                Span::Score(self.now.trace.priority(popped)),
                text("."),
            ]),
        }
        spans
    }

    fn consequences(&self, popped: Item, spans: &mut Vec<Span>) {
        let mut outcomes = self.outcomes(popped);
        if self.sentence.grammar.lexicon().is_some() {
            // The kinds of one label over the same words are told as one.
            let mut seen = FxHashSet::default();
            let label =
                |item: Item| (item.cell(), item.head, unsplit(&self.trie.label(item.state)).to_owned());
            outcomes.retain(|outcome| seen.insert(label(outcome.head)));
            if self.trie.is_terminal(popped.state) && outcomes.len() > 1 {
                spans.push(text(format!(
                    " It can be {} word classes. The most promising is ",
                    outcomes.len()
                )));
                let chip = self.chip(outcomes[0].head);
                let name = chip.plain_name().map_or(".".into(), |name| format!(" ({name})."));
                return spans.extend([Span::Chip(chip), text(name)]);
            }
        }
        if outcomes.is_empty() {
            return spans.push(text(" No finished neighbour fits with it yet."));
        }
        let mut clauses: Vec<Vec<Span>> = Vec::new();
        let mut used = length(spans);
        for clause in outcomes.iter().map(|outcome| self.clause(outcome)) {
            used += length(&clause);
            if !clauses.is_empty() && used > ROOM {
                break;
            }
            clauses.push(clause);
        }
        clauses.extend(summary(&outcomes[clauses.len()..]).map(|rest| vec![text(rest)]));
        let last = clauses.len() - 1;
        for (index, clause) in clauses.into_iter().enumerate() {
            spans.push(text(match index {
                0 => " It ",
                _ if index == last => ", and ",
                _ => ", ",
            }));
            spans.extend(clause);
        }
        spans.push(text("."));
    }

    fn clause(&self, outcome: &Outcome) -> Vec<Span> {
        let (alone, joined, after) = match outcome.effect {
            Effect::Made => ("makes ", "make ", ""),
            Effect::Improved => ("improves ", "improve ", ""),
            Effect::Raised => ("adds to the inside score of ", "add to the inside score of ", ""),
            Effect::Extended => ("goes on at once to ", "go on at once to ", ""),
            Effect::Reranked => ("moves up ", "move up ", ", whose left side now looks likelier"),
            Effect::Small => ("adds a little to ", "add a little to ", ", too little to pass on"),
            Effect::Reopened => ("reopens ", "reopen ", " with a better score"),
            Effect::NoBetter => ("rebuilds ", "rebuild ", ", though no better than before"),
            Effect::Ignored => ("would improve ", "improve ", ", but reopening is off"),
            Effect::RuledOut => {
                ("would make ", "make ", ", but the estimate shows that no parse has a place for it")
            }
        };
        let mut spans = match outcome.partner {
            None => vec![text(alone)],
            Some(partner) => {
                let verb = if matches!(outcome.effect, Effect::RuledOut | Effect::Ignored) {
                    "would join "
                } else {
                    "joins "
                };
                vec![text(verb), Span::Chip(self.chip(partner)), text(format!(" to {joined}"))]
            }
        };
        let best = self.now.best(outcome.head).filter(|_| outcome.effect <= Effect::Improved);
        let omitted = best.and_then(|best| self.now.chart.omitted(best, self.trie)).map(|(state, _)| {
            match self.trie.symbol(state) {
                Some(_) => format!(" (with an empty {})", self.trie.label(state)),
                None => " (with empty children)".into(),
            }
        });
        spans.extend([Span::Chip(self.chip(outcome.head)), text(omitted.unwrap_or_default() + after)]);
        spans
    }

    /// What the pop pushed, best first, and then what it tried in vain.
    fn outcomes(&self, popped: Item) -> Vec<Outcome> {
        let mut pushed: Vec<DerivationId> = self.now.just_pushed().collect();
        pushed.retain(|&id| {
            self.now.best(self.now.chart.head(id)) == Some(id) && self.now.chart.head(id) != popped
        });
        pushed.arrange_by_key(|&id| Reverse(self.now.rank(id)));
        let pushed = pushed.into_iter().map(|id| {
            let head = self.now.chart.head(id);
            // One pop can push an item twice. What it did to the item is what the first push did.
            let first =
                self.now.history(head).take_while(|&id| self.now.pushed_at(id) == self.now.step()).last();
            let effect = match self.now.trace.change(first.unwrap_or(id)) {
                Change::New => Effect::Made,
                Change::Improved(_) | Change::Raised(_) | Change::Revised(_) => Effect::Improved,
                Change::Reopened(_) => Effect::Reopened,
                Change::Built => Effect::Extended,
                Change::Reranked(_) => Effect::Reranked,
            };
            let effect = if self.gain(head).is_some() { Effect::Raised } else { effect };
            // What is built through a dotted rule, or raised from further down, has no partner to name.
            let direct = !matches!(effect, Effect::Raised | Effect::Reranked)
                && self.now.chart.tails(id).any(|tail| tail == popped);
            Outcome { effect, head, partner: self.now.chart.tails(id).find(|&tail| direct && tail != popped) }
        });
        let summed = self.search.policy.switches.summed;
        let in_vain = self.uses(popped).into_iter().filter_map(|edge| {
            let partner = edge.tails().find(|&tail| tail != popped);
            let effect = match self.now.best(edge.head) {
                _ if partner.is_some_and(|partner| self.standing(partner) == Standing::Waiting) => {
                    return None;
                }
                Some(best)
                    if self.now.pushed_at(best) == self.now.step() && (summed || self.now.is_best(&edge)) =>
                {
                    return None;
                }
                Some(_) if summed => Effect::Small,
                Some(best) if edge.inside > self.now.chart.derivation(best).inside + 1e-8 => Effect::Ignored,
                Some(_) => Effect::NoBetter,
                None => Effect::RuledOut,
            };
            Some(Outcome { effect, head: edge.head, partner })
        });
        let mut outcomes: Vec<Outcome> = pushed.chain(in_vain).collect();
        outcomes.arrange_by_key(|outcome| {
            (outcome.effect > Effect::Reranked, self.is_minor(outcome.head), outcome.effect)
        });
        // An increase in β is rarer than a new item, so the first is told even if many items are new.
        if let Some(first) = outcomes
            .iter()
            .position(|outcome| outcome.effect == Effect::Raised && !self.is_minor(outcome.head))
            .filter(|&first| first > 0)
        {
            outcomes[..=first].rotate_right(1);
        }
        outcomes
    }
}
