//! A lesson's file that cannot be shown.

use yew::prelude::*;

use super::state::Loaded;
use crate::action::Action;
use crate::store::Store;

/// Stands in for a file that cannot be shown, or not yet.
pub fn trouble<T>(store: &Store, file: &str, loaded: Option<&Loaded<T>>) -> Html {
    const LISTED: usize = 20;
    match loaded {
        None | Some(Loaded::Ready(_)) => html! { <p class="aside">{ "Loading…" }</p> },
        Some(Loaded::Missing) => html! {
            <p role="alert">
                { format!("lessons/{file} could not be downloaded. Check the link and your connection. ") }
                <button class="link" onclick={store.send(Action::Retry)}>{ "Try again" }</button>
            </p>
        },
        Some(Loaded::Faulty(faults)) => html! {
            <div role="alert">
                <p><strong>{ format!("{file} cannot be read.") }</strong></p>
                for (line, fault) in faults.iter().take(LISTED) { <p class="fails">{ format!("Line {line}: {fault}.") }</p> }
                if faults.len() > LISTED { <p>{ format!("And {} more.", faults.len() - LISTED) }</p> }
            </div>
        },
    }
}
