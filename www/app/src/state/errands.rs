//! What to ask the worker next, and what to do with its reply.

use std::sync::Arc;

use chartwalk::scene::Sort;
use chartwalk::scene::export::TraceFormat;
use chartwalk::scene::{
    Detail, Formula, Hunted, Job, Pending, Progress, Query, Refusal, Reply, Request, Review, Step, Want,
    Watch, grouped, lattice_strategies, quoted,
};

use super::{State, damaged};
use crate::lesson::Fact;
use crate::link::View;

/// The weights with which a formula is tried.
const WEIGHTS: [f64; 14] = [0.25, 0.5, 0.75, 0.9, 1.0, 1.1, 1.2, 1.3, 1.5, 1.75, 2.0, 3.0, 4.0, 6.0];

/// The search for a sentence on which the strategies of a race disagree.
#[derive(Clone, Copy, Default)]
pub struct Hunt {
    /// The candidate to go on from. It is not 0 once a sentence has been found.
    pub from: usize,
    /// While it is on, the candidates tried and all of them.
    pub running: Option<(usize, usize)>,
    /// The number tried, if the last hunt found nothing.
    pub in_vain: Option<usize>,
    /// Whether to go to the pop that went wrong, once that is known.
    following: bool,
}

impl Hunt {
    pub(super) fn toggled(self, wanted: bool) -> Self {
        Self { running: wanted.then_some((self.from, 0)), in_vain: None, following: false, ..self }
    }

    /// It keeps its place for as long as only the sentence changes.
    pub(super) fn after_change(self, old: &Job, new: &Job) -> Self {
        let same = *new == Job { sentence: new.sentence.clone(), tags: new.tags.clone(), ..old.clone() };
        Self { from: if same { self.from } else { 0 }, ..Self::default() }
    }
}

impl State {
    /// The current formula with each weight, its own among them, if it has one.
    pub fn weighted(&self) -> Vec<(f64, String)> {
        let formula =
            self.link.job.strategy.strip_prefix("formula:").and_then(|text| text.parse::<Formula>().ok());
        let Some((formula, own)) = formula.and_then(|formula| formula.weight().map(|own| (formula, own)))
        else {
            return Vec::new();
        };
        let others = WEIGHTS.into_iter().filter(|weight| weight.total_cmp(&own).is_ne());
        let others =
            others.filter_map(|weight| Some((weight, format!("formula:{}", formula.with_weight(weight)?))));
        let mut all: Vec<_> = others.chain([(own, self.link.job.strategy.clone())]).collect();
        all.arrange_by(|a, b| a.0.total_cmp(&b.0));
        all
    }

    /// All that the views on show need.
    pub fn watch(&self) -> Watch {
        let link = &self.link;
        let detail = match (link.view, link.job.is_race()) {
            (_, false) if link.job.choice().is_some() => None,
            (View::Witness, false) => Some(Detail::Witness),
            (View::Cutoff, false) => Some(Detail::Cutoff),
            (View::Tries, false) => Some(Detail::Tries(link.rule)),
            (View::Difference, true) => Some(Detail::Difference(link.pair.0, link.pair.1)),
            _ => None,
        };
        let query = Query {
            step: link.step,
            show_dotted: link.show_dotted || link.is_game(),
            selected: link.selected.clone(),
            hovered: self.hovered,
            open_cell: link.open_cell,
            unfolded: link.unfolded.clone(),
            detail,
            posteriors: link.posteriors,
        };
        let audit = matches!(link.view, View::Lattice | View::Weights)
            && !link.job.is_race()
            && link.job.choice().is_none();
        let mut survey: Vec<String> = link.job.picks.iter().map(|_| self.opponent().to_owned()).collect();
        match link.view {
            View::Lattice if audit => survey.extend(lattice_strategies()),
            // The heavier weights are the quicker to run.
            View::Weights if audit => survey.extend(self.weighted().into_iter().rev().map(|(_, name)| name)),
            _ => {}
        }
        Watch { query: Some(query), advance: true, audit, survey }
    }

    pub fn request(&self) -> Option<Request> {
        let about = |job: &Job, want| {
            let owners = std::iter::once(&self.link).chain(self.part().map(|part| &part.scene));
            let own = owners
                .filter(|link| self.supplying && link.job.grammar == job.grammar)
                .find_map(|link| link.own.as_ref());
            Some(Request {
                job: job.clone(),
                want,
                file: own.and_then(|own| own.text.clone()),
                contexts: None,
            })
        };
        let errand = (self.errand.clone())
            .or(self.hunt.running.map(|_| Want::Disagreement(self.hunt.from)))
            .or_else(|| self.treebank()?.want(self.supplying))
            .or_else(|| self.lacks_review().then(|| Want::Review(self.workshop.browse.clone())));
        let job = &self.link.job;
        match (errand, self.run.lacking(self.watch()).filter(|_| self.has_scene()), self.unknown_fact()) {
            (Some(want), ..) => about(job, want),
            (_, Some(watch), fact) if watch.query.is_some() || fact.is_none() => {
                about(job, Want::Watch(watch))
            }
            (.., fact) => fact.and_then(|fact| about(&fact.job, Want::Fact(fact.measure.clone()))),
        }
    }

