//! Playing the agenda: the choices that it offers, and how the user is doing.

use chartwalk::draw::Scale;
use chartwalk::scene::{Row, Scene};
use chartwalk::search::Explanation;
use chartwalk::sort::Sort;
use chartwalk::text::{counted, grouped, ratio};
use gloo::utils::{body, document};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::state::{Game, Play};
use crate::action::Action;
use crate::link::{name_of, named};
use crate::store::Store;
use crate::widgets::chip::{hover, label};
use crate::widgets::menu::{Menu, option};

const PLAYS: &[(&str, Play)] =
    &[("Watch", Play::Watch), ("Predict", Play::Predict), ("Pop freely", Play::Free)];

pub fn menu(store: &Store) -> Html {
    let play = match (&store.link.spec.picks, store.link.predict) {
        (Some(_), _) => Play::Free,
        (None, true) => Play::Predict,
        (None, false) => Play::Watch,
    };
    html! {
        <Menu label="Play the agenda" value={name_of(PLAYS, play)} onchange={store.choose(|name| Action::Play(named(PLAYS, &name).unwrap_or(Play::Watch)))}>
            { for PLAYS.iter().map(|(name, _)| option(name, name)) }
        </Menu>
    }
}

/// A chosen item leaves the list, and would take the focus with it. This hands it to the first that is left.
#[hook]
pub fn use_kept_focus() -> NodeRef {
    let (queue, had_focus) = (use_node_ref(), use_mut_ref(|| false));
    let holds_focus = || {
        document().active_element().is_some_and(|active| active.matches(".queue .choice").unwrap_or(false))
    };
    // This runs before the page is changed, perhaps several times, and the effect after. Any change may move a row.
    *had_focus.borrow_mut() |= holds_focus();
    let list = queue.clone();
    use_effect(move || {
        let lost = had_focus.take() && document().active_element().is_none_or(|active| active == *body());
        if let Some(queue) = list.cast::<Element>().filter(|_| lost) {
            let next = queue.query_selector(".choice").ok().flatten().unwrap_or(queue);
            let _ = next.dyn_ref::<HtmlElement>().map(HtmlElement::focus);
        }
    });
    queue
}

pub fn choice(store: &Store, scene: &Scene, row: &Row, verb: &str) -> Html {
    // Until the next agenda arrives this is a row of the last one, and choosing it does nothing.
    html! {
        <button class={classes!("chip", "choice", scene.marking.classes(&row.chip))} onclick={store.send(Action::Choose(row.rank))}
            aria-disabled={store.arrived().is_none().to_string()}
            aria-label={format!("{verb} {} {}", row.chip.in_full(), row.chip.span())}
            onpointerenter={hover(store, Some(row.chip.item))} onpointerleave={hover(store, None)}>{ label(&row.chip) }</button>
    }
}

pub fn prompt(scene: &Scene, scale: Scale) -> Html {
    let longest = scene.agenda.head.iter().map(|row| terms(row)).max_by_key(Vec::len).unwrap_or_default();
    let names: Vec<String> = longest.iter().map(|term| scale.name(term.0)).collect();
    html! { <p class="key"><strong>{ "Which is popped next?" }</strong><span class="hint">{ names.join(", ") }</span></p> }
}

/// The waiting items from left to right, with the parts of their priorities but not the result.
pub fn candidates(store: &Store, scene: &Scene) -> Html {
    let mut rows: Vec<&Row> = scene.agenda.head.iter().collect();
    rows.arrange_by_key(|row| row.chip.item);
    html! {
        <ul>
            for row in rows {
                <li key={row.chip.name().to_string()}>
                    <span class="what">{ choice(store, scene, row, "Predict") }</span>
                    <span class="score">{ working(row, store.link.scale) }</span>
                </li>
            }
        </ul>
    }
}

fn terms(row: &Row) -> Vec<(&str, f64)> {
    row.terms().iter().map(|term| (term.name.as_str(), term.value)).collect()
}

fn working(row: &Row, scale: Scale) -> String {
    if let Explanation::Formula(worked) = &row.explanation {
        return worked.filled.clone();
    }
    let values: Vec<String> = terms(row).iter().map(|term| scale.write(term.1)).collect();
    values.join(&format!(" {} ", scale.operator()))
}

