//! What each action does to the state. Each page has its share in its own `update.rs`.

use std::rc::Rc;

use chartwalk::draw::Target;
use chartwalk::scene::{Name, Step};
use chartwalk::worker::SearchSpec;
use yew::Reducible;

use crate::action::Action;
use crate::explore::state::Game;
use crate::grammar::storage::Stored;
use crate::link::{Link, Page, View, estimates, new_rival, usual_a_star};
use crate::search::action::Move;
use crate::state::{State, damaged};

impl State {
    pub fn opening(fragment: &str, stored: Vec<Stored>, is_calm: bool) -> Self {
        let mut state = Self { is_calm, ..Self::default() };
        state.library.reload(stored, None);
        state.open(fragment);
        state
    }

    /// The current sentence on the Explore or the Compare page.
    pub fn link_to(&self, race: bool) -> Link {
        let mut old = self.link.clone();
        if old.spec.strategy == Link::front("").spec.strategy
            && old.spec.rivals == Link::front("").spec.rivals
            && old.page != Page::Search
        {
            // The other pages open on the front page's sentence, with A* first.
            std::mem::swap(&mut old.spec.strategy, &mut old.spec.rivals[0]);
            old = Link { spec: old.spec, mode: old.mode, ..Link::default() };
        }
        if old.spec.is_race() == race && old.page != Page::Grammar {
            return Link { page: Page::Search, line: None, ..old };
        }
        let strategy = if old.page == Page::Grammar {
            self.last_strategy.as_deref().unwrap_or(usual_a_star(&old.spec.grammar))
        } else {
            &old.spec.strategy
        };
        let mut spec = old.spec.under(strategy).like_for_like(race);
        if race {
            spec.rivals = self.last_rivals.iter().filter(|&rival| *rival != spec.strategy).cloned().collect();
            spec.rivals.extend(spec.rivals.is_empty().then(|| new_rival(&spec)));
        }
        Link {
            spec,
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
        if matches!(link.page, Page::Lessons | Page::Teachers)
            || link.place().is_some_and(|place| !place.own_scene)
        {
            (self.link.page, self.link.mode, self.playing) = (link.page, link.mode, false);
        } else if let Page::Lab(setup) = link.page.clone() {
            // The search that was on show is still there to go back to.
            if (&link.spec.grammar, &link.spec.sentence)
                != (&self.link.spec.grammar, &self.link.spec.sentence)
            {
                self.show(link.clone());
            }
            (self.link.mode, self.playing) = (link.mode, false);
            self.set_up(setup);
        } else {
            self.show(link);
        }
        self.notice = (!faults.is_empty()).then(|| damaged(&faults[..faults.len().min(3)].join("; ")));
        self.enter_part();
        if self.link.page == Page::Front {
            self.go(if self.has_raced { Move::Seek(Step::End) } else { Move::Race });
        }
    }

    pub fn show(&mut self, link: Link) {
        if link.page == Page::Grammar && self.link.spec.strategy != link.spec.strategy {
            self.last_strategy = Some(self.link.spec.strategy.clone());
        }
        self.start(link.spec.clone());
        self.grammar_page.wants_sentence = link.own.is_some() && link.spec.sentence.is_empty();
        self.draft.clone_from(&link.spec.sentence);
        (self.link, self.unchecked_link, self.hovered, self.game) = (link, true, None, Game::default());
        self.find_own();
    }

    pub fn start(&mut self, spec: SearchSpec) {
        let old = self.link.spec.clone();
        if spec.grammar != old.grammar {
            self.drafts.extend((!self.draft.is_empty()).then(|| (old.grammar.clone(), self.draft.clone())));
            self.grammar_page.document += 1;
        }
        if spec != old {
            let comparison =
                if spec.shares_comparison_with(&old) { self.search.comparison.clone() } else { Vec::new() };
            self.search = self.search.next();
            self.search.comparison = comparison;
            self.search.scene.take_if(|_| spec.is_race() != old.is_race());
            self.link.rule = self.link.rule.filter(|_| spec.grammar == old.grammar);
            self.deselect();
            self.remember_strategies(&spec);
            self.disagreement = self.disagreement.after_change(&old, &spec);
            (self.link.spec, self.link.step) =
                (spec, if self.link.page == Page::Grammar { Step::End } else { Step::At(0) });
            (self.notice, self.unchecked_link, self.game, self.wanted_text) = Default::default();
            (self.link.line, self.link.reading) = (None, None);
            self.link.tidy();
        }
        self.playing = false;
    }

    pub fn deselect(&mut self) {
        (self.link.selected, self.hovered, self.link.open_cell) = (None, None, None);
        self.link.unfolded.clear();
    }

    /// Selecting an item again clears the selection.
    fn select(&mut self, name: Option<Name>) {
        (self.link.selected, self.hovered) =
            (name.filter(|name| self.link.selected.as_ref() != Some(name)), None);
        self.link.unfolded.clear();
    }

    fn activate(&mut self, target: Target) {
        match target {
            Target::Item(chip) => self.select(Some(chip.name())),
            Target::Dot(item) => self.select(self.search.current().and_then(|scene| scene.name_of_dot(item))),
            Target::Cell(start, end) => {
                self.link.open_cell = Some((start, end)).filter(|&cell| self.link.open_cell != Some(cell));
            }

            Target::Strategy(strategy) => self.use_strategy(0, strategy),
            Target::Join(name) => {
                let (had, mut others): (Vec<&str>, Vec<&str>) =
                    estimates(&self.link.spec.strategy).into_iter().partition(|&part| part == name);
                others.extend(had.is_empty().then_some(name));
                self.use_strategy(0, format!("astar:{}", others.join("+")));
            }
        }
    }

    fn apply(&mut self, action: Action) {
        self.hint.take_if(|_| !matches!(action, Action::Replied(_) | Action::Hover(_)));
        match action {
            Action::Open(fragment) => self.open(&fragment),
            Action::Edit(edit) => self.edit(edit),
            Action::Move(action) => self.go(action),
            Action::Lesson(action) => self.learn(action),
            Action::Activate(target) => self.activate(target),
            Action::Point(step, name) => {
                self.jump(Step::At(step));
                (self.link.selected, self.link.view) = (Some(name), View::Overview);
            }
            Action::ShowRule(rule) => self.link.rule = rule,
            Action::ShowReading(rank) => self.link.reading = rank,
            Action::Worksheet(action) => self.fill_in(action),
            Action::Hover(item) => self.hovered = item,
            Action::Deselect => self.deselect(),
            Action::Show(view) => (self.link.view, self.hovered, self.search.came_from) = (view, None, None),
            Action::ShowPair(first, second) => self.link.pair = (first, second),
            Action::Scale(scale) => self.link.scale = scale,
            Action::Mode(mode) => (self.link.mode, self.dialog) = (mode, None),
            Action::ToggleDotted => self.link.show_dotted = !self.link.show_dotted,
            Action::ToggleFold => self.link.fold = !self.link.fold,
            Action::TogglePosteriors => self.link.posteriors = !self.link.posteriors,
            Action::Play(play) => self.play(play),
            Action::Choose(place) => self.choose(place),
            Action::FindDisagreement(wanted) => {
                (self.disagreement, self.playing) = (self.disagreement.toggled(wanted), false);
            }
            Action::AskForText(wanted_text) => (self.wanted_text, self.download) = (wanted_text, None),
            Action::Lab(action) => self.experiment(action),
            Action::Grammar(action) => self.work(action),
            Action::Dialog(dialog) => {
                (self.dialog, self.wanted_text, self.playing) = (dialog, None, false);
            }
            Action::Notify(notice) => self.notice = notice,
            Action::Retry => {
                self.search = self.search.next();
                self.course.retry();
                self.worksheets.made = None;
            }
            Action::Replied(exchange) => self.take_reply(exchange.0, exchange.1),
            Action::Crashed => self.take_crash(),
        }
        self.search.use_ahead(&self.query());
        self.note_progress();
    }
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut next = (*self).clone();
        next.apply(action);
        Rc::new(next)
    }
}
