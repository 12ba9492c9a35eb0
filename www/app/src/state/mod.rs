//! The state of the page, and what each action does to it.

mod course;
mod edit;
mod errands;
mod game;
mod lab;
mod library;
mod moves;
mod run;
mod workshop;

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use chartwalk::scene::draw::{Drawing, Size, Target};
use chartwalk::scene::{Item, Job, Scene, Step, Want};
pub use course::{Course, Loaded};
pub use errands::Hunt;
pub use game::{Game, Play};
use lab::Lab;
pub use lab::Results;
use library::Library;
pub use library::{Entry, Keeping, is_model};
pub use moves::SPEEDS;
use run::Run;
pub use workshop::Treebank;
use workshop::Workshop;
use yew::{Callback, Reducible};

use crate::action::Action;
use crate::link::{A_STAR, Link, Page, View, estimates, new_rival};
use crate::shelf::Stored;

#[derive(Clone, Debug, PartialEq)]
pub enum Dialog {
    Help,
    Rules,
    Terms,
    Share,
    Save(Saving),
}

/// A view that is offered as files.
#[derive(Clone, Debug, PartialEq)]
pub struct Saving {
    pub name: String,
    pub scene: Rc<Scene>,
    pub draw: Callback<Size, Drawing>,
}

#[derive(Clone, Default)]
pub struct State {
    pub link: Link,
    pub run: Run,
    /// The text in the sentence box, which becomes the sentence when it is submitted.
    pub draft: String,
    /// The last sentence typed for each grammar that the user has left.
    drafts: BTreeMap<String, String>,
    /// By lane, the formulas that have been typed and are not in use yet.
    pub formula_drafts: BTreeMap<usize, String>,
    last_formula: Option<String>,
    last_rivals: Vec<String>,
    /// The one to go back to from the Grammar page, which has its own.
    last_strategy: Option<String>,
    pub notice: Option<String>,
    /// The step, tags and picks came from a link, and have yet to be checked against the search.
    unchecked_link: bool,
    hovered: Option<Item>,
    pub playing: bool,
    /// `None` until the user chooses.
    speed: Option<u32>,
    pub dialog: Option<Dialog>,
    pub game: Game,
    pub hunt: Hunt,
    /// A text that the worker is to make.
    pub errand: Option<Want>,
    /// A file's name and text, until the browser has taken them.
    pub download: Option<(String, Arc<str>)>,
    /// Whether the worker has asked for the text that the next request is about.
    supplying: bool,
    pub library: Library,
    pub workshop: Workshop,
    pub course: Course,
    pub lab: Lab,
}

impl State {
    pub fn opening(fragment: &str, stored: Vec<Stored>) -> Self {
        let mut state = Self::default();
        state.library.reload(stored, None);
        state.open(fragment);
        state
    }

    /// The current sentence on the Explore or the Compare page.
    pub fn link_to(&self, race: bool) -> Link {
        let old = &self.link;
        if old.job.is_race() == race && old.page != Page::Grammar {
            return Link { page: Page::Search, ..old.clone() };
        }
        let strategy = if old.page == Page::Grammar {
            self.last_strategy.as_deref().unwrap_or(A_STAR)
        } else {
            &old.job.strategy
        };
        let mut job = old.job.under(strategy);
        if race {
            job.rivals = self.last_rivals.iter().filter(|&rival| *rival != job.strategy).cloned().collect();
            job.rivals.extend(job.rivals.is_empty().then(|| new_rival(&job)));
        }
        Link {
            job,
            own: old.own.clone(),
            mode: old.mode,
            scale: old.scale,
            show_dotted: old.show_dotted,
            ..Link::default()
        }
    }

    fn open(&mut self, fragment: &str) {
        let (link, faults) = Link::read(fragment);
        self.dialog = None;
        if link.page == Page::Lessons || link.place().is_some_and(|place| !place.own_scene) {
            (self.link.page, self.link.mode, self.playing) = (link.page, link.mode, false);
        } else if let Page::Lab(setup) = link.page.clone() {
            // The search that was on show is still there to go back to.
            if (&link.job.grammar, &link.job.sentence) != (&self.link.job.grammar, &self.link.job.sentence) {
                self.show(link.clone());
            }
            (self.link.mode, self.playing) = (link.mode, false);
            self.set_up(setup);
        } else {
            self.show(link);
        }
        self.notice = (!faults.is_empty()).then(|| damaged(&faults[..faults.len().min(3)].join("; ")));
        self.enter_part();
    }

