//! What to run, and on which corpus.

use chartwalk::eval::experiment::Experiment;
use yew::prelude::*;

use super::state::LabAction;
use super::typed::{Seed, Strategies};
use crate::browser::connection::fetch;
use crate::browser::files;
use crate::link::{SOURCES, Setup, Source, name_of, named};
use crate::search::controls::grammar_menu;
use crate::store::{Props, Store};
use crate::widgets::menu::{Menu, option};

fn menu(
    store: &Store,
    label: &'static str,
    value: &'static str,
    change: fn(&mut Setup, &str),
    options: Html,
) -> Html {
    let setup = store.setup().clone();
    let onchange = store.choose(move |value| {
        let mut setup = setup.clone();
        change(&mut setup, &value);
        LabAction::SetUp(Box::new(setup))
    });
    html! { <label class="field"><span>{ label }</span><Menu {label} {value} {onchange}>{ options }</Menu></label> }
}

/// The text of a small file of the site's, once it has come, if there is such a file.
#[hook]
pub fn use_site_file(path: &'static str) -> Option<String> {
    let name = use_state(|| None);
    let setter = name.setter();
    use_effect_with((), move |()| {
        wasm_bindgen_futures::spawn_local(async move {
            let text = fetch(path).await.and_then(|bytes| String::from_utf8(bytes).ok());
            setter.set(text.map(|text| text.trim().to_owned()).filter(|text| !text.is_empty()));
        });
    });
    (*name).clone()
}

#[component]
pub fn Choices(Props { store }: &Props) -> Html {
    let (Setup { plan, source, whole }, on_site) = (store.setup(), use_site_file("corpora/treebank.txt"));
    let is_treebank = matches!(source, Source::Files | Source::Site);
    let experiments =
        Experiment::ALL.iter().map(|each| option(each.about().name, each.about().title)).collect();
    let corpora = html! {
        <>
            { option("built-in", "150 English sentences") }{ option("sampled", "Trees sampled from a grammar") }{ option("files", "Your treebank") }
            if on_site.is_some() || *source == Source::Site { { option("site", on_site.as_deref().unwrap_or("This site’s treebank")) } }
        </>
    };
    html! {
        <>
            { menu(store, "Experiment", plan.experiment.about().name, |setup, name| setup.plan.experiment = Experiment::named(name).unwrap_or_default(), experiments) }
            if plan.experiment == Experiment::Free { <Strategies {store} /> }
            { menu(store, "Corpus", name_of(SOURCES, *source), |setup, name| setup.source = named(SOURCES, name).unwrap_or_default(), corpora) }
            if *source == Source::Files { { opener(store) } }
            if is_treebank {
                { menu(store, "Parse", if *whole { "whole" } else { "split" }, |setup, way| setup.whole = way == "whole",
                    html! { <>{ option("split", "A tenth, after training on the rest") }{ option("whole", "All of it, with a grammar") }</> }) }
            }
            if *source == Source::Sampled || (is_treebank && *whole) { <label class="field"><span>{ "Grammar" }</span>{ grammar_menu(store) }</label> }
            <p class="aside">{ caveat(*source, *whole) }</p>
            <div class="pair">
                { menu(store, "Size", if plan.quick { "quick" } else { "full" }, |setup, size| setup.plan.quick = size == "quick",
                    html! { <>{ option("quick", "Quick: short sentences") }{ option("full", "Full: some minutes") }</> }) }
                <Seed {store} />
            </div>
        </>
    }
}

fn caveat(source: Source, whole: bool) -> &'static str {
    match source {
        Source::BuiltIn => {
            "Written and bracketed by a language model (model-labelled), and parsed with a grammar from an English treebank. They are short and plain, so they flatter accuracy, and strategies that differ on real text may tie on them."
        }
        Source::Sampled => {
            "The grammar is exactly right about its own trees. They show what a search costs, and cannot show what a richer model gains."
        }
        _ if whole => {
            "The trees’ tags and labels must be the grammar’s. If it was trained on them, the accuracy means nothing."
        }
        _ => "Real trees that the grammar has not seen. Nothing leaves your browser.",
    }
}

fn opener(store: &Store) -> Html {
    let names: Vec<&str> = store.lab.files.iter().map(|file| file.0.as_str()).take(3).collect();
    let more = if store.lab.files.len() > names.len() { ", …" } else { "" };
    html! {
        <p class="offers">
            <label class="button">{ "Open files" }<input type="file" multiple=true onchange={files::chooser(&store.dispatcher)} /></label>
            <span class="aside">{ if names.is_empty() { "or drop them here".into() } else { names.join(", ") + more } }</span>
        </p>
    }
}
