//! Whether the current priority is admissible and monotonic on this sentence.

use chartwalk::draw::Scale;
use chartwalk::scene::{Chip, Counterexample, Findings, Mark, Pending};
use chartwalk::text::{counted, two_places};
use yew::prelude::*;

use crate::action::Action;
use crate::store::Store;
use crate::widgets::chip;
use crate::widgets::panel::{panel, pending};

pub fn audit(store: &Store) -> Html {
    let body = match store.search.report.as_ref().map(|report| &report.audit) {
        Some(None) => {
            html! { <p>{ "The audit needs a priority that depends only on an item and its score, and this one does not. Choose an estimate." }</p> }
        }
        Some(Some(Pending::Ready(findings))) => verdicts(store, findings),
        Some(Some(waiting)) => pending(store, waiting),
        None => pending(store, &Pending::<()>::Busy(0.0)),
    };
    let body = html! { <div class="prose" tabindex="0" role="group" aria-label="Findings">{ body }</div> };
    panel("Audit", "against the real scores", Html::default(), body)
}

fn verdicts(store: &Store, findings: &Findings) -> Html {
    let reopened = store
        .search
        .report
        .as_ref()
        .is_some_and(|report| report.timeline.steps(Mark::Reopening).next().is_some());
    let consequence = match (&findings.inadmissible, &findings.rise) {
        (Some(_), _) => "So the goal can be popped while a better parse still waits.",
        (None, None) => "So every item is popped with its best score, and none is ever reopened.",
        _ if !store.link.spec.reopening => {
            "So an item can be finished too early. Without reopening, that can cost the best parse."
        }
        _ if reopened => {
            "So an item can be finished too early. Reopening mends that: see the marks on the timeline."
        }
        _ => "So an item could be finished too early. Reopening would mend that, but here none is.",
    };
    let (items, hyperedges) = (counted(findings.items, "item"), counted(findings.hyperedges, "hyperedge"));
    html! {
        <>
            if let Some(pops) = store.search.total() { <p>{ "The search takes " }<b>{ counted(pops, "pop") }</b>{ "." }</p> }
            { verdict(store, findings.inadmissible.as_ref(), "admissible", "but the best parse through it gives",
                &format!("Of all {items} that can be built, none has a worse priority than the best parse through it.")) }
            { verdict(store, findings.rise.as_ref(), "monotonic", "but building on it gives",
                &format!("Along all {hyperedges}, no parent has a better priority than its child.")) }
            <p>{ consequence }</p>
        </>
    }
}

fn verdict(store: &Store, example: Option<&Counterexample>, property: &str, but: &str, fine: &str) -> Html {
    let scale = store.link.scale;
    let (property, fine) = (scale.words(property), scale.words(fine));
    let Some(Counterexample { item, later, show }) = example else {
        return html! { <><h3 class="holds">{ format!("✓ It is {property}") }</h3><p>{ fine }</p></> };
    };
    let name = |(item, _): &(Chip, f64)| html! { <span class="chip unbuilt">{ chip::label(item) }</span> };
    let priority = |(_, priority): &(Chip, f64)| html! { <b>{ store.link.scale.write(*priority) }</b> };
    html! {
        <>
            <h3 class="fails">{ format!("✗ It is not {property}") }</h3>
            <p>
                { name(item) }{ scale.words(" has the priority ") }{ priority(item) }{ format!(", {but} ") }
                { name(later) }{ scale.words(" the better priority ") }{ priority(later) }{ ". " }
                if (later.1 - item.1).is_finite() && scale != Scale::Probability { { format!("It is out by {}. ", two_places(later.1 - item.1)) } }
                if let Some((step, chip)) = show.as_ref().filter(|_| !store.is_staged()) {
                    <button class="link" onclick={store.send(Action::Point(*step, chip.name()))}>{ "Show it in the search" }</button>
                }
            </p>
        </>
    }
}