    fn show(&mut self, link: Link) {
        if link.page == Page::Grammar && self.link.job.strategy != link.job.strategy {
            self.last_strategy = Some(self.link.job.strategy.clone());
        }
        self.start(link.job.clone());
        self.workshop.wants_sentence = link.own.is_some() && link.job.sentence.is_empty();
        self.draft.clone_from(&link.job.sentence);
        (self.link, self.unchecked_link, self.hovered, self.game) = (link, true, None, Game::default());
        self.find_own();
    }

    fn start(&mut self, job: Job) {
        let old = self.link.job.clone();
        if job.grammar != old.grammar {
            self.drafts.extend((!self.draft.is_empty()).then(|| (old.grammar.clone(), self.draft.clone())));
            self.workshop.document += 1;
        }
        if job != old {
            let survey = if job.shares_survey_with(&old) { self.run.survey.clone() } else { Vec::new() };
            self.run = self.run.next();
            self.run.survey = survey;
            self.run.scene.take_if(|_| job.is_race() != old.is_race());
            self.link.rule = self.link.rule.filter(|_| job.grammar == old.grammar);
            self.deselect();
            self.remember_strategies(&job);
            self.hunt = self.hunt.after_change(&old, &job);
            (self.link.job, self.link.step) =
                (job, if self.link.page == Page::Grammar { Step::End } else { Step::At(0) });
            (self.notice, self.unchecked_link, self.game, self.errand) = Default::default();
            self.link.tidy();
        }
        self.playing = false;
    }

    fn deselect(&mut self) {
        (self.link.selected, self.hovered, self.link.open_cell) = (None, None, None);
        self.link.unfolded.clear();
    }

    fn activate(&mut self, target: Target) {
        match target {
            Target::Item(chip) => {
                self.link.selected =
                    Some(chip.name()).filter(|name| self.link.selected.as_ref() != Some(name));
                self.hovered = None;
                self.link.unfolded.clear();
            }
            Target::Cell(start, end) => {
                self.link.open_cell = Some((start, end)).filter(|&cell| self.link.open_cell != Some(cell));
            }
            Target::Unfold(name) => self.link.unfolded.push(name),
            Target::Strategy(strategy) => self.use_strategy(0, strategy),
            Target::Join(name) => {
                let (had, mut others): (Vec<&str>, Vec<&str>) =
                    estimates(&self.link.job.strategy).into_iter().partition(|&part| part == name);
                others.extend(had.is_empty().then_some(name));
                self.use_strategy(0, format!("astar:{}", others.join("+")));
            }
        }
    }

    fn apply(&mut self, action: Action) {
        match action {
            Action::Open(fragment) => self.open(&fragment),
            Action::Edit(edit) => self.edit(edit),
            Action::Move(action) => self.go(action),
            Action::Learn(action) => self.learn(action),
            Action::Activate(target) => self.activate(target),
            Action::Point(step, name) => {
                self.jump(Step::At(step));
                (self.link.selected, self.link.view) = (Some(name), View::Overview);
            }
            Action::ShowRule(rule) => self.link.rule = rule,
            Action::Hover(item) => self.hovered = item,
            Action::Deselect => self.deselect(),
            Action::Show(view) => (self.link.view, self.hovered, self.run.came_from) = (view, None, None),
            Action::ShowPair(first, second) => self.link.pair = (first, second),
            Action::Scale(scale) => self.link.scale = scale,
            Action::Mode(mode) => (self.link.mode, self.dialog) = (mode, None),
            Action::ToggleDotted => self.link.show_dotted = !self.link.show_dotted,
            Action::TogglePosteriors => self.link.posteriors = !self.link.posteriors,
            Action::Play(play) => self.play(play),
            Action::Choose(place) => self.choose(place),
            Action::Hunt(wanted) => (self.hunt, self.playing) = (self.hunt.toggled(wanted), false),
            Action::Errand(errand) => (self.errand, self.download) = (errand, None),
            Action::Trial(action) => self.experiment(action),
            Action::Work(action) => self.work(action),
            Action::Dialog(dialog) => {
                (self.dialog, self.errand, self.playing) = (dialog, None, false);
            }
            Action::Notify(notice) => self.notice = notice,
            Action::Retry => {
                self.run = self.run.next();
                self.course.retry();
            }
            Action::Replied(exchange) => self.take_reply(exchange.0, exchange.1),
            Action::Crashed => self.take_crash(),
        }
        self.note_progress();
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
