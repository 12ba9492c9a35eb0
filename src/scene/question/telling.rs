//! An answer for one step, in words.

use super::fate::{Inquest, Loss};
use super::{Answer, Fate, Inquiry, PhraseAnswer, Question, Rival};
use crate::grammar::State;
use crate::parses::Contrast;
use crate::scene::chip::chip;
use crate::scene::readings::forest_of;
use crate::scene::search_step::{SearchStep, quote};
use crate::scene::{Branch, Pending, Span, Standing};
use crate::search::{Constituent, DerivationId, Explanation, Item, Role, SAME_SCORE, Term, Verdict};
use crate::sentence::Bracket;
use crate::sort::Sort;
use crate::text::{grouped, ratio};
use crate::{Sentence, Strategy};

struct Teller<'a> {
    inquiry: &'a Inquiry,
    sentence: &'a Sentence,
    strategy: &'a Strategy,
    /// `None` for a parser with a loop of its own.
    search: Option<(&'a SearchStep<'a>, Inquest<'a>)>,
}

impl Inquiry {
    /// `best` is the sentence's best parse, and `rank` that of the rival. `None` until the table is full.
    pub fn answer(
        &self,
        (sentence, strategy): (&Sentence, &Strategy),
        current: Option<&SearchStep<'_>>,
        best: Option<&[Constituent]>,
        rank: Pending<usize>,
    ) -> Option<Answer> {
        let search = current.map(|current| {
            (
                current,
                Inquest {
                    sentence: current.sentence,
                    search: current.search,
                    now: current.search.at(current.now.step()),
                },
            )
        });
        let teller = Teller { inquiry: self, sentence, strategy, search };
        // Of parses that tie, the one that the search has returned counts as the best.
        let returned = current
            .filter(|_| !strategy.method().has_own_aim())
            .and_then(|current| Some(current.now.chart.constituents(current.answer?, current.trie)));
        let tied =
            returned.filter(|own| best.is_some_and(|best| own[0].inside > best[0].inside - SAME_SCORE));
        let best = tied.as_deref().or(best);
        let mut rival = match self.rival.as_ref()? {
            Ok(parse) => Ok(teller.rival(parse, best?, rank)),
            Err(cause) => Err(cause.clone()),
        };
        let phrase = self.phrase.as_ref().map(|phrase| teller.phrase(phrase, rival.as_ref().ok()));
        // Where the parse is lost at the very phrase, that has been told already.
        if let (Ok(rival), Some(PhraseAnswer { chip: Some(subject), .. })) = (&mut rival, &phrase)
            && rival.loss.iter().any(|span| matches!(span, Span::Chip(chip) if chip.item == subject.item))
        {
            rival.loss.clear();
        }
        let missing_rules = self.missing.iter().map(|rule| rule.text.clone()).collect();
        Some(Answer { phrase, missing_rules, rival, other_sentence: self.other_sentence.clone() })
    }
}

