//! Entering the parts of a lesson, and what each shows.

use std::rc::Rc;

use chartwalk::scene::Step;

use super::state::{LessonAction, Loaded};
use crate::lesson::{self, Panel, Part, Pointer, is_name, moved};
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
        match self.link.page {
            Page::Front => crate::front::page::is_short_enough(&self.link.spec.sentence),
            Page::Search | Page::Grammar => true,
            _ => self.part().is_some(),
        }
    }

    /// Whether a lesson or the presenter chooses what is shown. A lesson does not once a link has taken its part to another kind of search.
    pub fn is_staged(&self) -> bool {
        let kind = |link: &Link| (link.spec.is_race(), link.spec.method().has_own_loop());
        let chooses = |part: &Part| part.panels.is_some() && kind(&part.scene) == kind(&self.link);
        self.is_presenting() || (self.search.refusal.is_none() && self.part().is_some_and(chooses))
    }

    pub fn shows(&self, panel: Panel) -> bool {
        if self.is_presenting() {
            // A game is played on the agenda.
            return self.projector.shows(panel) || (panel == Panel::Agenda && self.link.is_game());
        }
        !self.is_staged()
            || self.part().and_then(|part| part.panels.as_ref()).is_some_and(|panels| panels.contains(&panel))
    }

    pub fn pointers(&self) -> &[Pointer] {
        self.part().map_or(&[], |part| &part.pointers)
    }

    /// The class that marks something, if the lesson points at it.
    pub fn pointed(&self, pointer: &Pointer) -> Option<&'static str> {
        self.pointers().contains(pointer).then_some("pointed")
    }

    /// The link to what is on show. It leaves out a scene that is as its lesson has it.
    pub fn address(&self) -> Link {
        let Link { page, mode, .. } = self.link.clone();
        let Page::Lesson(place) = &page else {
            return match page {
                Page::Lessons | Page::Teachers => Link { page, mode, ..Link::default() },
                Page::Front => Link { mode, ..Link::front(&self.link.spec.sentence) },
                Page::Grammar => self.link.on_grammar_page(),
                Page::Worksheet(sheet) => Link { mode, ..self.link.as_worksheet(sheet) },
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
        (self.course.answer, self.course.typed, self.course.checked, self.course.task_done) =
            Default::default();
        let Page::Lesson(place) = &mut self.link.page else { return };
        if let Some((name, heading)) = moved::successor(&place.lesson, place.part, self.course.names()) {
            let Some(lesson) = self.course.lesson(name) else { return };
            (place.lesson, place.part) =
                (name.into(), lesson.parts.iter().position(|part| part.title == heading).unwrap_or(0));
        }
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
            LessonAction::Listed(text, retired) => {
                self.course.list = Some(text.as_deref().map_or(Loaded::Missing, read_list));
                for (name, progress) in retired {
                    self.course.progress.entry(name).or_default().merge(progress);
                }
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
                moved::carry_over(&mut self.course.progress);
                if self.part().is_none() || self.link.place().is_some_and(|place| place.lesson == name) {
                    self.enter_part();
                }
            }
            LessonAction::Change(fields) => self.change(&fields),
            LessonAction::Restore => self.restore(),
            LessonAction::Answer(answer) => self.course.answer = Some(answer),
            LessonAction::Type(text) => self.course.typed = text,
            LessonAction::Check => self.course.checked = Some(self.course.typed.clone()),
            LessonAction::Forget => self.course.progress.clear(),
            LessonAction::Unsaved => {
                if !std::mem::replace(&mut self.course.unsaved, true) && !self.course.restored.is_empty() {
                    self.warn_of_loss("your progress in the lessons");
                }
            }
        }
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
    let fault = |(line, _)| (line, "a lesson’s name has only letters, digits, - and _".into());
    Loaded::Faulty(others.into_iter().map(fault).collect())
}
