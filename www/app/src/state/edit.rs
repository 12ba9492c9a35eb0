//! Changes to the job: its grammar, its sentence, its strategies and their options.

use chartwalk::scene::{Browse, Formula, Job, MOST_LANES, Step};

use super::State;
use crate::action::Edit;
use crate::link::{View, first_example, new_rival};

const FIRST_FORMULA: &str = "formula:inside + 1.5 * sx";

impl State {
    pub(super) fn edit(&mut self, edit: Edit) {
        let job = self.link.job.clone();
        let mut strategies: Vec<String> = job.strategies().cloned().collect();
        match edit {
            Edit::Type(text) => self.draft = text,
            Edit::Submit => self.use_sentence(job.grammar, self.draft.clone()),
            Edit::Sentence(sentence) => self.use_sentence(job.grammar, sentence),
            Edit::Grammar(name) => {
                self.leave_treebank();
                match self.library.entries.iter().find(|entry| entry.name == name) {
                    Some(entry) => self.use_entry(entry.serial, false),
                    None if name == job.grammar => {}
                    None => self.use_grammar(name),
                }
            }
            Edit::InEnglish => self.use_sentence("english".into(), job.sentence),
            Edit::Tag(position, tag) => {
                let others = job.tags.iter().filter(|(other, _)| *other != position).cloned();
                self.restart(Job { tags: others.chain([(position, tag)]).collect(), ..job });
            }
            Edit::ResetTags => self.restart(Job { tags: Vec::new(), ..job }),
            Edit::Strategy(lane, strategy) => self.use_strategy(lane, strategy),
            Edit::OwnFormula(lane) => {
                self.use_strategy(lane, self.last_formula.clone().unwrap_or(FIRST_FORMULA.into()));
            }
            Edit::TypeFormula(lane, text) => drop(self.formula_drafts.insert(lane, text)),
            Edit::SubmitFormula(lane) => {
                if let Some(Ok(formula)) = self.formula_drafts.get(&lane).map(|text| text.parse::<Formula>())
                {
                    self.formula_drafts.remove(&lane);
                    self.use_strategy(lane, format!("formula:{}", formula.text()));
                }
            }
            Edit::AddLane => {
                strategies.extend((strategies.len() < MOST_LANES).then(|| new_rival(&job)));
                self.use_strategies(strategies);
            }
            Edit::RemoveLane(lane) if lane < strategies.len() && strategies.len() > 2 => {
                strategies.remove(lane);
                let kept =
                    std::mem::take(&mut self.formula_drafts).into_iter().filter(|draft| draft.0 != lane);
                let drafts = kept.map(|(other, text)| (other - usize::from(other > lane), text)).collect();
                self.use_strategies(strategies);
                self.formula_drafts = drafts;
            }
            Edit::RemoveLane(_) => {}
            Edit::Encoding(encoding) => self.restart(Job { encoding, ..job }),
            Edit::ToggleReopening => self.restart(Job { reopening: !job.reopening, ..job }),
            Edit::Parser { dotted_wait, viterbi } => self.restart(Job { dotted_wait, viterbi, ..job }),
            Edit::ByEvents(by_events) => self.restart(Job { by_events, ..job }),
            Edit::Stop(stop) => self.restart(Job { stop, ..job }),
        }
    }

    /// Picks are places on one agenda, and mean nothing in another search.
    fn restart(&mut self, job: Job) {
        let picks =
            if job == self.link.job { job.picks.clone() } else { job.picks.as_ref().map(|_| Vec::new()) };
        // Races, changes to a formula and these views are for comparing results, so they stay at the end.
        let compares = matches!(
            self.link.view,
            View::Lattice | View::Weights | View::Cutoff | View::Difference | View::Tree
        );
        let compares = compares
            || job.is_race()
            || [&job, &self.link.job].iter().all(|job| job.strategy.starts_with("formula:"));
        let stays = compares
            && job.picks.is_none()
            && job.sentence == self.link.job.sentence
            && (self.link.step == Step::End || self.at_end());
        self.start(Job { picks, ..job });
        if stays {
            self.link.step = Step::End;
        }
    }

    /// With the sentence that it had last, or else an example or one of its own.
    pub(super) fn use_grammar(&mut self, name: String) {
        let sentence = self.drafts.get(&name).map_or(first_example(&name), String::as_str).to_owned();
        (self.workshop.browse, self.workshop.review, self.workshop.wants_sentence) =
            (Browse::default(), None, sentence.is_empty());
        self.use_sentence(name, sentence);
    }

    fn use_sentence(&mut self, grammar: String, sentence: String) {
        self.link.own.take_if(|_| grammar != self.link.job.grammar);
        let old = &self.link.job;
        let tags = if (&old.grammar, &old.sentence) == (&grammar, &sentence) {
            old.tags.clone()
        } else {
            Vec::new()
        };
        self.restart(Job { grammar, sentence: sentence.clone(), tags, ..old.clone() });
        self.draft = sentence;
    }

    pub(super) fn use_strategy(&mut self, lane: usize, strategy: String) {
        let mut strategies: Vec<String> = self.link.job.strategies().cloned().collect();
        if let Some(slot) = strategies.get_mut(lane) {
            *slot = strategy;
        }
        self.use_strategies(strategies);
    }

    fn use_strategies(&mut self, mut strategies: Vec<String>) {
        self.restart(Job { strategy: strategies.remove(0), rivals: strategies, ..self.link.job.clone() });
    }

    /// Notes what to come back to, before `job` replaces the current one.
    pub(super) fn remember_strategies(&mut self, job: &Job) {
        let is_formula = |name: &&String| name.starts_with("formula:");
        for (lane, (old, new)) in self.link.job.strategies().zip(job.strategies()).enumerate() {
            if old != new && is_formula(&old) && is_formula(&new) {
                self.formula_drafts.remove(&lane);
            }
        }
        self.last_formula = job.strategies().find(is_formula).cloned().or(self.last_formula.take());
        if job.is_race() {
            self.last_rivals.clone_from(&job.rivals);
        }
    }
}
