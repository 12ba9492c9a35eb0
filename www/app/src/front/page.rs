//! The front page: best-first search races A* on one sentence. `index.html` shows its first words while it loads.

use std::rc::Rc;

use chartwalk::scene::{RaceScene, Scene, Shown, Step};
use chartwalk::text::counted;
use yew::prelude::*;

use super::verdict::{self, A_STAR, BEST_FIRST};
use crate::action::Action;
use crate::lesson;
use crate::link::{Link, Mode, Page};
use crate::search::action::{Edit, Move};
use crate::search::hypergraph::use_drawing;
use crate::search::narration::waiting;
use crate::search::refusal::refusal;
use crate::store::{Props, Store};
use crate::widgets::canvas::Canvas;

const KEY: &str = "A dot is a phrase that was tried, with lines down to its parts. The boxes are the answer, pink where \
                   the most probable one differs. Those just over the words are word classes, such as NN, a noun.";

#[component]
pub fn FrontPage(Props { store }: &Props) -> Html {
    let (dispatcher, skips) = (
        store.dispatcher.clone(),
        store.playback.playing && store.drafts.sentence == store.link.spec.sentence,
    );
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        let actions: &[Action] =
            if skips { &[Move::Seek(Step::End).into()] } else { &[Edit::Submit.into(), Move::Race.into()] };
        for action in actions {
            dispatcher.dispatch(action.clone());
        }
    };
    let scene = store.search.current().and_then(Shown::race).cloned();
    html! {
        <div class="front">
            <div class="intro">
                <h1>{ "Two ways to search for a sentence’s structure" }</h1>
                <p>{ "A parser builds phrases from smaller ones, and must choose which to try next. One way guesses. The other makes sure." }</p>
            </div>
            <form {onsubmit}>
                <input type="text" aria-label="Sentence" placeholder="Type an English sentence" value={store.drafts.sentence.clone()} autocomplete="off"
                    spellcheck="false" enterkeyhint="go" oninput={store.typing(Edit::Type)} />
                <button class="primary">{ if skips { "Skip to the end" } else { "Race them" } }</button>
            </form>
            if let Some(obstacle) = &store.search.refusal {
                { refusal(store, obstacle) }
            } else {
                <div class="racers">for lane in [BEST_FIRST, A_STAR] { { racer(store, scene.as_ref(), lane) } }</div>
                <p class="key">
                    <span><i class="swatch dot phrase" />{ KEY }</span>
                    <span>{ verdict::labels(scene.as_deref()) }</span>
                </p>
                <p class="verdict" role="status" aria-live={if store.playback.playing { "off" } else { "polite" }}>
                    { scene.as_ref().map_or_else(|| waiting(store), |scene| verdict::verdict(scene)) }
                </p>
            }
            { onward(store) }
        </div>
    }
}

fn racer(store: &Store, scene: Option<&Rc<RaceScene>>, lane: usize) -> Html {
    let (name, way) = if lane == A_STAR {
        ("A*", "tries every phrase that could still win, and so proves its answer.")
    } else {
        ("Best-first", "tries whichever phrase looks most promising, and stops at its first answer.")
    };
    let own = scene.map(|scene| &scene.lanes[lane]);
    html! {
        <section class="panel racer" aria-label={name}>
            <div class="panel-head">
                <h2>{ name }</h2>
                <p>{ own.map(|own| format!("{} tried", counted(verdict::tried(own), "phrase"))) }</p>
                { own.map(|own| verdict::badge(store, own, lane)) }
            </div>
            <p class="aside">{ format!("It {way}") }</p>
            if let Some(scene) = own { <Picture {store} {scene} {name} /> } else { <div class="canvas" /> }
            <p class="reading">{ scene.map(|scene| verdict::reading(scene, lane)) }</p>
        </section>
    }
}

#[derive(Properties, PartialEq)]
struct PictureProps {
    store: Store,
    scene: Rc<Scene>,
    name: &'static str,
}

#[component]
fn Picture(PictureProps { store, scene, name }: &PictureProps) -> Html {
    let draw = use_drawing(store, scene, 1.0, true);
    html! { <Canvas label={format!("The phrases that {name} has tried, over the words of the sentence")} {draw} /> }
}

fn onward(store: &Store) -> Html {
    let ways = [
        (
            "Learn why",
            "A short course, from the first step to the proof",
            Link::to_lesson(lesson::FIRST, 0, Mode::Normal),
        ),
        ("Step through it", "This search, one step at a time", store.link_to(false)),
        (
            "Teach with it",
            "Your own grammar, links to any step, and slides",
            Link { page: Page::Teachers, ..Link::default() },
        ),
    ];
    html! {
        <nav class="onward-cards" aria-label="Where next">
            for (title, text, link) in ways { <a class="panel" href={link.write()}><b>{ title }{ " ›" }</b><span>{ text }</span></a> }
        </nav>
    }
}
