//! The best parse of the current sentence, kept up with every change to the grammar.

use chartwalk::Status;
use chartwalk::scene::draw::{self, Figure};
use chartwalk::scene::{Browse, Fault, Refusal, Remedy, quoted};
use yew::prelude::*;

use super::remarks::fix;
use crate::action::{Action, Edit, Work};
use crate::link::Page;
use crate::store::{Props, Store};
use crate::views::canvas::Canvas;
use crate::views::controls::sentence;
use crate::views::narration::waiting;
use crate::views::panel::use_zoom;
use crate::views::save::save;

#[component]
pub fn Trial(Props { store }: &Props) -> Html {
    let (zoom, buttons) = use_zoom("parse");
    let shown =
        (store.run.scene.clone(), store.run.check().cloned(), store.gold().cloned(), store.link.scale, zoom);
    let draw = use_callback(shown, |room, (scene, check, gold, scale, zoom)| {
        let figures = scene.iter().flat_map(|scene| match gold {
            Some(gold) => Figure::against_gold(scene, &gold.nodes, *scale),
            None => Figure::answer(scene, check.as_ref(), *scale),
        });
        draw::trees(&figures.collect::<Vec<_>>(), room).zoomed(*zoom)
    });
    let scene = store.run.current();
    let explore = crate::link::Link { page: Page::Search, ..store.link_to(false) }.write();
    html! {
        <section class="panel trial" aria-label="Parse" aria-busy={(scene.is_none() && store.run.refusal.is_none()).to_string()}>
            { sentence(store) }
            { samples(store) }
            if let Some(refusal) = &store.run.refusal {
                { trouble(store, refusal) }
            } else {
                <div class="panel-head">
                    <p aria-live="polite">{ match scene.map(|scene| (scene.ending, &scene.goal)) {
                        None => waiting(store),
                        Some((Some(Status::NoParse), goal)) => html! { <span class="fails">{ format!("No parse: the agenda emptied, and no {goal} covers the whole sentence.") }</span> },
                        Some((Some(Status::Limit), _)) => html! { <span class="fails">{ "The search reached its limit. Shorten the sentence." }</span> },
                        Some(_) => html! { <a href={explore}>{ "Watch this search in Explore" }</a> },
                    } }</p>
                    { buttons }{ save(store, "Tree", draw.clone()) }
                </div>
                <div class={classes!("views", scene.is_none().then_some("stale"))}>
                    <Canvas label="The nodes of the tree" {draw} dispatcher={store.dispatcher.clone()} />
                </div>
                if store.gold().is_some() { <p class="key"><span class="chip differs">{ "only in this tree" }</span></p> }
            }
        </section>
    }
}

fn samples(store: &Store) -> Html {
    let samples = store.workshop.review.iter().flat_map(|review| &review.2.samples);
    let browse = Browse { seed: store.workshop.browse.seed.wrapping_add(1), ..store.workshop.browse.clone() };
    html! {
        if samples.clone().next().is_some() && store.treebank().is_none() {
            <p class="samples" role="group" aria-label="Random sentences">
                <button class="link" onclick={store.send(Work::Browse(browse))}>{ "More random sentences" }</button>
                for sample in samples { <button onclick={store.send(Work::Sample(sample.clone()))}>{ &sample.0 }</button> }
            </p>
        }
    }
}

fn trouble(store: &Store, refusal: &Refusal) -> Html {
    const OFFERED: usize = 5;
    let classes = store.review().map_or(&[][..], |review| &review.classes);
    html! {
        <div class="prose trouble" tabindex="0" role="group" aria-label="Why there is no parse">
            <p class={(refusal.fault != Some(Fault::Empty)).then_some("fails")} aria-live="polite">{ &refusal.message }</p>
            if let Some(suggestion) = &refusal.suggestion {
                <p class="offers"><button class="primary" onclick={store.send(Edit::Sentence(suggestion.clone()))}>{ format!("Use “{suggestion}”") }</button></p>
            }
            for word in refusal.unknown.iter().take(OFFERED) {
                <p class="offers">
                    <span>{ format!("Add {} to the grammar as", quoted(word)) }</span>
                    for class in classes { { fix(store, Remedy::AddWord { word: word.clone(), class: class.clone() }) } }
                </p>
            }
            if refusal.fault.is_none() && !refusal.in_grammar { <button onclick={store.send(Action::Retry)}>{ "Try again" }</button> }
        </div>
    }
}
