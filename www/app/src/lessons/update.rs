//! Entering the parts of a lesson, and noting the progress in them.

use std::rc::Rc;

use chartwalk::scene::Step;

use super::state::{LessonAction, Loaded};
use crate::lesson::{self, Fact, Part, Task, is_name};
use crate::link::{Field, Link, Page, Place};
use crate::state::State;

impl State {
    /// The part of a lesson that is on show.
    pub fn part(&self) -> Option<&Part> {
        let place = self.link.place()?;
        self.course.lesson(&place.lesson)?.parts.get(place.part)
    }

    /// Whether the page has a search to show.
    pub fn has_scene(&self) -> bool {
        matches!(self.link.page, Page::Front | Page::Search | Page::Grammar) || self.part().is_some()
    }

    pub fn unknown_fact(&self) -> Option<&Fact> {
        self.part()?.facts.iter().find(|fact| self.course.fact(fact).is_none())
    }

    /// The link to what is on show. It leaves out a scene that is as its lesson has it.
    pub fn address(&self) -> Link {
        let Link { page, mode, .. } = self.link.clone();
        let Page::Lesson(place) = &page else {
            return match page {
                Page::Lessons | Page::Teachers => Link { page, mode, ..Link::default() },
                Page::Front => Link { mode, ..Link::front(&self.link.spec.sentence) },
                Page::Grammar => self.link.on_grammar_page(),
                Page::Lab(setup) => Link { mode, ..self.link.in_lab(setup) },
                _ => self.link.clone(),
            };
        };
        let as_written = |part: &Part| self.link == Link { page: page.clone(), mode, ..part.scene.clone() };
        if self.part().map_or(!place.own_scene, as_written) {
            return Link::to_lesson(&place.lesson, place.part, mode);
        }
        Link { page: Page::Lesson(Place { own_scene: true, ..place.clone() }), ..self.link.clone() }
    }

    /// Shows the scene of the part that the link names, if its lesson has arrived.
    pub fn enter_part(&mut self) {
        (self.course.answer, self.course.task_done) = (None, false);
        let Page::Lesson(place) = &mut self.link.page else { return };
        let Some(lesson) = self.course.lesson(&place.lesson) else { return };
        let count = lesson.parts.len();
        let overshot =
            (place.part >= count).then(|| crate::state::damaged(&format!("the lesson ends at part {count}")));
        place.part = place.part.min(count - 1);
        let notice = overshot.or(self.notice.take());
        if !place.own_scene {
            self.restore();
        }
        self.notice = notice;
    }

    fn restore(&mut self) {
        if let Some(scene) = self.part().map(|part| part.scene.clone()) {
            self.show(Link { page: self.link.page.clone(), mode: self.link.mode, ..scene });
        }
    }

    fn change(&mut self, fields: &[Field]) {
        let mut link = self.link.clone();
        link.set_all(fields);
        if link.spec != self.link.spec {
            // Another search starts from its beginning, unless the fields say otherwise.
            let picks = link.spec.picks.map(|_| Vec::new());
            link = Link {
                step: Step::At(0),
                line: None,
                selected: None,
                open_cell: None,
                unfolded: Vec::new(),
                ..self.link.clone()
            };
            link.spec.picks = picks;
            link.set_all(fields);
        }
        link.tidy();
        self.show(link);
    }

    pub fn learn(&mut self, action: LessonAction) {
        match action {
            LessonAction::Listed(text) => {
                self.course.list = Some(text.as_deref().map_or(Loaded::Missing, read_list));
            }
            LessonAction::Fetched(name, bytes, progress) => {
                let read = bytes.map(|bytes| {
                    lesson::read(&bytes).map_or_else(Loaded::Faulty, |lesson| Loaded::Ready(lesson.into()))
                });
                self.course.lessons.insert(name.clone(), read.unwrap_or(Loaded::Missing));
                let known = self.course.progress.insert(name.clone(), progress);
                if let Some(known) = known.filter(|_| self.course.restored.contains(&name)) {
                    self.course.progress.entry(name.clone()).or_default().merge(known);
                }
                if self.link.place().is_some_and(|place| place.lesson == name) {
                    self.enter_part();
                }
            }
            LessonAction::Change(fields) => self.change(&fields),
            LessonAction::Restore => self.restore(),
            LessonAction::Answer(answer) => self.course.answer = Some(answer),
            LessonAction::Forget => self.course.progress.clear(),
            LessonAction::Unsaved => self.course.unsaved = true,
        }
    }

    fn has_done(&self, task: &Task) -> bool {
        let mut wanted = Link { step: Step::At(0), ..self.link.clone() };
        wanted.set_all(&task.fields);
        let reached = match wanted.step {
            Step::At(step) => self.arrived().is_some_and(|scene| scene.step >= step),
            Step::End => self.at_end(),
        };
        let is_worse = self.search.report.as_ref().zip(self.arrived()).is_some_and(|(report, scene)| {
            let loss =
                report.check.as_ref().zip(scene.score).and_then(|(check, score)| check.advantage_over(score));
            loss.is_some() || report.lanes.iter().any(|lane| lane.wrong_pop.is_some())
        });
        // A formula is the same however it is spaced.
        let compact = |link: &Link| link.spec.strategy.replace(' ', "");
        if compact(&wanted) == compact(&self.link) {
            wanted.spec.strategy.clone_from(&self.link.spec.strategy);
        }
        reached
            && Link { step: self.link.step, ..wanted } == self.link
            && self.game.right >= task.guesses
            && (is_worse || !task.worse_parse)
    }

    /// A part is done once its task is, and its question has been answered rightly.
    pub fn note_progress(&mut self) {
        let Some((place, part)) = self.link.place().zip(self.part()) else { return };
        let task_done = self.course.task_done || part.task.as_ref().is_none_or(|task| self.has_done(task));
        let answered = part.question.as_ref().is_none_or(|question| {
            self.course
                .answer
                .and_then(|answer| question.answers.get(answer))
                .is_some_and(|answer| answer.right)
        });
        let (lesson, title) = (place.lesson.clone(), part.title.clone());
        self.course.task_done = task_done;
        let progress = self.course.progress.entry(lesson).or_default();
        progress.done.extend((task_done && answered).then(|| title.clone()));
        progress.at = title;
    }
}

/// One name a line.
fn read_list(text: &str) -> Loaded<Vec<String>> {
    let lines = (1..)
        .zip(text.trim_start_matches('\u{feff}').lines().map(str::trim))
        .filter(|(_, line)| !line.is_empty());
    let names = lines.map(|(number, line)| (number, line.trim_end_matches(".md")));
    let (names, others): (Vec<_>, Vec<_>) = names.partition(|(_, name)| is_name(name));
    if others.is_empty() {
        return Loaded::Ready(Rc::new(names.into_iter().map(|(_, name)| name.to_owned()).collect()));
    }
    Loaded::Faulty(
        others
            .into_iter()
            .map(|(line, _)| (line, "a lesson’s name has only letters, digits, - and _".into()))
            .collect(),
    )
}
