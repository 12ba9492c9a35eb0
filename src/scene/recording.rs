//! One watched search: its tables, its pops, a check of its answer, and what is asked about it.

use std::cell::RefCell;

use super::any_step::AnyStep;
use super::atlas::atlas;
use super::check::AnswerChecker;
use super::posteriors::Posteriors;
use super::question::Inquiry;
use super::readings::ReadingList;
use super::rules::{RuleLister, rivals_wanted};
use super::search_step::SearchStep;
use super::tallies::Tallies;
use super::true_scores::TrueScores;
use super::{
    Answer, CheckedAnswer, Detail, DetailView, Findings, Pending, Progress, Query, Question, Report, Scene,
    SceneKind, Step, Timeline, Watch,
};
use crate::limits::Budget;
use crate::search::{Constituent, Item, SAME_SCORE, Search, Trace};
use crate::strategy::{Method, RunningParser};
use crate::{Sentence, Status, Strategy};

pub struct Recording {
    pub strategy: Strategy,
    pub parser: RunningParser<Trace>,
    /// As in [`SearchSpec::picks`](crate::worker::SearchSpec::picks). More can be added at any time.
    pub picks: Option<Vec<usize>>,
    atlas: Option<Search<Trace>>,
    checker: AnswerChecker,
    true_scores: TrueScores,
    posteriors: Posteriors,
    pub readings: ReadingList,
    /// The sentence without head words, which is what the grammar alone knows.
    plain: Sentence,
    budget: Budget,
    /// Into the reader's last question.
    inquiry: Option<Inquiry>,
    timeline: Timeline,
    /// Scenes count as far as they need, so a search that nobody looks at pays nothing.
    tallies: RefCell<Tallies>,
}

impl Recording {
    /// `None` if the strategy's tables are over the budget.
    pub fn new(sentence: &Sentence, strategy: Strategy, budget: Budget) -> Option<Self> {
        let parser = RunningParser::new(sentence, &strategy, budget)?;
        let plain = &parser.sentence.clone().with_heads(false);
        Some(Self {
            picks: None,
            tallies: RefCell::default(),
            atlas: atlas(&parser.sentence),
            checker: AnswerChecker::new(plain, &strategy, budget),
            true_scores: TrueScores::new(plain, budget),
            posteriors: Posteriors::new(plain, budget),
            readings: ReadingList::new(plain, budget),
            plain: plain.clone(),
            budget,
            inquiry: None,
            timeline: Timeline::new(strategy.method().has_scores()),
            parser,
            strategy,
        })
    }

    /// Does one piece of the search, and says whether there was any to do.
    pub fn search(&mut self, pops: usize) -> bool {
        let (Some(picks), Some(search)) = (&mut self.picks, self.parser.search_mut()) else {
            return self.parser.work(pops);
        };
        let done = search.observer().pops().len();
        let Some(&place) = picks.get(done) else { return false };
        let picked = search.waiting().get(place.wrapping_sub(1)).map(|rank| rank.derivation);
        if !picked.is_some_and(|picked| search.step_with(picked)) {
            picks.truncate(done);
        }
        true
    }

    /// The same for the search and then its check.
    pub fn work(&mut self, pops: usize) -> bool {
        self.search(pops)
            || (self.can_check() && self.checker.work(pops))
            || (self.has_gauge() && self.posteriors.prepare_total())
    }

    /// The same for the reader's question, as far as it needs no list of parses.
    pub fn work_for_question(&mut self, query: &Query) -> bool {
        let Some(question) = &query.question else { return false };
        self.inquiry.take_if(|inquiry| inquiry.question != *question);
        self.inquiry.get_or_insert_with(|| Inquiry::new(&self.plain, question)).work(self.budget)
    }

    /// The inquiry into the query's question, if it has begun.
    fn inquiry(&self, query: &Query) -> Option<&Inquiry> {
        self.inquiry.as_ref().filter(|inquiry| Some(&inquiry.question) == query.question.as_ref())
    }

    fn rival(&self, query: &Query) -> Option<&[Constituent]> {
        self.inquiry(query)?.rival.as_ref()?.as_deref().ok()
    }

