//! One part of a lesson: its text, its task, its question, and the way on.

use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::index::{OWN, own_file};
use super::prose;
use super::question::{bring_into_sight, question, task};
use super::state::{LessonAction, Loaded};
use super::trouble::trouble;
use crate::browser::address::is_framed;
use crate::browser::size::use_narrow;
use crate::lesson::{Lesson, Part, Path};
use crate::link::{Link, Page, Place};
use crate::store::{Props, Store};

#[component]
pub fn Guide(Props { store }: &Props) -> Html {
    let (text, heading) = (use_node_ref(), use_node_ref());
    // A new part is read from its top, by eye and by screen reader.
    let shown =
        store.link.place().filter(|_| store.part().is_some()).map(|place| (place.lesson.clone(), place.part));
    use_effect_with((shown, text.clone(), heading.clone()), |(_, text, heading)| {
        text.cast::<Element>().inspect(|text| text.set_scroll_top(0));

        let _ = heading.cast::<HtmlElement>().filter(|_| !is_framed()).map(|heading| heading.focus());
    });
    // On a phone the views are under the text, and a step taken from the buttons must be seen.
    let stepped = (use_narrow()
        && !store.is_staged()
        && store.part().is_some_and(|part| part.scene.step != store.link.step))
    .then_some(store.link.step);
    use_effect_with(stepped, |stepped| {
        let views = "#views > *:is(.playing, :first-child:not(:has(~ .playing)))";
        if stepped.is_some()
            && let Ok(Some(views)) = gloo::utils::document().query_selector(views)
        {
            bring_into_sight(&views);
        }
    });
    let Some(place) = store.link.place() else { return Html::default() };
    let list = Link { page: Page::Lessons, mode: store.link.mode, ..Link::default() }.write();
    let loaded = store.course.lessons.get(&place.lesson);
    let (Some(lesson), Some(part)) = (store.course.lesson(&place.lesson), store.part()) else {
        return html! {
            <section class="panel guide alone" aria-label="Lesson">
                if place.lesson == OWN && matches!(loaded, Some(Loaded::Missing)) {
                    <p role="alert">{ "This lesson came from a file on your disk, which a browser cannot read again by itself." }</p>
                } else {
                    { trouble(store, &format!("{}.md", place.lesson), loaded) }
                }
                if place.lesson == OWN { { own_file(store, "Open your file again: ") } }
                <p><a href={list}>{ "All lessons" }</a></p>
            </section>
        };
    };
    let order = store.course.in_order();
    let mut from_here = order.iter().skip_while(|(_, name)| *name != place.lesson);
    let (number, next) = (from_here.next().and_then(|own| own.0), from_here.next().map(|next| next.1));
    let is_hopeless = part
        .question
        .as_ref()
        .is_some_and(|question| question.is_hopeless(|fact| store.course.fact(fact)?));
    let failed = part.claims.iter().filter(|claim| store.course.holds(claim) == Some(false));
    html! {
        <section class="panel guide" aria-label="Lesson">
            <h2>{ number.map(|number| format!("Lesson {number}: ")) }{ &lesson.title }</h2>
            { parts(store, place, lesson) }
            <div class="text" ref={text} tabindex="0" role="group" aria-label="The text of the lesson">
                <h3 ref={heading} tabindex="-1">{ &part.title }</h3>
                for claim in failed { <p class="fails" role="alert">{ format!("This part claims “{}”, which is not so.", claim.text) }</p> }
                if is_hopeless { <p class="fails" role="alert">{ "This part’s question cannot be answered: the search never builds such an item, or has no such number." }</p> }
                { prose::blocks(store, &part.body) }
                if let Some(task) = &part.task { { self::task(store, task) } }
                if let Some(question) = part.question.as_ref().filter(|_| store.course.task_done) { { self::question(store, question) } }
            </div>
            { onward(store, place, lesson, next, list) }
        </section>
    }
}

/// On a phone the task's feedback is far above the views, so this stays in sight and leads back to it.
pub fn way_back(store: &Store) -> Html {
    let onclick = |_| {
        if let Ok(Some(task)) = gloo::utils::document().query_selector(".task") {
            task.scroll_into_view();
        }
    };
    html! {
        if store.course.task_done && store.part().is_some_and(|part| part.task.is_some()) {
            <button class="way-back" {onclick}>{ "✓ Done. Back to the lesson ↑" }</button>
        }
    }
}

fn parts(store: &Store, place: &Place, lesson: &Lesson) -> Html {
    let link = |(index, part): (usize, &Part)| {
        let done = store.course.is_done(&place.lesson, part);
        html! {
            <a href={Link::to_lesson(&place.lesson, index, store.link.mode).write()} class={done.then_some("done")}
                aria-current={(index == place.part).then_some("step")} title={part.title.clone()}
                aria-label={format!("Part {}: {}{}", index + 1, part.title, if done { ", done" } else { "" })}>
                { index + 1 }if done { { " ✓" } }
            </a>
        }
    };
    html! { <nav aria-label="Parts">{ for lesson.parts.iter().enumerate().map(link) }</nav> }
}

fn onward(store: &Store, place: &Place, lesson: &Lesson, next: Option<&str>, list: String) -> Html {
    let to = |lesson: &str, part| Link::to_lesson(lesson, part, store.link.mode).write();
    let (next, text) = match next {
        _ if place.part + 1 < lesson.parts.len() => (to(&place.lesson, place.part + 1), "Next part"),
        Some(next) if lesson.path == Path::Course && store.course.path(next) == Path::Further => {
            (list, "Finish the course")
        }
        Some(next) => (to(next, 0), "Next lesson"),
        None => (list, "All lessons"),
    };
    let changed = store.address().place().is_some_and(|place| place.own_scene);
    let part = &lesson.parts[place.part];
    let is_asking =
        (part.task.is_some() || part.question.is_some()) && !store.course.is_done(&place.lesson, part);
    let to_exercise = |_| {
        let find = |selector| gloo::utils::document().query_selector(selector).ok().flatten();
        find(".guide .question")
            .or_else(|| find(".guide .task"))
            .inspect(|exercise| exercise.scroll_into_view_with_bool(false));
    };
    html! {
        <p class="onward">
            if changed { <button class="link" onclick={store.send(LessonAction::Restore)}>{ "Reset the view" }</button> }
            if store.is_staged() && !changed { <a class="aside" href={Link { page: Page::Search, ..store.link.clone() }.write()}>{ "All the controls" }</a> }
            if is_asking { <button class="link to-exercise" onclick={to_exercise}>{ "Exercise ↓" }</button> }
            <a class={classes!("button", store.course.is_done(&place.lesson, part).then_some("primary"))} href={next}>{ text }</a>
        </p>
    }
}
