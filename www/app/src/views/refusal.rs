//! Says why there is no search to show, and offers ways on.

use chartwalk::scene::{Fault, Refusal, builtin};
use yew::prelude::*;

use crate::action::{Action, Edit};
use crate::store::Store;

pub fn refusal(store: &Store, refusal: &Refusal) -> Html {
    let title = match refusal.fault {
        Some(Fault::Empty) => "Nothing to parse yet",
        Some(Fault::TooLong) => "That is too long",
        Some(Fault::Unknown) => "The grammar cannot read that",
        None => "The search could not run",
    };
    let grammar = &store.link.job.grammar;
    let examples = builtin(grammar).map_or(&[][..], |builtin| builtin.examples);
    let offer = |sentence: &str| store.send(Edit::Sentence(sentence.to_owned()));
    html! {
        <section class="panel refusal" aria-label={title}>
            <h2>{ title }</h2>
            <p role="alert">{ &refusal.message }</p>
            <p class="offers">
                if let Some(suggestion) = &refusal.suggestion {
                    <button class="primary" onclick={offer(suggestion)}>{ format!("Use “{suggestion}”") }</button>
                }
                if refusal.fault == Some(Fault::Unknown) && !refusal.vocabulary.is_empty() {
                    <button class={refusal.suggestion.is_none().then_some("primary")} onclick={store.send(Edit::InEnglish)}>{ "Parse it with the English grammar" }</button>
                }
                if refusal.fault.is_none() {
                    <button class="primary" onclick={store.send(Action::Retry)}>{ "Try again" }</button>
                }
            </p>
            if !refusal.vocabulary.is_empty() {
                <h3>{ "This grammar’s words" }</h3>
                <p class="offers">for word in &refusal.vocabulary { <span class="chip unbuilt">{ word }</span> }</p>
            }
            <h3>{ "Or try an example" }</h3>
            <p class="offers">for (sentence, _) in examples { <button onclick={offer(sentence)}>{ *sentence }</button> }</p>
        </section>
    }
}