    /// The rival's rank and the rules' flips come from the list of parses.
    fn work_for_list(&mut self, query: &Query) -> bool {
        let best = self.checker.best.as_ref().map_or(0.0, |best| best[0].inside);
        let rival = self.rival(query).map(|rival| rival[0].inside);
        if let Some(score) = rival.filter(|&score| self.checker.best.is_none() || score < best - SAME_SCORE)
            && self.readings.work_down_to(score)
        {
            return true;
        }
        query.rules.is_some() && self.readings.work(rivals_wanted(&self.plain))
    }

    /// The same for whatever else the page is waiting for.
    pub fn work_for_views(&mut self, watch: &Watch) -> bool {
        if watch
            .query
            .as_ref()
            .is_some_and(|query| self.work_for_question(query) || self.work_for_list(query))
        {
            return true;
        }
        let Some(search) = self.parser.search() else { return false };
        let query = watch.query.as_ref();
        let asks = |detail| query.is_some_and(|query| query.detail == Some(detail));
        let (audit, cutoff) = (
            watch.audit && self.strategy.can_be_audited(),
            asks(Detail::Cutoff) && self.strategy.can_be_audited(),
        );
        if let Some(Detail::Readings(rank)) = query.and_then(|query| query.detail)
            && (self.readings.work(rank) || (rank > 0 && self.posteriors.prepare_total()))
        {
            return true;
        }
        (query.is_some_and(|query| query.posteriors) && self.posteriors.prepare_phrases())
            || ((audit || cutoff || asks(Detail::Witness)) && self.true_scores.prepare())
            || (audit && self.true_scores.audit(search))
            || (cutoff && self.true_scores.place(search))
    }

    fn can_check(&self) -> bool {
        self.parser.status().is_some_and(|status| status != Status::Limit)
    }

    fn has_gauge(&self) -> bool {
        self.strategy.method().is_figure()
    }

    /// Whether it has ended or is waiting for the user's next pick.
    pub fn is_settled(&self) -> bool {
        self.parser.status().is_some() || self.settled().is_some()
    }

    /// The search by then, if the strategy is an agenda search and no more.
    pub fn settled(&self) -> Option<&Search<Trace>> {
        let search = self.parser.search()?;
        let is_out_of_picks = self.picks.as_ref().is_some_and(|picks| picks.len() <= search.pops());
        (!self.parser.has_other() && (search.status().is_some() || is_out_of_picks)).then_some(search)
    }

    pub fn progress(&self) -> Progress {
        let checking = (self.can_check() && self.checker.is_busy())
            || (self.has_gauge() && self.posteriors.total.is_busy());
        match (self.parser.preparing(), self.is_settled()) {
            (Some(share), _) => Progress::Tables(share),
            (None, false) => Progress::Searching,
            _ if checking => Progress::Checking,
            _ => Progress::Done,
        }
    }

    pub fn check(&self) -> Option<&CheckedAnswer> {
        self.checker.check.as_ref()
    }

    pub fn findings(&self) -> Option<Pending<Findings>> {
        self.strategy.can_be_audited().then(|| self.true_scores.findings(self.settled()))
    }

    pub fn report(&mut self) -> Report {
        self.timeline.follow(&self.parser);
        Report {
            timeline: self.timeline.clone(),
            check: self.check().cloned(),
            total: self.posteriors.total,
            audit: self.findings(),
            ..Report::new(self.progress())
        }
    }

    /// The step that a query asks for, or `None` if the search has yet to reach it.
    pub fn step_of(&self, query: &Query) -> Option<usize> {
        let pops = self.parser.shown_pops()?;
        match query.step {
            Step::At(step) if step <= pops => Some(step),
            _ => self.is_settled().then_some(pops),
        }
    }

    /// Adds the first later step that pops a phrase, or else the last. Until the search has found one, the scene is partial.
    pub fn add_next_phrase(&self, scene: &mut Scene) {
        let (Some(search), SceneKind::Search(shown)) = (self.parser.search(), &mut scene.kind) else {
            return;
        };
        let end = search.at(usize::MAX);
        let is_phrase = |item: &Item| self.parser.sentence.grammar.trie().is_phrase(item.state);
        let later = end.popped_items()[scene.step..].iter().position(is_phrase);
        scene.unchecked |= later.is_none() && !self.is_settled();
        shown.next_phrase = Some(later.map_or(end.step(), |later| scene.step + later + 1));
    }

