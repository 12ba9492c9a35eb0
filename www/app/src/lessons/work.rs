//! Judges the user's work on a part's task and question, and notes the progress.

use chartwalk::scene::Step;

use crate::lesson::{Asked, Claim, Fact, Task};
use crate::link::Link;
use crate::state::State;

impl State {
    /// The next number that the text or the user's work needs from the engine.
    pub fn unknown_fact(&self) -> Option<Fact> {
        let own = self.goals().into_iter().chain(self.claims_about_selection()).map(|claim| claim.left);
        let part = self.part()?;
        let witness =
            part.question.as_ref().and_then(|question| question.witness(|fact| self.course.fact(fact)?));
        part.facts.iter().cloned().chain(own).chain(witness).find(|fact| self.course.fact(fact).is_none())
    }

    /// The task's goals as claims about the user's own search, once that has ended.
    pub fn goals(&self) -> Vec<Claim> {
        match self.part().and_then(|part| part.task.as_ref()) {
            Some(task) if self.at_end() => task.goals.iter().map(|goal| goal.of(&self.link.spec)).collect(),
            _ => Vec::new(),
        }
    }

    fn claims_about_selection(&self) -> Vec<Claim> {
        let Some((part, item)) = self.part().zip(self.link.selected.as_ref()) else { return Vec::new() };
        match part.question.as_ref().map(|question| &question.asked) {
            Some(Asked::Item(claims)) if part.scene.selected.as_ref() != Some(item) => {
                claims.iter().map(|claim| claim.about(item)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// `None` if there is no claim, or the engine has yet to answer.
    fn all_hold(&self, claims: &[Claim]) -> Option<bool> {
        if claims.is_empty() {
            return None;
        }
        claims.iter().try_fold(true, |all, claim| Some(self.course.holds(claim)? && all))
    }

    pub fn meets_goals(&self) -> Option<bool> {
        self.all_hold(&self.goals())
    }

    /// Whether the user's answer to the question is right, if there is one to judge.
    pub fn verdict(&self) -> Option<bool> {
        match &self.part()?.question.as_ref()?.asked {
            Asked::Choice(answers) => Some(answers.get(self.course.answer?)?.right),
            Asked::Number(fact) => {
                let right = self.course.fact(fact).flatten()?;
                right.is_met_by(self.course.checked.as_ref()?, self.link.scale)
            }
            Asked::Item(_) => self.all_hold(&self.claims_about_selection()),
        }
    }

    /// Whether the lesson is asking for a number that has not been tried yet, which the views must not give away.
    pub fn is_quizzing(&self) -> bool {
        let question = self.part().and_then(|part| part.question.as_ref());
        question.is_some_and(|question| matches!(question.asked, Asked::Number(_)))
            && self.verdict().is_none()
    }

    /// Whether the user has gone past the pop that the task's feedback tells of.
    pub fn has_overshot(&self, task: &Task) -> bool {
        let mut wanted = Link { step: Step::End, ..self.link.clone() };
        wanted.set_all(&task.fields);
        matches!(wanted.step, Step::At(step) if self.step() > step)
    }

    fn has_done(&self, task: &Task) -> bool {
        let mut wanted = Link { step: Step::At(0), ..self.link.clone() };
        wanted.set_all(&task.fields);
        let reached = match wanted.step {
            Step::At(step) => self.reached().is_some_and(|shown| shown.step() >= step),
            Step::End => self.at_end(),
        };
        let is_worse = self.search.report.as_ref().zip(self.reached()).is_some_and(|(report, shown)| {
            let score = shown.one().and_then(|scene| scene.score);
            let loss = report.check.as_ref().and_then(|check| check.advantage_over(score?));
            loss.is_some() || report.lanes.iter().any(|lane| lane.wrong_pop.is_some())
        });
        // A formula is the same however it is spaced.
        if wanted.spec.strategy.is_spelt_like(&self.link.spec.strategy) {
            wanted.spec.strategy.clone_from(&self.link.spec.strategy);
        }
        reached
            && Link { step: self.link.step, ..wanted } == self.link
            && self.game.right >= task.guesses
            && (is_worse || !task.worse_parse)
            && (task.goals.is_empty() || self.meets_goals() == Some(true))
    }

    /// A part is done once its task is, and its question has been answered rightly.
    pub fn note_progress(&mut self) {
        let Some((place, part)) = self.link.place().zip(self.part()) else { return };
        let task_done = self.course.task_done || part.task.as_ref().is_none_or(|task| self.has_done(task));
        let answered = part.question.is_none() || (task_done && self.verdict() == Some(true));
        let lesson = place.lesson.clone();
        let title = part.title.clone();
        self.course.task_done = task_done;
        let progress = self.course.progress.entry(lesson).or_default();
        progress.done.extend((task_done && answered).then(|| title.clone()));
        progress.at = title;
    }
}
