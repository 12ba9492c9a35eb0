//! The front page: three searches race on one sentence. `index.html` shows its empty fields while it loads.

use chartwalk::builtin::builtin;
use chartwalk::scene::{Shown, Step};
use chartwalk::sentence::tokenise;
use yew::prelude::*;

use super::racers::Racers;
use super::verdict::verdict;
use crate::lesson;
use crate::link::{ENGLISH, Link, Mode, Page};
use crate::search::action::{Edit, Move};
use crate::search::narration::waiting;
use crate::search::refusal::refusal;
use crate::store::{Props, Store};

/// Beyond this, trying every phrase step by step takes more than a few seconds.
const MOST_TOKENS: usize = 24;

pub fn tokens(sentence: &str) -> Vec<String> {
    tokenise(sentence, |_| false)
}

pub fn is_short_enough(sentence: &str) -> bool {
    tokens(sentence).len() <= MOST_TOKENS
}

/// A listener that changes the sentence, and plays the race from its start.
fn race<E: 'static>(store: &Store, edit: Edit) -> Callback<E> {
    let dispatcher = store.dispatcher.clone();
    Callback::from(move |_| {
        dispatcher.dispatch(edit.clone().into());
        dispatcher.dispatch(Move::Race.into());
    })
}

#[component]
pub fn FrontPage(Props { store }: &Props) -> Html {
    let sentence = &store.link.spec.sentence;
    let skips = store.playback.playing && store.has_scene() && store.drafts.sentence == *sentence;
    let submit = if skips { store.send(Move::Seek(Step::End)) } else { race(store, Edit::Submit) };
    let scene = store.search.current().and_then(Shown::race);
    html! {
        <div class="front">
            <div class="intro">
                <h1>{ "Three ways to find a sentence’s structure" }</h1>
                <p>{ "A parser builds phrases out of smaller ones. It can try them all, rule most of them out, or guess." }</p>
            </div>
            <form onsubmit={submit.reform(|event: SubmitEvent| event.prevent_default())}>
                <input type="text" aria-label="Sentence" placeholder="Type an English sentence" value={store.drafts.sentence.clone()}
                    autocomplete="off" spellcheck="false" enterkeyhint="go" oninput={store.typing(Edit::Type)} />
                <button type="button" class="example" onclick={race(store, Edit::Sentence(next_example(sentence).into()))}>{ "Another example" }</button>
                <button class="primary">{ if skips { "Skip to the end" } else { "Race them" } }</button>
            </form>
            if !store.has_scene() {
                { too_long(store) }
            } else if let Some(obstacle) = &store.search.refusal {
                { refusal(store, obstacle) }
            } else {
                <Racers {store} />
            }
            <div class="outcome">
                <p class="verdict" role="status" aria-live={if store.playback.playing { "off" } else { "polite" }}>
                    if let Some(scene) = scene {
                        { verdict(scene) }
                    } else if store.has_scene() && store.search.refusal.is_none() {
                        { waiting(store) }
                    }
                </p>
                <nav aria-label="Where next">
                    <a class="button primary" href={Link::to_lesson(lesson::FIRST, 0, Mode::Normal).write()}>{ "Learn why" }</a>
                    <a class="button" href={store.link_to(false).write()}>{ "Step through it" }</a>
                    <a class="button" href={Link { page: Page::Teachers, ..Link::default() }.write()}>{ "Teach with it" }</a>
                </nav>
            </div>
        </div>
    }
}

fn next_example(sentence: &str) -> &'static str {
    let examples = builtin(ENGLISH).map_or(&[][..], |builtin| builtin.examples);
    let mut later = examples.iter().skip_while(|example| example.0 != sentence).skip(1).chain(examples);
    later.find(|example| is_short_enough(example.0)).map_or("", |example| example.0)
}

fn too_long(store: &Store) -> Html {
    let tokens = tokens(&store.link.spec.sentence);
    let message = format!(
        "It has {} words and punctuation marks. Twice the words take about eight times the work to try every phrase, \
         so this page races up to {MOST_TOKENS}. Shorten it, or watch one search alone.",
        tokens.len()
    );
    let spec = store.link.after_front().spec;
    let alone = |strategy| Link { spec: spec.under(strategy), ..Link::default() }.write();
    html! {
        <section class="panel refusal" aria-label="Too long to race">
            <h2>{ "That sentence is too long to race" }</h2>
            <p role="alert">{ message }</p>
            <p class="offers">
                <a class="button primary" href={alone(&spec.strategy)}>{ "Watch A* alone" }</a>
                <a class="button" href={alone(&spec.rivals[0])}>{ "Watch best-first alone" }</a>
            </p>
        </section>
    }
}
