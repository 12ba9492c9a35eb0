//! The step in words, or what the engine is busy with.

use chartwalk::internals::{Choice, grouped, ratio};
use chartwalk::scene::{Progress, Scene, Span, Step};
use yew::prelude::*;

use super::action::Move;
use crate::action::Action;
use crate::link::View;
use crate::store::Store;
use crate::widgets::chip::chip;

pub fn narration(store: &Store) -> Html {
    let unreached = store.search.total().is_none()
        && (store.link.step == Step::End || store.step() > store.search.pops());
    let scene = store.search.current().filter(|_| !unreached || store.playing);
    let live = if store.playing || scene.is_none() { "off" } else { "polite" };
    html! {
        <p class="narration" role="status" aria-live={live} tabindex="0">
            { scene.map_or_else(|| waiting(store), |scene| told(store, scene)) }
        </p>
    }
}

fn told(store: &Store, scene: &Scene) -> Html {
    let span = |span: &Span| match span {
        Span::Text(text) => html! { text },
        Span::Strong(text) => html! { <strong>{ text }</strong> },
        Span::Chip(item) => chip(store, scene, item),
        Span::Score(score) => html! { store.link.scale.write(*score) },
    };
    let loss = store.search.check().zip(scene.score).and_then(|(check, score)| check.advantage_over(score));
    let is_overruled = loss.is_some() && scene.links.is_some() && scene.lanes.is_empty();
    let choice = store.link.spec.settings();
    let loss = loss.filter(|_| !choice.as_ref().is_some_and(Choice::has_own_aim));
    let which = if choice.is_some() || (store.link.spec.is_figure() && store.link.spec.stop != "first") {
        "This parse"
    } else {
        "The first parse"
    };
    let offer = if scene.score.is_none() { "Show the largest pieces" } else { "Show both trees" };
    html! {
        <>
            { for scene.narration.iter().map(span) }
            if let Some(times) = loss {
                { " " }<strong>{ format!("{which} is {} times less probable than the best.", ratio(times)) }</strong>
            }
            if is_overruled { { " " }<strong>{ "The grammar alone prefers another tree." }</strong> }
            if scene.ending.is_some() && scene.other.is_none() && store.link.view != View::Tree && (loss.is_some() || is_overruled || scene.score.is_none()) {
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
        None if store.link.spec.settings().is_some() => {
            ("Loading the grammar and its statistics…".to_owned(), None)
        }
        None => ("Loading the grammar…".to_owned(), None),
        Some(Progress::Tables(_)) if store.link.spec.is_figure() || store.link.spec.choice().is_some() => {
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
