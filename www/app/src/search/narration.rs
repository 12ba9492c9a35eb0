//! The step in words, or what the engine is busy with.

use chartwalk::scene::{Progress, Scene, Shown, Span, Step};
use chartwalk::text::{grouped, ratio};
use yew::prelude::*;

use super::action::Move;
use crate::action::Action;
use crate::link::View;
use crate::store::Store;
use crate::widgets::chip::chip;

pub fn narration(store: &Store) -> Html {
    let unreached = store.search.total().is_none()
        && (store.link.step == Step::End || store.step() > store.search.pops());
    let scene = if unreached && !store.playback.playing { None } else { store.search.current() };
    let live = if store.playback.playing || scene.is_none() { "off" } else { "polite" };
    html! {
        <p class="narration" role="status" aria-live={live} tabindex="0">
            { match scene {
                Some(Shown::One(scene)) => told(store, scene),
                Some(Shown::Race(race)) => {
                    let marked = race.lanes.iter().find(|lane| lane.marking.item.is_some());
                    spans(store, marked.unwrap_or(&race.lanes[0]), &race.narration)
                }
                None => waiting(store),
            } }
        </p>
    }
}

pub fn spans(store: &Store, scene: &Scene, spans: &[Span]) -> Html {
    let span = |span: &Span| match span {
        Span::Text(text) => html! { store.link.scale.words(text) },
        Span::Strong(text) => html! { <strong>{ text }</strong> },
        Span::Chip(item) => chip(store, scene, item),
        Span::Score(score) => html! { store.link.scale.write(*score) },
    };
    spans.iter().map(span).collect()
}

fn told(store: &Store, scene: &Scene) -> Html {
    let loss = store.search.check().zip(scene.score).and_then(|(check, score)| check.advantage_over(score));
    let is_overruled = loss.is_some() && scene.links().is_some();
    let spec = &store.link.spec;
    let loss = if spec.method().has_own_aim() { None } else { loss };
    let has_more = loss.is_some() || is_overruled || scene.score.is_none();
    let which = if !spec.method().is_plain_search() || spec.has_other_stop() {
        "This parse"
    } else {
        "The first parse"
    };
    let offer = if scene.score.is_none() { "Show the largest pieces" } else { "Show both trees" };
    html! {
        <>
            { spans(store, scene, &scene.narration) }
            if let Some(times) = loss {
                { " " }<strong>{ format!("{which} is {} times less probable than the best.", ratio(times)) }</strong>
            }
            if is_overruled { { " " }<strong>{ "The grammar alone prefers another tree." }</strong> }
            if scene.ending.is_some() && scene.other().is_none() && store.link.view != View::Tree && has_more && !store.is_asking() {
                { " " }
                <button class="link" onclick={store.send(Action::Show(View::Tree))}>{ offer }</button>
            }
        </>
    }
}

pub fn waiting(store: &Store) -> Html {
    if store.search.stopped {
        return html! { <>{ "Stopped. " }<button class="link" onclick={store.send(Move::Resume)}>{ "Carry on" }</button></> };
    }
    let (text, share) = match store.search.progress() {
        None if !store.link.spec.method().is_plain_search() => {
            ("Loading the grammar and its statistics…".to_owned(), None)
        }
        None => ("Loading the grammar…".to_owned(), None),
        Some(Progress::Tables(_))
            if store
                .link
                .spec
                .strategies()
                .all(|each| each.method.is_figure() || each.method.has_own_loop()) =>
        {
            ("Adding up the sentence’s parses…".to_owned(), None)
        }
        Some(Progress::Tables(share)) => ("Working out the estimate’s tables…".to_owned(), Some(share)),
        Some(_) => (
            format!("Searching: {} {}s so far…", grouped(store.search.pops()), store.unit().to_lowercase()),
            None,
        ),
    };
    html! {
        <span class="waiting-note">
            { text }
            <progress aria-label="Progress" value={share.map(|share| share.to_string())} />
        </span>
    }
}
