//! What each action does to the state. Each page has its share in its own `update.rs`.

use std::rc::Rc;

use chartwalk::draw::{Scale, Target};
use chartwalk::scene::{Name, Step};
use chartwalk::strategy::Choice;
use chartwalk::worker::SearchSpec;
use yew::Reducible;

use crate::action::Action;
use crate::explore::state::Game;
use crate::grammar::storage::Stored;
use crate::lesson::Panel;
use crate::link::{Link, Mode, Page, View, new_rival, usual_a_star};
use crate::question::update::Ask;
use crate::search::action::Move;
use crate::state::{Export, State, damaged};

impl State {
    pub fn opening(fragment: &str, stored: Vec<Stored>, is_calm: bool) -> Self {
        let mut state = Self::default();
        state.playback.is_calm = is_calm;
        state.library.reload(stored);
        state.open(fragment);
        state
    }

    /// The current sentence on the Explore or the Compare page.
    pub fn link_to(&self, race: bool) -> Link {
        let old = if self.link.page == Page::Front { self.link.after_front() } else { self.link.clone() };
        if old.spec.is_race() == race && old.page != Page::Grammar {
            return Link { page: Page::Search, line: None, ..old };
        }
        let strategy = if old.page == Page::Grammar {
            self.last.strategy.clone().unwrap_or_else(|| usual_a_star(&old.spec.grammar))
        } else {
            old.spec.strategy.clone()
        };
        let mut spec = old.spec.under(&strategy).like_for_like(race);
        if race {
            spec.rivals = self.last.rivals.iter().filter(|&rival| *rival != spec.strategy).cloned().collect();
            if spec.rivals.is_empty() {
                spec.rivals.push(new_rival(&spec));
            }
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
        let (mut link, faults) = Link::read(fragment);
        // The links of these pages leave the scale out, and a visit to one must not reset it.
        if matches!(link.page, Page::Grammar | Page::Worksheet(_) | Page::Lab(_))
            && link.scale == Scale::default()
        {
            link.scale = self.link.scale;
        }
        self.dialog = None;
        // A link to a line of the algorithm needs the algorithm.
        if link.mode == Mode::Present && link.line.is_some() {
            self.projector.switch_on(Panel::Algorithm);
            self.projector.switch_on(Panel::Agenda);
        }
        if self.link.page == Page::Front && link.page != Page::Front {
            self.show(self.link.after_front());
        }
        if matches!(link.page, Page::Lessons | Page::Teachers)
            || link.place().is_some_and(|place| !place.own_scene)
        {
            self.link.page = link.page;
            self.link.mode = link.mode;
            self.playback.playing = false;
        } else if let Page::Lab(setup) = link.page.clone() {
            // The search that was on show is still there to go back to.
            if (&link.spec.grammar, &link.spec.sentence)
                != (&self.link.spec.grammar, &self.link.spec.sentence)
            {
                self.show(link.clone());
            }
            (self.link.mode, self.playback.playing) = (link.mode, false);
            self.set_up(setup);
        } else {
            self.show(link);
        }
        self.notice = (!faults.is_empty()).then(|| damaged(&faults[..faults.len().min(3)].join("; ")));
        self.enter_part();
        if self.link.page == Page::Front {
            self.go(if self.playback.has_raced { Move::Seek(Step::End) } else { Move::Race });
        }
    }

    pub fn show(&mut self, link: Link) {
        if link.page == Page::Grammar && self.link.spec.strategy != link.spec.strategy {
            self.last.strategy = Some(self.link.spec.strategy.clone());
        }
        self.start(link.spec.clone());
        self.grammar_page.wants_sentence = link.own.is_some() && link.spec.sentence.is_empty();
        self.drafts.sentence.clone_from(&link.spec.sentence);
        if let Some(tree) = link.tree.as_ref().filter(|tree| !tree.is_empty()) {
            self.drafts.tree.clone_from(tree);
        }
        self.is_question_behind = matches!(link.view, View::Tree | View::Table);
        self.drafts.table.take_if(|_| link.spec.table.is_some());
        self.link = link;
        self.unchecked_link = true;
        self.hovered = None;
        self.game = Game::default();
        self.find_own();
    }

    pub fn start(&mut self, spec: SearchSpec) {
        self.playback.playing = false;
        let old = self.link.spec.clone();
        if spec == old {
            return;
        }
        if spec.grammar != old.grammar {
            if !self.drafts.sentence.is_empty() {
                self.drafts.by_grammar.insert(old.grammar.clone(), self.drafts.sentence.clone());
            }
            self.grammar_page.document += 1;
            self.link.rule = None;
        }
        self.search = self.search.after_change(&old, &spec);
        self.disagreement = self.disagreement.after_change(&old, &spec);
        // The same question can be put to another search of the same sentence.
        if !self.is_asking() || (&spec.grammar, &spec.sentence) != (&old.grammar, &old.sentence) {
            self.deselect();
        }
        self.remember_strategies(&spec);
        self.link.spec = spec;
        self.link.step = if self.link.page == Page::Grammar { Step::End } else { Step::At(0) };
        (self.link.line, self.link.reading) = (None, None);
        self.link.tidy();
        (self.notice, self.unchecked_link, self.game, self.export) = Default::default();
    }

    /// The names of the estimates that the strategy joins. Empty unless it is A*.
    pub fn estimates(&self) -> Vec<&'static str> {
        let is_word_level = self.search.report.as_ref().is_some_and(|report| report.setup.is_word_level);
        self.link.spec.strategy.estimates(is_word_level).iter().map(|kind| kind.name).collect()
    }