impl Teller<'_> {
    fn chip(&self, item: Item) -> crate::scene::Chip {
        self.search
            .as_ref()
            .map_or_else(|| chip(self.sentence, item, Standing::Unbuilt), |(current, _)| current.chip(item))
    }

    fn has_ended(&self) -> bool {
        self.search.as_ref().is_some_and(|(current, _)| current.ending.is_some())
    }

    /// Whether the search has ended with this tree.
    fn is_answer(&self, forest: &[Branch]) -> bool {
        let Some((current, _)) = &self.search else { return false };
        current.answer.is_some_and(|answer| {
            let own = forest_of(self.sentence, &current.now.chart.constituents(answer, current.trie));
            own.iter().map(Branch::place).eq(forest.iter().map(Branch::place))
        })
    }

    fn rival(&self, parse: &[Constituent], best: &[Constituent], rank: Pending<usize>) -> Rival {
        let forests = [parse, best].map(|nodes| forest_of(self.sentence, nodes));
        let is_same = forests[0].iter().map(Branch::place).eq(forests[1].iter().map(Branch::place));
        let verdict = Verdict::of(parse[0].inside, best[0].inside, is_same);
        let loss = match self.search.as_ref().and_then(|(_, inquest)| inquest.loss(parse)) {
            _ if self.is_answer(&forests[0]) => vec!["This search returns it.".into()],
            Some(Loss::Unpopped(item)) if self.has_ended() => vec![
                "The search lost it at ".into(),
                Span::Chip(self.chip(item)),
                ", which was never popped.".into(),
            ]
            .into_iter()
            .chain(self.tell_other_kind(item))
            .collect(),
            Some(Loss::Unpopped(item)) => {
                vec![
                    "To get further with it, the search has to pop ".into(),
                    Span::Chip(self.chip(item)),
                    ".".into(),
                ]
            }
            Some(Loss::Outbuilt(item)) => vec![
                "The search lost it at ".into(),
                Span::Chip(self.chip(item)),
                ": it found a better way to build that, and keeps only the best.".into(),
            ],
            None => Vec::new(),
        };
        Rival {
            is_given: self.inquiry.table.is_none(),
            verdict,
            rank: if verdict.loss().is_none() { Pending::Ready(1) } else { rank },
            contrast: Contrast::new(self.sentence, [parse, best]),
            forests,
            loss,
        }
    }

    fn phrase(&self, asked: &Bracket, rival: Option<&Rival>) -> PhraseAnswer {
        let grammar = &self.sentence.grammar;
        let at = |state: State| Item::new(state, asked.start, asked.end);
        let items = self.buildable_best_first(asked);
        let label =
            asked.label.clone().or_else(|| grammar.shown_label(items.first()?.state).map(str::to_owned));
        let phrase = Bracket { label, ..asked.clone() };
        let mut items: Vec<Item> =
            items.into_iter().filter(|item| phrase.is_met_by(item.state, grammar)).collect();
        let name = if let Question::Item(name) = &self.inquiry.question { Some(name) } else { None };
        // The name of one kind of phrase asks about that kind alone.
        if let Some(name) =
            name.filter(|name| grammar.symbols().nonterminal(name.label()).is_some() || name.is_terminal())
        {
            items.retain(|&item| name.has_label_of(item, grammar.trie()));
        }
        let (item, fate) = match (&self.search, &self.inquiry.table) {
            _ if items.is_empty() => (None, Fate::NoRule),
            (Some((current, inquest)), Some(table)) => {
                let is_wanted = |item: Item| {
                    items.contains(&item.plain()) && name.is_none_or(|name| name.has_head_of(item))
                };
                let span = (asked.start, asked.end);
                let in_answer = inquest
                    .furthest(span, |item| is_wanted(item) && current.standing(item) == Standing::InAnswer);
                let built = in_answer.or_else(|| inquest.furthest(span, is_wanted));
                let (item, fate) = built.unwrap_or_else(|| inquest.unbuilt(&items, table));
                (Some(item), fate)
            }
            _ => (Some(items[0]), Fate::Unknown),
        };
        let mut all: Vec<&str> = grammar.labels().collect();
        all.arrange();
        all.dedup();
        let can_stand = |label: &&str| {
            self.inquiry.buildable().iter().any(|&state| grammar.shown_label(state) == Some(label))
        };
        let (possible, others): (Vec<&str>, Vec<&str>) = all.into_iter().partition(can_stand);
        PhraseAnswer {
            words: quote(self.sentence, at(self.sentence.goal().state)),
            labels: [possible, others].map(|labels| labels.into_iter().map(str::to_owned).collect()),
            chip: item.map(|item| self.chip(item)),
            told: item.map_or_else(
                || vec![Span::Text(no_rule(phrase.label.as_deref()))],
                |item| self.tell(item, fate, rival),
            ),
            label: phrase.label,
            fate,
        }
    }

    /// The items that meet the bracket: those of the rival from the lowest up, and then the rest by their inside scores.
    /// A word stands for itself only where no phrase can.
    fn buildable_best_first(&self, asked: &Bracket) -> Vec<Item> {
        let (Some(table), grammar) = (&self.inquiry.table, &self.sentence.grammar) else { return Vec::new() };
        let states = self.inquiry.buildable().iter().filter(|&&state| asked.is_met_by(state, grammar));
        let mut items: Vec<Item> = states.map(|&state| Item::new(state, asked.start, asked.end)).collect();
        let parse = self.inquiry.rival.iter().flatten().flatten();
        let depth = |item: &Item| parse.clone().find(|node| node.item == *item).map(|node| node.depth);
        items.arrange_by(|&a, &b| table.table.inside(b).total_cmp(&table.table.inside(a)));
        items.arrange_by_key(|item| {
            let is_word = grammar.trie().is_terminal(item.state) && !self.sentence.is_tagged();
            (is_word, std::cmp::Reverse(depth(item)))
        });
        items
    }

    fn tell(&self, item: Item, fate: Fate, rival: Option<&Rival>) -> Vec<Span> {
        let mut spans = vec![Span::Chip(self.chip(item))];
        let text = |text: &str| vec![Span::from(text)];
        spans.extend(match fate {
            Fate::NoRule | Fate::Unknown => text(
                " can be built. But this parser does not pop phrases from one agenda, so we cannot tell what became of it. \
                 An A* or best-first search can.",
            ),
            Fate::RuledOut => text(
                " can be built, but the estimate rules it out: no parse of this sentence has a place for it. So it is never queued.",
            ),
            Fate::NeedsPart(part) => [self.tell_need(part), self.tell_other_kind(part)].concat(),
            Fate::Waiting(place) => [self.tell_wait(item, place), self.tell_other_kind(item)].concat(),
            Fate::Popped(step) => {
                let is_in_answer = self.chip(item).standing == Standing::InAnswer;
                let verb = if self.sentence.grammar.trie().dotted(item.state).is_some() { "finished" } else { "popped" };
                let use_of_it = match rival.map(|rival| rival.verdict) {
                    _ if is_in_answer => "It is in the answer.",
                    None => "But it fits in no parse of the whole sentence.",
                    Some(Verdict::Best | Verdict::Tie) => "It is in the best parse.",
                    Some(_) => "But it fits only in a worse parse.",
                };
                vec![Span::Text(format!(" was {verb} at step {}. ", grouped(step))), Span::Strong(use_of_it.into())]
            }
        });
        spans
    }

    /// A grammar with split labels has several items that are all shown as NN, and one may be popped while another waits.
    fn tell_other_kind(&self, item: Item) -> Vec<Span> {
        let grammar = &self.sentence.grammar;
        let (Some((_, inquest)), Some(label)) = (&self.search, grammar.shown_label(item.state)) else {
            return Vec::new();
        };
        let is_other =
            |other: Item| other.state != item.state && grammar.shown_label(other.state) == Some(label);
        match inquest.furthest((item.start(), item.end()), is_other) {
            Some((_, Fate::Popped(step))) => vec![Span::Text(format!(
                " This grammar has several hidden kinds of {label}. Another kind over the same words was popped at step {}.",
                grouped(step)
            ))],
            _ => Vec::new(),
        }
    }

    fn tell_need(&self, part: Item) -> Vec<Span> {
        let part = self.chip(part);
        let (own, parts) = match (self.has_ended(), part.standing) {
            (true, Standing::Unbuilt) => (" was never built", ", which was never built either."),
            (true, Standing::Waiting) => (" was never built", ", which was never popped."),
            (false, Standing::Unbuilt) => (" has not been built yet", ", which has not been built either."),
            (false, Standing::Waiting) => (" has not been built yet", ", which still waits."),
            _ => (" was never built", ". That is the goal, and the search stopped as soon as it was popped."),
        };
        vec![
            Span::Text(format!("{own}. The best way to build it needs ")),
            Span::Chip(part),
            parts.into(),
            " Press that item to ask why.".into(),
        ]
    }

    fn tell_wait(&self, item: Item, place: usize) -> Vec<Span> {
        let Some((current, inquest)) = &self.search else { return Vec::new() };
        let Some(own) = inquest.now.best(item) else { return Vec::new() };
        let queued = inquest.now.history(item).last().map_or(0, |first| inquest.now.pushed_at(first));
        let state = match place {
            _ if self.has_ended() => "was never popped".into(),
            1 => "is the next to be popped".into(),
            _ => format!("still waits, at place {} on the agenda", grouped(place)),
        };
        let mut spans = vec![Span::Text(format!(" was queued at step {}, and {state}. ", grouped(queued)))];
        let Some(bar) = inquest.bar(own, self.has_ended()).filter(|&bar| bar != own) else { return spans };
        match current.explain(own) {
            Explanation::Order(order) => return [spans, vec![Span::Text(order)]].concat(),
            Explanation::Sum(terms) if terms.iter().any(|term| term.is_bound) => {
                spans.push("The search first skims the sentence with a simpler grammar, and that had already shown that ".into());
                spans.push(Span::Strong("no best parse has this item.".into()));
                spans.push(
                    " So its priority was never worked out, and the number shown is only an upper limit."
                        .into(),
                );
                return spans;
            }
            _ => {}
        }
        let [priority, needed] = [own, bar].map(|id| inquest.now.trace.priority(id));
        let bar_item = inquest.now.chart.head(bar);
        let role = match self.has_ended() {
            true if bar_item == current.search.goal() => ". The goal, ",
            true => ". The worst item that was popped while it waited, ",
            false => ". The first on the agenda, ",
        };
        spans.extend([
            "Its priority is ".into(),
            Span::Score(priority),
            role.into(),
            Span::Chip(self.chip(bar_item)),
            ", has ".into(),
            Span::Score(needed),
        ]);
        if needed - priority <= SAME_SCORE {
            spans.push(". They tie, and the other goes first.".into());
            return spans;
        }
        let verb = if self.has_ended() { "missed" } else { "is behind" };
        spans.extend([
            ", so ".into(),
            Span::Strong(format!("it {verb} by a factor of {}.", ratio(libm::exp(needed - priority)))),
        ]);
        if self.strategy.method().is_figure() {
            spans.extend(sinking_factor(current, own, bar).into_iter().flatten());
        } else if self.has_ended() && self.strategy.method().is_a_star() && self.strategy.is_exact() {
            spans.push(
                " An estimate is never too low, so no parse with this item can beat the answer.".into(),
            );
        }
        spans
    }
}

