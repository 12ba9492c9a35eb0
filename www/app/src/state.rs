//! The state of the page, and what each action does to it.

use std::collections::BTreeMap;
use std::rc::Rc;

use chartwalk::scene::draw::Target;
use chartwalk::scene::{Detail, Item, Job, Query, Reply, Request, Step, grouped};
use yew::Reducible;

use crate::action::Action;
use crate::link::{Link, View, estimates, first_example};
use crate::run::Run;

/// Pops a second. The fastest is two thousand in each of sixty frames.
pub const SPEEDS: [u32; 8] = [1, 2, 5, 20, 100, 1_000, 10_000, 120_000];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialog {
    Help,
    Rules,
}

#[derive(Clone, Default)]
pub struct State {
    pub link: Link,
    pub run: Run,
    /// The text in the sentence box, which becomes the sentence when it is submitted.
    pub draft: String,
    /// The last sentence typed for each grammar that the user has left.
    drafts: BTreeMap<String, String>,
    pub notice: Option<String>,
    /// The step and tags came from a link, and have yet to be checked against the search.
    unchecked_link: bool,
    pub selected: Option<Item>,
    hovered: Option<Item>,
    open_cell: Option<(usize, usize)>,
    unfolded: Vec<Item>,
    /// The rule whose encodings are on show, if the user has chosen one.
    rule: Option<usize>,
    pub playing: bool,
    /// `None` until the user chooses.
    speed: Option<u32>,
    pub dialog: Option<Dialog>,
}

impl State {
    pub fn opening(fragment: &str) -> Self {
        let mut state = Self::default();
        state.open(fragment);
        state
    }

    pub fn request(&self) -> Option<Request> {
        let Self { selected, hovered, open_cell, .. } = *self;
        let (step, show_dotted, unfolded) = (self.link.step, self.link.show_dotted, self.unfolded.clone());
        let detail = match self.link.view {
            View::Witness => Some(Detail::Witness),
            View::Tries => Some(Detail::Tries(self.rule)),
            _ => None,
        };
        let query = Query {
            step,
            show_dotted,
            selected,
            hovered,
            open_cell,
            unfolded,
            detail,
            posteriors: self.link.posteriors,
        };
        self.run.request(&self.link.job, query, self.link.view == View::Lattice)
    }

    /// The step that the user has asked for.
    pub fn step(&self) -> usize {
        match self.link.step {
            Step::At(step) => step,
            Step::End => self.run.pops(),
        }
    }

    pub fn at_end(&self) -> bool {
        self.run.total().is_some_and(|total| self.step() >= total)
    }

    /// Unless the user has chosen, the slowest speed that plays the whole run within a minute.
    pub fn speed(&self) -> u32 {
        let fitting = || SPEEDS.into_iter().find(|&speed| speed as usize * 60 >= self.run.pops());
        self.speed.or_else(fitting).unwrap_or(SPEEDS[SPEEDS.len() - 1])
    }

    fn open(&mut self, fragment: &str) {
        let (link, faults) = Link::read(fragment);
        self.start(link.job.clone());
        self.draft.clone_from(&link.job.sentence);
        (self.link, self.unchecked_link) = (link, true);
        self.notice = (!faults.is_empty()).then(|| damaged(&faults[..faults.len().min(3)].join("; ")));
    }

    fn start(&mut self, job: Job) {
        if job.grammar != self.link.job.grammar && !self.draft.is_empty() {
            self.drafts.insert(self.link.job.grammar.clone(), self.draft.clone());
        }
        if job != self.link.job {
            let survey =
                if job.shares_survey_with(&self.link.job) { self.run.survey.clone() } else { Vec::new() };
            self.run = self.run.next();
            self.run.survey = survey;
            self.rule = self.rule.filter(|_| job.grammar == self.link.job.grammar);
            self.deselect();
            (self.link.job, self.link.step) = (job, Step::At(0));
            (self.notice, self.unchecked_link) = (None, false);
        }
        self.playing = false;
    }

    fn use_sentence(&mut self, grammar: String, sentence: String) {
        let old = &self.link.job;
        let tags = if (&old.grammar, &old.sentence) == (&grammar, &sentence) {
            old.tags.clone()
        } else {
            Vec::new()
        };
        self.start(Job { grammar, sentence: sentence.clone(), tags, ..old.clone() });
        self.draft = sentence;
    }

    fn seek(&mut self, step: Step) {
        self.link.step = match (step, self.run.total()) {
            (Step::At(step), Some(total)) => Step::At(step.min(total)),
            _ => step,
        };
        self.run.stopped &= self.link.step != Step::End && self.step() <= self.run.pops();
        (self.hovered, self.unchecked_link) = (None, false);
        self.playing &= !self.at_end();
    }

    fn jump(&mut self, step: Step) {
        self.playing = false;
        self.seek(step);
    }

    fn deselect(&mut self) {
        (self.selected, self.hovered, self.open_cell) = (None, None, None);
        self.unfolded.clear();
    }