    pub fn deselect(&mut self) {
        (self.link.selected, self.hovered, self.link.open_cell, self.link.tree) = (None, None, None, None);
        self.link.unfolded.clear();
    }

    /// Selecting an item again clears the selection.
    fn select(&mut self, name: Option<Name>) {
        if let Some(name) = name.clone().filter(|_| self.is_asking()) {
            return self.ask(Ask::Item(name));
        }
        self.link.selected = if name == self.link.selected { None } else { name };
        self.hovered = None;
        self.link.unfolded.clear();
    }

    /// In the drawings of a search, a click on an item asks about it. The Estimates tab has panels of its own for that.
    fn click_item(&mut self, name: Option<Name>) {
        let is_estimates = crate::explore::estimates::PARTS.iter().any(|part| part.0 == self.link.view);
        let asks = self.can_ask()
            && self.shows(Panel::Inspector)
            && !is_estimates
            && !self.link.spec.method().has_own_loop();
        match name {
            Some(name) if asks && self.link.selected.as_ref() == Some(&name) => self.deselect(),
            Some(name) if asks => self.ask(Ask::Item(name)),
            _ => self.select(name),
        }
    }

    fn activate(&mut self, target: Target) {
        match target {
            Target::Item(chip) => self.click_item(Some(chip.name())),
            Target::Dot(item) => {
                self.click_item(self.search.lanes().iter().find_map(|scene| scene.name_of_dot(item)));
            }
            Target::Cell(start, end) if self.can_ask() => self.ask(Ask::Words(start, end)),
            // In a lesson a small chart shows all that its cells hold.
            Target::Cell(..)
                if self.search.lanes().iter().all(|lane| lane.whole) && self.link.open_cell.is_none() => {}
            Target::Cell(start, end) => {
                self.link.open_cell = Some((start, end)).filter(|&cell| self.link.open_cell != Some(cell));
            }

            Target::Strategy(strategy) => self.use_strategy(0, strategy),
            Target::Join(name) => {
                let mut names = self.estimates();
                if names.contains(&name) {
                    names.retain(|each| *each != name);
                } else {
                    names.push(name);
                }
                self.use_strategy(0, Choice::a_star(if names.is_empty() { &["null"] } else { &names }));
            }
        }
    }

    pub fn apply(&mut self, action: Action) {
        if !matches!(action, Action::Replied(_) | Action::Hover(_)) {
            self.hint = None;
        }
        match action {
            Action::Open(fragment) => self.open(&fragment),
            Action::Edit(edit) => self.edit(edit),
            Action::Move(action) => self.go(action),
            Action::Lesson(action) => self.learn(action),
            Action::Ask(Ask::Words(..)) if !self.can_ask() => {}
            Action::Ask(action) => self.ask(action),
            Action::Activate(target) => self.activate(target),
            Action::Select(name) => self.select(Some(name)),
            Action::ShowRival => {
                (self.link.view, self.link.reading, self.is_question_behind) = (View::Tree, None, true);
                self.link.open_cell = self.link.open_cell.or(self.link.selected.as_ref().map(Name::span));
            }
            Action::Point(step, name) => {
                self.jump(Step::At(step));
                (self.link.selected, self.link.view) = (Some(name), View::Overview);
            }
            Action::ShowRule(rule) => self.link.rule = rule,
            Action::ShowReading(rank) => self.link.reading = rank,
            Action::Worksheet(action) => self.worksheets.apply(action, &mut self.link),
            Action::Hover(item) => self.hovered = item,
            Action::Deselect => self.deselect(),
            Action::Show(View::Question) if !self.is_asking() && !self.shows_rules() => {
                self.ask(Ask::Open { with_rules: false });
            }
            Action::Show(View::Question) => self.is_question_behind = false,
            Action::Show(view) => {
                (self.link.view, self.hovered, self.search.came_from) = (view, None, None);
                self.is_question_behind = true;
            }
            Action::ShowPair(first, second) => self.link.pair = (first, second),
            Action::Scale(scale) => self.link.scale = scale,
            Action::Mode(mode) => (self.link.mode, self.dialog) = (mode, None),
            Action::Project(panel) => self.projector.toggle(panel),
            Action::SaveSlides(deck) => self.export = Export::Slides(deck),
            Action::ToggleDotted => self.link.show_dotted = !self.link.show_dotted,
            Action::ToggleFold => self.link.fold = !self.link.fold,
            Action::TogglePosteriors => self.link.posteriors = !self.link.posteriors,
            Action::ToggleSum => self.link.is_summed = !self.link.is_summed,
            Action::Play(play) => self.play(play),
            Action::Choose(place) => self.choose(place),
            Action::FindDisagreement(wanted) => {
                (self.disagreement, self.playback.playing) = (self.disagreement.toggled(wanted), false);
            }
            Action::AskForText(want) => {
                self.export = want.map_or(Export::None, |want| Export::Wanted(want.into()));
            }
            Action::Lab(action) => self.experiment(action),
            Action::Grammar(action) => self.work(action),
            Action::Dialog(dialog) => {
                self.dialog = dialog;
                self.export = Export::None;
                self.playback.playing = false;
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
