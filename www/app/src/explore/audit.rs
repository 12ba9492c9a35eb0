//! Whether the current priority is admissible and monotonic on this sentence.

use chartwalk::draw::Scale;
use chartwalk::scene::{Chip, Counterexample, Findings, Mark, Pending};
use chartwalk::text::counted;
use yew::prelude::*;

use crate::action::Action;
use crate::lesson::Panel;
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
        (Some(_), _) => {
            "So the guarantee is lost: with such an estimate, the goal may be popped while a better parse still waits."
        }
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
            if let Some((example, scores)) = findings.inadmissible.as_ref().zip(findings.too_low) {
                { too_low(store, example, scores) }
            } else if findings.inadmissible.is_none() && store.is_staged() && store.shows(Panel::Audit) {
                { verdict(store, None, "admissible", "", &format!("Of all {items} that can be built, none has an estimate that is too low.")) }
            } else {
                { verdict(store, findings.inadmissible.as_ref(), "admissible", "but the best parse through it gives",
                    &format!("Of all {items} that can be built, none has a worse priority than the best parse through it.")) }
            }
            if findings.inadmissible.is_some() { <p>{ consequence }</p> }
            // A lesson that sets an estimate as homework asks only whether it is admissible.
            if !(store.is_staged() && store.shows(Panel::Audit)) {
                { verdict(store, findings.rise.as_ref(), "monotonic", "but building on it gives",
                    &format!("Along all {hyperedges}, no parent has a better priority than its child.")) }
                if findings.inadmissible.is_none() { <p>{ consequence }</p> }
            }
        </>
    }
}

fn too_low(store: &Store, example: &Counterexample, scores: [f64; 2]) -> Html {
    let texts = scores.map(|score| store.link.scale.write(score));
    let rounding = (texts[0] == texts[1]).then(|| {
        format!(
            "They differ by {:.1e}, which the rounding hides. Leave a little room. ",
            scores[1] - scores[0]
        )
    });
    let [estimate, outside] = texts.map(|text| html! { <b>{ text }</b> });
    let [has, real] = if store.link.scale == Scale::Cost {
        [" has an h of ", ", but the rest of its best parse costs only "]
    } else {
        [" has the estimate ", ", which is below its real outside score of "]
    };
    html! {
        <>
            <h3 class="fails">{ "✗ It is not admissible" }</h3>
            <p><span class="chip unbuilt">{ chip::label(&example.item.0) }</span>{ has }{ estimate }{ real }{ outside }{ ". " }{ rounding }{ show(store, example) }</p>
        </>
    }
}

fn show(store: &Store, example: &Counterexample) -> Html {
    html! {
        if let Some((step, chip)) = example.show.as_ref().filter(|_| !store.is_staged()) {
            <button class="link" onclick={store.send(Action::Point(*step, chip.name()))}>{ "Show it in the search" }</button>
        }
    }
}

fn verdict(store: &Store, example: Option<&Counterexample>, property: &str, but: &str, fine: &str) -> Html {
    let scale = store.link.scale;
    let (property, fine) = (scale.words(property), scale.words(fine));
    let Some(example @ Counterexample { item, later, .. }) = example else {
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
                { show(store, example) }
            </p>
        </>
    }
}