/// Takes the inspector's place, which would give the answer away.
pub fn standing(store: &Store, scene: &Scene) -> Html {
    let (right, tried) = (store.game.right, store.game.tried.len());
    let (heading, count, text) = if store.link.predict {
        ("Your predictions", format!("{right} right of {tried}"), prediction(store, scene))
    } else {
        ("Your search", counted(scene.step, "pop"), contest(store, scene))
    };
    html! {
        <section class="panel game" aria-label="Game" tabindex="0">
            <div class="panel-head"><h2>{ heading }</h2><p>{ count }</p></div>
            <p aria-live="polite">{ text }</p>
        </section>
    }
}

fn prediction(store: &Store, scene: &Scene) -> Html {
    let Some(verdict) = store.game.verdict.as_deref() else {
        return html! { if scene.ending.is_some() { { "The search is over." } } else { { store.link.scale.words("Click the item that you think has the best priority.") } } };
    };
    let ((chosen, popped), scale) = (verdict, store.link.scale);
    let name = |row: &Row| html! { <span class="chip context">{ label(&row.chip) }</span> };
    let sum = |row: &Row| match &row.explanation {
        Explanation::Sum(terms) if terms.len() == 1 => html! { <b>{ scale.write(row.priority) }</b> },
        Explanation::Formula(worked) if worked.terms.len() == 1 && !worked.filled.contains(' ') => {
            html! { <b>{ scale.write(row.priority) }</b> }
        }
        Explanation::Sum(_) => {
            html! { <>{ working(row, scale) }{ " = " }<b>{ scale.write(row.priority) }</b></> }
        }
        _ => {
            html! { <>{ working(row, scale) }{ scale.words(", which gives the priority ") }<b>{ scale.write(row.priority) }</b></> }
        }
    };
    let inside = |row| terms(row).iter().find(|term| term.0 == "inside").map(|term| term.1);
    let is_right = Game::is_right(verdict);
    html! {
        <>
            <strong class={if is_right { "holds" } else { "fails" }}>{ if is_right { "✓ Right. " } else { "✗ No. " } }</strong>
            if let Explanation::Order(reason) = &popped.explanation {
                { name(popped) }{ " was next. " }{ reason }
            } else if chosen == popped {
                { name(chosen) }{ scale.words(" had the best priority: ") }{ sum(chosen) }{ "." }
            } else if is_right {
                { name(chosen) }{ scale.words(" tied for the best priority: ") }{ sum(chosen) }
                { ". Ties go to the wider span, then the later start, then the better inside score, so the parser took " }{ name(popped) }{ "." }
            } else {
                { name(chosen) }{ " had " }{ sum(chosen) }{ ", but " }{ name(popped) }{ " had " }{ sum(popped) }{ ", which is better." }
                if inside(chosen) > inside(popped) { { scale.words(" Yours had the better inside score, but that is only part of its priority.") } }
            }
        </>
    }
}

fn contest(store: &Store, scene: &Scene) -> Html {
    let (name, theirs) =
        (store.opponent().title(), store.search.result(&store.opponent()).and_then(|result| result.pops));
    let Some(theirs) = theirs else { return html! { "Click any item on the agenda to pop it." } };
    let (Some(score), Some(check)) = (scene.score, store.search.check()) else {
        let goal = format!("{} 0–{}", scene.goal, scene.words.len());
        return html! {
            if scene.ending.is_some() {
                { format!("Your search is over. {name} takes {}.", counted(theirs, "pop")) }
            } else {
                { format!("Click any item on the agenda to pop it, until you pop {goal}. {name} takes {}. Can you do as well?", counted(theirs, "pop")) }
            }
        };
    };
    let work = format!("You took {}, and {name} takes {}. ", counted(scene.step, "pop"), grouped(theirs));
    html! {
        <>
            { work }
            if let Some(times) = check.advantage_over(score) {
                <strong class="fails">{ format!("✗ Your parse is {} times less probable than the best.", ratio(times)) }</strong>
                { " You stopped while a part of a better one was still waiting, which A* never does." }
            } else {
                <strong class="holds">{ "✓ You found the best parse." }</strong>
                { format!(" It is made of {}. You could not be sure that it was the best; A* is.", counted(check.parts.len(), "item")) }
            }
        </>
    }
}
