//! What to ask the worker next, and what to do with its reply.

use std::sync::Arc;

use chartwalk::draw::export::TraceFormat;
use chartwalk::scene::{Detail, Pending, Query, Step, Watch};
use chartwalk::sort::Sort;
use chartwalk::strategy::{Choice, Method};
use chartwalk::text::{grouped, quoted};
use chartwalk::worker::{
    GrammarReport, Obstacle, Refusal, Reply, Request, SearchSpec, Want, lattice_strategies,
};

use crate::lesson::{Fact, Panel, Pointer};
use crate::link::{Page, View};
use crate::question::update::Ask;
use crate::state::{Export, State, damaged};

/// The weights with which a formula is tried.
const WEIGHTS: [f64; 14] = [0.25, 0.5, 0.75, 0.9, 1.0, 1.1, 1.2, 1.3, 1.5, 1.75, 2.0, 3.0, 4.0, 6.0];

impl State {
    /// The current formula with each weight, its own among them, if it has one.
    pub fn weighted(&self) -> Vec<(f64, Choice)> {
        let Method::Formula(formula) = self.link.spec.method() else { return Vec::new() };
        let Some(own) = formula.weight() else { return Vec::new() };
        let others = WEIGHTS.into_iter().filter(|weight| weight.total_cmp(&own).is_ne());
        let others =
            others.filter_map(|weight| Some((weight, Choice::of_formula(&formula.with_weight(weight)?))));
        let mut all: Vec<_> = others.chain([(own, self.link.spec.strategy.clone())]).collect();
        all.arrange_by(|a, b| a.0.total_cmp(&b.0));
        all
    }

    /// Whether the hypergraph is a map of roads. With changed rules its roads would have other lengths.
    pub fn is_map(&self) -> bool {
        let spec = &self.link.spec;
        spec.grammar == "map" && spec.sentence.trim() == "Home" && spec.weights.is_empty()
    }

    /// The scene that the views on show need.
    pub fn query(&self) -> Query {
        let link = &self.link;
        let detail = match (link.view, link.spec.is_race()) {
            (_, false) if link.spec.method().has_own_loop() => None,
            (View::Witness | View::Cutoff | View::Tries, false) if link.spec.method().has_heads() => None,
            (View::Witness, false) => Some(Detail::Witness),
            (View::Cutoff, false) => Some(Detail::Cutoff),
            (View::Table, false) => Some(Detail::Table { is_summed: link.is_summed }),
            (View::Tries, false) => Some(Detail::Tries(link.rule)),
            (View::Tree, false) if link.page != Page::Grammar => {
                Some(Detail::Readings(link.reading.unwrap_or(0)))
            }
            (View::Tree, true) if !self.is_staged() => Some(Detail::Readings(0)),
            (View::Difference, true) => Some(Detail::Difference(link.pair.0, link.pair.1)),
            _ => None,
        };
        Query {
            step: link.step,
            show_dotted: link.show_dotted || link.is_game(),
            selected: link.selected.clone(),
            hovered: self.hovered,
            open_cell: link.open_cell,
            unfolded: link.unfolded.clone(),
            pointed: self
                .pointers()
                .iter()
                .filter_map(
                    |pointer| if let Pointer::Item(name) = pointer { Some(name.clone()) } else { None },
                )
                .collect(),
            fold: link.fold,
            line: link.line,
            detail,
            posteriors: link.posteriors,
            question: self.question(),
            rules: self
                .shows_rules()
                .then(|| link.spec.weights.iter().map(|change| change.0.clone()).collect()),
        }
    }

    /// All that they need.
    pub fn watch(&self) -> Watch {
        let link = &self.link;
        let audit = (matches!(link.view, View::Lattice | View::Weights)
            || (self.is_staged() && self.shows(Panel::Audit)))
            && !link.spec.is_race()
            && link.spec.method().is_plain_search();
        let mut comparison: Vec<Choice> = link.spec.picks.iter().map(|_| self.opponent()).collect();
        match link.view {
            View::Lattice if audit => comparison.extend(lattice_strategies()),
            // The heavier weights are the quicker to run.
            View::Weights if audit => {
                comparison.extend(self.weighted().into_iter().rev().map(|(_, name)| name));
            }
            _ => {}
        }
        Watch { query: Some(self.query()), advance: true, audit, comparison }
    }

