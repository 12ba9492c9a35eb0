//! Says why there is no search to show, and offers ways on.

use chartwalk::builtin::builtin;
use chartwalk::sentence::Fault;
use chartwalk::text::grouped;
use chartwalk::worker::Refusal;
use yew::prelude::*;

use super::action::Edit;
use crate::action::Action;
use crate::store::Store;

pub fn refusal(store: &Store, refusal: &Refusal) -> Html {
    let title = match refusal.fault {
        Some(Fault::Empty) => "Nothing to parse yet",
        Some(Fault::TooLong) => "That is too long",
        Some(Fault::Unknown | Fault::Brackets) => "The grammar cannot read that",
        None => "The search could not run",
    };
    let grammar = &store.link.spec.grammar;
    let examples = builtin(grammar).map_or(&[][..], |builtin| builtin.examples);
    let (words, count) = &refusal.vocabulary;
    let offer = |sentence: &str| store.send(Edit::Sentence(sentence.to_owned()));
    html! {
        <section class="panel refusal" aria-label={title}>
            <h2>{ title }</h2>
            <p role="alert">{ &refusal.message }</p>
            <p class="offers">
                if let Some(suggestion) = &refusal.suggestion {
                    <button class="primary" onclick={offer(suggestion)}>{ format!("Use “{suggestion}”") }</button>
                }
                if refusal.fault == Some(Fault::Unknown) && !words.is_empty() {
                    <button class={refusal.suggestion.is_none().then_some("primary")} onclick={store.send(Edit::InEnglish)}>{ "Parse it with the English grammar" }</button>
                }
                if refusal.in_grammar || !refusal.unknown.is_empty() {
                    <a class={classes!("button", refusal.in_grammar.then_some("primary"))} href={store.link.on_grammar_page().write()}>
                        { if refusal.in_grammar { "Go to the Grammar page" } else { "Add the words to the grammar" } }
                    </a>
                } else if refusal.fault.is_none() {
                    <button class="primary" onclick={store.send(Action::Retry)}>{ "Try again" }</button>
                }
            </p>
            if !words.is_empty() {
                <h3>{ "This grammar’s words" }</h3>
                <p class="offers">
                    for word in words { <span class="chip unbuilt">{ word }</span> }
                    if *count > words.len() { <span>{ format!("and {} more", grouped(count - words.len())) }</span> }
                </p>
            }
            if !examples.is_empty() {
                <h3>{ "Or try an example" }</h3>
                <p class="offers">for (sentence, _) in examples { <button onclick={offer(sentence)}>{ *sentence }</button> }</p>
            }
        </section>
    }
}
