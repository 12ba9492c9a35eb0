//! Fetches the lessons that the page needs, and keeps the progress in the browser.

use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::progress;
use super::state::LessonAction;
use crate::browser::connection::fetch;
use crate::lesson::moved::{is_retired, successor};
use crate::link::Page;
use crate::store::Store;

#[hook]
pub fn use_lessons(store: &Store) {
    let (course, dispatcher) = (&store.course, store.dispatcher.clone());
    let shown = matches!(store.link.page, Page::Lessons | Page::Lesson(_));
    use_effect_with(shown && course.list.is_none(), move |&wanted| {
        if wanted {
            spawn_local(async move {
                let text = fetch("lessons/index.txt").await.and_then(|bytes| chartwalk::decode(&bytes).value);
                let retired = progress::load_all().into_iter().filter(|(name, _)| is_retired(name));
                dispatcher.dispatch(LessonAction::Listed(text, retired.collect()).into());
            });
        }
    });

    let current = store.link.place().map(|place| &place.lesson);
    // Only the list can say whether a retired lesson is still here.
    let may_be_here = |name: &&String| {
        !is_retired(name) || (course.list.is_some() && successor(name, 0, course.names()).is_none())
    };
    let mut names = current.filter(may_be_here).into_iter().chain(course.names());
    let lacking = names.find(|&name| shown && !course.lessons.contains_key(name));
    let dispatcher = store.dispatcher.clone();
    use_effect_with(lacking.cloned(), move |name| {
        if let Some(name) = name.clone() {
            spawn_local(async move {
                let (bytes, progress) = (fetch(&format!("lessons/{name}.md")).await, progress::load(&name));
                dispatcher.dispatch(LessonAction::Fetched(name, bytes.map(Rc::from), progress).into());
            });
        }
    });

    let shown = current.filter(|_| store.part().is_some());
    let changed =
        course.progress.iter().filter(|(name, _)| Some(*name) == shown || course.restored.contains(*name));
    let changed: Vec<_> = changed.map(|(name, progress)| (name.clone(), progress.clone())).collect();
    let dispatcher = store.dispatcher.clone();
    use_effect_with(changed, move |changed| {
        if !changed.iter().all(|(name, progress)| progress::save(name, progress)) {
            dispatcher.dispatch(LessonAction::Unsaved.into());
        }
    });
}