    pub fn request(&self) -> Option<Request> {
        let about = |spec: &SearchSpec, want| {
            let owners = std::iter::once(&self.link).chain(self.part().map(|part| &part.scene));
            let own = owners
                .filter(|link| self.supplying && link.spec.grammar == spec.grammar)
                .find_map(|link| link.own.as_ref());
            Some(Request {
                spec: spec.clone(),
                want,
                file: own.and_then(|own| own.text.clone()),
                contexts: None,
            })
        };
        let export = if let Export::Wanted(want) = &self.export { Some(Want::clone(want)) } else { None };
        let aside = export
            .or_else(|| self.lacking_slide())
            .or(self.disagreement.running.map(|_| Want::Disagreement(self.disagreement.from)))
            .or_else(|| self.worksheets.lacking_seed(&self.link).map(Want::Worksheet))
            .or_else(|| self.treebank()?.want(self.supplying))
            .or_else(|| {
                self.lacks_grammar_report().then(|| Want::GrammarReport(self.grammar_page.browse.clone()))
            });
        let spec = &self.link.spec;
        if let Some(want) = aside {
            return about(spec, want);
        }
        if !self.has_scene() {
            return None;
        }
        match (self.search.lacking(self.watch()), self.unknown_fact()) {
            (Some(watch), fact) if watch.query.is_some() || fact.is_none() => about(spec, Want::Watch(watch)),
            (_, Some(fact)) => about(&fact.spec, Want::Fact(fact.measure.clone())),
            _ if self.link.page == Page::Grammar => None,
            _ => {
                let query = Some(self.search.lacking_ahead()?);
                about(spec, Want::Watch(Watch { query, advance: false, ..self.watch() }))
            }
        }
    }

    pub fn take_reply(&mut self, Request { spec, want, .. }: Request, mut reply: Result<Reply, Obstacle>) {
        let is_missing = spec.grammar == self.link.spec.grammar
            && self.link.own.as_ref().is_some_and(|own| own.text.is_none());
        if reply == Err(Obstacle::NeedsOwn) && is_missing && !matches!(want, Want::Treebank(_)) {
            let message = format!(
                "This link needs the grammar {}, which was too large to travel in it and is not in this browser. \
                 Ask for its file, and drop it on this page.",
                quoted(self.grammar_title())
            );
            reply = Err(Obstacle::Refused(Refusal { in_grammar: true, ..Refusal::new(message) }));
        }
        self.supplying = reply == Err(Obstacle::NeedsOwn);
        match (want, reply) {
            (
                _,
                Err(Obstacle::NeedsOwn)
                | Ok(
                    Reply::Fact(Pending::Busy(_))
                    | Reply::Worksheet(Pending::Busy(_))
                    | Reply::Text(Pending::Busy(_)),
                ),
            ) => {}
            (Want::Treebank(query), Ok(Reply::Trained(result))) => self.take_trained(&query, result),
            (Want::Fact(measure), reply) => {
                let value =
                    if let Ok(Reply::Fact(Pending::Ready(value))) = reply { Some(value) } else { None };
                self.course.facts.push((Fact { spec, measure }, value));
            }
            // The user has left that spec.
            _ if spec != self.link.spec => {}
            (Want::Worksheet(seed), reply) => self.worksheets.take(spec, seed, reply),
            (want, Ok(Reply::Running(_, Some(shown)))) if self.lacking_slide().as_ref() == Some(&want) => {
                self.take_slide(&shown);
            }
            // A tree that is typed in place of a sentence is a question about its words.
            (
                Want::Watch(_),
                Err(Obstacle::Refused(Refusal { is_question: true, suggestion: Some(words), .. })),
            ) if self.can_ask() => {
                self.drafts.tree = spec.sentence;
                self.ask(Ask::TreeOf(words));
            }
            (Want::Watch(watch), reply) => {
                self.search.take_reply(watch.query, reply, &self.query());
                self.playback.playing &= self.search.refusal.is_none();
                self.check_link();
                self.follow_disagreement();
                self.replace_stale_sample();
            }
            (_, Ok(Reply::Disagreement(found))) if self.disagreement.running.is_some() => {
                self.take_disagreement(found);
            }
            (Want::GrammarReport(browse), reply) => {
                self.take_grammar_report(
                    browse,
                    if let Ok(Reply::GrammarReport(report)) = reply {
                        *report
                    } else {
                        GrammarReport::default()
                    },
                );
            }
            (want, Ok(Reply::Text(Pending::Ready(text))))
                if self.export == Export::Wanted(want.clone().into()) =>
            {
                self.take_text(&want, text);
            }
            (_, Err(Obstacle::Refused(refusal))) => self.drop_side_requests(Some(refusal.message)),
            _ => {}
        }
    }

