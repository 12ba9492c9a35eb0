//! The box in which a table of estimates is typed, pasted or opened.

use chartwalk::strategy::Method;
use yew::prelude::*;

use super::action::Edit;
use crate::action::Action;
use crate::browser::files::text_chooser;
use crate::link::read_table;
use crate::state::Dialog;
use crate::store::Store;
use crate::widgets::panel::titled_panel;

/// For a strategy that uses the table.
pub fn button(store: &Store) -> Html {
    let has_h = store
        .link
        .spec
        .strategies()
        .any(|choice| matches!(&choice.method, Method::Formula(formula) if formula.is_cost()));
    let text = match (store.link.spec.table.is_some(), has_h) {
        (true, true) => "h is your table",
        (true, false) => "Your table",
        (false, true) => "h is SX, unless you give a table",
        (false, false) => "Give a table",
    };
    html! { <button type="button" class="link" onclick={store.send(Action::Dialog(Some(Dialog::Table)))}>{ text }</button> }
}

/// Beside a lesson. A phone has no room for the box, and opens it over the page.
pub fn panel(store: &Store, narrow: bool) -> Html {
    html! {
        if narrow {
            <button onclick={store.send(Action::Dialog(Some(Dialog::Table)))}>{ "Change your table" }</button>
        } else {
            { titled_panel("Estimates", "Your table", "", Html::default(), form(store)) }
        }
    }
}

pub fn explanation() -> Html {
    html! {
        <p>
            { "The first line names the columns: " }<code>{ "estimate" }</code>{ ", or " }<code>{ "h" }</code>{ " for costs, and any of " }
            <code>{ "label, start, end, width, words_before, words_after" }</code>
            { ". An empty cell matches anything, the first row that matches counts, and an item that matches none has 0." }
        </p>
    }
}

pub fn form(store: &Store) -> Html {
    let in_use = store.link.spec.table.as_ref().map_or("", |table| table.text());
    let text = store.drafts.table.as_deref().unwrap_or(in_use);
    let fault = store.drafts.table.as_deref().and_then(|text| read_table(text).err());
    html! {
        <form class="own-table" onsubmit={store.submit(Edit::SubmitTable)}>
            <textarea aria-label="Your table" rows="8" placeholder="label,words_before,estimate\nNP,0,-2.5\nVP,,-1" value={text.to_owned()} spellcheck="false"
                autocapitalize="off" aria-invalid={fault.is_some().to_string()} aria-describedby="table-state" oninput={store.typing(Edit::TypeTable)} />
            <p class="offers">
                <button class="primary">{ "Use this table" }</button>
                <label class="button">{ "Open a file" }<input type="file" onchange={text_chooser(&store.dispatcher, |text| Edit::TypeTable(text).into())} /></label>
                <span id="table-state" aria-live="polite">
                    if let Some((line, cause)) = fault {
                        <span class="fails">{ format!("Line {line}: {cause}. The search has not taken this table.") }</span>
                    } else if text != in_use {
                        <em>{ "not in use yet" }</em>
                    }
                </span>
            </p>
        </form>
    }
}
