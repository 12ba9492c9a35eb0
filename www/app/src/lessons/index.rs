//! The list of lessons, with the user's progress in each.

use std::rc::Rc;

use gloo::utils::window;
use js_sys::Uint8Array;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::state::{LessonAction, Loaded};
use super::trouble::trouble;
use super::{progress, prose};
use crate::action::Action;
use crate::backup::Progress;
use crate::lesson::{Lesson, Path};
use crate::link::Link;
use crate::store::{Props, Store};

/// The name under which a file from the user's disk is shown.
pub const OWN: &str = "your-file";
/// More than any lesson may have, so that a huge file is refused without being read.
const MOST_BYTES: i32 = 1 << 20;

#[component]
pub fn Index(Props { store }: &Props) -> Html {
    let course = &store.course;
    let started = course.progress.iter().filter(|(_, progress)| **progress != Progress::default());
    let started: Vec<String> = started.map(|(name, _)| name.clone()).collect();
    let any_started = !started.is_empty();
    let forget = store.on(move |_| {
        for name in &started {
            progress::forget(name);
        }
        LessonAction::Forget
    });
    html! {
        <section class="lesson-index" aria-label="Lessons">
            <h2>{ "How a parser searches" }</h2>
            <p>{ "The course takes about half an hour, and drives the real parser. You need no more than a first course on algorithms." }</p>
            if !matches!(course.list, Some(Loaded::Ready(_))) { { trouble(store, "index.txt", course.list.as_ref()) } }
            { list(store, Path::Before) }
            { list(store, Path::Course) }
            if course.names().iter().any(|name| course.path(name) == Path::Further) { <h2>{ "Further reading" }</h2>{ list(store, Path::Further) } }
            <p class="aside">
                { if course.unsaved { "This browser will not keep your progress once the page is closed. " } else { "Your progress is kept in this browser. " } }
                if any_started { <button class="link" onclick={forget}>{ "Forget it" }</button> }
            </p>
            { crate::grammar::backup::offer(store) }
            { own_file(store, "Writing a lesson? Try its Markdown file: ") }
        </section>
    }
}

pub fn own_file(store: &Store, label: &str) -> Html {
    html! { <p class="aside"><label>{ label }<input type="file" accept=".md,text/markdown,text/plain" onchange={open_own(store)} /></label></p> }
}

fn list(store: &Store, path: Path) -> Html {
    let course = &store.course;
    // A lesson's number depends on the others, so none is listed before all have come.
    if course.names().iter().any(|name| !course.lessons.contains_key(name)) {
        return html! { if path == Path::Course { <p>{ "Loading…" }</p> } };
    }
    html! {
        <ol>
            for (number, name) in course.in_order().into_iter().filter(|(_, name)| course.path(name) == path) {
                <li class="panel">
                    if let Some(lesson) = course.lesson(name) {
                        { entry(store, number, name, lesson) }
                    } else {
                        { trouble(store, &format!("{name}.md"), course.lessons.get(name)) }
                    }
                </li>
            }
        </ol>
    }
}

fn entry(store: &Store, number: Option<usize>, name: &str, lesson: &Lesson) -> Html {
    let (done, count) =
        (lesson.parts.iter().filter(|part| store.course.is_done(name, part)).count(), lesson.parts.len());
    let progress = store.course.progress.get(name);
    let at = progress.and_then(|progress| lesson.parts.iter().position(|part| part.title == progress.at));
    let part = at.filter(|_| done < count).unwrap_or(0);
    html! {
        <>
            <div class="panel-head">
                <h3><a href={Link::to_lesson(name, part, store.link.mode).write()}>{ number.map_or("Optional: ".into(), |number| format!("{number}. ")) }{ &lesson.title }</a></h3>
                if done == count {
                    <p class="holds">{ "✓ Done" }</p>
                } else if at.is_some() || done > 0 {
                    <p>{ format!("{done} of {count} parts done") }</p>
                } else {
                    <p>{ chartwalk::text::counted(count, "part") }</p>
                }
            </div>
            { prose::blocks(store, &lesson.summary) }
        </>
    }
}

fn open_own(store: &Store) -> Callback<Event> {
    let dispatcher = store.dispatcher.clone();
    // A file that is opened again stays at the part on show.
    let part = store.link.place().map_or(0, |place| place.part);
    Callback::from(move |event: Event| {
        let file = event.target_unchecked_into::<HtmlInputElement>().files().and_then(|files| files.get(0));
        let Some(Ok(start)) = file.map(|file| file.slice_with_i32_and_i32(0, MOST_BYTES)) else { return };
        let dispatcher = dispatcher.clone();
        spawn_local(async move {
            let Ok(buffer) = JsFuture::from(start.array_buffer()).await else {
                return dispatcher
                    .dispatch(Action::Notify(Some("The browser could not read that file.".into())));
            };
            progress::forget(OWN);
            let bytes = Rc::from(Uint8Array::new(&buffer).to_vec());
            dispatcher.dispatch(LessonAction::Fetched(OWN.into(), Some(bytes), Progress::default()).into());
            let _ =
                window().location().set_hash(&Link::to_lesson(OWN, part, crate::link::Mode::Normal).write());
        });
    })
}