    fn take_text(&mut self, want: &Want, text: Arc<str>) {
        self.export = match want {
            Want::Trace(TraceFormat::Csv) => Export::Ready("chartwalk-trace.csv".into(), text),
            Want::Trace(TraceFormat::Json) => Export::Ready("chartwalk-trace.json".into(), text),
            Want::Model => Export::Ready(format!("{}.json", self.link.spec.grammar), text),
            Want::Mended(_) => {
                self.rewrite(text);
                self.grammar_page.mended += 1;
                Export::None
            }
            _ => Export::Ready(format!("{}-nltk.pcfg", self.grammar_title()), text),
        };
    }

    /// Whatever was being done is given up, so that it cannot bring down one worker after another.
    pub fn take_crash(&mut self) {
        let cause = "the parser stopped unexpectedly";
        match self.request().map(|request| request.want) {
            Some(Want::Treebank(_)) => {
                self.grammar_page
                    .treebank
                    .iter_mut()
                    .for_each(|treebank| (treebank.progress, treebank.failure) = (None, Some(cause.into())));
            }
            Some(Want::GrammarReport(browse)) => self.take_grammar_report(browse, GrammarReport::default()),
            Some(Want::Fact(_)) => {
                self.course.facts.extend(self.unknown_fact().map(|fact| (fact, None)));
            }
            Some(Want::Worksheet(seed)) => {
                let refusal = Obstacle::refusing(format!("Sorry, {cause}."));
                self.worksheets.take(self.link.spec.clone(), seed, Err(refusal));
            }
            Some(Want::Watch(_)) | None => {}
            Some(_) => self.drop_side_requests(Some(format!("Sorry, {cause}. Try again."))),
        }
        self.search.take_crash();
    }

    fn drop_side_requests(&mut self, notice: Option<String>) {
        self.disagreement = self.disagreement.toggled(false);
        self.export = Export::None;
        self.dialog = None;
        self.notice = notice;
    }

    /// Once the search has ended, says what of a link does not fit it.
    fn check_link(&mut self) {
        let Some((total, report)) = self.search.total().zip(self.search.report.clone()) else { return };
        let picks = self.link.spec.picks.as_ref().map_or(0, Vec::len);
        let fault = if picks > total {
            Some(format!("its pick number {} is not on the agenda", total + 1))
        } else {
            report.setup.ignored_tags.then(|| "some of its tags do not fit the sentence".into())
        };
        if std::mem::take(&mut self.unchecked_link) && self.notice.is_none() {
            self.notice = fault.as_deref().map(damaged);
            self.hint = (self.step() > total && fault.is_none()).then(|| {
                format!(
                    "The link asks for step {}, but this search ends at {}, so that is shown.",
                    grouped(self.step()),
                    grouped(total)
                )
            });
        }
        if let Some(picks) = &mut self.link.spec.picks {
            picks.truncate(total);
        }
        if self.step() > total {
            self.seek(Step::At(total));
        }
    }
}