fn no_rule(label: Option<&str>) -> String {
    format!(
        "No rule of this grammar can build {} over these words, so no search will.",
        label.unwrap_or("any phrase")
    )
}

/// The factor of a figure of merit in which one item is furthest behind another. The inside score counts as one factor with
/// the term that makes up for its length, since apart they would only show which item is longer.
fn sinking_factor(current: &SearchStep<'_>, own: DerivationId, other: DerivationId) -> Option<Vec<Span>> {
    let (Explanation::Sum(own), Explanation::Sum(other)) = (current.explain(own), current.explain(other))
    else {
        return None;
    };
    let is_of_words = |term: &&Term| term.role != Role::Outside;
    let names: Vec<&str> = own.iter().filter(is_of_words).map(|term| &*term.name).collect();
    let of_words =
        [&own, &other].map(|terms| terms.iter().filter(is_of_words).map(|term| term.value).sum::<f64>());
    let mut factors = Vec::new();
    if !names.is_empty() {
        factors.push((names.join(" with "), of_words, "It says how well its own words make such a phrase."));
    }
    for term in own.iter().filter(|term| term.role == Role::Outside) {
        let others = other.iter().find(|each| each.name == term.name).map_or(0.0, |each| each.value);
        factors.push((term.name.clone(), [term.value, others], &term.meaning));
    }
    let (name, [value, others], meaning) =
        factors.into_iter().min_by(|a, b| (a.1[0] - a.1[1]).total_cmp(&(b.1[0] - b.1[1])))?;
    Some(vec![
        " A figure of merit is a product of factors, and what sank this item is its ".into(),
        Span::Strong(format!("{} factor", crate::text::quoted(&name))),
        ": ".into(),
        Span::Score(value),
        " against the other’s ".into(),
        Span::Score(others),
        Span::Text(format!(". {meaning}")),
    ])
}
