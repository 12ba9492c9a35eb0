//! Changes to the spec: its grammar, its sentence, its strategies and their options.

use chartwalk::draw::Scale;
use chartwalk::scene::Step;
use chartwalk::strategy::{Choice, Method};
use chartwalk::worker::{Browse, MOST_LANES, SearchSpec};

use super::action::Edit;
use crate::link::{ENGLISH, View, first_example, new_rival, read_table, usual_a_star};
use crate::state::State;

impl State {
    pub fn edit(&mut self, edit: Edit) {
        let spec = self.link.spec.clone();
        let mut strategies: Vec<Choice> = spec.strategies().cloned().collect();
        match edit {
            Edit::Type(text) => self.drafts.sentence = text,
            Edit::Submit => self.use_sentence(spec.grammar, self.drafts.sentence.clone()),
            Edit::Sentence(sentence) => self.use_sentence(spec.grammar, sentence),
            Edit::Grammar(name) => {
                self.leave_treebank();
                match self.library.entries.iter().find(|entry| entry.name == name) {
                    Some(entry) => self.use_entry(entry.serial, false),
                    None if name == spec.grammar => {}
                    None => self.use_grammar(name),
                }
            }
            Edit::InEnglish => self.use_sentence(ENGLISH.into(), spec.sentence),
            Edit::Tag(position, tag) => {
                let others = spec.tags.iter().filter(|(other, _)| *other != position).cloned();
                self.restart(SearchSpec {
                    tags: others.chain((!tag.is_empty()).then_some((position, tag))).collect(),
                    ..spec
                });
            }
            Edit::ResetTags => self.restart(SearchSpec { tags: Vec::new(), ..spec }),
            Edit::Strategy(lane, strategy) => self.use_strategy(lane, strategy),
            Edit::OwnFormula(lane) => {
                let first = if self.link.scale == Scale::Cost { "g + 1.5 * h" } else { "inside + 1.5 * sx" };
                self.use_strategy(
                    lane,
                    self.last.formula.clone().unwrap_or_else(|| Choice::of_formula(first)),
                );
            }
            Edit::TypeTable(text) => self.drafts.table = Some(text),
            Edit::SubmitTable => {
                if let Some(Ok(table)) = self.drafts.table.as_deref().map(read_table) {
                    (self.drafts.table, self.dialog) = (None, None);
                    self.restart(SearchSpec { table, ..spec });
                }
            }
            Edit::TypeFormula(lane, text) => drop(self.drafts.formulas.insert(lane, text)),
            Edit::SubmitFormula(lane) => {
                let typed = self.drafts.formulas.get(&lane).map(|text| Choice::of_formula(text));
                if let Some(choice) = typed
                    && let Method::Formula(formula) = &choice.method
                {
                    if formula.is_cost() {
                        self.link.scale = Scale::Cost;
                    }
                    self.drafts.formulas.remove(&lane);
                    self.use_strategy(lane, choice);
                }
            }
            Edit::AddLane => {
                if strategies.len() < MOST_LANES {
                    strategies.push(new_rival(&spec));
                }
                self.use_strategies(strategies);
            }
            Edit::RemoveLane(lane) if lane < strategies.len() && strategies.len() > 2 => {
                strategies.remove(lane);
                let kept =
                    std::mem::take(&mut self.drafts.formulas).into_iter().filter(|draft| draft.0 != lane);
                let drafts = kept.map(|(other, text)| (other - usize::from(other > lane), text)).collect();
                self.use_strategies(strategies);
                self.drafts.formulas = drafts;
            }
            Edit::RemoveLane(_) => {}
            Edit::Encoding(encoding) => self.restart(SearchSpec { encoding, ..spec }),
            Edit::ToggleReopening => self.restart(SearchSpec { reopening: !spec.reopening, ..spec }),
            Edit::Parser { dotted_wait, viterbi } => {
                self.restart(SearchSpec { dotted_wait, viterbi, ..spec });
            }
            Edit::ByEvents(by_events) => self.restart(SearchSpec { by_events, ..spec }),
            Edit::Stop(stop) => self.restart(SearchSpec { stop, ..spec }),
        }
    }

    /// Picks are places on one agenda, and mean nothing in another search.
    fn restart(&mut self, spec: SearchSpec) {
        let picks =
            if spec == self.link.spec { spec.picks.clone() } else { spec.picks.as_ref().map(|_| Vec::new()) };
        // Races, changes to a formula and these views are for comparing results, so they stay at the end.
        let compares = matches!(
            self.link.view,
            View::Lattice | View::Weights | View::Cutoff | View::Difference | View::Tree
        );
        let compares = compares
            || self.is_asking()
            || spec.is_race()
            || [&spec, &self.link.spec].iter().all(|spec| spec.method().formula().is_some());
        let stays = compares
            && spec.picks.is_none()
            && spec.sentence == self.link.spec.sentence
            && (self.link.step == Step::End || self.at_end());
        self.start(SearchSpec { picks, ..spec });
        if stays {
            self.link.step = Step::End;
        }
    }

    /// With the sentence that it had last, or else an example or one of its own.
    pub fn use_grammar(&mut self, name: String) {
        let sentence =
            self.drafts.by_grammar.get(&name).map_or(first_example(&name), String::as_str).to_owned();
        (self.grammar_page.browse, self.grammar_page.report, self.grammar_page.wants_sentence) =
            (Browse::default(), None, sentence.is_empty());
        self.use_sentence(name, sentence);
    }

    fn use_sentence(&mut self, grammar: String, sentence: String) {
        let old = &self.link.spec;
        let tags = if (&old.grammar, &old.sentence) == (&grammar, &sentence) {
            old.tags.clone()
        } else {
            Vec::new()
        };
        let mut spec = SearchSpec { grammar, sentence: sentence.clone(), tags, ..old.clone() };
        if spec.grammar != old.grammar {
            // The usual estimate of one grammar gives way to that of the other.
            for strategy in std::iter::once(&mut spec.strategy).chain(&mut spec.rivals) {
                if *strategy == usual_a_star(&old.grammar) {
                    *strategy = usual_a_star(&spec.grammar);
                }
            }
            self.link.own = None;
            spec.weights.clear();
        }
        self.restart(spec);
        self.drafts.sentence = sentence;
    }

    pub fn use_strategy(&mut self, lane: usize, strategy: Choice) {
        let mut strategies: Vec<Choice> = self.link.spec.strategies().cloned().collect();
        if let Some(slot) = strategies.get_mut(lane) {
            *slot = strategy;
        }
        self.use_strategies(strategies);
    }

    fn use_strategies(&mut self, mut strategies: Vec<Choice>) {
        self.restart(SearchSpec {
            strategy: strategies.remove(0),
            rivals: strategies,
            ..self.link.spec.clone()
        });
    }

    /// Notes what to come back to, before `spec` replaces the current one.
    pub fn remember_strategies(&mut self, spec: &SearchSpec) {
        let is_formula = |choice: &&Choice| choice.method.formula().is_some() && !choice.is_textbook();
        for (lane, (old, new)) in self.link.spec.strategies().zip(spec.strategies()).enumerate() {
            if old != new && is_formula(&old) && is_formula(&new) {
                self.drafts.formulas.remove(&lane);
            }
        }
        self.last.formula = spec.strategies().find(is_formula).cloned().or(self.last.formula.take());
        if spec.is_race() {
            self.last.rivals.clone_from(&spec.rivals);
        }
    }
}