    fn activate(&mut self, target: Target) {
        let job = self.link.job.clone();
        match target {
            Target::Item(item) => {
                self.selected = Some(item).filter(|_| self.selected != Some(item));
                self.hovered = None;
                self.unfolded.clear();
            }
            Target::Cell(start, end) => {
                self.open_cell = Some((start, end)).filter(|&cell| self.open_cell != Some(cell));
            }
            Target::Unfold(item) => self.unfolded.push(item),
            Target::Estimate(name) => self.start(Job { strategy: format!("astar:{name}"), ..job }),
            Target::Join(name) => {
                let (had, mut others): (Vec<&str>, Vec<&str>) =
                    estimates(&job.strategy).into_iter().partition(|&part| part == name);
                others.extend(had.is_empty().then_some(name));
                self.start(Job { strategy: format!("astar:{}", others.join("+")), ..job });
            }
        }
    }

    fn take_reply(&mut self, request: Request, reply: Reply) {
        self.run.take_reply(request, reply);
        self.playing &= self.run.refusal.is_none();
        let Some(total) = self.run.total() else { return };
        if self.unchecked_link && self.notice.is_none() {
            if self.step() > total {
                let asked = grouped(self.step());
                self.notice = Some(damaged(&format!(
                    "it asks for pop {asked}, and the search ends at {}",
                    grouped(total)
                )));
            } else if self.run.report.as_ref().is_some_and(|report| report.setup.ignored_tags) {
                self.notice = Some(damaged("some of its tags do not fit the sentence"));
            }
        }
        self.unchecked_link = false;
        if self.step() > total {
            self.seek(Step::At(total));
        }
    }

    fn apply(&mut self, action: Action) {
        let job = self.link.job.clone();
        match action {
            Action::Open(fragment) => self.open(&fragment),
            Action::Type(text) => self.draft = text,
            Action::Submit => self.use_sentence(job.grammar, self.draft.clone()),
            Action::UseSentence(sentence) => self.use_sentence(job.grammar, sentence),
            Action::UseGrammar(name) => {
                let sentence = self.drafts.get(&name).map_or(first_example(&name), String::as_str).to_owned();
                self.use_sentence(name, sentence);
            }
            Action::UseInEnglish => self.use_sentence("english".into(), job.sentence),
            Action::UseStrategy(strategy) => self.start(Job { strategy, ..job }),
            Action::UseTag(position, tag) => {
                let others = job.tags.iter().filter(|(other, _)| *other != position).cloned();
                self.start(Job { tags: others.chain([(position, tag)]).collect(), ..job });
            }
            Action::UseEncoding(encoding) => self.start(Job { encoding, ..job }),
            Action::ToggleReopening => self.start(Job { reopening: !job.reopening, ..job }),
            Action::UseParser { dotted_wait, viterbi } => self.start(Job { dotted_wait, viterbi, ..job }),
            Action::UseStop(stop) => self.start(Job { stop, ..job }),
            Action::TogglePosteriors => self.link.posteriors = !self.link.posteriors,
            Action::ResetTags => self.start(Job { tags: Vec::new(), ..job }),
            Action::Retry => self.run = self.run.next(),
            Action::Seek(step) => self.jump(step),
            Action::Forward => self.jump(Step::At(self.step().saturating_add(1))),
            Action::Back => self.jump(Step::At(self.step().saturating_sub(1))),
            Action::TogglePlay => {
                self.seek(Step::At(if self.at_end() { 0 } else { self.step() }));
                self.playing = !self.playing && !self.at_end();
            }
            Action::Tick(pops) if self.playing => self.seek(Step::At(self.step().saturating_add(pops))),
            Action::Speed(speed) => self.speed = Some(speed),
            Action::Stop => {
                self.jump(Step::At(self.step().min(self.run.pops())));
                self.run.stopped = true;
            }
            Action::Resume => self.run.stopped = false,
            Action::Activate(target) => self.activate(target),
            Action::Point(step, item) => {
                self.jump(Step::At(step));
                (self.selected, self.link.view) = (Some(item), View::Overview);
            }
            Action::ShowRule(rule) => self.rule = rule,
            Action::Hover(item) => self.hovered = item,
            Action::Deselect => self.deselect(),
            Action::Show(view) => (self.link.view, self.hovered, self.run.came_from) = (view, None, None),
            Action::Scale(scale) => self.link.scale = scale,
            Action::ToggleDotted => self.link.show_dotted = !self.link.show_dotted,
            Action::Dialog(dialog) => self.dialog = dialog,
            Action::Notify(notice) => self.notice = notice,
            Action::Replied(exchange) if exchange.0.job == job => self.take_reply(exchange.0, exchange.1),
            Action::Crashed => self.run.take_crash(),
            // A late tick, or a reply about a job that the user has left.
            Action::Tick(_) | Action::Replied(_) => {}
        }
    }
}

fn damaged(faults: &str) -> String {
    format!(
        "This link is damaged: {faults}. The rest of it is shown. Check the choices below, or ask for the link again."
    )
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut next = (*self).clone();
        next.apply(action);
        Rc::new(next)
    }
}