    pub(super) fn take_reply(&mut self, Request { job, want, .. }: Request, mut reply: Reply) {
        let is_missing = job.grammar == self.link.job.grammar
            && self.link.own.as_ref().is_some_and(|own| own.text.is_none());
        if reply == Reply::NeedsOwn && is_missing && !matches!(want, Want::Treebank(_)) {
            let message = format!(
                "This link needs the grammar {}, which was too large to travel in it and is not in this browser. Ask for its file, and drop it on this page.",
                quoted(self.grammar_title())
            );
            reply = Reply::Refused(Refusal { in_grammar: true, ..Refusal::new(message) });
        }
        self.supplying = reply == Reply::NeedsOwn;
        match (want, reply) {
            (_, Reply::NeedsOwn | Reply::Fact(Pending::Busy(_)) | Reply::Text(Pending::Busy(_))) => {}
            (Want::Treebank(query), Reply::Trained(result)) => self.take_trained(&query, result),
            (Want::Fact(measure), reply) => {
                let value = if let Reply::Fact(Pending::Ready(value)) = reply { Some(value) } else { None };
                self.course.facts.push((Fact { job, measure }, value));
            }
            // The user has left that job.
            _ if job != self.link.job => {}
            (Want::Watch(watch), reply) => {
                self.run.take_reply(watch.query, reply);
                self.playing &= self.run.refusal.is_none();
                self.check_link();
                self.follow_hunt();
                self.replace_stale_sample();
            }
            (_, Reply::Hunted(hunted)) if self.hunt.running.is_some() => self.take_hunted(hunted),
            (Want::Review(browse), reply) => {
                self.take_review(
                    browse,
                    if let Reply::Reviewed(review) = reply { *review } else { Review::default() },
                );
            }
            (want, Reply::Text(Pending::Ready(text))) if self.errand.as_ref() == Some(&want) => {
                self.take_text(&want, text);
            }
            (_, Reply::Refused(refusal)) => self.drop_errands(Some(refusal.message)),
            _ => {}
        }
    }

    fn take_text(&mut self, want: &Want, text: Arc<str>) {
        self.errand = None;
        match want {
            Want::Trace(TraceFormat::Csv) => self.download = Some(("chartwalk-trace.csv".into(), text)),
            Want::Trace(TraceFormat::Json) => self.download = Some(("chartwalk-trace.json".into(), text)),
            Want::Mended(_) => {
                self.rewrite(text);
                self.workshop.mended += 1;
            }
            _ => self.download = Some((format!("{}-nltk.pcfg", self.grammar_title()), text)),
        }
    }

    /// Whatever was being done is given up, so that it cannot bring down one worker after another.
    pub(super) fn take_crash(&mut self) {
        let cause = "the parser stopped unexpectedly";
        match self.request().map(|request| request.want) {
            Some(Want::Treebank(_)) => {
                self.workshop
                    .treebank
                    .iter_mut()
                    .for_each(|treebank| (treebank.progress, treebank.failure) = (None, Some(cause.into())));
            }
            Some(Want::Review(browse)) => self.take_review(browse, Review::default()),
            Some(Want::Fact(_)) => {
                self.course.facts.extend(self.unknown_fact().cloned().map(|fact| (fact, None)));
            }
            Some(Want::Watch(_)) | None => {}
            Some(_) => self.drop_errands(Some(format!("Sorry, {cause}. Try again."))),
        }
        self.run.take_crash();
    }

    fn drop_errands(&mut self, notice: Option<String>) {
        (self.hunt, self.errand, self.dialog, self.notice) = (self.hunt.toggled(false), None, None, notice);
    }

    fn take_hunted(&mut self, hunted: Hunted) {
        match hunted {
            Hunted::Trying { tried, of } => self.hunt.running = Some((tried, of)),
            Hunted::Nothing { tried } => {
                self.hunt = Hunt { in_vain: Some(tried - self.hunt.from.min(tried)), ..Hunt::default() }
            }
            Hunted::Found { sentence, tags, next } => {
                self.draft.clone_from(&sentence);
                self.start(Job { sentence, tags, ..self.link.job.clone() });
                self.hunt = Hunt { from: next, following: true, ..Hunt::default() };
                self.follow_hunt();
            }
        }
    }

    fn follow_hunt(&mut self) {
        let report =
            self.run.report.clone().filter(|report| self.hunt.following && report.progress == Progress::Done);
        let Some(report) = report else { return };
        let slip = report.lanes.iter().find_map(|lane| lane.slip.as_ref());
        self.jump(slip.map_or(Step::End, |slip| Step::At(slip.step)));
        (self.link.selected, self.link.view) = (slip.map(|slip| slip.missed.name()), View::Overview);
    }

    /// Once the search has ended, says what of a link does not fit it.
    fn check_link(&mut self) {
        let Some((total, report)) = self.run.total().zip(self.run.report.clone()) else { return };
        let picks = self.link.job.picks.as_ref().map_or(0, Vec::len);
        let unbuilt = self.run.current().is_some_and(|scene| scene.lacks_selection);
        let fault = match (self.step(), &self.link.selected) {
            _ if picks > total => Some(format!("its pick number {} is not on the agenda", total + 1)),
            (step, _) if step > total => {
                Some(format!("it asks for pop {}, and the search ends at {}", grouped(step), grouped(total)))
            }
            _ if report.setup.ignored_tags => Some("some of its tags do not fit the sentence".into()),
            (_, Some(name)) if unbuilt => Some(format!("it selects {name}, which the search never builds")),
            _ => None,
        };
        if std::mem::take(&mut self.unchecked_link) && self.notice.is_none() {
            self.notice = fault.as_deref().map(damaged);
        }
        if let Some(picks) = &mut self.link.job.picks {
            picks.truncate(total);
        }
        if self.step() > total {
            self.seek(Step::At(total));
        }
    }
}
