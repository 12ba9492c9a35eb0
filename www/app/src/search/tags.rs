//! The tag of each word. A click changes or pins it.

use chartwalk::scene::Setup;
use chartwalk::treebank::labels::name_with_example;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::action::Edit;
use crate::state::State;
use crate::store::Store;
use crate::widgets::menu::{Menu, option};

pub fn tags(store: &Store) -> Html {
    let spec = &store.link.spec;
    let setup = store.search.report.as_ref().map(|report| report.setup.clone());
    let is_word_level = setup.as_ref().is_some_and(|setup| setup.is_word_level);
    let changed: Vec<usize> = spec.tags.iter().map(|tag| tag.0).collect();
    html! {
        <div class="tags" role="group" aria-label="Tags">
            <p>
                { if is_word_level { "The parser chooses each word’s class, or tag. Click one to pin it. " } else { "The parser sees each word’s class, or tag. Click one to change it. " } }
                if !changed.is_empty() { <button class="link" onclick={store.send(Edit::ResetTags)}>{ if is_word_level { "Unpin them all" } else { "Use the tagger’s tags" } }</button> }
            </p>
            <Row {setup} {changed} dispatcher={store.dispatcher.clone()} />
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct Props {
    setup: Option<Setup>,
    changed: Vec<usize>,
    dispatcher: UseReducerDispatcher<State>,
}

#[component]
fn Row(Props { setup, changed, dispatcher }: &Props) -> Html {
    // The row outlives the reload that a change causes, so that its menu keeps the focus.
    let latest = use_mut_ref(|| None);
    if setup.is_some() {
        latest.replace(setup.clone());
    }
    let Some(setup) = latest.borrow().clone() else { return Html::default() };
    let any = setup.is_word_level.then(|| option("", "any tag"));
    let options: Html =
        any.into_iter().chain(setup.tag_set.iter().map(|tag| option(tag, &describe(tag)))).collect();
    let token = |(position, (word, tag)): (usize, &(String, String))| {
        let dispatcher = dispatcher.clone();
        let onchange = Callback::from(move |event: Event| {
            dispatcher.dispatch(
                Edit::Tag(position, event.target_unchecked_into::<HtmlSelectElement>().value()).into(),
            );
        });
        html! {
            <li class={changed.contains(&position).then_some("changed")} title={describe(tag)}>
                <span>{ word }</span>
                <b>{ if tag.is_empty() { "any" } else { tag } }</b>
                <Menu label={format!("Tag of word {}, {word}", position + 1)} value={tag.clone()} {onchange}>{ options.clone() }</Menu>
            </li>
        }
    };
    html! { <ol>{ for setup.tagged.iter().enumerate().map(token) }</ol> }
}

fn describe(tag: &str) -> String {
    name_with_example(tag).map_or(tag.to_owned(), |meaning| format!("{tag}  {meaning}"))
}
