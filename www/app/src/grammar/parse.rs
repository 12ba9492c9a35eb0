//! The best parse of the current sentence, kept up with every change to the grammar.

use chartwalk::Status;
use chartwalk::draw::{self, Figure};
use chartwalk::sentence::Fault;
use chartwalk::text::{Remedy, quoted};
use chartwalk::worker::{Browse, Refusal};
use yew::prelude::*;

use super::remarks::fix;
use super::state::GrammarAction;
use crate::action::Action;
use crate::link::{Page, Sheet};
use crate::search::action::Edit;
use crate::search::controls::sentence;
use crate::search::narration::waiting;
use crate::store::{Props, Store};
use crate::widgets::canvas::Canvas;
use crate::widgets::panel::use_zoom;
use crate::widgets::save::save;

#[component]
pub fn BestParse(Props { store }: &Props) -> Html {
    let (zoom, buttons) = use_zoom("parse");
    let shown = (
        store.search.shown.as_ref().and_then(|shown| shown.one().cloned()),
        store.search.check().cloned(),
        // The tree that fades out while another sentence is parsed has nothing to do with that sentence's gold tree.
        store.gold().filter(|_| store.search.scene().is_some()).cloned(),
        store.link.scale,
        zoom,
    );
    let draw = use_callback(shown, |room, (scene, check, gold, scale, zoom)| {
        let figures = scene.iter().flat_map(|scene| match gold {
            Some(gold) => Figure::against_gold(scene, &gold.nodes, *scale),
            None => Figure::answer(scene, check.as_ref(), *scale),
        });
        draw::trees(&figures.collect::<Vec<_>>(), room).zoomed(*zoom)
    });
    let fails = |text: &str| html! { <span class="fails">{ text }</span> };
    let scene = store.search.scene();
    let explore =
        crate::link::Link { page: Page::Search, step: chartwalk::scene::Step::At(0), ..store.link.clone() }
            .write();
    html! {
        <section class="panel trial" aria-label="Parse" aria-busy={(scene.is_none() && store.search.refusal.is_none()).to_string()}>
            { sentence(store) }
            { samples(store) }
            if let Some(refusal) = &store.search.refusal {
                { trouble(store, refusal) }
            } else {
                <div class="panel-head">
                    <p aria-live="polite">{ match scene.map(|scene| (scene.ending, &scene.goal)) {
                        None => waiting(store),
                        Some((Some(Status::NoParse), goal)) => fails(&format!("No parse: the agenda emptied, and no {goal} covers the whole sentence.")),
                        Some((Some(Status::Limit), _)) => fails("The search reached its limit. Shorten the sentence."),
                        Some(_) => html! { <><a href={explore}>{ "Watch this search in Explore" }</a>{ " · " }<a href={store.link.as_worksheet(Sheet::default()).write()}>{ "Make a worksheet" }</a></> },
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
    let samples = store.grammar_page.report.iter().flat_map(|report| &report.2.samples);
    let browse =
        Browse { seed: store.grammar_page.browse.seed.wrapping_add(1), ..store.grammar_page.browse.clone() };
    html! {
        if samples.clone().next().is_some() && store.treebank().is_none() {
            <p class="samples" role="group" aria-label="Random sentences">
                <button class="link" onclick={store.send(GrammarAction::Browse(browse))}>{ "More random sentences" }</button>
                for sample in samples { <button onclick={store.send(GrammarAction::Sample(sample.clone()))}>{ &sample.0 }</button> }
            </p>
        }
    }
}

fn trouble(store: &Store, refusal: &Refusal) -> Html {
    const OFFERED: usize = 5;
    let classes = store.grammar_report().map_or(&[][..], |report| &report.classes);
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
