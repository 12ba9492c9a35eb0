//! What the reader is asking, and how that changes.

use chartwalk::scene::{Name, Question, Step};
use chartwalk::worker::SearchSpec;

use crate::lesson::Panel;
use crate::link::Page;
use crate::search::action::Edit;
use crate::state::State;

#[derive(Clone, Debug)]
pub enum Ask {
    /// Offers the questions. A phone and a projector have no room for the rules until they are wanted.
    Open {
        with_rules: bool,
    },
    /// About the words between two fenceposts.
    Words(usize, usize),
    Item(Name),
    TypeTree(String),
    /// About the tree in the box.
    Tree,
    /// The same, on the sentence that it is a tree of.
    TreeOf(String),
    ShowRules(bool),
    /// Gives the rule with this text another probability.
    Weight(String, f64),
    ResetWeights,
}

impl State {
    /// A race has several searches, a game would be given away, and a lesson has questions of its own.
    pub fn can_ask(&self) -> bool {
        let is_own_search =
            self.link.page == Page::Search || (self.link.place().is_some() && !self.is_staged());
        is_own_search && !self.link.spec.is_race() && !self.link.is_game()
    }

    /// Whether a question has the agenda's place. An item that is only selected leaves the agenda in sight.
    pub fn is_asking(&self) -> bool {
        self.can_ask() && (self.link.open_cell.is_some() || self.link.tree.is_some())
    }

    pub fn shows_rules(&self) -> bool {
        self.can_ask() && self.link.shows_rules
    }

    pub fn question(&self) -> Option<Question> {
        let link = &self.link;
        if !(self.is_asking() || (self.can_ask() && self.shows(Panel::Inspector))) {
            return None;
        }
        // The edges and analyses of a parser with its own loop are nothing that the grammar can be asked about.
        let is_own_item = |name: &Name| {
            link.spec.method().has_own_loop() && (name.label().contains(' ') || !self.is_asking())
        };
        match (&link.selected, link.open_cell, &link.tree) {
            (Some(name), ..) if !is_own_item(name) => Some(Question::Item(name.clone())),
            (_, Some((start, end)), _) => Some(Question::Words(start, end)),
            (.., Some(tree)) if !tree.trim().is_empty() => Some(Question::Tree(tree.clone())),
            _ => None,
        }
    }

    pub fn ask(&mut self, action: Ask) {
        match action {
            Ask::Open { with_rules } => {
                self.link.tree = Some(String::new());
                self.link.open_cell = self.link.selected.as_ref().map(Name::span);
                self.link.shows_rules |= with_rules;
            }
            Ask::Words(start, end) => (self.link.selected, self.link.open_cell) = (None, Some((start, end))),
            Ask::Item(name) => (self.link.open_cell, self.link.selected) = (Some(name.span()), Some(name)),
            Ask::TypeTree(text) => self.drafts.tree = text,
            Ask::Tree => {
                self.deselect();
                self.link.tree = Some(self.drafts.tree.clone());
                self.leave_the_start();
            }
            Ask::TreeOf(sentence) => {
                self.edit(Edit::Sentence(sentence));
                self.ask(Ask::Tree);
            }
            Ask::ShowRules(wanted) => self.link.shows_rules = wanted,
            Ask::Weight(rule, probability) => {
                // The others of its left side keep their proportions, so a rule that is moved again needs only its last value.
                let mut weights = self.link.spec.weights.clone();
                weights.pop_if(|last| last.0 == rule);
                weights.push((rule, probability));
                self.reweigh(weights);
            }
            Ask::ResetWeights => self.reweigh(Vec::new()),
        }
        self.hovered = None;
        self.is_question_behind = false;
    }

    /// Before the first pop there is nothing to see of what a search makes of a tree or a weight.
    fn leave_the_start(&mut self) {
        if self.link.step == Step::At(0) {
            self.jump(Step::End);
        }
    }

    /// All else stays as it is, so that the change can be seen.
    fn reweigh(&mut self, weights: Vec<(String, f64)>) {
        let mut link = self.link.clone();
        if self.at_end() {
            link.step = Step::End;
        }
        link.spec = SearchSpec { weights, picks: link.spec.picks.as_ref().map(|_| Vec::new()), ..link.spec };
        self.start(link.spec.clone());
        self.link = link;
        if !self.link.is_game() {
            self.leave_the_start();
        }
    }
}