    fn answer(&self, query: &Query, current: Option<&SearchStep<'_>>) -> Pending<Box<Answer>> {
        // The check has the best parse first, but only once the search has ended, and not if that was at a limit.
        let listed = self.readings.first(1);
        let first = if let Pending::Ready((parses, _)) = &listed { parses.first() } else { None };
        let best = self.checker.best.as_ref().or(first).map(Vec::as_slice);
        let rank =
            self.rival(query).map_or(Pending::TooLarge, |rival| self.readings.rank_of(rival[0].inside));
        match self
            .inquiry(query)
            .and_then(|inquiry| inquiry.answer((&self.plain, &self.strategy), current, best, rank))
        {
            Some(answer) => Pending::Ready(answer.into()),
            None if listed == Pending::TooLarge && self.rival(query).is_some() => Pending::TooLarge,
            None => Pending::Busy(0.0),
        }
    }

    pub fn scene(&self, query: &Query) -> Option<Scene> {
        let mut steps = AnyStep::new(
            (&self.parser, &self.tallies),
            self.atlas.as_ref(),
            self.step_of(query)?,
            query,
            self.check(),
        )?;
        if let AnyStep::Search(current) = &mut steps {
            current.picks = self.picks.as_deref();
        }
        let answer = query.question.as_ref().map(|_| self.answer(query, steps.current()));
        let subject = match &answer {
            Some(Pending::Ready(answer)) => {
                answer.phrase.as_ref().and_then(|phrase| Some(phrase.chip.as_ref()?.item))
            }
            _ => None,
        };
        if let AnyStep::Search(current) = &mut steps {
            current.selected = subject.or(current.selected);
        }
        let mut scene = Scene { answer, ..steps.scene() };
        scene.marking.pointed.extend(subject);
        scene.marking.asked =
            query.question.as_ref().and_then(Question::span).filter(|span| span.1 <= self.plain.len());
        scene.rules = query.rules.as_ref().map(|changed| {
            let parses = self.readings.first(rivals_wanted(&self.plain));
            RuleLister {
                sentence: &self.plain,
                current: steps.current(),
                parses,
                rival: self.rival(query),
                changed,
            }
            .rules()
        });
        scene.events = self.parser.events_by(scene.step);
        scene.estimate_events = self.parser.estimate_events_by(scene.step);
        let (Some(current), SceneKind::Search(shown)) = (steps.current(), &mut scene.kind) else {
            let needs_check = scene.ending.is_some() || !self.strategy.method().has_scores();
            scene.unchecked = needs_check && self.progress() != Progress::Done;
            return Some(scene);
        };
        // Line by line, the panel shows the agenda loop that really runs.
        if matches!(self.strategy.method(), Method::Cky) && !current.is_by_line() && self.picks.is_none() {
            shown.algorithm = Some(current.cky_loops());
        }
        if self.has_gauge() {
            shown.mass = self.posteriors.mass(&current.now);
        }
        if query.posteriors {
            shown.posteriors = Some(self.posteriors.layer(scene.whole));
        }
        scene.detail = match (query.detail, scene.inspection.as_ref()) {
            (Some(Detail::Witness | Detail::Tries(_)), _) if self.strategy.method().has_heads() => {
                DetailView::None
            }
            (Some(Detail::Witness), Some(focus)) => {
                DetailView::Witness(self.true_scores.witness(current, focus.chip.item))
            }
            (Some(Detail::Cutoff), _) if self.strategy.can_be_audited() => {
                DetailView::Cutoff(self.true_scores.cutoff(current))
            }
            (Some(Detail::Tries(rule)), focus) => {
                current.tries(rule, focus).map_or(DetailView::None, DetailView::Tries)
            }
            (Some(Detail::Table { is_summed }), _) => {
                current.table(is_summed).map_or(DetailView::None, DetailView::Table)
            }
            (Some(Detail::Readings(rank)), _) => {
                DetailView::Readings(self.readings.readings(rank, self.posteriors.total))
            }
            _ => DetailView::None,
        };
        Some(scene)
    }
}
