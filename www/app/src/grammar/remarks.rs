//! What the reader has to say of the grammar, with the fixes that it offers.

use chartwalk::text::{Remedy, grouped};
use chartwalk::worker::{Remark, Want};
use yew::prelude::*;

use crate::action::Action;
use crate::store::Store;

/// The last report stays while the next is on its way, so that the list does not flash at every key.
pub fn remarks(store: &Store, go_to: Option<&Callback<(usize, usize)>>) -> Html {
    let Some((_, _, report)) = &store.grammar_page.report else { return Html::default() };
    let is_clean = report.remarks.is_empty();
    html! {
        <div class="remarks" role="group" aria-label="Diagnostics" aria-busy={store.grammar_report().is_none().to_string()} tabindex="0">
            <p class="aside">
                if is_clean && !store.is_trained() { <span class="holds">{ "✓ No problems. " }</span> }
                { &report.summary }if let Some(layout) = &report.layout { { format!(". Read as {layout}.") } }
            </p>
            <ul>
                { for report.remarks.iter().map(|each| remark(store, each, go_to)) }
                if report.more_remarks > 0 { <li>{ format!("And {} more.", grouped(report.more_remarks)) }</li> }
            </ul>
        </div>
    }
}

fn remark(store: &Store, remark: &Remark, go_to: Option<&Callback<(usize, usize)>>) -> Html {
    let Remark { severity, line, column, message, remedy } = remark;
    let place = (*line, *column);
    html! {
        <li>
            <b class={severity}>{ severity }</b>
            <span>
                if let Some(go_to) = go_to {
                    <button class="link" onclick={go_to.reform(move |_| place)}>{ format!("Line {line}") }</button>
                } else {
                    { format!("Line {line}") }
                }
                { format!(": {message}") }
            </span>
            if let Some(remedy) = remedy { { fix(store, remedy.clone()) } }
        </li>
    }
}

pub fn fix(store: &Store, remedy: Remedy) -> Html {
    let (text, label) = match &remedy {
        Remedy::Normalise(name) => (format!("Normalise {name}"), None),
        Remedy::Start(name) => (format!("Start at {name}"), None),
        Remedy::Rename { to, .. } => (format!("Change to {to}"), None),
        Remedy::AddWord { word, class } => (class.clone(), Some(format!("Add {word} as {class}"))),
    };
    html! { <button class="fix" aria-label={label} onclick={store.send(Action::AskForText(Some(Want::Mended(remedy))))}>{ text }</button> }
}
